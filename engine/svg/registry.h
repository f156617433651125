/* The elements, properties and attributes that the scene understands. Anything else stays in the
 * document, untouched and undrawn. */
#ifndef LKS_SVG_REGISTRY_H
#define LKS_SVG_REGISTRY_H

#include "svg/value.h"

typedef enum lks_svg_tag {
    LKS_SVG_UNKNOWN,
    LKS_SVG_ENTITY, /* Not an element: an entity reference, through which its children show. */
    LKS_SVG_SVG,
    LKS_SVG_G,
    LKS_SVG_A,
    LKS_SVG_SWITCH,
    LKS_SVG_DEFS,
    LKS_SVG_SYMBOL,
    LKS_SVG_USE,
    LKS_SVG_RECT,
    LKS_SVG_CIRCLE,
    LKS_SVG_ELLIPSE,
    LKS_SVG_LINE,
    LKS_SVG_POLYLINE,
    LKS_SVG_POLYGON,
    LKS_SVG_PATH,
    LKS_SVG_LINEAR_GRADIENT,
    LKS_SVG_RADIAL_GRADIENT,
    LKS_SVG_STOP,
    LKS_SVG_CLIP_PATH,
    LKS_SVG_FILTER,
    LKS_SVG_FE_GAUSSIAN_BLUR,
    LKS_SVG_TAG_COUNT
} lks_svg_tag;

typedef enum lks_key {
    /* Inherited properties. */
    LKS_KEY_CLIP_RULE,
    LKS_KEY_COLOR,
    LKS_KEY_COLOR_INTERPOLATION_FILTERS,
    LKS_KEY_FILL,
    LKS_KEY_FILL_OPACITY,
    LKS_KEY_FILL_RULE,
    LKS_KEY_FONT_SIZE,
    LKS_KEY_STROKE,
    LKS_KEY_STROKE_DASHARRAY,
    LKS_KEY_STROKE_DASHOFFSET,
    LKS_KEY_STROKE_LINECAP,
    LKS_KEY_STROKE_LINEJOIN,
    LKS_KEY_STROKE_MITERLIMIT,
    LKS_KEY_STROKE_OPACITY,
    LKS_KEY_STROKE_WIDTH,
    LKS_KEY_VISIBILITY,
    LKS_INHERITED_COUNT,

    /* Other properties. */
    LKS_KEY_CLIP_PATH = LKS_INHERITED_COUNT,
    LKS_KEY_DISPLAY,
    LKS_KEY_FILTER,
    LKS_KEY_OPACITY,
    LKS_KEY_OVERFLOW,
    LKS_KEY_STOP_COLOR,
    LKS_KEY_STOP_OPACITY,
    LKS_PROPERTY_COUNT,

    /* Attributes. */
    LKS_KEY_TRANSFORM = LKS_PROPERTY_COUNT,
    LKS_KEY_HREF,
    LKS_KEY_X,
    LKS_KEY_Y,
    LKS_KEY_WIDTH,
    LKS_KEY_HEIGHT,
    LKS_KEY_RX,
    LKS_KEY_RY,
    LKS_KEY_CX,
    LKS_KEY_CY,
    LKS_KEY_R,
    LKS_KEY_FX,
    LKS_KEY_FY,
    LKS_KEY_FR,
    LKS_KEY_X1,
    LKS_KEY_Y1,
    LKS_KEY_X2,
    LKS_KEY_Y2,
    LKS_KEY_D,
    LKS_KEY_POINTS,
    LKS_KEY_VIEW_BOX,
    LKS_KEY_PRESERVE_ASPECT_RATIO,
    LKS_KEY_REQUIRED_EXTENSIONS,
    LKS_KEY_GRADIENT_UNITS,
    LKS_KEY_GRADIENT_TRANSFORM,
    LKS_KEY_SPREAD_METHOD,
    LKS_KEY_OFFSET,
    LKS_KEY_CLIP_PATH_UNITS,
    LKS_KEY_FILTER_UNITS,
    LKS_KEY_PRIMITIVE_UNITS,
    LKS_KEY_IN,
    LKS_KEY_STD_DEVIATION,
    LKS_KEY_COUNT
} lks_key;

/* Places in the keyword lists. */
enum {
    LKS_RULE_NONZERO,
    LKS_RULE_EVEN_ODD
};
enum {
    LKS_SPACE_LINEAR_RGB,
    LKS_SPACE_SRGB
};
enum {
    LKS_CAP_BUTT,
    LKS_CAP_ROUND,
    LKS_CAP_SQUARE
};
enum {
    LKS_JOIN_MITER,
    LKS_JOIN_ROUND,
    LKS_JOIN_BEVEL
};
enum {
    LKS_VISIBILITY_VISIBLE
};
enum {
    LKS_DISPLAY_INLINE,
    LKS_DISPLAY_NONE
};
enum {
    LKS_OVERFLOW_HIDDEN,
    LKS_OVERFLOW_SCROLL,
    LKS_OVERFLOW_VISIBLE,
    LKS_OVERFLOW_AUTO
};
enum {
    LKS_UNITS_USER_SPACE,
    LKS_UNITS_BOUNDING_BOX
};
enum {
    LKS_SPREAD_PAD,
    LKS_SPREAD_REFLECT,
    LKS_SPREAD_REPEAT
};

typedef struct lks_key_info {
    const char *name;
    lks_syntax syntax;
    const char *keywords;
    uint64_t tags;     /* The elements that take it, one bit each; 0 for all. */
    lks_value initial; /* Of a property. */
} lks_key_info;

extern const char *const lks_svg_tag_names[LKS_SVG_TAG_COUNT];
extern const lks_key_info lks_keys[LKS_KEY_COUNT];

lks_svg_tag lks_find_tag(const char *local_name);

/* Both give LKS_KEY_COUNT for a name that is not registered. CSS ignores case; XML does not. */
lks_key lks_find_attribute(lks_svg_tag tag, const char *name);
lks_key lks_find_property(lks_scan name);

static inline bool lks_tag_is_shape(lks_svg_tag tag)
{
    return tag >= LKS_SVG_RECT && tag <= LKS_SVG_PATH;
}

#endif
