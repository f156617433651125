/* Paths of lines and cubic curves. Quadratics and arcs are converted as they are added. */
#ifndef LKS_SVG_VALUES_PATH_H
#define LKS_SVG_VALUES_PATH_H

#include "base/memory.h"
#include "svg/values/geometry.h"
#include "svg/values/number.h"

typedef enum lks_verb {
    LKS_VERB_MOVE,
    LKS_VERB_LINE,
    LKS_VERB_CONTROL, /* Two of these come before each curve. */
    LKS_VERB_CURVE,
    LKS_VERB_CLOSE /* Its point is the start of the subpath. */
} lks_verb;

typedef struct lks_path_step {
    lks_point point;
    uint32_t verb; /* Both are wide enough to leave no padding, so that steps can be hashed. */
    uint32_t is_inside_arc; /* A joint between two curves of one arc, which gets no marker. */
} lks_path_step;

/* A shared block. */
typedef struct lks_path {
    lks_box bounds; /* Tight, without control points. */
    uint64_t hash;
    size_t step_count;
    lks_path_step steps[];
} lks_path;

/* Zero it and set the allocator. Running out of memory is remembered until the finish. */
typedef struct lks_path_builder {
    const lks_allocator *allocator;
    LKS_VECTOR(lks_path_step) steps;
    lks_point start;
    lks_point current;
    bool failed;
} lks_path_builder;

typedef struct lks_arc {
    lks_point radius;
    double rotation_degrees;
    bool is_large;
    bool sweeps_positive;
} lks_arc;

void lks_path_move(lks_path_builder *builder, lks_point to);
void lks_path_line(lks_path_builder *builder, lks_point to);
void lks_path_curve(lks_path_builder *builder, lks_point first, lks_point second, lks_point to);
void lks_path_quadratic(lks_path_builder *builder, lks_point control, lks_point to);
void lks_path_arc(lks_path_builder *builder, lks_arc arc, lks_point to);
void lks_path_close(lks_path_builder *builder);
void lks_path_rectangle(lks_path_builder *builder, lks_box box, lks_point corner_radius);
void lks_path_ellipse(lks_path_builder *builder, lks_point centre, lks_point radius);

void lks_path_append(lks_path_builder *builder, const lks_path *path, lks_matrix matrix);

/* Frees the builder. NULL when out of memory. */
lks_path *lks_path_finish(lks_path_builder *builder);

lks_path *lks_path_of_box(const lks_allocator *allocator, lks_box box);

/* Both return false at an error, having added what came before it, as SVG requires. */
bool lks_parse_path_data(lks_scan text, lks_path_builder *builder);
bool lks_parse_points(lks_scan text, lks_path_builder *builder);

/* With absolute commands only. */
void lks_write_path_data(lks_buffer *text, const lks_path *path);

#endif
