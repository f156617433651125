/* What the files of the `mutations` invariant share. */
#ifndef LKS_CHECK_PATCHES_MUTATIONS_H
#define LKS_CHECK_PATCHES_MUTATIONS_H

#include "check/check.h"
#include "check/patches/mirror.h"

typedef struct lks_mutation_account {
    lks_mirror *mirror;
    lks_mirror_recasts recasts; /* In this step. */
    char *diagnostic;           /* The latest that a mutation told of; NULL if there is none. */
} lks_mutation_account;

static inline lks_mutation_account *lks_mutation_account_of(const lks_checker *checker)
{
    return lks_state_of(checker, &lks_mutations_check);
}

/* mutations.c: fail, with the patch as what was found. */
lks_verdict lks_patch_violation(lks_checker *checker, const char *cause, const char *message,
                                const lks_patch *patch);

/* patch_ids.c */
lks_check_function lks_check_patch_ids;

/* patch_thrift.c: before the mirror follows a cycle, and after. */
lks_verdict lks_check_removals(lks_checker *checker, lks_patch_cycle cycle);
lks_verdict lks_check_thrift(lks_checker *checker, lks_patch_cycle cycle);

/* renderer.c */
lks_verdict lks_check_renderer(lks_checker *checker, lks_patch_cycle cycle);

#endif
