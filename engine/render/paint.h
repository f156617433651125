/* From drawings to pixels. */
#ifndef LKS_RENDER_PAINT_H
#define LKS_RENDER_PAINT_H

#include <cairo.h>

#include "render/grid.h"

/* A filter's result, for all of a picture. Being made once and apart from the tiles, it is the same
 * whichever of them are painted. */
typedef struct lks_filtered {
    const lks_drawing *drawing;
    uint32_t *pixels; /* NULL if none of it shows. */
    int width;
    int height;
    lks_matrix to_device;
} lks_filtered;

/* Paints one picture, a part at a time. Set the first three fields and zero the rest. */
typedef struct lks_painter {
    const lks_allocator *allocator;
    lks_matrix to_device; /* From the page. */
    lks_rectangle picture;
    LKS_VECTOR(lks_filtered) filtered;
    size_t filtered_pixel_count;
    lks_status status;
} lks_painter;

void lks_painter_free(lks_painter *painter);

/* Paint `part` of the picture over `pixels`, whose rows are as wide as the part. */
lks_status lks_painter_paint(lks_painter *painter, lks_drawing *const *drawings, size_t count,
                             lks_rectangle part, uint32_t *pixels);

/* source.c: make the paint Cairo's source. Cairo's matrix must be the identity. */
void lks_set_source(cairo_t *cairo, const lks_paint *paint, lks_matrix user_to_device);

/* filter.c */
lks_status lks_painter_filter(const lks_painter *painter, const lks_drawing *group,
                              lks_filtered *result);

#endif
