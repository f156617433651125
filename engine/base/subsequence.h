/* The fewest moves that put a list in order: all but a longest increasing subsequence. */
#ifndef LKS_BASE_SUBSEQUENCE_H
#define LKS_BASE_SUBSEQUENCE_H

#include <lockstep/base.h>

typedef struct lks_place {
    size_t rank;
    bool stays;
    size_t earlier; /* These two are working space. */
    size_t lowest_end;
} lks_place;

/* Set `stays` in as many places as have rising ranks, in O(n log n). */
void lks_keep_longest_increasing(lks_place *places, size_t count);

#endif
