/* The two forms of a property: Content="..." and <Button.Content>. XAML allows only one at a time.
 */
#ifndef LKS_FORMATS_XAML_PROPERTY_H
#define LKS_FORMATS_XAML_PROPERTY_H

#include "formats/xaml/dialect.h"

/* Whether two names, each an attribute's or a property element's, set one property of `owner`. */
bool lks_is_same_property(const lks_document *document, const lks_xml_node *owner, const char *a,
                          const char *b);

/* The first that sets the property that `name` does, or NULL. */
const lks_xml_attribute *lks_find_property_attribute(const lks_document *document,
                                                     const lks_xml_node *owner, const char *name);
const lks_xml_node *lks_find_property_element(const lks_document *document,
                                              const lks_xml_node *owner, const char *name);

/* For a child such as <Grid.Resources> in a Grid, which is named after its parent's type, the dot
 * and the property. NULL for any other, and for an attached property such as <Grid.Row>. */
const char *lks_own_property_suffix(const lks_xml_node *child);

#endif
