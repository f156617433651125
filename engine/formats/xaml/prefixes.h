/* From a name and a namespace to the attribute name that this document spells them with. */
#ifndef LKS_FORMATS_XAML_PREFIXES_H
#define LKS_FORMATS_XAML_PREFIXES_H

#include "formats/xaml/dialect.h"

typedef struct lks_wanted_name {
    const char *name;   /* With or without a prefix. */
    const char *uri;    /* Or NULL. */
    const char *prefix; /* For a namespace that has none yet, or NULL. */
} lks_wanted_name;

/* Set `name`. If its prefix is not bound at `element`, it is for the caller to declare. */
lks_status lks_spell_attribute(const lks_document *document, const lks_xml_node *element,
                               lks_wanted_name wanted, lks_buffer *name);

/* An XML name with at most one colon, which is inside it. */
bool lks_is_qualified_name(const char *name);

/* Also true for a name without a prefix, and for a declaration. */
bool lks_is_bound(const lks_document *document, const lks_xml_node *element, const char *name);

/* The first name in the subtree of `top` that is not bound, or NULL. */
const char *lks_find_unbound(const lks_document *document, const lks_xml_node *top);

#endif
