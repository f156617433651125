/* When a gesture must be refused, and when it may be. */
#ifndef LKS_CHECK_REFUSALS_H
#define LKS_CHECK_REFUSALS_H

#include "check/invariants.h"

/* Why the element at a node index of `moment` cannot be dragged, or NULL. */
const char *lks_obstacle_to_dragging(const lks_moment *moment, size_t node);

lks_verdict lks_check_drag_refusal(lks_checker *checker, const lks_indices *dragged);
lks_verdict lks_check_delete_refusal(lks_checker *checker);

#endif
