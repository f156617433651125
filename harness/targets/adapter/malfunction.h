/* An adapter that has misbehaved. The first trouble stands until the next live editor is loaded,
 * and meanwhile every question gets an empty answer. */
#ifndef LKS_TARGETS_ADAPTER_MALFUNCTION_H
#define LKS_TARGETS_ADAPTER_MALFUNCTION_H

#include "target/target.h"

void lks_malfunction_raise(const char *invariant, const char *cause, const char *format, ...)
    LKS_PRINTF(3);

/* NULL if there is none. */
const lks_malfunction *lks_malfunction_now(void);
void lks_malfunction_clear(void);

#endif
