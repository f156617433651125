/* Builds paths from lines and cubic Béziers only. A quadratic is raised to a cubic exactly. An
 * elliptical arc is converted from endpoint to centre form in the space where the ellipse is a unit
 * circle, and approximated by one cubic for each quarter turn or less. Bounds are tight: they
 * include each curve's extrema, found as the roots of its derivative, and not its control
 * points. */
#include "svg/values/path.h"

#include "base/hash.h"
#include "svg/scene/shared.h"

static void add_step(lks_path_builder *builder, lks_verb verb, lks_point point)
{
    lks_path_step step = {point, verb, false};
    if (LKS_PUSH(builder->allocator, &builder->steps, step) != LKS_OK)
        builder->failed = true;
    builder->current = point;
}

void lks_path_move(lks_path_builder *builder, lks_point to)
{
    add_step(builder, LKS_VERB_MOVE, to);
    builder->start = to;
}

void lks_path_line(lks_path_builder *builder, lks_point to)
{
    add_step(builder, LKS_VERB_LINE, to);
}

void lks_path_curve(lks_path_builder *builder, lks_point first, lks_point second, lks_point to)
{
    add_step(builder, LKS_VERB_CONTROL, first);
    add_step(builder, LKS_VERB_CONTROL, second);
    add_step(builder, LKS_VERB_CURVE, to);
}

static lks_point two_thirds_towards(lks_point from, lks_point to)
{
    return (lks_point){(from.x + 2 * to.x) / 3, (from.y + 2 * to.y) / 3};
}

void lks_path_quadratic(lks_path_builder *builder, lks_point control, lks_point to)
{
    lks_path_curve(builder, two_thirds_towards(builder->current, control),
                   two_thirds_towards(to, control), to);
}

void lks_path_close(lks_path_builder *builder)
{
    add_step(builder, LKS_VERB_CLOSE, builder->start);
}

/* Follow the unit circle, as placed by `ellipse`, in curves of at most a quarter turn. */
static void add_circle_part(lks_path_builder *builder, lks_matrix ellipse, double angle,
                            double sweep, lks_point to)
{
    const double slack = 1e-6;
    int count = (int)lks_clamp(ceil(fabs(sweep) / M_PI_2 - slack), 1, 4);
    double part = sweep / count;
    double handle = 4.0 / 3 * tan(part / 4);
    for (int i = 0; i < count; i++) {
        lks_point a = {cos(angle + i * part), sin(angle + i * part)};
        lks_point b = {cos(angle + (i + 1) * part), sin(angle + (i + 1) * part)};
        lks_point first = {a.x - handle * a.y, a.y + handle * a.x};
        lks_point second = {b.x + handle * b.y, b.y - handle * b.x};
        lks_path_curve(builder, lks_matrix_point(ellipse, first), lks_matrix_point(ellipse, second),
                       i + 1 == count ? to : lks_matrix_point(ellipse, b));
        if (!builder->failed)
            builder->steps.items[builder->steps.count - 1].is_inside_arc =
                i + 1 < count && fabs(sweep) < 2 * M_PI;
    }
}

void lks_path_arc(lks_path_builder *builder, lks_arc arc, lks_point to)
{
    lks_point from = builder->current;
    if (from.x == to.x && from.y == to.y)
        return;

    /* Work where the ellipse is a unit circle and the chord's middle is the origin. */
    lks_matrix ellipse =
        lks_matrix_multiply(lks_matrix_rotation(arc.rotation_degrees),
                            lks_matrix_scaling(fabs(arc.radius.x), fabs(arc.radius.y)));
    lks_matrix to_circle;
    if (!lks_matrix_invert(ellipse, &to_circle)) {
        lks_path_line(builder, to);
        return;
    }
    lks_point half =
        lks_matrix_vector(to_circle, (lks_point){(to.x - from.x) / 2, (to.y - from.y) / 2});
    double half_chord = hypot(half.x, half.y);
    if (!isnormal(half_chord)) {
        lks_path_line(builder, to);
        return;
    }
    lks_point along = {half.x / half_chord, half.y / half_chord};
    if (half_chord > 1) {
        /* Radii too small to span the chord grow until they do. */
        ellipse = lks_matrix_multiply(ellipse, lks_matrix_scaling(half_chord, half_chord));
        half_chord = 1;
    }

    /* The centre is on the chord's perpendicular, on the side that the two flags pick. */
    double rise =
        sqrt(1 - half_chord * half_chord) * (arc.is_large == arc.sweeps_positive ? -1 : 1);
    lks_point centre = {-along.y * rise, along.x * rise};
    lks_point offset = lks_matrix_vector(ellipse, centre);
    ellipse.e = (from.x + to.x) / 2 + offset.x;
    ellipse.f = (from.y + to.y) / 2 + offset.y;

    double start = atan2(-along.y * half_chord - centre.y, -along.x * half_chord - centre.x);
    double sweep = arc.is_large ? 2 * M_PI - 2 * asin(half_chord) : 2 * asin(half_chord);
    add_circle_part(builder, ellipse, start, arc.sweeps_positive ? sweep : -sweep, to);
}

