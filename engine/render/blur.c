/* Gaussian blur, in floating point. A small deviation uses a sampled Gaussian kernel. A larger one
 * is approximated by three box blurs, as the Filter Effects specification describes; each keeps a
 * running sum, so its cost does not depend on the radius.
 *
 * The blur is separable: the columns are blurred, the image is transposed, and the same is done
 * again. Working down columns makes each step a sum of whole rows, which the compiler
 * vectorizes. */
#include "render/blur.h"

#include <pthread.h>
#include <string.h>

#include "base/memory.h"
#include "svg/values/color.h"

enum {
    CHANNELS = 4,
    ALPHA = 3,
    LINEAR_STEPS = 4096,
    /* The Filter Effects specification allows three box blurs from here up. */
    SMALLEST_BOX_DEVIATION = 2,
    WIDEST_KERNEL_RADIUS = 3 * SMALLEST_BOX_DEVIATION
};

/* Premultiplied channels from 0 to 1. */
typedef struct plane {
    float *values;
    float *spare; /* As large again, and one row more. */
    size_t width;
    size_t height;
} plane;

static float linear_of_srgb[UINT8_MAX + 1];
static float srgb_of_linear[LINEAR_STEPS + 1];
static pthread_once_t tables_once = PTHREAD_ONCE_INIT;

static void fill_tables(void)
{
    for (int i = 0; i <= UINT8_MAX; i++)
        linear_of_srgb[i] = (float)lks_linear_of_srgb(i / (double)UINT8_MAX);
    for (int i = 0; i <= LINEAR_STEPS; i++)
        srgb_of_linear[i] = (float)lks_srgb_of_linear(i / (double)LINEAR_STEPS);
}

static void unpack(uint32_t pixel, bool to_linear, float *channels)
{
    uint32_t alpha = pixel >> 24U;
    channels[ALPHA] = (float)alpha / UINT8_MAX;
    for (unsigned c = 0; c < ALPHA; c++) {
        uint32_t value = pixel >> (8 * c) & UINT8_MAX;
        if (to_linear && value != 0 && value <= alpha)
            channels[c] = linear_of_srgb[(value * UINT8_MAX + alpha / 2) / alpha] * channels[ALPHA];
        else
            channels[c] = (float)value / UINT8_MAX;
    }
}

static float unit(float value)
{
    if (value < 0)
        return 0;
    return value < 1 ? value : 1;
}

static uint32_t pack(const float *channels, bool from_linear)
{
    uint32_t alpha = (uint32_t)lrintf(unit(channels[ALPHA]) * UINT8_MAX);
    uint32_t pixel = alpha << 24U;
    for (unsigned c = 0; c < ALPHA && alpha != 0; c++) {
        float straight = unit(channels[c] / channels[ALPHA]);
        if (from_linear)
            straight = srgb_of_linear[lrintf(straight * LINEAR_STEPS)];
        pixel |= (uint32_t)lrintf(straight * (float)alpha) << (8 * c);
    }
    return pixel;
}

static void swap_with_spare(plane *image)
{
    float *values = image->values;
    image->values = image->spare;
    image->spare = values;
}

static void add_row(float *restrict sum, const float *restrict row, float weight, size_t length)
{
    for (size_t i = 0; i < length; i++)
        sum[i] += weight * row[i];
}

/* Each row becomes the mean of those from `above` rows before it to `below` after. */
static void box_blur_columns(plane *image, size_t above, size_t below)
{
    size_t length = image->width * CHANNELS;
    float weight = 1.0F / (float)(above + below + 1);
    float *sum = image->spare + image->height * length;
    memset(sum, 0, length * sizeof *sum);
    for (size_t y = 0; y < below && y < image->height; y++)
        add_row(sum, image->values + y * length, weight, length);
    for (size_t y = 0; y < image->height; y++) {
        if (y + below < image->height)
            add_row(sum, image->values + (y + below) * length, weight, length);
        memcpy(image->spare + y * length, sum, length * sizeof *sum);
        if (y >= above)
            add_row(sum, image->values + (y - above) * length, -weight, length);
    }
    swap_with_spare(image);
}

static void kernel_blur_columns(plane *image, double deviation)
{
    size_t length = image->width * CHANNELS;
    size_t radius = (size_t)ceil(3 * deviation);
    double weights[2 * WIDEST_KERNEL_RADIUS + 1];
    double total = 0;
    for (size_t i = 0; i <= 2 * radius; i++) {
        double distance = ((double)i - (double)radius) / deviation;
        weights[i] = exp(-distance * distance / 2);
        total += weights[i];
    }
    memset(image->spare, 0, image->height * length * sizeof(float));
    for (size_t y = 0; y < image->height; y++) {
        for (size_t i = 0; i <= 2 * radius; i++) {
            if (y + i >= radius && y + i - radius < image->height)
                add_row(image->spare + y * length, image->values + (y + i - radius) * length,
                        (float)(weights[i] / total), length);
        }
    }
    swap_with_spare(image);
}

static void blur_columns(plane *image, double deviation)
{
    const double invisible = 0.05;
    const double widest_box = 1e6;
    if (!(deviation > invisible))
        return;
    if (deviation < SMALLEST_BOX_DEVIATION) {
        kernel_blur_columns(image, deviation);
        return;
    }
    /* A box of even size has no centre, so one is offset each way and the third is a row larger. */
    size_t size = (size_t)lround(fmin(deviation * 3 * sqrt(2 * M_PI) / 4, widest_box));
    size_t half = size / 2;
    size_t lesser_half = size % 2 == 0 ? half - 1 : half;
    box_blur_columns(image, half, lesser_half);
    box_blur_columns(image, lesser_half, half);
    box_blur_columns(image, half, half);
}

static void transpose(plane *image)
{
    for (size_t y = 0; y < image->height; y++) {
        for (size_t x = 0; x < image->width; x++)
            memcpy(image->spare + (x * image->height + y) * CHANNELS,
                   image->values + (y * image->width + x) * CHANNELS, CHANNELS * sizeof(float));
    }
    *image = (plane){image->spare, image->values, image->height, image->width};
}

lks_status lks_blur(const lks_allocator *allocator, uint32_t *pixels, int width, int height,
                    lks_point deviation, bool in_linear_rgb)
{
    plane image = {.width = (size_t)width, .height = (size_t)height};
    size_t half_size = (image.width + 1) * (image.height + 1) * CHANNELS;
    float *memory = lks_allocate(allocator, 2 * half_size * sizeof *memory);
    if (memory == NULL)
        return LKS_ERROR_MEMORY;
    image.values = memory;
    image.spare = memory + half_size;
    pthread_once(&tables_once, fill_tables);

    for (size_t i = 0; i < image.width * image.height; i++)
        unpack(pixels[i], in_linear_rgb, image.values + i * CHANNELS);
    blur_columns(&image, deviation.y);
    transpose(&image);
    blur_columns(&image, deviation.x);
    transpose(&image);
    for (size_t i = 0; i < image.width * image.height; i++)
        pixels[i] = pack(image.values + i * CHANNELS, in_linear_rgb);
    lks_free(allocator, memory);
    return LKS_OK;
}
