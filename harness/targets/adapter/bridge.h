/* An adapter in another process, which speaks the protocol in docs/adapters.md. */
#ifndef LKS_TARGETS_ADAPTER_BRIDGE_H
#define LKS_TARGETS_ADAPTER_BRIDGE_H

#include "target/target.h"

/* Sees each line that is sent or received. */
typedef void lks_bridge_tap(bool is_sent, lks_scan line);

/* Start the command and greet it. If it misbehaves at that, the target reports the same trouble for
 * every document. NULL, with `problem` set, only if there is no such command. */
const lks_target *lks_bridge_open(const char *command, const lks_script_settings *limits,
                                  lks_bridge_tap *tap, lks_buffer *problem);

/* False if it failed at `hello`. */
bool lks_bridge_is_greeted(void);

/* False if the adapter had to be killed. */
bool lks_bridge_close(void);

#endif
