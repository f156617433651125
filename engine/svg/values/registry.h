/* The elements, properties and attributes that the scene understands. Anything else stays in the
 * document, untouched and undrawn. */
#ifndef LKS_SVG_VALUES_REGISTRY_H
#define LKS_SVG_VALUES_REGISTRY_H

#include "svg/values/value.h"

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
    LKS_SVG_IMAGE,
    LKS_SVG_TEXT,
    LKS_SVG_RECT,
    LKS_SVG_CIRCLE,
    LKS_SVG_ELLIPSE,
    LKS_SVG_LINE,
    LKS_SVG_POLYLINE,
    LKS_SVG_POLYGON,
    LKS_SVG_PATH,
    LKS_SVG_TSPAN,
    LKS_SVG_TEXT_PATH,
    LKS_SVG_TREF,
    LKS_SVG_LINEAR_GRADIENT,
    LKS_SVG_RADIAL_GRADIENT,
    LKS_SVG_STOP,
    LKS_SVG_PATTERN,
    LKS_SVG_MARKER,
    LKS_SVG_MASK,
    LKS_SVG_CLIP_PATH,
    LKS_SVG_STYLE,
    LKS_SVG_TITLE,
    LKS_SVG_DESC,
    LKS_SVG_FILTER,
    LKS_SVG_FE_BLEND,
    LKS_SVG_FE_COLOR_MATRIX,
    LKS_SVG_FE_COMPONENT_TRANSFER,
    LKS_SVG_FE_COMPOSITE,
    LKS_SVG_FE_CONVOLVE_MATRIX,
    LKS_SVG_FE_DIFFUSE_LIGHTING,
    LKS_SVG_FE_DISPLACEMENT_MAP,
    LKS_SVG_FE_DROP_SHADOW,
    LKS_SVG_FE_FLOOD,
    LKS_SVG_FE_GAUSSIAN_BLUR,
    LKS_SVG_FE_IMAGE,
    LKS_SVG_FE_MERGE,
    LKS_SVG_FE_MORPHOLOGY,
    LKS_SVG_FE_OFFSET,
    LKS_SVG_FE_SPECULAR_LIGHTING,
    LKS_SVG_FE_TILE,
    LKS_SVG_FE_TURBULENCE,
    LKS_SVG_FE_FUNC_R,
    LKS_SVG_FE_FUNC_G,
    LKS_SVG_FE_FUNC_B,
    LKS_SVG_FE_FUNC_A,
    LKS_SVG_FE_MERGE_NODE,
    LKS_SVG_FE_DISTANT_LIGHT,
    LKS_SVG_FE_POINT_LIGHT,
    LKS_SVG_FE_SPOT_LIGHT,
    LKS_SVG_TAG_COUNT
} lks_svg_tag;

