#ifndef LKS_RENDER_BLUR_H
#define LKS_RENDER_BLUR_H

#include "svg/values/geometry.h"

/* A Gaussian blur of premultiplied sRGB pixels, in place. `deviation` is in pixels. With
 * `in_linear_rgb`, the pixels are converted to linear light for the blur. */
lks_status lks_blur(const lks_allocator *allocator, uint32_t *pixels, int width, int height,
                    lks_point deviation, bool in_linear_rgb);

#endif
