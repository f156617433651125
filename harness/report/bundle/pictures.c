#include "report/bundle/pictures.h"

#include <stb_image_write.h>

#include "check/checker.h"

enum {
    GUTTER = 8,
    CHECKER_SIDE = 8,
    MOST_PREVIEW_PIXELS = 500000
};

static const uint32_t difference_color = 0xFFFF00FF;
static const uint32_t gutter_color = 0xFF404040;

static size_t area_of(lks_pixel size)
{
    return (size_t)size.x * (size_t)size.y;
}

void lks_picture_set(lks_picture *picture, lks_pixel size, const uint32_t *pixels)
{
    free(picture->pixels);
    picture->size = size;
    picture->pixels = lks_xcalloc(area_of(size), sizeof *pixels);
    if (pixels != NULL)
        memcpy(picture->pixels, pixels, area_of(size) * sizeof *pixels);
}

static void append_bytes(void *buffer, void *bytes, int byte_count)
{
    lks_buffer_append(buffer, bytes, (size_t)byte_count);
}

static void encode_png(lks_pixel size, const uint32_t *pixels, lks_buffer *png)
{
    uint8_t *rgba = lks_xcalloc(area_of(size), 4);
    for (size_t i = 0; i < area_of(size); i++)
        lks_unpremultiply(pixels[i], rgba + 4 * i);
    stbi_write_png_to_func(append_bytes, png, size.x, size.y, 4, rgba, size.x * 4);
    lks_xnonnull(png->bytes);
    free(rgba);
}

bool lks_write_png(const char *path, lks_pixel size, const uint32_t *pixels, lks_buffer *problem)
{
    lks_buffer png = LKS_BUFFER;
    encode_png(size, pixels, &png);
    bool is_ok = lks_write_file(path, lks_buffer_scan(&png), problem);
    lks_buffer_free(&png);
    return is_ok;
}

void lks_encode_preview(lks_pixel size, const uint32_t *pixels, lks_buffer *png)
{
    int stride = 1;
    lks_pixel reduced = size;
    while (area_of(reduced) > MOST_PREVIEW_PIXELS) {
        stride++;
        reduced = (lks_pixel){(size.x + stride - 1) / stride, (size.y + stride - 1) / stride};
    }
    uint32_t *samples = lks_xcalloc(area_of(reduced), sizeof *samples);
    for (int y = 0; y < size.y; y++) {
        uint32_t *row = samples + area_of((lks_pixel){reduced.x, y / stride});
        for (int x = 0; x < size.x; x++, pixels++) {
            if (*pixels == difference_color || (x % stride == 0 && y % stride == 0))
                row[x / stride] = *pixels;
        }
    }
    encode_png(reduced, samples, png);
    free(samples);
}

/* Over an opaque grey, of which `strength` 255ths of the pixel show. */
static uint32_t flatten(uint32_t pixel, uint32_t grey, uint32_t strength)
{
    uint32_t alpha = (pixel >> 24U) * strength / UINT8_MAX;
    uint32_t result = 0xFF000000;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        uint32_t channel = (pixel >> shift & UINT8_MAX) * strength / UINT8_MAX;
        result |= (uint32_t)lks_min(channel + grey * (UINT8_MAX - alpha) / UINT8_MAX, UINT8_MAX)
                  << shift;
    }
    return result;
}

size_t lks_make_difference(const lks_picture *live, const lks_picture *reference,
                           lks_picture *difference)
{
    enum {
        FADED = 60
    };
    *difference = (lks_picture){0};
    lks_picture_set(difference, live->size, NULL);
    size_t count = 0;
    for (size_t i = 0; i < area_of(live->size); i++) {
        bool differs = live->pixels[i] != reference->pixels[i];
        difference->pixels[i] =
            differs ? difference_color : flatten(reference->pixels[i], UINT8_MAX, FADED);
        count += differs ? 1 : 0;
    }
    return count;
}

static lks_picture put_side_by_side(const lks_picture *const *panels, int count)
{
    lks_pixel size = panels[0]->size;
    lks_picture sheet = {0};
    lks_picture_set(&sheet, (lks_pixel){count * (size.x + GUTTER) + GUTTER, size.y + 2 * GUTTER},
                    NULL);
    for (size_t i = 0; i < area_of(sheet.size); i++)
        sheet.pixels[i] = gutter_color;
    for (int panel = 0; panel < count; panel++) {
        const uint32_t *from = panels[panel]->pixels;
        for (int y = 0; y < size.y; y++) {
            uint32_t *row = sheet.pixels + area_of((lks_pixel){sheet.size.x, y + GUTTER});
            for (int x = 0; x < size.x; x++) {
                uint32_t grey = (x / CHECKER_SIDE + y / CHECKER_SIDE) % 2 == 0 ? 0xFF : 0xEC;
                row[GUTTER + panel * (size.x + GUTTER) + x] = flatten(*from++, grey, UINT8_MAX);
            }
        }
    }
    return sheet;
}

bool lks_write_comparison(const char *prefix, const lks_picture *live, const lks_picture *reference,
                          lks_buffer *problem)
{
    static const char *const names[] = {"live", "reference", "diff", "side-by-side"};
    lks_picture difference;
    lks_make_difference(live, reference, &difference);
    lks_picture sheet = {0};
    const lks_picture *const pictures[] = {live, reference, &difference, &sheet};
    sheet = put_side_by_side(pictures, 3);
    bool is_ok = true;
    for (size_t i = 0; i < LKS_COUNT(names) && is_ok; i++) {
        char *path = lks_xformat("%s-%s.png", prefix, names[i]);
        is_ok = lks_write_png(path, pictures[i]->size, pictures[i]->pixels, problem);
        free(path);
    }
    free(difference.pixels);
    free(sheet.pixels);
    return is_ok;
}
