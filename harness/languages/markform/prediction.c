/* The reference model of a form: a flat list of tags, each with its JSON description and the prose
 * after it. Patches edit that list in order. The checks then compare it with a fresh parse of what
 * the engine wrote. */
#include "languages/markform/prediction.h"

lks_form_prediction lks_form_prediction_start(const lks_form_reading *reading, lks_scan source)
{
    const cJSON *tag = lks_first_tag(reading);
    lks_form_prediction prediction = {
        .preamble = {source.at, source.at + lks_span_member(tag, "span").start_byte}};
    for (; tag != NULL; tag = tag->next) {
        lks_span span = lks_span_member(tag, "span");
        lks_expected_tag expected = {lks_xnonnull(cJSON_Duplicate(tag, true)),
                                     {source.at + span.start_byte, source.at + span.end_byte},
                                     .prose = LKS_BUFFER};
        cJSON_DeleteItemFromObjectCaseSensitive(expected.description, "span");
        const char *next = tag->next != NULL
                               ? source.at + lks_span_member(tag->next, "span").start_byte
                               : source.end;
        lks_buffer_add(&expected.prose, (lks_scan){expected.bytes.end, next});
        LKS_ADD(&prediction.tags, expected);
    }
    return prediction;
}

static void free_tag(lks_expected_tag *tag)
{
    cJSON_Delete(tag->description);
    lks_buffer_free(&tag->prose);
}

void lks_form_prediction_free(lks_form_prediction *prediction)
{
    for (size_t i = 0; i < prediction->tags.count; i++)
        free_tag(&prediction->tags.items[i]);
    free(prediction->tags.items);
    *prediction = (lks_form_prediction){0};
}

size_t lks_form_prediction_find(const lks_form_prediction *prediction, const char *names,
                                const char *id)
{
    for (size_t i = 0; i < prediction->tags.count; i++) {
        const cJSON *tag = prediction->tags.items[i].description;
        if (lks_member_is(tag, "id", id) && lks_is_one_of(lks_json_string(tag, "tag"), names))
            return i;
    }
    return SIZE_MAX;
}

bool lks_form_prediction_refers(const lks_form_prediction *prediction, size_t index, const char *id)
{
    const cJSON *tag = prediction->tags.items[index].description;
    const char *ref = cJSON_GetStringValue(lks_tag_attribute(tag, "ref"));
    if (ref == NULL || !lks_is_one_of(lks_json_string(tag, "tag"), LKS_DOCUMENTATION_TAGS " note"))
        return false;
    lks_scan rest = lks_scan_string(ref);
    if (!lks_scan_literal(&rest, id))
        return false;
    return lks_scan_done(&rest) ||
           (strrchr(ref, '.') == rest.at &&
            lks_form_prediction_find(prediction, "form group field", ref) == SIZE_MAX);
}

void lks_form_prediction_remove(lks_form_prediction *prediction, size_t index)
{
    lks_expected_tag *gone = &prediction->tags.items[index], *previous = gone - 1;
    lks_buffer *prose = &previous->prose;
    /* Two line ends stay two. */
    if (prose->size > 0 && prose->bytes[prose->size - 1] == '\r')
        lks_buffer_append_byte(prose, '\n');
    lks_buffer_add(prose, lks_buffer_scan(&gone->prose));
    previous->is_respaced = prediction->has_removal = true;
    gone[1].is_uncovered |= lks_member_is(gone[1].description, "tag", "field");
    free_tag(gone);
    memmove(gone, gone + 1, (--prediction->tags.count - index) * sizeof *gone);
}

/* A task may change only if the patch names it, or clears them all. */
static void touch_tasks(lks_form_prediction *prediction, const cJSON *states)
{
    for (size_t i = 0; i < prediction->tags.count; i++) {
        lks_expected_tag *tag = &prediction->tags.items[i];
        if (lks_member_is(tag->description, "tag", "option"))
            tag->is_touched |= !cJSON_IsObject(states) ||
                               lks_json_member(states, lks_json_string(tag->description, "id"));
    }
}

