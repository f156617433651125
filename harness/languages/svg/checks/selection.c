/* Part of `selection`: what a marquee or a command should leave selected. */
#include <math.h>

#include "languages/svg/checks/gestures.h"

/* A marquee takes the outermost elements, below the root, that lie wholly inside it. */
static void predict_marquee(lks_checker *checker)
{
    const lks_input *input = checker->input;
    const lks_step_snapshot *now = &checker->after;
    lks_pixel from = input->at;
    lks_pixel to = {from.x + input->by.x, from.y + input->by.y};
    if (!input->shift)
        lks_predicted_selection(checker)->count = 0;
    size_t taken_end = 0;
    for (size_t e = 1; e < now->live.elements.count; e++) {
        const lks_snapshot_node *node = &now->live.nodes.items[now->live.elements.items[e]];
        if (now->live.elements.items[e] < taken_end)
            continue;
        lks_box box = lks_bounds(checker->target, now->fresh, lks_element_id(&now->fresh_tree, e));
        if (box.left <= box.right && box.left >= fmin(from.x, to.x) &&
            box.top >= fmin(from.y, to.y) && box.right <= fmax(from.x, to.x) &&
            box.bottom <= fmax(from.y, to.y)) {
            LKS_ADD(lks_predicted_selection(checker), node->id);
            taken_end = node->end;
        }
    }
}

/* What a command made, or let out of a group, becomes the selection. */
static void predict_arrangement(lks_checker *checker)
{
    const lks_snapshot *old = &checker->before.live;
    lks_node_ids *selection = lks_predicted_selection(checker);
    lks_indices fresh = lks_new_elements(checker);
    lks_indices roots = lks_acted_on(checker);
    selection->count = 0;
    for (size_t i = 0; i < fresh.count; i++)
        LKS_ADD(selection, checker->after.live.nodes.items[fresh.items[i]].id);
    for (size_t i = 0; checker->input->kind == LKS_DO_UNGROUP && i < roots.count; i++) {
        const lks_snapshot_node *group = &old->nodes.items[roots.items[i]];
        for (size_t child = roots.items[i] + 1;
             lks_has_local_name(old, group->name, "g") && child < group->end;
             child = old->nodes.items[child].end) {
            if (old->nodes.items[child].kind == LKS_NODE_ELEMENT)
                LKS_ADD(selection, old->nodes.items[child].id);
        }
    }
    free(fresh.items);
    free(roots.items);
}

/* False if that cannot be determined. */
static bool predict_command(lks_checker *checker)
{
    lks_action_kind kind = checker->input->kind;
    if (kind == LKS_DO_MARQUEE) {
        if (checker->after.fresh == NULL)
            return false;
        predict_marquee(checker);
    } else if (lks_is_arrangement(kind) && checker->outcome.change.delta_count > 0) {
        if (lks_repaired_markup(checker))
            return false;
        if (kind != LKS_DO_REORDER)
            predict_arrangement(checker);
    }
    return true;
}

static lks_verdict predict_selection(lks_checker *checker)
{
    if (checker->input == NULL || predict_command(checker))
        return LKS_NOT_APPLICABLE;
    LKS_ASSIGN(lks_predicted_selection(checker), &checker->after.selection);
    return LKS_SKIPPED;
}

const lks_check lks_command_selection_check = {
    .invariant = LKS_INVARIANT_SELECTION,
    .stage = LKS_STAGE_EARLY,
    .needs = LKS_BIT(PROMISES_GESTURES),
    .run = predict_selection,
};
