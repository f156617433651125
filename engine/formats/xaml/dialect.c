#include "formats/xaml/dialect.h"

#include "base/span.h"

const lks_xml_node *lks_root_element(const lks_document *document)
{
    return lks_element_from(document->tree.top->first_child);
}

const char *lks_unprefixed(const char *qualified_name)
{
    const char *colon = strchr(qualified_name, ':');
    return colon != NULL ? colon + 1 : qualified_name;
}

bool lks_is_xaml(const lks_document *document)
{
    static const char *const signs[] = {"/xaml", "avaloniaui", "/maui", "clr-namespace:", "using:"};
    const lks_xml_node *root = lks_root_element(document);
    const char *name = root->markup->name;
    const char *uri = lks_document_namespace(document, root->id, name);
    if (uri == NULL)
        return lks_to_lower(*lks_unprefixed(name)) != *lks_unprefixed(name);
    for (size_t i = 0; i < LKS_COUNT(signs); i++) {
        if (strstr(uri, signs[i]) != NULL)
            return true;
    }
    uri = lks_document_namespace(document, root->id, "x:");
    return uri != NULL && strstr(uri, "/xaml") != NULL;
}

bool lks_is_content(const lks_xml_node *node)
{
    lks_scan text = lks_scan_trimmed(lks_scan_string(node->markup->value));
    return node->kind != LKS_NODE_TEXT || !lks_scan_done(&text);
}

const lks_xml_node *lks_content_from(const lks_xml_node *node)
{
    while (node != NULL && !lks_is_content(node))
        node = node->next;
    return node;
}

const lks_xml_node *lks_element_from(const lks_xml_node *node)
{
    while (node != NULL && node->kind != LKS_NODE_ELEMENT)
        node = node->next;
    return node;
}

bool lks_is_property_element(const lks_xml_node *node)
{
    return node->kind == LKS_NODE_ELEMENT && strchr(lks_unprefixed(node->markup->name), '.');
}

bool lks_is_setter(const lks_xml_node *node)
{
    return strcmp(lks_unprefixed(node->markup->name), "Setter") == 0;
}

bool lks_names_setters(const char *name)
{
    const char *dot = strrchr(name, '.');
    return strcmp(dot != NULL ? dot + 1 : name, "Setters") == 0;
}

static bool sets_property(const lks_xml_node *child, const char *name)
{
    if (!lks_is_property_element(child))
        return false;
    if (lks_names_setters(name))
        return lks_names_setters(child->markup->name);
    lks_scan rest = lks_scan_string(child->markup->name);
    return lks_scan_literal(&rest, child->parent->markup->name) && lks_scan_byte(&rest, '.') &&
           lks_scan_equals(rest, name);
}

const lks_xml_node *lks_find_member(const lks_xml_node *owner, const char *name)
{
    const lks_xml_node *property = NULL;
    for (const lks_xml_node *child = lks_element_from(owner->first_child); child != NULL;
         child = lks_element_from(child->next)) {
        if (strcmp(child->markup->name, name) == 0)
            return child;
        if (property == NULL && sets_property(child, name))
            property = child;
    }
    return property;
}

/* The prefix x is only a convention, so the namespace is checked too. */
static const lks_xml_attribute *find_directive(const lks_document *document,
                                               const lks_xml_node *element, const char *local_name)
{
    for (size_t i = 0; i < element->markup->attribute_count; i++) {
        const lks_xml_attribute *attribute = &element->markup->attributes[i];
        const char *local = lks_unprefixed(attribute->name);
        if (local == attribute->name || strcmp(local, local_name) != 0)
            continue;
        const char *uri = lks_document_namespace(document, element->id, attribute->name);
        if (strncmp(attribute->name, "x:", 2) == 0 || (uri != NULL && strstr(uri, "/xaml")))
            return attribute;
    }
    return NULL;
}

const lks_xml_attribute *lks_name_attribute(const lks_document *document,
                                            const lks_xml_node *element)
{
    return find_directive(document, element, "Name");
}

const lks_xml_attribute *lks_key_attribute(const lks_document *document,
                                           const lks_xml_node *element)
{
    const lks_xml_attribute *key = find_directive(document, element, "Key");
    return key != NULL ? key : lks_markup_find(element->markup, "Key");
}

lks_span lks_attribute_span(const lks_xml_node *element, const lks_xml_attribute *attribute)
{
    return lks_span_shift((lks_span){attribute->start, attribute->value_end + 1},
                          lks_piece_span(&element->opening).start_byte);
}
