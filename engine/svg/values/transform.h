#ifndef LKS_SVG_VALUES_TRANSFORM_H
#define LKS_SVG_VALUES_TRANSFORM_H

#include "svg/values/geometry.h"
#include "svg/values/number.h"

/* A whole transform list; an empty one is the identity. */
bool lks_parse_transform(lks_scan text, lks_matrix *matrix);

/* In the simplest form that says the same; nothing for the identity. */
void lks_write_transform(lks_buffer *text, lks_matrix matrix);

#endif
