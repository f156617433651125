/* What menus, shortcuts and the tools other than the select tool do to the selection. */
#include "svg/values/geometry.h"
#include "targets/builtin/editor.h"

enum {
    LONG_NUDGE = 10
};

const lks_binding lks_bindings[] = {
    {SDLK_LEFT, KMOD_NONE, LKS_DO_NUDGE, LKS_LEFT},
    {SDLK_RIGHT, KMOD_NONE, LKS_DO_NUDGE, LKS_RIGHT},
    {SDLK_UP, KMOD_NONE, LKS_DO_NUDGE, LKS_UP},
    {SDLK_DOWN, KMOD_NONE, LKS_DO_NUDGE, LKS_DOWN},
    {SDLK_END, KMOD_NONE, LKS_DO_REORDER, LKS_ORDER_BACK},
    {SDLK_PAGEDOWN, KMOD_NONE, LKS_DO_REORDER, LKS_ORDER_BACKWARD},
    {SDLK_PAGEUP, KMOD_NONE, LKS_DO_REORDER, LKS_ORDER_FORWARD},
    {SDLK_HOME, KMOD_NONE, LKS_DO_REORDER, LKS_ORDER_FRONT},
    {SDLK_c, KMOD_LCTRL, LKS_DO_COPY, 0},
    {SDLK_x, KMOD_LCTRL, LKS_DO_CUT, 0},
    {SDLK_v, KMOD_LCTRL, LKS_DO_PASTE, 0},
    {SDLK_d, KMOD_LCTRL, LKS_DO_DUPLICATE, 0},
    {SDLK_g, KMOD_LCTRL, LKS_DO_GROUP, 0},
    {SDLK_u, KMOD_LCTRL, LKS_DO_UNGROUP, 0},
};

const size_t lks_binding_count = LKS_COUNT(lks_bindings);

static void select_if_new(lks_editor *editor, const lks_mutation *insertion, lks_node_ids *inserted)
{
    size_t parent = 0;
    while (parent < inserted->count && inserted->items[parent] != insertion->parent)
        parent++;
    if (parent == inserted->count && insertion->node_kind == LKS_NODE_ELEMENT)
        LKS_ADD(&editor->tool.selection, insertion->node);
    LKS_ADD(inserted, insertion->node);
}

/* What a command made, or let out of a group, becomes the selection. */
static void absorb_and_select(lks_editor *editor, lks_status status, const lks_change *change)
{
    lks_editor_absorb(editor, status, change);
    if (status != LKS_OK || change->delta_count == 0)
        return;
    lks_node_ids inserted = {0};
    editor->tool.selection.count = 0;
    for (size_t i = 0; i < change->mutation_count; i++) {
        if (change->mutations[i].kind == LKS_MUTATION_NODE_INSERTED)
            select_if_new(editor, &change->mutations[i], &inserted);
    }
    free(inserted.items);
}

static void transform_selection(lks_editor *editor, lks_matrix on_page)
{
    const lks_node_ids *selection = &editor->tool.selection;
    lks_change change;
    lks_status status =
        lks_scene_transform(editor->scene, selection->items, selection->count, on_page, &change);
    lks_editor_absorb(editor, status, &change);
}

static lks_box selection_box(const lks_editor *editor)
{
    lks_box all = LKS_EMPTY_BOX;
    for (size_t i = 0; i < editor->tool.selection.count; i++) {
        lks_box box = LKS_EMPTY_BOX;
        lks_scene_bounds(editor->scene, editor->tool.selection.items[i], &box);
        all = lks_box_union(all, box);
    }
    return all;
}

void lks_command_rotate(lks_editor *editor, double degrees)
{
    lks_tool_cancel(editor);
    lks_box box = selection_box(editor);
    lks_point centre = {(box.left + box.right) / 2, (box.top + box.bottom) / 2};
    if (!lks_box_is_empty(box))
        transform_selection(editor, lks_matrix_about(lks_matrix_rotation(degrees), centre));
}

/* A side is never dragged below a pixel, and one that is thinner than that has no handle. One that
 * is a pixel exactly must have it however its length was rounded. */
static double stretch(double pixels, int by)
{
    const double rounding = 1e-7;
    return pixels < 1 - rounding ? 1 : fmax(pixels + by, 1) / pixels;
}

static void resize(lks_editor *editor, lks_pixel by)
{
    lks_box box = selection_box(editor);
    double zoom = editor->view.zoom;
    lks_matrix scaling = lks_matrix_scaling(stretch(lks_box_width(box) * zoom, by.x),
                                            stretch(lks_box_height(box) * zoom, by.y));
    if (!lks_box_is_empty(box))
        transform_selection(editor, lks_matrix_about(scaling, (lks_point){box.left, box.top}));
}

void lks_command_style(lks_editor *editor, const char *property, const char *value)
{
    lks_tool_cancel(editor);
    const lks_node_ids *selection = &editor->tool.selection;
    lks_change change;
    lks_status status = lks_scene_set_property(editor->scene, selection->items, selection->count,
                                               property, value, &change);
    lks_editor_absorb(editor, status, &change);
}

