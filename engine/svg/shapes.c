/* The basic shapes and paths, with their fill and stroke. */
#include "base/status.h"
#include "svg/compile.h"
#include "svg/shared.h"

static lks_point point_of(const lks_element *element, const lks_context *context, lks_key x,
                          lks_key y, double fallback)
{
    return (lks_point){lks_context_length(context, element, x, LKS_AXIS_X, fallback),
                       lks_context_length(context, element, y, LKS_AXIS_Y, fallback)};
}

/* A radius that is not given copies the other. */
static lks_point radii_of(const lks_element *element, const lks_context *context)
{
    lks_point radius = point_of(element, context, LKS_KEY_RX, LKS_KEY_RY, -1);
    return (lks_point){radius.x >= 0 ? radius.x : radius.y, radius.y >= 0 ? radius.y : radius.x};
}

static void outline_rect(const lks_element *element, const lks_context *context,
                         lks_path_builder *builder)
{
    lks_point corner = point_of(element, context, LKS_KEY_X, LKS_KEY_Y, 0);
    lks_point size = point_of(element, context, LKS_KEY_WIDTH, LKS_KEY_HEIGHT, 0);
    lks_point radius = radii_of(element, context);
    if (size.x > 0 && size.y > 0)
        lks_path_rectangle(builder, lks_box_at(corner.x, corner.y, size.x, size.y),
                           (lks_point){fmin(radius.x, size.x / 2), fmin(radius.y, size.y / 2)});
}

static void outline_round(const lks_element *element, const lks_context *context,
                          lks_path_builder *builder)
{
    lks_point radius = radii_of(element, context);
    if (element->tag == LKS_SVG_CIRCLE)
        radius.x = radius.y = lks_context_length(context, element, LKS_KEY_R, LKS_AXIS_DIAGONAL, 0);
    if (radius.x > 0 && radius.y > 0)
        lks_path_ellipse(builder, point_of(element, context, LKS_KEY_CX, LKS_KEY_CY, 0), radius);
}

static void outline_polygon(const lks_path *points, lks_path_builder *builder)
{
    if (points == NULL || points->step_count < 2)
        return;
    lks_path_move(builder, points->steps[0].point);
    for (size_t i = 1; i < points->step_count; i++)
        lks_path_line(builder, points->steps[i].point);
    lks_path_close(builder);
}

