/* The images that filter primitives read and write. All those of one filter have the same size. */
#ifndef LKS_RENDER_RASTER_H
#define LKS_RENDER_RASTER_H

#include "render/grid.h"
#include "svg/filters/filter.h"

/* Premultiplied 0xAARRGGBB. */
typedef struct lks_raster {
    uint32_t *pixels;
    int width;
    int height;
    bool is_linear_rgb;
} lks_raster;

/* Red, green, blue and alpha, from 0 to 1. */
typedef struct lks_rgba {
    float channels[4];
} lks_rgba;

enum {
    LKS_ALPHA = 3
};

static inline size_t lks_raster_size(const lks_raster *raster)
{
    return (size_t)raster->width * (size_t)raster->height;
}

static inline uint32_t *lks_raster_at(const lks_raster *raster, int x, int y)
{
    return &raster->pixels[(size_t)y * (size_t)raster->width + (size_t)x];
}

static inline lks_rgba lks_rgba_of(uint32_t pixel)
{
    const float level = 1.0F / UINT8_MAX;
    return (lks_rgba){{(float)(pixel >> 16U & UINT8_MAX) * level,
                       (float)(pixel >> 8U & UINT8_MAX) * level, (float)(pixel & UINT8_MAX) * level,
                       (float)(pixel >> 24U) * level}};
}

/* Clamps alpha to 0..1, and the colours to alpha. */
uint32_t lks_pixel_of(lks_rgba premultiplied);

lks_rgba lks_straight_of(uint32_t pixel);
uint32_t lks_pixel_of_straight(lks_rgba straight);

/* An sRGB colour, in the raster's colour space. */
lks_rgba lks_raster_color(const lks_raster *raster, lks_color color);

void lks_raster_convert(lks_raster *raster, bool to_linear_rgb);
void lks_raster_keep_only(lks_raster *raster, lks_rectangle kept);

/* One primitive's work. `output` starts transparent, and only `area` of it need be written. */
typedef struct lks_filter_step {
    const lks_allocator *allocator;
    const lks_primitive *primitive;
    lks_matrix to_buffer; /* From user space. It only scales and shifts. */
    lks_rectangle area;
    lks_raster inputs[2];
    lks_rectangle input_area; /* The first input's subregion. */
    lks_raster output;
} lks_filter_step;

typedef lks_status lks_primitive_runner(lks_filter_step *step);

/* pixel_primitives.c: each pixel from the same pixel of the inputs. */
lks_primitive_runner lks_run_blend, lks_run_color_matrix, lks_run_composite, lks_run_flood,
    lks_run_transfer;

/* area_primitives.c: each pixel from others. */
lks_primitive_runner lks_run_blur, lks_run_convolve, lks_run_displacement, lks_run_morphology,
    lks_run_offset, lks_run_tile;

/* lighting.c, turbulence.c */
lks_primitive_runner lks_run_lighting, lks_run_turbulence;

#endif
