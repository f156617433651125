#ifndef LKS_SVG_VALUES_COLOR_H
#define LKS_SVG_VALUES_COLOR_H

#include "base/scan.h"

/* sRGB, not premultiplied. */
typedef struct lks_color {
    uint8_t red, green, blue, alpha;
} lks_color;

/* A name, #hex, rgb(), rgba(), hsl() or hsla(). */
bool lks_scan_color(lks_scan *scan, lks_color *color);

/* The sRGB transfer curve, on values from 0 to 1. */
double lks_linear_of_srgb(double value);
double lks_srgb_of_linear(double value);

bool lks_find_named_color(lks_scan name, lks_color *color);

/* NULL past the last. */
const char *lks_color_name(size_t index);

#endif
