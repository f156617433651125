/* Makes Cairo source patterns from colours, gradients and images. Their matrices are recentred and
 * rescaled to fit Pixman's fixed-point range. */
#include "base/fault.h"
#include "render/paint.h"
#include "svg/scene/trace.h"
#include "svg/values/registry.h"

/* Pixman works in 16.16 fixed point, and Cairo reports a gradient that does not fit as a lack of
 * memory. Such a gradient is too fine or too far away to see, and is drawn as its last stop. */
static const double largest_factor = 100;
static const double largest_offset = 30000;

static double fraction(uint8_t channel)
{
    return channel / (double)UINT8_MAX;
}

static void set_color(cairo_t *cairo, lks_color color, double opacity)
{
    cairo_set_source_rgba(cairo, fraction(color.red), fraction(color.green), fraction(color.blue),
                          fraction(color.alpha) * opacity);
}

static bool fits_pixman(lks_matrix matrix)
{
    return lks_matrix_stretch(matrix) < largest_factor && fabs(matrix.e) < largest_offset &&
           fabs(matrix.f) < largest_offset;
}

/* In a space centred on the gradient's end, and scaled so that a unit is about a pixel unless the
 * gradient would then be too large. NULL if it cannot be made to fit. */
static cairo_pattern_t *create_gradient(const lks_gradient *gradient, lks_matrix user_to_device)
{
    lks_matrix to_device = lks_matrix_multiply(user_to_device, gradient->to_user);
    to_device =
        lks_matrix_multiply(to_device, lks_matrix_translation(gradient->end.x, gradient->end.y));
    lks_point start = {gradient->start.x - gradient->end.x, gradient->start.y - gradient->end.y};
    double extent = hypot(start.x, start.y) + gradient->start_radius + gradient->end_radius;
    lks_matrix from_device;
    if (!lks_matrix_invert(to_device, &from_device))
        return NULL;
    double reach = fmax(extent, fmax(fabs(from_device.e), fabs(from_device.f)));
    double scale = fmin(1 / lks_matrix_stretch(from_device), largest_offset / 4 / reach);
    from_device = lks_matrix_multiply(lks_matrix_scaling(scale, scale), from_device);
    if (!fits_pixman(from_device) || !lks_matrix_invert(from_device, NULL))
        return NULL;

    cairo_pattern_t *pattern =
        gradient->end_radius > 0
            ? cairo_pattern_create_radial(start.x * scale, start.y * scale,
                                          gradient->start_radius * scale, 0, 0,
                                          gradient->end_radius * scale)
            : cairo_pattern_create_linear(start.x * scale, start.y * scale, 0, 0);
    cairo_matrix_t matrix = lks_to_cairo(from_device);
    cairo_pattern_set_matrix(pattern, &matrix);
    return pattern;
}

void lks_set_plain_source(cairo_t *cairo, const lks_paint *paint, lks_matrix user_to_device)
{
    static const cairo_extend_t extends[] = {[LKS_SPREAD_PAD] = CAIRO_EXTEND_PAD,
                                             [LKS_SPREAD_REFLECT] = CAIRO_EXTEND_REFLECT,
                                             [LKS_SPREAD_REPEAT] = CAIRO_EXTEND_REPEAT};
    const lks_gradient *gradient = paint->gradient;
    if (gradient == NULL) {
        set_color(cairo, paint->color, LKS_FAULT("solid-paint") ? 1 : paint->opacity);
        return;
    }
    cairo_pattern_t *pattern = create_gradient(gradient, user_to_device);
    if (pattern == NULL) {
        const lks_stop *last = &gradient->stops[gradient->stop_count - 1];
        set_color(cairo, last->color, last->opacity * paint->opacity);
        return;
    }
    for (size_t i = 0; i < gradient->stop_count; i++) {
        const lks_stop *stop = &gradient->stops[i];
        cairo_pattern_add_color_stop_rgba(pattern, stop->offset, fraction(stop->color.red),
                                          fraction(stop->color.green), fraction(stop->color.blue),
                                          fraction(stop->color.alpha) * stop->opacity *
                                              paint->opacity);
    }
    cairo_pattern_set_extend(pattern, extends[gradient->spread]);
    cairo_set_source(cairo, pattern);
    cairo_pattern_destroy(pattern);
}

/* The same phase of a repeated image, but as near the origin as it can be. */
static double nearest_repeat(double offset, int period)
{
    return offset - floor(offset / period) * period;
}

void lks_set_image_source(cairo_t *cairo, const lks_offscreen *image, lks_matrix to_device,
                          cairo_extend_t extend, cairo_filter_t filter)
{
    /* Averaging costs the square of the reduction for each pixel. */
    const double most_averaged_reduction = 16;
    const double most_magnification = 30000;
    lks_matrix to_image;
    bool is_placeable = lks_matrix_invert(to_device, &to_image);
    if (is_placeable && extend == CAIRO_EXTEND_REPEAT) {
        to_image.e = nearest_repeat(to_image.e, image->width);
        to_image.f = nearest_repeat(to_image.f, image->height);
    }
    if (!is_placeable || !fits_pixman(to_image) || !lks_matrix_invert(to_image, NULL) ||
        lks_matrix_stretch(to_device) > most_magnification) {
        cairo_set_source_rgba(cairo, 0, 0, 0, 0);
        return;
    }
    if (filter == CAIRO_FILTER_GOOD && lks_matrix_stretch(to_image) > most_averaged_reduction)
        filter = CAIRO_FILTER_BILINEAR;
    cairo_surface_t *surface = lks_surface_over(image->pixels, image->width, image->height);
    cairo_pattern_t *pattern = cairo_pattern_create_for_surface(surface);
    cairo_matrix_t matrix = lks_to_cairo(to_image);
    cairo_pattern_set_matrix(pattern, &matrix);
    cairo_pattern_set_extend(pattern, extend);
    cairo_pattern_set_filter(pattern, filter);
    cairo_set_source(cairo, pattern);
    cairo_pattern_destroy(pattern);
    cairo_surface_destroy(surface);
}
