/* Reading single JSON values into an action's fields, with errors that name the line and field. */
#ifndef LKS_SCRIPT_FIELDS_H
#define LKS_SCRIPT_FIELDS_H

#include "script/schema.h"
#include "script/script.h"
#include "support/json.h"

typedef struct lks_script_place {
    const char *path;
    size_t line;
    lks_buffer *problem;
} lks_script_place;

/* Always false. `field` may be NULL. */
bool lks_script_mistake(const lks_script_place *place, const char *field, const char *format, ...)
    LKS_PRINTF(3);

/* An array of exactly `count` finite numbers. */
bool lks_json_numbers(const cJSON *value, double *numbers, size_t count);

/* False unless it is [levels, pixels]. */
bool lks_read_tolerance(const cJSON *value, lks_tolerance *tolerance);

bool lks_field_read(const lks_script_place *place, const cJSON *value, lks_field_type type,
                    void *member);

#endif
