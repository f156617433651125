/* An adapter in another process, which speaks the protocol in docs/adapters.md. */
#ifndef LKS_TARGETS_ADAPTER_BRIDGE_H
#define LKS_TARGETS_ADAPTER_BRIDGE_H

#include "support/units.h"
#include "targets/registry.h"

/* lks_bridge_open(), in the registry, starts the command and greets it. If it misbehaves at that,
 * the target reports the same malfunction for every document. It returns NULL only if there is no
 * such command. Each target is independent of the others.
 *
 * These take any target, or NULL, and do nothing to one of another kind. */

/* False if it failed at `hello`. */
bool lks_bridge_is_greeted(const lks_target *target);

/* What its offsets are taken to count, for `doctor` to try others. NULL for another kind. */
lks_offset_unit *lks_bridge_unit(const lks_target *target);

/* End the adapter's input. False if it then had to be killed. It starts again when needed. */
bool lks_bridge_stop(const lks_target *target);

#endif
