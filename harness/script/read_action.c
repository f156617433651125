/* From a line of JSON to an action, by the tables of schema.c and of the format. */
#include "script/fields.h"

static bool require_presence(const lks_script_place *place, const cJSON *object,
                             const lks_field *field)
{
    bool is_given = lks_json_member(object, field->name) != NULL;
    if (field->presence == LKS_REQUIRED && !is_given)
        return lks_script_mistake(place, field->name, "missing");
    if (field->presence == LKS_AT_LEAST_ONE &&
        cJSON_GetArraySize(object) == (lks_json_member(object, "note") != NULL ? 2 : 1))
        return lks_script_mistake(place, field->name, "missing; give it or \"%s\"", field[1].name);
    if (field->presence != LKS_EITHER && field->presence != LKS_AT_MOST_ONE)
        return true;
    bool has_other = lks_json_member(object, field[1].name) != NULL;
    if (is_given && has_other)
        return lks_script_mistake(place, field->name, "give it or \"%s\", not both", field[1].name);
    if (!is_given && !has_other && field->presence == LKS_EITHER)
        return lks_script_mistake(place, field->name, "missing; give it or \"%s\"", field[1].name);
    return true;
}

static bool read_kind(const lks_script_place *place, const cJSON *verb,
                      const lks_language *language, lks_action_kind *kind)
{
    bool is_expectation = strcmp(verb->string, "expect") == 0;
    int first = is_expectation ? LKS_EXPECT_SELECTED : 0;
    int end = is_expectation ? LKS_ACTION_KIND_COUNT : LKS_DO_LANGUAGE;
    const char *name = cJSON_IsString(verb) ? verb->valuestring : "";
    for (int i = first; i < end; i++) {
        *kind = (lks_action_kind)i;
        if (strcmp(name, lks_schemas[i].name) == 0)
            return true;
    }
    lks_script_mistake(place, verb->string, "\"");
    lks_buffer_append_visible(place->problem, name, strlen(name), 40);
    lks_buffer_append_string(place->problem, "\" is not one of");
    for (int i = first; i < end; i++)
        lks_buffer_printf(place->problem, "%s %s", i > first ? "," : "", lks_schemas[i].name);
    for (size_t i = 0; !is_expectation && i < language->action_count; i++)
        lks_buffer_printf(place->problem, ", %s", language->actions[i].name);
    return false;
}

static bool read_format_field(const lks_script_place *place, const cJSON *object,
                              const lks_language_field *field)
{
    const cJSON *value = lks_json_member(object, field->name);
    if (value == NULL)
        return !field->is_required || lks_script_mistake(place, field->name, "missing");
    if (lks_language_field_accepts(field, value))
        return true;
    lks_script_mistake(place, field->name, "expected ");
    lks_language_field_describe(field, place->problem);
    return false;
}

static bool read_format_action(const lks_script_place *place, const cJSON *object,
                               const lks_language_action *schema, lks_action *action)
{
    const char *names[LKS_MOST_LANGUAGE_FIELDS + 2] = {"do"};
    size_t count = 0;
    for (; count < LKS_MOST_LANGUAGE_FIELDS && schema->fields[count].name != NULL; count++)
        names[count + 1] = schema->fields[count].name;
    names[count + 1] = "note";
    if (!lks_require_known_fields(place, object, names, count + 2))
        return false;
    for (size_t i = 0; i < count; i++) {
        if (!read_format_field(place, object, &schema->fields[i]))
            return false;
    }
    action->kind = LKS_DO_LANGUAGE;
    action->verb = schema->name;
    action->fields = lks_xnonnull(cJSON_Duplicate(object, true));
    cJSON_DeleteItemFromObjectCaseSensitive(action->fields, "do");
    cJSON_DeleteItemFromObjectCaseSensitive(action->fields, "note");
    return true;
}

bool lks_action_read(const lks_script_place *place, const cJSON *object,
                     const lks_language *language, lks_action *action)
{
    const cJSON *verb = lks_json_member(object, "do");
    const lks_language_action *own =
        cJSON_IsString(verb) ? lks_language_action_named(language, verb->valuestring) : NULL;
    if (own != NULL)
        return read_format_action(place, object, own, action);
    verb = verb != NULL ? verb : lks_json_member(object, "expect");
    if (verb == NULL)
        return lks_script_mistake(place, "do", "missing; give it or \"expect\"");
    if (!read_kind(place, verb, language, &action->kind))
        return false;

    const lks_field *fields = lks_schemas[action->kind].fields;
    const char *names[LKS_MOST_FIELDS + 2] = {verb->string};
    size_t field_count = 0;
    for (; field_count < LKS_MOST_FIELDS && fields[field_count].name != NULL; field_count++)
        names[field_count + 1] = fields[field_count].name;
    names[field_count + 1] = "note";
    if (!lks_require_known_fields(place, object, names, field_count + 2))
        return false;

    for (const lks_field *field = fields; field < fields + field_count; field++) {
        const cJSON *value = lks_json_member(object, field->name);
        if (!require_presence(place, object, field) ||
            (value && !lks_field_read(place, value, field->type, (char *)action + field->offset)))
            return false;
    }
    return true;
}
