/* The public calls. The parsed form is cached by text version, and parsed again in full when the
 * document has changed.
 *
 * Patches are applied to the parsed form, which is then serialized and parsed back. The document is
 * edited only if that round trip gives the same tags and prose, so a patch cannot change how the
 * surrounding Markdown is read. Nor may it make a form that the `markform` package cannot parse.
 * After a refusal the half-patched form is discarded. */
#include <lockstep/markform.h>

#include "base/fault.h"
#include "base/mark.h"
#include "base/utf8.h"
#include "formats/markform/attributes.h"
#include "formats/markform/describe.h"
#include "formats/markform/layout.h"
#include "formats/markform/parse.h"
#include "formats/markform/patch.h"
#include "formats/markform/portability.h"
#include "formats/markform/room.h"
#include "formats/markform/write.h"
#include "text/store.h"
#include "xml/document.h"

struct lks_markform {
    const lks_allocator *allocator;
    lks_document *document;
    lks_form *read; /* NULL, or the form as of `version`. */
    uint64_t version;
    lks_error error;
};

lks_status lks_markform_create(lks_document *document, lks_markform **form)
{
    if (!document->is_plain_text)
        return LKS_ERROR_ARGUMENT;
    lks_markform *made = LKS_NEW(document->allocator, lks_markform);
    if (made == NULL)
        return LKS_ERROR_MEMORY;
    made->allocator = document->allocator;
    made->document = document;
    *form = made;
    return LKS_OK;
}

static void forget(lks_markform *live)
{
    lks_form_destroy(live->read);
    live->read = NULL;
}

void lks_markform_destroy(lks_markform *form)
{
    if (form == NULL)
        return;
    forget(form);
    lks_free(form->allocator, form);
}

static lks_status catch_up(lks_markform *live)
{
    const lks_text *text = live->document->text;
    if (live->read != NULL &&
        (LKS_FAULT("markform-stale-form") ? live->read->source.size == lks_text_size(text)
                                          : live->version == lks_text_version(text)))
        return LKS_OK;
    forget(live);
    live->read = lks_form_create(live->allocator, live->document->limits, &live->error);
    if (live->read == NULL)
        return LKS_ERROR_MEMORY;
    live->version = lks_text_version(text);
    lks_text_append_to(text, (lks_span){0, lks_text_size(text)}, &live->read->source);
    lks_status status = live->read->source.failed ? LKS_ERROR_MEMORY : lks_form_parse(live->read);
    if (status != LKS_OK)
        forget(live);
    return status;
}

static lks_status conclude(lks_status status, const lks_error *cause, lks_error *error)
{
    if (status == LKS_ERROR_MEMORY || status == LKS_ERROR_IO)
        return LKS_FAIL(error, status, "%s", lks_status_describe(status));
    if (status != LKS_OK && error != NULL)
        *error = *cause;
    return status;
}

static lks_status hand_over(const lks_buffer *text, lks_writer *writer, void *context)
{
    LKS_TRY(lks_buffer_status(text));
    return writer(context, text->bytes, text->size) ? LKS_OK : LKS_ERROR_IO;
}

lks_status lks_markform_describe(lks_markform *form, lks_writer *writer, void *context,
                                 lks_error *error)
{
    lks_buffer json = {.allocator = form->allocator};
    lks_status status = catch_up(form);
    if (status == LKS_OK) {
        lks_form_describe(form->read, &json);
        status = hand_over(&json, writer, context);
    }
    lks_buffer_free(&json);
    return conclude(status, &form->error, error);
}

/* An accidentally opened fence may hide one tag and expose an identical one, which only the prose
 * would show. */
static bool has_same_prose(const lks_form *meant, const lks_form *written)
{
    bool is_same = meant->blocks.count == written->blocks.count;
    for (size_t i = 0; is_same && i < meant->blocks.count; i++)
        is_same = lks_scan_same(lks_buffer_scan(&meant->blocks.items[i]->prose),
                                lks_buffer_scan(&written->blocks.items[i]->prose));
    return is_same;
}

/* Removing a tag from a line joins the text on either side, which could open a code fence, for
 * example. So nothing is written unless it parses back to the intended form. */
static lks_status read_back(const lks_form *meant, lks_form *written)
{
    lks_buffer expected = {.allocator = meant->allocator}, actual = expected;
    lks_status status = lks_form_parse(written);
    if (status == LKS_OK) {
        lks_form_describe_meaning(meant, &expected);
        lks_form_describe_meaning(written, &actual);
        if (expected.failed || actual.failed)
            status = LKS_ERROR_MEMORY;
        else if (strcmp(expected.bytes, actual.bytes) != 0 || !has_same_prose(meant, written))
            status = LKS_ERROR_MALFORMED;
    }
    lks_buffer_free(&expected);
    lks_buffer_free(&actual);
    LKS_MARK_IF(status == LKS_ERROR_MALFORMED, MARKFORM_REFUSED_MISREAD);
    if (status == LKS_ERROR_MALFORMED)
        return LKS_FORM_REFUSE(meant, NULL,
                               "the change would make the text around it read differently");
    return status;
}

