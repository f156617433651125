/* What an outside editor can show, and what it promises. docs/adapters.md explains each. */
#ifndef LKS_TARGET_CAPABILITIES_H
#define LKS_TARGET_CAPABILITIES_H

#include "script/script.h"

typedef enum lks_ability {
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
    LKS_ABILITY_COUNT
} lks_ability;

typedef struct lks_abilities {
    bool has[LKS_ABILITY_COUNT];
    lks_tolerance tolerance;
} lks_abilities;

const char *lks_ability_name(lks_ability ability);

/* Add the ability named `word`, which must be one from `first` to `last`. */
bool lks_add_ability(lks_abilities *abilities, lks_scan word, lks_ability first, lks_ability last,
                     lks_buffer *problem);

/* False if one lacks another that it depends on, or nothing could be done or checked. */
bool lks_check_abilities(const lks_abilities *abilities, lks_buffer *problem);

/* Bit k is set if an editor with these cannot take the lks_action_kind k. */
uint64_t lks_unusable_actions(const lks_abilities *abilities);

#endif
