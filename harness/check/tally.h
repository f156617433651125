/* Plain counters of what steps did, so that they can be added up and sent between processes. */
#ifndef LKS_CHECK_TALLY_H
#define LKS_CHECK_TALLY_H

#include "check/action_evidence.h"
#include "check/invariant.h"

typedef struct lks_tally {
    uint64_t steps;
    uint64_t refusals;
    uint64_t scopes[LKS_SCOPE_DOCUMENT + 1];
    uint64_t checked[LKS_INVARIANT_COUNT];
    uint64_t skipped[LKS_INVARIANT_COUNT];
    uint64_t inputs[LKS_INPUT_KIND_COUNT];
    uint64_t idle_inputs[LKS_INPUT_KIND_COUNT]; /* Those that had no effect. */

    /* A state is compared if its tree, render or model is checked against the reference. Two absent
     * trees are equal, but that compares nothing. */
    uint64_t compared; /* Steps, without the load. */
    uint64_t compared_loads;
    uint64_t malformed_loads;
    uint64_t failed_steps;
    uint64_t failed_comparisons; /* Those of `compared` that are among `failed_steps`. */
    uint64_t trees_asked;        /* This and the next count loads too. */
    uint64_t trees_shown;
    uint64_t changes;                            /* Steps that held and changed the source; */
    uint64_t edits;                              /* those of them that were text edits; */
    uint64_t valid_edits;                        /* and those of them that left it valid. */
    uint64_t chances[LKS_DECLARED_ACTION_COUNT]; /* See action_evidence.c. */
    uint64_t worked[LKS_DECLARED_ACTION_COUNT];

    lks_marks marks;
} lks_tally;

void lks_tally_add(lks_tally *total, const lks_tally *part);

/* False if every comparison with a reference was skipped, so that holding means nothing. */
bool lks_has_compared(const lks_tally *tally);

/* For one play of a script: a clause if no step was compared, or NULL. Without steps, the load is
 * what it is meant to compare. */
const char *lks_comparison_caveat(const lks_tally *tally);

#endif
