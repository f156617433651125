/* An edit's line and column depend on the source that it is made in, so the source is followed
 * through the script. The step log says what each step did. Where there is none, as in an old
 * bundle or for a step that killed the editor, text edits are applied here, and any other action
 * that may change the source makes it unknown. The bundle's own copy of the source before the
 * failing step then places at least that one. */
#include "report/export/reproduction.h"

#include "base/utf8.h"

typedef struct follower {
    const lks_recorded_play *play;
    const cJSON *logged; /* The next step of the log, or NULL. */
    lks_reproduction *result;

    lks_buffer source;
    bool is_source_known;
    size_t caret;
    uint64_t step;
    bool is_step_known; /* An action that is no edit may take several. */
} follower;

static lks_text_place place_of(lks_scan source, size_t offset)
{
    lks_text_place place = {.line = 1};
    lks_scan line = source;
    for (const char *at = source.at; at < source.at + offset; at++) {
        bool starts_crlf = *at == '\r' && at + 1 < source.end && at[1] == '\n';
        if ((*at == '\n' || *at == '\r') && !starts_crlf) {
            place.line++;
            line.at = at + 1;
        }
    }
    size_t offset_in_line = offset - (size_t)(line.at - source.at);
    for (int unit = 0; unit < LKS_OFFSET_UNIT_COUNT; unit++) {
        place.offset[unit] = lks_units_before(source, offset, (lks_offset_unit)unit);
        place.column[unit] = 1 + lks_units_before(line, offset_in_line, (lks_offset_unit)unit);
    }
    return place;
}

static bool fits(const follower *state, lks_span span)
{
    const char *source = lks_buffer_string(&state->source);
    return state->is_source_known && span.start_byte <= span.end_byte &&
           span.end_byte <= state->source.size &&
           !lks_utf8_is_continuation(source[span.start_byte]) &&
           !lks_utf8_is_continuation(source[span.end_byte]);
}

/* The pointer is good until the next step is added. */
static lks_reproduction_step *add_step(follower *state, lks_reproduction_kind kind,
                                       const lks_action *action)
{
    lks_reproduction *result = state->result;
    LKS_ADD(&result->steps, ((lks_reproduction_step){.kind = kind, .action = action}));
    return &result->steps.items[result->steps.count - 1];
}

/* The edit must fit. */
static void make_edit(follower *state, lks_reproduction_step *step, lks_edit edit)
{
    lks_scan source = lks_buffer_scan(&state->source);
    step->has_edit = true;
    step->edit = (lks_placed_edit){place_of(source, edit.span.start_byte),
                                   place_of(source, edit.span.end_byte), LKS_BUFFER, LKS_BUFFER};
    lks_buffer_add(&step->edit.removed, lks_buffer_part(&state->source, edit.span));
    lks_buffer_append(&step->edit.inserted, edit.bytes, edit.byte_count);
    if (step->is_refused)
        return;
    lks_buffer_splice(&state->source, edit);
    state->caret = edit.span.start_byte + edit.byte_count;
}

/* False, and the source is unknown from then on, unless the log has such an edit and it fits. */
static bool read_edit(follower *state, const cJSON *logged, lks_edit *edit)
{
    size_t range[2] = {0};
    const char *text = lks_json_string(logged, "text");
    state->is_source_known = text != NULL &&
                             lks_json_counts(lks_json_member(logged, "range"), range, 2) &&
                             fits(state, (lks_span){range[0], range[1]});
    if (state->is_source_known)
        *edit = (lks_edit){{range[0], range[1]}, text, strlen(text)};
    return state->is_source_known;
}

static bool is_next_in_log(const follower *state, size_t action_number)
{
    const cJSON *number = lks_json_member(state->logged, "action");
    return lks_json_is_count(number) && (size_t)number->valueint == action_number;
}

