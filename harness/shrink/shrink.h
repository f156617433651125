#ifndef LKS_SHRINK_SHRINK_H
#define LKS_SHRINK_SHRINK_H

#include "shrink/trial.h"

typedef struct lks_shrinking {
    const lks_target *target;
    const lks_finding *failure; /* Whose identity the script must keep. */

    /* An earlier build, on which the script must go on passing. May be NULL. */
    const lks_target *baseline;
    bool may_baseline_fail; /* In any other way, since it already does. */

    bool keeps_last_action; /* And the source that it meets: only what leads there may go. */
    bool may_start_invalid; /* That makes a poor example, but a shorter script. */

    /* Results, which it adds to. */
    lks_marks marks; /* Of every step that held in any trial. */
    uint64_t steps;  /* Of all trials. */
} lks_shrinking;

/* Make the script simpler for as long as it keeps failing in the same way. The work is bounded by a
 * count, not a clock, so the result is the same anywhere. False, leaving the script alone, if it
 * does not fail so in the first place. */
bool lks_shrink(lks_shrinking *task, lks_script *script);

#endif