void lks_path_rectangle(lks_path_builder *builder, lks_box box, lks_point corner_radius)
{
    bool is_rounded = corner_radius.x > 0 && corner_radius.y > 0;
    double rx = is_rounded ? corner_radius.x : 0;
    double ry = is_rounded ? corner_radius.y : 0;
    /* Each side's end, then the end of the corner after it. */
    const lks_point outline[4][2] = {
        {{box.right - rx, box.top}, {box.right, box.top + ry}},
        {{box.right, box.bottom - ry}, {box.right - rx, box.bottom}},
        {{box.left + rx, box.bottom}, {box.left, box.bottom - ry}},
        {{box.left, box.top + ry}, {box.left + rx, box.top}},
    };
    lks_path_move(builder, outline[3][1]);
    for (size_t side = 0; side < (is_rounded ? 4U : 3U); side++) {
        lks_path_line(builder, outline[side][0]);
        if (is_rounded)
            lks_path_arc(builder, (lks_arc){{rx, ry}, 0, false, true}, outline[side][1]);
    }
    lks_path_close(builder);
}

void lks_path_ellipse(lks_path_builder *builder, lks_point centre, lks_point radius)
{
    lks_point start = {centre.x + radius.x, centre.y};
    lks_path_move(builder, start);
    add_circle_part(builder, (lks_matrix){radius.x, 0, 0, radius.y, centre.x, centre.y}, 0,
                    2 * M_PI, start);
    lks_path_close(builder);
}

void lks_path_append(lks_path_builder *builder, const lks_path *path, lks_matrix matrix)
{
    for (size_t i = 0; i < path->step_count; i++)
        add_step(builder, path->steps[i].verb, lks_matrix_point(matrix, path->steps[i].point));
}

/* Widen [low, high] to where one coordinate of a cubic turns back. */
static void include_turns(const double p[4], double *low, double *high)
{
    if (p[1] >= *low && p[1] <= *high && p[2] >= *low && p[2] <= *high)
        return;
    /* The derivative is 3 (a t^2 + b t + c). This form of its roots survives a = 0. */
    double a = p[3] - 3 * p[2] + 3 * p[1] - p[0];
    double b = 2 * (p[2] - 2 * p[1] + p[0]);
    double c = p[1] - p[0];
    double q = -(b + copysign(sqrt(fmax(b * b - 4 * a * c, 0)), b)) / 2;
    const double roots[] = {a != 0 ? q / a : 0, q != 0 ? c / q : 0};
    for (size_t i = 0; i < 2; i++) {
        double t = lks_clamp(roots[i], 0, 1);
        double u = 1 - t;
        double value = u * u * (u * p[0] + 3 * t * p[1]) + t * t * (3 * u * p[2] + t * p[3]);
        *low = fmin(*low, value);
        *high = fmax(*high, value);
    }
}

static lks_box bounds_of(const lks_path_step *steps, size_t count)
{
    lks_box box = LKS_EMPTY_BOX;
    for (size_t i = 0; i < count; i++) {
        const lks_path_step *step = &steps[i];
        bool is_idle_move =
            step->verb == LKS_VERB_MOVE && (i + 1 == count || step[1].verb == LKS_VERB_MOVE);
        if (step->verb == LKS_VERB_CONTROL || is_idle_move)
            continue;
        box = lks_box_include(box, step->point);
        if (step->verb == LKS_VERB_CURVE) {
            const double x[] = {step[-3].point.x, step[-2].point.x, step[-1].point.x,
                                step->point.x};
            const double y[] = {step[-3].point.y, step[-2].point.y, step[-1].point.y,
                                step->point.y};
            include_turns(x, &box.left, &box.right);
            include_turns(y, &box.top, &box.bottom);
        }
    }
    return box;
}

lks_path *lks_path_finish(lks_path_builder *builder)
{
    size_t step_bytes = builder->steps.count * sizeof(lks_path_step);
    lks_path *path = NULL;
    if (!builder->failed)
        path = lks_shared_create(builder->allocator, sizeof *path + step_bytes, NULL);
    if (path != NULL) {
        path->step_count = builder->steps.count;
        if (step_bytes > 0)
            memcpy(path->steps, builder->steps.items, step_bytes);
        path->bounds = bounds_of(path->steps, path->step_count);
        path->hash = lks_hash_bytes(0, path->steps, step_bytes);
    }
    lks_free(builder->allocator, builder->steps.items);
    *builder = (lks_path_builder){.allocator = builder->allocator};
    return path;
}

lks_path *lks_path_of_box(const lks_allocator *allocator, lks_box box)
{
    lks_path_builder builder = {.allocator = allocator};
    lks_path_rectangle(&builder, box, (lks_point){0, 0});
    return lks_path_finish(&builder);
}
