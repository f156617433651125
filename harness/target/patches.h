/* The patch stream's part of the target interface. */
#ifndef LKS_TARGET_PATCHES_H
#define LKS_TARGET_PATCHES_H

#include <cjson/cJSON.h>

#include <lockstep/patches.h>

/* Of the load or the latest input. Borrowed until the next. */
typedef struct lks_patch_report {
    lks_patch_cycle cycle;
    lks_error refusal; /* Its message is empty unless the stream could not follow the mutations. */
} lks_patch_report;

struct lks_target;

/* Give the user's renderer a cycle, after emptying it if that is the first. Returns its answer to
 * `tree`, which the caller deletes; NULL if it has malfunctioned. */
typedef cJSON *lks_renderer(const struct lks_target *target, lks_patch_cycle cycle, bool is_first);

#endif
