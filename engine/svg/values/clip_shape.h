/* circle() and ellipse(), which `clip-path` takes in place of a link. */
#ifndef LKS_SVG_VALUES_CLIP_SHAPE_H
#define LKS_SVG_VALUES_CLIP_SHAPE_H

#include "svg/scene/context.h"

typedef enum lks_reference_box {
    LKS_FILL_BOX,
    LKS_STROKE_BOX,
    LKS_VIEW_BOX
} lks_reference_box;

typedef struct lks_clip_shape {
    bool is_circle;
    size_t radius_count; /* With none, it reaches the closest sides. */
    lks_length radii[2];
    lks_length centre[2];
    lks_reference_box box;
} lks_clip_shape;

bool lks_scan_clip_shape(lks_scan *scan, lks_clip_shape *shape);

/* `object` is the bounding box of the element that is clipped. */
void lks_outline_clip_shape(const lks_clip_shape *shape, const lks_context *context, lks_box object,
                            lks_path_builder *builder);

#endif
