/* From drawings to pixels. */
#ifndef LKS_RENDER_PAINT_H
#define LKS_RENDER_PAINT_H

#include <cairo.h>

#include "render/grid.h"

/* A filter's result or a pattern's tile, for all of a picture. Being made once and apart from the
 * tiles, it is the same whichever of them are painted. */
typedef struct lks_offscreen {
    const void *maker; /* The group or the texture. */
    uint32_t *pixels;  /* NULL if none of it shows. */
    int width;
    int height;
    lks_matrix to_device;
} lks_offscreen;

typedef struct lks_filter_cache lks_filter_cache;

/* Paints one picture, a part at a time. Set the first five fields and zero the rest. */
typedef struct lks_painter {
    const lks_allocator *allocator;
    size_t most_offscreen_pixels;
    lks_matrix to_device; /* From the page. */
    lks_rectangle picture;
    lks_filter_cache *cache; /* May be NULL. */
    LKS_VECTOR(lks_offscreen) offscreens;
    size_t offscreen_pixel_count;
    lks_status status;
} lks_painter;

void lks_painter_free(lks_painter *painter);

/* Paint `part` of the picture over `pixels`, whose rows are as wide as the part. */
lks_status lks_painter_paint(lks_painter *painter, lks_drawing *const *drawings, size_t count,
                             lks_rectangle part, uint32_t *pixels);

/* Paint a whole picture of its own, with `outer`'s settings. */
lks_status lks_painter_paint_offscreen(const lks_painter *outer, lks_drawing *const *drawings,
                                       size_t count, lks_matrix to_device, int width, int height,
                                       uint32_t *pixels);

cairo_surface_t *lks_surface_over(const uint32_t *pixels, int width, int height);
cairo_operator_t lks_blend_operator(int blend_mode);

/* source.c: each makes Cairo's source. Cairo's matrix must be the identity. */
void lks_set_plain_source(cairo_t *cairo, const lks_paint *paint, lks_matrix user_to_device);
void lks_set_image_source(cairo_t *cairo, const lks_offscreen *image, lks_matrix to_device,
                          cairo_extend_t extend, cairo_filter_t filter);

/* offscreen.c */
lks_status lks_painter_make_filtered(const lks_painter *painter, const lks_drawing *group,
                                     lks_offscreen *result);
lks_status lks_painter_make_tile(const lks_painter *painter, const lks_texture *texture,
                                 lks_matrix user_to_device, lks_offscreen *result);

/* filter_graph.c: replace the picture's pixels, the source graphic, with the result. */
lks_status lks_run_filter(const lks_painter *painter, const lks_filter *filter,
                          lks_matrix to_buffer, lks_offscreen *picture);

#endif
