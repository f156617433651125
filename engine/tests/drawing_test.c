/* What documents look like. Each expected pixel is worked out from the specification. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/scene_fixture.h"

enum {
    SIDE = 40
};

#define NOTHING 0x00000000U
#define BLACK 0xFF000000U
#define WHITE 0xFFFFFFFFU
#define RED 0xFFFF0000U
#define LIME 0xFF00FF00U
#define BLUE 0xFF0000FFU

// clang-format off
#define WHOLE "<rect width='40' height='40' "
#define LEFT "<rect width='20' height='40' "
#define RIGHT "<rect x='20' width='20' height='40' "
#define STYLED(sheet) "<style>" sheet "</style><g class='outer'>" LEFT "id='a' class='one two'/>" RIGHT "lang='en-GB'/></g>"
#define FILTERED(primitives) "<filter id='f' filterUnits='userSpaceOnUse' x='0' y='0' width='40' height='40' color-interpolation-filters='sRGB'>" primitives "</filter>" LEFT "fill='red' filter='url(#f)'/>"
#define ON_BLUE(element) FILTERED("<feFlood flood-color='blue' result='blue'/>" element)
/* Two pixels: red, then blue. */
#define GIF "data:image/gif;base64,R0lGODlhAgABAIAAAP8AAAAA/ywAAAAAAgABAAACAkQKADs="
/* A red square. */
#define SVGZ "data:image/svg+xml;base64,H4sIAAAAAAACAxXLMQ6DMAxA0at484YdulVJZhZWdqTQOFIKCCzM8SHbH97355Xh/tf1DCiq+5fIzDr7dNuRqWdmegWClaQS0CHIUrJoy+j3WQVSwJGBBze5gRF+pdaAx5KQom9zfAD166x5ZAAAAA=="
/* At this size, a full block is a little over 15 wide. */
#define BLOCK "&#x2588;"
#define TEXT "<text font-family='DejaVu Sans' font-size='20' y='25' "

