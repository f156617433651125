/* An adapter that always gives the same answer would pass every invariant, so each examination also
 * looks for the effect that it must have. */
#include "cli/doctor/examinations.h"

#include <math.h>

#include "run/transport.h"

#define SAMPLE_HEAD "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"120\" height=\"80\">"
static const char sample[] = SAMPLE_HEAD
    "<rect id=\"a\" x=\"10\" y=\"10\" width=\"40\" height=\"30\" fill=\"#ff0000\"/>"
    "<rect id=\"b\" x=\"70\" y=\"40\" width=\"40\" height=\"30\" fill=\"#0000ff\"/></svg>";
static const lks_pixel on_red = {30, 25};
static const lks_pixel on_blue = {90, 55};

#define ADD_CIRCLE "{\"do\":\"replace\",\"find\":\"</svg>\",\"text\":\"<circle r='5'/></svg>\"}\n"
#define CLICK_RED "{\"do\":\"click\",\"at\":[30,25]}\n"
#define DRAG_RED "{\"do\":\"drag\",\"from\":[30,25],\"by\":[0,20]}\n"
#define DO(name) "{\"do\":\"" name "\"}\n"

static bool have_same_trees(const lks_snapshot *a, const lks_snapshot *b)
{
    return lks_snapshot_first_difference(a, b) == LKS_NOWHERE;
}

static const char *judge_load(lks_checker *checker)
{
    if (checker->after.fresh == NULL)
        return "the fresh editor refuses the source of the live one";
    if (lks_has(checker, LKS_SHOWS_TREE) && checker->after.live.elements.count == 0)
        return "the tree of a well-formed drawing is empty";
    return checker->state.dirty_count > 0 ? "a well-formed drawing has a diagnostic" : NULL;
}

static const char *judge_independence(lks_checker *checker)
{
    const lks_target *target = checker->target;
    lks_editor *other =
        target->editing->load_fresh(checker->editor, lks_scan_string(SAMPLE_HEAD "</svg>"));
    if (other == NULL)
        return "the fresh editor refuses an empty drawing";
    lks_snapshot *tree = &checker->scratch_tree;
    target->tree->read(other, tree);
    target->editing->close(other);
    if (have_same_trees(tree, &checker->after.live))
        return "an empty drawing in the fresh editor has the tree of the live one";
    /* Any input makes the live editor be asked again. */
    target->editing->perform(checker->editor, &(lks_input){.kind = LKS_DO_SETTLE});
    target->tree->read(checker->editor, tree);
    return have_same_trees(tree, &checker->after.live)
               ? NULL
               : "loading the fresh editor changed the live one";
}

static const char *judge_change(lks_checker *checker)
{
    if (checker->outcome.refusal != LKS_OK)
        return "it was refused";
    return checker->outcome.change.delta_count == 0 ? "the source did not change" : NULL;
}

static const char *judge_new_node(lks_checker *checker)
{
    const char *complaint = judge_change(checker);
    if (complaint == NULL && lks_has(checker, LKS_SHOWS_TREE) &&
        have_same_trees(&checker->before.live, &checker->after.live))
        return "a new element left the tree as it was";
    return complaint;
}

static const char *judge_spans(lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    const char *source = lks_buffer_string(&now->source);
    const char *circle = strstr(source, "<circle");
    for (size_t i = 0; circle != NULL && i < now->live.nodes.count; i++) {
        const lks_snapshot_node *node = &now->live.nodes.items[i];
        if (node->has_spans && node->spans.whole.start_byte == (size_t)(circle - source))
            return NULL;
    }
    return "no node's span starts where the circle's tag does";
}

static const char *judge_diagnostic(lks_checker *checker)
{
    return checker->state.dirty_count == 0 && checker->outcome.refusal == LKS_OK
               ? "an unclosed tag has no diagnostic"
               : NULL;
}

static const char *judge_hits(lks_checker *checker)
{
    lks_node_id red = lks_hit_test(checker->target, checker->editor, on_red);
    lks_node_id blue = lks_hit_test(checker->target, checker->editor, on_blue);
    if (red == 0 || blue == 0 || red == blue)
        return "the two rectangles, at 30, 25 and at 90, 55, must hit two nodes";
    return lks_max(red, blue) > checker->after.live.elements.count
               ? "the tree has no node with that number"
               : NULL;
}

static const char *judge_boxes(lks_checker *checker)
{
    const double slack = 2;
    const lks_snapshot *tree = &checker->after.live;
    for (size_t i = 0; i < tree->elements.count; i++) {
        lks_box box = lks_bounds(checker->target, checker->editor, lks_element_id(tree, i));
        if (fabs(box.left - 10) < slack && fabs(box.top - 10) < slack &&
            fabs(box.right - 50) < slack && fabs(box.bottom - 40) < slack)
            return NULL;
    }
    return "no node has the red rectangle's box, [10, 10, 50, 40]";
}

static const char *judge_pixels(lks_checker *checker)
{
    const uint32_t *pixels = checker->target->canvas->pixels(checker->editor);
    const uint32_t strong_bits = 0xC0C0C0C0;
    bool is_red = (pixels[on_red.y * checker->canvas.x + on_red.x] & strong_bits) == 0xC0C00000;
    bool is_blue = (pixels[on_blue.y * checker->canvas.x + on_blue.x] & strong_bits) == 0xC00000C0;
    return is_red && is_blue
               ? NULL
               : "the picture must have the fills #ff0000 at 30, 25 and #0000ff at 90, 55";
}

static const char *judge_selection(lks_checker *checker)
{
    return checker->after.selection.count == 0 ? "nothing is selected" : NULL;
}

