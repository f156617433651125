#include "tests/editor/test_editor.h"

bool has_bug(const char *name)
{
    const char *bug = getenv("TEST_EDITOR_BUG");
    return bug != NULL && strcmp(bug, name) == 0;
}

/* The bug "dead-NAME" accepts that action and does nothing. */
static bool is_dead(const char *action)
{
    char *bug = lks_xformat("dead-%s", action);
    bool has_it = has_bug(bug);
    free(bug);
    return has_it;
}

static void *load(const lks_load *what)
{
    test_editor *editor = lks_xcalloc(1, sizeof *editor);
    *editor = (test_editor){.width = what->width, .height = what->height, .view = {.zoom = 1}};
    lks_document_options options = {.is_utf8_text = true};
    if (lks_document_open(what->source, what->byte_count, &options, &editor->document, NULL) !=
        LKS_OK) {
        free(editor);
        return NULL;
    }
    if (lks_scene_create(editor->document, NULL, &editor->scene) != LKS_OK ||
        lks_canvas_create(NULL, NULL, what->width, what->height, &editor->canvas) != LKS_OK)
        abort();
    return editor;
}

static void close_editor(void *handle)
{
    test_editor *editor = handle;
    lks_canvas_destroy(editor->canvas);
    lks_scene_destroy(editor->scene);
    lks_document_destroy(editor->document);
    free(editor);
}

/* The scene is made anew, since a retained one keeps the last meaning of an invalid value, and an
 * outside editor must show what a fresh load does. */
static bool absorb(test_editor *editor, lks_status status)
{
    if (status != LKS_OK)
        return false;
    editor->change_count++;
    lks_scene_destroy(editor->scene);
    lks_canvas_destroy(editor->canvas);
    if (lks_scene_create(editor->document, NULL, &editor->scene) != LKS_OK ||
        lks_canvas_create(NULL, NULL, editor->width, editor->height, &editor->canvas) != LKS_OK)
        abort();
    return true;
}

static bool replace(test_editor *editor, lks_edit change, bool continues)
{
    lks_intent intent = {change, lks_text_version(lks_document_text(editor->document)), continues};
    return absorb(editor, lks_document_edit(editor->document, &intent, &(lks_change){0}));
}

static bool edit(void *handle, const lks_edit *change)
{
    trigger_fatal_bug(change);
    if (has_bug("read-only"))
        return false;
    /* Keys are gathered in one undo step, as most editors gather them. */
    return replace(handle, *change, change->byte_count == 1) && !has_bug("false-refusal");
}

static void drop(test_editor *editor, lks_point by)
{
    static double drops_in_process;
    by.x += has_bug("counter") ? ++drops_in_process / 1000 : 0;
    by.x *= has_bug("overshoot") ? 2 : 1;
    by.x *= has_bug("stuck") ? 0.01 : 1;
    lks_point distance = {by.x / editor->view.zoom, by.y / editor->view.zoom};
    bool has_moved = absorb(editor, lks_scene_translate(editor->scene, &editor->selected, 1,
                                                        distance, &(lks_change){0}));
    const char *stray = has_bug("untidy") ? " " : "<";
    lks_node_spans root;
    if (has_moved && (has_bug("untidy") || has_bug("breaks-tag")) &&
        lks_document_spans(editor->document, element_numbered(editor, 0), &root))
        replace(editor,
                (lks_edit){{root.opening.end_byte - 1, root.opening.end_byte - 1}, stray, 1}, true);
}

static bool pointer(void *handle, lks_pointer_event event, int x, int y, bool shift)
{
    (void)shift;
    test_editor *editor = handle;
    lks_point at = {x + 0.5, y + 0.5};
    if (is_dead("pointer"))
        return true;
    if (event == LKS_POINTER_PRESS) {
        lks_scene_hit_test(editor->scene, editor->view, at, &editor->selected);
        editor->is_pressed = true;
        editor->pressed_at = at;
    } else if (event == LKS_POINTER_RELEASE && editor->is_pressed) {
        editor->is_pressed = false;
        lks_point by = {at.x - editor->pressed_at.x, at.y - editor->pressed_at.y};
        if (editor->selected != 0 && (by.x != 0 || by.y != 0))
            drop(editor, by);
    }
    return true;
}

static bool view(void *handle, double zoom, double pan_x, double pan_y)
{
    test_editor *editor = handle;
    editor->view = (lks_view){zoom, {pan_x, pan_y}};
    return true;
}

static bool select_nodes(void *handle, const long *numbers, size_t count)
{
    test_editor *editor = handle;
    editor->selected = count > 0 ? element_numbered(editor, numbers[0]) : 0;
    return true;
}

static bool command(void *handle, const char *name, const char *to)
{
    test_editor *editor = handle;
    lks_change change;
    if (strcmp(name, "cancel") == 0) {
        editor->is_pressed = false;
        return true;
    }
    if (is_dead(name))
        return true;
    if (strcmp(name, "undo") == 0) {
        bool is_undone = absorb(editor, lks_document_undo(editor->document, &change));
        size_t size = lks_text_size(lks_document_text(editor->document));
        if (is_undone && has_bug("undo"))
            replace(editor, (lks_edit){{size, size}, "\n", 1}, false);
        return is_undone;
    }
    if (strcmp(name, "redo") == 0)
        return has_bug("redo") || absorb(editor, lks_document_redo(editor->document, &change));
    if (strcmp(name, "reorder") == 0) {
        lks_order order = to[0] == 'b' ? LKS_ORDER_BACK : LKS_ORDER_FRONT;
        return absorb(editor,
                      lks_scene_reorder(editor->scene, &editor->selected, 1, order, &change));
    }
    lks_operation removal = {.kind = LKS_OPERATION_REMOVE, .node = editor->selected};
    return absorb(editor, lks_document_write(editor->document, &removal, 1, &change));
}

int main(int argc, char **argv)
{
    const lks_adapter adapter = {.version = LKS_ADAPTER_VERSION,
                                 .name = "subject",
                                 .commands =
                                     has_bug("typo") ? "undo delet" : "undo cancel delete reorder",
                                 .shows = "spans boxes",
                                 .promises = "formatting xml well-formedness drags",
                                 .load = load,
                                 .close = close_editor,
                                 .edit = edit,
                                 .pointer = pointer,
                                 .view = view,
                                 .select = select_nodes,
                                 .command = command,
                                 .source = report_source,
                                 .tree = report_tree,
                                 .diagnostics = report_diagnostics,
                                 .selection = report_selection,
                                 .hit = report_hit,
                                 .pixels = report_pixels};
    return lks_harness_main(&adapter, argc, argv);
}
