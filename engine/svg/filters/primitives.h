/* Building a filter's list of primitives, from elements or from CSS functions. */
#ifndef LKS_SVG_FILTERS_PRIMITIVES_H
#define LKS_SVG_FILTERS_PRIMITIVES_H

#include "svg/scene/compile.h"

enum {
    LKS_COLOR_MATRIX_SIZE = 20
};

/* Takes the primitive's references, even on failure. */
lks_status lks_primitives_add(const lks_allocator *allocator, lks_primitives *list,
                              lks_primitive primitive);

/* `base` has the input, region, colour space, colour and opacity. */
lks_status lks_primitives_add_shadow(const lks_allocator *allocator, lks_primitives *list,
                                     lks_primitive base, lks_point offset, lks_point deviation);

/* `type` is an LKS_MATRIX_ keyword other than LKS_MATRIX_VALUES. */
void lks_color_matrix_of(int type, double amount, double matrix[LKS_COLOR_MATRIX_SIZE]);

/* primitive_attributes.c: fill in what is particular to the element's kind. `units` is from the
 * primitive's coordinates to user space. A primitive in error gives a transparent flood. */
lks_status lks_primitive_read(const lks_allocator *allocator, const lks_element *element,
                              const lks_context *context, lks_matrix units,
                              lks_primitive *primitive);

#endif
