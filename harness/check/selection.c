/* selection: it holds only nodes of the tree, and where it can be predicted, exactly those. */
#include "check/check.h"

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

static lks_verdict check_selection(lks_checker *checker)
{
    const lks_snapshot *tree = &checker->after.live;
    const lks_node_ids *expected = checker->expected_selection;
    const lks_node_ids *actual = &checker->after.selection;
    if (expected != NULL && !(is_subset(expected, actual) && is_subset(actual, expected))) {
        describe(tree, expected, &checker->failure.expected);
        describe(tree, actual, &checker->failure.actual);
        return lks_violation(checker, "differs",
                             "the selection is not what the actions so far should leave");
    }
    size_t place = 0;
    for (size_t i = 0; i < actual->count; i++) {
        if (lks_snapshot_find_next(tree, actual->items[i], &place) == LKS_NOWHERE)
            return lks_violation(checker, "dead-node",
                                 "a node that is not in the tree is selected");
    }
    return LKS_HELD;
}

const lks_check lks_selection_check = {
    .invariant = LKS_INVARIANT_SELECTION,
    .needs = LKS_BIT(SHOWS_SELECTION),
    .run = check_selection,
};
