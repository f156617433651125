/* Which reparsed nodes are nodes that were there before, perhaps under another parent. */
#ifndef LKS_XML_REMAP_H
#define LKS_XML_REMAP_H

#include "xml/plan.h"

/* Give the new nodes of the accepted windows the ids of the old ones that they are recognized as.
 * Those with another parent, or out of their old order, are added to the plan's `moved`. */
lks_status lks_plan_remap(lks_plan *plan);

#endif