static void collect_enclosed(lks_editor *editor, lks_node_id parent, lks_box band,
                             lks_node_ids *found)
{
    lks_node node;
    lks_document_node(editor->document, parent, &node);
    bool are_roots = node.kind == LKS_NODE_DOCUMENT;
    for (lks_node_id id = node.first_child; lks_document_node(editor->document, id, &node);
         id = node.next_sibling) {
        lks_box box = lks_builtin_target.canvas->bounds(editor, id);
        if (!are_roots && !lks_box_is_empty(box) && box.left >= band.left && box.top >= band.top &&
            box.right <= band.right && box.bottom <= band.bottom)
            LKS_ADD(found, id);
        else
            collect_enclosed(editor, id, band, found);
    }
}

static void marquee(lks_editor *editor, lks_pixel from, lks_pixel to)
{
    lks_box band = {fmin(from.x, to.x), fmin(from.y, to.y), fmax(from.x, to.x), fmax(from.y, to.y)};
    lks_node_ids found = {0};
    if ((editor->modifiers & KMOD_SHIFT) != 0)
        LKS_ASSIGN(&found, &editor->tool.selection);
    collect_enclosed(editor, lks_document_top(editor->document), band, &found);
    lks_tool_select(editor, &found);
    free(found.items);
}

void lks_command_stroke(lks_editor *editor, lks_pixel to)
{
    lks_stroke_tool *tool = &editor->stroke;
    lks_pixel by = {to.x - tool->from.x, to.y - tool->from.y};
    tool->is_chosen = false;
    if (tool->kind == LKS_DO_MARQUEE) {
        marquee(editor, tool->from, to);
    } else if (tool->kind == LKS_DO_RESIZE) {
        resize(editor, by);
    } else {
        lks_change change;
        lks_status status = lks_scene_insert_shape(editor->scene, tool->shape,
                                                   lks_viewport_to_page(editor->view, tool->from),
                                                   lks_viewport_to_page(editor->view, to), &change);
        absorb_and_select(editor, status, &change);
    }
}

/* The clipboard changes only if all of it succeeds. */
static void copy(lks_editor *editor, bool cuts)
{
    const lks_node_ids *selection = &editor->tool.selection;
    if (selection->count == 0)
        return;
    lks_clipboard *copied = NULL;
    lks_status status = lks_scene_copy(editor->scene, selection->items, selection->count, &copied);
    lks_editor_absorb(editor, status, &(lks_change){0});
    if (cuts && status == LKS_OK)
        lks_tool_delete(editor);
    if (editor->outcome.refusal == LKS_OK) {
        lks_clipboard *previous = editor->clipboard;
        editor->clipboard = copied;
        copied = previous;
    }
    lks_clipboard_destroy(copied);
}

static void run_shortcut(lks_editor *editor, lks_action_kind kind)
{
    const lks_node_ids *ids = &editor->tool.selection;
    lks_scene *scene = editor->scene;
    lks_change change;
    lks_status status;
    if (kind == LKS_DO_COPY || kind == LKS_DO_CUT) {
        copy(editor, kind == LKS_DO_CUT);
        return;
    }
    if (kind == LKS_DO_PASTE)
        status = lks_scene_paste_clipboard(scene, editor->clipboard, &change);
    else if (kind == LKS_DO_DUPLICATE)
        status = lks_scene_duplicate(scene, ids->items, ids->count, &change);
    else if (kind == LKS_DO_GROUP)
        status = lks_scene_group(scene, ids->items, ids->count, &change);
    else
        status = lks_scene_ungroup(scene, ids->items, ids->count, &change);
    absorb_and_select(editor, status, &change);
}

static void reorder(lks_editor *editor, lks_order order)
{
    const lks_node_ids *ids = &editor->tool.selection;
    lks_change change;
    lks_editor_absorb(
        editor, lks_scene_reorder(editor->scene, ids->items, ids->count, order, &change), &change);
}

static void nudge(lks_editor *editor, lks_direction direction, bool is_long)
{
    static const lks_point steps[] = {
        [LKS_LEFT] = {-1, 0}, [LKS_RIGHT] = {1, 0}, [LKS_UP] = {0, -1}, [LKS_DOWN] = {0, 1}};
    double length = is_long ? LONG_NUDGE : 1;
    transform_selection(
        editor, lks_matrix_translation(steps[direction].x * length, steps[direction].y * length));
}

bool lks_command_key(lks_editor *editor, SDL_Keysym key)
{
    for (size_t i = 0; i < lks_binding_count; i++) {
        const lks_binding *binding = &lks_bindings[i];
        if (binding->key != key.sym || binding->modifier != (key.mod & KMOD_LCTRL))
            continue;
        lks_tool_cancel(editor);
        if (binding->kind == LKS_DO_NUDGE)
            nudge(editor, (lks_direction)binding->choice, (key.mod & KMOD_SHIFT) != 0);
        else if (binding->kind == LKS_DO_REORDER)
            reorder(editor, (lks_order)binding->choice);
        else
            run_shortcut(editor, binding->kind);
        return true;
    }
    return false;
}
