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

static void escape(lks_desk *desk)
{
    bool is_pressed = desk->session.checker->grab.is_pressed;
    desk->hand = (lks_hand){0};
    if (is_pressed)
        lks_desk_act(desk, (lks_action){.kind = LKS_DO_CANCEL});
}

static void take_plain_key(lks_desk *desk, SDL_Keycode key)
{
    bool is_held = desk->session.checker->is_render_held;
    if (key == SDLK_ESCAPE)
        escape(desk);
    if (key == SDLK_DELETE || key == SDLK_BACKSPACE)
        lks_desk_act(desk, (lks_action){.kind = LKS_DO_DELETE});
    if (key == SDLK_h)
        lks_desk_act(desk, (lks_action){.kind = is_held ? LKS_DO_SETTLE : LKS_DO_HOLD_RENDER});
    if (key == SDLK_t)
        lks_desk_act(desk, (lks_action){.kind = LKS_DO_ROTATE,
                                        .degrees = desk->is_shift_down ? -DEGREES_FOR_A_KEY
                                                                       : DEGREES_FOR_A_KEY});
    for (size_t i = 0; i < LKS_COUNT(tools) && desk->hand.button == 0; i++) {
        if (tools[i].key == key)
            desk->hand = (lks_hand){.stroke = {.kind = tools[i].kind, .choice = tools[i].choice},
                                    .has_tool = true};
    }
}

/* The editor's own shortcuts, and keys for what it has widgets for. */
static void take_key(lks_desk *desk, SDL_Keysym key)
{
    bool has_control = (key.mod & KMOD_CTRL) != 0;
    for (const lks_binding *b = lks_bindings; b < lks_bindings + lks_binding_count; b++) {
        if (b->key == key.sym && has_control == (b->modifier != KMOD_NONE))
            lks_desk_act(desk,
                         (lks_action){.kind = b->kind,
                                      .choice = b->choice,
                                      .flag = b->kind == LKS_DO_NUDGE && desk->is_shift_down});
    }
    if (!has_control)
        take_plain_key(desk, key.sym);
}

/* Nothing is recorded yet: it may become a click or a drag. */
static void press(lks_desk *desk, Uint8 button, lks_pixel at)
{
    lks_hand *hand = &desk->hand;
    if (hand->button != 0)
        return;
    if (!hand->has_tool)
        hand->stroke = (lks_action){.kind = LKS_DO_CLICK};
    hand->button = button;
    hand->stroke.at = hand->at = at;
    hand->stroke.flag = desk->is_shift_down &&
                        (hand->stroke.kind == LKS_DO_CLICK || hand->stroke.kind == LKS_DO_MARQUEE);
}

static void move(lks_desk *desk, lks_pixel to)
{
    lks_hand *hand = &desk->hand;
    lks_pixel by = {to.x - hand->at.x, to.y - hand->at.y};
    hand->at = to;
    if (hand->button == 0 || (by.x == 0 && by.y == 0))
        return;
    if (hand->button != SDL_BUTTON_LEFT) {
        lks_desk_act(desk, (lks_action){.kind = LKS_DO_PAN, .by = by});
        return;
    }
    /* A script's press has no Shift. */
    if (hand->stroke.kind == LKS_DO_CLICK && hand->stroke.flag) {
        hand->stroke.kind = LKS_DO_MARQUEE;
        hand->has_tool = true;
    }
    if (hand->has_tool) {
        hand->stroke.by = (lks_pixel){to.x - hand->stroke.at.x, to.y - hand->stroke.at.y};
        return;
    }
    if (!hand->is_dragging)
        lks_desk_act(desk, (lks_action){.kind = LKS_DO_PRESS, .at = hand->stroke.at});
    hand->is_dragging = true;
    lks_desk_act(desk, (lks_action){.kind = LKS_DO_MOVE, .at = to});
}

static void release(lks_desk *desk, Uint8 button)
{
    lks_hand hand = desk->hand;
    if (button != hand.button)
        return;
    desk->hand = (lks_hand){0};
    if (button == SDL_BUTTON_LEFT)
        lks_desk_act(desk, hand.is_dragging ? (lks_action){.kind = LKS_DO_RELEASE} : hand.stroke);
}

void lks_canvas_input(lks_desk *desk, const SDL_Event *event)
{
    lks_pixel at = lks_window_to_canvas(&desk->window, desk->mouse);
    if (event->type == SDL_KEYDOWN) {
        take_key(desk, event->key.keysym);
    } else if (event->type == SDL_MOUSEBUTTONDOWN) {
        press(desk, event->button.button, at);
    } else if (event->type == SDL_MOUSEMOTION) {
        move(desk, at);
    } else if (event->type == SDL_MOUSEBUTTONUP) {
        release(desk, event->button.button);
    } else if (event->type == SDL_MOUSEWHEEL && event->wheel.y != 0) {
        int notches = SDL_clamp(event->wheel.y, -MOST_NOTCHES, MOST_NOTCHES);
        lks_desk_act(
            desk,
            (lks_action){.kind = LKS_DO_ZOOM, .at = at, .factor = pow(zoom_for_a_notch, notches)});
    }
}