/* `action` is NULL for the load. `is_first` is false for the later steps of an action. */
static void follow_logged_step(follower *state, const lks_action *action, bool is_first)
{
    const cJSON *logged = state->logged;
    const cJSON *typed = lks_json_member(logged, "edit");
    const cJSON *change = lks_json_member(logged, "change");
    lks_reproduction *result = state->result;
    bool is_malformed = cJSON_IsTrue(lks_json_member(logged, "malformed"));
    state->logged = logged->next;
    lks_edit edit;
    lks_reproduction_step *step = NULL;
    if (action == NULL) {
        result->is_malformed_at_load = is_malformed;
    } else {
        state->step++;
        bool is_placed = typed != NULL && read_edit(state, typed, &edit);
        step = is_placed || is_first
                   ? add_step(state, is_placed ? LKS_REPRODUCTION_EDIT : LKS_REPRODUCTION_ACTION,
                              action)
                   : &result->steps.items[result->steps.count - 1];
        step->is_refused = cJSON_IsTrue(lks_json_member(logged, "refused"));
        step->is_malformed = is_malformed;
        if (is_placed)
            make_edit(state, step, edit);
    }
    if (change == NULL || !read_edit(state, change, &edit))
        return;
    if (step == NULL || step->has_edit || step->is_refused)
        step = add_step(state, LKS_REPRODUCTION_REWRITE, NULL);
    make_edit(state, step, edit);
}

/* What an action replaces, or ends at its caret. False if the source has no such place. */
static bool find_span(const follower *state, const lks_action *action, lks_span *span)
{
    lks_scan source = lks_buffer_scan(&state->source);
    size_t caret = action->offset.is_given ? action->offset.value : state->caret;
    *span = action->kind == LKS_DO_REPLACE ? action->range : (lks_span){caret, caret};
    if (action->find != NULL) {
        const char *found = lks_scan_find(source, action->find);
        if (found == NULL)
            return false;
        *span = lks_span_shift((lks_span){0, strlen(action->find)}, (size_t)(found - source.at));
    }
    return fits(state, *span);
}

static size_t count_keys(const lks_action *action)
{
    if (action->kind == LKS_DO_TYPE)
        return lks_units_before(lks_scan_string(action->text), strlen(action->text),
                                LKS_OFFSET_UNIT_CODE_POINT);
    return action->kind == LKS_DO_BACKSPACE && action->count.is_given ? action->count.value : 1;
}

static bool has_ended(const follower *state)
{
    return state->is_step_known && state->step >= state->play->last_step;
}

static void apply_edit(follower *state, const lks_action *action, lks_edit edit)
{
    state->step++;
    make_edit(state, add_step(state, LKS_REPRODUCTION_EDIT, action), edit);
}

static void apply_typing(follower *state, const lks_action *action, size_t first_key)
{
    const char *at = action->text;
    for (size_t key = 0; *at != '\0' && !has_ended(state); key++) {
        size_t length = 1;
        while (lks_utf8_is_continuation(at[length]))
            length++;
        if (key >= first_key)
            apply_edit(state, action, (lks_edit){{state->caret, state->caret}, at, length});
        at += length;
    }
}

static void apply_backspaces(follower *state, const lks_action *action, size_t first_key)
{
    for (size_t key = first_key; key < count_keys(action) && state->caret > 0 && !has_ended(state);
         key++) {
        size_t start = state->caret - 1;
        while (start > 0 && lks_utf8_is_continuation(state->source.bytes[start]))
            start--;
        apply_edit(state, action, (lks_edit){{start, state->caret}, "", 0});
    }
}

/* False if it is not a text edit whose place can be worked out. */
static bool apply_text_action(follower *state, const lks_action *action, size_t first_key)
{
    lks_span span = {state->caret, state->caret};
    if (!lks_is_text_action(action->kind) || action->kind == LKS_DO_COMPLETE ||
        !(first_key > 0 ? fits(state, span) : find_span(state, action, &span)))
        return false;
    state->caret = span.end_byte;
    if (action->kind == LKS_DO_TYPE)
        apply_typing(state, action, first_key);
    else if (action->kind == LKS_DO_BACKSPACE)
        apply_backspaces(state, action, first_key);
    else if (first_key == 0)
        apply_edit(state, action, (lks_edit){span, action->text, strlen(action->text)});
    return true;
}

