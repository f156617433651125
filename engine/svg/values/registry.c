#include "svg/values/registry.h"

const char *const lks_svg_tag_names[LKS_SVG_TAG_COUNT] = {
    [LKS_SVG_SVG] = "svg",
    [LKS_SVG_G] = "g",
    [LKS_SVG_A] = "a",
    [LKS_SVG_SWITCH] = "switch",
    [LKS_SVG_DEFS] = "defs",
    [LKS_SVG_SYMBOL] = "symbol",
    [LKS_SVG_USE] = "use",
    [LKS_SVG_IMAGE] = "image",
    [LKS_SVG_TEXT] = "text",
    [LKS_SVG_RECT] = "rect",
    [LKS_SVG_CIRCLE] = "circle",
    [LKS_SVG_ELLIPSE] = "ellipse",
    [LKS_SVG_LINE] = "line",
    [LKS_SVG_POLYLINE] = "polyline",
    [LKS_SVG_POLYGON] = "polygon",
    [LKS_SVG_PATH] = "path",
    [LKS_SVG_TSPAN] = "tspan",
    [LKS_SVG_TEXT_PATH] = "textPath",
    [LKS_SVG_TREF] = "tref",
    [LKS_SVG_LINEAR_GRADIENT] = "linearGradient",
    [LKS_SVG_RADIAL_GRADIENT] = "radialGradient",
    [LKS_SVG_STOP] = "stop",
    [LKS_SVG_PATTERN] = "pattern",
    [LKS_SVG_MARKER] = "marker",
    [LKS_SVG_MASK] = "mask",
    [LKS_SVG_CLIP_PATH] = "clipPath",
    [LKS_SVG_STYLE] = "style",
    [LKS_SVG_TITLE] = "title",
    [LKS_SVG_DESC] = "desc",
    [LKS_SVG_FILTER] = "filter",
    [LKS_SVG_FE_BLEND] = "feBlend",
    [LKS_SVG_FE_COLOR_MATRIX] = "feColorMatrix",
    [LKS_SVG_FE_COMPONENT_TRANSFER] = "feComponentTransfer",
    [LKS_SVG_FE_COMPOSITE] = "feComposite",
    [LKS_SVG_FE_CONVOLVE_MATRIX] = "feConvolveMatrix",
    [LKS_SVG_FE_DIFFUSE_LIGHTING] = "feDiffuseLighting",
    [LKS_SVG_FE_DISPLACEMENT_MAP] = "feDisplacementMap",
    [LKS_SVG_FE_DROP_SHADOW] = "feDropShadow",
    [LKS_SVG_FE_FLOOD] = "feFlood",
    [LKS_SVG_FE_GAUSSIAN_BLUR] = "feGaussianBlur",
    [LKS_SVG_FE_IMAGE] = "feImage",
    [LKS_SVG_FE_MERGE] = "feMerge",
    [LKS_SVG_FE_MORPHOLOGY] = "feMorphology",
    [LKS_SVG_FE_OFFSET] = "feOffset",
    [LKS_SVG_FE_SPECULAR_LIGHTING] = "feSpecularLighting",
    [LKS_SVG_FE_TILE] = "feTile",
    [LKS_SVG_FE_TURBULENCE] = "feTurbulence",
    [LKS_SVG_FE_FUNC_R] = "feFuncR",
    [LKS_SVG_FE_FUNC_G] = "feFuncG",
    [LKS_SVG_FE_FUNC_B] = "feFuncB",
    [LKS_SVG_FE_FUNC_A] = "feFuncA",
    [LKS_SVG_FE_MERGE_NODE] = "feMergeNode",
    [LKS_SVG_FE_DISTANT_LIGHT] = "feDistantLight",
    [LKS_SVG_FE_POINT_LIGHT] = "fePointLight",
    [LKS_SVG_FE_SPOT_LIGHT] = "feSpotLight",
};

_Static_assert(LKS_SVG_TAG_COUNT <= 64, "a set of tags is one 64-bit word");

