#include "window/recorder_state.h"

#include "base/utf8.h"
#include "report/bundle/words.h"
#include "run/session_steps.h"

static bool takes_actions(const lks_recorder *recorder)
{
    return recorder->session.state == LKS_SESSION_RUNNING && recorder->problem.size == 0;
}

static void show_outcome(lks_recorder *recorder)
{
    lks_window *window = &recorder->window;
    const lks_annotations *annotations = &window->annotations;
    lks_text_view *view = &window->view;
    if (lks_is_text_action(recorder->latest.kind))
        view->mark = view->caret = recorder->session.caret;
    else if (annotations->change_count > 0)
        view->mark = view->caret = annotations->changes[0].inserted.end_byte;
    if (recorder->session.state != LKS_SESSION_RUNNING)
        return;
    lks_window_lay_out(window, recorder->session.checker);
    lks_window_reveal_step(window, recorder->session.checker,
                           lks_picks_its_subject(&recorder->latest));
}

void lks_recorder_act(lks_recorder *recorder, lks_action action)
{
    lks_session *session = &recorder->session;
    recorder->is_typing = false;
    if (!takes_actions(recorder) ||
        !lks_script_writer_add(&recorder->writer, &action, &recorder->problem))
        return;
    lks_action_free(&recorder->latest);
    recorder->latest = lks_action_copy(&action);
    lks_buffer_truncate(&recorder->alert, 0);
    lks_window_set_events_aside(&recorder->window);
    size_t caret = session->caret;
    lks_session_act(session, &recorder->latest);
    if (session->state == LKS_SESSION_MISTAKE) {
        /* Mistakes are found before the editor is touched. */
        lks_buffer_printf(&recorder->alert, "Not recorded: %s", session->mistake.message);
        session->state = LKS_SESSION_RUNNING;
        session->is_out_of_reach = false;
        session->caret = caret;
        session->action_count--;
        lks_script_writer_replace_last(&recorder->writer, NULL, &recorder->problem);
    } else if (lks_is_expectation(action.kind)) {
        lks_buffer_truncate(&recorder->window.caption, 0);
        lks_describe_action(&action, NULL, &recorder->window.caption);
    } else {
        show_outcome(recorder);
    }
}

/* Take the step that a longer action would have taken next. */
static void continue_keys(lks_recorder *recorder, const char *character)
{
    lks_session *session = &recorder->session;
    lks_action *latest = &recorder->latest;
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
        while (
            lks_utf8_is_continuation(recorder->window.view.text.bytes[input.edit.span.start_byte]));
    }
    if (!lks_script_writer_replace_last(&recorder->writer, latest, &recorder->problem))
        return;
    lks_window_set_events_aside(&recorder->window);
    session->action = latest;
    lks_session_step(session, &input);
    session->action = NULL;
    show_outcome(recorder);
}

void lks_recorder_type_key(lks_recorder *recorder, const char *character)
{
    lks_action_kind kind = character != NULL ? LKS_DO_TYPE : LKS_DO_BACKSPACE;
    bool continues = recorder->is_typing && recorder->latest.kind == kind;
    /* The view's caret stays out of a CRLF, of which only half may have been struck so far. */
    size_t caret = continues ? recorder->session.caret : recorder->window.view.caret;
    if (!takes_actions(recorder) || (character == NULL && caret == 0))
        return;
    if (continues)
        continue_keys(recorder, character);
    else
        lks_recorder_act(recorder, (lks_action){.kind = kind,
                                                .offset = {true, caret},
                                                .text = (char *)character,
                                                .count = {character == NULL, 1}});
    recorder->is_typing = recorder->alert.size == 0;
}
