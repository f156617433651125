/* The probes that need to know what is drawn where, and so use the sample drawing. */
#include <math.h>

#include "cli/doctor/doctor.h"

const char lks_sample_drawing[] =
    "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"120\" height=\"80\">"
    "<rect id=\"a\" x=\"10\" y=\"10\" width=\"40\" height=\"30\" fill=\"#ff0000\"/>"
    "<rect id=\"b\" x=\"70\" y=\"40\" width=\"40\" height=\"30\" fill=\"#0000ff\"/></svg>";
static const lks_pixel on_red = {30, 25};
static const lks_pixel on_blue = {90, 55};

#define CLICK_RED "{\"do\":\"click\",\"at\":[30,25]}\n"
#define DRAG_RED "{\"do\":\"drag\",\"from\":[30,25],\"by\":[0,20]}\n"
#define DO(name) "{\"do\":\"" name "\"}\n"

static const char *judge_new_node(lks_checker *checker)
{
    const char *problem_text = lks_judge_change(checker);
    if (problem_text == NULL && lks_has(checker, LKS_SHOWS_TREE) &&
        lks_snapshot_first_difference(&checker->before.live, &checker->after.live) == LKS_NOWHERE)
        return "a new element left the tree as it was";
    return problem_text;
}

static const char *judge_spans(lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    const char *source = lks_buffer_string(&now->source);
    const char *tag = strstr(source, "<rect");
    for (size_t i = 0; tag != NULL && i < now->live.nodes.count; i++) {
        const lks_snapshot_node *node = &now->live.nodes.items[i];
        if (node->has_spans && node->spans.whole.start_byte == (size_t)(tag - source))
            return NULL;
    }
    return "no node's span starts where the first rectangle's tag does";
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

typedef struct drawing_probe {
    const char *title;
    lks_capabilities needs;
    const char *prerequisite; /* The title of an earlier probe, or NULL. */
    const char *actions;
    lks_judge *judge;
    const char *hint;
} drawing_probe;

#define CLICK "a click selects"
#define DRAG "a drag moves"
#define SELECTION_COMMAND(ability, title, actions, judge)                                          \
    {                                                                                              \
        title, LKS_BIT(CAN_POINTER) | LKS_BIT(ability), CLICK, CLICK_RED actions, judge, NULL      \
    }

// clang-format off
static const drawing_probe probes[] = {
    {"spans of tags", LKS_BIT(SHOWS_SPANS), NULL, NULL, judge_spans,
     "a span starts where its node does, and offsets count from 0"},
    {"hit", LKS_BIT(SHOWS_HIT), NULL, NULL, judge_hits,
     "nodes are numbered from 0, and strings do not count"},
    {"boxes", LKS_BIT(SHOWS_BOXES), NULL, NULL, judge_boxes, "a box is in pixels of the canvas"},
    {"pixels", LKS_BIT(SHOWS_PIXELS), NULL, NULL, judge_pixels,
     "the page starts at the top left corner, at zoom 1; the order is red, green, blue, alpha"},
    {"view", LKS_BIT(CAN_VIEW), NULL,
     "{\"do\":\"zoom\",\"at\":[20,20],\"factor\":2}\n{\"do\":\"pan\",\"by\":[5,5]}\n", NULL,
     "the view is absolute, and goes to the fresh editor too"},
    {"select", LKS_BIT(CAN_SELECT) | LKS_BIT(SHOWS_SELECTION), NULL,
     "{\"do\":\"select\",\"ids\":[\"a\"]}\n", judge_selection, "the tree must give the attribute \"id\""},
    {CLICK, LKS_BIT(CAN_POINTER) | LKS_BIT(SHOWS_SELECTION), NULL, CLICK_RED, judge_selection, NULL},
    {DRAG, LKS_BIT(CAN_POINTER), CLICK, CLICK_RED DRAG_RED, lks_judge_change,
     "answer \"release\" only once the source has the move"},
    {"undo of a drag", LKS_BIT(CAN_POINTER) | LKS_BIT(CAN_UNDO), DRAG, CLICK_RED DRAG_RED DO("undo"),
     lks_judge_change, NULL},
    SELECTION_COMMAND(CAN_CANCEL, "cancel",
                      "{\"do\":\"press\",\"at\":[30,25]}\n{\"do\":\"move\",\"at\":[30,45]}\n" DO("cancel"), NULL),
    SELECTION_COMMAND(CAN_DELETE, "delete", DO("delete"), lks_judge_change),
    SELECTION_COMMAND(CAN_COPY, "copy", DO("copy"), NULL),
    SELECTION_COMMAND(CAN_CUT, "cut", DO("cut"), lks_judge_change),
    SELECTION_COMMAND(CAN_PASTE, "paste", DO("paste"), NULL),
    SELECTION_COMMAND(CAN_DUPLICATE, "duplicate", DO("duplicate"), judge_new_node),
    SELECTION_COMMAND(CAN_GROUP, "group", DO("group"), NULL),
    SELECTION_COMMAND(CAN_UNGROUP, "ungroup", DO("ungroup"), NULL),
    SELECTION_COMMAND(CAN_NUDGE, "nudge", "{\"do\":\"nudge\",\"to\":\"down\"}\n", lks_judge_change),
    SELECTION_COMMAND(CAN_REORDER, "reorder", "{\"do\":\"reorder\",\"to\":\"front\"}\n", lks_judge_change),
};
// clang-format on

/* A parser of prose accepts the sample too, but does not take it for a drawing. */
static bool loads_sample(const lks_doctor *doctor)
{
    if (doctor->path == NULL)
        return true;
    lks_trial_result *result =
        lks_trial_run(doctor, &(lks_trial){.document = lks_scan_string(lks_sample_drawing),
                                           .language = &lks_svg_language});
    bool loads = lks_trial_has_passed(result) && result->seen.is_valid &&
                 (doctor->settings.language == &lks_svg_language || result->seen.has_rectangle);
    lks_trial_free(result);
    return loads;
}

static bool lacks_prerequisite(size_t index, const bool *is_in_doubt)
{
    for (size_t i = 0; i < index; i++) {
        if (is_in_doubt[i] && lks_are_same_strings(probes[i].title, probes[index].prerequisite))
            return true;
    }
    return false;
}

void lks_probe_drawing(lks_doctor *doctor)
{
    lks_capabilities capabilities = lks_target_capabilities(doctor->target);
    /* The spans of the user's own file have had their probes. */
    if (doctor->path != NULL)
        capabilities &= ~LKS_BIT(SHOWS_SPANS);
    bool has_sample = loads_sample(doctor);
    bool is_in_doubt[LKS_COUNT(probes)] = {false};
    for (size_t i = 0; i < LKS_COUNT(probes); i++) {
        const drawing_probe *probe = &probes[i];
        if ((probe->needs & ~capabilities) != 0)
            continue;
        lks_trial trial = {.document = lks_scan_string(lks_sample_drawing),
                           .language = &lks_svg_language,
                           .actions = probe->actions,
                           .judge = probe->judge};
        is_in_doubt[i] = true;
        if (!has_sample) {
            lks_doctor_skip(doctor, probe->title, "the editor does not load the sample drawing");
        } else if (lacks_prerequisite(i, is_in_doubt)) {
            char *reason = lks_xformat("\"%s\" has not passed", probe->prerequisite);
            lks_doctor_skip(doctor, probe->title, reason);
            free(reason);
        } else {
            is_in_doubt[i] = !lks_doctor_probe(doctor, probe->title, &trial, probe->hint);
        }
    }
}
