/* The invariants by number, as counters and reports know them. */
#ifndef LKS_CHECK_INVARIANT_H
#define LKS_CHECK_INVARIANT_H

#include "target/target.h"

typedef enum lks_invariant {
#define LKS_INVARIANT(id, name, check) LKS_INVARIANT_##id,
#define LKS_LANGUAGE_INVARIANT(id, name) LKS_INVARIANT_##id,
#include "check/invariants.def"
#undef LKS_INVARIANT
#undef LKS_LANGUAGE_INVARIANT
    LKS_INVARIANT_COUNT
} lks_invariant;

const char *lks_invariant_name(lks_invariant invariant);

/* False if the target lacks what its checks need, in every language. */
bool lks_invariant_applies(const lks_target *target, lks_invariant invariant);

#endif
