/* What tells one bug from another, as far as that shows in the failing step.
 *
 * Its *kind*, its tags and its circumstances are what shrinking must keep, so that it does not slip
 * from this bug to an easier one. Its *traits* are what may or may not matter, such as a carriage
 * return. Shrinking removes those where it can, so the ones that remain belong to the bug. */
#ifndef LKS_RUN_IDENTITY_H
#define LKS_RUN_IDENTITY_H

#include "check/checker.h"
#include "target/tree_difference.h"

enum {
    LKS_KIND_BYTES = 80,
    LKS_END_OF_SOURCE = 1 /* As the class of character beside an edit. */
};

typedef enum lks_trait {
    /* Of the failing edit. */
    LKS_TRAIT_INSERT,
    LKS_TRAIT_DELETE,
    LKS_TRAIT_LINE_BREAK,
    LKS_TRAIT_ESCAPE,
    LKS_TRAIT_DEEP,
    LKS_TRAIT_COMPOUND,
    LKS_TRAIT_AFTER_INVALID,
    LKS_TRAIT_INVALID,

    /* Of the source around it. */
    LKS_TRAIT_NON_ASCII,
    LKS_TRAIT_CARRIAGE_RETURN,
    LKS_TRAIT_LARGE,

    /* What the step did to the tree, if its view is wrong. */
    LKS_TRAIT_ATTRIBUTE_ADDED,
    LKS_TRAIT_ATTRIBUTE_REMOVED,
    LKS_TRAIT_VALUE_CHANGED,
    LKS_TRAIT_TEXT_CHANGED,
    LKS_TRAIT_NODES_CHANGED,

    /* The failing action unless it is an edit, and for an undo what it took back. */
    LKS_TRAIT_DRAG,
    LKS_TRAIT_SELECT,
    LKS_TRAIT_VIEW,
    LKS_TRAIT_UNDO,
    LKS_TRAIT_SAVE,
    LKS_TRAIT_STYLE,
    LKS_TRAIT_REMOVE,
    LKS_TRAIT_COPY,
    LKS_TRAIT_DRAW,
    LKS_TRAIT_REORDER,
    LKS_TRAIT_GROUP,
    LKS_TRAIT_UNGROUP,
    LKS_TRAIT_PATCH,
    LKS_TRAIT_COUNT
} lks_trait;

/* Bit k stands for the lks_trait k. */
typedef uint32_t lks_traits;

#define LKS_TRAIT_BIT(name) (UINT32_C(1) << (unsigned)LKS_TRAIT_##name)
#define LKS_CHANGE_TRAITS (LKS_TRAIT_BIT(DRAG) - LKS_TRAIT_BIT(ATTRIBUTE_ADDED))
#define LKS_ACTION_TRAITS (LKS_TRAIT_BIT(COUNT) - LKS_TRAIT_BIT(DRAG))

/* What a step did to the tree. */
typedef enum lks_effect {
    LKS_EFFECT_NONE,
    LKS_EFFECT_ATTRIBUTE,
    LKS_EFFECT_TEXT,
    LKS_EFFECT_STRUCTURE
} lks_effect;

/* All zero for a step that killed its process. */
typedef struct lks_identity {
    char kind[LKS_KIND_BYTES]; /* Finer than the cause, such as "stale-extra-node"; or empty. */
    char tags[LKS_TAGS_BYTES];
    lks_traits traits;
    lks_traits traits_of_edit; /* Those that the edited text has by itself. */

    /* The circumstances. */
    lks_effect effect;
    lks_difference_kind of_children_too; /* At a node whose name or attributes differ. */
    char left; /* The class of character on each side of an edit; 0 for any other action. */
    char right;
} lks_identity;

/* Of the checker's failure, while the step's input still lives. `latest_change` is the latest
 * action, but for undo and redo, that changed the source. */
lks_identity lks_identify_failure(const lks_checker *checker, lks_action_kind latest_change);

/* 0 for an edit, and for what only waits. */
lks_traits lks_traits_of_action(lks_action_kind kind);

/* As keys of known failures spell it, so it never changes. */
const char *lks_trait_name(lks_trait trait);

#endif
