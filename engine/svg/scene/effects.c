/* Effects that apply to an element as a whole, in SVG's order: filters, clip path, mask, then
 * opacity and blending. Each filter wraps the drawing in a group of its own, and one more group
 * carries the rest. Clip paths and masks are compiled into ordinary drawings in the user space of
 * the element that uses them. */
#include "base/mark.h"
#include "svg/scene/compile.h"
#include "svg/scene/shared.h"
#include "svg/values/clip_shape.h"

/* The element that the effects are for. */
typedef struct subject {
    const lks_context *context;
    const lks_drawing *content; /* May be NULL. */
    lks_matrix page_to_user;
} subject;

static lks_box object_box(const subject *user)
{
    return user->content != NULL ? lks_drawing_box_in(user->content, user->page_to_user)
                                 : LKS_EMPTY_BOX;
}

static lks_matrix in_unit_box(lks_matrix matrix, const subject *user)
{
    return lks_matrix_multiply(matrix, lks_matrix_of_box(object_box(user)));
}

/* A group of the definition's children, even if there are none, under `effects`, which it takes. */
static lks_status draw_definition(const lks_compiler *inner, const lks_element *definition,
                                  const lks_context *context, const lks_effects *effects,
                                  lks_drawing **drawing)
{
    lks_status status = lks_compile_children(inner, definition, context, drawing);
    if (status == LKS_OK)
        return lks_compile_wrap(inner, context->matrix, effects, drawing);
    lks_effects_release(effects);
    return status;
}

