/* Every registered attribute and property is set, made invalid, repaired and removed by typing. */
#include "svg/values/registry.h"
#include "tests/scene_fixture.h"

enum {
    SIDE = 48
};

/* Small pictures in which the keys that use them make a difference. */
// clang-format off
#define BOX "<rect x='8' y='8' width='30' height='30' "
#define STOPS "<stop offset='.2' stop-color='red'/><stop offset='.8' stop-color='blue'/>"
#define STAR "d='M24 4L36 42L4 18H44L12 42' "
#define SHAPE "<circle cx='20' cy='20' r='15' fill='red'/><g><path " STAR "/></g>"
#define OUTLINE "<g fill='teal' stroke='currentColor' stroke-width='4'><path " STAR "/></g>"
#define DASHED "<path " STAR "stroke='red' stroke-dasharray='5'/>"
#define DEFINED "<marker id='m'><circle r='3' fill='blue'/></marker><mask id='k'><circle r='30' fill='gray'/></mask>" SHAPE
#define CLIPPED "<clipPath id='c'><path " STAR "/></clipPath>" BOX "clip-path='url(#c)'/>"
#define MASKED "<mask id='k'><circle r='30' fill='gray'/></mask>" BOX "mask='url(#k)'/>"
#define MARKED "<marker id='m'><circle r='9' fill='blue'/></marker><path " STAR "stroke-width='4' marker-mid='url(#m)'/>"
#define BLENDED BOX "fill='red'/><g><circle r='30' fill='blue' style='mix-blend-mode:screen'/></g>"
#define TURNED "<path " STAR "transform='rotate(20)'/>"
#define SHORT "<linearGradient id='g' x2='.4'>" STOPS "</linearGradient>" BOX "fill='url(#g)'/>"
#define RAMP "<linearGradient id='g'><stop/><stop offset='1' stop-color='red'/></linearGradient>" BOX "fill='url(#g)'/>"
#define RADIAL "<radialGradient id='g'>" STOPS "</radialGradient>" BOX "fill='url(#g)'/>"
#define TILED "<pattern id='p' width='.5' height='.5'><circle r='9'/></pattern>" BOX "fill='url(#p)'/>"
#define NESTED "<g><svg width='30' height='20'><circle r='28'/></svg></g>"
#define FITTED "<g><svg height='20' viewBox='0 0 9 9'><circle r='8'/></svg></g>"
#define BITMAP "<image width='40' height='40' href='data:image/gif;base64,R0lGODlhAgABAIAAAP8AAAAA/ywAAAAAAgABAAACAkQKADs='/>"
#define WORDS "<g font-size='14' transform='translate(12 20)'><text>AV  <tspan>fix</tspan></text></g>"
#define FITTED_WORDS "<text y='20' textLength='46'>ii</text>"
#define ON_PATH "<path id='p' d='M4 20H44'/><text><textPath href='#p'>AV</textPath></text>"
#define FILTERED(primitives) "<filter id='f'>" primitives "</filter><g filter='url(#f)'><circle cx='20' cy='20' r='14' fill='#c84'/>" BOX "fill='#28e' opacity='.5'/></g>"
#define FLOOD FILTERED("<feFlood/>")
#define TWO_INPUTS(element) FILTERED("<feOffset dx='6'/>" element)
#define ARITHMETIC FILTERED("<feComposite operator='arithmetic'/>")
#define TRANSFER(attributes) FILTERED("<feComponentTransfer><feFuncR " attributes "/></feComponentTransfer>")
#define KERNEL FILTERED("<feFlood flood-opacity='.5' width='30'/><feConvolveMatrix kernelMatrix='1 2 3 4 5 6 7 8 9'/>")
#define EDGE_KERNEL FILTERED("<feFlood/><feConvolveMatrix kernelMatrix='1 2 3 4 5 6 7 8 9'/>")
#define DIFFUSE(light) FILTERED("<feDiffuseLighting>" light "</feDiffuseLighting>")
#define SUN DIFFUSE("<feDistantLight/>")
#define SPOT DIFFUSE("<feSpotLight x='20' y='20' z='20'/>")
#define SHINY FILTERED("<feSpecularLighting><feDistantLight elevation='30'/></feSpecularLighting>")
#define DISPLACED FILTERED("<feDisplacementMap scale='9'/>")
#define NOISE FILTERED("<feTurbulence baseFrequency='.07'/>")

