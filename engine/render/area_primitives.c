/* Filter primitives whose output pixel depends on other input pixels: blur, offset, tile,
 * displacement, morphology and convolution. Morphology is separable, and is done as shifted minimum
 * or maximum passes along each axis. Pixels outside the input are transparent unless an edge mode
 * says otherwise. */
#include "render/blur.h"
#include "render/raster.h"

static lks_point amount_in_pixels(const lks_filter_step *step)
{
    return lks_matrix_vector(step->to_buffer, step->primitive->amount);
}

static int whole_pixels(double distance)
{
    const double farthest = 1e6;
    return (int)lround(lks_clamp(distance, -farthest, farthest));
}

/* Transparent outside. */
static uint32_t sample(const lks_raster *raster, int x, int y)
{
    return x >= 0 && y >= 0 && x < raster->width && y < raster->height
               ? *lks_raster_at(raster, x, y)
               : 0;
}

/* In floating point, so it mixes light without the banding that an 8-bit linear raster has. */
lks_status lks_run_blur(lks_filter_step *step)
{
    lks_raster *output = &step->output;
    memcpy(output->pixels, step->inputs[0].pixels, lks_raster_size(output) * sizeof(uint32_t));
    output->is_linear_rgb = step->inputs[0].is_linear_rgb;
    if (!step->primitive->is_linear_rgb)
        lks_raster_convert(output, false);
    return lks_blur(step->allocator, output->pixels, output->width, output->height,
                    amount_in_pixels(step),
                    step->primitive->is_linear_rgb && !output->is_linear_rgb);
}

lks_status lks_run_offset(lks_filter_step *step)
{
    int dx = whole_pixels(amount_in_pixels(step).x);
    int dy = whole_pixels(amount_in_pixels(step).y);
    step->output.is_linear_rgb = step->inputs[0].is_linear_rgb;
    for (int y = step->area.top; y < step->area.bottom; y++) {
        for (int x = step->area.left; x < step->area.right; x++)
            *lks_raster_at(&step->output, x, y) = sample(&step->inputs[0], x - dx, y - dy);
    }
    return LKS_OK;
}

static int wrap(int value, int start, int end)
{
    int remainder = (value - start) % (end - start);
    return start + (remainder < 0 ? remainder + end - start : remainder);
}

lks_status lks_run_tile(lks_filter_step *step)
{
    lks_rectangle tile = step->input_area;
    step->output.is_linear_rgb = step->inputs[0].is_linear_rgb;
    for (int y = step->area.top; y < step->area.bottom && !lks_rectangle_is_empty(tile); y++) {
        for (int x = step->area.left; x < step->area.right; x++)
            *lks_raster_at(&step->output, x, y) = *lks_raster_at(
                &step->inputs[0], wrap(x, tile.left, tile.right), wrap(y, tile.top, tile.bottom));
    }
    return LKS_OK;
}

lks_status lks_run_displacement(lks_filter_step *step)
{
    lks_point scale = amount_in_pixels(step);
    const int32_t *selectors = step->primitive->modes;
    for (int y = step->area.top; y < step->area.bottom; y++) {
        for (int x = step->area.left; x < step->area.right; x++) {
            lks_rgba map = lks_straight_of(*lks_raster_at(&step->inputs[1], x, y));
            *lks_raster_at(&step->output, x, y) = sample(
                &step->inputs[0], x + whole_pixels(scale.x * (map.channels[selectors[0]] - 0.5)),
                y + whole_pixels(scale.y * (map.channels[selectors[1]] - 0.5)));
        }
    }
    return LKS_OK;
}

static uint32_t extreme(uint32_t a, uint32_t b, bool greatest)
{
    uint32_t result = 0;
    for (uint32_t mask = UINT8_MAX; mask != 0; mask <<= 8U)
        result |= ((a & mask) > (b & mask)) == greatest ? a & mask : b & mask;
    return result;
}

