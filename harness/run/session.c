#include <unistd.h>

#include "run/session_steps.h"
#include "script/schema.h"

bool lks_session_is_running(const lks_session *session)
{
    return session->state == LKS_SESSION_RUNNING;
}

bool lks_session_mistake(lks_session *session, const char *field, const char *cause)
{
    lks_set_error(&session->mistake, "field \"%s\": %s", field, cause);
    session->mistake.position.line = session->action->line;
    session->state = LKS_SESSION_MISTAKE;
    return false;
}

static bool conclude_step(lks_session *session)
{
    if (session->states_to_record != NULL)
        LKS_ADD(session->states_to_record, lks_step_state_of(session->checker, session->action));
    if (session->states_to_match != NULL && session->checker->failure.invariant == NULL)
        lks_check_determinism(session->checker, session->action, session->states_to_match);
    const char *invariant = session->checker->failure.invariant;
    if (invariant != NULL)
        session->state = strcmp(invariant, LKS_MALFUNCTION_INTERRUPTED) == 0
                             ? LKS_SESSION_INTERRUPTED
                             : LKS_SESSION_FAILED;
    if (session->state == LKS_SESSION_FAILED)
        session->identity = lks_identify_failure(session->checker, session->latest_change);
    if (session->observer != NULL)
        session->observer(session->context, session);
    return lks_session_is_running(session);
}

static size_t follow(size_t offset, const lks_edit *delta)
{
    if (offset < delta->span.start_byte)
        return offset;
    size_t past_end = offset - lks_min(offset, delta->span.end_byte);
    return delta->span.start_byte + delta->byte_count + past_end;
}

static bool require_usable(lks_session *session, lks_action_kind kind)
{
    const lks_language *language = session->checker->language;
    if ((lks_usable_actions(session->checker->capabilities) & LKS_KIND_BIT(kind)) != 0)
        return true;
    /* The target has it, but not for this kind of document. */
    bool is_foreign =
        (lks_usable_actions(lks_target_capabilities(session->target)) & LKS_KIND_BIT(kind)) != 0;
    char *cause = is_foreign ? lks_xformat("\"%s\" does not apply to a %s document",
                                           lks_schemas[kind].name, language->name)
                             : lks_xformat("this needs \"%s\", which the target does not offer",
                                           lks_schemas[kind].name);
    lks_session_mistake(session, lks_is_expectation(kind) ? "expect" : "do", cause);
    session->is_out_of_reach = !is_foreign;
    free(cause);
    return false;
}

bool lks_session_step(lks_session *session, const lks_input *input)
{
    lks_checker *checker = session->checker;
    if (!require_usable(session, input->kind))
        return false;
    if (session->most_steps != 0 && checker->tally.steps >= session->most_steps) {
        session->state = LKS_SESSION_OUT_OF_STEPS;
        return false;
    }
    session->latest_kind = input->kind;
    lks_session_expect_step(session);
    lks_checker_step(checker, input);
    if (input->kind == LKS_DO_SAVE && !lks_session_require_room(session))
        return false;
    const lks_change *change = &checker->outcome.change;
    for (size_t i = 0; i < change->delta_count; i++)
        session->caret = follow(session->caret, &change->deltas[i]);
    if (change->delta_count > 0 && input->kind != LKS_DO_UNDO && input->kind != LKS_DO_REDO)
        session->latest_change = input->kind;
    if (change->scope > session->scope)
        session->scope = change->scope;
    if (checker->outcome.refusal != LKS_OK)
        lks_set_error(&session->refusal, "%s", lks_refusal_reason(&checker->outcome));
    return conclude_step(session);
}

static void make_first_play(lks_session *session)
{
    lks_session first = {.target = session->target,
                         .script = session->script,
                         .most_steps = session->most_steps,
                         .states_to_record = &session->first_play};
    lks_session_play(&first);
    lks_session_close(&first);
    session->states_to_match = &session->first_play;
}

bool lks_session_open(lks_session *session)
{
    if (session->script->settings.plays_twice && session->states_to_record == NULL &&
        session->states_to_match == NULL)
        make_first_play(session);
    session->latest_change = LKS_DO_SETTLE;
    lks_session_expect_step(session);
    session->checker = lks_checker_open(session->target, session->script, &session->mistake);
    if (session->checker == NULL) {
        session->state = LKS_SESSION_MISTAKE;
        return false;
    }
    session->settings = session->script->settings;
    session->settings.language = session->checker->language;
    session->settings.tolerance = session->checker->tolerance;
    session->settings.canvas = session->checker->canvas;
    session->settings.view = session->checker->after.view;
    return conclude_step(session);
}

static bool perform(lks_session *session, const lks_action *action)
{
    if (action->kind == LKS_DO_TYPE)
        return lks_session_type(session);
    if (action->kind == LKS_DO_BACKSPACE)
        return lks_session_backspace(session);
    if (action->kind == LKS_DO_REPLACE)
        return lks_session_replace(session);
    if (action->kind == LKS_DO_COMPLETE)
        return lks_session_complete(session);
    if (action->kind == LKS_DO_SELECT)
        return lks_session_select(session);
    if (action->kind == LKS_DO_SAVE && session->save_path == NULL &&
        !lks_session_make_save_path(session))
        return false;
    lks_input input = {.kind = action->kind,
                       .at = action->kind == LKS_DO_RELEASE ? session->checker->grab.pointer
                                                            : action->at,
                       .by = action->by,
                       .factor = action->factor,
                       .degrees = action->degrees,
                       .choice = action->choice,
                       .property = action->property,
                       .value = action->text,
                       .shift = action->flag,
                       .path = session->save_path,
                       .verb = action->verb,
                       .fields = action->fields};
    return action->id != NULL ? lks_session_point_at_id(session, &input)
                              : lks_session_step(session, &input);
}

bool lks_session_act(lks_session *session, const lks_action *action)
{
    session->action = action;
    session->action_count++;
    session->latest_kind = action->kind;
    lks_session_expect_step(session);
    if (!require_usable(session, action->kind))
        return false;
    if (!lks_is_expectation(action->kind)) {
        session->scope = LKS_SCOPE_NONE;
        session->refusal.message[0] = '\0';
        perform(session, action);
    } else if (!lks_checker_expect(session->checker, action, session->scope,
                                   session->refusal.message)) {
        session->state = LKS_SESSION_FAILED;
    }
    session->action = NULL;
    return lks_session_is_running(session);
}

bool lks_session_finish(lks_session *session)
{
    if (!session->checker->is_render_held)
        return true;

    return lks_session_step(session, &(lks_input){.kind = LKS_DO_SETTLE});
}

bool lks_session_play(lks_session *session)
{
    bool goes_on = lks_session_open(session);
    for (size_t i = 0; goes_on && i < session->script->actions.count; i++)
        goes_on = lks_session_act(session, &session->script->actions.items[i]);
    return goes_on && lks_session_finish(session);
}

void lks_session_play_until(lks_session *session, uint64_t last_step)
{
    session->most_steps = last_step;
    if (last_step > 0)
        lks_session_play(session);
    else if (lks_session_open(session))
        session->state = LKS_SESSION_OUT_OF_STEPS;
}

void lks_session_close(lks_session *session)
{
    lks_checker_close(session->checker);
    if (session->save_path != NULL) {
        unlink(session->save_path);
        rmdir(session->save_folder);
    }
    free(session->first_play.items);
    free(session->save_path);
    free(session->save_folder);
}
