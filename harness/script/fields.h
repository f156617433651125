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

/* False unless it is [levels, pixels]. */
bool lks_read_tolerance(const cJSON *value, lks_tolerance *tolerance);

/* A misspelt field that was ignored would silently change what a script tests. */
bool lks_require_known_fields(const lks_script_place *place, const cJSON *object,
                              const char *const *names, size_t name_count);

/* read_action.c: one line after the header. Free the action either way. */
bool lks_action_read(const lks_script_place *place, const cJSON *object, const lks_language *format,
                     lks_action *action);

bool lks_field_read(const lks_script_place *place, const cJSON *value, lks_field_type type,
                    void *member);

#endif