/* `place` is the text after which the attribute is typed. */
static const struct {
    const char *body;
    const char *place;
    const char *value;
} samples[LKS_KEY_COUNT] = {
    [LKS_KEY_CLIP_RULE] = {CLIPPED, "<path", "evenodd"},
    [LKS_KEY_COLOR] = {OUTLINE, "<g", "red"},
    [LKS_KEY_COLOR_INTERPOLATION] = {MASKED, "<mask", "linearRGB"},
    [LKS_KEY_COLOR_INTERPOLATION_FILTERS] = {FILTERED("<feColorMatrix type='saturate' values='0'/>"), "<filter", "sRGB"},
    [LKS_KEY_DIRECTION] = {WORDS, "<text", "rtl"},
    [LKS_KEY_DOMINANT_BASELINE] = {WORDS, "<text", "hanging"},
    [LKS_KEY_FILL] = {SHAPE, "<g", "blue"},
    [LKS_KEY_FILL_OPACITY] = {SHAPE, "<g", "50%"},
    [LKS_KEY_FILL_RULE] = {SHAPE, "<g", "evenodd"},
    [LKS_KEY_FONT] = {WORDS, "<text", "bold 20px/2 DejaVu Sans"},
    [LKS_KEY_FONT_FAMILY] = {WORDS, "<g", "sans-serif"},
    [LKS_KEY_FONT_KERNING] = {WORDS, "<g", "none"},
    [LKS_KEY_FONT_SIZE] = {WORDS, "<text", "larger"},
    [LKS_KEY_FONT_SIZE_ADJUST] = {WORDS, "<g", ".3"},
    [LKS_KEY_FONT_STRETCH] = {WORDS, "<g", "condensed"},
    [LKS_KEY_FONT_STYLE] = {WORDS, "<g", "italic"},
    [LKS_KEY_FONT_VARIANT] = {WORDS, "<g", "small-caps"},
    [LKS_KEY_FONT_WEIGHT] = {"<text y='20' font-family='sans-serif'>AV</text>", "<text", "bolder"},
    [LKS_KEY_IMAGE_RENDERING] = {BITMAP, "<image", "pixelated"},
    [LKS_KEY_LETTER_SPACING] = {WORDS, "<g", "3"},
    [LKS_KEY_MARKER] = {DEFINED, "<g", "url(#m)"},
    [LKS_KEY_MARKER_START] = {DEFINED, "<g", "url(#m)"},
    [LKS_KEY_MARKER_MID] = {DEFINED, "<g", "url(#m)"},
    [LKS_KEY_MARKER_END] = {DEFINED, "<g", "url(#m)"},
    [LKS_KEY_PAINT_ORDER] = {OUTLINE, "<g", "stroke"},
    [LKS_KEY_SHAPE_RENDERING] = {SHAPE, "<g", "crispEdges"},
    [LKS_KEY_STROKE] = {SHAPE, "<g", "blue"},
    [LKS_KEY_STROKE_DASHARRAY] = {OUTLINE, "<g", "4 2"},
    [LKS_KEY_STROKE_DASHOFFSET] = {DASHED, "<path", "3"},
    [LKS_KEY_STROKE_LINECAP] = {OUTLINE, "<g", "round"},
    [LKS_KEY_STROKE_LINEJOIN] = {OUTLINE, "<g", "round"},
    [LKS_KEY_STROKE_MITERLIMIT] = {OUTLINE, "<g", "1"},
    [LKS_KEY_STROKE_OPACITY] = {OUTLINE, "<g", ".5"},
    [LKS_KEY_STROKE_WIDTH] = {OUTLINE, "<path", "2mm"},
    [LKS_KEY_TEXT_ANCHOR] = {WORDS, "<g", "middle"},
    [LKS_KEY_VISIBILITY] = {SHAPE, "<g", "hidden"},
    [LKS_KEY_WORD_SPACING] = {WORDS, "<g", "4"},
    [LKS_KEY_WRITING_MODE] = {WORDS, "<g", "tb"},
    [LKS_KEY_XML_SPACE] = {WORDS, "<text", "preserve"},

    [LKS_KEY_ALIGNMENT_BASELINE] = {WORDS, "<tspan", "middle"},
    [LKS_KEY_BASELINE_SHIFT] = {WORDS, "<tspan", "super"},
    [LKS_KEY_CLIP_PATH] = {SHAPE, "<g", "circle(30%)"},
    [LKS_KEY_DISPLAY] = {SHAPE, "<g", "none"},
    [LKS_KEY_FILTER] = {SHAPE, "<g", "blur(2px)"},
    [LKS_KEY_FLOOD_COLOR] = {FLOOD, "<feFlood", "red"},
    [LKS_KEY_FLOOD_OPACITY] = {FLOOD, "<feFlood", ".5"},
    [LKS_KEY_ISOLATION] = {BLENDED, "<g", "isolate"},
    [LKS_KEY_LIGHTING_COLOR] = {SPOT, "<feDiffuseLighting", "red"},
    [LKS_KEY_MASK] = {DEFINED, "<g", "url(#k)"},
    [LKS_KEY_MASK_TYPE] = {MASKED, "<mask", "alpha"},
    [LKS_KEY_MIX_BLEND_MODE] = {SHAPE, "<g", "screen"},
    [LKS_KEY_OPACITY] = {WORDS, "<tspan", ".5"},
    [LKS_KEY_OVERFLOW] = {NESTED, "<g><svg", "visible"},
    [LKS_KEY_STOP_COLOR] = {RAMP, "<stop", "lime"},
    [LKS_KEY_STOP_OPACITY] = {RAMP, "<stop", ".5"},
    [LKS_KEY_TEXT_DECORATION] = {WORDS, "<g", "underline"},
    [LKS_KEY_TRANSFORM] = {SHAPE, "<g", "skewX(9)"},
    [LKS_KEY_TRANSFORM_ORIGIN] = {TURNED, "<path", "center"},
    [LKS_KEY_UNICODE_BIDI] = {"<text x='40' y='20' direction='rtl'>AV</text>", "<text", "bidi-override"},

    [LKS_KEY_HREF] = {"<defs><circle id='c' r='9'/></defs><use/>", "<use", "#c"},
    [LKS_KEY_REQUIRED_EXTENSIONS] = {SHAPE, "<g", "urn:other"},
    [LKS_KEY_SYSTEM_LANGUAGE] = {SHAPE, "<g", "fi"},
    [LKS_KEY_X] = {NESTED, "<g><svg", "5"},
    [LKS_KEY_Y] = {NESTED, "<g><svg", "10%"},
    [LKS_KEY_WIDTH] = {"<rect height='9'/>", "<rect", "2ch"},
    [LKS_KEY_HEIGHT] = {"<rect width='9'/>", "<rect", "1lh"},
    [LKS_KEY_RX] = {BOX "/>", "<rect", "5"},
    [LKS_KEY_RY] = {BOX "/>", "<rect", "5"},
    [LKS_KEY_CX] = {RADIAL, "<radialGradient", ".2"},
    [LKS_KEY_CY] = {RADIAL, "<radialGradient", ".2"},
    [LKS_KEY_R] = {"<circle/>", "<circle", "9"},
    [LKS_KEY_FX] = {RADIAL, "<radialGradient", ".3"},
    [LKS_KEY_FY] = {RADIAL, "<radialGradient", ".3"},
    [LKS_KEY_FR] = {RADIAL, "<radialGradient", ".3"},
    [LKS_KEY_X1] = {RAMP, "<linearGradient", ".5"},
    [LKS_KEY_Y1] = {RAMP, "<linearGradient", ".5"},
    [LKS_KEY_X2] = {RAMP, "<linearGradient", ".5"},
    [LKS_KEY_Y2] = {"<line x2='40' stroke='red'/>", "<line", "30"},
    [LKS_KEY_D] = {"<path/>", "<path", "M0 0H30V30z"},
    [LKS_KEY_POINTS] = {"<polygon/>", "<polygon", "0 0 30 0 30 30"},
    [LKS_KEY_VIEW_BOX] = {NESTED, "<g><svg", "0 0 90 90"},
    [LKS_KEY_PRESERVE_ASPECT_RATIO] = {FITTED, "<g><svg", "none"},
    [LKS_KEY_GRADIENT_UNITS] = {RAMP, "<linearGradient", "userSpaceOnUse"},
    [LKS_KEY_GRADIENT_TRANSFORM] = {RAMP, "<linearGradient", "rotate(40)"},
    [LKS_KEY_SPREAD_METHOD] = {SHORT, "<linearGradient", "repeat"},
    [LKS_KEY_OFFSET] = {RAMP, "<stop", "40%"},
    [LKS_KEY_PATTERN_UNITS] = {TILED, "<pattern", "userSpaceOnUse"},
    [LKS_KEY_PATTERN_CONTENT_UNITS] = {TILED, "<pattern", "objectBoundingBox"},
    [LKS_KEY_PATTERN_TRANSFORM] = {TILED, "<pattern", "rotate(40)"},
    [LKS_KEY_MARKER_UNITS] = {MARKED, "<marker", "userSpaceOnUse"},
    [LKS_KEY_MARKER_WIDTH] = {MARKED, "<marker", "1"},
    [LKS_KEY_MARKER_HEIGHT] = {MARKED, "<marker", "1"},
    [LKS_KEY_REF_X] = {MARKED, "<marker", "2"},
    [LKS_KEY_REF_Y] = {MARKED, "<marker", "2"},
    [LKS_KEY_ORIENT] = {MARKED, "<marker", "auto"},
    [LKS_KEY_CLIP_PATH_UNITS] = {CLIPPED, "<clipPath", "objectBoundingBox"},
    [LKS_KEY_MASK_UNITS] = {"<mask id='k' width='20'><circle r='40' fill='gray'/></mask>" BOX "mask='url(#k)'/>", "<mask", "userSpaceOnUse"},
    [LKS_KEY_MASK_CONTENT_UNITS] = {MASKED, "<mask", "objectBoundingBox"},
    [LKS_KEY_X_LIST] = {WORDS, "<text", "0 20"},
    [LKS_KEY_Y_LIST] = {WORDS, "<text", "0 20"},
    [LKS_KEY_DX_LIST] = {WORDS, "<tspan", "2 2"},
    [LKS_KEY_DY_LIST] = {WORDS, "<tspan", "2 2"},
    [LKS_KEY_ROTATE] = {WORDS, "<text", "10 40"},
    [LKS_KEY_TEXT_LENGTH] = {WORDS, "<text", "20"},
    [LKS_KEY_LENGTH_ADJUST] = {FITTED_WORDS, "<text", "spacingAndGlyphs"},
    [LKS_KEY_START_OFFSET] = {ON_PATH, "<textPath", "20%"},
    [LKS_KEY_PATH] = {ON_PATH, "<textPath", "M9 9L40 40"},
    [LKS_KEY_SIDE] = {ON_PATH, "<textPath", "right"},
    [LKS_KEY_REGION_WIDTH] = {FLOOD, "<filter", "-1"},
    [LKS_KEY_REGION_HEIGHT] = {FLOOD, "<feFlood", "9"},
    [LKS_KEY_FILTER_UNITS] = {FLOOD, "<filter", "userSpaceOnUse"},
    [LKS_KEY_PRIMITIVE_UNITS] = {FILTERED("<feOffset dx='.5'/>"), "<filter", "objectBoundingBox"},
    [LKS_KEY_IN] = {FILTERED("<feOffset/>"), "<feOffset", "SourceAlpha"},
    [LKS_KEY_IN2] = {TWO_INPUTS("<feBlend/>"), "<feBlend", "SourceGraphic"},
    [LKS_KEY_RESULT] = {TWO_INPUTS("<feFlood/><feTile in='moved'/>"), "<feOffset", "moved"},
    [LKS_KEY_MODE] = {TWO_INPUTS("<feBlend/>"), "<feBlend", "multiply"},
    [LKS_KEY_MATRIX_TYPE] = {FILTERED("<feColorMatrix/>"), "<feColorMatrix", "luminanceToAlpha"},
    [LKS_KEY_VALUES] = {FILTERED("<feColorMatrix type='hueRotate'/>"), "<feColorMatrix", "90"},
    [LKS_KEY_TRANSFER_TYPE] = {TRANSFER("slope='0'"), "<feFuncR", "linear"},
    [LKS_KEY_TABLE_VALUES] = {TRANSFER("type='table'"), "<feFuncR", "1 0"},
    [LKS_KEY_SLOPE] = {TRANSFER("type='linear'"), "<feFuncR", ".2"},
    [LKS_KEY_INTERCEPT] = {TRANSFER("type='linear'"), "<feFuncR", ".5"},
    [LKS_KEY_AMPLITUDE] = {TRANSFER("type='gamma'"), "<feFuncR", ".2"},
    [LKS_KEY_EXPONENT] = {TRANSFER("type='gamma'"), "<feFuncR", "3"},
    [LKS_KEY_COMPOSITE_OPERATOR] = {TWO_INPUTS("<feComposite/>"), "<feComposite", "xor"},
    [LKS_KEY_K1] = {ARITHMETIC, "<feComposite", ".5"},
    [LKS_KEY_K2] = {ARITHMETIC, "<feComposite", ".5"},
    [LKS_KEY_K3] = {ARITHMETIC, "<feComposite", ".5"},
    [LKS_KEY_K4] = {ARITHMETIC, "<feComposite", ".5"},
    [LKS_KEY_ORDER] = {KERNEL, "<feConvolveMatrix", "9 1"},
    [LKS_KEY_KERNEL_MATRIX] = {FILTERED("<feConvolveMatrix order='2'/>"), "<feConvolveMatrix", "1 2 3 4"},
    [LKS_KEY_DIVISOR] = {KERNEL, "<feConvolveMatrix", "90"},
    [LKS_KEY_BIAS] = {KERNEL, "<feConvolveMatrix", ".3"},
    [LKS_KEY_TARGET_X] = {KERNEL, "<feConvolveMatrix", "0"},
    [LKS_KEY_TARGET_Y] = {FILTERED("<feConvolveMatrix order='1 3' kernelMatrix='1 2 3'/>"), "<feConvolveMatrix", "0"},
    [LKS_KEY_EDGE_MODE] = {EDGE_KERNEL, "<feConvolveMatrix", "none"},
    [LKS_KEY_PRESERVE_ALPHA] = {FILTERED("<feConvolveMatrix order='3 1' kernelMatrix='1 2 3'/>"), "<feConvolveMatrix", "true"},
    [LKS_KEY_SURFACE_SCALE] = {SPOT, "<feDiffuseLighting", "5"},
    [LKS_KEY_DIFFUSE_CONSTANT] = {SPOT, "<feDiffuseLighting", ".5"},
    [LKS_KEY_SPECULAR_CONSTANT] = {SHINY, "<feSpecularLighting", ".5"},
    [LKS_KEY_SPECULAR_EXPONENT] = {SHINY, "<feSpecularLighting", "9"},
    [LKS_KEY_AZIMUTH] = {SUN, "<feDistantLight", "90"},
    [LKS_KEY_ELEVATION] = {SUN, "<feDistantLight", "45"},
    [LKS_KEY_Z] = {DIFFUSE("<fePointLight/>"), "<fePointLight", "20"},
    [LKS_KEY_POINTS_AT_X] = {SPOT, "<feSpotLight", "30"},
    [LKS_KEY_POINTS_AT_Y] = {SPOT, "<feSpotLight", "30"},
    [LKS_KEY_POINTS_AT_Z] = {SPOT, "<feSpotLight", "-30"},
    [LKS_KEY_LIMITING_CONE_ANGLE] = {SPOT, "<feSpotLight", "30"},
    [LKS_KEY_SCALE] = {FILTERED("<feDisplacementMap/>"), "<feDisplacementMap", "9"},
    [LKS_KEY_X_CHANNEL_SELECTOR] = {DISPLACED, "<feDisplacementMap", "R"},
    [LKS_KEY_Y_CHANNEL_SELECTOR] = {DISPLACED, "<feDisplacementMap", "G"},
    [LKS_KEY_DX] = {FILTERED("<feOffset/>"), "<feOffset", "3"},
    [LKS_KEY_DY] = {FILTERED("<feDropShadow/>"), "<feDropShadow", "-3"},
    [LKS_KEY_STD_DEVIATION] = {FILTERED("<feGaussianBlur/>"), "<feGaussianBlur", "2 1"},
    [LKS_KEY_MORPHOLOGY_OPERATOR] = {FILTERED("<feMorphology radius='2'/>"), "<feMorphology", "dilate"},
    [LKS_KEY_RADIUS] = {FILTERED("<feMorphology/>"), "<feMorphology", "2"},
    [LKS_KEY_NOISE_TYPE] = {NOISE, "<feTurbulence", "fractalNoise"},
    [LKS_KEY_BASE_FREQUENCY] = {FILTERED("<feTurbulence/>"), "<feTurbulence", ".1 .2"},
    [LKS_KEY_NUM_OCTAVES] = {NOISE, "<feTurbulence", "3"},
    [LKS_KEY_SEED] = {NOISE, "<feTurbulence", "7"},
    [LKS_KEY_STITCH_TILES] = {NOISE, "<feTurbulence", "stitch"},
};
// clang-format on

