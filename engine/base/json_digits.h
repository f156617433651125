/* cJSON reads a number as a double, which forgets how it was written: 1.50, or the end of
 * 9007199254740993. A number has no use for its `valuestring`, so its digits can be kept there. */
#ifndef LKS_BASE_JSON_DIGITS_H
#define LKS_BASE_JSON_DIGITS_H

#include "base/json.h"

/* `text` is the UTF-8 that `value` was parsed from. Copies of `value` have the digits too. */
lks_status lks_json_keep_digits(cJSON *value, lks_scan text);

/* lks_json_parse, and then the above. */
lks_status lks_json_parse_with_digits(const lks_allocator *allocator, lks_scan file, cJSON **value,
                                      lks_error *error);

/* NULL unless it is a number whose digits were kept. */
const char *lks_json_digits(const cJSON *value);

#endif
