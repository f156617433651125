/* hit-test: probe points hit what they hit in a fresh load. */
#include "check/outside/outside.h"

enum {
    MOST_PROBED_BOXES = 4
};

/* The trees are equal, so the ids are too. */
static lks_verdict probe(lks_checker *checker, lks_pixel at)
{
    if (at.x < 0 || at.y < 0 || at.x >= checker->canvas.x || at.y >= checker->canvas.y)
        return LKS_HELD;
    return lks_compare_hits(checker, at, checker->target->hit_test(checker->after.fresh, at));
}

/* Of the topmost elements, which are the likeliest to show. */
static lks_verdict probe_boxes(lks_checker *checker)
{
    const lks_snapshot *tree = &checker->after.fresh_tree;
    size_t probed = 0;
    for (size_t i = tree->elements.count; i-- > 0 && probed < MOST_PROBED_BOXES;) {
        lks_pixel middle;
        if (!lks_middle_on_canvas(
                checker->target->bounds(checker->after.fresh, lks_element_id(tree, i)),
                checker->canvas, &middle))
            continue;
        probed++;
        if (probe(checker, middle) == LKS_FAILED)
            return LKS_FAILED;
    }
    return LKS_HELD;
}

lks_verdict lks_check_outside_hit_test(lks_checker *checker)
{
    if (!lks_outside_is_comparable(checker))
        return LKS_SKIPPED;
    const lks_input *input = checker->input;
    for (int i = 0; i < LKS_PROBE_GRID_POINTS; i++) {
        if (probe(checker, lks_grid_probe(checker->canvas, i)) == LKS_FAILED)
            return LKS_FAILED;
    }
    /* Where a drag began as well as where it ended. */
    if (probe(checker, checker->grab.pointer) == LKS_FAILED ||
        (input != NULL && input->kind == LKS_DO_DRAG && probe(checker, input->at) == LKS_FAILED))
        return LKS_FAILED;
    return probe_boxes(checker);
}