/* Each pass combines a pixel with one `reach` away and so widens the window by that much; the reach
 * doubles, so the cost is logarithmic in the radius. */
static void spread(const lks_raster *raster, int radius, int dx, int dy, bool greatest)
{
    bool runs_backwards = dx + dy < 0;
    for (int covered = 0; covered < radius;) {
        int reach = covered + 1 < radius - covered ? covered + 1 : radius - covered;
        for (int row = 0; row < raster->height; row++) {
            int y = runs_backwards ? raster->height - 1 - row : row;
            for (int column = 0; column < raster->width; column++) {
                int x = runs_backwards ? raster->width - 1 - column : column;
                uint32_t *pixel = lks_raster_at(raster, x, y);
                uint32_t other = sample(raster, x + dx * reach, y + dy * reach);
                *pixel = other == *pixel ? other : extreme(*pixel, other, greatest);
            }
        }
        covered += reach;
    }
}

lks_status lks_run_morphology(lks_filter_step *step)
{
    lks_raster *output = &step->output;
    lks_point radius = amount_in_pixels(step);
    bool dilates = step->primitive->modes[0] != 0;
    memcpy(output->pixels, step->inputs[0].pixels, lks_raster_size(output) * sizeof(uint32_t));
    for (int direction = -1; direction <= 1; direction += 2) {
        spread(output, whole_pixels(fmin(radius.x, output->width)), direction, 0, dilates);
        spread(output, whole_pixels(fmin(radius.y, output->height)), 0, direction, dilates);
    }
    return LKS_OK;
}

static uint32_t sample_past_edge(const lks_raster *raster, int x, int y, int edge_mode)
{
    if (edge_mode == LKS_EDGE_WRAP)
        return *lks_raster_at(raster, wrap(x, 0, raster->width), wrap(y, 0, raster->height));
    if (edge_mode == LKS_EDGE_NONE)
        return sample(raster, x, y);
    return *lks_raster_at(raster, (int)lks_clamp(x, 0, raster->width - 1),
                          (int)lks_clamp(y, 0, raster->height - 1));
}

static uint32_t convolve_at(const lks_raster *input, const lks_kernel *kernel, int x, int y)
{
    double sums[4] = {0};
    /* The kernel is applied turned half way round. */
    const double *weight = kernel->weights + (ptrdiff_t)kernel->width * kernel->height;
    for (int row = 0; row < kernel->height; row++) {
        for (int column = 0; column < kernel->width; column++) {
            uint32_t pixel = sample_past_edge(input, x - kernel->target_x + column,
                                              y - kernel->target_y + row, kernel->edge_mode);
            lks_rgba color = kernel->preserves_alpha ? lks_straight_of(pixel) : lks_rgba_of(pixel);
            weight--;
            for (size_t c = 0; c <= LKS_ALPHA; c++)
                sums[c] += *weight * color.channels[c];
        }
    }
    lks_rgba result = lks_rgba_of(*lks_raster_at(input, x, y));
    if (!kernel->preserves_alpha)
        result.channels[LKS_ALPHA] = (float)lks_clamp(sums[LKS_ALPHA] + kernel->bias, 0, 1);
    double bias = kernel->bias * (kernel->preserves_alpha ? 1 : result.channels[LKS_ALPHA]);
    for (size_t c = 0; c < LKS_ALPHA; c++)
        result.channels[c] = (float)lks_clamp(sums[c] + bias, 0, 1);
    return kernel->preserves_alpha ? lks_pixel_of_straight(result) : lks_pixel_of(result);
}

lks_status lks_run_convolve(lks_filter_step *step)
{
    for (int y = step->area.top; y < step->area.bottom; y++) {
        for (int x = step->area.left; x < step->area.right; x++)
            *lks_raster_at(&step->output, x, y) =
                convolve_at(&step->inputs[0], step->primitive->data, x, y);
    }
    return LKS_OK;
}
