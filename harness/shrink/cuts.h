/* What a language gives the shrinker: the parts of a source that might go. */
#ifndef LKS_SHRINK_CUTS_H
#define LKS_SHRINK_CUTS_H

#include "support/xalloc.h"

/* One thing to remove. The second span is for the other half of a pair, such as an end tag, and
 * otherwise empty. */
typedef struct lks_cut {
    lks_span spans[2];
} lks_cut;

typedef LKS_VECTOR(lks_cut) lks_cuts;

/* Adds one kind of cut, in the order of the source, which may be malformed. */
typedef void lks_cut_finder(lks_scan source, lks_cuts *found);

typedef struct lks_language_cuts {
    lks_cut_finder *const *finders; /* Coarsest first. */
    size_t count;
} lks_language_cuts;

static inline void lks_add_cut(lks_cuts *cuts, size_t start, size_t end)
{
    if (start < end)
        LKS_ADD(cuts, ((lks_cut){{{start, end}}}));
}

/* All of `outer` but `inner`. */
static inline void lks_add_unwrapping(lks_cuts *cuts, lks_span outer, lks_span inner)
{
    LKS_ADD(cuts,
            ((lks_cut){{{outer.start_byte, inner.start_byte}, {inner.end_byte, outer.end_byte}}}));
}

#endif
