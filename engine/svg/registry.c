#include "svg/registry.h"

const char *const lks_svg_tag_names[LKS_SVG_TAG_COUNT] = {
    [LKS_SVG_SVG] = "svg",
    [LKS_SVG_G] = "g",
    [LKS_SVG_A] = "a",
    [LKS_SVG_SWITCH] = "switch",
    [LKS_SVG_DEFS] = "defs",
    [LKS_SVG_SYMBOL] = "symbol",
    [LKS_SVG_USE] = "use",
    [LKS_SVG_RECT] = "rect",
    [LKS_SVG_CIRCLE] = "circle",
    [LKS_SVG_ELLIPSE] = "ellipse",
    [LKS_SVG_LINE] = "line",
    [LKS_SVG_POLYLINE] = "polyline",
    [LKS_SVG_POLYGON] = "polygon",
    [LKS_SVG_PATH] = "path",
    [LKS_SVG_LINEAR_GRADIENT] = "linearGradient",
    [LKS_SVG_RADIAL_GRADIENT] = "radialGradient",
    [LKS_SVG_STOP] = "stop",
    [LKS_SVG_CLIP_PATH] = "clipPath",
    [LKS_SVG_FILTER] = "filter",
    [LKS_SVG_FE_GAUSSIAN_BLUR] = "feGaussianBlur",
};

#define ON(tag) (UINT64_C(1) << LKS_SVG_##tag)
#define ON_BOXES (ON(SVG) | ON(SYMBOL) | ON(USE) | ON(RECT) | ON(FILTER))
#define ON_GRADIENTS (ON(LINEAR_GRADIENT) | ON(RADIAL_GRADIENT))
#define ON_LINES (ON(LINE) | ON(LINEAR_GRADIENT))
#define ON_ROUNDS (ON(CIRCLE) | ON(ELLIPSE) | ON(RADIAL_GRADIENT))
#define ON_VIEWPORTS (ON(SVG) | ON(SYMBOL))

/* The table is easier to read a row to a line. */
// clang-format off
#define BLACK {.form = LKS_FORM_COLOR, .color = {0, 0, 0, 255}}
#define NUMBER(n) {.form = LKS_FORM_LENGTH, .length = {(n), LKS_UNIT_NONE}}
#define NONE {.form = LKS_FORM_NONE}
#define FIRST_KEYWORD {.form = LKS_FORM_KEYWORD}

#define PROPERTY(key, name, syntax, initial) [LKS_KEY_##key] = {name, LKS_SYNTAX_##syntax, NULL, 0, initial}
#define CHOICE(key, name, keywords, tags) [LKS_KEY_##key] = {name, LKS_SYNTAX_KEYWORD, keywords, tags, FIRST_KEYWORD}
#define ATTRIBUTE(key, name, syntax, tags) [LKS_KEY_##key] = {name, LKS_SYNTAX_##syntax, NULL, tags, {0}}
#define SIZE_OR_AUTO(key, name, tags) [LKS_KEY_##key] = {name, LKS_SYNTAX_SIZE, "auto", tags, {0}}

#define UNITS "userSpaceOnUse objectBoundingBox"

