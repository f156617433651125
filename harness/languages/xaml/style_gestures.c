/* The inspector's gestures on setters and resources. */
#include "languages/xaml/inspector.h"
#include "languages/xaml/values.h"

lks_xaml_node *lks_xaml_setters_of(lks_xaml_node *style)
{
    lks_xaml_node *wrapper = lks_xaml_member(style, "Setters");
    return wrapper != NULL && wrapper->has_spans ? wrapper : style;
}

/* The setter of a property, or with NULL the one at `index` among the setters. */
static lks_xaml_node *find_setter(const lks_xaml_node *holder, const char *property, size_t index)
{
    const lks_xaml_nodes *children = &holder->children;
    for (size_t i = 0; i < children->count; i++) {
        lks_xaml_node *child = children->items[i];
        const char *own = lks_xaml_value_of(child, "Property");
        if (lks_xaml_is_named(child, "Setter") &&
            (property != NULL ? own != NULL && strcmp(own, property) == 0 : index-- == 0))
            return child;
    }
    return NULL;
}

/* A style that has been given a wrapper may still have setters beside it. */
static lks_xaml_node *named_setter(const lks_xaml_inspector *inspector)
{
    const char *property = lks_xaml_word(inspector->fields, "property");
    if (property == NULL)
        return NULL;
    lks_xaml_node *setter = find_setter(lks_xaml_setters_of(inspector->element), property, 0);
    return setter != NULL ? setter : find_setter(inspector->element, property, 0);
}

static void append_binding_element(lks_xaml_tree *tree, const cJSON *model, lks_buffer *markup)
{
    lks_buffer_append_string(markup, "<Binding");
    for (size_t i = 0; i <= lks_xaml_binding_member_count; i++) {
        const char *member = i == 0 ? "path" : lks_xaml_binding_members[i - 1];
        const char *value = lks_xaml_word(model, member);
        if (value != NULL)
            lks_buffer_printf(markup, " %c%s=\"%s\"", member[0] - 'a' + 'A', member + 1,
                              lks_xaml_escape(tree, value));
    }
    lks_buffer_append_string(markup, " />");
}

/* NULL for a value that goes in an attribute. */
static const char *value_element(lks_xaml_tree *tree, const cJSON *value)
{
    const char *content = lks_xaml_word(value, "content");
    const cJSON *binding = lks_json_member(value, "binding");
    if (content == NULL && binding == NULL)
        return NULL;
    lks_buffer markup = LKS_BUFFER;
    lks_buffer_append_string(&markup, "<Setter.Value>\n  ");
    if (content != NULL)
        lks_buffer_append_string(&markup, content);
    else
        append_binding_element(tree, binding, &markup);
    lks_buffer_append_string(&markup, "\n</Setter.Value>");
    return lks_xaml_own(tree, markup.bytes);
}

static void add_bare_setter(lks_xaml_inspector *inspector, const char *property, const char *text,
                            bool is_literal)
{
    lks_buffer markup = LKS_BUFFER;
    lks_buffer_printf(&markup, "<Setter Property=\"%s\"",
                      lks_xaml_escape(inspector->tree, property));
    if (text != NULL)
        lks_buffer_printf(&markup, " Value=\"%s%s\"",
                          is_literal && text[0] == '{' && text[1] != '}' ? "{}" : "",
                          lks_xaml_escape(inspector->tree, text));
    lks_buffer_append_string(&markup, " />");
    char *wrapper = lks_xformat("%s.Setters", inspector->element->name);
    cJSON *payload = lks_xaml_add_upsert(inspector, inspector->element, wrapper, markup.bytes);
    const cJSON *index = lks_json_member(inspector->fields, "index");
    size_t count = lks_xaml_setters_of(inspector->element)->children.count;
    lks_json_add_count(payload, "insertionIndex",
                       lks_json_is_count(index) ? (size_t)index->valueint : count);
    cJSON_AddBoolToObject(payload, "createContainer",
                          cJSON_IsTrue(lks_json_member(inspector->fields, "wrap")));
    free(wrapper);
    lks_buffer_free(&markup);
}

/* The markup extension that a value stands for, or NULL. */
static const char *extension_of(lks_xaml_tree *tree, const cJSON *value)
{
    const char *path = lks_xaml_word(value, "template_binding");
    const char *key = lks_xaml_word(value, "resource");
    const char *kind = lks_xaml_resource_kind(lks_xaml_word(value, "kind"));
    if (path != NULL)
        return lks_xaml_extension_text(tree, "TemplateBinding", path);
    if (key != NULL && kind != NULL)
        return lks_xaml_extension_text(tree, lks_xaml_own(tree, lks_xformat("%sResource", kind)),
                                       key);
    return lks_xaml_word(value, "extension");
}

