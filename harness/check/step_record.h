/* What the checker notes of each step besides its verdict. */
#ifndef LKS_CHECK_STEP_RECORD_H
#define LKS_CHECK_STEP_RECORD_H

#include "check/check.h"

/* digest.c */

void lks_extend_digest(lks_checker *checker);

/* Whether two pictures have the same bytes. The digest's hash of `actual` is then taken on the way,
 * while each part of it is still in the processor's cache. */
bool lks_hash_if_same(lks_checker *checker, const uint32_t *expected, const uint32_t *actual);

/* tally.c */

/* What the snapshots do not hold, but an action may be for. */
typedef struct lks_side_state {
    lks_grab grab;
    bool is_render_held;
} lks_side_state;

bool lks_had_effect(const lks_checker *checker, const lks_side_state *earlier);

bool lks_is_same_selection(const lks_node_ids *a, const lks_node_ids *b);

/* Count the load or the latest step, given the verdict on each invariant. */
void lks_count_state(lks_checker *checker, const lks_verdict *verdicts);

#endif
