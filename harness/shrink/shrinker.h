/* What the shrinker's passes share. Each proposes scripts, and says whether one was taken. */
#ifndef LKS_SHRINK_SHRINKER_H
#define LKS_SHRINK_SHRINKER_H

#include "base/map.h"
#include "shrink/rebase.h"
#include "shrink/shrink.h"
#include "shrink/simplicity.h"
#include "shrink/trial.h"

typedef struct lks_shrinker {
    lks_shrinking *task;
    lks_script *best;
    lks_trace trace; /* Of `best`. */
    bool isolates_trials;
    bool has_begun; /* The script as it was given has failed as it should. */
    lks_map tried;  /* The hashes of all candidates so far. */
    uint64_t work_left;
} lks_shrinker;

/* Takes the candidate, which becomes the best if it is simpler and fails in the same way. */
bool lks_shrinker_try(lks_shrinker *shrinker, lks_script candidate);

/* rewrite.c */

/* A change to the best script. The offsets of its actions are carried across all of it. */
typedef struct lks_rewrite {
    LKS_VECTOR(lks_edit) document; /* In order, and not overlapping. */
    const bool *is_dropped;        /* By action; may be NULL. */
    char *const *texts;            /* By action: its new text, or NULL. May itself be NULL. */
} lks_rewrite;

lks_script lks_rewritten(const lks_shrinker *shrinker, const lks_rewrite *rewrite);

/* The passes. */
bool lks_shrink_history(lks_shrinker *shrinker);
bool lks_shrink_actions(lks_shrinker *shrinker);
bool lks_shrink_keys(lks_shrinker *shrinker);
bool lks_shrink_document(lks_shrinker *shrinker);
bool lks_shrink_parameters(lks_shrinker *shrinker);
bool lks_shrink_fields(lks_shrinker *shrinker);
bool lks_shrink_spelling(lks_shrinker *shrinker);

#endif
