/* One item of the `filter` property's list. */
#ifndef LKS_SVG_VALUES_FILTER_FUNCTION_H
#define LKS_SVG_VALUES_FILTER_FUNCTION_H

#include "svg/values/color.h"
#include "svg/values/number.h"

typedef enum lks_filter_function_kind {
    LKS_FUNCTION_BLUR,
    LKS_FUNCTION_DROP_SHADOW,
    LKS_FUNCTION_HUE_ROTATE,
    LKS_FUNCTION_BRIGHTNESS,
    LKS_FUNCTION_CONTRAST,
    LKS_FUNCTION_GRAYSCALE,
    LKS_FUNCTION_INVERT,
    LKS_FUNCTION_OPACITY,
    LKS_FUNCTION_SATURATE,
    LKS_FUNCTION_SEPIA,
    LKS_FUNCTION_URL
} lks_filter_function_kind;

typedef struct lks_filter_function {
    lks_filter_function_kind kind;
    lks_scan address;
    double amount; /* A factor, or degrees. */
    lks_length deviation;
    lks_length offset[2];
    bool has_color;
    lks_color color;
} lks_filter_function;

/* With the spaces after it. */
bool lks_scan_filter_function(lks_scan *scan, lks_filter_function *function);

#endif
