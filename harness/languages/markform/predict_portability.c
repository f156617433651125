/* What the `markform` package cannot parse, and so must not be written. */
#include <math.h>

#include "languages/markform/prediction.h"

static bool has_control(const char *text)
{
    for (; text != NULL && *text != '\0'; text++) {
        if (*text > 0 && *text < ' ' && strchr("\t\n\r", *text) == NULL)
            return true;
    }
    return false;
}

static bool holds_control(const cJSON *value)
{
    bool holds = has_control(value->string) || has_control(cJSON_GetStringValue(value));
    for (const cJSON *part = value->child; part != NULL; part = part->next)
        holds |= holds_control(part);
    return holds;
}

static bool fits_example(lks_form_prediction *prediction, const char *kind, const char *example)
{
    if (example == NULL)
        return true;
    if (strcmp(kind, "number") == 0) {
        prediction->is_inconclusive |= strstr(example, "Infinity") != NULL;
        return example[strspn(example, " \t\r\n")] == '\0' || strstr(example, "Infinity") != NULL ||
               isfinite(lks_number_from_text(example));
    }
    if (!lks_is_one_of(kind, "url url_list"))
        return !lks_is_one_of(kind, LKS_OPTION_KINDS);
    /* No URL lacks a scheme. Beyond that, only a few are known here to be valid. */
    bool has_scheme = strchr(example, ':') != NULL;
    prediction->is_inconclusive |=
        has_scheme && !lks_is_one_of(example, "https://example.org/ mailto:a@example.org");
    return has_scheme;
}

static bool fits_column(const cJSON *type)
{
    const char *name = lks_json_string(type, "type");
    for (const cJSON *rule = cJSON_IsObject(type) ? type->child : NULL; rule != NULL;
         rule = rule->next) {
        if ((lks_is_one_of(rule->string, "minLength maxLength pattern enum") &&
             !lks_is_one_of(name, "string")) ||
            (lks_is_one_of(rule->string, "min max") && !lks_is_one_of(name, "number date year")) ||
            (lks_is_one_of(rule->string, "integer") && !lks_is_one_of(name, "number")))
            return false;
    }
    return true;
}

const char *lks_form_predict_unportable_attributes(lks_form_prediction *prediction,
                                                   const cJSON *given)
{
    const char *kind = lks_json_string(given, "kind");
    if (holds_control(given))
        return "an attribute holds a control character";
    if (kind == NULL)
        return NULL;
    const cJSON *examples = lks_json_member(given, "examples"), *part;
    bool fits = !lks_member_is(given, "label", "") &&
                fits_example(prediction, kind, cJSON_GetStringValue(examples));
    if (cJSON_IsArray(examples))
        cJSON_ArrayForEach(part, examples) fits &=
            fits_example(prediction, kind, cJSON_GetStringValue(part));
    if (strcmp(kind, "table") == 0)
        cJSON_ArrayForEach(part, lks_json_member(given, "columnTypes")) fits &= fits_column(part);
    if (lks_is_one_of(kind, LKS_OPTION_KINDS))
        fits &= lks_json_string(given, "placeholder") == NULL;
    if (strcmp(kind, "checkboxes") == 0 && lks_member_is(given, "checkboxMode", "explicit"))
        fits &= !cJSON_IsFalse(lks_json_member(given, "required"));
    return fits ? NULL : "the markform package would refuse the field's attributes";
}

enum {
    BREAKS_PLACEMENT = 1,
    BREAKS_BATCH = 2,
    BREAKS_NOTE = 4
};

/* A field or a group that is directly in the form. */
typedef struct top_tag {
    const char *batch; /* Empty if it is in none. */
    double order;
    const char *role; /* NULL for a group until its first field. */
} top_tag;

static const char *string_or(const cJSON *tag, const char *name, const char *otherwise)
{
    const char *text = cJSON_GetStringValue(lks_tag_attribute(tag, name));
    return text != NULL ? text : otherwise;
}

