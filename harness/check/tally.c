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
    lks_marks_join(&total->marks, &part->marks);
}

bool lks_has_compared(const lks_tally *tally)
{
    return tally->checked[LKS_INVARIANT_TREE] + tally->checked[LKS_INVARIANT_RENDER] +
               tally->checked[LKS_INVARIANT_MODEL] >
           0;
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
    bool has_selected = before->selection.count != now->selection.count;
    for (size_t i = 0; i < now->selection.count && !has_selected; i++)
        has_selected = before->selection.items[i] != now->selection.items[i];
    bool has_moved =
        grab->is_pressed && (grab->nodes.count > 0 || !lks_has(checker, LKS_PROMISES_GESTURES)) &&
        (grab->pointer.x != earlier->grab.pointer.x || grab->pointer.y != earlier->grab.pointer.y);
    return checker->outcome.change.delta_count > 0 || has_selected || has_moved ||
           !lks_is_same_view(before->view, now->view) ||
           grab->is_pressed != earlier->grab.is_pressed ||
           checker->is_render_held != earlier->is_render_held;
}
