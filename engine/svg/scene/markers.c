/* Places markers on a path's vertices. With orient="auto" a marker points along the bisector of the
 * incoming and outgoing tangents, each taken towards the nearest distinct point so that zero-length
 * segments do not matter. Each marker is compiled separately, with its reference point on the
 * vertex. */
#include "base/mark.h"
#include "svg/scene/compile.h"
#include "svg/scene/shared.h"

typedef struct vertex {
    lks_point point;
    lks_point incoming; /* Directions; zero where there is none. */
    lks_point outgoing;
} vertex;

static bool is_zero(lks_point vector)
{
    return vector.x == 0 && vector.y == 0;
}

static lks_point between(lks_point from, lks_point to)
{
    return (lks_point){to.x - from.x, to.y - from.y};
}

/* Towards the nearest point of the subpath, control points included, that is somewhere else. */
static lks_point direction_at(const lks_path *path, size_t index, bool forwards)
{
    const lks_path_step *here = &path->steps[index];
    const lks_path_step *end = path->steps + path->step_count;
    if (forwards) {
        for (const lks_path_step *step = here + 1; step < end && step->verb != LKS_VERB_MOVE;
             step++) {
            if (!is_zero(between(here->point, step->point)))
                return between(here->point, step->point);
        }
    } else {
        for (const lks_path_step *step = here; step->verb != LKS_VERB_MOVE && step > path->steps;) {
            if (!is_zero(between((--step)->point, here->point)))
                return between(step->point, here->point);
        }
    }
    return (lks_point){0, 0};
}

static vertex vertex_at(const lks_path *path, size_t index)
{
    vertex found = {path->steps[index].point, direction_at(path, index, false),
                    direction_at(path, index, true)};
    /* Where a subpath closes, it goes on as it began. */
    if (path->steps[index].verb == LKS_VERB_CLOSE && is_zero(found.outgoing)) {
        while (index > 0 && path->steps[index].verb != LKS_VERB_MOVE)
            index--;
        found.outgoing = direction_at(path, index, true);
    }
    return found;
}

static double bisect_degrees(vertex corner)
{
    lks_point in = is_zero(corner.incoming) ? corner.outgoing : corner.incoming;
    lks_point out = is_zero(corner.outgoing) ? in : corner.outgoing;
    double start = atan2(in.y, in.x);
    return (start + remainder(atan2(out.y, out.x) - start, 2 * M_PI) / 2) * 180 / M_PI;
}

static double orientation(const lks_element *marker, vertex corner, bool is_start)
{
    const lks_value *orient = lks_element_value(marker, LKS_KEY_ORIENT);
    if (orient == NULL || orient->form != LKS_FORM_KEYWORD)
        return orient != NULL ? orient->length.number : 0;
    bool reverses = is_start && orient->keyword == LKS_ORIENT_AUTO_START_REVERSE;
    return bisect_degrees(corner) + (reverses ? 180 : 0);
}

static lks_status draw_marker(const lks_compiler *compiler, const lks_element *marker,
                              lks_context_element *shape, lks_matrix at_vertex,
                              lks_drawing **drawing)
{
    enum {
        DEFAULT_SIZE = 3,
        SCALES_WITH_STROKE = 0
    };
    const lks_context *user = shape->context;
    lks_context context = lks_context_of_definition(marker, user);
    context.context_element = shape;
    if (lks_element_keyword(marker, LKS_KEY_MARKER_UNITS, SCALES_WITH_STROKE) ==
        SCALES_WITH_STROKE) {
        double width = lks_context_resolve(
            user, lks_context_value(user, LKS_KEY_STROKE_WIDTH)->length, LKS_AXIS_DIAGONAL);
        at_vertex = lks_matrix_multiply(at_vertex, lks_matrix_scaling(width, width));
    }
    lks_box area = lks_box_at(
        0, 0, lks_context_length(&context, marker, LKS_KEY_MARKER_WIDTH, LKS_AXIS_X, DEFAULT_SIZE),
        lks_context_length(&context, marker, LKS_KEY_MARKER_HEIGHT, LKS_AXIS_Y, DEFAULT_SIZE));
    lks_point tip = {lks_context_length(&context, marker, LKS_KEY_REF_X, LKS_AXIS_X, 0),
                     lks_context_length(&context, marker, LKS_KEY_REF_Y, LKS_AXIS_Y, 0)};

    /* The reference point is in the content's coordinates, and goes on the vertex. */
    context.matrix = LKS_IDENTITY;
    if (!lks_context_enter_viewport(&context, marker, area))
        return LKS_OK;
    tip = lks_matrix_point(context.matrix, tip);
    lks_matrix viewport = lks_matrix_multiply(user->matrix, at_vertex);
    viewport = lks_matrix_multiply(viewport, lks_matrix_translation(-tip.x, -tip.y));
    context.matrix = lks_matrix_multiply(viewport, context.matrix);
    context.viewport = user->viewport;

    LKS_MARK(DRAW_MARKER);
    lks_visit visit;
    lks_compiler inner = lks_compile_visit(compiler, marker, &visit);
    LKS_TRY(lks_compile_children(&inner, marker, &context, drawing));
    if (*drawing == NULL || lks_context_keyword(&context, LKS_KEY_OVERFLOW) >= LKS_OVERFLOW_VISIBLE)
        return LKS_OK;
    return lks_compile_clip_to_box(compiler, viewport, area, drawing);
}

static lks_status add_markers(const lks_compiler *compiler, const lks_context *context,
                              const lks_path *path, lks_key key, lks_drawings *list)
{
    lks_element *marker;
    LKS_TRY(lks_compile_follow_link(compiler, lks_context_value(context, key)->data, LKS_SVG_MARKER,
                                    &marker));
    if (marker == NULL)
        return LKS_OK;
    lks_context_element shape = {.context = context, .bounds = path->bounds};
    size_t last = path->step_count - 1;
    size_t first = key == LKS_KEY_MARKER_END ? last : (size_t)(key == LKS_KEY_MARKER_MID);
    size_t end = key == LKS_KEY_MARKER_MID ? last : first + 1;
    for (size_t i = first; i < end && lks_compile_may_copy(compiler); i++) {
        if (path->steps[i].verb == LKS_VERB_CONTROL || path->steps[i].is_inside_arc)
            continue;
        vertex corner = vertex_at(path, i);
        lks_matrix at_vertex = lks_matrix_multiply(
            lks_matrix_translation(corner.point.x, corner.point.y),
            lks_matrix_rotation(orientation(marker, corner, key == LKS_KEY_MARKER_START)));
        lks_drawing *drawing = NULL;
        LKS_TRY(draw_marker(compiler, marker, &shape, at_vertex, &drawing));
        LKS_TRY(lks_compile_add(compiler, list, drawing));
    }
    return LKS_OK;
}

lks_status lks_compile_markers(const lks_compiler *compiler, const lks_context *context,
                               const lks_path *path, lks_drawing **drawing)
{
    lks_drawings list = {0};
    lks_status status = LKS_OK;
    for (int key = LKS_KEY_MARKER_START; key <= LKS_KEY_MARKER_END && status == LKS_OK; key++)
        status = add_markers(compiler, context, path, (lks_key)key, &list);
    LKS_TRY(lks_compile_group(compiler, status, context->matrix, &list, drawing));
    if (*drawing != NULL)
        (*drawing)->is_outside_bbox = true;
    return LKS_OK;
}
