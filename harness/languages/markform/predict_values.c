/* What a field should hold after a patch that answers, clears or excuses it. */
#include <math.h>

#include "languages/markform/prediction.h"

#define LIST_KINDS "string_list url_list"

static const char wrong_shape[] = "the value has the wrong shape";

cJSON *lks_create_lines(lks_scan text)
{
    lks_buffer lines = LKS_BUFFER;
    while (!lks_scan_done(&text)) {
        bool ends_line = lks_scan_literal(&text, "\r\n") || lks_scan_byte(&text, '\r');
        lks_buffer_append_byte(&lines, (char)(ends_line ? '\n' : *text.at++));
    }
    cJSON *string = lks_xnonnull(cJSON_CreateString(lks_buffer_string(&lines)));
    lks_buffer_free(&lines);
    return string;
}

static lks_scan trimmed(const char *text)
{
    return lks_scan_trimmed(lks_scan_string(text));
}

static void set_member(cJSON *object, const char *name, cJSON *value)
{
    cJSON_DeleteItemFromObjectCaseSensitive(object, name);
    cJSON_AddItemToObject(object, name, value);
}

static cJSON *value_of(const cJSON *field)
{
    return cJSON_GetObjectItemCaseSensitive(field, "value");
}

static const char *kind_of(const cJSON *field)
{
    return cJSON_GetStringValue(lks_tag_attribute(field, "kind"));
}

const char *lks_checkbox_states(const cJSON *field)
{
    const cJSON *attributes = lks_json_member(field, "attributes");
    if (lks_member_is(attributes, "checkboxMode", "explicit"))
        return "unfilled yes no";
    return lks_member_is(attributes, "checkboxMode", "simple") ? "todo done"
                                                               : "todo done incomplete active na";
}

static bool is_explicit(const cJSON *field)
{
    return strcmp(kind_of(field), "checkboxes") == 0 &&
           lks_is_one_of("unfilled", lks_checkbox_states(field));
}

static void settle_state(cJSON *field)
{
    const cJSON *value = value_of(field), *part;
    bool is_answered = cJSON_IsString(value) || cJSON_IsNumber(value);
    cJSON_ArrayForEach(part, value) is_answered |=
        cJSON_IsArray(value) || !lks_is_one_of(part->valuestring, "todo unfilled");
    set_member(field, "state", cJSON_CreateString(is_answered ? "answered" : "unanswered"));
    cJSON_DeleteItemFromObjectCaseSensitive(field, "reason");
}

void lks_form_predict_clearing(cJSON *field)
{
    const cJSON *option;
    if (lks_is_one_of(kind_of(field), LIST_KINDS " table multi_select")) {
        set_member(field, "value", cJSON_CreateArray());
    } else if (strcmp(kind_of(field), "checkboxes") != 0) {
        set_member(field, "value", cJSON_CreateNull());
    } else {
        set_member(field, "value", cJSON_CreateObject());
        cJSON_ArrayForEach(option, lks_json_member(field, "options"))
            cJSON_AddStringToObject(value_of(field), lks_json_string(option, "id"),
                                    is_explicit(field) ? "unfilled" : "todo");
    }
    settle_state(field);
}

bool lks_reads_as_sentinel(lks_scan text, const char *sentinel, const char *spaces)
{
    text = lks_scan_trimmed(text);
    if (!lks_scan_literal(&text, sentinel))
        return false;
    while (!lks_scan_done(&text) && strchr(spaces, *text.at) != NULL)
        text.at++;
    return lks_scan_done(&text) || (*text.at == '(' && text.end[-1] == ')');
}

static bool holds_sentinel(const cJSON *field)
{
    const cJSON *value = value_of(field), *item;
    lks_buffer fenced = LKS_BUFFER;
    if (lks_is_one_of(kind_of(field), "string url date") && cJSON_IsString(value))
        lks_buffer_append_string(&fenced, value->valuestring);
    if (lks_is_one_of(kind_of(field), LIST_KINDS))
        cJSON_ArrayForEach(item, value) lks_buffer_printf(&fenced, "%s\n", item->valuestring);
    bool holds = lks_reads_as_sentinel(lks_buffer_scan(&fenced), "%SKIP%", " \t\n") ||
                 lks_reads_as_sentinel(lks_buffer_scan(&fenced), "%ABORT%", " \t\n");
    lks_buffer_free(&fenced);
    return holds;
}

static bool list_has(const cJSON *list, const char *text)
{
    for (const cJSON *item = list->child; item != NULL; item = item->next) {
        if (cJSON_IsString(item) && strcmp(item->valuestring, text) == 0)
            return true;
    }
    return false;
}

