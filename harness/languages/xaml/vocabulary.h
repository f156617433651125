/* XAML's meaning in the harness's own tree: members, keys, setters and prefixes. */
#ifndef LKS_LANGUAGES_XAML_VOCABULARY_H
#define LKS_LANGUAGES_XAML_VOCABULARY_H

#include "languages/xaml/tree.h"

#define LKS_XAML_LANGUAGE_URI "http://schemas.microsoft.com/winfx/2006/xaml"

const char *lks_xaml_local(const char *name);
bool lks_xaml_is_root(const lks_xaml_node *element);
bool lks_xaml_is_named(const lks_xaml_node *node, const char *local_name);
bool lks_xaml_is_property_element(const lks_xaml_node *node);
bool lks_xaml_names_setters(const char *name);

bool lks_xaml_is_same_property(const lks_xaml_node *owner, const char *a, const char *b);

/* False for XML that is something else. */
bool lks_xaml_is_xaml(const lks_xaml_tree *tree);

/* Each of these gives NULL if there is none. */

/* The child of that name, or the property element that sets the property of that name. */
lks_xaml_node *lks_xaml_member(const lks_xaml_node *owner, const char *name);

/* What sets the same property of `owner` as `name` does, however it is spelled. */
lks_xaml_attribute *lks_xaml_property_attribute(const lks_xaml_node *owner, const char *name);
lks_xaml_node *lks_xaml_property_element(const lks_xaml_node *owner, const char *name);

/* x:Name or x:Key, under whichever prefix. */
lks_xaml_attribute *lks_xaml_directive(const lks_xaml_node *element, const char *local_name);
lks_xaml_attribute *lks_xaml_key(const lks_xaml_node *element);

/* The element at `index` among the children that are elements. */
lks_xaml_node *lks_xaml_child_element(const lks_xaml_node *parent, size_t index);

/* The namespace of a name's prefix, or of its lack of one. */
const char *lks_xaml_namespace(const lks_xaml_node *element, const char *name);

/* How many elements come before it among its siblings. */
size_t lks_xaml_element_index(const lks_xaml_node *element);

bool lks_xaml_is_bound(const lks_xaml_node *element, const char *name);
bool lks_xaml_holds_only_text(const lks_xaml_node *element);

/* How the document should spell an attribute that is given without a prefix, but with a namespace.
 * The prefix of the result may be one that has yet to be declared. */
const char *lks_xaml_spell(lks_xaml_tree *tree, const lks_xaml_node *element, const char *name,
                           const char *uri);

#endif
