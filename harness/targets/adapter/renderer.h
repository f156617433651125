/* An adapter that is a renderer. The target is then the built-in editor, whose patches it is fed.
 */
#ifndef LKS_TARGETS_ADAPTER_RENDERER_H
#define LKS_TARGETS_ADAPTER_RENDERER_H

#include "targets/adapter/adapted.h"

/* Takes the request. NULL if the adapter is in trouble. */
typedef cJSON *lks_asker(cJSON *request);

lks_target *lks_adapt_renderer(const char *name, lks_asker *ask, lks_session_hook *before_session);

#endif
