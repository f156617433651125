/* A window on a session: its canvas, its text pane, and a few lines of status.
 *
 * The window is no part of the editor. It shows what the checker sees, and what a person does in it
 * becomes actions, which reach the editor as a script's do. */
#ifndef LKS_WINDOW_WINDOW_H
#define LKS_WINDOW_WINDOW_H

#define SDL_DISABLE_IMMINTRIN_H
#include <SDL.h>

#include "report/bundle/annotations.h"
#include "run/session.h"
#include "window/text_view.h"

/* In pixels. */
enum {
    LKS_WINDOW_MARGIN = 12,
    LKS_CELL_WIDTH = 8,
    LKS_CELL_HEIGHT = 18,
    LKS_GUTTER_WIDTH = 6 * LKS_CELL_WIDTH,
    LKS_STATUS_ROWS = 5
};

enum {
    LKS_ROWS_FOR_A_NOTCH = 3 /* Of the wheel. */
};

typedef enum lks_focus {
    LKS_FOCUS_NOWHERE,
    LKS_FOCUS_CANVAS,
    LKS_FOCUS_PANE
} lks_focus;

typedef struct lks_window {
    SDL_Window *handle;
    LKS_VECTOR(SDL_Event) events;
    size_t taken_events;

    /* Without a picture, the first two are empty. */
    SDL_Rect stage;
    SDL_Rect canvas; /* In the middle of the stage. */
    double scale;    /* Of the canvas. */
    SDL_Rect pane;
    SDL_Rect status;

    lks_text_view view;
    lks_focus focus;
    lks_annotations annotations;
    lks_buffer caption; /* The latest step, in words. */
} lks_window;

/* What a mode adds to the picture. Any pointer may be NULL. */
typedef struct lks_window_notes {
    const char *title;
    const char *alert; /* In place of the first diagnostic. */
    const char *prompt;
    const char *help[2];
    bool shows_pointer;
    const lks_action *stroke; /* One that is being drawn. */
    const lks_strings *completions;
    size_t chosen_completion;
} lks_window_notes;

/* window.c */

/* Close it either way, after any session: they share SDL. */
bool lks_window_open(lks_window *window, lks_buffer *problem);
void lks_window_close(lks_window *window);

/* False if none came in that time. An interruption comes as SDL_QUIT, and so does Ctrl+Q. */
bool lks_window_next_event(lks_window *window, int milliseconds, SDL_Event *event);

/* Call before the editor acts: it reads SDL's one queue, and must find only its own events there.
 */
void lks_window_set_events_aside(lks_window *window);

/* Call from an observer, for every step. */
void lks_window_follow_step(lks_window *window, const lks_session *session);

/* Fit the parts to the window, and take up the pane's text. */
void lks_window_lay_out(lks_window *window, const lks_checker *checker);

/* Scroll to what the latest step changed or picked. */
void lks_window_reveal_step(lks_window *window, const lks_checker *checker, bool has_picked);

lks_pixel lks_window_to_canvas(const lks_window *window, lks_pixel at);
size_t lks_window_to_offset(const lks_window *window, lks_pixel at);

/* paint.c */
void lks_window_paint(lks_window *window, const lks_checker *checker,
                      const lks_window_notes *notes);

#endif
