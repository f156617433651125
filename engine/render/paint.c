#include "render/paint.h"

#include "svg/trace.h"

enum {
    MOST_CACHED_FILTER_PIXELS = 16 << 20
};

/* One part of the picture, being painted. */
typedef struct surface {
    lks_painter *painter;
    cairo_t *cairo;
    lks_rectangle part;
    lks_matrix device_to_surface;
} surface;

static void paint_drawing(const surface *target, const lks_drawing *drawing);

static void forget_filtered(lks_painter *painter)
{
    while (painter->filtered.count > 0)
        lks_free(painter->allocator, painter->filtered.items[--painter->filtered.count].pixels);
    painter->filtered_pixel_count = 0;
}

void lks_painter_free(lks_painter *painter)
{
    forget_filtered(painter);
    lks_free(painter->allocator, painter->filtered.items);
}

static void paint_shape(const surface *target, const lks_drawing *drawing)
{
    cairo_t *cairo = target->cairo;
    const lks_shape *shape = &drawing->shape;
    lks_matrix to_device = lks_matrix_multiply(target->painter->to_device, drawing->matrix);
    to_device = lks_matrix_multiply(target->device_to_surface, to_device);
    lks_trace_outline(cairo, shape, to_device);
    if (shape->fill.is_painted) {
        lks_set_source(cairo, &shape->fill, to_device);
        cairo_fill_preserve(cairo);
    }
    if (shape->stroke.is_painted) {
        lks_set_source(cairo, &shape->stroke, to_device);
        if (lks_trace_pen(cairo, shape, to_device))
            cairo_stroke(cairo);
        cairo_identity_matrix(cairo);
    }
    cairo_new_path(cairo);
}

/* NULL on failure, which the painter remembers. */
static const lks_filtered *filtered_result(lks_painter *painter, const lks_drawing *group)
{
    for (size_t i = 0; i < painter->filtered.count; i++) {
        if (painter->filtered.items[i].drawing == group)
            return &painter->filtered.items[i];
    }
    if (painter->filtered_pixel_count > MOST_CACHED_FILTER_PIXELS)
        forget_filtered(painter);
    if (!LKS_RESERVE(painter->allocator, &painter->filtered, 1)) {
        painter->status = LKS_ERROR_MEMORY;
        return NULL;
    }
    lks_filtered *result = &painter->filtered.items[painter->filtered.count];
    painter->status = lks_painter_filter(painter, group, result);
    if (painter->status != LKS_OK)
        return NULL;
    painter->filtered.count++;
    painter->filtered_pixel_count += (size_t)result->width * (size_t)result->height;
    return result;
}

static void paint_filtered(const surface *target, const lks_drawing *group)
{
    const lks_filtered *result = filtered_result(target->painter, group);
    if (result == NULL || result->pixels == NULL)
        return;
    cairo_t *cairo = target->cairo;
    cairo_surface_t *image = cairo_image_surface_create_for_data(
        (unsigned char *)result->pixels, CAIRO_FORMAT_ARGB32, result->width, result->height,
        result->width * (int)sizeof *result->pixels);
    cairo_matrix_t matrix =
        lks_to_cairo(lks_matrix_multiply(target->device_to_surface, result->to_device));
    cairo_save(cairo);
    cairo_set_matrix(cairo, &matrix);
    cairo_set_source_surface(cairo, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_BILINEAR);
    cairo_paint(cairo);
    cairo_restore(cairo);
    cairo_surface_destroy(image);
}

static void paint_content(const surface *target, const lks_drawing *group)
{
    if (group->effects.filter != NULL) {
        paint_filtered(target, group);
        return;
    }
    for (size_t i = 0; i < group->child_count; i++)
        paint_drawing(target, group->children[i]);
}

/* A layer is always as large as the part: one cut to the group's ink would make the pixels of each
 * child depend on where its siblings are. */
static void paint_layer(const surface *target, const lks_drawing *group)
{
    cairo_t *cairo = target->cairo;
    const lks_effects *effects = &group->effects;
    cairo_push_group(cairo);
    paint_content(target, group);
    if (effects->clip != NULL) {
        cairo_push_group(cairo);
        paint_drawing(target, effects->clip);
        cairo_pop_group_to_source(cairo);
        cairo_set_operator(cairo, CAIRO_OPERATOR_DEST_IN);
        cairo_paint(cairo);
    }
    cairo_pop_group_to_source(cairo);
    cairo_paint_with_alpha(cairo, effects->opacity);
}

static bool shows(const surface *target, const lks_drawing *drawing)
{
    return !lks_rectangle_is_empty(
        lks_pixels_under(drawing->ink, target->painter->to_device, target->part));
}

static void paint_drawing(const surface *target, const lks_drawing *drawing)
{
    const lks_effects *effects = &drawing->effects;
    if (target->painter->status != LKS_OK || !shows(target, drawing) ||
        (effects->clip != NULL && !shows(target, effects->clip)))
        return;
    if (drawing->shape.path != NULL)
        paint_shape(target, drawing);
    else if (effects->clip != NULL || effects->opacity < 1)
        paint_layer(target, drawing);
    else
        paint_content(target, drawing);
}

lks_status lks_painter_paint(lks_painter *painter, lks_drawing *const *drawings, size_t count,
                             lks_rectangle part, uint32_t *pixels)
{
    int width = part.right - part.left;
    cairo_surface_t *image =
        cairo_image_surface_create_for_data((unsigned char *)pixels, CAIRO_FORMAT_ARGB32, width,
                                            part.bottom - part.top, width * (int)sizeof *pixels);
    surface target = {painter, cairo_create(image), part,
                      lks_matrix_translation(-part.left, -part.top)};
    for (size_t i = 0; i < count; i++)
        paint_drawing(&target, drawings[i]);
    /* Every input that Cairo would reject was held back, which leaves only this. */
    if (cairo_status(target.cairo) != CAIRO_STATUS_SUCCESS)
        painter->status = LKS_ERROR_MEMORY;
    cairo_destroy(target.cairo);
    cairo_surface_destroy(image);
    return painter->status;
}
