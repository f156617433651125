/* I/O fault injection: intercepts the C library's calls that write a file. It is linked into the
 * engine's tests, and preloaded into the `lockstep` command by the harness's. Only files that are
 * created by a relative path count. */
#ifndef LKS_TESTS_IO_FAULTS_IO_FAULTS_H
#define LKS_TESTS_IO_FAULTS_IO_FAULTS_H

#include <stdatomic.h>
#include <stdbool.h>

typedef enum spoiled_call {
    SPOIL_OPEN,
    SPOIL_WRITE,
    SPOIL_FSYNC,
    SPOIL_CLOSE,
    SPOIL_RENAME,
    SPOIL_FCHMOD,   /* Only made when a file is replaced. */
    SPOIL_FTRUNCATE /* Only made when one is overwritten. It fails once. */
} spoiled_call;

typedef enum spoiled_way {
    SPOIL_BY_FAILING,      /* With ENOSPC. A write first takes half of its bytes. */
    SPOIL_BY_INTERRUPTING, /* With EINTR, twice. */
    SPOIL_BY_TRICKLING     /* Each write takes a few bytes. */
} spoiled_way;

typedef struct spoiler_plan {
    int file;   /* In the order of their creation, from 1; 0 for none. */
    bool lasts; /* Every later file too. */
    spoiled_call call;
    spoiled_way way;

    atomic_int file_count;
    atomic_int spoiled_count;
} spoiler_plan;

/* NULL spoils nothing. When preloaded, it is mapped from the file that this variable names, so that
 * all of a command's processes count together. */
extern spoiler_plan *spoiler;
#define SPOILER_PLAN_VARIABLE "LOCKSTEP_TEST_SPOILER"

#endif
