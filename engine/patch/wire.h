/* The names in the wire format. */
#ifndef LKS_PATCH_WIRE_H
#define LKS_PATCH_WIRE_H

#include <lockstep/patches.h>

/* The props of a node that is not an element. "0" is not an XML name, so it cannot clash with an
 * attribute. */
#define LKS_TEXT_PROP "0"
#define LKS_NAME_PROP "name"

#define LKS_ROOT_ID "root"

enum {
    LKS_PATCH_KIND_COUNT = LKS_PATCH_ATTACH + 1
};

const char *lks_patch_kind_name(lks_patch_kind kind);

/* The element type of a node that is not an element. It starts with "#", as no XML name does. */
const char *lks_patch_type_of(lks_node_kind kind);

/* Whether patches of this kind have a parent and a `before`. */
static inline bool lks_patch_places(lks_patch_kind kind)
{
    return kind == LKS_PATCH_INSERT || kind == LKS_PATCH_MOVE || kind == LKS_PATCH_ATTACH;
}

#endif
