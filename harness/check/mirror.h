/* A tree that knows only what mutations tell it, and refuses any that make no sense. */
#ifndef LKS_CHECK_MIRROR_H
#define LKS_CHECK_MIRROR_H

#include "target/snapshot.h"

typedef struct lks_mirror lks_mirror;

lks_mirror *lks_mirror_create(const lks_snapshot *loaded);
void lks_mirror_destroy(lks_mirror *mirror);

/* NULL, or what is wrong with the mutation. */
const char *lks_mirror_apply(lks_mirror *mirror, const lks_mutation *mutation);

/* Ids included. It is much quicker than reading the mirror and comparing that. */
bool lks_mirror_equals(const lks_mirror *mirror, const lks_snapshot *tree);

void lks_mirror_read(const lks_mirror *mirror, lks_snapshot *tree);

/* The latest diagnostic that it was told of; NULL if that was cleared. */
const char *lks_mirror_diagnostic(const lks_mirror *mirror);

#endif
