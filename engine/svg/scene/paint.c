/* Fill and stroke, for shapes and glyphs alike. */
#include "base/mark.h"
#include "svg/scene/compile.h"
#include "svg/scene/shared.h"

static lks_status resolve_server(const lks_compiler *compiler, const lks_context *context,
                                 const char *address, lks_box bounds, lks_paint *paint,
                                 bool *needs_fallback)
{
    lks_element *server;
    LKS_TRY(lks_compile_follow(compiler, lks_scan_string(address), &server));
    lks_svg_tag tag = server != NULL ? server->tag : LKS_SVG_UNKNOWN;
    *needs_fallback = true;
    if (tag == LKS_SVG_LINEAR_GRADIENT || tag == LKS_SVG_RADIAL_GRADIENT)
        LKS_TRY(lks_compile_gradient(compiler, server, context, bounds, paint));
    else if (tag == LKS_SVG_PATTERN)
        LKS_TRY(lks_compile_pattern(compiler, server, context, bounds, paint));
    else
        return LKS_OK;
    LKS_MARK_IF(tag == LKS_SVG_LINEAR_GRADIENT, DRAW_LINEAR_GRADIENT);
    LKS_MARK_IF(tag == LKS_SVG_RADIAL_GRADIENT, DRAW_RADIAL_GRADIENT);
    LKS_MARK_IF(tag == LKS_SVG_PATTERN, DRAW_PATTERN);
    *needs_fallback = !paint->is_painted && (tag != LKS_SVG_PATTERN || !lks_box_has_area(bounds));
    return LKS_OK;
}

/* A gradient or pattern taken from the context element stays in that element's user space. The
 * paint's block was made just now and is not shared yet, so it can be changed. */
static void keep_in_place(const lks_context *owner, const lks_context *context, lks_paint *paint)
{
    lks_matrix page_to_user = LKS_IDENTITY;
    lks_matrix_invert(context->matrix, &page_to_user);
    lks_matrix between = lks_matrix_multiply(page_to_user, owner->matrix);
    lks_gradient *gradient = (lks_gradient *)paint->gradient;
    lks_texture *texture = (lks_texture *)paint->texture;
    if (gradient != NULL)
        gradient->to_user = lks_matrix_multiply(between, gradient->to_user);
    if (texture != NULL)
        texture->to_user = lks_matrix_multiply(between, texture->to_user);
}

static lks_status resolve_paint(const lks_compiler *compiler, const lks_context *context,
                                lks_key key, lks_key opacity_key, lks_box bounds, lks_paint *paint)
{
    paint->opacity = lks_context_fraction(context, opacity_key);
    const lks_context *owner = context;
    const lks_value *value = lks_context_value(owner, key);
    lks_context_element *context_element = NULL;
    while (value->form == LKS_FORM_KEYWORD && owner->context_element != NULL) {
        context_element = owner->context_element;
        owner = context_element->context;
        value = lks_context_value(owner, value->keyword == LKS_PAINT_CONTEXT_FILL ? LKS_KEY_FILL
                                                                                  : LKS_KEY_STROKE);
    }
    lks_form form = value->form;
    if (form == LKS_FORM_LINK) {
        bool needs_fallback;
        LKS_TRY(resolve_server(compiler, owner, value->data,
                               context_element != NULL ? context_element->bounds : bounds, paint,
                               &needs_fallback));
        if (context_element != NULL) {
            LKS_MARK(DRAW_CONTEXT_PAINT);
            context_element->was_measured = true;
            keep_in_place(owner, context, paint);
        }
        if (!needs_fallback)
            return LKS_OK;
        form = value->fallback;
    }
    paint->is_painted = form == LKS_FORM_COLOR || form == LKS_FORM_CURRENT_COLOR;
    paint->color = lks_context_color(owner, form, value->color);
    return LKS_OK;
}

static double length_property(const lks_context *context, lks_key key)
{
    return lks_context_resolve(context, lks_context_value(context, key)->length, LKS_AXIS_DIAGONAL);
}

/* Dashes of no length are only their caps, but Cairo gives one that falls on a corner a join. */
static void drop_joins_between_dots(lks_shape *shape, size_t dash_count)
{
    double drawn = 0;
    double gaps = 0;
    for (size_t i = 0; i + 1 < dash_count; i += 2) {
        drawn += shape->dashes[i];
        gaps += shape->dashes[i + 1];
    }
    if (dash_count % 2 != 0 || drawn > 0 || gaps == 0)
        return;
    if (shape->pen.cap == LKS_CAP_ROUND)
        shape->pen.join = LKS_JOIN_ROUND;
    shape->stroke.is_painted = shape->pen.cap != LKS_CAP_BUTT;
}