typedef struct key_test {
    scene_fixture live;
    lks_key key;
    bool is_in_style;
    lks_span typed;
} key_test;

/* What a user can see of a scene. */
typedef struct sight {
    uint64_t picture;
    const char *name;
    size_t invalid_count;
} sight;

static void count_invalid(void *context, const lks_invalid_value *value)
{
    sight *seen = context;
    ck_assert_str_eq(value->property != NULL ? value->property : value->attribute, seen->name);
    seen->invalid_count++;
}

static sight look_at(scene_fixture *s, lks_key key)
{
    sight seen = {.picture = picture_hash(s), .name = lks_keys[key].name};
    ASSERT_OK(lks_scene_visit_invalid_values(s->scene, count_invalid, &seen));
    return seen;
}

/* A NULL `value` removes the attribute. */
static void type_value(key_test *t, const char *value)
{
    lks_buffer text = {0};
    if (value != NULL)
        lks_buffer_printf(&text, t->is_in_style ? " style='%s:%s'" : " %s='%s'",
                          lks_keys[t->key].name, value);
    lks_change change;
    ASSERT_OK(try_edit(t->live.document, t->typed, lks_buffer_string(&text), &change));
    ASSERT_OK(lks_scene_apply(t->live.scene, &change));
    ck_assert_uint_eq(dirty_count(t->live.document), 0);
    t->typed.end_byte = t->typed.start_byte + text.size;
    lks_buffer_free(&text);
}

