/* An adapter that is a renderer. The target is then the built-in editor, whose patches it is fed.
 */
#ifndef LKS_TARGETS_ADAPTER_RENDERER_H
#define LKS_TARGETS_ADAPTER_RENDERER_H

#include "targets/adapter/adapted.h"

/* Takes the request. NULL if the adapter has malfunctioned. */
typedef cJSON *lks_request_function(void *host, cJSON *request);

typedef struct lks_adapted_renderer {
    lks_adapted adapted; /* First, so that the target's context is both. It has no table. */
    lks_request_function *ask;
    lks_editing_table editing;
    lks_patches_table patches;
} lks_adapted_renderer;

/* Set the host and the hooks of `renderer->adapted` first. */
lks_target *lks_adapt_renderer(lks_adapted_renderer *renderer, const char *name,
                               lks_request_function *ask);

#endif
