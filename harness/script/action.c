#include "script/schema.h"

lks_action lks_language_action_make(const char *verb, cJSON *fields)
{
    /* cJSON may print a number that is merely close, and a replay must be exact. */
    lks_buffer printed = LKS_BUFFER;
    lks_json_finish(fields, false, &printed);
    fields = lks_xnonnull(cJSON_Parse(printed.bytes));
    lks_buffer_free(&printed);
    return (lks_action){.kind = LKS_DO_LANGUAGE, .verb = verb, .fields = fields};
}

const char *lks_action_name(const lks_action *action)
{
    return action->kind == LKS_DO_LANGUAGE ? action->verb : lks_schemas[action->kind].name;
}

lks_action lks_action_copy(const lks_action *action)
{
    lks_action copy = *action;
    copy.id = lks_xstrdup(action->id);
    copy.text = lks_xstrdup(action->text);
    copy.find = lks_xstrdup(action->find);
    copy.lacks = lks_xstrdup(action->lacks);
    copy.property = lks_xstrdup(action->property);
    if (action->fields != NULL)
        copy.fields = lks_xnonnull(cJSON_Duplicate(action->fields, true));
    copy.ids = (lks_strings){0};
    for (size_t i = 0; i < action->ids.count; i++)
        LKS_ADD(&copy.ids, lks_xstrdup(action->ids.items[i]));
    return copy;
}

void lks_action_free(lks_action *action)
{
    free(action->id);
    free(action->text);
    free(action->find);
    free(action->lacks);
    free(action->property);
    cJSON_Delete(action->fields);
    lks_strings_free(&action->ids);
}

const char *lks_scope_name(lks_scope scope)
{
    static const char *const names[] = {[LKS_SCOPE_NONE] = "None",
                                        [LKS_SCOPE_ATTRIBUTE_VALUE] = "AttributeValue",
                                        [LKS_SCOPE_OPENING_TAG] = "OpeningTag",
                                        [LKS_SCOPE_TEXT_NODE] = "TextNode",
                                        [LKS_SCOPE_ELEMENT_SUBTREE] = "ElementSubtree",
                                        [LKS_SCOPE_DOCUMENT] = "Document"};
    return names[scope];
}
