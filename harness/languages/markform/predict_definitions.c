/* What a new field or group should read as, and which definitions are not allowed. */
#include <math.h>

#include "languages/markform/prediction.h"

#define SCALAR_KINDS "string number url date year"

static bool is_name(const char *text)
{
    static const char allowed[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
    return text != NULL && text[0] != '\0' && text[strspn(text, allowed)] == '\0';
}

/* Nested deeply, very long, or with a number that needs an exponent. */
static bool is_extreme(const cJSON *value, int depth)
{
    enum {
        MOST_MODELLED_DEPTH = 30,
        MOST_MODELLED_LENGTH = 256
    };
    double size = cJSON_IsNumber(value) ? fabs(value->valuedouble) : 0;
    bool is_so = depth > MOST_MODELLED_DEPTH || cJSON_GetArraySize(value) > MOST_MODELLED_LENGTH ||
                 size >= 1e21 || (size != 0 && size < 1e-6);
    for (const cJSON *part = value->child; part != NULL && !is_so; part = part->next)
        is_so = is_extreme(part, depth + 1);
    return is_so;
}

static bool has_distinct_strings(const cJSON *list)
{
    for (const cJSON *a = list->child; a != NULL; a = a->next) {
        for (const cJSON *b = list->child; b != a && cJSON_IsString(a); b = b->next) {
            if (strcmp(a->valuestring, b->valuestring) == 0)
                return false;
        }
        if (!cJSON_IsString(a))
            return false;
    }
    return true;
}

static const char *define_table(cJSON *attributes)
{
    const cJSON *ids = lks_json_member(attributes, "columnIds"), *part;
    if (!cJSON_IsArray(ids) || ids->child == NULL || !has_distinct_strings(ids))
        return "a table needs distinct column ids";
    if (lks_json_member(attributes, "columnLabels") == NULL)
        cJSON_AddItemToObject(attributes, "columnLabels", cJSON_Duplicate(ids, true));
    const cJSON *labels = lks_json_member(attributes, "columnLabels");
    const cJSON *types = lks_json_member(attributes, "columnTypes");
    int count = cJSON_GetArraySize(ids);
    bool fits = cJSON_IsArray(labels) && cJSON_GetArraySize(labels) == count &&
                (types == NULL || (cJSON_IsArray(types) && cJSON_GetArraySize(types) == count));
    cJSON_ArrayForEach(part, labels) fits &= cJSON_IsString(part);
    cJSON_ArrayForEach(part, types) fits &= lks_is_one_of(
        cJSON_IsObject(part) ? lks_json_string(part, "type") : cJSON_GetStringValue(part),
        SCALAR_KINDS);
    return fits ? NULL : "a table needs a label and a type for each column";
}

static const char *define_options(cJSON *field, const cJSON *given)
{
    if (!cJSON_IsArray(given) || given->child == NULL)
        return "it needs options";
    cJSON *options = cJSON_AddArrayToObject(field, "options");
    for (const cJSON *option = given->child; option != NULL; option = option->next) {
        const char *id = lks_json_string(option, "id"), *label = lks_json_string(option, "label");
        if (!is_name(id) || label == NULL || strpbrk(label, "\r\n") != NULL ||
            strstr(label, "<!--") != NULL || strstr(label, "{%") != NULL)
            return "an option needs an id, and a label of one line without tags";
        for (const cJSON *earlier = given->child; earlier != option; earlier = earlier->next) {
            if (lks_member_is(earlier, "id", id))
                return "two options have one id";
        }
        cJSON *expected = cJSON_CreateObject();
        cJSON_AddStringToObject(expected, "id", id);
        cJSON_AddItemToObject(expected, "label",
                              lks_create_lines(lks_scan_trimmed(lks_scan_string(label))));
        cJSON_AddItemToArray(options, expected);
    }
    return NULL;
}

static const char *define_field(cJSON *field, cJSON *attributes, const cJSON *options)
{
    const char *kind = lks_json_string(attributes, "kind");
    if (!lks_is_one_of(kind, SCALAR_KINDS " string_list url_list table " LKS_OPTION_KINDS) ||
        lks_json_string(attributes, "label") == NULL)
        return "a field needs a known kind and a label";
    bool is_checkboxes = strcmp(kind, "checkboxes") == 0;
    for (cJSON *attribute = attributes->child, *next; attribute != NULL; attribute = next) {
        next = attribute->next;
        bool is_mode = is_checkboxes && strcmp(attribute->string, "checkboxMode") == 0;
        if (is_mode && !lks_is_one_of(cJSON_GetStringValue(attribute), "multi simple explicit"))
            return "there is no such mode";
        if ((is_mode && strcmp(attribute->valuestring, "multi") == 0) ||
            (cJSON_IsFalse(attribute) &&
             lks_is_one_of(attribute->string, "required integer uniqueItems")))
            cJSON_Delete(cJSON_DetachItemViaPointer(attributes, attribute));
    }
    const char *refusal = NULL;
    if (lks_is_one_of(kind, LKS_OPTION_KINDS))
        refusal = define_options(field, options);
    else if (options != NULL)
        refusal = "that kind of field has no options";
    else if (strcmp(kind, "table") == 0)
        refusal = define_table(attributes);
    lks_form_predict_clearing(field);
    return refusal;
}

const char *lks_form_predict_definition(lks_form_prediction *prediction, const cJSON *given,
                                        cJSON *tag)
{
    prediction->is_inconclusive |= is_extreme(given, 0);
    bool is_field = lks_member_is(tag, "tag", "field");
    if (!is_name(lks_json_string(tag, "id")) || lks_member_is(tag, "id", "checkboxes") ||
        lks_json_member(given, "state") != NULL)
        return "the id is not allowed, or it comes with a state";
    cJSON *attributes = cJSON_AddObjectToObject(tag, "attributes");
    for (const cJSON *member = given->child; member != NULL; member = member->next) {
        if (!is_name(member->string) || lks_json_member(attributes, member->string) != NULL)
            return "an attribute's name is not allowed, or is repeated";
        if (!is_field || strcmp(member->string, "options") != 0)
            cJSON_AddItemToObject(attributes, member->string, cJSON_Duplicate(member, true));
    }
    const char *refusal =
        is_field ? define_field(tag, attributes, lks_json_member(given, "options")) : NULL;
    if (refusal != NULL)
        return refusal;
    cJSON *own = lks_xnonnull(cJSON_Duplicate(given, true));
    /* Options are no attribute, and only a field's `kind` means anything. */
    cJSON_DeleteItemFromObjectCaseSensitive(own, is_field ? "options" : "kind");
    refusal = lks_form_predict_unportable_attributes(prediction, own);
    cJSON_Delete(own);
    return refusal;
}