/* Change `form`, and make `written` from the result. The caller frees it and `edits` in any case.
 */
static lks_status rewrite(lks_form *form, const cJSON *patches, lks_markform_layout layout,
                          lks_form **written, lks_form_edits *edits)
{
    LKS_TRY(lks_form_apply_patches(form, patches));
    if (layout == LKS_MARKFORM_CANONICAL)
        lks_form_make_canonical(form);
    LKS_TRY(layout == LKS_MARKFORM_NORMALIZE ? lks_form_normalize(form) : lks_form_make_room(form));
    *written = lks_form_create(form->allocator, form->limits, form->error);
    if (*written == NULL)
        return LKS_ERROR_MEMORY;
    LKS_TRY(lks_form_write_source(form, &(*written)->source, edits));
    LKS_TRY(read_back(form, *written));
    return lks_form_refuse_new_obstacles(form, *written);
}

static lks_status apply(lks_markform *live, const cJSON *patches, lks_markform_layout layout,
                        lks_change *change)
{
    lks_status status = catch_up(live);
    LKS_MARK_IF(status == LKS_ERROR_MALFORMED, MARKFORM_REFUSED_DIRTY);
    if (status != LKS_OK)
        return status == LKS_ERROR_MALFORMED ? LKS_ERROR_DIRTY : status;
    lks_form *written = NULL;
    lks_form_edits edits = {0};
    status = rewrite(live->read, patches, layout, &written, &edits);
    if (status == LKS_OK) {
        status = lks_document_splice(live->document, edits.items, edits.count, false, change);
        live->error = *lks_document_error(live->document);
    }
    lks_free(live->allocator, edits.items);
    forget(live);
    live->read = written;
    live->version = lks_text_version(live->document->text);
    if (status != LKS_OK)
        forget(live);
    return status;
}

lks_status lks_markform_apply(lks_markform *form, const char *patches, size_t byte_count,
                              lks_markform_layout layout, lks_change *change, lks_error *error)
{
    cJSON *list = NULL;
    lks_scan file = {patches, patches + byte_count};
    lks_status status = lks_json_parse(form->allocator, file, &list, &form->error);
    if (status == LKS_OK)
        status = apply(form, list, layout, change);
    cJSON_Delete(list);
    return conclude(status, &form->error, error);
}

static lks_status start_blank(lks_form *form, const lks_markform_blank *blank)
{
    const char *title = blank->title != NULL ? blank->title : "";
    if (blank->id == NULL || !lks_form_is_name(blank->id))
        return LKS_FORM_REFUSE(form, NULL, "a form's id is made of letters, digits, _ and -");
    if (lks_utf8_valid_length(title, strlen(title)) != strlen(title))
        return LKS_FAIL(form->error, LKS_ERROR_ENCODING, "the title is not UTF-8");
    lks_buffer_printf(&form->source, "{%% form id=\"%s\" /%%}", blank->id);
    LKS_TRY(lks_buffer_status(&form->source));
    LKS_TRY(lks_form_parse(form));
    form->uses_braces = blank->uses_braces;
    if (blank->title == NULL)
        return LKS_OK;
    return lks_form_add_string(form, "title", title, &form->blocks.items[0]->attributes);
}

lks_status lks_markform_build(const lks_markform_blank *blank, const char *patches,
                              size_t byte_count, lks_writer *writer, void *context,
                              lks_error *error)
{
    lks_error cause = {0};
    cJSON *list = NULL;
    lks_form *written = NULL;
    lks_form_edits edits = {0};
    lks_form *form =
        lks_form_create(blank->allocator, lks_limits_with_defaults((lks_limits){0}), &cause);
    lks_status status = form != NULL ? start_blank(form, blank) : LKS_ERROR_MEMORY;
    if (status == LKS_OK)
        status = lks_json_parse(blank->allocator, (lks_scan){patches, patches + byte_count}, &list,
                                &cause);
    if (status == LKS_OK)
        status = rewrite(form, list, LKS_MARKFORM_NORMALIZE, &written, &edits);
    if (status == LKS_OK)
        status = hand_over(&written->source, writer, context);
    lks_free(blank->allocator, edits.items);
    lks_form_destroy(written);
    lks_form_destroy(form);
    cJSON_Delete(list);
    return conclude(status, &cause, error);
}
