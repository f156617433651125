#ifndef LKS_REPORT_BUNDLE_PICTURES_H
#define LKS_REPORT_BUNDLE_PICTURES_H

#include "script/action.h"

/* Premultiplied 0xAARRGGBB. */
typedef struct lks_picture {
    lks_pixel size;
    uint32_t *pixels;
} lks_picture;

/* Make `picture` a copy of `pixels`, or transparent if that is NULL. */
void lks_picture_set(lks_picture *picture, lks_pixel size, const uint32_t *pixels);

bool lks_write_png(const char *path, lks_pixel size, const uint32_t *pixels, lks_buffer *problem);

/* Append a PNG file of at most half a megapixel, which keeps every mark of a difference. */
void lks_encode_preview(lks_pixel size, const uint32_t *pixels, lks_buffer *png);

/* The reference, faded, with every differing pixel in magenta however small the difference. Returns
 * how many those are. */
size_t lks_make_difference(const lks_picture *live, const lks_picture *reference,
                           lks_picture *difference);

/* Write PREFIX-live.png, -reference.png, -diff.png and -side-by-side.png. */
bool lks_write_comparison(const char *prefix, const lks_picture *live, const lks_picture *reference,
                          lks_buffer *problem);

#endif
