/* The invariants as they apply to an outside editor, which keeps none of the built-in one's rules
 * unless it promises to. docs/adapters.md lists them. */
#ifndef LKS_CHECK_OUTSIDE_OUTSIDE_H
#define LKS_CHECK_OUTSIDE_OUTSIDE_H

#include "check/check.h"

static inline bool lks_target_has(const lks_checker *checker, lks_ability ability)
{
    return checker->target->outside->has[ability];
}

/* account.c */

/* Note what must be known from before an input is performed. */
void lks_outside_anticipate(lks_checker *checker, const lks_input *input);

/* Give `after` its source, Expat's verdict and a fresh load, and follow the pointer. */
void lks_outside_observe(lks_checker *checker);

/* Whether the live editor should now show what the fresh load does. */
bool lks_outside_is_comparable(const lks_checker *checker);

/* NULL for an invariant that cannot apply to an editor with these abilities. */
lks_check *lks_outside_check(const lks_abilities *abilities, lks_invariant invariant);

/* One file each. */
lks_check lks_check_outside_source, lks_check_outside_tree, lks_check_outside_anchors,
    lks_check_outside_formatting, lks_check_outside_gesture, lks_check_outside_selection,
    lks_check_outside_hit_test, lks_check_outside_render, lks_check_outside_history;

#endif
