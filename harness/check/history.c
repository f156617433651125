/* history: undo leads to an earlier state, and redo to a later one.
 *
 * The check keeps its own line of the states that the editor has been in, each stored as its
 * difference from the one before. A state is the source or, for an editor that may reformat, the
 * tree.
 *
 * An editor that promises exact undo must go to the very next state on the line. Any other may take
 * coarser steps than ours, and states repeat, so its place is only known to lie within a range. It
 * must go to some state on the proper side, and a redo must take back the undo before it. */
#include "check/history.h"

#include "base/hash.h"
#include "check/check.h"
#include "support/files.h"

typedef struct past_state {
    uint64_t hash;
    size_t start; /* Of the difference. */
    lks_buffer removed;
    lks_buffer inserted;
} past_state;

typedef struct state_line {
    LKS_VECTOR(past_state) states;
    size_t lowest; /* The editor is at one of these two, or between them. */
    size_t highest;
    lks_buffer text; /* Of the highest. */

    /* For exact undo. */
    bool is_typing;
    bool joins_latest;

    /* For any other. */
    bool is_open_below; /* The editor may have states that the line does not. */
    bool is_open_above;
    bool is_drag_interrupted;
    lks_strings dragged_through; /* The states of the drag that is under way. */
    bool has_just_undone;
    lks_buffer before_undo;
} state_line;

static state_line *line_of(const lks_checker *checker)
{
    return lks_state_of(checker, &lks_history_check);
}

static uint64_t hash_of(lks_scan state)
{
    return lks_hash_bytes(0, state.at, lks_scan_length(state));
}

/* It may be written in `room`. */
static lks_scan state_of(const lks_checker *checker, const lks_step_snapshot *snapshot,
                         lks_buffer *room)
{
    if (lks_has(checker, LKS_PROMISES_FORMATTING) || !lks_has(checker, LKS_SHOWS_TREE))
        return lks_buffer_scan(&snapshot->source);
    lks_buffer_truncate(room, 0);
    lks_snapshot_write_xml(&snapshot->live, room);
    return lks_buffer_scan(room);
}

static void free_state(past_state *state)
{
    lks_buffer_free(&state->removed);
    lks_buffer_free(&state->inserted);
}

static void keep_first_states(state_line *line, size_t count)
{
    while (line->states.count > count)
        free_state(&line->states.items[--line->states.count]);
}

static void start_line(state_line *line, lks_scan state, bool is_open)
{
    keep_first_states(line, 0);
    LKS_ADD(&line->states, ((past_state){hash_of(state), 0, LKS_BUFFER, LKS_BUFFER}));
    lks_buffer_set(&line->text, state);
    line->lowest = 0;
    line->highest = 0;
    line->is_open_below = is_open;
    line->is_open_above = is_open;
}

static void replace_at(lks_buffer *text, size_t start, const lks_buffer *old,
                       const lks_buffer *fresh)
{
    lks_buffer_splice(text, (lks_edit){{start, start + old->size}, fresh->bytes, fresh->size});
}

static void move_to(state_line *line, size_t index)
{
    while (line->highest > index) {
        const past_state *left = &line->states.items[line->highest--];
        replace_at(&line->text, left->start, &left->inserted, &left->removed);
    }
    while (line->highest < index) {
        const past_state *entered = &line->states.items[++line->highest];
        replace_at(&line->text, entered->start, &entered->removed, &entered->inserted);
    }
    line->lowest = index;
}

/* At an end of the line it stays. */
static void move_one(state_line *line, bool backwards)
{
    if (backwards && line->highest > 0)
        move_to(line, line->highest - 1);
    else if (!backwards && line->highest + 1 < line->states.count)
        move_to(line, line->highest + 1);
}

static void add_state(state_line *line, lks_scan state)
{
    lks_edit edit = lks_difference(lks_buffer_scan(&line->text), state);
    past_state added = {hash_of(state), edit.span.start_byte, LKS_BUFFER, LKS_BUFFER};
    lks_buffer_add(&added.removed, lks_buffer_part(&line->text, edit.span));
    lks_buffer_append(&added.inserted, edit.bytes, edit.byte_count);
    keep_first_states(line, line->highest + 1);
    LKS_ADD(&line->states, added);
    move_to(line, line->highest + 1);
    line->is_open_above = false;
}

static void forget_oldest_state(state_line *line)
{
    past_state *states = line->states.items;
    free_state(&states[0]);
    memmove(states, states + 1, --line->states.count * sizeof *states);
    line->lowest = --line->highest;
}

static bool is_undo_or_redo(const lks_input *input)
{
    return input->kind == LKS_DO_UNDO || input->kind == LKS_DO_REDO;
}

static lks_verdict follow_exactly(lks_checker *checker, state_line *line, lks_scan state)
{
    const lks_input *input = checker->input;
    bool joins = line->joins_latest && line->highest > 0 && lks_redoable_count(checker) == 0;
    line->joins_latest = false;
    line->is_typing = line->is_typing && input->continues;
    if (is_undo_or_redo(input)) {
        bool is_undo = input->kind == LKS_DO_UNDO;
        move_one(line, is_undo);
        if (lks_scan_same(lks_buffer_scan(&line->text), state))
            return LKS_HELD;
        return lks_text_violation(checker, "bytes-differ",
                                  is_undo ? "undo did not restore the bytes before the last action"
                                          : "redo did not restore the bytes that undo took back",
                                  lks_buffer_scan(&line->text), state);
    }

    /* Identical siblings that change places leave the same bytes, but it is still a step. */
    bool may_have_swapped = (input->kind == LKS_DO_REORDER || input->kind == LKS_DO_LANGUAGE) &&
                            checker->outcome.change.delta_count > 0;
    if (!may_have_swapped && lks_scan_same(lks_buffer_scan(&line->text), state))
        return LKS_NOT_APPLICABLE;
    /* A key that continues an action takes the place of the key before it. */
    if (line->is_typing || joins)
        move_one(line, true);
    add_state(line, state);
    line->is_typing = true;
    size_t limit = checker->script->settings.limits.undo_steps;
    if (line->highest > (limit != 0 ? limit : checker->target->undo_steps))
        forget_oldest_state(line);
    return LKS_NOT_APPLICABLE;
}

