/* Coverage marks: named places in the engine that record that they were reached. A campaign reports
 * those that it never reached, which is where it has no chance of finding a bug. Like planted
 * faults, they exist only in the copy of the engine inside the `lockstep` command. */
#ifndef LKS_BASE_MARK_H
#define LKS_BASE_MARK_H

#include <stdatomic.h>
#include <stdbool.h>

typedef enum lks_mark {
#define LKS_DEFINE_MARK(symbol, name) LKS_MARK_##symbol,
#include "base/marks.def"
#undef LKS_DEFINE_MARK
    LKS_MARK_COUNT
} lks_mark;

#ifdef LKS_PLANT_FAULTS

extern const char *const lks_mark_names[LKS_MARK_COUNT];

/* For the whole process; atomic because the render thread reaches marks too. */
extern atomic_bool lks_marks_reached[LKS_MARK_COUNT];

#define LKS_MARK_IF(condition, symbol)                                                             \
    ((condition) ? atomic_store_explicit(&lks_marks_reached[LKS_MARK_##symbol], true,              \
                                         memory_order_relaxed)                                     \
                 : (void)0)

#else

#define LKS_MARK_IF(condition, symbol)                                                             \
    ((void)sizeof((condition) ? LKS_MARK_##symbol : LKS_MARK_COUNT))

#endif

#define LKS_MARK(symbol) LKS_MARK_IF(true, symbol)

#endif
