/* Numbered tasks, done in several processes and reported in their order. */
#ifndef LKS_RUN_POOL_H
#define LKS_RUN_POOL_H

#include "target/target.h"

typedef struct lks_pool {
    size_t task_count;
    size_t jobs; /* With one, or one task, everything happens in this process. */
    void *context;

    /* In a worker: nothing that it changes reaches the caller, but for `result`. */
    void (*work)(void *context, size_t task, lks_buffer *result);

    /* `result` is empty if the task's worker died. */
    void (*report)(void *context, size_t task, lks_scan result);

    /* May be NULL. Its process cannot be shared, so it is stopped before forking and as a worker
     * ends. */
    const lks_target *target;
} lks_pool;

void lks_pool_run(const lks_pool *pool);

#endif