#define ON(tag) (UINT64_C(1) << LKS_SVG_##tag)
#define FROM_TO(first, last) (2 * ON(last) - ON(first))
#define ON_ALL 0
#define ON_PRIMITIVES FROM_TO(FE_BLEND, FE_TURBULENCE)
#define ON_FUNCTIONS FROM_TO(FE_FUNC_R, FE_FUNC_A)
#define ON_LIGHTS (ON(FE_POINT_LIGHT) | ON(FE_SPOT_LIGHT))
#define ON_BOXES (ON(SVG) | ON(SYMBOL) | ON(USE) | ON(IMAGE) | ON(RECT) | ON(PATTERN))
/* A negative size is no error in these: it switches them off. */
#define ON_REGIONS (ON(MASK) | ON(FILTER) | ON_PRIMITIVES)
#define ON_GRADIENTS (ON(LINEAR_GRADIENT) | ON(RADIAL_GRADIENT))
#define ON_LINES (ON(LINE) | ON(LINEAR_GRADIENT))
#define ON_LINKS                                                                                   \
    (ON(USE) | ON(IMAGE) | ON(TEXT_PATH) | ON(TREF) | ON_GRADIENTS | ON(PATTERN) | ON(FILTER) |    \
     ON(FE_IMAGE))
#define ON_ROUNDS (ON(CIRCLE) | ON(ELLIPSE) | ON(RADIAL_GRADIENT))
#define ON_SPANS (ON(TEXT) | ON(TSPAN) | ON(TREF))
#define ON_VIEWPORTS (ON(SVG) | ON(SYMBOL) | ON(PATTERN) | ON(MARKER))

#define UNITS "userSpaceOnUse objectBoundingBox"
#define CONTEXT_PAINTS "context-fill context-stroke"
#define BASELINES                                                                                  \
    "auto baseline alphabetic before-edge text-before-edge middle central after-edge "             \
    "text-after-edge ideographic hanging mathematical use-script no-change reset-size"
#define BLEND_MODES                                                                                \
    "normal multiply screen overlay darken lighten color-dodge color-burn hard-light "             \
    "soft-light difference exclusion hue saturation color luminosity"

/* The table is easier to read a row to a line. */
// clang-format off
#define BLACK {.form = LKS_FORM_COLOR, .color = {0, 0, 0, 255}}
#define WHITE {.form = LKS_FORM_COLOR, .color = {255, 255, 255, 255}}
#define NUMBER(n) {.form = LKS_FORM_LENGTH, .length = {(n), LKS_UNIT_NONE}}
#define NONE {.form = LKS_FORM_NONE}
#define FIRST_KEYWORD {.form = LKS_FORM_KEYWORD}

#define PROPERTY(key, name, syntax, initial, keywords) [LKS_KEY_##key] = {name, LKS_SYNTAX_##syntax, keywords, ON_ALL, initial}
#define CHOICE(key, name, tags, keywords) [LKS_KEY_##key] = {name, LKS_SYNTAX_KEYWORD, keywords, tags, FIRST_KEYWORD}
#define ATTRIBUTE(key, name, syntax, tags, keywords) [LKS_KEY_##key] = {name, LKS_SYNTAX_##syntax, keywords, tags, {0}}

