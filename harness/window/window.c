#include "window/window.h"

#include <math.h>

#include "report/bundle/words.h"
#include "run/isolation.h"
#include "support/interruption.h"

enum {
    /* The stage then has room for the largest default canvas. */
    FIRST_WIDTH = 2 * 640 + 3 * LKS_WINDOW_MARGIN,
    FIRST_HEIGHT = 480 + LKS_STATUS_ROWS * LKS_CELL_HEIGHT + 3 * LKS_WINDOW_MARGIN,
    LEAST_WIDTH = 480,
    LEAST_HEIGHT = 300
};

/* SDL falls back on these, and would open a window that nobody can see or close. */
static bool is_unseen(const char *driver)
{
    return strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0 ||
           strcmp(driver, "evdev") == 0;
}

bool lks_window_open(lks_window *window, lks_buffer *problem)
{
    *window = (lks_window){.view.text = LKS_BUFFER, .caption = LKS_BUFFER};
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    if (SDL_Init(SDL_INIT_VIDEO) != 0 || is_unseen(SDL_GetCurrentVideoDriver())) {
        lks_buffer_append_string(problem, "cannot open a window: there is no display; "
                                          "check DISPLAY or WAYLAND_DISPLAY");
        return false;
    }
    /* X11 shows a plain surface without loading OpenGL. Wayland cannot. */
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    window->handle = SDL_CreateWindow("lockstep", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED,
                                      FIRST_WIDTH, FIRST_HEIGHT, SDL_WINDOW_RESIZABLE);
    if (window->handle == NULL || SDL_GetWindowSurface(window->handle) == NULL) {
        lks_buffer_printf(problem, "cannot open a window: %s", SDL_GetError());
        return false;
    }
    SDL_SetWindowMinimumSize(window->handle, LEAST_WIDTH, LEAST_HEIGHT);
    lks_window_set_events_aside(window);
    return true;
}

void lks_window_close(lks_window *window)
{
    if (window->handle != NULL)
        SDL_DestroyWindow(window->handle);
    SDL_Quit();
    free(window->events.items);
    lks_text_view_free(&window->view);
    lks_buffer_free(&window->caption);
}

void lks_window_set_events_aside(lks_window *window)
{
    for (SDL_Event event;
         SDL_PeepEvents(&event, 1, SDL_GETEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) > 0;) {
        size_t count = window->events.count;
        /* Each move is a checked step, so those that have piled up count as one. */
        if (event.type == SDL_MOUSEMOTION && count > window->taken_events &&
            window->events.items[count - 1].type == SDL_MOUSEMOTION)
            window->events.count--;
        if (event.type == SDL_DROPFILE || event.type == SDL_DROPTEXT)
            SDL_free(event.drop.file);
        else if (event.type != SDL_POLLSENTINEL)
            LKS_ADD(&window->events, event);
    }
}

bool lks_window_next_event(lks_window *window, int milliseconds, SDL_Event *event)
{
    /* Waiting for a person is no hang. */
    lks_heartbeat();
    if (window->taken_events == window->events.count) {
        window->events.count = window->taken_events = 0;
        SDL_WaitEventTimeout(NULL, milliseconds);
        lks_window_set_events_aside(window);
    }
    if (window->events.count > 0)
        *event = window->events.items[window->taken_events++];
    else if (lks_interruption() != 0)
        *event = (SDL_Event){.type = SDL_QUIT};
    else
        return false;
    if (event->type == SDL_KEYDOWN && event->key.keysym.sym == SDLK_q &&
        (event->key.keysym.mod & KMOD_CTRL) != 0)
        event->type = SDL_QUIT;
    return true;
}