const lks_key_info lks_keys[LKS_KEY_COUNT] = {
    CHOICE(CLIP_RULE, "clip-rule", "nonzero evenodd", 0),
    PROPERTY(COLOR, "color", COLOR, BLACK),
    CHOICE(COLOR_INTERPOLATION_FILTERS, "color-interpolation-filters", "linearRGB sRGB auto", 0),
    PROPERTY(FILL, "fill", PAINT, BLACK),
    PROPERTY(FILL_OPACITY, "fill-opacity", FRACTION, NUMBER(1)),
    CHOICE(FILL_RULE, "fill-rule", "nonzero evenodd", 0),
    [LKS_KEY_FONT_SIZE] = {"font-size", LKS_SYNTAX_SIZE,
        "xx-small x-small small medium large x-large xx-large smaller larger", 0, NUMBER(16)},
    PROPERTY(STROKE, "stroke", PAINT, NONE),
    PROPERTY(STROKE_DASHARRAY, "stroke-dasharray", DASHES, NONE),
    PROPERTY(STROKE_DASHOFFSET, "stroke-dashoffset", LENGTH, NUMBER(0)),
    CHOICE(STROKE_LINECAP, "stroke-linecap", "butt round square", 0),
    CHOICE(STROKE_LINEJOIN, "stroke-linejoin", "miter round bevel miter-clip arcs", 0),
    PROPERTY(STROKE_MITERLIMIT, "stroke-miterlimit", NUMBER, NUMBER(4)),
    PROPERTY(STROKE_OPACITY, "stroke-opacity", FRACTION, NUMBER(1)),
    PROPERTY(STROKE_WIDTH, "stroke-width", SIZE, NUMBER(1)),
    CHOICE(VISIBILITY, "visibility", "visible hidden collapse", 0),

    PROPERTY(CLIP_PATH, "clip-path", LINK, NONE),
    CHOICE(DISPLAY, "display",
        "inline none block inline-block list-item run-in compact marker table inline-table "
        "table-row table-cell flex inline-flex grid inline-grid contents", 0),
    PROPERTY(FILTER, "filter", LINK, NONE),
    PROPERTY(OPACITY, "opacity", FRACTION, NUMBER(1)),
    CHOICE(OVERFLOW, "overflow", "hidden scroll visible auto", 0),
    PROPERTY(STOP_COLOR, "stop-color", COLOR, BLACK),
    PROPERTY(STOP_OPACITY, "stop-opacity", FRACTION, NUMBER(1)),

    ATTRIBUTE(TRANSFORM, "transform", TRANSFORM, 0),
    ATTRIBUTE(HREF, "href", STRING, ON(USE) | ON_GRADIENTS),
    ATTRIBUTE(X, "x", LENGTH, ON_BOXES),
    ATTRIBUTE(Y, "y", LENGTH, ON_BOXES),
    SIZE_OR_AUTO(WIDTH, "width", ON_BOXES),
    SIZE_OR_AUTO(HEIGHT, "height", ON_BOXES),
    SIZE_OR_AUTO(RX, "rx", ON(RECT) | ON(ELLIPSE)),
    SIZE_OR_AUTO(RY, "ry", ON(RECT) | ON(ELLIPSE)),
    ATTRIBUTE(CX, "cx", LENGTH, ON_ROUNDS),
    ATTRIBUTE(CY, "cy", LENGTH, ON_ROUNDS),
    ATTRIBUTE(R, "r", SIZE, ON(CIRCLE) | ON(RADIAL_GRADIENT)),
    ATTRIBUTE(FX, "fx", LENGTH, ON(RADIAL_GRADIENT)),
    ATTRIBUTE(FY, "fy", LENGTH, ON(RADIAL_GRADIENT)),
    ATTRIBUTE(FR, "fr", SIZE, ON(RADIAL_GRADIENT)),
    ATTRIBUTE(X1, "x1", LENGTH, ON_LINES),
    ATTRIBUTE(Y1, "y1", LENGTH, ON_LINES),
    ATTRIBUTE(X2, "x2", LENGTH, ON_LINES),
    ATTRIBUTE(Y2, "y2", LENGTH, ON_LINES),
    ATTRIBUTE(D, "d", PATH, ON(PATH)),
    ATTRIBUTE(POINTS, "points", POINTS, ON(POLYLINE) | ON(POLYGON)),
    ATTRIBUTE(VIEW_BOX, "viewBox", VIEW_BOX, ON_VIEWPORTS),
    ATTRIBUTE(PRESERVE_ASPECT_RATIO, "preserveAspectRatio", ASPECT, ON_VIEWPORTS),
    ATTRIBUTE(REQUIRED_EXTENSIONS, "requiredExtensions", STRING, 0),
    CHOICE(GRADIENT_UNITS, "gradientUnits", UNITS, ON_GRADIENTS),
    ATTRIBUTE(GRADIENT_TRANSFORM, "gradientTransform", TRANSFORM, ON_GRADIENTS),
    CHOICE(SPREAD_METHOD, "spreadMethod", "pad reflect repeat", ON_GRADIENTS),
    ATTRIBUTE(OFFSET, "offset", FRACTION, ON(STOP)),
    CHOICE(CLIP_PATH_UNITS, "clipPathUnits", UNITS, ON(CLIP_PATH)),
    CHOICE(FILTER_UNITS, "filterUnits", UNITS, ON(FILTER)),
    CHOICE(PRIMITIVE_UNITS, "primitiveUnits", UNITS, ON(FILTER)),
    ATTRIBUTE(IN, "in", STRING, ON(FE_GAUSSIAN_BLUR)),
    ATTRIBUTE(STD_DEVIATION, "stdDeviation", NUMBER_PAIR, ON(FE_GAUSSIAN_BLUR)),
};
// clang-format on

static bool is_named(const char *candidate, const char *name)
{
    return candidate[0] == name[0] && strcmp(candidate, name) == 0;
}

lks_svg_tag lks_find_tag(const char *local_name)
{
    for (int tag = LKS_SVG_SVG; tag < LKS_SVG_TAG_COUNT; tag++) {
        if (is_named(lks_svg_tag_names[tag], local_name))
            return (lks_svg_tag)tag;
    }
    return LKS_SVG_UNKNOWN;
}

lks_key lks_find_attribute(lks_svg_tag tag, const char *name)
{
    for (int key = 0; key < LKS_KEY_COUNT; key++) {
        const lks_key_info *info = &lks_keys[key];
        if ((info->tags == 0 || (info->tags >> tag & 1U) != 0) && is_named(info->name, name))
            return (lks_key)key;
    }
    return LKS_KEY_COUNT;
}

lks_key lks_find_property(lks_scan name)
{
    for (int key = 0; key < LKS_PROPERTY_COUNT; key++) {
        if (lks_scan_equals_any_case(name, lks_keys[key].name))
            return (lks_key)key;
    }
    return LKS_KEY_COUNT;
}