/* The pixels at 10, 20 and at 30, 20. */
static const struct {
    const char *body;
    uint32_t left;
    uint32_t right;
} pictures[] = {
    {STYLED("rect{fill:red}"), RED, RED},
    {STYLED(".one.two{fill:red} .one.three{fill:blue}"), RED, BLACK},
    {STYLED("[lang|=en]{fill:red}"), BLACK, RED},
    {STYLED("svg rect{fill:red} svg>rect{fill:blue}"), RED, RED},
    {STYLED("rect+rect{fill:blue} rect:first-child{fill:red}"), RED, BLUE},
    {STYLED("#a{fill:red} .outer .one{fill:lime} rect{fill:blue}"), RED, BLUE},
    {STYLED(".two{fill:red} .one{fill:blue}"), BLUE, BLACK},
    {STYLED("*{fill:red!important} #a{fill:blue}"), RED, RED},
    {"<style>rect{fill:red}</style>" LEFT "fill='blue'/>" RIGHT "style='fill:lime'/>", RED, LIME},
    {"<style>rect{fill:red!important}</style>" LEFT "style='fill:blue'/>" RIGHT "style='fill:lime!important'/>", RED, LIME},
    {LEFT "fill='rgb(100%,0,0)'/>" RIGHT "fill='rgb(100% 0 0)'/>", BLACK, RED},

    {"<svg width='20'>" WHOLE "/></svg>", BLACK, NOTHING},
    {"<svg width='20' overflow='visible'>" WHOLE "/></svg>", BLACK, BLACK},
    {"<svg viewBox='0 0 1 2' preserveAspectRatio='xMaxYMid'><rect width='1' height='2'/></svg>", NOTHING, BLACK},
    {"<symbol id='s' viewBox='0 0 1 1'><rect width='1' height='1'/></symbol><use href='#s' x='20' width='20' fill='red'/>", NOTHING, RED},
    {"<switch>" WHOLE "systemLanguage='fi'/>" LEFT "systemLanguage='fi, en-GB' fill='red'/>" WHOLE "/></switch>", RED, NOTHING},
    {"<rect width='50vi' height='100vb'/>", BLACK, NOTHING},
    /* The font's zero is 0.636 em wide; the estimate of half an em would stop short. */
    {"<rect width='5ch' height='40' font-size='10' font-family='DejaVu Sans'/>", BLACK, BLACK},

    {"<image width='40' height='40' image-rendering='pixelated' href='" GIF "'/>", RED, BLUE},
    {"<image width='20' height='40' href='" SVGZ "'/>", RED, NOTHING},
    {"<pattern id='p' width='20' height='40' patternUnits='userSpaceOnUse'><rect x='5' width='10' height='40' fill='red'/></pattern>" WHOLE "fill='url(#p)'/>", RED, RED},
    {"<pattern id='p' width='1' height='1' viewBox='0 0 2 2'><rect width='1' height='2'/></pattern>" WHOLE "fill='url(#p)'/>", BLACK, NOTHING},
    {"<marker id='m' overflow='visible'><circle r='4' fill='context-stroke'/></marker><path d='M10 20V0H30V20' fill='none' stroke='red' stroke-opacity='0' marker-end='url(#m)'/>", NOTHING, RED},
    {"<marker id='m' overflow='visible' orient='auto'><circle cx='10' r='4'/></marker><path d='M30 20H20' marker-end='url(#m)'/>", BLACK, NOTHING},
    {"<linearGradient id='g'><stop offset='.5' stop-color='red'/><stop offset='.5' stop-color='blue'/></linearGradient><defs><g id='h' fill='context-fill'><rect width='16' height='40'/><rect x='28' width='12' height='40'/></g></defs><use href='#h' fill='url(#g)'/>", RED, BLUE},
    {"<path d='M0 20H40' stroke='red' stroke-width='8' stroke-dasharray='20'/>", RED, NOTHING},
    {"<path d='M0 20H40' stroke='red' stroke-width='8' stroke-dasharray='20' stroke-dashoffset='20'/>", NOTHING, RED},
    {"<path d='M8 22H28V42' fill='none' stroke='red' stroke-width='8' stroke-dasharray='0 20'/>", NOTHING, NOTHING},
    {"<path d='M7 17zM27 17' stroke='red' stroke-width='8' stroke-linecap='square'/>", RED, NOTHING},
    {LEFT "fill='red' stroke='blue' stroke-width='30' paint-order='stroke'/>", RED, BLUE},
    {"<mask id='m'>" LEFT "fill='white'/>" RIGHT "fill='lime'/></mask>" WHOLE "mask='url(#m)'/>", BLACK, 0xB6000000},
    {"<mask id='m' mask-type='alpha'>" LEFT "/></mask>" WHOLE "mask='url(#m)'/>", BLACK, NOTHING},
    {WHOLE "clip-path='circle(5px at 25% 50%)'/>", BLACK, NOTHING},
    {LEFT "fill='red'/>" WHOLE "fill='blue' style='mix-blend-mode:screen'/>", 0xFFFF00FF, BLUE},
    {LEFT "fill='red'/><g style='isolation:isolate'>" WHOLE "fill='blue' style='mix-blend-mode:screen'/></g>", BLUE, BLUE},
    {LEFT "fill='red'/>" WHOLE "fill='blue' mix-blend-mode='screen'/>", BLUE, BLUE},

    {ON_BLUE("<feBlend in='SourceGraphic' in2='blue' mode='multiply'/>"), BLACK, BLUE},
    {FILTERED("<feColorMatrix type='saturate' values='0'/>"), 0xFF363636, NOTHING},
    {FILTERED("<feComponentTransfer><feFuncG type='linear' intercept='1'/></feComponentTransfer>"), 0xFFFFFF00, NOTHING},
    {ON_BLUE("<feComposite in2='SourceGraphic' operator='out'/>"), NOTHING, BLUE},
    {ON_BLUE("<feComposite in2='SourceGraphic' operator='arithmetic' k2='.5' k3='.5'/>"), 0xFF800080, 0x80000080},
    {FILTERED("<feConvolveMatrix order='3 1' kernelMatrix='1 1 1' divisor='6'/>"), 0x80800000, NOTHING},
    {FILTERED("<feDiffuseLighting><feDistantLight elevation='30'/></feDiffuseLighting>"), 0xFF808080, 0xFF808080},
    {ON_BLUE("<feDisplacementMap in='SourceGraphic' in2='blue' scale='30' xChannelSelector='R' yChannelSelector='B'/>"), NOTHING, RED},
    {FILTERED("<feDropShadow dx='20' dy='0' stdDeviation='0' flood-color='blue'/>"), RED, BLUE},
    {FILTERED("<feFlood x='20' flood-color='lime'/>"), NOTHING, LIME},
    {FILTERED("<feFlood width='-1'/>"), NOTHING, NOTHING},
    /* Half a pixel inside an edge, 57% of a bell curve with a deviation of 3 is covered. */
    {FILTERED("<feOffset dx='11'/><feGaussianBlur stdDeviation='3 0'/>"), 0x6F6F0000, 0x90900000},
    {"<defs>" RIGHT "id='r' fill='blue'/></defs>" FILTERED("<feImage href='#r'/>"), NOTHING, BLUE},
    {ON_BLUE("<feMerge><feMergeNode in='blue'/><feMergeNode in='SourceGraphic'/></feMerge>"), RED, BLUE},
    {FILTERED("<feMorphology operator='dilate' radius='12'/>"), RED, RED},
    {FILTERED("<feOffset dx='20'/>"), NOTHING, RED},
    {FILTERED("<feSpecularLighting specularConstant='.5'><feDistantLight elevation='90'/></feSpecularLighting>"), 0x80808080, 0x80808080},
    {FILTERED("<feOffset width='15'/><feTile/>"), RED, RED},
    /* Noise is zero on its lattice, which the fractal kind shows as half of everything. */
    {FILTERED("<feTurbulence type='fractalNoise' baseFrequency='0'/>"), 0x80404040, 0x80404040},
    {LEFT "filter='invert(1)'/>", WHITE, NOTHING},

    {TEXT ">" BLOCK "</text>", BLACK, NOTHING},
    {TEXT "x='40' text-anchor='end'>" BLOCK "</text>", NOTHING, BLACK},
    {TEXT "x='0 25' fill='red'>" BLOCK "<tspan fill='blue'>" BLOCK "</tspan></text>", RED, BLUE},
    {TEXT "x='0 25'>" BLOCK "<tspan opacity='.5'>" BLOCK "</tspan></text>", BLACK, 0x80000000},
    {TEXT "letter-spacing='10'>" BLOCK BLOCK "</text>", BLACK, BLACK},
    {TEXT "textLength='40' lengthAdjust='spacingAndGlyphs'>" BLOCK "</text>", BLACK, BLACK},
    {TEXT "style='font:bold 50px DejaVu Sans'>" BLOCK "</text>", BLACK, BLACK},
    {TEXT "><textPath path='M0 25H40' startOffset='60%'>" BLOCK "</textPath></text>", NOTHING, BLACK},
    {TEXT "><textPath path='M0 15H40' side='right'>" BLOCK "</textPath></text>", NOTHING, BLACK},
};

