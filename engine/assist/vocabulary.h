/* Registry lookups for names as they are written in the source. Prefixes are not resolved:
 * half-typed text has no namespaces to rely on. */
#ifndef LKS_ASSIST_VOCABULARY_H
#define LKS_ASSIST_VOCABULARY_H

#include "svg/values/registry.h"

/* Attributes that identify and style any element, and so have no key. Spaces come between. */
#define LKS_CORE_ATTRIBUTES "class id style"

lks_scan lks_local_name(lks_scan name);
lks_svg_tag lks_tag_named(lks_scan name);

/* LKS_KEY_COUNT if the element takes no such attribute. */
lks_key lks_attribute_named(lks_svg_tag tag, lks_scan name);
bool lks_attribute_is_known(lks_svg_tag tag, lks_scan name);

#endif
