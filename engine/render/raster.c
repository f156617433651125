#include "render/raster.h"

#include <pthread.h>

static uint8_t linear_of_srgb[UINT8_MAX + 1];
static uint8_t srgb_of_linear[UINT8_MAX + 1];
static pthread_once_t tables_once = PTHREAD_ONCE_INIT;

static void fill_tables(void)
{
    for (int i = 0; i <= UINT8_MAX; i++) {
        linear_of_srgb[i] = (uint8_t)lround(lks_linear_of_srgb(i / (double)UINT8_MAX) * UINT8_MAX);
        srgb_of_linear[i] = (uint8_t)lround(lks_srgb_of_linear(i / (double)UINT8_MAX) * UINT8_MAX);
    }
}

static uint32_t to_level(float value, uint32_t most)
{
    /* Written so that NaN comes out as 0. */
    float level = value * UINT8_MAX + 0.5F;
    if (!(level > 0))
        return 0;
    return level < (float)most ? (uint32_t)level : most;
}

uint32_t lks_pixel_of(lks_rgba premultiplied)
{
    uint32_t alpha = to_level(premultiplied.channels[LKS_ALPHA], UINT8_MAX);
    uint32_t pixel = alpha;
    for (size_t c = 0; c < LKS_ALPHA; c++)
        pixel = pixel << 8U | to_level(premultiplied.channels[c], alpha);
    return pixel;
}

lks_rgba lks_straight_of(uint32_t pixel)
{
    lks_rgba color = lks_rgba_of(pixel);
    for (size_t c = 0; c < LKS_ALPHA && pixel != 0; c++)
        color.channels[c] /= color.channels[LKS_ALPHA];
    return color;
}

uint32_t lks_pixel_of_straight(lks_rgba straight)
{
    float alpha = (float)lks_clamp(straight.channels[LKS_ALPHA], 0, 1);
    for (size_t c = 0; c < LKS_ALPHA; c++)
        straight.channels[c] *= alpha;
    return lks_pixel_of(straight);
}

lks_rgba lks_raster_color(const lks_raster *raster, lks_color color)
{
    const uint8_t levels[] = {color.red, color.green, color.blue, color.alpha};
    lks_rgba result;
    for (size_t c = 0; c <= LKS_ALPHA; c++) {
        double value = levels[c] / (double)UINT8_MAX;
        result.channels[c] =
            (float)(raster->is_linear_rgb && c != LKS_ALPHA ? lks_linear_of_srgb(value) : value);
    }
    return result;
}

void lks_raster_convert(lks_raster *raster, bool to_linear_rgb)
{
    if (raster->is_linear_rgb == to_linear_rgb)
        return;
    pthread_once(&tables_once, fill_tables);
    const uint8_t *table = to_linear_rgb ? linear_of_srgb : srgb_of_linear;
    raster->is_linear_rgb = to_linear_rgb;
    for (uint32_t *pixel = raster->pixels; pixel < raster->pixels + lks_raster_size(raster);
         pixel++) {
        uint32_t alpha = *pixel >> 24U;
        uint32_t converted = alpha << 24U;
        for (unsigned shift = 0; shift < 24 && alpha != 0; shift += 8) {
            uint32_t straight = ((*pixel >> shift & UINT8_MAX) * UINT8_MAX + alpha / 2) / alpha;
            converted |=
                (table[straight < UINT8_MAX ? straight : UINT8_MAX] * alpha + UINT8_MAX / 2) /
                    UINT8_MAX
                << shift;
        }
        *pixel = converted;
    }
}

void lks_raster_keep_only(lks_raster *raster, lks_rectangle kept)
{
    for (int y = 0; y < raster->height; y++) {
        bool keeps_row = y >= kept.top && y < kept.bottom && kept.left < kept.right;
        memset(lks_raster_at(raster, 0, y), 0,
               (size_t)(keeps_row ? kept.left : raster->width) * sizeof(uint32_t));
        if (keeps_row)
            memset(lks_raster_at(raster, kept.right, y), 0,
                   (size_t)(raster->width - kept.right) * sizeof(uint32_t));
    }
}
