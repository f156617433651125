/* Counting what steps did. */
#include "check/step_record.h"

void lks_tally_add(lks_tally *total, const lks_tally *part)
{
    total->steps += part->steps;
    total->refusals += part->refusals;
    for (size_t i = 0; i < LKS_COUNT(total->scopes); i++)
        total->scopes[i] += part->scopes[i];
    for (size_t i = 0; i < LKS_INVARIANT_COUNT; i++) {
        total->checked[i] += part->checked[i];
        total->skipped[i] += part->skipped[i];
    }
    for (size_t i = 0; i < LKS_INPUT_KIND_COUNT; i++) {
        total->inputs[i] += part->inputs[i];
        total->idle_inputs[i] += part->idle_inputs[i];
    }
    total->compared += part->compared;
    total->compared_loads += part->compared_loads;
    total->malformed_loads += part->malformed_loads;
    total->failed_steps += part->failed_steps;
    total->failed_comparisons += part->failed_comparisons;
    total->trees_asked += part->trees_asked;
    total->trees_shown += part->trees_shown;
    total->changes += part->changes;
    total->edits += part->edits;
    total->valid_edits += part->valid_edits;
    for (size_t i = 0; i < LKS_DECLARED_ACTION_COUNT; i++) {
        total->chances[i] += part->chances[i];
        total->worked[i] += part->worked[i];
    }
    lks_marks_join(&total->marks, &part->marks);
}

bool lks_has_compared(const lks_tally *tally)
{
    return tally->checked[LKS_INVARIANT_TREE] + tally->checked[LKS_INVARIANT_RENDER] +
               tally->checked[LKS_INVARIANT_MODEL] >
           0;
}

const char *lks_comparison_caveat(const lks_tally *tally)
{
    if (tally->compared > 0)
        return NULL;
    if (tally->compared_loads == 0)
        return "nothing could be compared";
    return tally->steps > 0 ? "nothing could be compared after the load" : NULL;
}

bool lks_is_same_selection(const lks_node_ids *a, const lks_node_ids *b)
{
    return a->count == b->count &&
           (a->count == 0 || memcmp(a->items, b->items, a->count * sizeof *a->items) == 0);
}

static bool was_judged(lks_verdict verdict)
{
    return verdict == LKS_HELD || verdict == LKS_FAILED;
}

static bool was_compared(const lks_checker *checker, const lks_verdict *verdicts)
{
    if (checker->failure.is_fatal)
        return false;
    lks_verdict tree = verdicts[LKS_INVARIANT_TREE];
    lks_verdict render = verdicts[LKS_INVARIANT_RENDER];
    if (tree == LKS_FAILED || render == LKS_FAILED || was_judged(verdicts[LKS_INVARIANT_MODEL]))
        return true;
    bool lacks_tree = lks_has(checker, LKS_SHOWS_TREE) && checker->after.live.elements.count == 0;
    return !lacks_tree && (tree == LKS_HELD || render == LKS_HELD);
}

static void count_change(lks_checker *checker)
{
    if (lks_buffer_equals(&checker->before.source, &checker->after.source))
        return;
    lks_tally *tally = &checker->tally;
    tally->changes++;
    if (lks_is_text_action(checker->input->kind)) {
        tally->edits++;
        tally->valid_edits += checker->after.is_valid ? 1 : 0;
    }
}

void lks_count_state(lks_checker *checker, const lks_verdict *verdicts)
{
    lks_tally *tally = &checker->tally;
    for (size_t i = 0; i < LKS_INVARIANT_COUNT; i++) {
        tally->checked[i] += was_judged(verdicts[i]) ? 1 : 0;
        tally->skipped[i] += verdicts[i] == LKS_SKIPPED ? 1 : 0;
    }
    if (lks_has(checker, LKS_SHOWS_TREE) && !checker->failure.is_fatal) {
        tally->trees_asked++;
        tally->trees_shown += checker->after.live.elements.count > 0 ? 1 : 0;
    }
    uint64_t compared = was_compared(checker, verdicts) ? 1 : 0;
    if (checker->input == NULL) {
        tally->compared_loads += compared;
        tally->malformed_loads += !checker->failure.is_fatal && !checker->after.is_valid ? 1 : 0;
        return;
    }
    tally->compared += compared;
    if (checker->failure.invariant == NULL) {
        count_change(checker);
    } else {
        tally->failed_steps++;
        tally->failed_comparisons += compared;
    }
}

bool lks_is_same_view(lks_view a, lks_view b)
{
    return a.zoom == b.zoom && a.pan.x == b.pan.x && a.pan.y == b.pan.y;
}

bool lks_had_effect(const lks_checker *checker, const lks_side_state *earlier)
{
    const lks_step_snapshot *before = &checker->before;
    const lks_step_snapshot *now = &checker->after;
    const lks_grab *grab = &checker->grab;
    lks_action_kind kind = checker->input->kind;
    if (kind == LKS_DO_SAVE || kind == LKS_DO_COPY)
        return checker->outcome.refusal == LKS_OK &&
               (kind == LKS_DO_SAVE || now->selection.count > 0);
    bool has_selected = !lks_is_same_selection(&before->selection, &now->selection);
    bool has_moved =
        grab->is_pressed && (grab->nodes.count > 0 || !lks_has(checker, LKS_PROMISES_GESTURES)) &&
        (grab->pointer.x != earlier->grab.pointer.x || grab->pointer.y != earlier->grab.pointer.y);
    return checker->outcome.change.delta_count > 0 || has_selected || has_moved ||
           !lks_is_same_view(before->view, now->view) ||
           grab->is_pressed != earlier->grab.is_pressed ||
           checker->is_render_held != earlier->is_render_held;
}
