/* Where new and moved tags should go. */
#include "languages/markform/prediction.h"

static const cJSON *tag_at(const lks_form_prediction *prediction, size_t index)
{
    return prediction->tags.items[index].description;
}

/* Have the prose after a tag end its line, and give the indentation that it then ends with. */
static lks_scan finish_line(lks_expected_tag *tag)
{
    lks_scan prose = lks_buffer_scan(&tag->prose), indentation = {prose.end, prose.end};
    while (indentation.at > prose.at && strchr(" \t", indentation.at[-1]) != NULL)
        indentation.at--;
    if (indentation.at > prose.at && strchr("\r\n", indentation.at[-1]) != NULL)
        return indentation;
    lks_buffer_append_byte(&tag->prose, '\n');
    tag->is_respaced = true;
    return lks_scan_string("");
}

static lks_scan make_way(lks_form_prediction *prediction, size_t index)
{
    lks_expected_tag *next = &prediction->tags.items[index];
    /* A form or a group that closed itself is written with two tags. */
    if (lks_scan_done(&next->bytes) && lks_json_string(next->description, "tag")[0] == '/') {
        size_t opening = lks_form_prediction_find(prediction, "form group",
                                                  lks_json_string(next->description, "id"));
        next->is_touched = prediction->tags.items[opening].is_touched = true;
    }
    return finish_line(next - 1);
}

static void put(lks_form_prediction *prediction, size_t index, lks_expected_tag tag)
{
    LKS_ADD(&prediction->tags, tag);
    lks_expected_tag *slot = &prediction->tags.items[index];
    memmove(slot + 1, slot, (prediction->tags.count - 1 - index) * sizeof *slot);
    *slot = tag;
}

/* Takes `description`. */
static void insert(lks_form_prediction *prediction, size_t index, cJSON *description)
{
    lks_expected_tag tag = {description, lks_scan_string(""), LKS_BUFFER, .is_touched = true,
                            .is_respaced = true};
    lks_buffer_append_byte(&tag.prose, '\n');
    lks_buffer_add(&tag.prose, make_way(prediction, index));
    put(prediction, index, tag);
}

/* Past the tag at `index`, and the documentation of `id` that comes next. */
static size_t past_documentation(const lks_form_prediction *prediction, size_t index,
                                 const char *id)
{
    do
        index++;
    while (lks_form_prediction_refers(prediction, index, id) &&
           !lks_member_is(tag_at(prediction, index), "tag", "note"));
    return index;
}

/* SIZE_MAX if the patch gives no valid place. */
static size_t find_place(const lks_form_prediction *prediction, const cJSON *patch)
{
    bool has_before = lks_json_member(patch, "before") != NULL;
    bool has_after = lks_json_member(patch, "after") != NULL;
    bool has_parent = lks_json_member(patch, "parent") != NULL;
    if (has_before + has_after + has_parent > 1)
        return SIZE_MAX;
    if (has_before)
        return lks_form_prediction_find(prediction, "group field",
                                        lks_json_string(patch, "before"));
    if (has_after) {
        const char *id = lks_json_string(patch, "after");
        size_t last = lks_form_prediction_find(prediction, "/group field", id);
        return last != SIZE_MAX ? past_documentation(prediction, last, id) : SIZE_MAX;
    }
    size_t index = has_parent ? lks_form_prediction_find(prediction, "/group /form",
                                                         lks_json_string(patch, "parent"))
                              : prediction->tags.count - 1;
    while (index != SIZE_MAX && lks_member_is(tag_at(prediction, index - 1), "tag", "note"))
        index--;
    return index;
}

static cJSON *describe_tag(const char *name, const char *id)
{
    cJSON *tag = lks_xnonnull(cJSON_CreateObject());
    cJSON_AddStringToObject(tag, "tag", name);
    cJSON_AddStringToObject(tag, "id", id);
    return tag;
}

const char *lks_form_predict_addition(lks_form_prediction *prediction, const cJSON *patch,
                                      const char *tag)
{
    const cJSON *given = lks_json_member(patch, tag);
    const char *id = lks_json_string(given, "id");
    size_t index = find_place(prediction, patch);
    if (index == SIZE_MAX)
        return "it gives no valid place";
    if (lks_json_member(tag_at(prediction, 1), "implicit") != NULL)
        return "a form of bare checkboxes takes no fields or groups";
    if (id == NULL || lks_form_prediction_find(prediction, "form group field", id) != SIZE_MAX)
        return "the id is missing or in use";
    cJSON *description = describe_tag(tag, id);
    insert(prediction, index, description);
    if (strcmp(tag, "group") == 0)
        insert(prediction, index + 1, describe_tag("/group", id));
    return lks_form_predict_definition(prediction, given, description);
}

const char *lks_form_predict_field_removal(lks_form_prediction *prediction, size_t index)
{
    char *id = lks_xstrdup(lks_json_string(tag_at(prediction, index), "id"));
    for (size_t i = prediction->tags.count; i-- > 0;) {
        if (i == index || lks_form_prediction_refers(prediction, i, id))
            lks_form_prediction_remove(prediction, i);
    }
    free(id);
    return NULL;
}

