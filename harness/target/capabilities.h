/* What an editor can do, show and be held to. Checks and actions each name the capabilities that
 * they need, so that nothing has to ask which editor it is dealing with. */
#ifndef LKS_TARGET_CAPABILITIES_H
#define LKS_TARGET_CAPABILITIES_H

#include "script/script.h"

typedef enum lks_capability {
    /* An adapter declares these by name; docs/adapters.md explains each. */
    LKS_CAN_EDIT,
    LKS_CAN_POINTER,
    LKS_CAN_VIEW,
    LKS_CAN_SELECT,
    LKS_CAN_UNDO, /* From here on, they are commands. */
    LKS_CAN_CANCEL,
    LKS_CAN_DELETE,
    LKS_CAN_COPY,
    LKS_CAN_CUT,
    LKS_CAN_PASTE,
    LKS_CAN_DUPLICATE,
    LKS_CAN_GROUP,
    LKS_CAN_UNGROUP,
    LKS_CAN_NUDGE,
    LKS_CAN_REORDER,

    LKS_SHOWS_SOURCE,
    LKS_SHOWS_TREE,
    LKS_SHOWS_DIAGNOSTICS,
    LKS_SHOWS_SELECTION,
    LKS_SHOWS_HIT,
    LKS_SHOWS_PIXELS,
    LKS_SHOWS_SPANS, /* This and the next are parts of the tree. */
    LKS_SHOWS_BOXES,

    LKS_PROMISES_FORMATTING,
    LKS_PROMISES_RECOVERY,
    LKS_PROMISES_XML,
    LKS_PROMISES_WELL_FORMEDNESS,
    LKS_PROMISES_DRAGS,
    LKS_NAMED_CAPABILITY_COUNT,

    /* It reports each change as deltas of its own, and refuses no edit within its limits. */
    LKS_PROMISES_DELTAS = LKS_NAMED_CAPABILITY_COUNT,
    /* Its tree keeps every byte of XML, and each diagnostic is a region whose last good text the
     * tree still shows. */
    LKS_PROMISES_DIRTY_REGIONS,
    /* It reports the scope and the mutations of each reparse, and nodes outside keep their ids. */
    LKS_PROMISES_SCOPES,
    /* Each action is one undo step, and it remembers `undo_steps` of them. */
    LKS_PROMISES_EXACT_UNDO,
    /* It has every canvas action, and each does exactly what docs/scripts.md says. */
    LKS_PROMISES_GESTURES,

    /* Each stands for the table of that name in lks_target. */
    LKS_HAS_PANE,
    LKS_HAS_ASSIST,
    LKS_HAS_FILES,
    LKS_HAS_FRAMES,
    LKS_HAS_PATCHES,
    LKS_HAS_SCENE,
    LKS_HAS_TOOL,

    /* The document's language gives this one. */
    LKS_LANGUAGE_IS_XML,
    LKS_CAPABILITY_COUNT
} lks_capability;

/* A set: bit k stands for the lks_capability k. */
typedef uint64_t lks_capabilities;

#define LKS_CAPABILITY_BIT(capability) (UINT64_C(1) << (unsigned)(capability))
#define LKS_BIT(name) LKS_CAPABILITY_BIT(LKS_##name)
#define LKS_NAMED_CAPABILITIES (LKS_BIT(NAMED_CAPABILITY_COUNT) - 1)

static inline bool lks_includes(lks_capabilities set, lks_capability capability)
{
    return (set & LKS_CAPABILITY_BIT(capability)) != 0;
}

/* As an adapter declares it; NULL for one that it cannot. */
const char *lks_capability_name(lks_capability capability);

/* Add the capability named `word`, which must be one from `first` to `last`. */
bool lks_add_capability(lks_capabilities *set, lks_scan word, lks_capability first,
                        lks_capability last, lks_buffer *problem);

/* False if one lacks another that it depends on, or nothing could be done or checked. */
bool lks_validate_capabilities(lks_capabilities set, lks_buffer *problem);

/* Bit k is set if an editor with these can take the lks_action_kind k. */
uint64_t lks_usable_actions(lks_capabilities set);

#endif
