#include "base/utf8.h"
#include "window/recorder_state.h"

static void place_caret(lks_recorder *recorder, size_t offset, bool extends)
{
    lks_text_view *view = &recorder->window.view;
    view->caret = offset;
    if (!extends)
        view->mark = offset;
    recorder->is_typing = false;
    lks_text_view_reveal(view, offset);
}

static void replace(lks_recorder *recorder, lks_span span, const char *text)
{
    if (!lks_is_script_text(lks_scan_string(text)))
        lks_buffer_set(&recorder->alert, lks_scan_string("Not recorded: the text is not UTF-8"));
    else if (lks_span_length(span) > 0 || text[0] != '\0')
        lks_recorder_act(recorder,
                         (lks_action){.kind = LKS_DO_REPLACE, .range = span, .text = (char *)text});
}

static void type(lks_recorder *recorder, const char *text)
{
    lks_span selected = lks_text_view_selection(&recorder->window.view);
    if (lks_span_length(selected) > 0 || !lks_is_script_text(lks_scan_string(text))) {
        replace(recorder, selected, text);
        return;
    }
    for (size_t length; *text != '\0'; text += length) {
        uint32_t unused;
        char character[LKS_UTF8_MAX_BYTES + 1] = "";
        length = lks_utf8_decode(text, strlen(text), &unused);
        memcpy(character, text, length);
        lks_recorder_type_key(recorder, character);
    }
}

static void erase(lks_recorder *recorder, bool is_backward)
{
    const lks_text_view *view = &recorder->window.view;
    lks_span span = lks_text_view_selection(view);
    if (lks_span_length(span) > 0) {
        replace(recorder, span, "");
    } else if (!is_backward) {
        replace(recorder, (lks_span){view->caret, lks_text_view_after(view, view->caret)}, "");
    } else {
        span.start_byte = lks_text_view_before(view, view->caret);
        if (lks_scan_equals(lks_buffer_part(&view->text, span), "\r\n"))
            lks_recorder_type_key(recorder, NULL);
        lks_recorder_type_key(recorder, NULL);
    }
}

/* Where the key takes the caret; LKS_NOWHERE if it is no such key. */
static size_t destination_of(const lks_text_view *view, SDL_Keycode key)
{
    long row = (long)lks_text_view_row_of(view, view->caret);
    long column = (long)lks_text_view_column(view, (size_t)row, view->caret);
    switch (key) {
    case SDLK_LEFT:
        return lks_text_view_before(view, view->caret);
    case SDLK_RIGHT:
        return lks_text_view_after(view, view->caret);
    case SDLK_UP:
        return lks_text_view_offset_at(view, row - 1, column);
    case SDLK_DOWN:
        return lks_text_view_offset_at(view, row + 1, column);
    case SDLK_PAGEUP:
        return lks_text_view_offset_at(view, row - (long)view->visible_rows, column);
    case SDLK_PAGEDOWN:
        return lks_text_view_offset_at(view, row + (long)view->visible_rows, column);
    case SDLK_HOME:
        return lks_text_view_line_at(view, view->caret).start_byte;
    case SDLK_END:
        return lks_text_view_line_at(view, view->caret).end_byte;
    default:
        return LKS_NOWHERE;
    }
}

static void note_offer(void *completions, const lks_completion *completion)
{
    LKS_ADD((lks_strings *)completions, lks_xstrdup(completion->label));
}

static void take_shortcut(lks_recorder *recorder, SDL_Keycode key)
{
    lks_text_view *view = &recorder->window.view;
    const lks_checker *checker = recorder->session.checker;
    lks_span selected = lks_text_view_selection(view);
    if (key == SDLK_HOME || key == SDLK_END)
        place_caret(recorder, key == SDLK_HOME ? 0 : view->text.size, recorder->is_shift_down);
    if (key == SDLK_a) {
        view->mark = 0;
        place_caret(recorder, view->text.size, true);
    }
    if ((key == SDLK_c || key == SDLK_x) && lks_span_length(selected) > 0) {
        char *text = lks_xstrdup_scan(lks_buffer_part(&view->text, selected));
        SDL_SetClipboardText(text);
        free(text);
    }
    if (key == SDLK_x)
        replace(recorder, selected, "");
    if (key == SDLK_v) {
        char *text = lks_xnonnull(SDL_GetClipboardText());
        if (text[0] != '\0')
            replace(recorder, selected, text);
        SDL_free(text);
    }
    if (key == SDLK_SPACE && lks_has(checker, LKS_HAS_ASSIST)) {
        recorder->chosen_completion = 0;
        checker->target->assist->complete(checker->editor, view->caret, note_offer,
                                          &recorder->completions);
    }
}

/* False for a key that the list of completions has no use for. Any such key closes it. */
static bool choose_offer(lks_recorder *recorder, SDL_Keycode key)
{
    size_t count = recorder->completions.count;
    if (key == SDLK_UP || key == SDLK_DOWN) {
        recorder->chosen_completion =
            (recorder->chosen_completion + (key == SDLK_UP ? count - 1 : 1)) % count;
        return true;
    }
    bool accepts = key == SDLK_RETURN || key == SDLK_TAB;
    if (accepts)
        lks_recorder_act(
            recorder,
            (lks_action){.kind = LKS_DO_COMPLETE,
                         .offset = {true, recorder->window.view.caret},
                         .text = recorder->completions.items[recorder->chosen_completion]});
    lks_strings_free(&recorder->completions);
    return accepts;
}

static void take_key(lks_recorder *recorder, SDL_Keysym key)
{
    const lks_text_view *view = &recorder->window.view;
    if (recorder->completions.count > 0 && choose_offer(recorder, key.sym))
        return;
    size_t destination = destination_of(view, key.sym);
    if ((key.mod & KMOD_CTRL) != 0) {
        take_shortcut(recorder, key.sym);
    } else if (destination != LKS_NOWHERE) {
        place_caret(recorder, destination, recorder->is_shift_down);
    } else if (key.sym == SDLK_BACKSPACE || key.sym == SDLK_DELETE) {
        erase(recorder, key.sym == SDLK_BACKSPACE);
    } else if (key.sym == SDLK_TAB) {
        type(recorder, "\t");
    } else if (key.sym == SDLK_RETURN || key.sym == SDLK_KP_ENTER) {
        type(recorder, lks_scan_find(lks_buffer_scan(&view->text), "\r\n") != NULL ? "\r\n" : "\n");
        /* Undo takes back a line at a time. */
        recorder->is_typing = false;
    }
}

void lks_pane_input(lks_recorder *recorder, const SDL_Event *event)
{
    bool is_left_button =
        event->type == SDL_MOUSEBUTTONDOWN && event->button.button == SDL_BUTTON_LEFT;
    if (event->type == SDL_KEYDOWN) {
        take_key(recorder, event->key.keysym);
    } else if (event->type == SDL_TEXTINPUT && recorder->completions.count == 0) {
        type(recorder, event->text.text);
    } else if (is_left_button || (event->type == SDL_MOUSEMOTION && recorder->is_selecting_text)) {
        place_caret(recorder, lks_window_to_offset(&recorder->window, recorder->mouse),
                    recorder->is_selecting_text || recorder->is_shift_down);
        recorder->is_selecting_text = true;
    } else if (event->type == SDL_MOUSEBUTTONUP) {
        recorder->is_selecting_text = false;
    } else if (event->type == SDL_MOUSEWHEEL) {
        lks_text_view_scroll(&recorder->window.view, -LKS_ROWS_FOR_A_NOTCH * (long)event->wheel.y);
    }
}
