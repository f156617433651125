/* hit-test: probe points hit what they hit in a fresh load.
 *
 * The probes are a grid, the pointer, and the places where the step is likeliest to have changed
 * something. They do not depend on the step's number, so a failure survives shrinking. */
#include "check/check.h"

enum {
    GRID_SIDE = 3,
    MOST_CHANGED_ELEMENTS = 3,
    MOST_TOPMOST_ELEMENTS = 4
};

bool lks_middle_on_canvas(lks_box box, lks_pixel canvas, lks_pixel *at)
{
    lks_point middle = {(box.left + box.right) / 2, (box.top + box.bottom) / 2};
    if (!(middle.x >= 0 && middle.x < canvas.x && middle.y >= 0 && middle.y < canvas.y))
        return false;
    *at = (lks_pixel){(int)middle.x, (int)middle.y};
    return true;
}

static lks_verdict probe(lks_checker *checker, lks_pixel at)
{
    /* Only a scene is sure to go on past the edge of the canvas. */
    bool is_on_canvas =
        at.x >= 0 && at.y >= 0 && at.x < checker->canvas.x && at.y < checker->canvas.y;
    if (!is_on_canvas && !lks_has(checker, LKS_HAS_SCENE))
        return LKS_HELD;
    lks_node_id expected = lks_fresh_hit(checker, &checker->after, at);
    lks_node_id actual = lks_hit_test(checker->target, checker->editor, at);
    if (actual == expected)
        return LKS_HELD;
    lks_describe_id(&checker->after.live, expected, &checker->failure.expected);
    lks_describe_id(&checker->after.live, actual, &checker->failure.actual);
    return lks_violation(checker, "differs",
                         "point %d, %d hits something else than in a fresh load", at.x, at.y);
}

/* The middle of an element, as a snapshot's fresh load has it. */
static lks_verdict probe_element(lks_checker *checker, const lks_step_snapshot *snapshot,
                                 size_t ordinal)
{
    if (snapshot->fresh == NULL || ordinal == LKS_NOWHERE)
        return LKS_NOT_APPLICABLE;
    lks_box box = lks_bounds(checker->target, snapshot->fresh,
                             lks_element_id(&snapshot->fresh_tree, ordinal));
    lks_pixel middle;
    return lks_middle_on_canvas(box, checker->canvas, &middle) ? probe(checker, middle)
                                                               : LKS_NOT_APPLICABLE;
}

/* Where changed elements were, and where they are. */
static lks_verdict probe_mutations(lks_checker *checker)
{
    const lks_change *change = &checker->outcome.change;
    const lks_step_snapshot *const sides[] = {&checker->before, &checker->after};
    lks_node_id latest = 0;
    size_t probed = 0;
    for (size_t i = 0; i < change->mutation_count && probed < MOST_CHANGED_ELEMENTS; i++) {
        const lks_mutation *mutation = &change->mutations[i];
        if (mutation->node_kind != LKS_NODE_ELEMENT || mutation->node == latest)
            continue;
        latest = mutation->node;
        probed++;
        for (size_t side = 0; side < LKS_COUNT(sides); side++) {
            size_t ordinal = lks_snapshot_ordinal(&sides[side]->live, latest);
            if (probe_element(checker, sides[side], ordinal) == LKS_FAILED)
                return LKS_FAILED;
        }
    }
    return LKS_HELD;
}

/* With no word of what changed: where a drag began, and the elements likeliest to show. */
static lks_verdict probe_likely_places(lks_checker *checker)
{
    const lks_input *input = checker->input;
    if (input != NULL && input->kind == LKS_DO_DRAG && probe(checker, input->at) == LKS_FAILED)
        return LKS_FAILED;
    size_t probed = 0;
    for (size_t i = checker->after.live.elements.count;
         i-- > 0 && probed < MOST_TOPMOST_ELEMENTS;) {
        lks_verdict verdict = probe_element(checker, &checker->after, i);
        if (verdict == LKS_FAILED)
            return LKS_FAILED;
        probed += verdict == LKS_HELD ? 1 : 0;
    }
    return LKS_HELD;
}

static lks_verdict check_hit_test(lks_checker *checker)
{
    if (!checker->after.is_comparable || checker->after.fresh == NULL)
        return LKS_SKIPPED;
    lks_pixel canvas = checker->canvas;
    for (int i = 0; i < GRID_SIDE * GRID_SIDE; i++) {
        lks_pixel at = {canvas.x * (2 * (i % GRID_SIDE) + 1) / (2 * GRID_SIDE),
                        canvas.y * (2 * (i / GRID_SIDE) + 1) / (2 * GRID_SIDE)};
        if (probe(checker, at) == LKS_FAILED)
            return LKS_FAILED;
    }
    if (probe(checker, checker->grab.pointer) == LKS_FAILED)
        return LKS_FAILED;
    return lks_has(checker, LKS_PROMISES_SCOPES) ? probe_mutations(checker)
                                                 : probe_likely_places(checker);
}

const lks_check lks_hit_test_check = {
    .invariant = LKS_INVARIANT_HIT_TEST,
    .needs = LKS_BIT(SHOWS_HIT),
    .run = check_hit_test,
};
