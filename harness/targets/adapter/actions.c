/* From an input to calls of an adapter. */
#include <math.h>

#include "script/schema.h"
#include "targets/adapter/editor.h"
#include "targets/adapter/tags.h"

/* Editors have limits of their own, which a run should not spend its time on. */
static const double widest_zoom = 16;

static bool point(lks_adapted_editor *editor, lks_pointer_event event, lks_pixel at, bool shift)
{
    editor->pointer = at;
    if (event != LKS_POINTER_MOVE)
        editor->is_pressed = event == LKS_POINTER_PRESS;
    return lks_adapted_is_usable(editor) &&
           editor->adapter->pointer(editor->handle, event, at.x, at.y, shift);
}

/* A mouse cannot go down twice, or come up twice. */
static bool let_go(lks_adapted_editor *editor, bool shift)
{
    return !editor->is_pressed || point(editor, LKS_POINTER_RELEASE, editor->pointer, shift);
}

/* Refused only if every event was, since the others may have changed something. */
static bool use_pointer(lks_adapted_editor *editor, const lks_input *input)
{
    if (input->kind == LKS_DO_MOVE)
        return point(editor, LKS_POINTER_MOVE, input->at, false);
    if (input->kind == LKS_DO_RELEASE)
        return let_go(editor, false);
    bool is_taken = editor->is_pressed && let_go(editor, false);
    is_taken = point(editor, LKS_POINTER_PRESS, input->at, input->shift) || is_taken;
    if (input->kind == LKS_DO_DRAG) {
        lks_pixel to = {input->at.x + input->by.x, input->at.y + input->by.y};
        is_taken = point(editor, LKS_POINTER_MOVE, to, input->shift) || is_taken;
    }
    return (input->kind != LKS_DO_PRESS && let_go(editor, input->shift)) || is_taken;
}

static bool change_view(lks_adapted_editor *editor, const lks_input *input)
{
    lks_view view = editor->view;
    if (input->kind == LKS_DO_PAN) {
        view.pan = (lks_point){view.pan.x + input->by.x, view.pan.y + input->by.y};
    } else {
        view.zoom = fmin(widest_zoom, fmax(1 / widest_zoom, view.zoom * input->factor));
        double ratio = view.zoom / editor->view.zoom;
        view.pan = (lks_point){round(input->at.x - (input->at.x - view.pan.x) * ratio),
                               round(input->at.y - (input->at.y - view.pan.y) * ratio)};
    }
    if (!editor->adapter->view(editor->handle, view.zoom, view.pan.x, view.pan.y))
        return false;
    editor->view = view;
    return true;
}

static bool select_nodes(const lks_adapted_editor *editor, const lks_node_ids *ids)
{
    long *numbers = lks_xcalloc(ids->count, sizeof *numbers);
    for (size_t i = 0; i < ids->count; i++)
        numbers[i] = (long)ids->items[i] - 1;
    bool is_taken = editor->adapter->select(editor->handle, numbers, ids->count);
    free(numbers);
    return is_taken;
}

static bool give_command(lks_adapted_editor *editor, const lks_input *input)
{
    const char *to = NULL;
    if (input->kind == LKS_DO_NUDGE || input->kind == LKS_DO_REORDER)
        to = lks_choice_name(input->kind == LKS_DO_NUDGE ? LKS_FIELD_DIRECTION : LKS_FIELD_ORDER,
                             input->choice);
    bool is_taken = editor->adapter->command(editor->handle, lks_schemas[input->kind].name, to);
    bool ends_drag = input->kind == LKS_DO_CANCEL && editor->is_pressed;
    return (ends_drag && let_go(editor, false)) || is_taken;
}

static bool act(lks_adapted_editor *editor, const lks_input *input)
{
    if (lks_is_text_action(input->kind))
        return editor->adapter->edit(editor->handle, &input->edit);
    if (lks_is_pointer_action(input->kind))
        return use_pointer(editor, input);
    if (input->kind == LKS_DO_ZOOM || input->kind == LKS_DO_PAN)
        return change_view(editor, input);
    if (input->kind == LKS_DO_SELECT)
        return select_nodes(editor, &input->nodes);
    return input->kind == LKS_DO_SETTLE || give_command(editor, input);
}

lks_outcome lks_adapted_perform(lks_editor *opaque, const lks_input *input)
{
    lks_adapted_editor *editor = lks_as_adapted(opaque);
    lks_buffer before = LKS_BUFFER;
    lks_buffer as_typed = LKS_BUFFER;
    lks_buffer_set(&before, lks_buffer_scan(&editor->source));
    lks_tags_begin();
    bool is_taken = lks_adapted_is_usable(editor) && act(editor, input);
    lks_tags_end(editor->tags);
    bool has_typed = is_taken && lks_is_text_action(input->kind);
    if (has_typed) {
        lks_buffer_splice(&editor->source, input->edit);
        lks_buffer_set(&as_typed, lks_buffer_scan(&editor->source));
    }
    lks_adapted_refresh(editor);

    /* Where text repeats, the smallest difference need not be at the caret. */
    editor->delta =
        has_typed && lks_buffer_equals(&as_typed, &editor->source)
            ? input->edit
            : lks_character_difference(lks_buffer_scan(&before), lks_buffer_scan(&editor->source));
    bool has_changed = !lks_buffer_equals(&before, &editor->source);
    lks_buffer_free(&as_typed);
    lks_buffer_free(&before);
    return (lks_outcome){.refusal = is_taken ? LKS_OK : LKS_ERROR_ARGUMENT,
                         .change = {.deltas = &editor->delta, .delta_count = has_changed ? 1 : 0},
                         .tags = editor->tags};
}
