/* The list of dirty regions, and the map that it defines between the source and the good text. */
#ifndef LKS_XML_REGIONS_H
#define LKS_XML_REGIONS_H

#include "xml/plan.h"

void lks_regions_free(const lks_allocator *allocator, lks_regions *regions);

/* Where a source offset is in the good text; for one inside a region, that region's start. */
size_t lks_regions_good_offset(const lks_regions *regions, size_t offset, bool *is_dirty);

/* List the plan's unaccepted windows as the next regions, with a mutation if the diagnostics have
 * changed. */
lks_status lks_plan_make_regions(lks_plan *plan);

#endif
