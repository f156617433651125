/* What the files of the `mutations` invariant share. */
#ifndef LKS_CHECK_PATCHES_MUTATIONS_H
#define LKS_CHECK_PATCHES_MUTATIONS_H

#include "check/check.h"
#include "check/patches/mirror.h"

typedef struct lks_mutation_state {
    lks_mirror *mirror;
    lks_mirror_remappings remappings; /* In this step. */
    char *diagnostic; /* The latest that a mutation reported; NULL if there is none. */
} lks_mutation_state;

static inline lks_mutation_state *lks_mutation_state_of(const lks_checker *checker)
{
    return lks_state_of(checker, &lks_mutations_check);
}

/* mutations.c: fail, with the patch as what was found. */
lks_verdict lks_patch_violation(lks_checker *checker, const char *cause, const char *message,
                                const lks_patch *patch);

/* patch_ids.c */
lks_check_function lks_check_patch_ids;

/* patch_minimality.c: before the mirror follows a cycle, and after. */
lks_verdict lks_check_removals(lks_checker *checker, lks_patch_cycle cycle);
lks_verdict lks_check_minimality(lks_checker *checker, lks_patch_cycle cycle);

/* renderer.c */
lks_verdict lks_check_renderer(lks_checker *checker, lks_patch_cycle cycle);

#endif
