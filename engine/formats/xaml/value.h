/* The text that a SetAttribute payload stands for. */
#ifndef LKS_FORMATS_XAML_VALUE_H
#define LKS_FORMATS_XAML_VALUE_H

#include "formats/xaml/binding.h"

bool lks_says_what_to_write(const cJSON *payload);

/* Whether the payload asks for the attribute to go. */
bool lks_is_unset(const cJSON *payload);

/* Whether `namespace` is given for a prefix in the value, as in {local:Icon}, and not for the
 * attribute's name. */
bool lks_namespace_is_of_value(const cJSON *payload);

/* False unless the value is to be made from a model of a binding. */
bool lks_read_binding_model(const cJSON *payload, lks_binding_model *model);

/* Set the empty `value` to the decoded value. */
lks_status lks_compose_value(const cJSON *payload, bool is_xaml, lks_buffer *value,
                             lks_error *error);

#endif
