#include "languages/markform/reading.h"

#include "text/store.h"

bool lks_describe_form_or_error(lks_markform *form, lks_buffer *text)
{
    lks_error error;
    if (lks_markform_describe(form, lks_buffer_write, text, &error) == LKS_OK)
        return true;
    lks_buffer_printf(text, "%zu:%zu: %s", error.position.line, error.position.column,
                      error.message);
    return false;
}

static lks_status open_form(lks_scan source, lks_limits limits, lks_document **document,
                            lks_markform **form)
{
    lks_document_options options = {&lks_xallocator, limits, .is_utf8_text = true,
                                    .is_plain_text = true};
    LKS_TRY(lks_document_open(source.at, lks_scan_length(source), &options, document, NULL));
    return lks_markform_create(*document, form);
}

lks_form_reading lks_read_form(lks_scan source, lks_limits limits)
{
    lks_form_reading reading = {.text = LKS_BUFFER};
    lks_document *document = NULL;
    lks_markform *form = NULL;
    if (open_form(source, limits, &document, &form) == LKS_OK &&
        lks_describe_form_or_error(form, &reading.text))
        reading.json = cJSON_ParseWithLength(reading.text.bytes, reading.text.size);
    lks_markform_destroy(form);
    lks_document_destroy(document);
    return reading;
}

void lks_form_reading_free(lks_form_reading *reading)
{
    lks_buffer_free(&reading->text);
    cJSON_Delete(reading->json);
    reading->json = NULL;
}

lks_status lks_patch_form(lks_markform *form, const cJSON *patches, lks_markform_layout layout,
                          lks_change *change, lks_error *error)
{
    char *text = lks_xnonnull(patches != NULL ? cJSON_PrintUnformatted(patches) : strdup("[]"));
    lks_status status = lks_markform_apply(form, text, strlen(text), layout, change, error);
    free(text);
    return status;
}

lks_markform_layout lks_layout_of_action(const cJSON *fields)
{
    if (cJSON_IsTrue(lks_json_member(fields, "normalize")))
        return LKS_MARKFORM_NORMALIZE;
    return cJSON_IsTrue(lks_json_member(fields, "canonical")) ? LKS_MARKFORM_CANONICAL
                                                              : LKS_MARKFORM_PRESERVE;
}

lks_status lks_patch_fresh_load(lks_scan source, const cJSON *patches, lks_markform_layout layout,
                                lks_buffer *patched)
{
    lks_document *document = NULL;
    lks_markform *form = NULL;
    lks_error error = {0};
    lks_status status = open_form(source, (lks_limits){0}, &document, &form);
    if (status == LKS_OK)
        status = lks_patch_form(form, patches, layout, &(lks_change){0}, &error);
    lks_buffer_set(patched, lks_scan_string(error.message));
    if (status == LKS_OK) {
        const lks_text *text = lks_document_text(document);
        lks_text_append_to(text, (lks_span){0, lks_text_size(text)}, patched);
    }
    lks_markform_destroy(form);
    lks_document_destroy(document);
    return status;
}

const cJSON *lks_first_tag(const lks_form_reading *reading)
{
    return reading->json != NULL ? lks_json_member(reading->json, "tags")->child : NULL;
}

bool lks_member_is(const cJSON *object, const char *name, const char *text)
{
    const char *member = lks_json_string(object, name);
    return member != NULL && text != NULL && strcmp(member, text) == 0;
}

lks_span lks_span_member(const cJSON *object, const char *name)
{
    size_t ends[2] = {0, 0};
    lks_json_counts(lks_json_member(object, name), ends, LKS_COUNT(ends));
    return (lks_span){ends[0], ends[1]};
}

const cJSON *lks_tag_attribute(const cJSON *tag, const char *name)
{
    return lks_json_member(lks_json_member(tag, "attributes"), name);
}

bool lks_is_one_of(const char *word, const char *words)
{
    lks_scan list = lks_scan_string(words), listed;
    while (word != NULL && lks_scan_list_word(&list, &listed)) {
        if (lks_scan_equals(listed, word))
            return true;
    }
    return false;
}
