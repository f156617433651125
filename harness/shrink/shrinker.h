/* What the shrinker's passes share. Each proposes smaller scripts, and says whether one was taken.
 */
#ifndef LKS_SHRINK_SHRINKER_H
#define LKS_SHRINK_SHRINKER_H

#include "shrink/rebase.h"
#include "shrink/trial.h"

typedef struct lks_shrinker {
    const lks_target *target;
    lks_script *best;
    lks_trace trace; /* Of `best`. */
    bool isolates_trials;
    const lks_finding *failure; /* That every candidate must repeat. */
    bool has_begun;             /* The script as it was given has done so. */
    uint64_t work_left;
} lks_shrinker;

/* Takes the candidate, which becomes the best if it fails in the same way. */
bool lks_shrinker_try(lks_shrinker *shrinker, lks_script candidate);

/* Give `candidate`, which has none, the best script's actions except those in `dropped`, with their
 * offsets carried through `rebase`, which it takes. */
void lks_shrinker_add_actions(const lks_shrinker *shrinker, lks_rebase rebase, lks_span dropped,
                              lks_script *candidate);

bool lks_shrink_history(lks_shrinker *shrinker);
bool lks_shrink_actions(lks_shrinker *shrinker);
bool lks_shrink_parameters(lks_shrinker *shrinker);
bool lks_shrink_fields(lks_shrinker *shrinker);
bool lks_shrink_document(lks_shrinker *shrinker);

#endif
