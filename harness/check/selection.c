/* selection: it holds live nodes only, and changes only as the action says or when a node dies. */
#include "check/invariants.h"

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

lks_verdict lks_check_selection(lks_checker *checker)
{
    const lks_node_ids *expected = &checker->expected_selection;
    const lks_node_ids *actual = &checker->after.selection;
    if (is_subset(expected, actual) && is_subset(actual, expected))
        return LKS_HELD;
    describe(&checker->after.live, expected, &checker->failure.expected);
    describe(&checker->after.live, actual, &checker->failure.actual);
    return lks_violation(checker, "the selection is not what the actions so far should leave");
}
