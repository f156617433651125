#ifndef LKS_SUPPORT_JSON_H
#define LKS_SUPPORT_JSON_H

#include "base/json_digits.h"
#include "support/files.h"

/* One value from the start of `text`, or NULL; `*stop` is where it ended or went wrong. A \u
 * without four digits stands for itself: scripts and adapters that have one must go on working. */
cJSON *lks_json_parse_start(lks_scan text, const char **stop);

/* Append `value` and a line end, and delete it. Numbers that kept their digits get those. */
void lks_json_finish(cJSON *value, bool is_indented, lks_buffer *text);

/* As a decimal string: JSON numbers are doubles, which cannot hold 64 bits. */
void lks_json_add_uint64(cJSON *object, const char *name, uint64_t number);
void lks_json_add_strings(cJSON *object, const char *name, const lks_strings *strings);
void lks_json_add_count(cJSON *object, const char *name, uint64_t count);

/* An array, unless there is just one. They read back exactly. */
void lks_json_add_numbers(cJSON *object, const char *name, const double *numbers, size_t count);

/* An array of exactly `count` finite numbers. */
bool lks_json_numbers(const cJSON *value, double *numbers, size_t count);

/* An array of exactly so many counts. */
bool lks_json_counts(const cJSON *array, size_t *counts, size_t count);

#endif
