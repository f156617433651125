/* The elements that gestures are aimed at. */
#include "languages/xaml/draws.h"

bool lks_xaml_is_anything(const lks_xaml_node *element)
{
    return element->has_spans;
}

bool lks_xaml_is_object(const lks_xaml_node *element)
{
    return !lks_xaml_is_property_element(element);
}

bool lks_xaml_is_leaf(const lks_xaml_node *element)
{
    return element->children.count == 0;
}

bool lks_xaml_is_small(const lks_xaml_node *element)
{
    enum {
        SMALL_BYTES = 300
    };
    return element->parent->kind == LKS_NODE_ELEMENT &&
           lks_span_length(element->spans.whole) < SMALL_BYTES;
}

bool lks_xaml_has_siblings(const lks_xaml_node *element)
{
    return lks_xaml_child_element(element->parent, 1) != NULL;
}

bool lks_xaml_has_binding(const lks_xaml_node *element)
{
    for (size_t i = 0; i < element->attributes.count; i++) {
        if (strstr(element->attributes.items[i].value, "Bind") != NULL)
            return true;
    }
    return false;
}

bool lks_xaml_has_property_element(const lks_xaml_node *element)
{
    const lks_xaml_node *child = lks_xaml_child_element(element, 0);
    return child != NULL && lks_xaml_is_property_element(child);
}

bool lks_xaml_has_no_elements(const lks_xaml_node *element)
{
    return lks_xaml_child_element(element, 0) == NULL;
}

bool lks_xaml_has_style(const lks_xaml_node *element)
{
    return lks_xaml_attribute_named(element, "Style") != NULL;
}

bool lks_xaml_is_style(const lks_xaml_node *element)
{
    return lks_xaml_is_named(element, "Style") || lks_xaml_is_named(element, "ControlTheme");
}

bool lks_xaml_is_resource(const lks_xaml_node *element)
{
    return lks_xaml_key(element) != NULL;
}

lks_xaml_node *lks_xaml_pick_element(lks_xaml_drawer *drawer, lks_xaml_suitability *suits)
{
    const lks_xaml_nodes *elements = &drawer->tree->elements;
    size_t start = lks_random_below(drawer->random, elements->count);
    if (drawer->near != NULL && lks_xaml_chance(drawer, 70))
        start = drawer->near->ordinal - (start % 3 == 0 && drawer->near->ordinal > 0 ? 1 : 0);
    for (size_t i = 0; i < elements->count; i++) {
        lks_xaml_node *element = elements->items[(start + i) % elements->count];
        if (element->has_spans && suits(element))
            return element;
    }
    return NULL;
}

/* A name outlasts the shrinking of the document, and an ordinal does not. */
cJSON *lks_xaml_refer_to(const lks_xaml_drawer *drawer, const lks_xaml_node *element)
{
    const lks_xaml_attribute *label = lks_xaml_directive(element, "Name");
    if (label == NULL)
        label = lks_xaml_key(element);
    cJSON *name = label != NULL ? cJSON_CreateString(label->value) : NULL;
    if (name != NULL && lks_xaml_find_element(drawer->tree, name) == element)
        return name;
    cJSON_Delete(name);
    return cJSON_CreateNumber((double)element->ordinal);
}
