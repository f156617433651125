/* An adapter in another process, which speaks the protocol in docs/adapters.md. */
#ifndef LKS_TARGETS_ADAPTER_BRIDGE_H
#define LKS_TARGETS_ADAPTER_BRIDGE_H

#include "support/units.h"
#include "target/target.h"

/* Sees each line that is sent or received. */
typedef void lks_bridge_tap(bool is_sent, lks_scan line);

/* Start the command and greet it. If it misbehaves at that, the target reports the same malfunction
 * for every document. NULL, with `problem` set, only if there is no such command; `option`, such as
 * "--target", is for that message. Each target is independent of the others. */
const lks_target *lks_bridge_open(const char *option, const char *command,
                                  const lks_script_settings *limits, lks_bridge_tap *tap,
                                  lks_buffer *problem);

/* The rest take any target, or NULL, and do nothing to one of another kind. */

/* False if it failed at `hello`. */
bool lks_bridge_is_greeted(const lks_target *target);

/* What its offsets are taken to count, for `doctor` to try others. NULL for another kind. */
lks_offset_unit *lks_bridge_unit(const lks_target *target);

/* End the adapter's input. False if it then had to be killed. It starts again when needed. */
bool lks_bridge_stop(const lks_target *target);

/* Stop the adapter, and free the target. */
void lks_bridge_close(const lks_target *target);

#endif