static bool leaves_source_alone(lks_action_kind kind)
{
    const uint64_t kinds = LKS_KIND_BIT(LKS_DO_SELECT) | LKS_KIND_BIT(LKS_DO_ZOOM) |
                           LKS_KIND_BIT(LKS_DO_PAN) | LKS_KIND_BIT(LKS_DO_SAVE) |
                           LKS_KIND_BIT(LKS_DO_COPY) | LKS_KIND_BIT(LKS_DO_HOLD_RENDER) |
                           LKS_KIND_BIT(LKS_DO_SETTLE);
    return (kinds & LKS_KIND_BIT(kind)) != 0;
}

/* Make the source `wanted`, as the edit of that step. */
static void change_source(follower *state, lks_reproduction_step *step, const lks_buffer *wanted)
{
    make_edit(state, step,
              lks_character_difference(lks_buffer_scan(&state->source), lks_buffer_scan(wanted)));
}

static void adopt_source_before(follower *state)
{
    const lks_buffer *before = state->play->source_before;
    if (state->is_source_known && !lks_buffer_equals(&state->source, before))
        change_source(state, add_step(state, LKS_REPRODUCTION_REWRITE, NULL), before);
    lks_buffer_set(&state->source, lks_buffer_scan(before));
    state->is_source_known = true;
}

/* Without the log, the caret after another kind of action is not known. */
static bool says_where(const lks_action *action)
{
    return !lks_is_text_action(action->kind) || action->kind == LKS_DO_REPLACE ||
           action->find != NULL || action->offset.is_given;
}

static void follow_unlogged_action(follower *state, const lks_action *action, bool is_last)
{
    const lks_recorded_play *play = state->play;
    bool is_failing_step = is_last && count_keys(action) == 1 && play->source_before != NULL &&
                           says_where(action) && action->kind != LKS_DO_SETTLE;
    if (is_failing_step)
        adopt_source_before(state);
    if (apply_text_action(state, action, 0))
        return;
    lks_reproduction_step *step = add_step(state, LKS_REPRODUCTION_ACTION, action);
    state->is_step_known = false;
    if (is_failing_step && play->source_after != NULL &&
        !lks_buffer_equals(&state->source, play->source_after))
        change_source(state, step, play->source_after);
    else if (!leaves_source_alone(action->kind))
        state->is_source_known = false;
}

static void follow_action(follower *state, const lks_action *action, size_t number, bool is_last)
{
    if (lks_is_expectation(action->kind)) {
        if (is_last)
            add_step(state, LKS_REPRODUCTION_ACTION, action);
        return;
    }
    size_t logged_count = 0;
    for (; is_next_in_log(state, number); logged_count++)
        follow_logged_step(state, action, logged_count == 0);
    if (state->logged != NULL || (has_ended(state) && logged_count > 0))
        return;
    if (logged_count > 0)
        apply_text_action(state, action, logged_count);
    else if (!has_ended(state))
        follow_unlogged_action(state, action, is_last);
}

lks_reproduction lks_reproduction_of(const lks_script *script, lks_scan document,
                                     const lks_recorded_play *play)
{
    lks_reproduction result = {0};
    follower state = {.play = play,
                      .logged = cJSON_IsArray(play->steps) ? play->steps->child : NULL,
                      .result = &result,
                      .source = LKS_BUFFER,
                      .is_source_known = true,
                      .is_step_known = true};
    lks_buffer_add(&state.source, document);
    if (is_next_in_log(&state, 0))
        follow_logged_step(&state, NULL, true);
    size_t count = script->actions.count;
    for (size_t i = 0; i < count; i++)
        follow_action(&state, &script->actions.items[i], i + 1, i + 1 == count);
    lks_buffer_free(&state.source);
    return result;
}

void lks_reproduction_free(lks_reproduction *reproduction)
{
    for (size_t i = 0; i < reproduction->steps.count; i++) {
        lks_buffer_free(&reproduction->steps.items[i].edit.removed);
        lks_buffer_free(&reproduction->steps.items[i].edit.inserted);
    }
    free(reproduction->steps.items);
}
