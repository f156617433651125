/* A filter with everything resolved. Distances are in the user space of the filtered element. */
#ifndef LKS_SVG_FILTERS_FILTER_H
#define LKS_SVG_FILTERS_FILTER_H

#include "svg/scene/drawing.h"
#include "svg/values/registry.h"

/* An input is one of these, or the index of an earlier primitive. */
enum {
    LKS_INPUT_SOURCE = -1,
    LKS_INPUT_SOURCE_ALPHA = -2,
    LKS_INPUT_NOTHING = -3,
    LKS_MOST_PRIMITIVES = 256
};

typedef struct lks_transfer {
    uint8_t tables[4][256]; /* Red, green, blue, alpha. */
} lks_transfer;

typedef struct lks_kernel {
    int width;
    int height;
    int target_x;
    int target_y;
    int edge_mode;
    int preserves_alpha;
    double bias;
    double weights[]; /* Already divided by the divisor. */
} lks_kernel;

typedef struct lks_vector3 {
    double x, y, z;
} lks_vector3;

typedef struct lks_lighting {
    int64_t source;       /* The light's lks_svg_tag. */
    lks_vector3 position; /* For a distant light, the direction to it. */
    lks_vector3 target;
    double focus;
    double cone_cosine;
    double surface_scale;
    double constant;
    double exponent;
} lks_lighting;

typedef struct lks_noise {
    lks_point frequency;
    int32_t octaves;
    int32_t seed;
    int32_t is_fractal;
    int32_t stitches;
} lks_noise;

/* A merge becomes a chain of feComposite, and a drop shadow the primitives that it abbreviates. */
typedef struct lks_primitive {
    /* Hashed as bytes, up to `data`. */
    lks_box region;
    lks_point amount; /* Deviation, offset, radius or displacement. */
    double opacity;
    lks_color color;
    int32_t tag;
    int32_t inputs[2];
    int32_t modes[2]; /* Operator, blend mode, or the two channel selectors. */
    int64_t is_linear_rgb;

    /* Shared: double[20] for a colour matrix, double[4] for arithmetic, or a struct from above. */
    const void *data;
    lks_drawing *image; /* Its "page" is the user space. */
} lks_primitive;

typedef LKS_VECTOR(lks_primitive) lks_primitives;

struct lks_filter {
    lks_box region;
    uint64_t hash;
    size_t primitive_count;
    lks_primitive primitives[];
};

/* Takes the primitives, even on failure, and leaves the vector empty. */
lks_filter *lks_filter_create(const lks_allocator *allocator, lks_box region,
                              lks_primitives *primitives);
void lks_primitives_free(const lks_allocator *allocator, lks_primitives *primitives);

#endif