static void expect(key_test *t, uint64_t live_picture, uint64_t fresh_picture, size_t invalid_count)
{
    scene_fixture reloaded = reload_scene(&t->live);
    sight live = look_at(&t->live, t->key);
    sight fresh = look_at(&reloaded, t->key);
    close_scene(&reloaded);
    const char *source = source_of(t->live.document);
    ck_assert_msg(live.picture == live_picture, "wrong live picture of %s", source);
    ck_assert_msg(fresh.picture == fresh_picture, "wrong fresh picture of %s", source);
    ck_assert_msg(live.invalid_count == invalid_count && fresh.invalid_count == invalid_count,
                  "wrong invalid values in %s", source);
}

/* The test fonts have no narrow or slanted face, and no small capitals. */
static bool needs_other_font(lks_key key)
{
    return key == LKS_KEY_FONT_STRETCH || key == LKS_KEY_FONT_STYLE || key == LKS_KEY_FONT_VARIANT;
}

static void run_key_test(lks_key key, bool is_in_style)
{
    const char *name = lks_keys[key].name;
    ck_assert_msg(samples[key].body != NULL, "%s has no sample", name);
    key_test t = {.live = open_scene_with(samples[key].body, SIDE, NULL, NULL),
                  .key = key,
                  .is_in_style = is_in_style};
    size_t place = span_of(t.live.document, samples[key].place).end_byte;
    t.typed = (lks_span){place, place};
    uint64_t without = picture_hash(&t.live);

    type_value(&t, samples[key].value);
    uint64_t with = picture_hash(&t.live);
    ck_assert_msg(with != without || needs_other_font(key), "%s changes nothing", name);
    expect(&t, with, with, 0);

    /* Any text is a valid string. A fresh load has no earlier meaning to keep. */
    if (lks_keys[key].syntax != LKS_SYNTAX_STRING) {
        type_value(&t, "?");
        expect(&t, with, without, 1);
        type_value(&t, samples[key].value);
        expect(&t, with, with, 0);
    }
    type_value(&t, NULL);
    expect(&t, without, without, 0);
    close_scene(&t.live);
}

static bool is_attribute(lks_key key)
{
    for (int tag = LKS_SVG_SVG; tag < LKS_SVG_TAG_COUNT; tag++) {
        if (lks_tag_takes((lks_svg_tag)tag, key))
            return true;
    }
    return false;
}

START_TEST(a_key_is_set_broken_repaired_and_removed)
{
    lks_key key = (lks_key)_i;
    ck_assert_msg(lks_keys[key].name != NULL, "key %d is not in the registry", _i);
    bool is_property = lks_find_property(lks_scan_string(lks_keys[key].name)) == key;
    ck_assert(is_property || is_attribute(key));
    if (is_attribute(key))
        run_key_test(key, false);
    if (is_property)
        run_key_test(key, true);
}
END_TEST

SUITE(registry)
{
    ADD_TABLE_TEST(a_key_is_set_broken_repaired_and_removed, samples);
}