void lks_window_follow_step(lks_window *window, const lks_session *session)
{
    const lks_checker *checker = session->checker;
    const lks_action *action = session->action;
    lks_buffer *caption = &window->caption;
    lks_annotate_step(&window->annotations, checker);
    lks_buffer_truncate(caption, 0);
    if (action == NULL)
        lks_buffer_append_string(caption, lks_describe_unscripted_step(checker->tally.steps));
    else if (lks_picks_its_subject(action))
        lks_describe_action(action, &checker->after, caption);
    else
        lks_describe_action(action, checker->input->continues ? NULL : &checker->before, caption);
    if (checker->outcome.refusal != LKS_OK)
        lks_buffer_append_string(caption, "  (refused)");
    else if (lks_has(checker, LKS_PROMISES_SCOPES) &&
             checker->outcome.change.scope != LKS_SCOPE_NONE)
        lks_buffer_printf(caption, "  (scope %s)", lks_scope_name(checker->outcome.change.scope));
}

/* A whole number of screen pixels to each of the canvas's, unless it has to shrink. */
static void place_canvas(lks_window *window, lks_pixel size)
{
    SDL_Rect stage = window->stage;
    double fit = fmin((double)stage.w / size.x, (double)stage.h / size.y);
    window->scale = fit >= 1 ? floor(fit) : fit;
    int width = (int)ceil(size.x * window->scale);
    int height = (int)ceil(size.y * window->scale);
    window->canvas = (SDL_Rect){stage.x + (stage.w - width) / 2, stage.y + (stage.h - height) / 2,
                                width, height};
}

void lks_window_lay_out(lks_window *window, const lks_checker *checker)
{
    const int margin = LKS_WINDOW_MARGIN;
    const int status_height = LKS_STATUS_ROWS * LKS_CELL_HEIGHT;
    int width, height;
    SDL_GetWindowSize(window->handle, &width, &height);
    width = SDL_max(width, LEAST_WIDTH) - 2 * margin;
    height = SDL_max(height, LEAST_HEIGHT) - status_height - 3 * margin;
    window->status = (SDL_Rect){margin, height + 2 * margin, width, status_height};
    window->pane = (SDL_Rect){margin, margin, width, height};
    if (lks_live_pixels(checker) != NULL) {
        window->pane.w = (width - margin) / 2;
        window->stage = window->pane;
        window->pane.x += window->pane.w + margin;
        place_canvas(window, checker->canvas);
    }

    lks_buffer *text = &window->view.text;
    lks_buffer_truncate(text, 0);
    if (lks_has(checker, LKS_HAS_PANE))
        checker->target->pane->read(checker->editor, text);
    else
        lks_buffer_add(text, lks_buffer_scan(&checker->after.source));
    lks_text_view_lay_out(&window->view,
                          (size_t)((window->pane.w - LKS_GUTTER_WIDTH) / LKS_CELL_WIDTH - 1),
                          (size_t)(window->pane.h / LKS_CELL_HEIGHT));
}

void lks_window_reveal_step(lks_window *window, const lks_checker *checker, bool has_picked)
{
    const lks_step_snapshot *now = &checker->after;
    size_t picked = has_picked && now->selection.count > 0
                        ? lks_snapshot_find(&now->live, now->selection.items[0])
                        : LKS_NOWHERE;
    if (window->annotations.change_count > 0)
        lks_text_view_reveal(&window->view, window->annotations.changes[0].inserted.end_byte);
    else if (picked != LKS_NOWHERE && now->live.nodes.items[picked].has_spans)
        lks_text_view_reveal(&window->view, now->live.nodes.items[picked].spans.whole.start_byte);
}

lks_pixel lks_window_to_canvas(const lks_window *window, lks_pixel at)
{
    return (lks_pixel){(int)floor((at.x - window->canvas.x) / window->scale),
                       (int)floor((at.y - window->canvas.y) / window->scale)};
}

size_t lks_window_to_offset(const lks_window *window, lks_pixel at)
{
    double row = floor((double)(at.y - window->pane.y) / LKS_CELL_HEIGHT);
    double column = (double)(at.x - window->pane.x - LKS_GUTTER_WIDTH) / LKS_CELL_WIDTH;
    return lks_text_view_offset_at(&window->view, (long)window->view.top_row + (long)row,
                                   lround(column));
}