/* Each line is an item. */
static const char *append_lines(cJSON *items, const cJSON *given)
{
    cJSON *text = lks_create_text(given);
    if (text == NULL)
        return wrong_shape;
    for (char *rest = text->valuestring; rest != NULL;) {
        lks_scan line = trimmed(strsep(&rest, "\r\n"));
        if (!lks_scan_done(&line))
            cJSON_AddItemToArray(items, lks_create_lines(line));
    }
    cJSON_Delete(text);
    return NULL;
}

static const char *append_items(cJSON *field, const cJSON *items)
{
    bool is_table = strcmp(kind_of(field), "table") == 0;
    if (!is_table && cJSON_IsString(items))
        return append_lines(value_of(field), items);
    if (!cJSON_IsArray(items))
        return wrong_shape;
    const char *refusal = NULL;
    for (const cJSON *item = items->child; item != NULL && refusal == NULL; item = item->next) {
        if (!is_table)
            refusal = append_lines(value_of(field), item);
        else if (!lks_form_predict_row(field, item, value_of(field)))
            refusal = "a row does not fit the columns";
    }
    return refusal;
}

static const char *delete_items(cJSON *field, const cJSON *given)
{
    if (given == NULL)
        return wrong_shape;
    cJSON *items = value_of(field), *kept = cJSON_CreateArray();
    const cJSON *first = cJSON_IsArray(given) ? given->child : given;
    const cJSON *end = cJSON_IsArray(given) ? NULL : given->next;
    bool is_list = strcmp(kind_of(field), "table") != 0, is_valid = true;
    for (const cJSON *which = first; which != end; which = which->next)
        is_valid &= (is_list && cJSON_IsString(which)) ||
                    (lks_json_is_count(which) && which->valueint < cJSON_GetArraySize(items));
    int index = 0;
    for (const cJSON *item = items->child; item != NULL && is_valid; item = item->next, index++) {
        bool stays = true;
        for (const cJSON *which = first; which != end; which = which->next)
            stays &= cJSON_IsString(which) ? !cJSON_Compare(which, item, true)
                                           : which->valueint != index;
        if (stays)
            cJSON_AddItemToArray(kept, cJSON_Duplicate(item, true));
    }
    set_member(field, "value", kept);
    return is_valid ? NULL : "there is nothing at that index";
}

bool lks_has_form_option(const cJSON *field, const char *id)
{
    const cJSON *option;
    cJSON_ArrayForEach(option, lks_json_member(field, "options"))
    {
        if (lks_member_is(option, "id", id))
            return true;
    }
    return false;
}

/* NULL if it is no state. An empty box is called by the field's own mode. */
static const char *state_for(const cJSON *field, const cJSON *given)
{
    const char *empty = is_explicit(field) ? "unfilled" : "todo";
    if (cJSON_IsTrue(given))
        return is_explicit(field) ? "yes" : "done";
    if (cJSON_IsFalse(given))
        return is_explicit(field) ? "no" : empty;
    const char *state = cJSON_GetStringValue(given);
    if (lks_is_one_of(state, "todo unfilled"))
        return empty;
    return lks_is_one_of(state, "done incomplete active na yes no") ? state : NULL;
}

/* A list names the options to tick. */
static const char *merge_checkboxes(cJSON *field, const cJSON *states)
{
    static const cJSON ticked = {.type = cJSON_True};
    bool is_list = cJSON_IsArray(states);
    if (!is_list && !cJSON_IsObject(states))
        return wrong_shape;
    for (const cJSON *part = states->child; part != NULL; part = part->next) {
        const char *id = is_list ? cJSON_GetStringValue(part) : part->string;
        const char *state = state_for(field, is_list ? &ticked : part);
        if (!lks_has_form_option(field, id) || state == NULL)
            return "there is no such option or state";
        set_member(value_of(field), id, cJSON_CreateString(state));
    }
    return NULL;
}

/* They read back in the order of the options. */
static const char *select_many(cJSON *field, const cJSON *ids)
{
    const cJSON *part;
    if (lks_has_form_option(field, cJSON_GetStringValue(ids))) {
        cJSON_AddItemToArray(value_of(field), lks_create_text(ids));
        return NULL;
    }
    if (!cJSON_IsArray(ids))
        return wrong_shape;
    for (part = ids->child; part != NULL; part = part->next) {
        if (!lks_has_form_option(field, cJSON_GetStringValue(part)))
            return "there is no such option";
    }
    for (part = lks_json_member(field, "options")->child; part != NULL; part = part->next) {
        if (list_has(ids, lks_json_string(part, "id")))
            cJSON_AddItemToArray(value_of(field), cJSON_CreateString(lks_json_string(part, "id")));
    }
    return NULL;
}

