/* Allocation-failure injection. The state is global, since it also intercepts the engine's direct
 * calls to realloc. */
#ifndef LKS_TESTS_FAILING_ALLOCATOR_H
#define LKS_TESTS_FAILING_ALLOCATOR_H

#include <lockstep/base.h>

typedef struct shortage {
    size_t failing_allocation; /* From 1; 0 for none. */
    bool lasts;                /* Every later one fails too. */
} shortage;

typedef struct spending {
    size_t allocations;      /* Asked for, whether or not they failed. */
    size_t from_the_library; /* Those among them that went past the allocator, to realloc. */
} spending;

extern const lks_allocator budgeted_allocator;

/* For the tests' own buffers. It never fails, and is not counted. */
extern const lks_allocator unbudgeted_allocator;

/* Allocations fail, and are counted, only between these two. */
void open_budget(shortage plan);
spending close_budget(void);

/* Blocks of the failing allocator that have not been freed. */
long live_block_count(void);

#endif
