/* Filters and pattern tiles are painted in buffers of their own, whose axes are those of user
 * space, so that a blur or a pattern turns and stretches with its element. */
#include "base/mark.h"
#include "render/paint.h"
#include "svg/filters/filter.h"

/* A blur this wide has no detail to lose, so wider ones are done at a lower resolution. */
static const double widest_deviation_pixels = 8;
static const double longest_side = 8192;

/* The device's resolution along each axis, or less if `size` would then take too many pixels. */
static lks_point affordable_scale(const lks_painter *painter, lks_point scale, lks_point size)
{
    scale = (lks_point){fmin(scale.x, longest_side / size.x), fmin(scale.y, longest_side / size.y)};
    double excess = size.x * scale.x * size.y * scale.y / (double)painter->most_offscreen_pixels;
    LKS_MARK_IF(excess > 1, RENDER_RESOLUTION_LOWERED);
    return excess > 1 ? (lks_point){scale.x / sqrt(excess), scale.y / sqrt(excess)} : scale;
}

static lks_point resolution_of(lks_matrix to_device)
{
    return (lks_point){hypot(to_device.a, to_device.b), hypot(to_device.c, to_device.d)};
}

static lks_status allocate_pixels(const lks_painter *painter, lks_point size, lks_offscreen *result)
{
    result->width = (int)lks_clamp(size.x, 1, longest_side + 2);
    result->height = (int)lks_clamp(size.y, 1, longest_side + 2);
    result->pixels = lks_allocate_zeroed(
        painter->allocator, (size_t)result->width * (size_t)result->height, sizeof(uint32_t));
    return result->pixels != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

lks_status lks_painter_make_tile(const lks_painter *painter, const lks_texture *texture,
                                 lks_matrix user_to_device, lks_offscreen *result)
{
    lks_matrix to_device = lks_matrix_multiply(user_to_device, texture->to_user);
    lks_point size = texture->size;
    lks_point scale = affordable_scale(painter, resolution_of(to_device), size);
    LKS_TRY(allocate_pixels(painter, (lks_point){round(size.x * scale.x), round(size.y * scale.y)},
                            result));
    result->to_device = lks_matrix_multiply(
        to_device, lks_matrix_scaling(size.x / result->width, size.y / result->height));
    return lks_painter_paint_offscreen(
        painter, &texture->tile, 1,
        lks_matrix_scaling(result->width / size.x, result->height / size.y), result->width,
        result->height, result->pixels);
}

/* From user space to a buffer at about the device's resolution, or less. */
static lks_matrix choose_buffer_space(const lks_painter *painter, const lks_filter *filter,
                                      lks_matrix to_device, lks_box area)
{
    lks_point size = {lks_box_width(area), lks_box_height(area)};
    lks_point scale = resolution_of(to_device);
    const lks_primitive *only = &filter->primitives[0];
    if (filter->primitive_count == 1 && only->tag == LKS_SVG_FE_GAUSSIAN_BLUR) {
        if (only->amount.x * scale.x > widest_deviation_pixels)
            scale.x = widest_deviation_pixels / only->amount.x;
        if (only->amount.y * scale.y > widest_deviation_pixels)
            scale.y = widest_deviation_pixels / only->amount.y;
    }
    scale = affordable_scale(painter, scale, size);

    /* At full resolution and upright, share the device's pixels, so that nothing is resampled. */
    if (scale.x == to_device.a && scale.y == to_device.d && to_device.b == 0 && to_device.c == 0)
        return to_device;
    /* Otherwise start and end on whole pixels, so that the region's edges stay where they are. */
    lks_box pixels = {0, 0, ceil(size.x * scale.x), ceil(size.y * scale.y)};
    lks_matrix to_unit = LKS_IDENTITY;
    lks_matrix_invert(lks_matrix_of_box(area), &to_unit);
    return lks_matrix_multiply(lks_matrix_of_box(pixels), to_unit);
}

/* The part of the region that can affect the picture. */
static lks_box needed_area(const lks_painter *painter, const lks_filter *filter,
                           lks_matrix device_to_user)
{
    /* Enough for the kernels of convolution and lighting, which count in pixels. */
    const double kernel_pixels = 16;
    lks_rectangle picture = painter->picture;
    lks_box visible = {picture.left, picture.top, picture.right, picture.bottom};
    visible =
        lks_matrix_box(device_to_user, lks_box_inflate(visible, kernel_pixels, kernel_pixels));
    for (size_t i = 0; i < filter->primitive_count; i++) {
        const lks_primitive *primitive = &filter->primitives[i];
        double factor = primitive->tag == LKS_SVG_FE_GAUSSIAN_BLUR ? 3 : 1;
        if (primitive->tag == LKS_SVG_FE_TILE)
            return filter->region;
        visible = lks_box_inflate(visible, factor * fabs(primitive->amount.x),
                                  factor * fabs(primitive->amount.y));
    }
    return lks_box_intersection(filter->region, visible);
}

lks_status lks_painter_make_filtered(const lks_painter *painter, const lks_drawing *group,
                                     lks_offscreen *result)
{
    const lks_filter *filter = group->effects.filter;
    lks_matrix to_device = lks_matrix_multiply(painter->to_device, group->matrix);
    lks_matrix device_to_user;
    lks_matrix page_to_user;
    if (!lks_matrix_invert(to_device, &device_to_user) ||
        !lks_matrix_invert(group->matrix, &page_to_user))
        return LKS_OK;
    lks_box area = needed_area(painter, filter, device_to_user);
    if (!lks_box_has_area(area))
        return LKS_OK;

    const double slack = 1e-6;
    lks_matrix to_buffer = choose_buffer_space(painter, filter, to_device, area);
    lks_box box = lks_matrix_box(to_buffer, area);
    box = (lks_box){floor(box.left + slack), floor(box.top + slack), ceil(box.right - slack),
                    ceil(box.bottom - slack)};
    to_buffer = lks_matrix_multiply(lks_matrix_translation(-box.left, -box.top), to_buffer);
    lks_matrix buffer_to_user;
    if (!lks_box_has_area(box) || !lks_matrix_invert(to_buffer, &buffer_to_user))
        return LKS_OK;
    result->to_device = lks_matrix_multiply(to_device, buffer_to_user);
    LKS_TRY(allocate_pixels(painter, (lks_point){lks_box_width(box), lks_box_height(box)}, result));
    LKS_TRY(lks_painter_paint_offscreen(painter, group->children, group->child_count,
                                        lks_matrix_multiply(to_buffer, page_to_user), result->width,
                                        result->height, result->pixels));
    return lks_run_filter(painter, filter, to_buffer, result);
}
