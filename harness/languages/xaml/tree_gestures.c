/* The real inspector's gestures that the contract does not list, in the shape that it sends. */
#include "languages/xaml/inspector.h"

void lks_xaml_add_declaration(lks_xaml_inspector *inspector, const lks_xaml_node *element,
                              const char *prefix, const char *uri)
{
    const char *name =
        prefix != NULL ? lks_xaml_own(inspector->tree, lks_xformat("xmlns:%s", prefix)) : "xmlns";
    cJSON *payload = lks_xaml_add_operation(inspector, "SetNamespace", element, "Attribute", name);
    cJSON_AddStringToObject(payload, "namespace", uri != NULL ? uri : "");
    cJSON_AddStringToObject(payload, "namespacePrefix", prefix != NULL ? prefix : "");
    cJSON_AddStringToObject(payload, "valueKind", "Literal");
    if (uri != NULL)
        cJSON_AddStringToObject(payload, "newValue", uri);
}

bool lks_xaml_set_namespace(lks_xaml_inspector *inspector)
{
    lks_xaml_add_declaration(inspector, inspector->element,
                             lks_xaml_word(inspector->fields, "prefix"),
                             lks_xaml_word(inspector->fields, "uri"));
    return true;
}

static bool add_with_value(lks_xaml_inspector *inspector, const char *type, const char *field)
{
    const char *value = lks_json_string(inspector->fields, field);
    if (value == NULL)
        return false;
    cJSON *payload = lks_xaml_add_operation(inspector, type, inspector->element, "Element", NULL);
    cJSON_AddStringToObject(payload, "name", "");
    cJSON_AddStringToObject(payload, "newValue", value);
    return true;
}

bool lks_xaml_rename_element(lks_xaml_inspector *inspector)
{
    return add_with_value(inspector, "RenameElement", "name");
}

bool lks_xaml_set_content_text(lks_xaml_inspector *inspector)
{
    return add_with_value(inspector, "SetContentText", "text");
}

bool lks_xaml_delete_node(lks_xaml_inspector *inspector)
{
    return lks_xaml_add_operation(inspector, "RemoveNode", inspector->element, "Element", NULL) !=
           NULL;
}

static bool paste(lks_xaml_inspector *inspector, const lks_xaml_node *parent, size_t index)
{
    const char *content = lks_xaml_word(inspector->fields, "content");
    if (content == NULL || parent->kind != LKS_NODE_ELEMENT)
        return false;
    cJSON *payload = lks_xaml_add_upsert(inspector, parent, NULL, content);
    lks_json_add_count(payload, "insertionIndex", index);
    cJSON_AddStringToObject(payload, "surroundingWhitespace",
                            lks_scan_find(inspector->tree->text, "\r\n") != NULL ? "\r\n" : "\n");
    return true;
}

bool lks_xaml_paste_child(lks_xaml_inspector *inspector)
{
    size_t count = 0;
    while (lks_xaml_child_element(inspector->element, count) != NULL)
        count++;
    return paste(inspector, inspector->element, count);
}

bool lks_xaml_paste_sibling(lks_xaml_inspector *inspector)
{
    return paste(inspector, inspector->element->parent,
                 lks_xaml_element_index(inspector->element) + 1);
}