/* Narrow the range to where the state is on that side of it. False if it is not there. */
static bool find_state(state_line *line, lks_scan state, bool backwards)
{
    uint64_t hash = hash_of(state);
    size_t last = backwards ? line->highest : line->states.count - 1;
    size_t lowest = LKS_NOWHERE;
    size_t highest = LKS_NOWHERE;
    for (size_t i = backwards ? 0 : line->lowest; i <= last; i++) {
        if (line->states.items[i].hash == hash) {
            lowest = lks_min(lowest, i);
            highest = i;
        }
    }
    if (highest == LKS_NOWHERE)
        return false;
    move_to(line, highest);
    line->lowest = lowest;
    return true;
}

static lks_verdict travel_within_range(lks_checker *checker, state_line *line, lks_scan state,
                                       bool has_just_undone)
{
    bool is_undo = checker->input->kind == LKS_DO_UNDO;
    if (!is_undo && has_just_undone && !lks_scan_same(lks_buffer_scan(&line->before_undo), state))
        return lks_text_violation(checker, "redo-differs",
                                  "redo did not take back the undo before it",
                                  lks_buffer_scan(&line->before_undo), state);
    if (is_undo) {
        lks_buffer room = LKS_BUFFER;
        lks_buffer_set(&line->before_undo, state_of(checker, &checker->before, &room));
        line->has_just_undone = !lks_scan_same(lks_buffer_scan(&line->before_undo), state);
        lks_buffer_free(&room);
    }
    if (find_state(line, state, is_undo))
        return LKS_HELD;
    if (is_undo ? line->is_open_below : line->is_open_above) {
        start_line(line, state, true);
        return LKS_SKIPPED;
    }
    /* The nearest state is the likeliest to have been meant. */
    move_one(line, is_undo);
    return lks_text_violation(checker, "unknown-state",
                              is_undo ? "undo led to a state that the editor was never in"
                                      : "redo led to a state that undo never left",
                              lks_buffer_scan(&line->text), state);
}

static lks_verdict follow_within_range(lks_checker *checker, state_line *line, lks_scan state)
{
    const lks_input *input = checker->input;
    const lks_grab *grab = &checker->grab;
    bool has_just_undone = line->has_just_undone;
    line->has_just_undone = false;

    /* A drag that is under way is no step yet. What else is done meanwhile is mixed up with it. */
    if (grab->is_pressed && !lks_is_pointer_action(input->kind) &&
        (is_undo_or_redo(input) || checker->outcome.change.delta_count > 0))
        line->is_drag_interrupted = true;
    if (grab->is_pressed && !grab->was_dropped) {
        LKS_ADD(&line->dragged_through, lks_xstrdup_scan(state));
        return is_undo_or_redo(input) ? LKS_SKIPPED : LKS_NOT_APPLICABLE;
    }

    lks_verdict verdict = LKS_NOT_APPLICABLE;
    /* A drag that ends only as the next begins hides the state between the two. */
    if (line->is_drag_interrupted || (grab->was_dropped && input->kind == LKS_DO_DRAG)) {
        line->is_drag_interrupted = false;
        start_line(line, state, true);
    } else if (is_undo_or_redo(input)) {
        verdict = travel_within_range(checker, line, state, has_just_undone);
    } else if (!lks_scan_same(lks_buffer_scan(&line->text), state)) {
        /* Each move of a drag may be a step of its own. */
        for (size_t i = 0; i < line->dragged_through.count; i++)
            add_state(line, lks_scan_string(line->dragged_through.items[i]));
        add_state(line, state);
    }
    lks_strings_free(&line->dragged_through);
    return verdict;
}

static lks_verdict check_history(lks_checker *checker)
{
    state_line *line = line_of(checker);
    lks_scan state = state_of(checker, &checker->after, &checker->scratch);
    if (checker->input == NULL) {
        start_line(line, state, false);
        return LKS_NOT_APPLICABLE;
    }
    return lks_has(checker, LKS_PROMISES_EXACT_UNDO) ? follow_exactly(checker, line, state)
                                                     : follow_within_range(checker, line, state);
}

size_t lks_undoable_count(const lks_checker *checker)
{
    return line_of(checker)->highest;
}

size_t lks_redoable_count(const lks_checker *checker)
{
    const state_line *line = line_of(checker);
    return line->states.count - 1 - line->highest;
}

void lks_join_latest_undo_step(lks_checker *checker)
{
    line_of(checker)->joins_latest = true;
}

static void open_line(lks_checker *checker, void *state)
{
    (void)checker;
    *(state_line *)state = (state_line){.text = LKS_BUFFER, .before_undo = LKS_BUFFER};
}

static void close_line(lks_checker *checker, void *state)
{
    (void)checker;
    state_line *line = state;
    keep_first_states(line, 0);
    free(line->states.items);
    lks_strings_free(&line->dragged_through);
    lks_buffer_free(&line->text);
    lks_buffer_free(&line->before_undo);
}

const lks_check lks_history_check = {
    .invariant = LKS_INVARIANT_HISTORY,
    .needs = LKS_BIT(CAN_UNDO),
    .state_bytes = sizeof(state_line),
    .open = open_line,
    .close = close_line,
    .run = check_history,
};
