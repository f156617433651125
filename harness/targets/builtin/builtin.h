/* The built-in target: a two-way editor on the engine, driven by SDL events, with no display. */
#ifndef LKS_TARGETS_BUILTIN_BUILTIN_H
#define LKS_TARGETS_BUILTIN_BUILTIN_H

#include "languages/tool.h"

/* SDL has one event queue, so use it from one thread. */
extern const lks_target lks_builtin_target;

/* SVG's faults and then each format's; NULL past the last. `format` may be NULL. */
const lks_fault *lks_fault_at(size_t index, const lks_language **language);

/* NULL for an unknown name. */
const lks_fault *lks_find_fault(const char *name);

/* Each of a list with commas between, which may be empty. False at an unknown name. The visitor may
 * be NULL. */
bool lks_visit_faults(const char *names, void (*visitor)(const lks_fault *fault, void *context),
                      void *context);

#endif
