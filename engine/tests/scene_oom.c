/* Out-of-memory cases for assets.h, scene.h and canvas.h. The drawings are small and many, because
 * the cost of one grows with the square of its allocations. */
#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#include "tests/transcript.h"

#define SVG(body) "<svg width='24' height='24'>" body "</svg>"
#define SQUARE(attributes) "<rect width='16' height='16' " attributes "/>"
#define FILTER(primitives) SVG("<filter id='f'>" primitives "</filter>" SQUARE("filter='url(#f)'"))

#define SIMPLE SVG(SQUARE("id='r' fill='re'") "<use href='#r' x='9'/><use id='u' href='#u'/>")
#define CSS                                                                                        \
    SVG("<style>g>rect,.a{fill:red}/**/[x]{font:9px serif;marker:none}</style><g>" SQUARE(         \
        "class='a' style='stroke:tan;stroke-dasharray:1 2;opacity:.5'") "</g>")
#define STRUCTURE                                                                                  \
    "<!DOCTYPE svg [<!ENTITY m '<line x2=\"9\" stroke=\"red\"/>'>]>" SVG(                          \
        "<symbol id='s' viewBox='0 0 9 9'>&m;</symbol><use href='#s'/><svg width='9'><switch>"     \
        "<polygon points='0 0 20 9 9 20'/></switch></svg>")
#define SERVERS                                                                                    \
    SVG("<linearGradient id='a'><stop/><stop offset='1' stop-color='red'/></linearGradient>"       \
        "<radialGradient id='b' href='#a'/><pattern id='p' width='.5' height='.5'><circle r='4'/>" \
        "</pattern>" SQUARE("fill='url(#p)' stroke='url(#b)'"))
#define EFFECTS                                                                                    \
    SVG("<clipPath id='c' clip-path='circle()'><circle r='15'/></clipPath><mask id='m'>"           \
        "<circle r='12' fill='tan'/></mask>" SQUARE(                                               \
            "clip-path='url(#c)' mask='url(#m)' style='mix-blend-mode:multiply'"))
#define MARKERS                                                                                    \
    SVG("<marker id='k' orient='auto'><circle r='2' fill='context-stroke'/></marker><path "        \
        "d='M1 1a9 9 0 0 1 9 9q0 9 9 9' stroke='red' marker-mid='url(#k)' "                        \
        "paint-order='markers'/>")
#define AREA_FILTERS                                                                               \
    FILTER("<feGaussianBlur stdDeviation='1 3' result='b'/><feMorphology radius='1'/><feOffset "   \
           "dx='2' width='9'/><feTile/><feConvolveMatrix order='1' kernelMatrix='2'/>"             \
           "<feDisplacementMap in2='b' scale='2'/><feDropShadow/>")
#define PIXEL_FILTERS                                                                              \
    FILTER("<feTurbulence baseFrequency='.2' result='t'/><feColorMatrix type='saturate' "          \
           "values='2'/><feComponentTransfer><feFuncR type='table' tableValues='1 0'/>"            \
           "</feComponentTransfer><feBlend in2='SourceAlpha'/><feComposite in2='t'/>")
#define LIGHT_FILTERS                                                                              \
    FILTER("<feImage href='#c' result='i'/><feFlood/><feDiffuseLighting><fePointLight z='9'/>"     \
           "</feDiffuseLighting><feMerge><feMergeNode/><feMergeNode in='i'/></feMerge><circle "    \
           "id='c' r='5'/>")
#define FILTER_FUNCTIONS SVG(SQUARE("filter='sepia(1) invert(1) drop-shadow(2px 2px 1px)'"))
#define WORDS                                                                                      \
    SVG("<text y='14' dx='1 2' rotate='9' font-size='9' text-decoration='underline'>a <tspan "     \
        "font-family='DejaVu Sans' textLength='9'>\xD7\x90\xD7\x91</tspan></text>")
#define WORDS_ON_PATH                                                                              \
    SVG("<path id='p' d='M0 9q9 9 24 0'/><desc id='d'>b</desc><text font-size='9'><textPath "      \
        "href='#p' style='font-variant:small-caps'>a<tref href='#d'/></textPath></text>")
#define IMAGE(address) SVG("<image width='20' height='20' href='" address "'/>")
#define GIF IMAGE("data:image/gif;base64,R0lGODlhAgABAIAAAP8AAAAA/ywAAAAAAgABAAACAkQKADs=")
#define SVGZ                                                                                       \
    IMAGE("data:image/svg+xml;base64,H4sIAAAAAAACAxXLMQ6DMAxA0at484YdulVJZhZWdqTQOFIKCCzM8SHbH973" \
          "55Xh/tf1DCiq+5fIzDr7dNuRqWdmegWClaQS0CHIUrJoy+j3WQVSwJGBBze5gRF+pdaAx5KQom9zfAD166x5ZA" \
          "AAAA==")

