/* render: the picture and the boxes are those of a fresh load, within the tolerance. */
#include "check/outside/outside.h"

static const double box_tolerance_in_pixels = 0.5;

static lks_verdict compare_boxes(lks_checker *checker)
{
    const lks_snapshot *tree = &checker->after.live;
    for (size_t i = 0; i < tree->elements.count; i++) {
        lks_node_id id = lks_element_id(tree, i);
        lks_box expected = checker->target->bounds(checker->after.fresh, id);
        if (lks_boxes_agree(checker, expected, checker->target->bounds(checker->editor, id),
                            box_tolerance_in_pixels))
            continue;
        lks_violation(checker, "box", "a fresh load has another box for ");
        lks_snapshot_describe(tree, tree->elements.items[i], &checker->failure.message);
        return LKS_FAILED;
    }
    return LKS_HELD;
}

lks_verdict lks_check_outside_render(lks_checker *checker)
{
    const lks_target *target = checker->target;
    if (!lks_outside_is_comparable(checker))
        return LKS_SKIPPED;
    if (lks_target_has(checker, LKS_SHOWS_BOXES) && compare_boxes(checker) == LKS_FAILED)
        return LKS_FAILED;
    if (target->pixels == NULL)
        return LKS_HELD;
    const uint32_t *actual = target->pixels(checker->editor);
    return lks_compare_pictures(checker, target->pixels(checker->after.fresh), actual,
                                checker->tolerance);
}
