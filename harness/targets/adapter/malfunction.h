/* An adapter that has misbehaved. The first malfunction is kept until the next live editor is
 * loaded, and meanwhile every question gets an empty answer. */
#ifndef LKS_TARGETS_ADAPTER_MALFUNCTION_H
#define LKS_TARGETS_ADAPTER_MALFUNCTION_H

#include "target/target.h"

void lks_malfunction_raise(lks_malfunction *malfunction, const char *invariant, const char *cause,
                           const char *format, ...) LKS_PRINTF(4);

static inline bool lks_malfunction_is_raised(const lks_malfunction *malfunction)
{
    return malfunction->invariant != NULL;
}

static inline void lks_malfunction_clear(lks_malfunction *malfunction)
{
    malfunction->invariant = NULL;
}

#endif
