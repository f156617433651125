/* Points, boxes and affine matrices, as plain values. */
#ifndef LKS_SVG_VALUES_GEOMETRY_H
#define LKS_SVG_VALUES_GEOMETRY_H

#include <math.h>

#include <lockstep/scene.h>

#define LKS_IDENTITY ((lks_matrix){1, 0, 0, 1, 0, 0})
#define LKS_EMPTY_BOX ((lks_box){INFINITY, INFINITY, -INFINITY, -INFINITY})

static inline double lks_clamp(double value, double low, double high)
{
    /* Written so that NaN comes out as `low`. */
    if (!(value > low))
        return low;
    return value < high ? value : high;
}

static inline double lks_radians(double degrees)
{
    return degrees * (M_PI / 180);
}

lks_matrix lks_matrix_translation(double x, double y);
lks_matrix lks_matrix_scaling(double x, double y);
lks_matrix lks_matrix_rotation(double degrees);
lks_matrix lks_matrix_of_view(lks_view view);

/* Maps the unit square onto `box`. */
lks_matrix lks_matrix_of_box(lks_box box);

/* Applies `inner` first. */
lks_matrix lks_matrix_multiply(lks_matrix outer, lks_matrix inner);

/* The same turn or stretch, but about `centre` and not the origin. */
lks_matrix lks_matrix_about(lks_matrix matrix, lks_point centre);

/* False if the matrix flattens the plane or is not finite. `inverse` may be NULL. */
bool lks_matrix_invert(lks_matrix matrix, lks_matrix *inverse);

/* The most that the matrix stretches any length. */
double lks_matrix_stretch(lks_matrix matrix);

lks_point lks_matrix_point(lks_matrix matrix, lks_point point);
lks_point lks_matrix_vector(lks_matrix matrix, lks_point vector);
lks_box lks_matrix_box(lks_matrix matrix, lks_box box);

lks_box lks_box_at(double x, double y, double width, double height);
static inline bool lks_box_is_empty(lks_box box)
{
    return !(box.left <= box.right && box.top <= box.bottom);
}
bool lks_box_has_area(lks_box box);
static inline bool lks_box_contains(lks_box box, lks_point point)
{
    return point.x >= box.left && point.x <= box.right && point.y >= box.top &&
           point.y <= box.bottom;
}
lks_box lks_box_include(lks_box box, lks_point point);
lks_box lks_box_union(lks_box a, lks_box b);
lks_box lks_box_intersection(lks_box a, lks_box b);
lks_box lks_box_inflate(lks_box box, double x, double y);

static inline double lks_box_width(lks_box box)
{
    return box.right - box.left;
}

static inline double lks_box_height(lks_box box)
{
    return box.bottom - box.top;
}

#endif
