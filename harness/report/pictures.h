#ifndef LKS_REPORT_PICTURES_H
#define LKS_REPORT_PICTURES_H

#include "script/action.h"

/* Premultiplied 0xAARRGGBB. */
typedef struct lks_picture {
    lks_pixel size;
    uint32_t *pixels;
} lks_picture;

/* Make `picture` a copy of `pixels`, or transparent if that is NULL. */
void lks_picture_set(lks_picture *picture, lks_pixel size, const uint32_t *pixels);

bool lks_write_png(const char *path, lks_pixel size, const uint32_t *pixels, lks_buffer *problem);

/* Write PREFIX-live.png, -reference.png, -diff.png and -side-by-side.png. */
bool lks_write_comparison(const char *prefix, const lks_picture *live, const lks_picture *reference,
                          lks_buffer *problem);

#endif
