/* The fewest sets of marks that together reach all that any of them does. */
#ifndef LKS_CAMPAIGN_COVER_H
#define LKS_CAMPAIGN_COVER_H

#include "target/marks.h"

/* Marks in `given` need no set. Of equal choices, earlier sets are preferred. The problem is a hard
 * one, so the search is bounded by a count: false if that ran out, and there may be a smaller
 * choice. */
bool lks_choose_cover(const lks_marks *sets, size_t count, const lks_marks *given, bool *is_chosen);

#endif
