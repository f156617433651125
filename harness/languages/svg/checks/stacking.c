/* Part of `hit-test`: a click takes the topmost leaf. So in a load with that leaf hidden, what is
 * hit there comes earlier in the document. This does not rely on a fresh load being right. */
#include "languages/svg/checks/gestures.h"

/* Unlike `display`, this changes no box that a clip or a pattern may be measured by. The load's
 * elements are then in the scratch tree. */
static lks_editor *load_with_hidden(lks_checker *checker, size_t ordinal)
{
    lks_editor *fresh = lks_load_as_meant(checker, &checker->after, &checker->scratch_tree);
    if (fresh == NULL)
        return NULL;
    char *style = lks_meant_text(&checker->after, ordinal, "style");
    char *hiding = lks_xformat("visibility:hidden!important;%s", style != NULL ? style : "");
    checker->target->scene->reinterpret(fresh, lks_element_id(&checker->scratch_tree, ordinal),
                                        "style", hiding);
    free(hiding);
    free(style);
    return fresh;
}

static lks_verdict check_stacking(lks_checker *checker)
{
    if (checker->input == NULL || checker->input->kind != LKS_DO_CLICK ||
        checker->after.fresh == NULL)
        return LKS_NOT_APPLICABLE;
    lks_pixel at = checker->input->at;
    const lks_target *target = checker->target;
    const lks_snapshot *tree = &checker->after.live;
    lks_node_id top = lks_hit_test(target, checker->editor, at);
    size_t ordinal = lks_snapshot_ordinal(tree, top);
    if (ordinal == LKS_NOWHERE)
        return LKS_HELD;
    lks_editor *without = load_with_hidden(checker, ordinal);
    if (without == NULL)
        return LKS_HELD;
    size_t next = lks_snapshot_ordinal(&checker->scratch_tree, lks_hit_test(target, without, at));
    target->editing->close(without);
    if (next == LKS_NOWHERE || next <= ordinal)
        return LKS_HELD;
    lks_describe_id(tree, lks_element_id(tree, next), &checker->failure.expected);
    lks_describe_id(tree, top, &checker->failure.actual);
    return lks_violation(checker, "not-topmost", "point %d, %d hits what lies under another leaf",
                         at.x, at.y);
}

const lks_check lks_stacking_check = {
    .invariant = LKS_INVARIANT_HIT_TEST,
    .needs = LKS_BIT(HAS_SCENE),
    .run = check_stacking,
};