#define TYPE_UNICODE                                                                               \
    "{\"do\":\"replace\",\"find\":\"<rect\",\"text\":\"<desc>"                                     \
    "\\u00e9\\u4e16\\ud83d\\ude00\\ud83d\\ude00</desc><rect\"}\n"
#define BREAK_TAG "{\"do\":\"replace\",\"find\":\"</svg>\",\"text\":\"<g</svg>\"}\n"
#define OFFSETS_HINT                                                                               \
    "\"offsets\" in hello must say what the adapter counts, and its input and output must be "     \
    "UTF-8"
#define SELECTION_COMMAND(ability, title, actions, judge)                                          \
    {                                                                                              \
        title, LKS_BIT(CAN_POINTER) | LKS_BIT(ability), CLICK_RED actions, judge, NULL             \
    }

// clang-format off
const lks_examination lks_examinations[] = {
    {"load", 0, "", judge_load, "two loads of one source must give the same answers"},
    {"live and fresh are two editors", LKS_BIT(SHOWS_TREE), "", judge_independence,
     "keep one editor for each value of \"editor\""},
    {"edit", LKS_BIT(CAN_EDIT), ADD_CIRCLE, judge_new_node,
     "an edit replaces the source from \"start\" up to, but not including, \"end\""},
    {"edit after characters outside ASCII", LKS_BIT(CAN_EDIT), TYPE_UNICODE ADD_CIRCLE, judge_new_node,
     OFFSETS_HINT},
    {"spans", LKS_BIT(CAN_EDIT) | LKS_BIT(SHOWS_SPANS), TYPE_UNICODE ADD_CIRCLE, judge_spans,
     OFFSETS_HINT},
    {"typing through malformed source", LKS_BIT(CAN_EDIT),
     "{\"do\":\"type\",\"after\":\"/>\",\"text\":\"<g id='c'></g>\"}\n", NULL,
     "malformed source is no error: keep the text, or answer with \"refused\" and change nothing"},
    {"diagnostics", LKS_BIT(CAN_EDIT) | LKS_BIT(SHOWS_DIAGNOSTICS), BREAK_TAG, judge_diagnostic, NULL},
    {"undo of an edit", LKS_BIT(CAN_EDIT) | LKS_BIT(CAN_UNDO), ADD_CIRCLE DO("undo"), judge_change, NULL},
    {"redo of an edit", LKS_BIT(CAN_EDIT) | LKS_BIT(CAN_UNDO), ADD_CIRCLE DO("undo") DO("redo"),
     judge_change, NULL},
    {"hit", LKS_BIT(SHOWS_HIT), "", judge_hits, "nodes are numbered from 0, and strings do not count"},
    {"boxes", LKS_BIT(SHOWS_BOXES), "", judge_boxes, "a box is in pixels of the canvas"},
    {"pixels", LKS_BIT(SHOWS_PIXELS), "", judge_pixels,
     "the page starts at the top left corner, at zoom 1; the order is red, green, blue, alpha"},
    {"view", LKS_BIT(CAN_VIEW),
     "{\"do\":\"zoom\",\"at\":[20,20],\"factor\":2}\n{\"do\":\"pan\",\"by\":[5,5]}\n", NULL,
     "the view is absolute, and goes to the fresh editor too"},
    {"select", LKS_BIT(CAN_SELECT) | LKS_BIT(SHOWS_SELECTION), "{\"do\":\"select\",\"ids\":[\"a\"]}\n",
     judge_selection, "the tree must give the attribute \"id\""},
    {"a click selects", LKS_BIT(CAN_POINTER) | LKS_BIT(SHOWS_SELECTION), CLICK_RED, judge_selection, NULL},
    {"a drag moves", LKS_BIT(CAN_POINTER), CLICK_RED DRAG_RED, judge_change,
     "answer \"release\" only once the source has the move"},
    SELECTION_COMMAND(CAN_UNDO, "undo of a drag", DRAG_RED DO("undo"), judge_change),
    SELECTION_COMMAND(CAN_CANCEL, "cancel",
                      "{\"do\":\"press\",\"at\":[30,25]}\n{\"do\":\"move\",\"at\":[30,45]}\n" DO("cancel"), NULL),
    SELECTION_COMMAND(CAN_DELETE, "delete", DO("delete"), judge_change),
    SELECTION_COMMAND(CAN_COPY, "copy", DO("copy"), NULL),
    SELECTION_COMMAND(CAN_CUT, "cut", DO("cut"), judge_change),
    SELECTION_COMMAND(CAN_PASTE, "paste", DO("paste"), NULL),
    SELECTION_COMMAND(CAN_DUPLICATE, "duplicate", DO("duplicate"), judge_new_node),
    SELECTION_COMMAND(CAN_GROUP, "group", DO("group"), NULL),
    SELECTION_COMMAND(CAN_UNGROUP, "ungroup", DO("ungroup"), NULL),
    SELECTION_COMMAND(CAN_NUDGE, "nudge", "{\"do\":\"nudge\",\"to\":\"down\"}\n", judge_change),
    SELECTION_COMMAND(CAN_REORDER, "reorder", "{\"do\":\"reorder\",\"to\":\"front\"}\n", judge_change),
};
// clang-format on

const size_t lks_examination_count = LKS_COUNT(lks_examinations);

lks_script lks_examination_script(const lks_examination *examination)
{
    lks_script script = lks_script_make();
    script.is_text = true;
    lks_buffer_append_string(&script.document, sample);
    lks_receive_actions(lks_scan_string(examination->actions), &script);
    return script;
}
