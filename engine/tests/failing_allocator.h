/* Allocation-failure injection. The state is global, since it also intercepts the engine's direct
 * calls to realloc. */
#ifndef LKS_TESTS_FAILING_ALLOCATOR_H
#define LKS_TESTS_FAILING_ALLOCATOR_H

#include <lockstep/base.h>

typedef struct failure_plan {
    size_t failing_allocation; /* From 1; 0 for none. */
    bool is_persistent;        /* Every later one fails too. */
} failure_plan;

typedef struct allocation_counts {
    size_t allocations;      /* Asked for, whether or not they failed. */
    size_t from_the_library; /* Those among them that went past the allocator, to realloc. */
} allocation_counts;

extern const lks_allocator failing_allocator;

/* For the tests' own buffers. It never fails, and is not counted. */
extern const lks_allocator reliable_allocator;

/* Allocations fail, and are counted, only between these two. */
void begin_injection(failure_plan plan);
allocation_counts end_injection(void);

/* Blocks of the failing allocator that have not been freed. */
long live_block_count(void);

#endif