const char *lks_form_predict_move(lks_form_prediction *prediction, const cJSON *patch, size_t index)
{
    size_t place = find_place(prediction, patch);
    size_t end =
        past_documentation(prediction, index, lks_json_string(tag_at(prediction, index), "id"));
    if (place == SIZE_MAX)
        return "it gives no valid place";
    if (place >= index && place <= end)
        return NULL;
    make_way(prediction, place);
    prediction->tags.items[end].is_uncovered = prediction->tags.items[place].is_uncovered = true;
    finish_line(&prediction->tags.items[end - 1]);
    for (size_t moved = 0; moved < end - index; moved++) {
        size_t from = place < index ? index + moved : index;
        lks_expected_tag *slot = &prediction->tags.items[from], tag = *slot;
        memmove(slot, slot + 1, (--prediction->tags.count - from) * sizeof *slot);
        tag.is_moved = true;
        put(prediction, place < index ? place + moved : place - 1, tag);
    }
    return NULL;
}

/* Whether a note with this text, typed by hand, would read as that one note. */
static bool can_be_noted(const char *text)
{
    char *source = lks_xformat("{%% form id=\"f\" %%}{%% note id=\"n\" ref=\"f\" role=\"r\" %%}"
                               "\n%s\n{%% /note %%}{%% /form %%}",
                               text);
    lks_form_reading reading = lks_read_form(lks_scan_string(source), (lks_limits){0});
    bool reads_back =
        reading.json != NULL && lks_member_is(lks_first_tag(&reading)->next, "text", text);
    lks_form_reading_free(&reading);
    free(source);
    return reads_back;
}

static char *next_note_id(const lks_form_prediction *prediction)
{
    enum {
        LONGEST_COUNTED_ID = 16
    };
    long long highest = 0;
    for (size_t i = 0; i < prediction->tags.count; i++) {
        const char *id = lks_json_string(tag_at(prediction, i), "id");
        if (!lks_member_is(tag_at(prediction, i), "tag", "note") || id[0] != 'n' ||
            strlen(id) > LONGEST_COUNTED_ID || !lks_is_digit(id[1]))
            continue;
        char *end;
        long long number = strtoll(id + 1, &end, 10);
        highest = *end == '\0' && number > highest ? number : highest;
    }
    return lks_xformat("n%lld", highest + 1);
}

/* The form, a group, a field, or `field.option`. */
static bool can_take_notes(const lks_form_prediction *prediction, const char *ref)
{
    if (lks_form_prediction_find(prediction, "form group field", ref) != SIZE_MAX)
        return true;
    const char *dot = ref != NULL ? strrchr(ref, '.') : NULL;
    if (dot == NULL)
        return false;
    char *id = lks_xstrdup_scan((lks_scan){ref, dot});
    size_t field = lks_form_prediction_find(prediction, "field", id);
    free(id);
    return field != SIZE_MAX && lks_has_form_option(tag_at(prediction, field), dot + 1);
}

/* Whether `{%` is a tag depends on the Markdown around it, which is predicted only without code and
 * escapes. */
static const char *judge_note_text(lks_form_prediction *prediction, const char *text)
{
    if (!can_be_noted(text))
        return "a note cannot hold that text";
    if (strstr(text, "{%") == NULL)
        return NULL;
    bool may_be_literal = strpbrk(text, "`~\\") != NULL;
    prediction->is_inconclusive |= may_be_literal;
    return may_be_literal ? NULL : "Markdoc would see a tag in the note";
}

const char *lks_form_predict_note(lks_form_prediction *prediction, const cJSON *patch)
{
    const char *ref = lks_json_string(patch, "ref"), *role = lks_json_string(patch, "role");
    const char *text = lks_json_string(patch, "text");
    if (role == NULL || role[0] == '\0' || text == NULL || !can_take_notes(prediction, ref))
        return "a note needs a role, a text and a ref that exists";
    char *id = next_note_id(prediction);
    bool is_free = lks_form_prediction_find(prediction, "note", id) == SIZE_MAX;
    cJSON *note = describe_tag("note", id);
    cJSON *attributes = cJSON_AddObjectToObject(note, "attributes");
    cJSON_AddStringToObject(attributes, "id", id);
    cJSON_AddStringToObject(attributes, "role", role);
    cJSON_AddStringToObject(attributes, "ref", ref);
    cJSON_AddItemToObject(note, "text", lks_create_lines(lks_scan_trimmed(lks_scan_string(text))));
    free(id);
    insert(prediction, prediction->tags.count - 1, note);
    if (!is_free)
        return "the notes have run out of numbers";
    const char *refusal = lks_form_predict_unportable_attributes(prediction, attributes);
    return refusal != NULL ? refusal : judge_note_text(prediction, lks_json_string(note, "text"));
}
