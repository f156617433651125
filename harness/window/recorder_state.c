#include "window/recorder_state.h"

#include "base/utf8.h"
#include "report/bundle/words.h"
#include "run/session_steps.h"

static bool takes_actions(const lks_desk *desk)
{
    return desk->session.state == LKS_SESSION_RUNNING && desk->problem.size == 0;
}

static void show_outcome(lks_desk *desk)
{
    lks_window *window = &desk->window;
    const lks_annotations *annotations = &window->annotations;
    lks_text_view *view = &window->view;
    if (lks_is_text_action(desk->latest.kind))
        view->mark = view->caret = desk->session.caret;
    else if (annotations->change_count > 0)
        view->mark = view->caret = annotations->changes[0].inserted.end_byte;
    if (desk->session.state != LKS_SESSION_RUNNING)
        return;
    lks_window_lay_out(window, desk->session.checker);
    lks_window_reveal_step(window, desk->session.checker, lks_picks_its_subject(&desk->latest));
}

void lks_desk_act(lks_desk *desk, lks_action action)
{
    lks_session *session = &desk->session;
    desk->is_typing = false;
    if (!takes_actions(desk) || !lks_tape_add(&desk->tape, &action, &desk->problem))
        return;
    lks_action_free(&desk->latest);
    desk->latest = lks_action_copy(&action);
    lks_buffer_truncate(&desk->alarm, 0);
    lks_window_set_events_aside(&desk->window);
    size_t caret = session->caret;
    lks_session_act(session, &desk->latest);
    if (session->state == LKS_SESSION_MISTAKE) {
        /* Mistakes are found before the editor is touched. */
        lks_buffer_printf(&desk->alarm, "Not recorded: %s", session->mistake.message);
        session->state = LKS_SESSION_RUNNING;
        session->is_out_of_reach = false;
        session->caret = caret;
        session->action_count--;
        lks_tape_amend(&desk->tape, NULL, &desk->problem);
    } else if (lks_is_expectation(action.kind)) {
        lks_buffer_truncate(&desk->window.caption, 0);
        lks_describe_action(&action, NULL, &desk->window.caption);
    } else {
        show_outcome(desk);
    }
}

/* Take the step that a longer action would have taken next. */
static void continue_keys(lks_desk *desk, const char *character)
{
    lks_session *session = &desk->session;
    lks_action *latest = &desk->latest;
    lks_input input = {
        .kind = latest->kind, .edit = {{session->caret, session->caret}, "", 0}, .continues = true};
    if (character != NULL) {
        char *longer = lks_xformat("%s%s", latest->text, character);
        free(latest->text);
        latest->text = longer;
        input.edit.bytes = character;
        input.edit.byte_count = strlen(character);
    } else {
        latest->count.value++;
        do
            input.edit.span.start_byte--;
        while (lks_utf8_is_continuation(desk->window.view.text.bytes[input.edit.span.start_byte]));
    }
    if (!lks_tape_amend(&desk->tape, latest, &desk->problem))
        return;
    lks_window_set_events_aside(&desk->window);
    session->action = latest;
    lks_session_step(session, &input);
    session->action = NULL;
    show_outcome(desk);
}

void lks_desk_strike(lks_desk *desk, const char *character)
{
    lks_action_kind kind = character != NULL ? LKS_DO_TYPE : LKS_DO_BACKSPACE;
    bool continues = desk->is_typing && desk->latest.kind == kind;
    /* The view's caret stays out of a CRLF, of which only half may have been struck so far. */
    size_t caret = continues ? desk->session.caret : desk->window.view.caret;
    if (!takes_actions(desk) || (character == NULL && caret == 0))
        return;
    if (continues)
        continue_keys(desk, character);
    else
        lks_desk_act(desk, (lks_action){.kind = kind,
                                        .offset = {true, caret},
                                        .text = (char *)character,
                                        .count = {character == NULL, 1}});
    desk->is_typing = desk->alarm.size == 0;
}
