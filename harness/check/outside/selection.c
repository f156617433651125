/* selection: it holds only nodes of the tree. */
#include "check/outside/outside.h"

lks_verdict lks_check_outside_selection(lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    for (size_t i = 0; i < now->selection.count; i++) {
        if (lks_snapshot_find(&now->live, now->selection.items[i]) == LKS_NOWHERE)
            return lks_violation(checker, "dead-node",
                                 "a node that is not in the tree is selected");
    }
    return LKS_HELD;
}