static lks_status resolve_stroke(const lks_compiler *compiler, const lks_context *context,
                                 lks_box bounds, lks_shape *shape)
{
    int join = lks_context_keyword(context, LKS_KEY_STROKE_LINEJOIN);
    double miter_limit = lks_context_value(context, LKS_KEY_STROKE_MITERLIMIT)->length.number;
    shape->pen = (lks_pen){.width = length_property(context, LKS_KEY_STROKE_WIDTH),
                           .miter_limit = fmax(miter_limit, 1),
                           .dash_offset = length_property(context, LKS_KEY_STROKE_DASHOFFSET),
                           .cap = lks_context_keyword(context, LKS_KEY_STROKE_LINECAP),
                           .join = join <= LKS_JOIN_BEVEL ? join : LKS_JOIN_MITER};
    if (shape->pen.width > 0)
        LKS_TRY(resolve_paint(compiler, context, LKS_KEY_STROKE, LKS_KEY_STROKE_OPACITY, bounds,
                              &shape->stroke));

    const lks_length *lengths = lks_context_value(context, LKS_KEY_STROKE_DASHARRAY)->data;
    size_t count = lks_shared_size(lengths) / sizeof *lengths;
    if (!shape->stroke.is_painted || count == 0)
        return LKS_OK;
    double *dashes = lks_shared_create(compiler->scene->allocator, count * sizeof *dashes, NULL);
    if (dashes == NULL)
        return LKS_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        dashes[i] = lks_context_resolve(context, lengths[i], LKS_AXIS_DIAGONAL);
    LKS_MARK(DRAW_DASHES);
    shape->dashes = dashes;
    drop_joins_between_dots(shape, count);
    return LKS_OK;
}

/* The path with its fill, its stroke, or both. */
static lks_status draw_shape(const lks_compiler *compiler, const lks_context *context,
                             const lks_path *path, lks_box bounds, bool fills, bool strokes,
                             lks_drawing **drawing)
{
    lks_key rule = compiler->is_clip ? LKS_KEY_CLIP_RULE : LKS_KEY_FILL_RULE;
    lks_shape shape = {.path = lks_retain(path),
                       .is_even_odd = lks_context_keyword(context, rule) == LKS_RULE_EVEN_ODD,
                       .is_crisp = lks_context_keyword(context, LKS_KEY_SHAPE_RENDERING) >=
                                   LKS_FIRST_CRISP_SHAPE_RENDERING};
    /* A hidden shape still counts towards bounding boxes. */
    bool is_visible = lks_context_keyword(context, LKS_KEY_VISIBILITY) == LKS_VISIBILITY_VISIBLE;
    lks_status status = LKS_OK;
    if (is_visible && fills && compiler->is_clip)
        shape.fill = LKS_OPAQUE_PAINT;
    else if (is_visible && fills)
        status = resolve_paint(compiler, context, LKS_KEY_FILL, LKS_KEY_FILL_OPACITY, bounds,
                               &shape.fill);
    if (status == LKS_OK && is_visible && strokes && !compiler->is_clip)
        status = resolve_stroke(compiler, context, bounds, &shape);
    if (status != LKS_OK) {
        lks_shape_release(&shape);
        return status;
    }
    *drawing = lks_drawing_of_shape(compiler->scene->allocator, context->matrix, &shape);
    return *drawing != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

lks_status lks_compile_painted(const lks_compiler *compiler, const lks_context *context,
                               const lks_path *path, lks_box bounds, lks_drawing *markers,
                               lks_drawing **drawing)
{
    static const uint8_t usual_order[] = {LKS_PART_FILL, LKS_PART_STROKE, LKS_PART_MARKERS};
    const uint8_t *order = lks_context_value(context, LKS_KEY_PAINT_ORDER)->data;
    lks_status status = LKS_OK;
    if (order == NULL && markers == NULL) {
        status = draw_shape(compiler, context, path, bounds, true, true, drawing);
    } else {
        lks_drawings list = {0};
        for (size_t i = 0; i < LKS_PART_COUNT && status == LKS_OK; i++) {
            lks_paint_part part = (order != NULL ? order : usual_order)[i];
            lks_drawing *layer = part == LKS_PART_MARKERS ? lks_retain(markers) : NULL;
            if (part != LKS_PART_MARKERS)
                status = draw_shape(compiler, context, path, bounds, part == LKS_PART_FILL,
                                    part == LKS_PART_STROKE, &layer);
            if (status == LKS_OK)
                status = lks_compile_add(compiler, &list, layer);
        }
        status = lks_compile_group(compiler, status, context->matrix, &list, drawing);
    }
    lks_release(path);
    lks_release(markers);
    return status;
}
