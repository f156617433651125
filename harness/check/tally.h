/* Plain counters of what steps did, so that they can be added up and sent between processes. */
#ifndef LKS_CHECK_TALLY_H
#define LKS_CHECK_TALLY_H

#include "check/invariant.h"

typedef struct lks_tally {
    uint64_t steps;
    uint64_t refusals;
    uint64_t scopes[LKS_SCOPE_DOCUMENT + 1];
    uint64_t checked[LKS_INVARIANT_COUNT];
    uint64_t skipped[LKS_INVARIANT_COUNT];
    uint64_t inputs[LKS_INPUT_KIND_COUNT];
    uint64_t idle_inputs[LKS_INPUT_KIND_COUNT]; /* Those that had no effect. */
    lks_marks marks;
} lks_tally;

void lks_tally_add(lks_tally *total, const lks_tally *part);

/* False if every comparison with a reference was skipped, so that holding means nothing. */
bool lks_has_compared(const lks_tally *tally);

#endif
