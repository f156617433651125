/* Transforms paths to device space before Cairo sees them, and clamps coordinates, stroke widths
 * and dashes to what its fixed-point arithmetic can handle. */
#include "svg/scene/trace.h"

#include "svg/scene/shared.h"
#include "svg/values/registry.h"

/* Cairo's coordinates are 24.8 fixed point, and it multiplies them. Half-typed numbers go far past
 * that, so they are clamped to a range where its results are still correct. */
static const double farthest_pixel = 100000;
static const double widest_stroke_pixels = 20000;
static const double highest_miter_limit = 100;

/* More dashes than this, or finer ones, are drawn as a solid line. */
static const double most_dashes = 5000;
static const double finest_dash_pixels = 0.1;

cairo_matrix_t lks_to_cairo(lks_matrix matrix)
{
    return (cairo_matrix_t){matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f};
}

static lks_point on_device(lks_matrix to_device, lks_point point)
{
    point = lks_matrix_point(to_device, point);
    return (lks_point){lks_clamp(point.x, -farthest_pixel, farthest_pixel),
                       lks_clamp(point.y, -farthest_pixel, farthest_pixel)};
}

void lks_trace_outline(cairo_t *cairo, const lks_shape *shape, lks_matrix to_device)
{
    cairo_identity_matrix(cairo);
    cairo_new_path(cairo);
    cairo_set_antialias(cairo, shape->is_crisp ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
    cairo_set_fill_rule(cairo,
                        shape->is_even_odd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
    for (size_t i = 0; i < shape->path->step_count; i++) {
        const lks_path_step *step = &shape->path->steps[i];
        if (step->verb == LKS_VERB_CONTROL)
            continue;
        lks_point to = on_device(to_device, step->point);
        if (step->verb == LKS_VERB_MOVE) {
            cairo_move_to(cairo, to.x, to.y);
        } else if (step->verb == LKS_VERB_LINE) {
            cairo_line_to(cairo, to.x, to.y);
        } else if (step->verb == LKS_VERB_CURVE) {
            lks_point first = on_device(to_device, step[-2].point);
            lks_point second = on_device(to_device, step[-1].point);
            cairo_curve_to(cairo, first.x, first.y, second.x, second.y, to.x, to.y);
        } else {
            cairo_close_path(cairo);
        }
    }
}

/* At least the path's length. */
static double control_polygon_length(const lks_path *path)
{
    double length = 0;
    for (size_t i = 1; i < path->step_count; i++) {
        const lks_path_step *step = &path->steps[i];
        if (step->verb != LKS_VERB_MOVE)
            length += hypot(step->point.x - step[-1].point.x, step->point.y - step[-1].point.y);
    }
    return length;
}

static void set_dashes(cairo_t *cairo, const lks_shape *shape, double stretch)
{
    size_t count = lks_shared_size(shape->dashes) / sizeof *shape->dashes;
    double period = 0;
    for (size_t i = 0; i < count; i++)
        period += shape->dashes[i];
    if (count == 0 || !isfinite(period) || period * stretch < finest_dash_pixels ||
        control_polygon_length(shape->path) / period * (double)count > most_dashes) {
        cairo_set_dash(cairo, NULL, 0, 0);
        return;
    }
    /* Twice the period, since an odd number of dashes swaps on and off each time round. */
    double offset = fmod(shape->pen.dash_offset, 2 * period);
    cairo_set_dash(cairo, shape->dashes, (int)count, offset < 0 ? offset + 2 * period : offset);
}

bool lks_trace_pen(cairo_t *cairo, const lks_shape *shape, lks_matrix to_device)
{
    static const cairo_line_cap_t caps[] = {[LKS_CAP_BUTT] = CAIRO_LINE_CAP_BUTT,
                                            [LKS_CAP_ROUND] = CAIRO_LINE_CAP_ROUND,
                                            [LKS_CAP_SQUARE] = CAIRO_LINE_CAP_SQUARE};
    static const cairo_line_join_t joins[] = {[LKS_JOIN_MITER] = CAIRO_LINE_JOIN_MITER,
                                              [LKS_JOIN_ROUND] = CAIRO_LINE_JOIN_ROUND,
                                              [LKS_JOIN_BEVEL] = CAIRO_LINE_JOIN_BEVEL};
    to_device.e = 0;
    to_device.f = 0;
    if (!lks_matrix_invert(to_device, NULL))
        return false;
    double stretch = lks_matrix_stretch(to_device);
    cairo_matrix_t matrix = lks_to_cairo(to_device);
    cairo_set_matrix(cairo, &matrix);
    cairo_set_line_width(cairo, fmin(shape->pen.width, widest_stroke_pixels / stretch));
    cairo_set_line_cap(cairo, caps[shape->pen.cap]);
    cairo_set_line_join(cairo, joins[shape->pen.join]);
    cairo_set_miter_limit(cairo, fmin(shape->pen.miter_limit, highest_miter_limit));
    set_dashes(cairo, shape, stretch);
    return true;
}
