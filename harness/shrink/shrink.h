#ifndef LKS_SHRINK_SHRINK_H
#define LKS_SHRINK_SHRINK_H

#include "run/finding.h"

/* Reduce the script's actions, their parameters and its document, for as long as it keeps failing
 * with the invariant and cause of `failure`. The work is bounded by a count, not a clock, so the
 * result is the same anywhere. False, leaving the script alone, if it does not fail so in the first
 * place. */
bool lks_shrink(const lks_target *target, lks_script *script, const lks_finding *failure);

/* How one play of the script goes, in isolation. */
lks_finding lks_try_once(const lks_target *target, const lks_script *script);

#endif
