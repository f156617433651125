/* The editor's event loop. */
#include "base/fault.h"
#include "base/mark.h"
#include "targets/builtin/editor.h"
#include "xml/document.h"

void lks_editor_absorb(lks_editor *editor, lks_status status, const lks_change *change)
{
    editor->outcome.refusal = status;
    if (status != LKS_OK) {
        editor->refusal = editor->document->error;
        editor->outcome.reason = editor->refusal.message;
    }
    if (status != LKS_OK || change->delta_count == 0)
        return;
    LKS_MARK_IF(editor->worker.frame != NULL, EDITOR_EDIT_WHILE_FRAME_IN_FLIGHT);
    LKS_MARK_IF(editor->tool.has_moved && change->scope >= LKS_SCOPE_ELEMENT_SUBTREE,
                EDITOR_RESTRUCTURED_WHILE_DRAGGING);
    editor->outcome.change = *change;
    lks_pane_mirror(&editor->pane, change);
    if (lks_patch_stream_apply(editor->stream, change, &editor->patches.refusal) == LKS_OK)
        editor->patches.cycle = lks_patch_stream_cycle(editor->stream);
    editor->outcome.refusal = lks_scene_apply(editor->scene, change);
    lks_tool_refresh(editor);
    if (editor->language_tool != NULL && editor->language_tool->observe != NULL)
        editor->language_tool->observe(editor->tool_state, change);
}

static void use_tool_state(lks_editor *editor, const lks_input *input)
{
    lks_change change = {0};
    /* A tool may refuse without a word to the document, which then still has an older error. */
    editor->document->error.message[0] = '\0';
    lks_status status =
        editor->language_tool->perform(editor->tool_state, input->verb, input->fields, &change);
    lks_editor_absorb(editor, status, &change);
}

static void save(lks_editor *editor)
{
    if (editor->save_path == NULL)
        return;
    editor->outcome.refusal = lks_document_save(editor->document, editor->save_path);

    lks_dirty_region region;
    if (LKS_FAULT("save-last-good") && lks_document_dirty_region(editor->document, 0, &region)) {
        lks_buffer text = LKS_BUFFER;
        lks_buffer_add(&text, lks_buffer_scan(&editor->pane.text));
        lks_buffer_splice(&text,
                          (lks_edit){region.span, region.last_good, region.last_good_byte_count});
        lks_write_file(editor->save_path, lks_buffer_scan(&text), &text);
        lks_buffer_free(&text);
    }
}

static void handle_key(lks_editor *editor, SDL_Keysym key)
{
    bool has_control = (key.mod & KMOD_CTRL) != 0;
    lks_change change;
    if (lks_command_key(editor, key))
        return;
    if (key.sym == SDLK_BACKSPACE)
        lks_pane_backspace(editor);
    else if (key.sym == SDLK_DELETE)
        lks_tool_delete(editor);
    else if (key.sym == SDLK_ESCAPE)
        lks_tool_cancel(editor);
    else if (has_control && key.sym == SDLK_z)
        lks_editor_absorb(editor, lks_document_undo(editor->document, &change), &change);
    else if (has_control && key.sym == SDLK_y)
        lks_editor_absorb(editor, lks_document_redo(editor->document, &change), &change);
    else if (has_control && key.sym == SDLK_s)
        save(editor);
}

static void handle_user_event(lks_editor *editor, const SDL_UserEvent *event)
{
    const lks_input *widget = event->data1;
    switch ((lks_user_event)event->code) {
    case LKS_EVENT_SELECT_TEXT:
        lks_pane_select(editor, *(const lks_span *)event->data1);
        break;
    case LKS_EVENT_SELECT_NODES:
        lks_tool_select(editor, event->data1);
        break;
    case LKS_EVENT_PINCH:
        lks_viewport_zoom(&editor->view, *(const lks_pixel *)event->data2,
                          *(const double *)event->data1);
        lks_tool_refresh(editor);
        break;
    case LKS_EVENT_CHOOSE_FILE:
        free(editor->save_path);
        editor->save_path = lks_xstrdup(event->data1);
        break;
    case LKS_EVENT_CHOOSE_TOOL:
        lks_tool_cancel(editor);
        editor->stroke = (lks_stroke_tool){
            .is_chosen = true, .kind = widget->kind, .shape = (lks_shape_kind)widget->choice};
        break;
    case LKS_EVENT_ENTER_ANGLE:
        lks_command_rotate(editor, widget->degrees);
        break;
    case LKS_EVENT_ENTER_PROPERTY:
        lks_command_style(editor, widget->property, widget->value);
        break;
    case LKS_EVENT_ACCEPT_COMPLETION:
        lks_pane_complete(editor, (size_t)widget->choice);
        break;
    case LKS_EVENT_USE_LANGUAGE_TOOL:
        use_tool_state(editor, widget);
        break;
    case LKS_EVENT_HOLD_RENDER:
    case LKS_EVENT_RESUME_RENDER:
        editor->worker.is_held = event->code == LKS_EVENT_HOLD_RENDER;
        break;
    }
}

static void handle_event(lks_editor *editor, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        editor->modifiers = event->key.keysym.mod;
        if (event->type == SDL_KEYDOWN)
            handle_key(editor, event->key.keysym);
        break;
    case SDL_TEXTINPUT:
        lks_pane_insert(editor, event->text.text, true);
        break;
    case SDL_DROPTEXT:
        lks_pane_insert(editor, event->drop.file, false);
        SDL_free(event->drop.file);
        break;
    case SDL_MOUSEBUTTONDOWN:
        editor->stroke.from = (lks_pixel){event->button.x, event->button.y};
        if (!editor->stroke.is_chosen)
            lks_tool_press(editor, editor->stroke.from);
        break;
    case SDL_MOUSEMOTION:
        lks_tool_move(editor, (lks_pixel){event->motion.x, event->motion.y});
        break;
    case SDL_MOUSEBUTTONUP:
        if (editor->stroke.is_chosen)
            lks_command_stroke(editor, (lks_pixel){event->button.x, event->button.y});
        else
            lks_tool_release(editor);
        break;
    case SDL_MOUSEWHEEL:
        editor->view.pan.x += event->wheel.x;
        editor->view.pan.y += event->wheel.y;
        lks_tool_refresh(editor);
        break;
    case SDL_USEREVENT:
        handle_user_event(editor, &event->user);
        break;
    default:
        break;
    }
}

void lks_editor_drain_events(lks_editor *editor)
{
    /* A held or free worker takes the first damage that it sees, even in the middle of a drag. */
    for (SDL_Event event;
         SDL_PeepEvents(&event, 1, SDL_GETEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) > 0;) {
        handle_event(editor, &event);
        if (editor->worker.is_held || editor->worker.is_free)
            lks_worker_request_frame(editor);
    }
}
