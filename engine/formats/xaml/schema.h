/* Validates the type of each member of an envelope, so that no later step has to. Members that are
 * not listed are ignored, as a later minor version may add some. */
#ifndef LKS_FORMATS_XAML_SCHEMA_H
#define LKS_FORMATS_XAML_SCHEMA_H

#include "formats/xaml/batch.h"

lks_status lks_check_envelope_shape(const cJSON *envelope, lks_error *error);
lks_status lks_check_request_shape(const cJSON *json, const lks_change_request *request,
                                   lks_error *error);

#endif
