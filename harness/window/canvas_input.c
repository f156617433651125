#include <math.h>

#include "targets/builtin/editor.h"
#include "window/recorder_state.h"

enum {
    DEGREES_FOR_A_KEY = 15,
    MOST_NOTCHES = 10
};

static const double zoom_for_a_notch = 1.25;

static const struct {
    SDL_Keycode key;
    lks_action_kind kind;
    int choice;
} tools[] = {{SDLK_m, LKS_DO_MARQUEE, 0},
             {SDLK_s, LKS_DO_RESIZE, 0},
             {SDLK_r, LKS_DO_INSERT, LKS_SHAPE_RECT},
             {SDLK_e, LKS_DO_INSERT, LKS_SHAPE_ELLIPSE},
             {SDLK_l, LKS_DO_INSERT, LKS_SHAPE_LINE}};

static void escape(lks_recorder *recorder)
{
    bool is_pressed = recorder->session.checker->grab.is_pressed;
    recorder->pointer = (lks_pointer_state){0};
    if (is_pressed)
        lks_recorder_act(recorder, (lks_action){.kind = LKS_DO_CANCEL});
}

static void take_plain_key(lks_recorder *recorder, SDL_Keycode key)
{
    bool is_held = recorder->session.checker->is_render_held;
    if (key == SDLK_ESCAPE)
        escape(recorder);
    if (key == SDLK_DELETE || key == SDLK_BACKSPACE)
        lks_recorder_act(recorder, (lks_action){.kind = LKS_DO_DELETE});
    if (key == SDLK_h)
        lks_recorder_act(recorder,
                         (lks_action){.kind = is_held ? LKS_DO_SETTLE : LKS_DO_HOLD_RENDER});
    if (key == SDLK_t)
        lks_recorder_act(recorder,
                         (lks_action){.kind = LKS_DO_ROTATE,
                                      .degrees = recorder->is_shift_down ? -DEGREES_FOR_A_KEY
                                                                         : DEGREES_FOR_A_KEY});
    for (size_t i = 0; i < LKS_COUNT(tools) && recorder->pointer.button == 0; i++) {
        if (tools[i].key == key)
            recorder->pointer = (lks_pointer_state){
                .stroke = {.kind = tools[i].kind, .choice = tools[i].choice}, .has_tool = true};
    }
}

/* The editor's own shortcuts, and keys for what it has widgets for. */
static void take_key(lks_recorder *recorder, SDL_Keysym key)
{
    bool has_control = (key.mod & KMOD_CTRL) != 0;
    for (const lks_binding *b = lks_bindings; b < lks_bindings + lks_binding_count; b++) {
        if (b->key == key.sym && has_control == (b->modifier != KMOD_NONE))
            lks_recorder_act(
                recorder, (lks_action){.kind = b->kind,
                                       .choice = b->choice,
                                       .flag = b->kind == LKS_DO_NUDGE && recorder->is_shift_down});
    }
    if (!has_control)
        take_plain_key(recorder, key.sym);
}

/* Nothing is recorded yet: it may become a click or a drag. */
static void press(lks_recorder *recorder, Uint8 button, lks_pixel at)
{
    lks_pointer_state *pointer = &recorder->pointer;
    if (pointer->button != 0)
        return;
    if (!pointer->has_tool)
        pointer->stroke = (lks_action){.kind = LKS_DO_CLICK};
    pointer->button = button;
    pointer->stroke.at = pointer->at = at;
    pointer->stroke.flag = recorder->is_shift_down && (pointer->stroke.kind == LKS_DO_CLICK ||
                                                       pointer->stroke.kind == LKS_DO_MARQUEE);
}

static void move(lks_recorder *recorder, lks_pixel to)
{
    lks_pointer_state *pointer = &recorder->pointer;
    lks_pixel by = {to.x - pointer->at.x, to.y - pointer->at.y};
    pointer->at = to;
    if (pointer->button == 0 || (by.x == 0 && by.y == 0))
        return;
    if (pointer->button != SDL_BUTTON_LEFT) {
        lks_recorder_act(recorder, (lks_action){.kind = LKS_DO_PAN, .by = by});
        return;
    }
    /* A script's press has no Shift. */
    if (pointer->stroke.kind == LKS_DO_CLICK && pointer->stroke.flag) {
        pointer->stroke.kind = LKS_DO_MARQUEE;
        pointer->has_tool = true;
    }
    if (pointer->has_tool) {
        pointer->stroke.by = (lks_pixel){to.x - pointer->stroke.at.x, to.y - pointer->stroke.at.y};
        return;
    }
    if (!pointer->is_dragging)
        lks_recorder_act(recorder, (lks_action){.kind = LKS_DO_PRESS, .at = pointer->stroke.at});
    pointer->is_dragging = true;
    lks_recorder_act(recorder, (lks_action){.kind = LKS_DO_MOVE, .at = to});
}

static void release(lks_recorder *recorder, Uint8 button)
{
    lks_pointer_state pointer = recorder->pointer;
    if (button != pointer.button)
        return;
    recorder->pointer = (lks_pointer_state){0};
    if (button == SDL_BUTTON_LEFT)
        lks_recorder_act(recorder, pointer.is_dragging ? (lks_action){.kind = LKS_DO_RELEASE}
                                                       : pointer.stroke);
}

void lks_canvas_input(lks_recorder *recorder, const SDL_Event *event)
{
    lks_pixel at = lks_window_to_canvas(&recorder->window, recorder->mouse);
    if (event->type == SDL_KEYDOWN) {
        take_key(recorder, event->key.keysym);
    } else if (event->type == SDL_MOUSEBUTTONDOWN) {
        press(recorder, event->button.button, at);
    } else if (event->type == SDL_MOUSEMOTION) {
        move(recorder, at);
    } else if (event->type == SDL_MOUSEBUTTONUP) {
        release(recorder, event->button.button);
    } else if (event->type == SDL_MOUSEWHEEL && event->wheel.y != 0) {
        int notches = SDL_clamp(event->wheel.y, -MOST_NOTCHES, MOST_NOTCHES);
        lks_recorder_act(
            recorder,
            (lks_action){.kind = LKS_DO_ZOOM, .at = at, .factor = pow(zoom_for_a_notch, notches)});
    }
}
