/* A target made from an adapter's table of functions. A process has at most one. */
#ifndef LKS_TARGETS_ADAPTER_ADAPTED_H
#define LKS_TARGETS_ADAPTER_ADAPTED_H

#include <lockstep/harness.h>

#include "target/target.h"

/* The capabilities of a table that was filled in in C. False if they make no sense. */
bool lks_capabilities_of_adapter(const lks_adapter *adapter, lks_capabilities *capabilities,
                                 lks_buffer *problem);

/* Called before each live editor is loaded, with the settings of its script. May be NULL. */
typedef void lks_session_hook(const lks_script_settings *settings);

/* Only the functions that `capabilities` has are called. The adapter must outlive the target. */
lks_target *lks_adapt(const lks_adapter *adapter, lks_capabilities capabilities,
                      lks_session_hook *before_session);

#endif
