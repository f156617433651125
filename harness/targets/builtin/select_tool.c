/* Selecting, dragging and deleting on the canvas.
 *
 * A drag is only previewed until its release, which writes it back as one change. So typing, undo
 * and zoom can all happen in the middle of one, and cancelling it has nothing to take back. */
#include "base/fault.h"
#include "targets/builtin/editor.h"
#include "xml/document.h"

static size_t index_of(const lks_node_ids *nodes, lks_node_id id)
{
    size_t index = 0;
    while (index < nodes->count && nodes->items[index] != id)
        index++;
    return index;
}

static bool is_selected(const lks_editor *editor, lks_node_id id)
{
    return index_of(&editor->tool.selection, id) < editor->tool.selection.count;
}

static bool has_selected_ancestor(const lks_editor *editor, lks_node_id id)
{
    for (lks_node node; lks_document_node(editor->document, id, &node); id = node.parent) {
        if (is_selected(editor, node.parent))
            return true;
    }
    return false;
}

static void select_only(lks_select_tool *tool, lks_node_id id)
{
    tool->selection.count = 0;
    if (id != 0)
        LKS_ADD(&tool->selection, id);
}

void lks_tool_select(lks_editor *editor, const lks_node_ids *nodes)
{
    editor->tool.selection.count = 0;
    for (size_t i = 0; i < nodes->count; i++) {
        if (!is_selected(editor, nodes->items[i]))
            LKS_ADD(&editor->tool.selection, nodes->items[i]);
    }
}

static void toggle(lks_node_ids *selection, lks_node_id id)
{
    size_t index = index_of(selection, id);
    if (LKS_FAULT("sticky-toggle") && index < selection->count)
        return;
    if (index < selection->count)
        selection->items[index] = selection->items[--selection->count];
    else if (id != 0)
        LKS_ADD(selection, id);
}

lks_point lks_tool_distance(const lks_editor *editor)
{
    const lks_select_tool *tool = &editor->tool;
    lks_point now = lks_viewport_to_page(editor->view, tool->pointer);
    return (lks_point){now.x - tool->origin.x, now.y - tool->origin.y};
}

static void show_preview(lks_editor *editor)
{
    const lks_select_tool *tool = &editor->tool;
    lks_scene_preview_translation(editor->scene, tool->grabbed.items,
                                  tool->has_moved ? tool->grabbed.count : 0,
                                  lks_tool_distance(editor));
}

void lks_tool_cancel(lks_editor *editor)
{
    lks_select_tool *tool = &editor->tool;
    tool->is_pressed = false;
    tool->has_moved = false;
    tool->grabbed.count = 0;
    tool->clicked = 0;
    show_preview(editor);
}

void lks_tool_press(lks_editor *editor, lks_pixel at)
{
    lks_select_tool *tool = &editor->tool;
    lks_node_id leaf = lks_builtin_target.canvas->hit_test(editor, at);
    lks_tool_cancel(editor);
    if (LKS_FAULT("lost-redo") && leaf != 0)
        lks_history_discard_redo(&editor->document->history);
    tool->is_pressed = true;
    tool->pointer = at;
    tool->origin = lks_viewport_to_page(editor->view, at);
    if ((editor->modifiers & KMOD_SHIFT) != 0) {
        toggle(&tool->selection, leaf);
        return;
    }
    if ((editor->modifiers & KMOD_ALT) == 0) {
        if (!is_selected(editor, leaf) && !has_selected_ancestor(editor, leaf))
            select_only(tool, leaf);
        tool->clicked = leaf;
    }
    LKS_ASSIGN(&tool->grabbed, &tool->selection);
}

void lks_tool_move(lks_editor *editor, lks_pixel at)
{
    lks_select_tool *tool = &editor->tool;
    if (!tool->is_pressed || (at.x == tool->pointer.x && at.y == tool->pointer.y))
        return;
    tool->pointer = at;
    tool->has_moved = true;
    show_preview(editor);
}

void lks_tool_release(lks_editor *editor)
{
    lks_select_tool *tool = &editor->tool;
    if (tool->has_moved) {
        lks_change change;
        lks_status status =
            lks_scene_translate(editor->scene, tool->grabbed.items, tool->grabbed.count,
                                lks_tool_distance(editor), &change);
        lks_editor_absorb(editor, status, &change);
    } else if (tool->clicked != 0) {
        select_only(tool, tool->clicked);
    }
    lks_tool_cancel(editor);
}

void lks_tool_delete(lks_editor *editor)
{
    const lks_node_ids *selection = &editor->tool.selection;
    LKS_VECTOR(lks_operation) removals = {0};
    for (size_t i = 0; i < selection->count; i++) {
        lks_operation removal = {.kind = LKS_OPERATION_REMOVE, .node = selection->items[i]};
        if (!has_selected_ancestor(editor, removal.node))
            LKS_ADD(&removals, removal);
    }
    lks_change change;
    lks_status status =
        lks_document_write(editor->document, removals.items, removals.count, &change);
    lks_editor_absorb(editor, status, &change);
    free(removals.items);
}

static bool is_alive(const lks_editor *editor, lks_node_id id)
{
    lks_node unused;
    return lks_document_node(editor->document, id, &unused);
}

static void drop_dead(const lks_editor *editor, lks_node_ids *nodes)
{
    size_t kept = 0;
    for (size_t i = 0; i < nodes->count; i++) {
        if (is_alive(editor, nodes->items[i]))
            nodes->items[kept++] = nodes->items[i];
    }
    nodes->count = kept;
}

void lks_tool_refresh(lks_editor *editor)
{
    lks_select_tool *tool = &editor->tool;
    if (!LKS_FAULT("ghost-selection"))
        drop_dead(editor, &tool->selection);
    drop_dead(editor, &tool->grabbed);
    if (!is_alive(editor, tool->clicked))
        tool->clicked = 0;
    show_preview(editor);
}