static const struct {
    const char *body;
    lks_limits limits;
    lks_notice_kind notice;
    uint32_t left;
} troubles[] = {
    {"<g id='g'>" LEFT "/><use href='#g'/></g>", {0}, LKS_NOTICE_CYCLE, BLACK},
    {"<use id='a' href='#b'/><use id='b' href='#a'/>", {0}, LKS_NOTICE_CYCLE, NOTHING},
    {"<linearGradient id='a' href='#b'/><linearGradient id='b' href='#a'><stop stop-color='red'/></linearGradient>" LEFT "fill='url(#a)'/>", {0}, LKS_NOTICE_CYCLE, RED},
    {"<pattern id='p' width='1' height='1'>" LEFT "fill='url(#p) red'/></pattern>" LEFT "fill='url(#p)'/>", {0}, LKS_NOTICE_CYCLE, RED},
    {"<clipPath id='c' clip-path='url(#c)'>" LEFT "/></clipPath>" LEFT "clip-path='url(#c)'/>", {0}, LKS_NOTICE_CYCLE, BLACK},
    {"<mask id='m'>" LEFT "fill='white' mask='url(#m)'/></mask>" LEFT "mask='url(#m)'/>", {0}, LKS_NOTICE_CYCLE, BLACK},
    {"<marker id='m'><path d='M0 0H1' marker-end='url(#m)'/></marker><path d='M0 0H1' marker-end='url(#m)'/>", {0}, LKS_NOTICE_CYCLE, NOTHING},
    {"<filter id='f'><feImage href='#r'/></filter>" RIGHT "id='r' filter='url(#f)'/>", {0}, LKS_NOTICE_CYCLE, NOTHING},
    {"<image width='40' height='40' href='data:image/png;base64,AAAA'/>", {0}, LKS_NOTICE_NO_IMAGE, NOTHING},
    {"<image width='40' height='40' href='data:image/svg+xml;base64,H4sIAAAAAAACA7M='/>", {0}, LKS_NOTICE_NO_IMAGE, NOTHING},
    {"<image width='40' height='40' href='" GIF "'/>", {.image_pixels = 1}, LKS_NOTICE_IMAGE_LIMIT, NOTHING},
    {LEFT "id='r'/><use href='#r'/><use href='#r'/><use href='#r'/>", {.copies = 2}, LKS_NOTICE_COPY_LIMIT, NOTHING},
};
// clang-format on

