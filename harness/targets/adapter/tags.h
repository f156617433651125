/* The tags that an adapter gives the actions of one step, through lks_harness_tag(). */
#ifndef LKS_TARGETS_ADAPTER_TAGS_H
#define LKS_TARGETS_ADAPTER_TAGS_H

#include "target/step.h"

void lks_tags_begin(void);

/* Those given since lks_tags_begin(), in the form that lks_outcome has. */
void lks_tags_end(char joined[LKS_TAGS_BYTES]);

#endif