typedef enum lks_key {
    /* Inherited properties. */
    LKS_KEY_CLIP_RULE,
    LKS_KEY_COLOR,
    LKS_KEY_COLOR_INTERPOLATION,
    LKS_KEY_COLOR_INTERPOLATION_FILTERS,
    LKS_KEY_DIRECTION,
    LKS_KEY_DOMINANT_BASELINE,
    LKS_KEY_FILL,
    LKS_KEY_FILL_OPACITY,
    LKS_KEY_FILL_RULE,
    LKS_KEY_FONT,
    LKS_KEY_FONT_FAMILY,
    LKS_KEY_FONT_KERNING,
    LKS_KEY_FONT_SIZE,
    LKS_KEY_FONT_SIZE_ADJUST,
    LKS_KEY_FONT_STRETCH,
    LKS_KEY_FONT_STYLE,
    LKS_KEY_FONT_VARIANT,
    LKS_KEY_FONT_WEIGHT,
    LKS_KEY_IMAGE_RENDERING,
    LKS_KEY_LETTER_SPACING,
    LKS_KEY_MARKER,
    LKS_KEY_MARKER_START,
    LKS_KEY_MARKER_MID,
    LKS_KEY_MARKER_END,
    LKS_KEY_PAINT_ORDER,
    LKS_KEY_SHAPE_RENDERING,
    LKS_KEY_STROKE,
    LKS_KEY_STROKE_DASHARRAY,
    LKS_KEY_STROKE_DASHOFFSET,
    LKS_KEY_STROKE_LINECAP,
    LKS_KEY_STROKE_LINEJOIN,
    LKS_KEY_STROKE_MITERLIMIT,
    LKS_KEY_STROKE_OPACITY,
    LKS_KEY_STROKE_WIDTH,
    LKS_KEY_TEXT_ANCHOR,
    LKS_KEY_VISIBILITY,
    LKS_KEY_WORD_SPACING,
    LKS_KEY_WRITING_MODE,
    LKS_KEY_XML_SPACE,
    LKS_INHERITED_COUNT,

    /* Other properties. */
    LKS_KEY_ALIGNMENT_BASELINE = LKS_INHERITED_COUNT,
    LKS_KEY_BASELINE_SHIFT,
    LKS_KEY_CLIP_PATH,
    LKS_KEY_DISPLAY,
    LKS_KEY_FILTER,
    LKS_KEY_FLOOD_COLOR,
    LKS_KEY_FLOOD_OPACITY,
    LKS_KEY_ISOLATION,
    LKS_KEY_LIGHTING_COLOR,
    LKS_KEY_MASK,
    LKS_KEY_MASK_TYPE,
    LKS_KEY_MIX_BLEND_MODE,
    LKS_KEY_OPACITY,
    LKS_KEY_OVERFLOW,
    LKS_KEY_STOP_COLOR,
    LKS_KEY_STOP_OPACITY,
    LKS_KEY_TEXT_DECORATION,
    LKS_KEY_TRANSFORM,
    LKS_KEY_TRANSFORM_ORIGIN,
    LKS_KEY_UNICODE_BIDI,
    LKS_PROPERTY_COUNT,

    /* Attributes. */
    LKS_KEY_HREF = LKS_PROPERTY_COUNT,
    LKS_KEY_REQUIRED_EXTENSIONS,
    LKS_KEY_SYSTEM_LANGUAGE,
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
    LKS_KEY_GRADIENT_UNITS,
    LKS_KEY_GRADIENT_TRANSFORM,
    LKS_KEY_SPREAD_METHOD,
    LKS_KEY_OFFSET,
    LKS_KEY_PATTERN_UNITS,
    LKS_KEY_PATTERN_CONTENT_UNITS,
    LKS_KEY_PATTERN_TRANSFORM,
    LKS_KEY_MARKER_UNITS,
    LKS_KEY_MARKER_WIDTH,
    LKS_KEY_MARKER_HEIGHT,
    LKS_KEY_REF_X,
    LKS_KEY_REF_Y,
    LKS_KEY_ORIENT,
    LKS_KEY_CLIP_PATH_UNITS,
    LKS_KEY_MASK_UNITS,
    LKS_KEY_MASK_CONTENT_UNITS,
    LKS_KEY_X_LIST,
    LKS_KEY_Y_LIST,
    LKS_KEY_DX_LIST,
    LKS_KEY_DY_LIST,
    LKS_KEY_ROTATE,
    LKS_KEY_TEXT_LENGTH,
    LKS_KEY_LENGTH_ADJUST,
    LKS_KEY_START_OFFSET,
    LKS_KEY_PATH,
    LKS_KEY_SIDE,
    LKS_KEY_REGION_WIDTH,
    LKS_KEY_REGION_HEIGHT,
    LKS_KEY_FILTER_UNITS,
    LKS_KEY_PRIMITIVE_UNITS,
    LKS_KEY_IN,
    LKS_KEY_IN2,
    LKS_KEY_RESULT,
    LKS_KEY_MODE,
    LKS_KEY_MATRIX_TYPE,
    LKS_KEY_VALUES,
    LKS_KEY_TRANSFER_TYPE,
    LKS_KEY_TABLE_VALUES,
    LKS_KEY_SLOPE,
    LKS_KEY_INTERCEPT,
    LKS_KEY_AMPLITUDE,
    LKS_KEY_EXPONENT,
    LKS_KEY_COMPOSITE_OPERATOR,
    LKS_KEY_K1,
    LKS_KEY_K2,
    LKS_KEY_K3,
    LKS_KEY_K4,
    LKS_KEY_ORDER,
    LKS_KEY_KERNEL_MATRIX,
    LKS_KEY_DIVISOR,
    LKS_KEY_BIAS,
    LKS_KEY_TARGET_X,
    LKS_KEY_TARGET_Y,
    LKS_KEY_EDGE_MODE,
    LKS_KEY_PRESERVE_ALPHA,
    LKS_KEY_SURFACE_SCALE,
    LKS_KEY_DIFFUSE_CONSTANT,
    LKS_KEY_SPECULAR_CONSTANT,
    LKS_KEY_SPECULAR_EXPONENT,
    LKS_KEY_AZIMUTH,
    LKS_KEY_ELEVATION,
    LKS_KEY_Z,
    LKS_KEY_POINTS_AT_X,
    LKS_KEY_POINTS_AT_Y,
    LKS_KEY_POINTS_AT_Z,
    LKS_KEY_LIMITING_CONE_ANGLE,
    LKS_KEY_SCALE,
    LKS_KEY_X_CHANNEL_SELECTOR,
    LKS_KEY_Y_CHANNEL_SELECTOR,
    LKS_KEY_DX,
    LKS_KEY_DY,
    LKS_KEY_STD_DEVIATION,
    LKS_KEY_MORPHOLOGY_OPERATOR,
    LKS_KEY_RADIUS,
    LKS_KEY_NOISE_TYPE,
    LKS_KEY_BASE_FREQUENCY,
    LKS_KEY_NUM_OCTAVES,
    LKS_KEY_SEED,
    LKS_KEY_STITCH_TILES,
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

enum {
    LKS_PAINT_CONTEXT_FILL,
    LKS_PAINT_CONTEXT_STROKE
};
enum {
    LKS_WEIGHT_NORMAL,
    LKS_WEIGHT_BOLD,
    LKS_WEIGHT_BOLDER,
    LKS_WEIGHT_LIGHTER
};
enum {
    LKS_ANCHOR_START,
    LKS_ANCHOR_MIDDLE,
    LKS_ANCHOR_END
};
enum {
    LKS_SHIFT_BASELINE,
    LKS_SHIFT_SUB,
    LKS_SHIFT_SUPER
};
enum {
    LKS_ORIENT_AUTO,
    LKS_ORIENT_AUTO_START_REVERSE
};
enum {
    LKS_MATRIX_VALUES,
    LKS_MATRIX_SATURATE,
    LKS_MATRIX_HUE_ROTATE,
    LKS_MATRIX_LUMINANCE
};
enum {
    LKS_TRANSFER_IDENTITY,
    LKS_TRANSFER_TABLE,
    LKS_TRANSFER_DISCRETE,
    LKS_TRANSFER_LINEAR,
    LKS_TRANSFER_GAMMA
};
enum {
    LKS_COMPOSITE_ARITHMETIC = 6
};
enum {
    LKS_EDGE_DUPLICATE,
    LKS_EDGE_WRAP,
    LKS_EDGE_NONE
};

/* From each of these on, the keywords of a list mean the same thing. */
enum {
    LKS_FIRST_CRISP_SHAPE_RENDERING = 2,
    LKS_FIRST_CRISP_IMAGE_RENDERING = 4,
    LKS_FIRST_BIDI_OVERRIDE = 4,
    LKS_FIRST_VERTICAL_WRITING_MODE = 5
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

/* A name without its prefix. */
static inline const char *lks_local_part(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon != NULL ? colon + 1 : name;
}

lks_svg_tag lks_find_tag(lks_scan local_name);

/* Both give LKS_KEY_COUNT for a name that is not registered. CSS ignores case; XML does not. */
lks_key lks_find_attribute(lks_svg_tag tag, lks_scan name);
lks_key lks_find_property(lks_scan name);

/* As an attribute. A few properties exist only in CSS, and no element takes those. */
bool lks_tag_takes(lks_svg_tag tag, lks_key key);

/* Whether a property has the keyword `word`, for lists too long to be worth naming. */
bool lks_keyword_is(lks_key key, const lks_value *value, const char *word);

static inline bool lks_tag_is_primitive(lks_svg_tag tag)
{
    return tag >= LKS_SVG_FE_BLEND && tag <= LKS_SVG_FE_TURBULENCE;
}

/* Whether it is drawn directly when it is a child of a container. */
static inline bool lks_tag_is_graphic(lks_svg_tag tag)
{
    return tag >= LKS_SVG_SVG && tag <= LKS_SVG_PATH && tag != LKS_SVG_DEFS &&
           tag != LKS_SVG_SYMBOL;
}

/* What a click selects. */
static inline bool lks_tag_is_leaf(lks_svg_tag tag)
{
    return tag >= LKS_SVG_USE && tag <= LKS_SVG_PATH;
}

static inline bool lks_tag_is_shape(lks_svg_tag tag)
{
    return tag >= LKS_SVG_RECT && tag <= LKS_SVG_PATH;
}

#endif
