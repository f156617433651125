/* Memory for a fresh load, which is made, read and thrown away in every step. Handing out one block
 * after the other keeps its nodes together, and reuses the pages of the load before. */
#ifndef LKS_TARGETS_BUILTIN_ARENA_H
#define LKS_TARGETS_BUILTIN_ARENA_H

#include "support/xalloc.h"

/* A step reads a few megabytes from all over the heap, and with small pages a tenth of its time
 * goes on translating addresses. This asks for huge ones, once in each process. It may do nothing.
 */
void lks_prepare_heap(void);

/* For one thread. Under a sanitizer or a fuzzer it is NULL, the C library's, which they watch. */
const lks_allocator *lks_arena_open(void);

/* Frees every block that is left. */
void lks_arena_close(const lks_allocator *allocator);

#endif
