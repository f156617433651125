/* anchors: every node has the span that a fresh load gives it. */
#include "check/outside/outside.h"

lks_verdict lks_check_outside_anchors(lks_checker *checker)
{
    if (!lks_outside_is_comparable(checker))
        return LKS_SKIPPED;
    const lks_step_snapshot *now = &checker->after;
    for (size_t i = 1; i < now->live.nodes.count; i++) {
        lks_span expected = now->fresh_tree.nodes.items[i].spans.whole;
        lks_span actual = now->live.nodes.items[i].spans.whole;
        if (!lks_span_equals(expected, actual))
            return lks_span_violation(checker, i, "the whole", expected, actual);
    }
    return LKS_HELD;
}
