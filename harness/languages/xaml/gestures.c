/* The inspector's gestures on values, bindings and plain elements, and the list of them all. */
#include "languages/xaml/inspector.h"

static const char *property_of(const lks_xaml_inspector *inspector)
{
    return lks_xaml_word(inspector->fields, "property");
}

static const cJSON *field(const lks_xaml_inspector *inspector, const char *name)
{
    return lks_json_member(inspector->fields, name);
}

static bool set_value(lks_xaml_inspector *inspector)
{
    return lks_xaml_set_property(inspector, inspector->element, property_of(inspector),
                                 field(inspector, "value"));
}

static bool clear_value(lks_xaml_inspector *inspector)
{
    return property_of(inspector) != NULL &&
           lks_xaml_add_removal(inspector, inspector->element, property_of(inspector)) != NULL;
}

static bool reset_to_template_value(lks_xaml_inspector *inspector)
{
    const char *path = lks_xaml_word(inspector->fields, "path");
    if (!clear_value(inspector))
        return false;
    if (path != NULL) {
        cJSON *payload = lks_xaml_add_set(inspector, inspector->element, property_of(inspector),
                                          "TemplateBinding");
        cJSON_AddStringToObject(cJSON_AddObjectToObject(payload, "binding"), "path", path);
    }
    return true;
}

/* Plain text is set as a value, and inlines are replaced as markup. */
static bool update_content_text(lks_xaml_inspector *inspector)
{
    const char *text = cJSON_GetStringValue(field(inspector, "text"));
    if (text == NULL)
        return false;
    if (lks_xaml_holds_only_text(inspector->element)) {
        cJSON *payload = lks_xaml_add_operation(inspector, "SetAttribute", inspector->element,
                                                "Text", property_of(inspector));
        cJSON_AddStringToObject(payload, "valueKind", "Literal");
        cJSON_AddStringToObject(payload, "newValue", text);
    } else {
        cJSON *payload =
            lks_xaml_add_operation(inspector, "UpsertElement", inspector->element, "Text", NULL);
        cJSON_AddStringToObject(payload, "serialized", lks_xaml_escape(inspector->tree, text));
    }
    return true;
}

static bool set_binding(lks_xaml_inspector *inspector)
{
    return property_of(inspector) != NULL &&
           lks_xaml_set_binding(inspector, inspector->element, property_of(inspector),
                                field(inspector, "binding"));
}

static bool edit_binding(lks_xaml_inspector *inspector)
{
    return property_of(inspector) != NULL &&
           lks_xaml_edit_binding(inspector, inspector->element, property_of(inspector),
                                 field(inspector, "binding"));
}

static bool toggle_binding_two_way(lks_xaml_inspector *inspector)
{
    if (property_of(inspector) == NULL)
        return false;
    const char *present = lks_xaml_value_of(inspector->element, property_of(inspector));
    bool is_two_way = present != NULL && strstr(present, "Mode=TwoWay") != NULL;
    cJSON *model = cJSON_CreateObject();
    cJSON_AddStringToObject(model, "mode", is_two_way ? "OneWay" : "TwoWay");
    lks_xaml_set_binding(inspector, inspector->element, property_of(inspector), model);
    cJSON_Delete(model);
    return true;
}

/* A property without a default is given a value in place of its binding. */
static bool clear_binding(lks_xaml_inspector *inspector)
{
    if (!cJSON_IsString(field(inspector, "value")) || property_of(inspector) == NULL)
        return clear_value(inspector);
    lks_xaml_add_set(inspector, inspector->element, property_of(inspector), "Unset");
    return set_value(inspector);
}

static bool assign_style(lks_xaml_inspector *inspector)
{
    return lks_xaml_set_resource(inspector, inspector->element, "Style",
                                 lks_xaml_word(inspector->fields, "key"),
                                 lks_xaml_word(inspector->fields, "kind"));
}

static bool clear_style(lks_xaml_inspector *inspector)
{
    return lks_xaml_add_removal(inspector, inspector->element, "Style") != NULL;
}

static bool link_to_theme_resource(lks_xaml_inspector *inspector)
{
    return property_of(inspector) != NULL &&
           lks_xaml_set_resource(inspector, inspector->element, property_of(inspector),
                                 lks_xaml_word(inspector->fields, "key"), "Theme");
}

static bool upsert_element(lks_xaml_inspector *inspector)
{
    const char *content = lks_xaml_word(inspector->fields, "content");
    if (content == NULL)
        return false;
    cJSON *payload = lks_xaml_add_upsert(inspector, inspector->element, NULL, content);
    const cJSON *indent = field(inspector, "indent");
    const char *space = cJSON_GetStringValue(field(inspector, "whitespace"));
    if (lks_json_is_count(field(inspector, "index")))
        cJSON_AddNumberToObject(payload, "insertionIndex", field(inspector, "index")->valuedouble);
    if (lks_json_is_count(indent)) {
        cJSON *policy = cJSON_AddObjectToObject(payload, "indentationPolicy");
        cJSON_AddNumberToObject(policy, "indentSize", indent->valuedouble);
        cJSON_AddBoolToObject(policy, "useTabs", indent->valueint == 0);
    }
    if (space != NULL)
        cJSON_AddStringToObject(payload, "surroundingWhitespace", space);
    return true;
}

