/* JSON, as cJSON holds it. Its memory is the C library's, whatever allocator the caller has. */
#ifndef LKS_BASE_JSON_H
#define LKS_BASE_JSON_H

#include <cjson/cJSON.h>

#include "base/buffer.h"
#include "base/scan.h"

/* Parse one value from a file's bytes: UTF-8, or what a byte order mark says. On failure `error`
 * has the line and column. The caller frees `value` with cJSON_Delete. */
lks_status lks_json_parse(const lks_allocator *allocator, lks_scan file, cJSON **value,
                          lks_error *error);

/* NULL if there is none, or `object` is not an object. */
const cJSON *lks_json_member(const cJSON *object, const char *name);

/* NULL unless the member is a string. */
const char *lks_json_string(const cJSON *object, const char *name);

/* A whole number from 0 that fits an int. */
bool lks_json_is_count(const cJSON *value);

/* Where the text has U+0000, at which cJSON would silently cut a string short; or NULL. */
const char *lks_json_find_nul(lks_scan text);

/* Where it has a \u without four digits; or NULL. cJSON reads that as U+0000, and so would make
 * "C:" of "C:\users". */
const char *lks_json_find_broken_escape(lks_scan text);

/* Append UTF-8 `text` as a JSON string, with its quotes. */
void lks_json_append_string(lks_buffer *json, lks_scan text);

#endif
