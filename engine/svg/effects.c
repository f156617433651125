/* What is done to an element as a whole: its filter, clip path and opacity. */
#include "base/status.h"
#include "svg/compile.h"
#include "svg/shared.h"

static lks_status follow_link(const lks_compiler *compiler, const lks_context *context, lks_key key,
                              lks_svg_tag wanted, lks_element **target)
{
    LKS_TRY(lks_compile_follow(compiler, lks_context_value(context, key)->data, target));
    if (*target != NULL && (*target)->tag != wanted)
        *target = NULL;
    return LKS_OK;
}

static lks_box object_box(const lks_drawing *content, const lks_context *context)
{
    lks_matrix page_to_user = LKS_IDENTITY;
    lks_matrix_invert(context->matrix, &page_to_user);
    return lks_drawing_box_in(content, page_to_user);
}

/* The clip that the `clip-path` in `style` asks for, around `content` as drawn in `user`. */
static lks_status compile_clip(const lks_compiler *compiler, const lks_context *style,
                               const lks_context *user, const lks_drawing *content,
                               const lks_drawing **clip)
{
    lks_element *element;
    LKS_TRY(follow_link(compiler, style, LKS_KEY_CLIP_PATH, LKS_SVG_CLIP_PATH, &element));
    if (element == NULL || *compiler->copies_left == 0)
        return LKS_OK;
    lks_visit visit = {element, compiler->visits};
    lks_compiler inner = *compiler;
    inner.visits = &visit;
    inner.is_clip = true;

    /* It inherits style from its own ancestors, but coordinates from what it clips. */
    lks_context above = lks_context_inside(element->parent);
    above.matrix = user->matrix;
    above.viewport = user->viewport;
    lks_context context = lks_context_enter(&above, element);
    if (lks_element_keyword(element, LKS_KEY_CLIP_PATH_UNITS, LKS_UNITS_USER_SPACE) ==
        LKS_UNITS_BOUNDING_BOX)
        context.matrix =
            lks_matrix_multiply(context.matrix, lks_matrix_of_box(object_box(content, user)));

    lks_effects effects = LKS_NO_EFFECTS;
    if (++inner.depth < LKS_DEEPEST_COPY)
        LKS_TRY(compile_clip(&inner, &context, user, content, &effects.clip));
    lks_drawing *coverage;
    lks_status status = lks_compile_children(&inner, element, &context, &coverage);
    if (status != LKS_OK) {
        lks_effects_release(&effects);
        return status;
    }
    LKS_TRY(lks_compile_wrap(compiler, context.matrix, &effects, &coverage));
    *clip = coverage;
    return LKS_OK;
}

/* Blurs in a row are one blur, whose variance is their sum. False if there is anything else. */
static bool read_blurs(const lks_element *element, lks_filter *filter, size_t *count)
{
    lks_context inherited = lks_context_inside(element);
    for (const lks_element *child = NULL; (child = lks_element_next_child(element, child));) {
        if (!child->is_primitive)
            continue;
        if (child->tag != LKS_SVG_FE_GAUSSIAN_BLUR)
            return false;
        const char *input = lks_element_data(child, LKS_KEY_IN);
        if (input != NULL && strncmp(input, "Source", strlen("Source")) == 0) {
            filter->deviation = (lks_point){0, 0};
            filter->blurs_alpha_only = strcmp(input, "SourceAlpha") == 0;
        }
        const lks_point *deviation = lks_element_data(child, LKS_KEY_STD_DEVIATION);
        if (deviation != NULL && deviation->x >= 0 && deviation->y >= 0)
            filter->deviation = (lks_point){hypot(filter->deviation.x, deviation->x),
                                            hypot(filter->deviation.y, deviation->y)};
        lks_context context = lks_context_enter(&inherited, child);
        filter->is_linear_rgb =
            lks_context_value(&context, LKS_KEY_COLOR_INTERPOLATION_FILTERS)->keyword ==
            LKS_SPACE_LINEAR_RGB;
        ++*count;
    }
    return true;
}

static lks_box filter_region(const lks_element *element, const lks_context *context, lks_box object)
{
    bool in_unit_box = lks_element_keyword(element, LKS_KEY_FILTER_UNITS, LKS_UNITS_BOUNDING_BOX) ==
                       LKS_UNITS_BOUNDING_BOX;
    static const struct {
        lks_key key;
        lks_axis axis;
        double default_percent;
    } sides[] = {{LKS_KEY_X, LKS_AXIS_X, -10},
                 {LKS_KEY_Y, LKS_AXIS_Y, -10},
                 {LKS_KEY_WIDTH, LKS_AXIS_X, 120},
                 {LKS_KEY_HEIGHT, LKS_AXIS_Y, 120}};
    double v[LKS_COUNT(sides)];
    for (size_t i = 0; i < LKS_COUNT(sides); i++)
        v[i] = lks_context_coordinate(context, lks_element_value(element, sides[i].key),
                                      sides[i].axis, sides[i].default_percent, in_unit_box);
    lks_box region = lks_box_at(v[0], v[1], v[2], v[3]);
    return in_unit_box ? lks_matrix_box(lks_matrix_of_box(object), region) : region;
}

static lks_status compile_filter(const lks_compiler *compiler, const lks_context *context,
                                 const lks_drawing *content, const lks_filter **result)
{
    lks_element *element;
    LKS_TRY(follow_link(compiler, context, LKS_KEY_FILTER, LKS_SVG_FILTER, &element));
    lks_filter filter = {.region = LKS_EMPTY_BOX};
    size_t blur_count = 0;
    /* Drawing it unfiltered is the nearest we can get to a filter that we do not know. */
    if (element == NULL || !read_blurs(element, &filter, &blur_count))
        return LKS_OK;

    lks_box object = object_box(content, context);
    lks_box region = filter_region(element, context, object);
    if (blur_count > 0 && lks_box_has_area(region))
        filter.region = region;
    if (lks_element_keyword(element, LKS_KEY_PRIMITIVE_UNITS, LKS_UNITS_USER_SPACE) ==
        LKS_UNITS_BOUNDING_BOX)
        filter.deviation = lks_matrix_vector(lks_matrix_of_box(object), filter.deviation);
    *result = lks_shared_copy(compiler->scene->allocator, &filter, sizeof filter);
    return *result != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

lks_status lks_compile_effects(const lks_compiler *compiler, const lks_context *context,
                               lks_drawing **drawing)
{
    lks_effects effects = LKS_NO_EFFECTS;
    lks_status status = compile_clip(compiler, context, context, *drawing, &effects.clip);
    if (status == LKS_OK && !compiler->is_clip) {
        effects.opacity = lks_context_fraction(context, LKS_KEY_OPACITY);
        status = compile_filter(compiler, context, *drawing, &effects.filter);
    }
    if (status != LKS_OK) {
        lks_effects_release(&effects);
        lks_release(*drawing);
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
    lks_path_builder builder = {.allocator = allocator};
    lks_path_rectangle(&builder, box, (lks_point){0, 0});
    lks_shape shape = {.path = lks_path_finish(&builder),
                       .fill = {.is_painted = true, .color.alpha = UINT8_MAX, .opacity = 1}};
    lks_effects effects = LKS_NO_EFFECTS;
    effects.clip = shape.path != NULL ? lks_drawing_of_shape(allocator, matrix, &shape) : NULL;
    if (effects.clip != NULL)
        return lks_compile_wrap(compiler, matrix, &effects, drawing);
    lks_release(*drawing);
    return LKS_ERROR_MEMORY;
}
