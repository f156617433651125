/* hit-test: probe points hit what they hit in a fresh load.
 *
 * The probes depend on the state alone, not on the step's number, so a failure survives shrinking.
 */
#include "check/check.h"

enum {
    MOST_CHANGED_ELEMENTS = 3
};

lks_pixel lks_grid_probe(lks_pixel canvas, int index)
{
    const int side = LKS_PROBE_GRID_SIDE;
    return (lks_pixel){canvas.x * (2 * (index % side) + 1) / (2 * side),
                       canvas.y * (2 * (index / side) + 1) / (2 * side)};
}

bool lks_middle_on_canvas(lks_box box, lks_pixel canvas, lks_pixel *at)
{
    lks_point middle = {(box.left + box.right) / 2, (box.top + box.bottom) / 2};
    if (!(middle.x >= 0 && middle.x < canvas.x && middle.y >= 0 && middle.y < canvas.y))
        return false;
    *at = (lks_pixel){(int)middle.x, (int)middle.y};
    return true;
}

lks_verdict lks_compare_hits(lks_checker *checker, lks_pixel at, lks_node_id expected)
{
    lks_node_id actual = checker->target->hit_test(checker->editor, at);
    if (actual == expected)
        return LKS_HELD;
    lks_describe_id(&checker->after.live, expected, &checker->failure.expected);
    lks_describe_id(&checker->after.live, actual, &checker->failure.actual);
    return lks_violation(checker, "differs",
                         "point %d, %d hits something else than in a fresh load", at.x, at.y);
}

static lks_verdict probe(lks_checker *checker, lks_pixel at)
{
    return lks_compare_hits(checker, at, lks_fresh_hit(checker, &checker->after, at));
}

/* The middle of an element, as a snapshot's fresh load has it. */
static lks_verdict probe_element(lks_checker *checker, const lks_step_snapshot *snapshot,
                                 lks_node_id id)
{
    size_t ordinal = lks_snapshot_ordinal(&snapshot->live, id);
    if (snapshot->fresh == NULL || ordinal == LKS_NOWHERE)
        return LKS_HELD;
    lks_box box =
        checker->target->bounds(snapshot->fresh, lks_element_id(&snapshot->fresh_tree, ordinal));
    lks_pixel middle;
    return lks_middle_on_canvas(box, checker->canvas, &middle) ? probe(checker, middle) : LKS_HELD;
}

/* Where changed elements were, and where they are. */
static lks_verdict probe_changes(lks_checker *checker)
{
    const lks_change *change = &checker->outcome.change;
    lks_node_id latest = 0;
    size_t probed = 0;
    for (size_t i = 0; i < change->mutation_count && probed < MOST_CHANGED_ELEMENTS; i++) {
        const lks_mutation *mutation = &change->mutations[i];
        if (mutation->node_kind != LKS_NODE_ELEMENT || mutation->node == latest)
            continue;
        latest = mutation->node;
        probed++;
        if (probe_element(checker, &checker->before, latest) == LKS_FAILED ||
            probe_element(checker, &checker->after, latest) == LKS_FAILED)
            return LKS_FAILED;
    }
    return LKS_HELD;
}

lks_verdict lks_check_hit_test(lks_checker *checker)
{
    if (checker->after.fresh == NULL)
        return LKS_SKIPPED;
    for (int i = 0; i < LKS_PROBE_GRID_POINTS; i++) {
        if (probe(checker, lks_grid_probe(checker->canvas, i)) == LKS_FAILED)
            return LKS_FAILED;
    }
    if (probe(checker, checker->grab.pointer) == LKS_FAILED)
        return LKS_FAILED;
    const lks_input *input = checker->input;
    if (input != NULL && input->kind == LKS_DO_CLICK &&
        lks_check_stacking(checker, input->at) == LKS_FAILED)
        return LKS_FAILED;
    return probe_changes(checker);
}