static bool remove_element(lks_xaml_inspector *inspector)
{
    cJSON *payload = lks_xaml_add_removal(inspector, inspector->element, NULL);
    if (cJSON_IsTrue(field(inspector, "cascade")))
        cJSON_AddStringToObject(payload, "cascade", "DeleteEmptyParent");
    else if (cJSON_IsTrue(field(inspector, "keep_whitespace")))
        cJSON_AddStringToObject(payload, "cascade", "PreserveWhitespace");
    return true;
}

static bool move_element(lks_xaml_inspector *inspector)
{
    if (!lks_json_is_count(field(inspector, "to")))
        return false;
    cJSON *payload = lks_xaml_add_reorder(inspector, inspector->element,
                                          (size_t)field(inspector, "to")->valueint);
    cJSON *companions = cJSON_AddArrayToObject(payload, "companionDescriptorIds");
    const cJSON *with = field(inspector, "with");
    for (const cJSON *item = with != NULL ? with->child : NULL; item != NULL; item = item->next) {
        const lks_xaml_node *companion = lks_xaml_find_element(inspector->tree, item);
        if (companion != NULL)
            cJSON_AddItemToArray(companions,
                                 cJSON_CreateString(lks_xaml_id_of(inspector, companion)));
    }
    return true;
}

static const lks_xaml_gesture gestures[] = {
    {"set_local_value", "SetLocalValue", "LocalValue", set_value},
    {"set_attached_property", "SetAttachedProperty", "LocalValue", set_value},
    {"clear_local_value", "ClearLocalValue", "LocalValue", clear_value},
    {"reset_to_template_value", "ResetToTemplateValue", "Template", reset_to_template_value},
    {"update_content_text_block", "UpdateContentTextBlock", "LocalValue", update_content_text},
    {"edit_binding", "EditBinding", "LocalValue", edit_binding},
    {"convert_binding_to_local_value", "ConvertBindingToLocalValue", "LocalValue", set_value},
    {"convert_local_value_to_binding", "ConvertLocalValueToBinding", "LocalValue", set_binding},
    {"toggle_binding_two_way", "ToggleBindingTwoWay", "LocalValue", toggle_binding_two_way},
    {"clear_binding", "ClearBinding", "LocalValue", clear_binding},
    {"assign_style", "AssignStyle", "Style", assign_style},
    {"clear_style", "ClearStyle", "Style", clear_style},
    {"add_setter", "AddSetter", "StyleSetter", lks_xaml_add_setter},
    {"update_setter_value", "UpdateSetterValue", "StyleSetter", lks_xaml_update_setter_value},
    {"remove_setter", "RemoveSetter", "StyleSetter", lks_xaml_remove_setter},
    {"reorder_setter", "ReorderSetter", "StyleSetter", lks_xaml_reorder_setter},
    {"reassign_resource", "ReassignResource", "ResourceDictionary", lks_xaml_reassign_resource},
    {"rename_resource", "RenameResource", "ResourceDictionary", lks_xaml_rename_resource},
    {"update_resource_value", "UpdateResourceValue", "ResourceDictionary",
     lks_xaml_update_resource_value},
    {"link_to_theme_resource", "LinkToThemeResource", "Theme", link_to_theme_resource},
    {"upsert_element", "UpsertElement", "LocalValue", upsert_element},
    {"remove_element", "RemoveNode", "LocalValue", remove_element},
    {"set_namespace", "SetNamespace", "LocalValue", lks_xaml_set_namespace},
    {"rename_element", "RenameElement", "LocalValue", lks_xaml_rename_element},
    {"set_content_text", "SetContentText", "LocalValue", lks_xaml_set_content_text},
    {"delete_node", "DeleteNode", "LocalValue", lks_xaml_delete_node},
    {"paste_subtree_child", "PasteSubtreeChild", "LocalValue", lks_xaml_paste_child},
    {"paste_subtree_sibling", "PasteSubtreeSibling", "LocalValue", lks_xaml_paste_sibling},
    {"move_element", "ReorderNode", "LocalValue", move_element},
};

const lks_xaml_gesture *lks_xaml_gesture_named(const char *verb)
{
    for (size_t i = 0; i < LKS_COUNT(gestures); i++) {
        if (strcmp(gestures[i].verb, verb) == 0)
            return &gestures[i];
    }
    return NULL;
}

bool lks_xaml_is_gesture_name(const char *name)
{
    size_t i = 0;
    while (i < LKS_COUNT(gestures) && strcmp(gestures[i].name, name) != 0)
        i++;
    return i < LKS_COUNT(gestures);
}
