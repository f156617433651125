#ifndef LKS_RUN_SHRINK_H
#define LKS_RUN_SHRINK_H

#include "target/target.h"

/* Reduce the script's actions, their parameters and its document, for as long as the same invariant
 * keeps failing for the same cause. The work is bounded by a count, not a clock, so the result is
 * the same anywhere. `is_fatal` says that the script is known to kill the editor, and saves finding
 * that out. False, leaving the script alone, if it does not fail in the first place. */
bool lks_shrink(const lks_target *target, lks_script *script, bool is_fatal);

#endif
