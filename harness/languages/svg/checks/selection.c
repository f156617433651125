/* selection: it holds live nodes only, and changes only as the action says or when a node dies. */
#include <math.h>

#include "languages/svg/checks/gestures.h"

static bool is_subset(const lks_node_ids *some, const lks_node_ids *all)
{
    for (size_t i = 0; i < some->count; i++) {
        if (!lks_ids_contain(all, some->items[i]))
            return false;
    }
    return true;
}

static void describe(const lks_snapshot *tree, const lks_node_ids *ids, lks_buffer *text)
{
    enum {
        MOST_SHOWN = 3
    };
    lks_buffer_printf(text, "%zu selected", ids->count);
    for (size_t i = 0; i < ids->count && i < MOST_SHOWN; i++) {
        lks_buffer_append_string(text, i == 0 ? ": " : "; ");
        lks_describe_id(tree, ids->items[i], text);
    }
}

/* A marquee takes the outermost elements, below the root, that lie wholly inside it. */
static void predict_marquee(lks_checker *checker)
{
    const lks_input *input = checker->input;
    const lks_step_snapshot *now = &checker->after;
    lks_pixel from = input->at;
    lks_pixel to = {from.x + input->by.x, from.y + input->by.y};
    if (!input->shift)
        checker->expected_selection.count = 0;
    size_t taken_end = 0;
    for (size_t e = 1; e < now->live.elements.count; e++) {
        const lks_snapshot_node *node = &now->live.nodes.items[now->live.elements.items[e]];
        if (now->live.elements.items[e] < taken_end)
            continue;
        lks_box box = checker->target->bounds(now->fresh, lks_element_id(&now->fresh_tree, e));
        if (box.left <= box.right && box.left >= fmin(from.x, to.x) &&
            box.top >= fmin(from.y, to.y) && box.right <= fmax(from.x, to.x) &&
            box.bottom <= fmax(from.y, to.y)) {
            LKS_ADD(&checker->expected_selection, node->id);
            taken_end = node->end;
        }
    }
}

/* What a command made, or let out of a group, becomes the selection. */
static void predict_arrangement(lks_checker *checker)
{
    const lks_snapshot *old = &checker->before.live;
    lks_node_ids *selection = &checker->expected_selection;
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

/* False if there is no telling. */
static bool predict_command(lks_checker *checker)
{
    lks_action_kind kind = checker->input->kind;
    if (kind == LKS_DO_MARQUEE) {
        if (checker->after.fresh == NULL)
            return false;
        predict_marquee(checker);
    } else if (lks_is_arrangement(kind) && checker->outcome.change.delta_count > 0) {
        if (lks_mended_markup(checker))
            return false;
        if (kind != LKS_DO_REORDER)
            predict_arrangement(checker);
    }
    return true;
}

lks_verdict lks_check_selection(lks_checker *checker)
{
    if (checker->input != NULL && !predict_command(checker)) {
        LKS_ASSIGN(&checker->expected_selection, &checker->after.selection);
        return LKS_SKIPPED;
    }
    const lks_node_ids *expected = &checker->expected_selection;
    const lks_node_ids *actual = &checker->after.selection;
    if (is_subset(expected, actual) && is_subset(actual, expected))
        return LKS_HELD;
    describe(&checker->after.live, expected, &checker->failure.expected);
    describe(&checker->after.live, actual, &checker->failure.actual);
    return lks_violation(checker, "differs",
                         "the selection is not what the actions so far should leave");
}
