/* The `font` shorthand of CSS. */
#ifndef LKS_SVG_VALUES_FONT_SHORTHAND_H
#define LKS_SVG_VALUES_FONT_SHORTHAND_H

#include "svg/values/registry.h"

enum {
    LKS_FONT_LONGHAND_COUNT = 8
};

typedef struct lks_longhand {
    lks_key key;
    lks_value value;
} lks_longhand;

/* `*longhands` is a shared block of them all, or NULL if the text is invalid. */
lks_status lks_parse_font(const lks_allocator *allocator, lks_scan text,
                          const lks_longhand **longhands);

#endif
