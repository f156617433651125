/* A target made from an adapter's table of functions. A process has at most one. */
#ifndef LKS_TARGETS_ADAPTER_ADAPTED_H
#define LKS_TARGETS_ADAPTER_ADAPTED_H

#include <lockstep/harness.h>

#include "target/target.h"

/* The abilities of a table that was filled in in C. False if they make no sense. */
bool lks_abilities_of(const lks_adapter *adapter, lks_abilities *abilities, lks_buffer *problem);

/* Called before each live editor is loaded, with the settings of its script. May be NULL. */
typedef void lks_session_hook(const lks_script_settings *settings);

/* Only the functions that `abilities` has are called. The adapter must outlive the target. */
lks_target *lks_adapt(const lks_adapter *adapter, const lks_abilities *abilities,
                      lks_session_hook *before_session);

#endif