static lks_status compile_clip_shape(const lks_compiler *compiler, const lks_clip_shape *outline,
                                     const subject *user, const lks_drawing **clip)
{
    const lks_allocator *allocator = compiler->scene->allocator;
    lks_path_builder builder = {.allocator = allocator};
    LKS_MARK(DRAW_CLIP_SHAPE);
    lks_outline_clip_shape(outline, user->context, object_box(user), &builder);
    lks_shape shape = {.path = lks_path_finish(&builder), .fill = LKS_OPAQUE_PAINT};
    if (shape.path == NULL)
        return LKS_ERROR_MEMORY;
    *clip = lks_drawing_of_shape(allocator, user->context->matrix, &shape);
    return *clip != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

/* The clip that the `clip-path` in `style` asks for. */
static lks_status compile_clip(const lks_compiler *compiler, const lks_context *style,
                               const subject *user, const lks_drawing **clip)
{
    const lks_value *value = lks_context_value(style, LKS_KEY_CLIP_PATH);
    if (value->form == LKS_FORM_DATA)
        return compile_clip_shape(compiler, value->data, user, clip);
    lks_element *element;
    LKS_TRY(lks_compile_follow_link(compiler, value->data, LKS_SVG_CLIP_PATH, &element));
    if (element == NULL || !lks_compile_may_copy(compiler))
        return LKS_OK;
    lks_visit visit;
    lks_compiler inner = lks_compile_visit(compiler, element, &visit);
    inner.is_clip = true;
    lks_context context = lks_context_of_definition(element, user->context);
    context.matrix = lks_matrix_multiply(context.matrix, lks_context_transform(&context));
    if (lks_element_keyword(element, LKS_KEY_CLIP_PATH_UNITS, LKS_UNITS_USER_SPACE) ==
        LKS_UNITS_BOUNDING_BOX)
        context.matrix = in_unit_box(context.matrix, user);

    lks_effects effects = LKS_NO_EFFECTS;
    lks_drawing *coverage;
    LKS_TRY(compile_clip(&inner, &context, user, &effects.clip));
    LKS_TRY(draw_definition(&inner, element, &context, &effects, &coverage));
    LKS_MARK(DRAW_CLIP_PATH);
    *clip = coverage;
    return LKS_OK;
}

/* Give `result` the mask that `style` asks for. */
static lks_status compile_mask(const lks_compiler *compiler, const lks_context *style,
                               const subject *user, lks_effects *result)
{
    static const double default_percents[] = {-10, -10, 120, 120};
    lks_element *element;
    LKS_TRY(lks_compile_follow_link(compiler, lks_context_value(style, LKS_KEY_MASK)->data,
                                    LKS_SVG_MASK, &element));
    if (element == NULL || !lks_compile_may_copy(compiler))
        return LKS_OK;
    lks_visit visit;
    lks_compiler inner = lks_compile_visit(compiler, element, &visit);
    lks_templates own = {{element}, 1};
    lks_box object = object_box(user);
    bool is_relative = lks_templates_use_unit_box(&own, LKS_KEY_MASK_UNITS, true);
    lks_box area =
        lks_templates_area(&own, user->context, is_relative ? &object : NULL, default_percents);
    lks_context context = lks_context_of_definition(element, user->context);
    if (lks_templates_use_unit_box(&own, LKS_KEY_MASK_CONTENT_UNITS, false))
        context.matrix = in_unit_box(context.matrix, user);

    lks_effects effects = LKS_NO_EFFECTS;
    lks_drawing *mask;
    LKS_TRY(compile_mask(&inner, &context, user, &effects));
    LKS_TRY(draw_definition(&inner, element, &context, &effects, &mask));
    area = lks_box_has_area(area) ? area : lks_box_at(0, 0, 0, 0);
    LKS_TRY(lks_compile_clip_to_box(compiler, user->context->matrix, area, &mask));
    LKS_MARK(DRAW_MASK);
    result->mask = mask;
    result->masks_by_alpha = lks_context_keyword(&context, LKS_KEY_MASK_TYPE) != 0;
    result->masks_in_linear_rgb =
        lks_keyword_is(LKS_KEY_COLOR_INTERPOLATION,
                       lks_context_value(&context, LKS_KEY_COLOR_INTERPOLATION), "linearRGB");
    return LKS_OK;
}

/* `*filter` stays NULL for a link that leads to no filter, which is passed over. */
static lks_status compile_filter(const lks_compiler *compiler, const lks_filter_function *function,
                                 const subject *user, const lks_filter **filter)
{
    if (function->kind != LKS_FUNCTION_URL) {
        if (user->content == NULL)
            return LKS_OK;
        LKS_MARK(FILTER_FUNCTION);
        return lks_compile_filter_function(compiler, function, user->context,
                                           lks_drawing_ink_in(user->content, user->page_to_user),
                                           filter);
    }
    lks_element *element;
    LKS_TRY(lks_compile_follow(compiler, function->address, &element));
    if (element == NULL || element->tag != LKS_SVG_FILTER)
        return LKS_OK;
    return lks_compile_filter_element(compiler, element, user->context, object_box(user), filter);
}

/* Each filter of a list works on the result of the one before. */
static lks_status apply_filters(const lks_compiler *compiler, subject *user, lks_drawing **drawing)
{
    const char *text = lks_context_value(user->context, LKS_KEY_FILTER)->data;
    lks_scan list = lks_scan_string(text != NULL ? text : "");
    lks_compiler inner = *compiler;
    for (lks_filter_function function;
         text != NULL && lks_scan_filter_function(&list, &function) && lks_compile_may_copy(&inner);
         inner.depth++) {
        lks_effects effects = LKS_NO_EFFECTS;
        LKS_TRY(compile_filter(&inner, &function, user, &effects.filter));
        if (effects.filter != NULL)
            LKS_TRY(lks_compile_wrap(compiler, user->context->matrix, &effects, drawing));
        user->content = *drawing;
    }
    return LKS_OK;
}

static lks_status gather_effects(const lks_compiler *compiler, const lks_context *context,
                                 lks_drawing **drawing, lks_effects *effects)
{
    subject user = {context, *drawing, LKS_IDENTITY};
    lks_matrix_invert(context->matrix, &user.page_to_user);
    if (!compiler->is_clip)
        LKS_TRY(apply_filters(compiler, &user, drawing));
    if (*drawing == NULL)
        return LKS_OK;
    LKS_TRY(compile_clip(compiler, context, &user, &effects->clip));
    if (compiler->is_clip)
        return LKS_OK;
    effects->opacity = lks_context_fraction(context, LKS_KEY_OPACITY);
    effects->blend_mode = lks_context_keyword(context, LKS_KEY_MIX_BLEND_MODE);
    effects->isolates = lks_context_keyword(context, LKS_KEY_ISOLATION) != 0;
    LKS_MARK_IF(effects->blend_mode != 0, DRAW_BLEND_MODE);
    return compile_mask(compiler, context, &user, effects);
}

lks_status lks_compile_effects(const lks_compiler *compiler, const lks_context *context,
                               lks_drawing **drawing)
{
    lks_effects effects = LKS_NO_EFFECTS;
    lks_status status = gather_effects(compiler, context, drawing, &effects);
    if (status != LKS_OK) {
        lks_effects_release(&effects);
        lks_release(*drawing);
        *drawing = NULL;
        return status;
    }
    if (!lks_effects_need_layer(&effects))
        return LKS_OK;
    return lks_compile_wrap(compiler, context->matrix, &effects, drawing);
}

lks_status lks_compile_clip_to_box(const lks_compiler *compiler, lks_matrix matrix, lks_box box,
                                   lks_drawing **drawing)
{
    const lks_allocator *allocator = compiler->scene->allocator;
    lks_shape shape = {.path = lks_path_of_box(allocator, box), .fill = LKS_OPAQUE_PAINT};
    lks_effects effects = LKS_NO_EFFECTS;
    effects.clip = shape.path != NULL ? lks_drawing_of_shape(allocator, matrix, &shape) : NULL;
    if (effects.clip != NULL)
        return lks_compile_wrap(compiler, matrix, &effects, drawing);
    lks_release(*drawing);
    *drawing = NULL;
    return LKS_ERROR_MEMORY;
}