static const char *predict_patch(lks_form_prediction *prediction, const cJSON *patch)
{
    const char *op = lks_json_string(patch, "op");
    if (op == NULL)
        return "it names no operation";
    if (lks_is_one_of(op, "add_field add_group"))
        return lks_form_predict_addition(prediction, patch, op + strlen("add_"));
    if (strcmp(op, "add_note") == 0)
        return lks_form_predict_note(prediction, patch);
    if (strcmp(op, "remove_note") == 0) {
        const char *id = lks_json_string(patch, "noteId");
        size_t note = lks_form_prediction_find(prediction, "note", id);
        if (note != SIZE_MAX)
            lks_form_prediction_remove(prediction, note);
        return id == NULL ? "it names no note" : NULL;
    }

    size_t index = lks_form_prediction_find(prediction, "field", lks_json_string(patch, "fieldId"));
    if (index == SIZE_MAX)
        return "there is no such field";
    lks_expected_tag *field = &prediction->tags.items[index];
    bool is_implicit = lks_json_member(field->description, "implicit") != NULL;
    if (is_implicit && !lks_is_one_of(op, "set_checkboxes clear_field"))
        return "bare checkboxes can only be set or cleared";
    if (strcmp(op, "remove_field") == 0)
        return lks_form_predict_field_removal(prediction, index);
    if (strcmp(op, "move_field") == 0)
        return lks_form_predict_move(prediction, patch, index);
    if (is_implicit)
        touch_tasks(prediction, op[0] == 's' ? lks_json_member(patch, "value") : NULL);
    field->is_touched = true;
    return lks_form_predict_answer(field->description, patch);
}

void lks_form_predict_patches(lks_form_prediction *prediction, const cJSON *patches)
{
    unsigned broken_before = lks_form_predict_broken_relations(prediction);
    for (const cJSON *patch = patches != NULL ? patches->child : NULL;
         patch != NULL && prediction->refusal == NULL; patch = patch->next)
        prediction->refusal = predict_patch(prediction, patch);
    if (prediction->refusal == NULL &&
        (lks_form_predict_broken_relations(prediction) & ~broken_before) != 0)
        prediction->refusal = "the markform package would refuse where a tag then stands";
}

void lks_form_predict_canonical(lks_form_prediction *prediction)
{
    for (size_t i = 0; i < prediction->tags.count; i++) {
        lks_expected_tag *tag = &prediction->tags.items[i];
        tag->is_touched |= !lks_member_is(tag->description, "tag", "option");
    }
}

static int compare_notes(const void *first, const void *second)
{
    const char *a = lks_json_string(((const lks_expected_tag *)first)->description, "id");
    const char *b = lks_json_string(((const lks_expected_tag *)second)->description, "id");
    return strlen(a) != strlen(b) ? (int)strlen(a) - (int)strlen(b) : strcmp(a, b);
}

static bool is_named(const lks_form_prediction *prediction, size_t index, const char *names)
{
    return lks_is_one_of(lks_json_string(prediction->tags.items[index].description, "tag"), names);
}

void lks_form_predict_normalizing(lks_form_prediction *prediction)
{
    size_t count = prediction->tags.count;
    lks_expected_tag *old = prediction->tags.items, *ordered = lks_xcalloc(count, sizeof *old);
    /* Nothing comes between the form's tag and an implicit field. */
    size_t leading = lks_json_member(old[1].description, "implicit") != NULL ? 2 : 1,
           placed = leading;
    memcpy(ordered, old, leading * sizeof *old);
    for (size_t i = 0; i + 1 < count; i++) {
        if (i >= leading && !is_named(prediction, i, LKS_DOCUMENTATION_TAGS " note"))
            ordered[placed++] = old[i];
        if (!is_named(prediction, i, "form group field"))
            continue;
        const char *id = lks_json_string(old[i].description, "id");
        for (size_t j = 0; j < count; j++) {
            if (lks_form_prediction_refers(prediction, j, id) && !is_named(prediction, j, "note"))
                ordered[placed++] = old[j];
        }
    }
    size_t first_note = placed;
    for (size_t i = 0; i < count; i++) {
        if (is_named(prediction, i, "note"))
            ordered[placed++] = old[i];
    }
    qsort(ordered + first_note, placed - first_note, sizeof *ordered, compare_notes);
    ordered[placed] = old[count - 1];
    memcpy(old, ordered, count * sizeof *old);
    free(ordered);
}
