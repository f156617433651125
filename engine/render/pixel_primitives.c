/* Filter primitives that work on one pixel at a time. Cairo does the blend modes and the
 * Porter-Duff operators; colour matrices and transfer functions work on unpremultiplied colour. */
#include "render/paint.h"
#include "render/raster.h"

static lks_status combine(lks_filter_step *step, cairo_operator_t operator)
{
    lks_raster *output = &step->output;
    memcpy(output->pixels, step->inputs[1].pixels, lks_raster_size(output) * sizeof(uint32_t));
    cairo_surface_t *below = lks_surface_over(output->pixels, output->width, output->height);
    cairo_surface_t *above =
        lks_surface_over(step->inputs[0].pixels, output->width, output->height);
    cairo_t *cairo = cairo_create(below);
    cairo_set_operator(cairo, operator);
    cairo_set_source_surface(cairo, above, 0, 0);
    cairo_paint(cairo);
    lks_status status = cairo_status(cairo) == CAIRO_STATUS_SUCCESS ? LKS_OK : LKS_ERROR_MEMORY;
    cairo_destroy(cairo);
    cairo_surface_destroy(above);
    cairo_surface_destroy(below);
    return status;
}

lks_status lks_run_blend(lks_filter_step *step)
{
    return combine(step, lks_blend_operator(step->primitive->modes[0]));
}

lks_status lks_run_composite(lks_filter_step *step)
{
    static const cairo_operator_t operators[LKS_COMPOSITE_ARITHMETIC] = {
        CAIRO_OPERATOR_OVER, CAIRO_OPERATOR_IN,  CAIRO_OPERATOR_OUT,
        CAIRO_OPERATOR_ATOP, CAIRO_OPERATOR_XOR, CAIRO_OPERATOR_ADD};
    if (step->primitive->modes[0] != LKS_COMPOSITE_ARITHMETIC)
        return combine(step, operators[step->primitive->modes[0]]);
    const double *k = step->primitive->data;
    for (size_t i = 0; i < lks_raster_size(&step->output); i++) {
        lks_rgba a = lks_rgba_of(step->inputs[0].pixels[i]);
        lks_rgba b = lks_rgba_of(step->inputs[1].pixels[i]);
        for (size_t c = 0; c <= LKS_ALPHA; c++)
            a.channels[c] = (float)lks_clamp(
                (k[0] * b.channels[c] + k[1]) * a.channels[c] + k[2] * b.channels[c] + k[3], 0, 1);
        step->output.pixels[i] = lks_pixel_of(a);
    }
    return LKS_OK;
}

static uint32_t apply_matrix(uint32_t pixel, const void *data)
{
    lks_rgba in = lks_straight_of(pixel);
    lks_rgba out;
    const double *row = data;
    for (size_t c = 0; c <= LKS_ALPHA; c++, row += 5)
        out.channels[c] =
            (float)lks_clamp(row[0] * in.channels[0] + row[1] * in.channels[1] +
                                 row[2] * in.channels[2] + row[3] * in.channels[3] + row[4],
                             0, 1);
    return lks_pixel_of_straight(out);
}

static uint32_t apply_tables(uint32_t pixel, const void *data)
{
    const lks_transfer *transfer = data;
    lks_rgba color = lks_straight_of(pixel);
    for (size_t c = 0; c <= LKS_ALPHA; c++) {
        long level = lround(lks_clamp(color.channels[c], 0, 1) * UINT8_MAX);
        color.channels[c] = (float)transfer->tables[c][level] / UINT8_MAX;
    }
    return lks_pixel_of_straight(color);
}

static lks_status map_pixels(lks_filter_step *step, uint32_t (*map)(uint32_t, const void *))
{
    /* Drawings are mostly runs of one colour. */
    const uint32_t *in = step->inputs[0].pixels;
    uint32_t *out = step->output.pixels;
    for (size_t i = 0; i < lks_raster_size(&step->output); i++)
        out[i] = i > 0 && in[i] == in[i - 1] ? out[i - 1] : map(in[i], step->primitive->data);
    return LKS_OK;
}

lks_status lks_run_color_matrix(lks_filter_step *step)
{
    return map_pixels(step, apply_matrix);
}

lks_status lks_run_transfer(lks_filter_step *step)
{
    return map_pixels(step, apply_tables);
}

lks_status lks_run_flood(lks_filter_step *step)
{
    step->output.is_linear_rgb = false;
    lks_rgba color = lks_raster_color(&step->output, step->primitive->color);
    color.channels[LKS_ALPHA] *= (float)step->primitive->opacity;
    uint32_t pixel = lks_pixel_of_straight(color);
    for (size_t i = 0; i < lks_raster_size(&step->output); i++)
        step->output.pixels[i] = pixel;
    return LKS_OK;
}