/* `*path` is NULL if the element has no geometry. */
static lks_status path_of(const lks_allocator *allocator, const lks_element *element,
                          const lks_context *context, const lks_path **path)
{
    lks_svg_tag tag = element->tag;
    *path = NULL;
    if (tag == LKS_SVG_PATH || tag == LKS_SVG_POLYLINE) {
        const lks_path *parsed =
            lks_element_data(element, tag == LKS_SVG_PATH ? LKS_KEY_D : LKS_KEY_POINTS);
        if (parsed != NULL && !lks_box_is_empty(parsed->bounds))
            *path = lks_retain(parsed);
        return LKS_OK;
    }

    lks_path_builder builder = {.allocator = allocator};
    if (tag == LKS_SVG_RECT) {
        outline_rect(element, context, &builder);
    } else if (tag == LKS_SVG_POLYGON) {
        outline_polygon(lks_element_data(element, LKS_KEY_POINTS), &builder);
    } else if (tag == LKS_SVG_LINE) {
        lks_path_move(&builder, point_of(element, context, LKS_KEY_X1, LKS_KEY_Y1, 0));
        lks_path_line(&builder, point_of(element, context, LKS_KEY_X2, LKS_KEY_Y2, 0));
    } else {
        outline_round(element, context, &builder);
    }
    if (builder.steps.count == 0 && !builder.failed)
        return LKS_OK;
    *path = lks_path_finish(&builder);
    return *path != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

static lks_status resolve_paint(const lks_compiler *compiler, const lks_context *context,
                                lks_key key, lks_key opacity_key, lks_box bounds, lks_paint *paint)
{
    const lks_value *value = lks_context_value(context, key);
    lks_form form = value->form;
    paint->opacity = lks_context_fraction(context, opacity_key);
    if (form == LKS_FORM_LINK) {
        lks_element *server;
        LKS_TRY(lks_compile_follow(compiler, value->data, &server));
        if (server != NULL &&
            (server->tag == LKS_SVG_LINEAR_GRADIENT || server->tag == LKS_SVG_RADIAL_GRADIENT)) {
            LKS_TRY(lks_compile_gradient(compiler, server, context, bounds, paint));
            if (paint->is_painted || lks_box_has_area(bounds))
                return LKS_OK;
        }
        form = value->fallback;
    }
    paint->is_painted = form == LKS_FORM_COLOR || form == LKS_FORM_CURRENT_COLOR;
    paint->color = lks_context_color(context, form, value->color);
    return LKS_OK;
}

static double length_property(const lks_context *context, lks_key key)
{
    return lks_context_resolve(context, lks_context_value(context, key)->length, LKS_AXIS_DIAGONAL);
}

static lks_status resolve_stroke(const lks_compiler *compiler, const lks_context *context,
                                 lks_shape *shape)
{
    int join = lks_context_value(context, LKS_KEY_STROKE_LINEJOIN)->keyword;
    double miter_limit = lks_context_value(context, LKS_KEY_STROKE_MITERLIMIT)->length.number;
    shape->pen = (lks_pen){.width = length_property(context, LKS_KEY_STROKE_WIDTH),
                           .miter_limit = fmax(miter_limit, 1),
                           .dash_offset = length_property(context, LKS_KEY_STROKE_DASHOFFSET),
                           .cap = lks_context_value(context, LKS_KEY_STROKE_LINECAP)->keyword,
                           .join = join <= LKS_JOIN_BEVEL ? join : LKS_JOIN_MITER};
    if (shape->pen.width > 0)
        LKS_TRY(resolve_paint(compiler, context, LKS_KEY_STROKE, LKS_KEY_STROKE_OPACITY,
                              shape->path->bounds, &shape->stroke));

    const lks_length *lengths = lks_context_value(context, LKS_KEY_STROKE_DASHARRAY)->data;
    size_t count = lks_shared_size(lengths) / sizeof *lengths;
    if (!shape->stroke.is_painted || count == 0)
        return LKS_OK;
    double *dashes = lks_shared_create(compiler->scene->allocator, count * sizeof *dashes, NULL);
    if (dashes == NULL)
        return LKS_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        dashes[i] = lks_context_resolve(context, lengths[i], LKS_AXIS_DIAGONAL);
    shape->dashes = dashes;
    return LKS_OK;
}

static lks_status resolve_style(const lks_compiler *compiler, const lks_context *context,
                                lks_shape *shape)
{
    lks_key rule = compiler->is_clip ? LKS_KEY_CLIP_RULE : LKS_KEY_FILL_RULE;
    shape->is_even_odd = lks_context_value(context, rule)->keyword == LKS_RULE_EVEN_ODD;
    /* A hidden shape still counts towards bounding boxes. */
    if (lks_context_value(context, LKS_KEY_VISIBILITY)->keyword != LKS_VISIBILITY_VISIBLE)
        return LKS_OK;
    if (compiler->is_clip) {
        shape->fill = (lks_paint){.is_painted = true, .color.alpha = UINT8_MAX, .opacity = 1};
        return LKS_OK;
    }
    LKS_TRY(resolve_paint(compiler, context, LKS_KEY_FILL, LKS_KEY_FILL_OPACITY,
                          shape->path->bounds, &shape->fill));
    return resolve_stroke(compiler, context, shape);
}

lks_status lks_compile_shape(const lks_compiler *compiler, const lks_element *element,
                             const lks_context *context, lks_drawing **drawing)
{
    const lks_allocator *allocator = compiler->scene->allocator;
    lks_shape shape = {0};
    *drawing = NULL;
    LKS_TRY(path_of(allocator, element, context, &shape.path));
    if (shape.path == NULL)
        return LKS_OK;
    lks_status status = resolve_style(compiler, context, &shape);
    if (status != LKS_OK) {
        lks_shape_release(&shape);
        return status;
    }
    *drawing = lks_drawing_of_shape(allocator, context->matrix, &shape);
    return *drawing != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}
