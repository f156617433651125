/* PCG32 (XSH RR, 64 bits of state), the source of all randomness.
 *
 * C leaves the order of a call's arguments and an initializer's members open, so never draw twice
 * in one expression: compilers would disagree about what a seed means. */
#ifndef LKS_GENERATE_PCG32_H
#define LKS_GENERATE_PCG32_H

#include "base/status.h"

typedef struct lks_random {
    uint64_t state;
    uint64_t increment;
} lks_random;

lks_random lks_random_make(uint64_t seed, uint64_t stream);
uint32_t lks_random_next(lks_random *random);

/* Uniform, from 0 to `bound` - 1. */
size_t lks_random_below(lks_random *random, size_t bound);

/* Both ends included. */
int lks_random_between(lks_random *random, int low, int high);
bool lks_random_percent(lks_random *random, unsigned percent);

#define LKS_PICK(random, array) ((array)[lks_random_below((random), LKS_COUNT(array))])

#endif