static const lks_view plain_view = {.zoom = 1};

static lks_status create_assets(oom_run *r)
{
    static const char *const font = DEJAVU_FOLDER "/DejaVuSerif.ttf";
    lks_asset_options options = {&failing_allocator, &font, 1, ".", "."};
    return lks_assets_create(&options, &r->assets);
}

static void creating_assets(oom_run *r, const oom_case *t)
{
    (void)t;
    lks_asset_options options = {&failing_allocator, (const char *[]){"a", "b"}, 2, "c", "d"};
    CALL_WITH_OOM(r, lks_assets_create(&options, &r->assets));
}

static void creating_a_canvas(oom_run *r, const oom_case *t)
{
    (void)t;
    CALL_WITH_OOM(r, lks_canvas_create(&failing_allocator, NULL, OOM_CANVAS_SIDE, OOM_CANVAS_SIDE,
                                       &r->canvas));
}

static void loading(oom_run *r, const oom_case *t)
{
    oom_open(r, t->source);
    CALL_WITH_OOM(r, lks_scene_create(r->document, NULL, &r->scene));
}

static void add_canvas(oom_run *r)
{
    MUST(lks_canvas_create(&failing_allocator, NULL, OOM_CANVAS_SIDE, OOM_CANVAS_SIDE, &r->canvas));
}

static void rendering(oom_run *r, const oom_case *t)
{
    oom_load_scene(r, t->source);
    add_canvas(r);
    CALL_WITH_OOM(r, lks_canvas_render(r->canvas, r->scene, plain_view));
}

/* So that allocations for the assets' own caches can fail too. */
static void rendering_with_new_assets(oom_run *r, const oom_case *t)
{
    MUST(create_assets(r));
    rendering(r, t);
}

static void rendering_a_file(oom_run *r, const oom_case *t)
{
    char name[32], source[128];
    snprintf(name, sizeof name, "lockstep-test-%ld", (long)getpid());
    snprintf(source, sizeof source, IMAGE("%s"), name);
    FILE *file = fopen(name, "w");
    if (file == NULL || fputs(t->source, file) < 0 || fclose(file) != 0)
        ck_abort_msg("cannot write %s", name);
    rendering_with_new_assets(r, &(oom_case){.source = source});
    /* The run is described after the file has been removed. */
    MUST(lks_scene_visit_notices(r->scene, describe_notice, &r->outputs));
    unlink(name);
}

static void draw_and_edit(oom_run *r, const oom_case *t)
{
    oom_draw(r, t->source);
    lks_intent intent = intent_for(r, t->place, t->text);
    MUST(lks_document_edit(r->document, &intent, &r->change));
}

/* A scene that ran out of memory here reports the change as stale from then on, and reloads
 * itself. */
static void applying(oom_run *r, const oom_case *t)
{
    draw_and_edit(r, t);
    CALL_WITH_OOM(r, lks_scene_apply(r->scene, &r->change));
    if (r->attempts > 1 && r->status == LKS_ERROR_STALE)
        r->status = LKS_OK;
}

/* An invalid value's last valid meaning, and a preview, must outlast the failure. */
static void rendering_again(oom_run *r, const oom_case *t)
{
    draw_and_edit(r, t);
    MUST(lks_scene_apply(r->scene, &r->change));
    lks_node_id rect = node_of(r->document, "<rect");
    MUST(lks_scene_preview_translation(r->scene, &rect, 1, (lks_point){3, 2}));
    CALL_WITH_OOM(r, lks_canvas_render(r->canvas, r->scene, plain_view));
}

static void beginning_a_frame(oom_run *r, const oom_case *t)
{
    draw_and_edit(r, t);
    MUST(lks_scene_apply(r->scene, &r->change));
    lks_frame *frame = NULL;
    CALL_WITH_OOM(r, lks_canvas_begin_frame(r->canvas, r->scene, plain_view, &frame));
    if (frame != NULL) {
        MUST(lks_frame_paint(frame));
        lks_canvas_finish_frame(r->canvas, frame);
    }
}

static void painting_a_frame(oom_run *r, const oom_case *t)
{
    draw_and_edit(r, t);
    lks_frame *frame;
    MUST(lks_canvas_begin_frame(r->canvas, r->scene, plain_view, &frame));
    CALL_WITH_OOM(r, lks_frame_paint(frame));
    lks_canvas_finish_frame(r->canvas, frame);
}

