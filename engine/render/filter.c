/* A filter works in its own buffer, whose axes are those of the element's user space, so that a
 * blur turns and stretches with the element. */
#include "render/blur.h"
#include "render/paint.h"

/* A blur this wide has no detail to lose, so wider ones are done at a lower resolution. */
static const double widest_deviation_pixels = 8;
static const double most_pixels = 4 << 20;
static const double longest_side = 8192;

/* A buffer pixel larger or smaller than this, on the device, is more than Cairo can place. */
static const double most_magnification = 10000;
static const double most_reduction = 16;

/* From user space to a buffer at about the device's resolution, or less. */
static lks_matrix choose_buffer_space(const lks_filter *filter, lks_matrix to_device, lks_box area)
{
    double x = hypot(to_device.a, to_device.b);
    double y = hypot(to_device.c, to_device.d);
    lks_point scale = {fmin(x, longest_side / lks_box_width(area)),
                       fmin(y, longest_side / lks_box_height(area))};
    if (filter->deviation.x * scale.x > widest_deviation_pixels)
        scale.x = widest_deviation_pixels / filter->deviation.x;
    if (filter->deviation.y * scale.y > widest_deviation_pixels)
        scale.y = widest_deviation_pixels / filter->deviation.y;
    double excess = lks_box_width(area) * scale.x * lks_box_height(area) * scale.y / most_pixels;
    if (excess > 1)
        scale = (lks_point){scale.x / sqrt(excess), scale.y / sqrt(excess)};

    /* At full resolution and upright, share the device's pixels, so that nothing is resampled. */
    if (scale.x == to_device.a && scale.y == to_device.d && to_device.b == 0 && to_device.c == 0)
        return to_device;
    /* Otherwise start and end on whole pixels, so that the region's edges stay where they are. */
    lks_box pixels = {0, 0, ceil(lks_box_width(area) * scale.x),
                      ceil(lks_box_height(area) * scale.y)};
    lks_matrix to_unit = LKS_IDENTITY;
    lks_matrix_invert(lks_matrix_of_box(area), &to_unit);
    return lks_matrix_multiply(lks_matrix_of_box(pixels), to_unit);
}

/* The part of the region that can affect the picture. */
static lks_box needed_area(const lks_painter *painter, const lks_filter *filter,
                           lks_matrix device_to_user)
{
    lks_rectangle picture = painter->picture;
    lks_box visible = {picture.left, picture.top, picture.right, picture.bottom};
    visible = lks_matrix_box(device_to_user, lks_box_inflate(visible, 1, 1));
    visible = lks_box_inflate(visible, 3 * filter->deviation.x, 3 * filter->deviation.y);
    return lks_box_intersection(filter->region, visible);
}

static bool can_be_placed(lks_matrix to_device)
{
    const double farthest = 1e6;
    lks_matrix inverse;
    return lks_matrix_invert(to_device, &inverse) &&
           lks_matrix_stretch(to_device) < most_magnification &&
           lks_matrix_stretch(inverse) < most_reduction &&
           fabs(to_device.e) + fabs(to_device.f) < farthest;
}

static lks_status draw_and_blur(const lks_painter *painter, const lks_drawing *group,
                                lks_matrix page_to_buffer, lks_filtered *result)
{
    const lks_filter *filter = group->effects.filter;
    lks_rectangle whole = {0, 0, result->width, result->height};
    lks_painter inner = {
        .allocator = painter->allocator, .to_device = page_to_buffer, .picture = whole};
    lks_status status =
        lks_painter_paint(&inner, group->children, group->child_count, whole, result->pixels);
    lks_painter_free(&inner);
    if (status != LKS_OK)
        return status;

    for (int i = 0; filter->blurs_alpha_only && i < result->width * result->height; i++)
        result->pixels[i] &= 0xFF000000U;
    lks_matrix user_to_buffer = lks_matrix_multiply(page_to_buffer, group->matrix);
    lks_point deviation = {filter->deviation.x * user_to_buffer.a,
                           filter->deviation.y * user_to_buffer.d};
    return lks_blur(painter->allocator, result->pixels, result->width, result->height, deviation,
                    filter->is_linear_rgb);
}

lks_status lks_painter_filter(const lks_painter *painter, const lks_drawing *group,
                              lks_filtered *result)
{
    *result = (lks_filtered){.drawing = group};
    lks_matrix to_device = lks_matrix_multiply(painter->to_device, group->matrix);
    lks_matrix device_to_user;
    lks_matrix page_to_user;
    if (!lks_matrix_invert(to_device, &device_to_user) ||
        !lks_matrix_invert(group->matrix, &page_to_user))
        return LKS_OK;
    lks_box area = needed_area(painter, group->effects.filter, device_to_user);
    if (!lks_box_has_area(area))
        return LKS_OK;

    const double slack = 1e-6;
    lks_matrix to_buffer = choose_buffer_space(group->effects.filter, to_device, area);
    lks_box box = lks_matrix_box(to_buffer, area);
    box = (lks_box){floor(box.left + slack), floor(box.top + slack), ceil(box.right - slack),
                    ceil(box.bottom - slack)};
    to_buffer = lks_matrix_multiply(lks_matrix_translation(-box.left, -box.top), to_buffer);
    lks_matrix buffer_to_user;
    if (!lks_box_has_area(box) || !lks_matrix_invert(to_buffer, &buffer_to_user))
        return LKS_OK;
    result->to_device = lks_matrix_multiply(to_device, buffer_to_user);
    if (!can_be_placed(result->to_device))
        return LKS_OK;

    result->width = (int)lks_clamp(lks_box_width(box), 1, longest_side + 2);
    result->height = (int)lks_clamp(lks_box_height(box), 1, longest_side + 2);
    result->pixels = lks_allocate_zeroed(
        painter->allocator, (size_t)result->width * (size_t)result->height, sizeof(uint32_t));
    if (result->pixels == NULL)
        return LKS_ERROR_MEMORY;
    lks_status status =
        draw_and_blur(painter, group, lks_matrix_multiply(to_buffer, page_to_user), result);
    if (status != LKS_OK)
        lks_free(painter->allocator, result->pixels);
    return status;
}
