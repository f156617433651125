/* history: undo leads to an earlier state and redo to a later one, and a redo takes back the undo
 * before it.
 *
 * An editor's steps may be coarser than ours, and states repeat, so its place in the line of states
 * is only known to lie within a range. */
#include "base/hash.h"
#include "check/outside/outside.h"

static void write_state(const lks_checker *checker, const lks_step_snapshot *snapshot,
                        lks_buffer *text)
{
    lks_buffer_truncate(text, 0);
    if (lks_target_has(checker, LKS_PROMISES_FORMATTING) ||
        !lks_target_has(checker, LKS_SHOWS_TREE))
        lks_buffer_add(text, lks_buffer_scan(&snapshot->source));
    else
        lks_snapshot_write_xml(&snapshot->live, text);
}

static void start_line(lks_state_line *line, uint64_t state, bool is_open)
{
    line->states.count = 0;
    LKS_ADD(&line->states, state);
    line->lowest = 0;
    line->highest = 0;
    line->is_open_below = is_open;
    line->is_open_above = is_open;
}

static void add_state(lks_state_line *line, uint64_t state)
{
    line->states.count = line->highest + 1;
    LKS_ADD(&line->states, state);
    line->lowest = ++line->highest;
    line->is_open_above = false;
}

/* False if the state is not one from `first` to `last`. */
static bool travel(lks_state_line *line, uint64_t state, size_t first, size_t last)
{
    bool is_found = false;
    for (size_t i = first; i <= last; i++) {
        if (line->states.items[i] != state)
            continue;
        line->lowest = is_found ? line->lowest : i;
        line->highest = i;
        is_found = true;
    }
    return is_found;
}

static lks_verdict violate(lks_checker *checker, const char *cause, const char *message)
{
    const lks_state_line *line = &checker->line;
    bool is_undo = checker->input->kind == LKS_DO_UNDO;
    const lks_buffer *likely = is_undo ? &line->before_latest_change : &line->before_latest_undo;
    return lks_text_violation(checker, cause, message, lks_buffer_scan(likely),
                              lks_buffer_scan(&checker->scratch));
}

static lks_verdict check_travel(lks_checker *checker, uint64_t state, bool has_just_undone)
{
    lks_state_line *line = &checker->line;
    bool is_undo = checker->input->kind == LKS_DO_UNDO;
    if (!is_undo && has_just_undone &&
        !lks_buffer_equals(&line->before_latest_undo, &checker->scratch))
        return violate(checker, "redo-differs", "redo did not take back the undo before it");
    if (is_undo) {
        write_state(checker, &checker->before, &line->before_latest_undo);
        line->has_just_undone = !lks_buffer_equals(&line->before_latest_undo, &checker->scratch);
    }
    if (is_undo ? travel(line, state, 0, line->highest)
                : travel(line, state, line->lowest, line->states.count - 1))
        return LKS_HELD;
    if (is_undo ? line->is_open_below : line->is_open_above) {
        start_line(line, state, true);
        return LKS_SKIPPED;
    }
    return violate(checker, "unknown-state",
                   is_undo ? "undo led to a state that the editor was never in"
                           : "redo led to a state that undo never left");
}

lks_verdict lks_check_outside_history(lks_checker *checker)
{
    lks_state_line *line = &checker->line;
    const lks_input *input = checker->input;
    write_state(checker, &checker->after, &checker->scratch);
    uint64_t state = lks_hash_bytes(0, lks_buffer_string(&checker->scratch), checker->scratch.size);
    bool has_just_undone = line->has_just_undone;
    line->has_just_undone = false;
    if (input == NULL) {
        start_line(line, state, false);
        return LKS_NOT_APPLICABLE;
    }

    /* A drag that is under way is no step yet. What else is done meanwhile is mixed up with it. */
    const lks_grab *grab = &checker->grab;
    bool is_travel = input->kind == LKS_DO_UNDO || input->kind == LKS_DO_REDO;
    if (grab->is_pressed && !lks_is_pointer_action(input->kind) &&
        (is_travel || checker->outcome.change.delta_count > 0))
        line->is_muddled = true;
    if (grab->is_pressed && !grab->was_dropped) {
        LKS_ADD(&line->dragged_through, state);
        return is_travel ? LKS_SKIPPED : LKS_NOT_APPLICABLE;
    }
    size_t passed_count = line->dragged_through.count;
    line->dragged_through.count = 0;
    /* A drag that ends only as the next begins hides the state between the two. */
    if (line->is_muddled || (grab->was_dropped && input->kind == LKS_DO_DRAG)) {
        line->is_muddled = false;
        start_line(line, state, true);
        return LKS_NOT_APPLICABLE;
    }
    if (is_travel)
        return check_travel(checker, state, has_just_undone);
    if (state != line->states.items[line->highest]) {
        /* Each move of a drag may be a step of its own. */
        for (size_t i = 0; i < passed_count; i++)
            add_state(line, line->dragged_through.items[i]);
        add_state(line, state);
        write_state(checker, &checker->before, &line->before_latest_change);
    }
    return LKS_NOT_APPLICABLE;
}
