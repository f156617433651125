/* Any line of a script can be typed in: an expectation, or an action that no key stands for. */
#include "base/utf8.h"
#include "window/recorder_state.h"

/* Returns whether it was recorded. */
static bool submit(lks_recorder *recorder)
{
    /* The line is read as the second of a script like this one. */
    lks_script empty = {.is_text = true, .settings = recorder->session.script->settings};
    lks_buffer text = LKS_BUFFER;
    lks_script_print(&empty, "", &text);
    lks_buffer_add(&text, lks_buffer_scan(&recorder->prompt));

    lks_script script = lks_script_make();
    lks_buffer problem = LKS_BUFFER;
    lks_buffer_truncate(&recorder->alert, 0);
    if (!lks_script_parse("", lks_buffer_scan(&text), &script, &problem))
        lks_buffer_printf(&recorder->alert, "Not recorded:%s",
                          problem.bytes + strcspn(problem.bytes, " "));
    else if (script.actions.count > 0)
        lks_recorder_act(recorder, script.actions.items[0]);
    lks_buffer_free(&problem);
    lks_script_free(&script);
    lks_buffer_free(&text);
    return recorder->alert.size == 0;
}

void lks_prompt_input(lks_recorder *recorder, const SDL_Event *event)
{
    lks_buffer *prompt = &recorder->prompt;
    SDL_Keycode key = event->type == SDL_KEYDOWN ? event->key.keysym.sym : SDLK_UNKNOWN;
    if (event->type == SDL_TEXTINPUT)
        lks_buffer_append_string(prompt, event->text.text);
    if (key == SDLK_BACKSPACE && prompt->size > 0) {
        size_t size = prompt->size - 1;
        while (size > 0 && lks_utf8_is_continuation(prompt->bytes[size]))
            size--;
        lks_buffer_truncate(prompt, size);
    }
    if (key == SDLK_ESCAPE || ((key == SDLK_RETURN || key == SDLK_KP_ENTER) && submit(recorder))) {
        lks_buffer_truncate(prompt, 0);
        recorder->is_prompting = false;
    }
}