static bool agree(const top_tag *a, const top_tag *b)
{
    return a->batch[0] == '\0' || strcmp(a->batch, b->batch) != 0 ||
           (a->order == b->order &&
            strcmp(a->role != NULL ? a->role : "agent", b->role != NULL ? b->role : "agent") == 0);
}

static bool has_note(const lks_form_prediction *prediction, const char *id)
{
    for (size_t i = 0; i < prediction->tags.count; i++) {
        const cJSON *tag = prediction->tags.items[i].description;
        if (lks_member_is(tag, "tag", "note") && strcmp(string_or(tag, "ref", ""), id) == 0)
            return true;
    }
    return false;
}

static unsigned place_field(top_tag *top, const cJSON *field, bool is_in_group)
{
    const cJSON *order = lks_tag_attribute(field, "order");
    if (top->role == NULL)
        top->role = string_or(field, "role", "agent");
    bool is_own = string_or(field, "parallel", "")[0] != '\0' ||
                  (cJSON_IsNumber(order) && order->valuedouble != top->order);
    return is_in_group && is_own ? BREAKS_PLACEMENT : 0;
}

unsigned lks_form_predict_broken_relations(const lks_form_prediction *prediction)
{
    top_tag *tops = lks_xcalloc(prediction->tags.count + 1, sizeof *tops);
    size_t count = 0, depth = 0;
    unsigned broken = 0;
    for (size_t i = 0; i < prediction->tags.count; i++) {
        const cJSON *tag = prediction->tags.items[i].description;
        const cJSON *order = lks_tag_attribute(tag, "order");
        const char *name = lks_json_string(tag, "tag");
        if (depth == 0 && lks_is_one_of(name, "group field"))
            tops[count++] = (top_tag){string_or(tag, "parallel", ""),
                                      cJSON_IsNumber(order) ? order->valuedouble : 0, NULL};
        if (strcmp(name, "field") == 0)
            broken |= place_field(&tops[count - 1], tag, depth > 0);
        else if (strcmp(name, "/group") == 0)
            depth--;
        else if (strcmp(name, "group") == 0 && depth++ > 0 &&
                 has_note(prediction, lks_json_string(tag, "id")))
            broken |= BREAKS_NOTE;
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < i; j++)
            broken |= agree(&tops[i], &tops[j]) ? 0 : BREAKS_BATCH;
    }
    free(tops);
    return broken;
}

static bool has_markup(lks_scan text)
{
    static const char *const markup[] = {"`", "~~~", "{%", "<!--", "- ["};
    for (size_t i = 0; i < LKS_COUNT(markup); i++) {
        if (lks_scan_find(text, markup[i]) != NULL)
            return true;
    }
    for (const char *at = text.at; at < text.end; at++) {
        if (*at == '\r' && (at + 1 == text.end || at[1] != '\n'))
            return true;
    }
    return false;
}

/* A value is escaped or fenced, so of its markup only a checkbox can show through. */
static bool may_confuse(const lks_expected_tag *tag)
{
    bool may = has_markup(lks_buffer_scan(&tag->prose)) ||
               lks_is_one_of(lks_json_string(tag->description, "tag"), "notes examples option");
    for (const cJSON *member = tag->description->child; member != NULL; member = member->next) {
        char *text = lks_xnonnull(cJSON_PrintUnformatted(member));
        may |= lks_is_one_of(member->string, "value reason") ? strstr(text, "- [") != NULL
                                                             : has_markup(lks_scan_string(text));
        may |= strcmp(member->string, "remarks") == 0;
        free(text);
    }
    return may;
}

bool lks_form_prediction_allows_refusal(const lks_form_prediction *prediction, const char *message)
{
    if (strstr(message, "could not parse the result") == NULL ||
        (strstr(message, " line ") == NULL && strstr(message, "beside its table") == NULL))
        return false;
    bool has_cause = has_markup(prediction->preamble);
    for (size_t i = 0; i < prediction->tags.count && !has_cause; i++)
        has_cause = may_confuse(&prediction->tags.items[i]);
    return has_cause;
}