static void add_notice(void *context, lks_node_id element, lks_notice_kind kind)
{
    (void)element;
    *(unsigned *)context |= 1U << kind;
}

/* A bit for each kind. */
static unsigned notices_of(const scene_fixture *s)
{
    unsigned kinds = 0;
    ASSERT_OK(lks_scene_visit_notices(s->scene, add_notice, &kinds));
    return kinds;
}

START_TEST(a_document_is_drawn_as_specified)
{
    scene_fixture s = open_scene_with(pictures[_i].body, SIDE, NULL, NULL);
    assert_pixel_near(pixel_at(&s, 10, 20), pictures[_i].left);
    assert_pixel_near(pixel_at(&s, 30, 20), pictures[_i].right);
    ck_assert_uint_eq(notices_of(&s), 0);
    close_scene(&s);
}
END_TEST

START_TEST(what_cannot_be_drawn_gives_a_notice)
{
    scene_fixture s = open_scene_with(troubles[_i].body, SIDE, NULL, &troubles[_i].limits);
    assert_pixel_near(pixel_at(&s, 10, 20), troubles[_i].left);
    ck_assert_uint_eq(notices_of(&s), 1U << troubles[_i].notice);
    close_scene(&s);
}
END_TEST

static void write_black_square(const char *path)
{
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    ck_assert_int_ge(fputs("<svg width='40' height='40'>" WHOLE "/></svg>", file), 0);
    ck_assert_int_eq(fclose(file), 0);
}

static void assert_image_is_read(const char *body, bool is_read)
{
    scene_fixture s = open_scene_with(body, SIDE, "art", NULL);
    assert_pixel_near(pixel_at(&s, 10, 20), is_read ? BLACK : NOTHING);
    ck_assert_uint_eq(notices_of(&s), is_read ? 0 : 1U << LKS_NOTICE_NO_IMAGE);
    close_scene(&s);
}

START_TEST(only_files_below_the_resource_folder_are_read)
{
    char folder[] = "drawing-test-XXXXXX";
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0 && mkdir("art", S_IRWXU) == 0);
    write_black_square("art/inside.svg");
    write_black_square("art-outside.svg");
    ck_assert_int_eq(symlink("../art-outside.svg", "art/link.svg"), 0);

    assert_image_is_read("<image href='inside.svg'/>", true);
    assert_image_is_read("<image href='../art-outside.svg'/>", false);
    assert_image_is_read("<image href='link.svg'/>", false);

    static const char *const made[] = {"art/link.svg", "art/inside.svg", "art", "art-outside.svg"};
    for (size_t i = 0; i < LKS_COUNT(made); i++)
        ck_assert_int_eq(remove(made[i]), 0);
    ck_assert(chdir("..") == 0 && rmdir(folder) == 0);
}
END_TEST

START_TEST(a_canvas_past_the_limit_is_refused)
{
    lks_limits limits = {.canvas_pixels = 100};
    lks_canvas *canvas = NULL;
    ck_assert_int_eq(lks_canvas_create(NULL, &limits, 10, 11, &canvas), LKS_ERROR_LIMIT);
    ASSERT_OK(lks_canvas_create(NULL, &limits, 10, 10, &canvas));
    lks_canvas_destroy(canvas);
}
END_TEST

SUITE(drawing)
{
    ADD_TABLE_TEST(a_document_is_drawn_as_specified, pictures);
    ADD_TABLE_TEST(what_cannot_be_drawn_gives_a_notice, troubles);
    tcase_add_test(tests, only_files_below_the_resource_folder_are_read);
    tcase_add_test(tests, a_canvas_past_the_limit_is_refused);
}