bool lks_xaml_add_setter(lks_xaml_inspector *inspector)
{
    const char *property = lks_xaml_word(inspector->fields, "property");
    const cJSON *value = lks_json_member(inspector->fields, "value");
    const char *text =
        cJSON_IsString(value) ? value->valuestring : extension_of(inspector->tree, value);
    const char *markup = text == NULL ? value_element(inspector->tree, value) : NULL;
    if (property == NULL || (text == NULL && markup == NULL))
        return false;
    add_bare_setter(inspector, property, text, cJSON_IsString(value));
    if (markup != NULL)
        lks_xaml_add_to_latest(inspector, markup);
    return true;
}

bool lks_xaml_update_setter_value(lks_xaml_inspector *inspector)
{
    const lks_xaml_node *setter = named_setter(inspector);
    return setter != NULL && lks_xaml_set_property(inspector, setter, "Value",
                                                   lks_json_member(inspector->fields, "value"));
}

bool lks_xaml_remove_setter(lks_xaml_inspector *inspector)
{
    const lks_xaml_node *setter = named_setter(inspector);
    if (setter == NULL)
        return false;
    lks_xaml_add_removal(inspector, setter, NULL);
    if (setter->parent != inspector->element && setter->parent->children.count == 1)
        lks_xaml_add_removal(inspector, setter->parent, NULL);
    return true;
}

static const lks_xaml_node *setter_at(const lks_xaml_inspector *inspector, const char *field)
{
    const cJSON *index = lks_json_member(inspector->fields, field);
    return lks_json_is_count(index)
               ? find_setter(lks_xaml_setters_of(inspector->element), NULL, (size_t)index->valueint)
               : NULL;
}

bool lks_xaml_reorder_setter(lks_xaml_inspector *inspector)
{
    const lks_xaml_node *from = setter_at(inspector, "from");
    const lks_xaml_node *to = setter_at(inspector, "to");
    return from != NULL && to != NULL &&
           lks_xaml_add_reorder(inspector, from, lks_xaml_element_index(to)) != NULL;
}

/* Whether they really refer to the key is for the engine to tell. */
static bool mentions(const lks_xaml_node *element, const char *key)
{
    for (size_t i = 0; element->has_spans && i < element->attributes.count; i++) {
        if (strstr(element->attributes.items[i].value, key) != NULL)
            return true;
    }
    return false;
}

bool lks_xaml_rename_resource(lks_xaml_inspector *inspector)
{
    const lks_xaml_attribute *old = lks_xaml_key(inspector->element);
    const char *key = lks_xaml_word(inspector->fields, "key");
    if (old == NULL || key == NULL)
        return false;
    cJSON *payload =
        lks_xaml_add_operation(inspector, "RenameResource", inspector->element, "Resource", NULL);
    cJSON_AddStringToObject(payload, "oldKey", old->value);
    cJSON_AddStringToObject(payload, "newKey", key);
    cJSON_AddBoolToObject(payload, "traceImpact",
                          cJSON_IsTrue(lks_json_member(inspector->fields, "trace")));
    cJSON *targets = cJSON_AddArrayToObject(payload, "cascadeTargets");
    bool cascades = !cJSON_IsFalse(lks_json_member(inspector->fields, "cascade"));
    const lks_xaml_nodes *elements = &inspector->tree->elements;
    for (size_t i = 0; cascades && i < elements->count; i++) {
        if (mentions(elements->items[i], old->value))
            cJSON_AddItemToArray(targets,
                                 cJSON_CreateString(lks_xaml_id_of(inspector, elements->items[i])));
    }
    return true;
}

bool lks_xaml_update_resource_value(lks_xaml_inspector *inspector)
{
    const char *content = lks_xaml_word(inspector->fields, "content");
    if (content != NULL)
        return lks_xaml_add_upsert(inspector, inspector->element, NULL, content) != NULL;
    return lks_xaml_set_property(inspector, inspector->element,
                                 lks_xaml_word(inspector->fields, "property"),
                                 lks_json_member(inspector->fields, "value"));
}

/* The key changes first, while the element still has the old one. */
bool lks_xaml_reassign_resource(lks_xaml_inspector *inspector)
{
    bool has_renamed = lks_xaml_rename_resource(inspector);
    return lks_xaml_update_resource_value(inspector) || has_renamed;
}