/* Any question to a scene that has missed a change makes it reload. */
static lks_node_id fall_behind(oom_run *r, const oom_case *t)
{
    oom_load_scene(r, t->source);
    lks_intent intent = intent_for(r, "width='[16]'", "12");
    MUST(lks_document_edit(r->document, &intent, &r->change));
    return node_of(r->document, "<rect");
}

static void asking_for_the_size(oom_run *r, const oom_case *t)
{
    lks_point size = {0};
    fall_behind(r, t);
    CALL_WITH_OOM(r, lks_scene_page_size(r->scene, &size));
    lks_buffer_append(&r->outputs, (const char *)&size, sizeof size);
}

static void hit_testing(oom_run *r, const oom_case *t)
{
    lks_node_id leaf = 0;
    fall_behind(r, t);
    CALL_WITH_OOM(r, lks_scene_hit_test(r->scene, plain_view, (lks_point){10, 2}, &leaf));
    lks_buffer_printf(&r->outputs, "%" PRIx64, leaf);
}

static void asking_for_bounds(oom_run *r, const oom_case *t)
{
    lks_box bounds = {0};
    lks_node_id rect = fall_behind(r, t);
    CALL_WITH_OOM(r, lks_scene_bounds(r->scene, rect, &bounds));
    lks_buffer_append(&r->outputs, (const char *)&bounds, sizeof bounds);
}

static void asking_for_a_matrix(oom_run *r, const oom_case *t)
{
    lks_matrix matrix = {0};
    lks_node_id rect = fall_behind(r, t);
    CALL_WITH_OOM(r, lks_scene_matrix(r->scene, rect, &matrix));
    lks_buffer_append(&r->outputs, (const char *)&matrix, sizeof matrix);
}

static void visiting_notices(oom_run *r, const oom_case *t)
{
    fall_behind(r, t);
    CALL_WITH_OOM(r, lks_scene_visit_notices(r->scene, describe_notice, &r->outputs));
}

static void visiting_invalid_values(oom_run *r, const oom_case *t)
{
    fall_behind(r, t);
    CALL_WITH_OOM(r, lks_scene_visit_invalid_values(r->scene, describe_invalid_value, &r->outputs));
}

static const oom_case rows[] = {
    {.play = creating_assets},
    {.play = creating_a_canvas},
    {loading, .source = CSS},
    {loading, .source = STRUCTURE},
    {loading, .source = MARKERS},

    {rendering, .source = CSS},
    {rendering, .source = STRUCTURE},
    {rendering, .source = SERVERS},
    {rendering, .source = EFFECTS},
    {rendering, .source = MARKERS},
    {rendering, .source = AREA_FILTERS},
    {rendering, .source = PIXEL_FILTERS},
    {rendering, .source = LIGHT_FILTERS},
    {rendering, .source = FILTER_FUNCTIONS},
    {rendering, .source = WORDS},
    {rendering, .source = WORDS_ON_PATH},
    {rendering, .source = SVGZ},
    {rendering_with_new_assets, .source = GIF},
    {rendering_with_new_assets, .source = SVG("<text y='14'>o</text>")},
    {rendering_a_file, .source = SVG("<circle r='9'/>")},
    {rendering_again, SERVERS, "fill='url(#p[)]'", .text = ""},
    {beginning_a_frame, SIMPLE, "width='[16]'", .text = "9"},
    {painting_a_frame, EFFECTS, "width='[16]'", .text = "9"},

    {applying, CSS, "fill:[red]", .text = "blue"},
    {applying, CSS, "fill:[red]", .text = "red;color:re"},
    {applying, CSS, "class='a' style='[stroke:tan]", .text = "font:9px serif"},
    {applying, CSS, "[<g>]", .text = "<g id='n'><path d='M0 0 9 9'/>"},
    {applying, CSS, "<g[]>", .text = " xmlns='other'"},
    {applying, SIMPLE, "id='[r]'", .text = "new"},
    {applying, SIMPLE, "[<use href='#r' x='9'/>]", .text = "<style>use{opacity:0}</style>"},

    {asking_for_the_size, .source = SIMPLE},
    {hit_testing, .source = SIMPLE},
    {asking_for_bounds, .source = SIMPLE},
    {asking_for_a_matrix, .source = SIMPLE},
    {visiting_notices, .source = SIMPLE},
    {visiting_invalid_values, .source = SIMPLE},
};

OOM_CASES(rows)
