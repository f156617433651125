/* What the parts of the recorder share. They turn a person's events into actions. */
#ifndef LKS_WINDOW_RECORDER_STATE_H
#define LKS_WINDOW_RECORDER_STATE_H

#include "window/script_writer.h"
#include "window/window.h"

/* The pointer, on the canvas. */
typedef struct lks_pointer_state {
    lks_pixel at;
    Uint8 button;      /* That is down, or 0. */
    lks_action stroke; /* What it has done since then. */
    bool is_dragging;  /* The press has been recorded. */
    bool has_tool;     /* `stroke` has the kind that a key chose. */
} lks_pointer_state;

typedef struct lks_recorder {
    lks_window window;
    lks_session session;
    lks_script_writer writer;
    lks_buffer problem; /* That ends the recording. */
    lks_buffer alert;   /* Why the latest action was not taken. */
    lks_action latest;
    bool is_typing; /* Another key like it would join `latest`. */

    lks_pointer_state pointer;
    lks_pixel mouse; /* In the window. */
    bool is_shift_down;
    bool is_selecting_text;
    lks_strings completions; /* Completions, while their list is open. */
    size_t chosen_completion;
    bool is_prompting;
    lks_buffer prompt;
} lks_recorder;

/* recorder_state.c */

/* Record an action, and then perform it. One that does not apply is taken back. */
void lks_recorder_act(lks_recorder *recorder, lks_action action);

/* One character, or with NULL a Backspace, at the caret. A run of them is one action. */
void lks_recorder_type_key(lks_recorder *recorder, const char *character);

/* Each takes the events that are meant for it. */
void lks_canvas_input(lks_recorder *recorder, const SDL_Event *event);
void lks_pane_input(lks_recorder *recorder, const SDL_Event *event);
void lks_prompt_input(lks_recorder *recorder, const SDL_Event *event);

#endif
