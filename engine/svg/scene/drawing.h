/* A drawing is what an element looks like with everything resolved: no ids, units or inheritance.
 *
 * Drawings are shared blocks and never change. An edit makes new ones along the path from the root
 * and reuses the rest. So a frame needs only the root to have a snapshot, and what two roots do not
 * share is the damage between them. */
#ifndef LKS_SVG_SCENE_DRAWING_H
#define LKS_SVG_SCENE_DRAWING_H

#include "svg/values/color.h"
#include "svg/values/path.h"

typedef struct lks_drawing lks_drawing;
typedef struct lks_filter lks_filter;

/* Stops, gradients and pens are hashed as bytes: they hold no pointers and no padding. */

typedef struct lks_stop {
    double offset;
    double opacity;
    lks_color color;
    uint32_t unused;
} lks_stop;

typedef struct lks_gradient {
    lks_matrix to_user;
    lks_point start; /* The focus, if radial. */
    lks_point end;
    double start_radius;
    double end_radius; /* 0 if linear. */
    uint64_t spread;
    uint64_t stop_count;
    lks_stop stops[];
} lks_gradient;

typedef struct lks_bitmap {
    uint64_t hash;
    int width;
    int height;
    uint32_t pixels[]; /* Premultiplied 0xAARRGGBB. */
} lks_bitmap;

/* A repeated drawing, or a bitmap that is shown once. */
typedef struct lks_texture {
    lks_matrix
        to_user; /* From a space in which the tile, or the bitmap, runs from 0, 0 to `size`. */
    lks_point size;
    lks_drawing *tile; /* Its "page" is that space. */
    const lks_bitmap *bitmap;
    bool is_crisp;
} lks_texture;

/* A plain colour, unless it has one of the two shared blocks. */
typedef struct lks_paint {
    bool is_painted;
    lks_color color;
    double opacity;
    const lks_gradient *gradient;
    const lks_texture *texture;
} lks_paint;

#define LKS_OPAQUE_PAINT ((lks_paint){.is_painted = true, .color.alpha = UINT8_MAX, .opacity = 1})

typedef struct lks_pen {
    double width;
    double miter_limit;
    double dash_offset;
    int32_t cap;
    int32_t join;
} lks_pen;

typedef struct lks_shape {
    const lks_path *path;
    lks_paint fill;
    lks_paint stroke;
    lks_pen pen;
    const double *dashes; /* Shared; NULL for a solid line. */
    bool is_even_odd;
    bool is_crisp;
} lks_shape;

/* Applied in this order. */
typedef struct lks_effects {
    const lks_filter *filter;
    const lks_drawing *clip; /* Its coverage masks. */
    const lks_drawing *mask; /* Its luminance masks, or with `masks_by_alpha` its coverage. */
    double opacity;
    int blend_mode; /* Its place in the list of mix-blend-mode. */
    bool masks_by_alpha;
    bool masks_in_linear_rgb;
    bool isolates;
} lks_effects;

#define LKS_NO_EFFECTS ((lks_effects){.opacity = 1})

struct lks_drawing {
    lks_node_id leaf; /* What a hit here selects; 0 to ask the children. */
    /* Left out of bounding boxes, as markers are. Set it before the drawing is shared. */
    bool is_outside_bbox;
    lks_matrix matrix; /* From user space to the page. */
    lks_box geometry;  /* On the page. */
    lks_box ink;       /* On the page: nothing is painted outside it. */
    uint64_t hash;     /* Of all that decides its pixels. */
    lks_shape shape;   /* Its path is NULL in a group. */
    lks_effects effects;
    size_t child_count;
    lks_drawing *children[];
};

typedef LKS_VECTOR(lks_drawing *) lks_drawings;

void lks_shape_release(const lks_shape *shape);
void lks_effects_release(const lks_effects *effects);

/* These take the references that they are given, even when they return NULL for lack of memory. */
lks_texture *lks_texture_create(const lks_allocator *allocator, const lks_texture *texture);
lks_drawing *lks_drawing_of_shape(const lks_allocator *allocator, lks_matrix matrix,
                                  const lks_shape *shape);
lks_drawing *lks_drawing_of_group(const lks_allocator *allocator, lks_matrix matrix,
                                  const lks_effects *effects, lks_drawing *const *children,
                                  size_t child_count);

/* Whether the group must be painted to a layer and then composited. Filters are handled
 * separately. */
static inline bool lks_effects_need_layer(const lks_effects *effects)
{
    return effects->clip != NULL || effects->mask != NULL || effects->opacity < 1 ||
           effects->blend_mode != 0 || effects->isolates;
}

uint64_t lks_effects_hash(const lks_effects *effects);

/* The geometry's box in some other space: SVG's object bounding box. */
lks_box lks_drawing_box_in(const lks_drawing *drawing, lks_matrix page_to_space);

/* The same for the ink. */
lks_box lks_drawing_ink_in(const lks_drawing *drawing, lks_matrix page_to_space);

#endif
