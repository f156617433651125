/* A property's name is [[prefix:]Type.]Property. No type is known to the engine, so it goes by the
 * spelling: a property is the element's own if it has no type, the element's, or that of one of the
 * frameworks' base classes. Any other is attached, and is the same only under the same type. */
#include "formats/xaml/property.h"

static const char base_classes[] =
    "Application ButtonBase ContentControl Control Decorator FrameworkElement "
    "HeaderedContentControl HeaderedItemsControl InputElement ItemsControl Layoutable Page Panel "
    "RangeBase SelectingItemsControl Shape StyledElement TemplatedControl UIElement UserControl "
    "Visual Window";

/* Those that an element of their own type commonly has. */
static const char attached_properties[] =
    "Canvas.Bottom Canvas.Left Canvas.Right Canvas.Top Canvas.ZIndex DockPanel.Dock Grid.Column "
    "Grid.ColumnSpan Grid.IsSharedSizeScope Grid.Row Grid.RowSpan Panel.ZIndex ToolTip.Tip";

static bool is_listed(const char *words, lks_scan wanted)
{
    lks_scan list = lks_scan_string(words);
    for (lks_scan word; lks_scan_list_word(&list, &word);) {
        if (lks_scan_same(word, wanted))
            return true;
    }
    return false;
}

typedef struct property_name {
    const char *whole;
    lks_scan type; /* Without its prefix; empty if there is none. */
    const char *property;
} property_name;

static property_name split(const char *name)
{
    const char *local = lks_unprefixed(name);
    const char *dot = strrchr(local, '.');
    return (property_name){name, {local, dot != NULL ? dot : local}, dot != NULL ? dot + 1 : local};
}

static bool share_namespace(const lks_document *document, const lks_xml_node *owner, const char *a,
                            const char *b)
{
    if (lks_scan_same((lks_scan){a, lks_unprefixed(a)}, (lks_scan){b, lks_unprefixed(b)}))
        return true;
    const char *of_a = lks_document_namespace(document, owner->id, a);
    const char *of_b = lks_document_namespace(document, owner->id, b);
    return of_a != NULL && of_b != NULL && strcmp(of_a, of_b) == 0;
}

static bool is_own(const lks_document *document, const lks_xml_node *owner, property_name name)
{
    bool has_prefix = name.type.at != name.whole;
    if (!has_prefix && (lks_scan_done(&name.type) || is_listed(base_classes, name.type)))
        return true;
    return lks_scan_equals(name.type, lks_unprefixed(owner->markup->name)) &&
           share_namespace(document, owner, name.whole, owner->markup->name);
}

bool lks_is_same_property(const lks_document *document, const lks_xml_node *owner, const char *a,
                          const char *b)
{
    property_name first = split(a);
    property_name second = split(b);
    if (strcmp(first.property, second.property) != 0)
        return false;
    if (is_own(document, owner, first) && is_own(document, owner, second))
        return true;
    /* A prefixed name without a type is a directive, such as x:Name, or a declaration. */
    return !lks_scan_done(&first.type) && lks_scan_same(first.type, second.type) &&
           share_namespace(document, owner, a, b);
}

const lks_xml_attribute *lks_find_property_attribute(const lks_document *document,
                                                     const lks_xml_node *owner, const char *name)
{
    for (size_t i = 0; i < owner->markup->attribute_count; i++) {
        if (lks_is_same_property(document, owner, owner->markup->attributes[i].name, name))
            return &owner->markup->attributes[i];
    }
    return NULL;
}

const lks_xml_node *lks_find_property_element(const lks_document *document,
                                              const lks_xml_node *owner, const char *name)
{
    for (const lks_xml_node *child = owner->first_child; child != NULL; child = child->next) {
        if (lks_is_property_element(child) &&
            lks_is_same_property(document, owner, child->markup->name, name))
            return child;
    }
    return NULL;
}

const char *lks_own_property_suffix(const lks_xml_node *child)
{
    lks_scan name = lks_scan_string(child->markup->name);
    bool is_own_property =
        child->kind == LKS_NODE_ELEMENT && !is_listed(attached_properties, name) &&
        lks_scan_literal(&name, child->parent->markup->name) && lks_scan_peek(&name) == '.';
    return is_own_property ? name.at : NULL;
}
