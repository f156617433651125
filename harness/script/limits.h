/* The fields of lks_limits by name, for script headers and --limit. */
#ifndef LKS_SCRIPT_LIMITS_H
#define LKS_SCRIPT_LIMITS_H

#include <lockstep/document.h>

#include "base/buffer.h"
#include "base/scan.h"

/* NULL past the last. */
const char *lks_limit_name(size_t index);

/* NULL for an unknown name. */
size_t *lks_limit_named(lks_limits *limits, lks_scan name);

void lks_list_limit_names(lks_buffer *text);

#endif
