/* What SetNamespace and RenameElement should do. */
#include "languages/xaml/extensions.h"
#include "languages/xaml/prediction.h"

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Where a type's name can start: the value, or a word in a markup extension. */
static bool names_type(const char *value, const char *prefix)
{
    bool is_named = starts_with(value, prefix);
    for (const char *at = value; lks_xaml_opens_with_brace(value) && *at != '\0'; at++)
        is_named |= strchr("{ =,(", *at) != NULL && starts_with(at + 1, prefix);
    return is_named;
}

static bool misses_prefix(const lks_xaml_prediction *p, const lks_xaml_node *node,
                          const char *prefix)
{
    bool uses = node->kind == LKS_NODE_ELEMENT && starts_with(node->name, prefix);
    for (size_t i = 0; i < node->attributes.count; i++)
        uses |= starts_with(node->attributes.items[i].name, prefix) ||
                (p->is_xaml && names_type(node->attributes.items[i].value, prefix));
    bool misses = uses && !lks_xaml_is_bound(node, prefix);
    for (size_t i = 0; i < node->children.count; i++)
        misses |= misses_prefix(p, node->children.items[i], prefix);
    return misses;
}

bool lks_xaml_predict_namespace(lks_xaml_prediction *p)
{
    lks_xaml_node *element = lks_xaml_follow(p, lks_xaml_target_of(p).element);
    const char *name = lks_xaml_word(lks_xaml_payload(p), "name");
    const char *uri = lks_xaml_word(lks_xaml_payload(p), "newValue");
    if (element == NULL || !lks_xaml_is_qualified_name(name) || strcmp(name, "xmlns:xml") == 0 ||
        strcmp(name, "xmlns:xmlns") == 0)
        return lks_xaml_refuse(p);
    if (uri != NULL && (strstr(uri, "www.w3.org") != NULL || strstr(uri, ";assembly:") != NULL))
        return lks_xaml_give_up(p);
    bool is_present = lks_xaml_attribute_named(element, name) != NULL;
    if (is_present && lks_xaml_discards(p))
        return true;
    if (!lks_xaml_write_attribute(p, element, name, uri))
        return false;
    const char *prefix = lks_xaml_own(&p->tree, lks_xformat("%s:", lks_xaml_local(name)));
    return uri != NULL || !is_present || !misses_prefix(p, element, prefix) || lks_xaml_refuse(p);
}

static void rename_tags(lks_xaml_prediction *p, lks_xaml_node *element, const char *name)
{
    lks_span old = {0, strlen(p->original.elements.items[element->ordinal]->name)};
    const lks_node_spans *spans = &element->spans;
    lks_xaml_allow_in_element(p, element,
                              lks_span_shift(old, spans->opening.start_byte + strlen("<")));
    if (lks_span_length(spans->closing) > 0)
        lks_xaml_allow_in_element(p, element,
                                  lks_span_shift(old, spans->closing.start_byte + strlen("</")));
    element->name = name;
}

static bool is_attached(const char *name)
{
    static const char *const attached[] = {
        "Canvas.Bottom", "Canvas.Left",     "Canvas.Right",
        "Canvas.Top",    "Canvas.ZIndex",   "DockPanel.Dock",
        "Grid.Column",   "Grid.ColumnSpan", "Grid.IsSharedSizeScope",
        "Grid.Row",      "Grid.RowSpan",    "Panel.ZIndex",
        "ToolTip.Tip"};
    for (size_t i = 0; i < LKS_COUNT(attached); i++) {
        if (strcmp(name, attached[i]) == 0)
            return true;
    }
    return false;
}

static bool is_set_twice(const lks_xaml_node *element, const char *name)
{
    const lks_xaml_node *owner = element->parent;
    return !lks_xaml_is_same_property(owner, name, element->name) &&
           (lks_xaml_property_attribute(owner, name) != NULL ||
            lks_xaml_property_element(owner, name) != NULL);
}

bool lks_xaml_predict_new_name(lks_xaml_prediction *p)
{
    lks_xaml_node *element = lks_xaml_follow(p, lks_xaml_target_of(p).element);
    const char *name = lks_json_string(lks_xaml_payload(p), "newValue");
    if (element != NULL && strcmp(element->name, name) == 0)
        return true;
    if (element == NULL || !lks_xaml_is_qualified_name(name) || starts_with(name, "xmlns:") ||
        !lks_xaml_is_bound(element, name))
        return lks_xaml_refuse(p);
    bool is_property = strchr(lks_xaml_local(name), '.') != NULL;
    if (p->is_xaml && (is_property != lks_xaml_is_property_element(element) ||
                       (is_property && is_set_twice(element, name))))
        return lks_xaml_refuse(p);

    const char *type = lks_xaml_own(&p->tree, lks_xformat("%s.", element->name));
    for (size_t i = 0; p->is_xaml && i < element->children.count; i++) {
        lks_xaml_node *child = element->children.items[i];
        if (child->kind == LKS_NODE_ELEMENT && starts_with(child->name, type) &&
            !is_attached(child->name))
            rename_tags(
                p, child,
                lks_xaml_own(&p->tree, lks_xformat("%s.%s", name, child->name + strlen(type))));
    }
    rename_tags(p, element, name);
    return true;
}
