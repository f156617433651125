#include "targets/builtin/editor.h"

static void post(SDL_Event event)
{
    if (SDL_PushEvent(&event) < 0) {
        fprintf(stderr, "lockstep: cannot queue an event: %s\n", SDL_GetError());
        exit(2);
    }
}

static void post_user(lks_user_event code, const void *first, const void *second)
{
    post((SDL_Event){.user = {.type = SDL_USEREVENT,
                              .code = (Sint32)code,
                              .data1 = (void *)first,
                              .data2 = (void *)second}});
}

static void post_key_state(SDL_Keycode key, Uint16 modifiers, bool is_down)
{
    post((SDL_Event){.key = {.type = is_down ? SDL_KEYDOWN : SDL_KEYUP,
                             .state = is_down ? SDL_PRESSED : SDL_RELEASED,
                             .keysym = {.sym = key, .mod = modifiers}}});
}

static void post_key(SDL_Keycode key, Uint16 modifiers)
{
    post_key_state(key, modifiers, true);
    post_key_state(key, KMOD_NONE, false);
}

static void post_motion(lks_pixel at)
{
    post((SDL_Event){.motion = {.type = SDL_MOUSEMOTION, .x = at.x, .y = at.y}});
}

static void post_button(lks_pixel at, bool is_down)
{
    post((SDL_Event){.button = {.type = is_down ? SDL_MOUSEBUTTONDOWN : SDL_MOUSEBUTTONUP,
                                .button = SDL_BUTTON_LEFT,
                                .state = is_down ? SDL_PRESSED : SDL_RELEASED,
                                .clicks = 1,
                                .x = at.x,
                                .y = at.y}});
}

/* A click is a stroke that goes nowhere. */
static void post_stroke(const lks_input *input)
{
    lks_pixel by = input->kind != LKS_DO_CLICK ? input->by : (lks_pixel){0, 0};
    lks_pixel to = {input->at.x + by.x, input->at.y + by.y};
    bool is_modified = input->shift || input->grabs_selection;
    SDL_Keycode key = input->shift ? SDLK_LSHIFT : SDLK_LALT;
    if (is_modified)
        post_key_state(key, input->shift ? KMOD_LSHIFT : KMOD_LALT, true);
    post_button(input->at, true);
    post_motion((lks_pixel){input->at.x + by.x / 2, input->at.y + by.y / 2});
    post_motion(to);
    post_button(to, false);
    if (is_modified)
        post_key_state(key, KMOD_NONE, false);
}

static void post_text_input(const lks_input *input)
{
    const lks_edit *edit = &input->edit;
    /* The event borrows this until the queue is drained, which is before the next input. */
    static lks_span selected;
    selected = edit->span;
    if (input->kind == LKS_DO_BACKSPACE)
        selected.start_byte = selected.end_byte;
    if (input->kind == LKS_DO_COMPLETE)
        selected = (lks_span){input->caret, input->caret};
    if (!input->continues)
        post_user(LKS_EVENT_SELECT_TEXT, &selected, NULL);

    if (input->kind == LKS_DO_BACKSPACE) {
        post_key(SDLK_BACKSPACE, KMOD_NONE);
    } else if (input->kind == LKS_DO_COMPLETE) {
        post_user(LKS_EVENT_ACCEPT_COMPLETION, input, NULL);
    } else if (input->kind == LKS_DO_TYPE) {
        SDL_Event event = {.text.type = SDL_TEXTINPUT};
        memcpy(event.text.text, edit->bytes, edit->byte_count);
        post(event);
    } else {
        /* As with SDL's own drop events, whoever reads it frees the text. */
        char *text = lks_xnonnull(SDL_calloc(edit->byte_count + 1, 1));
        lks_copy_bytes(text, edit->bytes, edit->byte_count);
        post((SDL_Event){.drop = {.type = SDL_DROPTEXT, .file = text}});
    }
}

static void post_command(const lks_input *input)
{
    switch (input->kind) {
    case LKS_DO_MARQUEE:
    case LKS_DO_RESIZE:
    case LKS_DO_INSERT:
        post_user(LKS_EVENT_CHOOSE_TOOL, input, NULL);
        post_stroke(input);
        break;
    case LKS_DO_ROTATE:
        post_user(LKS_EVENT_ENTER_ANGLE, input, NULL);
        break;
    case LKS_DO_STYLE:
        post_user(LKS_EVENT_ENTER_PROPERTY, input, NULL);
        break;
    default:
        for (const lks_binding *b = lks_bindings; b < lks_bindings + lks_binding_count; b++) {
            if (b->kind == input->kind && b->choice == input->choice)
                post_key(b->key, b->modifier | (input->shift ? KMOD_LSHIFT : KMOD_NONE));
        }
    }
}

void lks_post_input(const lks_input *input)
{
    switch (input->kind) {
    case LKS_DO_CLICK:
    case LKS_DO_DRAG:
        post_stroke(input);
        break;
    case LKS_DO_SELECT:
        post_user(LKS_EVENT_SELECT_NODES, &input->nodes, NULL);
        break;
    case LKS_DO_PRESS:
    case LKS_DO_RELEASE:
        post_button(input->at, input->kind == LKS_DO_PRESS);
        break;
    case LKS_DO_MOVE:
        post_motion(input->at);
        break;
    case LKS_DO_CANCEL:
        post_key(SDLK_ESCAPE, KMOD_NONE);
        break;
    case LKS_DO_ZOOM:
        post_user(LKS_EVENT_PINCH, &input->factor, &input->at);
        break;
    case LKS_DO_PAN:
        post((SDL_Event){.wheel = {.type = SDL_MOUSEWHEEL, .x = input->by.x, .y = input->by.y}});
        break;
    case LKS_DO_DELETE:
        post_key(SDLK_DELETE, KMOD_NONE);
        break;
    case LKS_DO_UNDO:
    case LKS_DO_REDO:
        post_key(input->kind == LKS_DO_UNDO ? SDLK_z : SDLK_y, KMOD_LCTRL);
        break;
    case LKS_DO_SAVE:
        post_user(LKS_EVENT_CHOOSE_FILE, input->path, NULL);
        post_key(SDLK_s, KMOD_LCTRL);
        break;
    case LKS_DO_LANGUAGE:
        post_user(LKS_EVENT_USE_LANGUAGE_TOOL, input, NULL);
        break;
    case LKS_DO_HOLD_RENDER:
        post_user(LKS_EVENT_HOLD_RENDER, NULL, NULL);
        break;
    case LKS_DO_SETTLE:
        post_user(LKS_EVENT_RESUME_RENDER, NULL, NULL);
        break;
    default:
        if (lks_is_command(input->kind))
            post_command(input);
        else
            post_text_input(input);
    }
}
