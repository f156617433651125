/* The text that a SetAttribute payload stands for. */
#ifndef LKS_FORMATS_XAML_VALUE_H
#define LKS_FORMATS_XAML_VALUE_H

#include "formats/xaml/batch.h"

typedef struct lks_binding_field {
    const char *member; /* In the JSON. */
    const char *name;   /* In the markup extension. */
} lks_binding_field;

/* In the order in which they are written, after the path. */
extern const lks_binding_field lks_binding_fields[];
extern const size_t lks_binding_field_count;

bool lks_says_what_to_write(const cJSON *payload);

/* Whether the payload asks for the attribute to go. */
bool lks_is_unset(const cJSON *payload);

/* Append the decoded value. `present` is the attribute's, or NULL. */
lks_status lks_compose_value(const cJSON *payload, const char *present, bool is_xaml,
                             lks_buffer *value, lks_error *error);

#endif
