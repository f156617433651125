/* The text that a SetAttribute payload stands for. */
#ifndef LKS_XAML_VALUE_H
#define LKS_XAML_VALUE_H

#include "xaml/batch.h"

/* Whether the payload asks for the attribute to go. */
bool lks_is_unset(const cJSON *payload);

/* Append the decoded value. `present` is the attribute's, or NULL. */
lks_status lks_compose_value(const cJSON *payload, const char *present, bool is_xaml,
                             lks_buffer *value, lks_error *error);

#endif
