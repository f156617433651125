/* history: undo and redo restore earlier bytes, one action at a time. */
#include "check/check.h"

static void free_step(lks_recorded_step *step)
{
    lks_buffer_free(&step->before);
    lks_buffer_free(&step->after);
}

static void replace_at(lks_buffer *text, size_t start, const lks_buffer *old,
                       const lks_buffer *fresh)
{
    lks_buffer_splice(text, (lks_edit){{start, start + old->size}, fresh->bytes, fresh->size});
}

static lks_verdict check_travel(lks_checker *checker, bool backwards)
{
    lks_buffer *expected = &checker->scratch;
    lks_buffer_set(expected, lks_buffer_scan(&checker->before.source));
    if (backwards && checker->undoable_count > 0) {
        const lks_recorded_step *step = &checker->history.items[--checker->undoable_count];
        replace_at(expected, step->start, &step->after, &step->before);
    } else if (!backwards && checker->undoable_count < checker->history.count) {
        const lks_recorded_step *step = &checker->history.items[checker->undoable_count++];
        replace_at(expected, step->start, &step->before, &step->after);
    }
    if (lks_buffer_equals(expected, &checker->after.source))
        return LKS_HELD;
    return lks_text_violation(checker, "bytes-differ",
                              backwards ? "undo did not restore the bytes before the last action"
                                        : "redo did not restore the bytes that undo took back",
                              lks_buffer_scan(expected), lks_buffer_scan(&checker->after.source));
}

static void record(lks_checker *checker, bool continues)
{
    /* A key that continues an action is recorded against the source before that action. */
    lks_buffer *base = &checker->scratch;
    lks_buffer_set(base, lks_buffer_scan(&checker->before.source));
    if (continues) {
        const lks_recorded_step *step = &checker->history.items[--checker->undoable_count];
        replace_at(base, step->start, &step->after, &step->before);
    }
    while (checker->history.count > checker->undoable_count)
        free_step(&checker->history.items[--checker->history.count]);

    lks_edit edit = lks_difference(lks_buffer_scan(base), lks_buffer_scan(&checker->after.source));
    lks_recorded_step step = {edit.span.start_byte, LKS_BUFFER, LKS_BUFFER};
    lks_buffer_add(&step.before, lks_buffer_part(base, edit.span));
    lks_buffer_append(&step.after, edit.bytes, edit.byte_count);
    LKS_ADD(&checker->history, step);

    lks_recorded_step *steps = checker->history.items;
    size_t limit = checker->script->settings.limits.undo_steps;
    if (checker->history.count > (limit != 0 ? limit : checker->target->undo_steps)) {
        free_step(&steps[0]);
        memmove(steps, steps + 1, --checker->history.count * sizeof *steps);
    }
    checker->undoable_count = checker->history.count;
}

lks_verdict lks_check_history(lks_checker *checker)
{
    const lks_input *input = checker->input;
    if (input == NULL)
        return LKS_NOT_APPLICABLE;
    checker->is_typing = checker->is_typing && input->continues;
    if (input->kind == LKS_DO_UNDO || input->kind == LKS_DO_REDO)
        return check_travel(checker, input->kind == LKS_DO_UNDO);
    /* Twins that change places leave the same bytes, but it is still a step. A format may swap them
     * too. */
    bool may_have_swapped = (input->kind == LKS_DO_REORDER || input->kind == LKS_DO_LANGUAGE) &&
                            checker->outcome.change.delta_count > 0;
    if (may_have_swapped || !lks_buffer_equals(&checker->before.source, &checker->after.source)) {
        bool joins = checker->joins_latest_step && checker->undoable_count > 0 &&
                     checker->undoable_count == checker->history.count;
        record(checker, checker->is_typing || joins);
        checker->is_typing = true;
    }
    return LKS_NOT_APPLICABLE;
}
