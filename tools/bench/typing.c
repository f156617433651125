/* One key at a random place. It is taken back outside the timing, since by then the place is warm.
 */
#include "bench.h"

typedef enum stage {
    DOCUMENT,
    SCENE,
    DRAWINGS,
    PIXELS
} stage;

typedef struct typing {
    const lks_offsets *places;
    const char *key;
    stage first; /* The stages that are timed. */
    stage last;
    lks_scope scope; /* That the key must have, or LKS_SCOPE_NONE for any. */
    bool reparses_fully;
} typing;

static void finish(lks_workbench *bench, lks_canvas *canvas, const lks_change *change, stage last)
{
    lks_workbench_show(bench, change);
    if (last == DRAWINGS)
        lks_workbench_redraw(bench);
    if (last == PIXELS)
        lks_timing_require(lks_canvas_render(canvas, bench->scene, (lks_view){.zoom = 1}) == LKS_OK,
                           "painting");
}

static void type(lks_timing *timing, typing how)
{
    lks_document_options options = {.reparses_fully = how.reparses_fully};
    lks_workbench bench = lks_workbench_open(timing->specimen, options, how.last >= SCENE);
    lks_canvas *canvas = NULL;
    lks_timing_require(how.last != PIXELS ||
                           lks_canvas_create(NULL, NULL, 640, 480, &canvas) == LKS_OK,
                       "making a canvas");
    finish(&bench, canvas, &(lks_change){0}, how.last);
    while (lks_timing_wants_more(timing)) {
        size_t offset = lks_timing_pick(timing, how.places);
        lks_timing_start(timing);
        lks_change change = lks_workbench_edit(&bench, offset, 0, how.key);
        if (how.first == SCENE)
            lks_timing_start(timing);
        finish(&bench, canvas, &change, how.last);
        lks_timing_stop(timing);
        lks_timing_require(change.scope == how.scope, "keeping to the scope");
        change = lks_workbench_edit(&bench, offset, strlen(how.key), "");
        finish(&bench, canvas, &change, how.last);
    }
    lks_canvas_destroy(canvas);
    lks_workbench_close(&bench);
}

static typing digit_in(const lks_offsets *places, stage first, stage last)
{
    return (typing){places, "1", first, last, LKS_SCOPE_ATTRIBUTE_VALUE, false};
}

void lks_measure_keystroke(lks_timing *timing)
{
    type(timing, digit_in(&timing->specimen->digits, DOCUMENT, SCENE));
}

void lks_measure_keystroke_redraw(lks_timing *timing)
{
    type(timing, digit_in(&timing->specimen->digits, DOCUMENT, DRAWINGS));
}

void lks_measure_keystroke_raster(lks_timing *timing)
{
    type(timing, digit_in(&timing->specimen->digits, DOCUMENT, PIXELS));
}

void lks_measure_value_reparse(lks_timing *timing)
{
    type(timing, digit_in(&timing->specimen->digits, DOCUMENT, DOCUMENT));
}

void lks_measure_scalar_value(lks_timing *timing)
{
    type(timing, digit_in(&timing->specimen->digits, SCENE, SCENE));
}

void lks_measure_full_reparse(lks_timing *timing)
{
    type(timing,
         (typing){&timing->specimen->digits, "1", DOCUMENT, SCENE, LKS_SCOPE_DOCUMENT, true});
}

void lks_measure_tag_reparse(lks_timing *timing)
{
    type(timing, (typing){&timing->specimen->name_ends, " k=\"1\"", DOCUMENT, DOCUMENT,
                          LKS_SCOPE_OPENING_TAG, false});
}

void lks_measure_text_reparse(lks_timing *timing)
{
    type(timing,
         (typing){&timing->specimen->spaces, " ", DOCUMENT, DOCUMENT, LKS_SCOPE_TEXT_NODE, false});
}

/* At the end of the last attribute of one element of the special document. */
static void type_into(lks_timing *timing, const char *id, stage first, stage last)
{
    const lks_snapshot *tree = &timing->specimen->tree;
    size_t end =
        tree->nodes.items[lks_snapshot_find_named(tree, id)].spans.whole.end_byte - strlen("\"/>");
    lks_offsets places = {.items = &end, .count = 1};
    type(timing, digit_in(&places, first, last));
}

void lks_measure_short_path(lks_timing *timing)
{
    type_into(timing, "short", SCENE, SCENE);
}

void lks_measure_long_path(lks_timing *timing)
{
    type_into(timing, "long", SCENE, SCENE);
}

void lks_measure_deep_style(lks_timing *timing)
{
    type_into(timing, "deep", SCENE, DRAWINGS);
}

/* Each operation is a thousand edits: values, tags, and elements that come and go. */
void lks_measure_long_session(lks_timing *timing)
{
    enum {
        PAIRS = 500,
        WARMING_OPERATIONS = 100
    };
    const lks_specimen *specimen = timing->specimen;
    const struct {
        const lks_offsets *places;
        const char *text;
    } edits[] = {{&specimen->digits, "1"},
                 {&specimen->name_ends, " k=\"1\""},
                 {&specimen->spaces, "<circle r=\"1\"/>"},
                 {&specimen->spaces, "<"}};
    size_t bytes = 0;
    lks_allocator allocator = lks_counting_allocator(&bytes);
    lks_workbench bench =
        lks_workbench_open(specimen, (lks_document_options){.allocator = &allocator}, true);
    timing->seconds = 0;
    while (lks_timing_wants_more(timing)) {
        lks_timing_start(timing);
        for (size_t i = 0; i < PAIRS; i++) {
            const char *text = edits[i % LKS_COUNT(edits)].text;
            size_t offset = lks_timing_pick(timing, edits[i % LKS_COUNT(edits)].places);
            lks_change change = lks_workbench_edit(&bench, offset, 0, text);
            lks_workbench_show(&bench, &change);
            change = lks_workbench_edit(&bench, offset, strlen(text), "");
            lks_workbench_show(&bench, &change);
        }
        lks_workbench_redraw(&bench);
        lks_timing_stop(timing);
        if (timing->microseconds.count <= WARMING_OPERATIONS)
            timing->first_bytes = bytes;
    }
    timing->bytes = bytes;
    lks_workbench_close(&bench);
}
