/* A set of numbers, such as the runs that are done, kept as ranges. */
#ifndef LKS_CAMPAIGN_RANGES_H
#define LKS_CAMPAIGN_RANGES_H

#include "support/xalloc.h"

typedef struct lks_range {
    uint64_t first;
    uint64_t end; /* Exclusive. */
} lks_range;

/* In order, and none touching the next. */
typedef LKS_VECTOR(lks_range) lks_ranges;

void lks_ranges_add(lks_ranges *ranges, uint64_t number);
void lks_ranges_add_all(lks_ranges *ranges, const lks_ranges *more);
bool lks_ranges_have(const lks_ranges *ranges, uint64_t number);

/* How many numbers they hold. */
uint64_t lks_ranges_size(const lks_ranges *ranges);

/* Counting from 0, the nth number that is in none of them. */
uint64_t lks_ranges_nth_absent(const lks_ranges *ranges, uint64_t n);

#endif