const lks_key_info lks_keys[LKS_KEY_COUNT] = {
    CHOICE(CLIP_RULE, "clip-rule", ON_ALL, "nonzero evenodd"),
    PROPERTY(COLOR, "color", COLOR, BLACK, NULL),
    CHOICE(COLOR_INTERPOLATION, "color-interpolation", ON_ALL, "sRGB linearRGB auto"),
    CHOICE(COLOR_INTERPOLATION_FILTERS, "color-interpolation-filters", ON_ALL, "linearRGB sRGB auto"),
    CHOICE(DIRECTION, "direction", ON_ALL, "ltr rtl"),
    CHOICE(DOMINANT_BASELINE, "dominant-baseline", ON_ALL, BASELINES),
    PROPERTY(FILL, "fill", PAINT, BLACK, CONTEXT_PAINTS),
    PROPERTY(FILL_OPACITY, "fill-opacity", FRACTION, NUMBER(1), NULL),
    CHOICE(FILL_RULE, "fill-rule", ON_ALL, "nonzero evenodd"),
    PROPERTY(FONT, "font", FONT, NONE, NULL),
    PROPERTY(FONT_FAMILY, "font-family", STRING, NONE, NULL),
    CHOICE(FONT_KERNING, "font-kerning", ON_ALL, "auto normal none"),
    PROPERTY(FONT_SIZE, "font-size", SIZE, NUMBER(16),
        "xx-small x-small small medium large x-large xx-large smaller larger"),
    PROPERTY(FONT_SIZE_ADJUST, "font-size-adjust", NUMBER, FIRST_KEYWORD, "none"),
    CHOICE(FONT_STRETCH, "font-stretch", ON_ALL,
        "normal ultra-condensed extra-condensed condensed semi-condensed semi-expanded "
        "expanded extra-expanded ultra-expanded narrower wider"),
    CHOICE(FONT_STYLE, "font-style", ON_ALL, "normal italic oblique"),
    CHOICE(FONT_VARIANT, "font-variant", ON_ALL, "normal small-caps"),
    PROPERTY(FONT_WEIGHT, "font-weight", NUMBER, FIRST_KEYWORD, "normal bold bolder lighter"),
    CHOICE(IMAGE_RENDERING, "image-rendering", ON_ALL,
        "auto optimizeQuality smooth high-quality optimizeSpeed pixelated crisp-edges"),
    PROPERTY(LETTER_SPACING, "letter-spacing", LENGTH, FIRST_KEYWORD, "normal"),
    PROPERTY(MARKER, "marker", LINK, NONE, NULL),
    PROPERTY(MARKER_START, "marker-start", LINK, NONE, NULL),
    PROPERTY(MARKER_MID, "marker-mid", LINK, NONE, NULL),
    PROPERTY(MARKER_END, "marker-end", LINK, NONE, NULL),
    PROPERTY(PAINT_ORDER, "paint-order", PAINT_ORDER, FIRST_KEYWORD, "normal"),
    CHOICE(SHAPE_RENDERING, "shape-rendering", ON_ALL, "auto geometricPrecision optimizeSpeed crispEdges"),
    PROPERTY(STROKE, "stroke", PAINT, NONE, CONTEXT_PAINTS),
    PROPERTY(STROKE_DASHARRAY, "stroke-dasharray", DASHES, NONE, NULL),
    PROPERTY(STROKE_DASHOFFSET, "stroke-dashoffset", LENGTH, NUMBER(0), NULL),
    CHOICE(STROKE_LINECAP, "stroke-linecap", ON_ALL, "butt round square"),
    CHOICE(STROKE_LINEJOIN, "stroke-linejoin", ON_ALL, "miter round bevel miter-clip arcs"),
    PROPERTY(STROKE_MITERLIMIT, "stroke-miterlimit", NUMBER, NUMBER(4), NULL),
    PROPERTY(STROKE_OPACITY, "stroke-opacity", FRACTION, NUMBER(1), NULL),
    PROPERTY(STROKE_WIDTH, "stroke-width", SIZE, NUMBER(1), NULL),
    CHOICE(TEXT_ANCHOR, "text-anchor", ON_ALL, "start middle end"),
    CHOICE(VISIBILITY, "visibility", ON_ALL, "visible hidden collapse"),
    PROPERTY(WORD_SPACING, "word-spacing", LENGTH, FIRST_KEYWORD, "normal"),
    CHOICE(WRITING_MODE, "writing-mode", ON_ALL,
        "lr-tb lr rl-tb rl horizontal-tb tb tb-rl vertical-rl vertical-lr"),
    CHOICE(XML_SPACE, "xml:space", ON_ALL, "default preserve"),

    CHOICE(ALIGNMENT_BASELINE, "alignment-baseline", ON_ALL, BASELINES),
    PROPERTY(BASELINE_SHIFT, "baseline-shift", LENGTH, FIRST_KEYWORD, "baseline sub super"),
    PROPERTY(CLIP_PATH, "clip-path", CLIP, NONE, NULL),
    CHOICE(DISPLAY, "display", ON_ALL,
        "inline none block inline-block list-item run-in compact marker table "
        "inline-table table-row table-cell flex inline-flex grid inline-grid contents"),
    PROPERTY(FILTER, "filter", FILTERS, NONE, NULL),
    PROPERTY(FLOOD_COLOR, "flood-color", COLOR, BLACK, NULL),
    PROPERTY(FLOOD_OPACITY, "flood-opacity", FRACTION, NUMBER(1), NULL),
    CHOICE(ISOLATION, "isolation", ON_ALL, "auto isolate"),
    PROPERTY(LIGHTING_COLOR, "lighting-color", COLOR, WHITE, NULL),
    PROPERTY(MASK, "mask", LINK, NONE, NULL),
    CHOICE(MASK_TYPE, "mask-type", ON_ALL, "luminance alpha"),
    CHOICE(MIX_BLEND_MODE, "mix-blend-mode", ON_ALL, BLEND_MODES),
    PROPERTY(OPACITY, "opacity", FRACTION, NUMBER(1), NULL),
    CHOICE(OVERFLOW, "overflow", ON_ALL, "hidden scroll visible auto"),
    PROPERTY(STOP_COLOR, "stop-color", COLOR, BLACK, NULL),
    PROPERTY(STOP_OPACITY, "stop-opacity", FRACTION, NUMBER(1), NULL),
    PROPERTY(TEXT_DECORATION, "text-decoration", DECORATION, FIRST_KEYWORD, "none"),
    PROPERTY(TRANSFORM, "transform", TRANSFORM, FIRST_KEYWORD, "none"),
    PROPERTY(TRANSFORM_ORIGIN, "transform-origin", ORIGIN, NONE, NULL),
    CHOICE(UNICODE_BIDI, "unicode-bidi", ON_ALL, "normal embed isolate plaintext bidi-override isolate-override"),

    ATTRIBUTE(HREF, "href", STRING, ON_LINKS, NULL),
    ATTRIBUTE(REQUIRED_EXTENSIONS, "requiredExtensions", STRING, ON_ALL, NULL),
    ATTRIBUTE(SYSTEM_LANGUAGE, "systemLanguage", STRING, ON_ALL, NULL),
    ATTRIBUTE(X, "x", LENGTH, ON_BOXES | ON_REGIONS | ON_LIGHTS, NULL),
    ATTRIBUTE(Y, "y", LENGTH, ON_BOXES | ON_REGIONS | ON_LIGHTS, NULL),
    ATTRIBUTE(WIDTH, "width", SIZE, ON_BOXES, "auto"),
    ATTRIBUTE(HEIGHT, "height", SIZE, ON_BOXES, "auto"),
    ATTRIBUTE(RX, "rx", SIZE, ON(RECT) | ON(ELLIPSE), "auto"),
    ATTRIBUTE(RY, "ry", SIZE, ON(RECT) | ON(ELLIPSE), "auto"),
    ATTRIBUTE(CX, "cx", LENGTH, ON_ROUNDS, NULL),
    ATTRIBUTE(CY, "cy", LENGTH, ON_ROUNDS, NULL),
    ATTRIBUTE(R, "r", SIZE, ON(CIRCLE) | ON(RADIAL_GRADIENT), NULL),
    ATTRIBUTE(FX, "fx", LENGTH, ON(RADIAL_GRADIENT), NULL),
    ATTRIBUTE(FY, "fy", LENGTH, ON(RADIAL_GRADIENT), NULL),
    ATTRIBUTE(FR, "fr", SIZE, ON(RADIAL_GRADIENT), NULL),
    ATTRIBUTE(X1, "x1", LENGTH, ON_LINES, NULL),
    ATTRIBUTE(Y1, "y1", LENGTH, ON_LINES, NULL),
    ATTRIBUTE(X2, "x2", LENGTH, ON_LINES, NULL),
    ATTRIBUTE(Y2, "y2", LENGTH, ON_LINES, NULL),
    ATTRIBUTE(D, "d", PATH, ON(PATH), NULL),
    ATTRIBUTE(POINTS, "points", POINTS, ON(POLYLINE) | ON(POLYGON), NULL),
    ATTRIBUTE(VIEW_BOX, "viewBox", VIEW_BOX, ON_VIEWPORTS, NULL),
    ATTRIBUTE(PRESERVE_ASPECT_RATIO, "preserveAspectRatio", ASPECT, ON_VIEWPORTS | ON(IMAGE) | ON(FE_IMAGE), NULL),
    CHOICE(GRADIENT_UNITS, "gradientUnits", ON_GRADIENTS, UNITS),
    ATTRIBUTE(GRADIENT_TRANSFORM, "gradientTransform", TRANSFORM, ON_GRADIENTS, NULL),
    CHOICE(SPREAD_METHOD, "spreadMethod", ON_GRADIENTS, "pad reflect repeat"),
    ATTRIBUTE(OFFSET, "offset", FRACTION, ON(STOP) | ON_FUNCTIONS, NULL),
    CHOICE(PATTERN_UNITS, "patternUnits", ON(PATTERN), UNITS),
    CHOICE(PATTERN_CONTENT_UNITS, "patternContentUnits", ON(PATTERN), UNITS),
    ATTRIBUTE(PATTERN_TRANSFORM, "patternTransform", TRANSFORM, ON(PATTERN), NULL),
    CHOICE(MARKER_UNITS, "markerUnits", ON(MARKER), "strokeWidth userSpaceOnUse"),
    ATTRIBUTE(MARKER_WIDTH, "markerWidth", SIZE, ON(MARKER), NULL),
    ATTRIBUTE(MARKER_HEIGHT, "markerHeight", SIZE, ON(MARKER), NULL),
    ATTRIBUTE(REF_X, "refX", LENGTH, ON(MARKER), NULL),
    ATTRIBUTE(REF_Y, "refY", LENGTH, ON(MARKER), NULL),
    ATTRIBUTE(ORIENT, "orient", ANGLE, ON(MARKER), "auto auto-start-reverse"),
    CHOICE(CLIP_PATH_UNITS, "clipPathUnits", ON(CLIP_PATH), UNITS),
    CHOICE(MASK_UNITS, "maskUnits", ON(MASK), UNITS),
    CHOICE(MASK_CONTENT_UNITS, "maskContentUnits", ON(MASK), UNITS),
    ATTRIBUTE(X_LIST, "x", LENGTHS, ON_SPANS, NULL),
    ATTRIBUTE(Y_LIST, "y", LENGTHS, ON_SPANS, NULL),
    ATTRIBUTE(DX_LIST, "dx", LENGTHS, ON_SPANS, NULL),
    ATTRIBUTE(DY_LIST, "dy", LENGTHS, ON_SPANS, NULL),
    ATTRIBUTE(ROTATE, "rotate", NUMBERS, ON_SPANS, NULL),
    ATTRIBUTE(TEXT_LENGTH, "textLength", SIZE, ON_SPANS | ON(TEXT_PATH), NULL),
    CHOICE(LENGTH_ADJUST, "lengthAdjust", ON_SPANS | ON(TEXT_PATH), "spacing spacingAndGlyphs"),
    ATTRIBUTE(START_OFFSET, "startOffset", LENGTH, ON(TEXT_PATH), NULL),
    ATTRIBUTE(PATH, "path", PATH, ON(TEXT_PATH), NULL),
    CHOICE(SIDE, "side", ON(TEXT_PATH), "left right"),
    ATTRIBUTE(REGION_WIDTH, "width", LENGTH, ON_REGIONS, NULL),
    ATTRIBUTE(REGION_HEIGHT, "height", LENGTH, ON_REGIONS, NULL),
    CHOICE(FILTER_UNITS, "filterUnits", ON(FILTER), UNITS),
    CHOICE(PRIMITIVE_UNITS, "primitiveUnits", ON(FILTER), UNITS),
    ATTRIBUTE(IN, "in", STRING, ON_PRIMITIVES | ON(FE_MERGE_NODE), NULL),
    ATTRIBUTE(IN2, "in2", STRING, ON(FE_BLEND) | ON(FE_COMPOSITE) | ON(FE_DISPLACEMENT_MAP), NULL),
    ATTRIBUTE(RESULT, "result", STRING, ON_PRIMITIVES, NULL),
    CHOICE(MODE, "mode", ON(FE_BLEND), BLEND_MODES),
    CHOICE(MATRIX_TYPE, "type", ON(FE_COLOR_MATRIX), "matrix saturate hueRotate luminanceToAlpha"),
    ATTRIBUTE(VALUES, "values", NUMBERS, ON(FE_COLOR_MATRIX), NULL),
    CHOICE(TRANSFER_TYPE, "type", ON_FUNCTIONS, "identity table discrete linear gamma"),
    ATTRIBUTE(TABLE_VALUES, "tableValues", NUMBERS, ON_FUNCTIONS, NULL),
    ATTRIBUTE(SLOPE, "slope", NUMBER, ON_FUNCTIONS, NULL),
    ATTRIBUTE(INTERCEPT, "intercept", NUMBER, ON_FUNCTIONS, NULL),
    ATTRIBUTE(AMPLITUDE, "amplitude", NUMBER, ON_FUNCTIONS, NULL),
    ATTRIBUTE(EXPONENT, "exponent", NUMBER, ON_FUNCTIONS, NULL),
    CHOICE(COMPOSITE_OPERATOR, "operator", ON(FE_COMPOSITE), "over in out atop xor lighter arithmetic"),
    ATTRIBUTE(K1, "k1", NUMBER, ON(FE_COMPOSITE), NULL),
    ATTRIBUTE(K2, "k2", NUMBER, ON(FE_COMPOSITE), NULL),
    ATTRIBUTE(K3, "k3", NUMBER, ON(FE_COMPOSITE), NULL),
    ATTRIBUTE(K4, "k4", NUMBER, ON(FE_COMPOSITE), NULL),
    ATTRIBUTE(ORDER, "order", NUMBER_PAIR, ON(FE_CONVOLVE_MATRIX), NULL),
    ATTRIBUTE(KERNEL_MATRIX, "kernelMatrix", NUMBERS, ON(FE_CONVOLVE_MATRIX), NULL),
    ATTRIBUTE(DIVISOR, "divisor", NUMBER, ON(FE_CONVOLVE_MATRIX), NULL),
    ATTRIBUTE(BIAS, "bias", NUMBER, ON(FE_CONVOLVE_MATRIX), NULL),
    ATTRIBUTE(TARGET_X, "targetX", NUMBER, ON(FE_CONVOLVE_MATRIX), NULL),
    ATTRIBUTE(TARGET_Y, "targetY", NUMBER, ON(FE_CONVOLVE_MATRIX), NULL),
    CHOICE(EDGE_MODE, "edgeMode", ON(FE_CONVOLVE_MATRIX), "duplicate wrap none"),
    CHOICE(PRESERVE_ALPHA, "preserveAlpha", ON(FE_CONVOLVE_MATRIX), "false true"),
    ATTRIBUTE(SURFACE_SCALE, "surfaceScale", NUMBER, ON(FE_DIFFUSE_LIGHTING) | ON(FE_SPECULAR_LIGHTING), NULL),
    ATTRIBUTE(DIFFUSE_CONSTANT, "diffuseConstant", NUMBER, ON(FE_DIFFUSE_LIGHTING), NULL),
    ATTRIBUTE(SPECULAR_CONSTANT, "specularConstant", NUMBER, ON(FE_SPECULAR_LIGHTING), NULL),
    ATTRIBUTE(SPECULAR_EXPONENT, "specularExponent", NUMBER, ON(FE_SPECULAR_LIGHTING) | ON(FE_SPOT_LIGHT), NULL),
    ATTRIBUTE(AZIMUTH, "azimuth", NUMBER, ON(FE_DISTANT_LIGHT), NULL),
    ATTRIBUTE(ELEVATION, "elevation", NUMBER, ON(FE_DISTANT_LIGHT), NULL),
    ATTRIBUTE(Z, "z", NUMBER, ON_LIGHTS, NULL),
    ATTRIBUTE(POINTS_AT_X, "pointsAtX", NUMBER, ON(FE_SPOT_LIGHT), NULL),
    ATTRIBUTE(POINTS_AT_Y, "pointsAtY", NUMBER, ON(FE_SPOT_LIGHT), NULL),
    ATTRIBUTE(POINTS_AT_Z, "pointsAtZ", NUMBER, ON(FE_SPOT_LIGHT), NULL),
    ATTRIBUTE(LIMITING_CONE_ANGLE, "limitingConeAngle", NUMBER, ON(FE_SPOT_LIGHT), NULL),
    ATTRIBUTE(SCALE, "scale", NUMBER, ON(FE_DISPLACEMENT_MAP), NULL),
    CHOICE(X_CHANNEL_SELECTOR, "xChannelSelector", ON(FE_DISPLACEMENT_MAP), "R G B A"),
    CHOICE(Y_CHANNEL_SELECTOR, "yChannelSelector", ON(FE_DISPLACEMENT_MAP), "R G B A"),
    ATTRIBUTE(DX, "dx", NUMBER, ON(FE_OFFSET) | ON(FE_DROP_SHADOW), NULL),
    ATTRIBUTE(DY, "dy", NUMBER, ON(FE_OFFSET) | ON(FE_DROP_SHADOW), NULL),
    ATTRIBUTE(STD_DEVIATION, "stdDeviation", NUMBER_PAIR, ON(FE_GAUSSIAN_BLUR) | ON(FE_DROP_SHADOW), NULL),
    CHOICE(MORPHOLOGY_OPERATOR, "operator", ON(FE_MORPHOLOGY), "erode dilate"),
    ATTRIBUTE(RADIUS, "radius", NUMBER_PAIR, ON(FE_MORPHOLOGY), NULL),
    CHOICE(NOISE_TYPE, "type", ON(FE_TURBULENCE), "turbulence fractalNoise"),
    ATTRIBUTE(BASE_FREQUENCY, "baseFrequency", NUMBER_PAIR, ON(FE_TURBULENCE), NULL),
    ATTRIBUTE(NUM_OCTAVES, "numOctaves", NUMBER, ON(FE_TURBULENCE), NULL),
    ATTRIBUTE(SEED, "seed", NUMBER, ON(FE_TURBULENCE), NULL),
    CHOICE(STITCH_TILES, "stitchTiles", ON(FE_TURBULENCE), "noStitch stitch"),
};
// clang-format on

static bool is_only_in_css(lks_key key)
{
    return key == LKS_KEY_MARKER || key == LKS_KEY_FONT || key == LKS_KEY_FONT_KERNING ||
           key == LKS_KEY_ISOLATION || key == LKS_KEY_MIX_BLEND_MODE;
}

bool lks_tag_takes(lks_svg_tag tag, lks_key key)
{
    uint64_t tags = lks_keys[key].tags;
    return !is_only_in_css(key) && (tags == ON_ALL || (tags >> tag & 1U) != 0);
}

bool lks_keyword_is(lks_key key, const lks_value *value, const char *word)
{
    const char *keyword = lks_keys[key].keywords;
    for (int i = 0; i < value->keyword; i++)
        keyword = strchr(keyword, ' ') + 1;
    return lks_scan_equals((lks_scan){keyword, keyword + strcspn(keyword, " ")}, word);
}
