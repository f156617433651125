/* A shape's outline and pen, handed to Cairo. Painting and hit testing share this, so that what is
 * hit is what is drawn. */
#ifndef LKS_SVG_SCENE_TRACE_H
#define LKS_SVG_SCENE_TRACE_H

#include <cairo.h>

#include "svg/scene/drawing.h"

cairo_matrix_t lks_to_cairo(lks_matrix matrix);

/* Set the path and fill rule. Cairo's own matrix is left as the identity. */
void lks_trace_outline(cairo_t *cairo, const lks_shape *shape, lks_matrix to_device);

/* Set the pen, and Cairo's matrix to `to_device` without its translation. False, with nothing set,
 * for a stroke that Cairo cannot draw. */
bool lks_trace_pen(cairo_t *cairo, const lks_shape *shape, lks_matrix to_device);

#endif
