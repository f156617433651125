/* XAML's view of an XML tree: content, property elements, names and keys. */
#ifndef LKS_FORMATS_XAML_DIALECT_H
#define LKS_FORMATS_XAML_DIALECT_H

#include "xml/document.h"

/* NULL if the source has never been well-formed. */
const lks_xml_node *lks_root_element(const lks_document *document);

/* Judged by the root element. Other XML has no markup extensions, so a brace means nothing. */
bool lks_is_xaml(const lks_document *document);

const char *lks_unprefixed(const char *qualified_name);

/* Anything but white space between tags. */
bool lks_is_content(const lks_xml_node *node);

/* The first content, or the first element, among `node` and the siblings after it. */
const lks_xml_node *lks_content_from(const lks_xml_node *node);
const lks_xml_node *lks_element_from(const lks_xml_node *node);

/* An element such as <Grid.RowDefinitions>. */
bool lks_is_property_element(const lks_xml_node *node);

/* The child of `owner` with that name, or else the property element that sets `name` on it. */
const lks_xml_node *lks_find_member(const lks_xml_node *owner, const char *name);

bool lks_is_setter(const lks_xml_node *node);

/* Whether a name is that of the optional wrapper around setters, as Style.Setters is. */
bool lks_names_setters(const char *name);

/* x:Name; and x:Key, or else Key. NULL if there is none. */
const lks_xml_attribute *lks_name_attribute(const lks_document *document,
                                            const lks_xml_node *element);
const lks_xml_attribute *lks_key_attribute(const lks_document *document,
                                           const lks_xml_node *element);

/* From the name through the closing quote, in the good text. */
lks_span lks_attribute_span(const lks_xml_node *element, const lks_xml_attribute *attribute);

#endif
