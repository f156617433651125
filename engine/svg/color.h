#ifndef LKS_SVG_COLOR_H
#define LKS_SVG_COLOR_H

#include "base/scan.h"

/* sRGB, not premultiplied. */
typedef struct lks_color {
    uint8_t red, green, blue, alpha;
} lks_color;

/* A name, #hex, rgb(), rgba(), hsl() or hsla(). */
bool lks_scan_color(lks_scan *scan, lks_color *color);

bool lks_find_named_color(lks_scan name, lks_color *color);

#endif
