/* I/O fault injection: intercepts the C library's calls that write a file. It is linked into the
 * engine's tests, and preloaded into the `lockstep` command by the harness's. Only files that are
 * created by a relative path count. */
#ifndef LKS_TESTS_IO_FAULTS_IO_FAULTS_H
#define LKS_TESTS_IO_FAULTS_IO_FAULTS_H

#include <stdatomic.h>
#include <stdbool.h>

typedef enum io_call {
    IO_OPEN,
    IO_WRITE,
    IO_FSYNC,
    IO_CLOSE,
    IO_RENAME,
    IO_FCHMOD,   /* Only made when a file is replaced. */
    IO_FTRUNCATE /* Only made when one is overwritten. It fails once. */
} io_call;

typedef enum io_fault_kind {
    IO_FAULT_NO_SPACE,    /* With ENOSPC. A write first takes half of its bytes. */
    IO_FAULT_INTERRUPTED, /* With EINTR, twice. */
    IO_FAULT_SHORT_WRITE  /* Each write takes a few bytes. */
} io_fault_kind;

typedef struct io_fault_plan {
    int file;   /* In the order of their creation, from 1; 0 for none. */
    bool lasts; /* Every later file too. */
    io_call call;
    io_fault_kind way;

    atomic_int file_count;
    atomic_int injected_count;
} io_fault_plan;

/* NULL injects nothing. When preloaded, it is mapped from the file that this variable names, so
 * that all of a command's processes count together. */
extern io_fault_plan *io_faults;
#define IO_FAULT_PLAN_VARIABLE "LOCKSTEP_TEST_IO_FAULTS"

#endif
