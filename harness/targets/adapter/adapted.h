/* A target made from an adapter's table of functions. */
#ifndef LKS_TARGETS_ADAPTER_ADAPTED_H
#define LKS_TARGETS_ADAPTER_ADAPTED_H

#include <lockstep/harness.h>

#include "target/target.h"

/* The capabilities of a table that was filled in in C. False if they make no sense. */
bool lks_capabilities_of_adapter(const lks_adapter *adapter, lks_capabilities *capabilities,
                                 lks_buffer *problem);

/* The state of one such target, which is its context. Zero it, and set the hooks that are needed.
 */
typedef struct lks_adapted {
    lks_target target;
    const lks_adapter *adapter;
    lks_malfunction malfunction;

    /* For an adapter that has state of its own. Each may be NULL. */
    void *host;
    void *(*load)(void *host, const lks_load *load); /* In place of the table's. */
    void (*before_session)(void *host,
                           const lks_script_settings *settings); /* Of each live editor. */
} lks_adapted;

/* Only the functions that `capabilities` has are called. The adapter must outlive the target. */
lks_target *lks_adapt(lks_adapted *adapted, const lks_adapter *adapter,
                      lks_capabilities capabilities);

/* These two are for a target whose context is an lks_adapted. */
const lks_malfunction *lks_adapted_malfunction(const lks_target *target);
void lks_adapted_begin_session(const lks_target *target, const lks_script_settings *settings);

#endif