double lks_number_from_text(const char *text)
{
    char *digits = lks_xstrdup_scan(trimmed(text)), *end = digits;
    int prefix = digits[0] == '0' ? lks_to_lower(digits[1]) : '\0';
    double number = NAN;
    if (prefix == 'x' || prefix == 'o' || prefix == 'b') {
        int base = prefix == 'x' ? 16 : 8;
        base = prefix == 'b' ? 2 : base;
        if (digits[2] != '\0' && digits[2 + strspn(digits + 2, "0123456789abcdefABCDEF")] == '\0')
            number = (double)strtoull(digits + 2, &end, base);
    } else if (digits[strspn(digits, "0123456789+-.eE")] == '\0') {
        number = strtod(digits, &end);
    }
    number = *end == '\0' ? number : NAN;
    free(digits);
    return number;
}

static const char *set_number(cJSON *field, const cJSON *value)
{
    const char *text = cJSON_GetStringValue(value);
    if (text != NULL && lks_scan_length(trimmed(text)) == 0)
        return NULL;
    double number = text != NULL ? lks_number_from_text(text) : cJSON_GetNumberValue(value);
    set_member(field, "value", cJSON_CreateNumber(number));
    return isfinite(number) ? NULL : wrong_shape;
}

static const char *set_value(cJSON *field, const cJSON *value)
{
    const char *kind = kind_of(field);
    if (strcmp(kind, "checkboxes") == 0 && !cJSON_IsNull(value))
        return merge_checkboxes(field, value);
    lks_form_predict_clearing(field);
    if (cJSON_IsNull(value))
        return NULL;
    if (lks_is_one_of(kind, LIST_KINDS " table"))
        return append_items(field, value);
    if (strcmp(kind, "multi_select") == 0)
        return select_many(field, value);
    if (lks_is_one_of(kind, "number year"))
        return set_number(field, value);
    cJSON *printed =
        strcmp(kind, "string") == 0 && !cJSON_IsString(value) ? lks_create_text(value) : NULL;
    if (printed != NULL) {
        set_member(field, "value", printed);
        return NULL;
    }
    if (!cJSON_IsString(value))
        return wrong_shape;
    if (strcmp(kind, "single_select") == 0 && !lks_has_form_option(field, value->valuestring))
        return "there is no such option";
    lks_scan text = trimmed(value->valuestring);
    if (!lks_scan_done(&text))
        set_member(field, "value",
                   lks_create_lines(
                       strcmp(kind, "string") == 0 ? lks_scan_string(value->valuestring) : text));
    return NULL;
}

static const char *skip_or_abort(cJSON *field, const cJSON *patch, bool skips)
{
    if (skips && (cJSON_IsTrue(lks_tag_attribute(field, "required")) || is_explicit(field)))
        return "the field is required";
    lks_form_predict_clearing(field);
    set_member(field, "state", cJSON_CreateString(skips ? "skipped" : "aborted"));
    const cJSON *given = lks_json_member(patch, "reason");
    cJSON *reason = lks_create_text(given);
    if (reason == NULL)
        return given == NULL || cJSON_IsNull(given) ? NULL : "the reason is not text";
    lks_scan text = trimmed(reason->valuestring);
    if (!lks_scan_done(&text))
        set_member(field, "reason", lks_create_lines(text));
    cJSON_Delete(reason);
    return NULL;
}

const char *lks_form_predict_answer(cJSON *field, const cJSON *patch)
{
    const char *op = lks_json_string(patch, "op"), *kind = strchr(op, '_');
    const cJSON *value = lks_json_member(patch, "value");
    if (lks_is_one_of(op, "skip_field abort_field"))
        return skip_or_abort(field, patch, op[0] == 's');
    if (strcmp(op, "clear_field") == 0) {
        lks_form_predict_clearing(field);
        return NULL;
    }
    const char *refusal = "the field has no such operation";
    if (kind == NULL || strcmp(kind + 1, kind_of(field)) != 0)
        return refusal;
    lks_scan verb = {op, kind};
    bool has_items = lks_is_one_of(kind + 1, LIST_KINDS " table");
    if (lks_scan_equals(verb, "set"))
        refusal = set_value(field, value);
    else if (lks_scan_equals(verb, "append") && has_items)
        refusal = append_items(field, value);
    else if (lks_scan_equals(verb, "delete") && has_items)
        refusal = delete_items(field, value);
    settle_state(field);
    return refusal == NULL && holds_sentinel(field) ? "the value would read as a skip or an abort"
                                                    : refusal;
}
