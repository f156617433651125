/* The target interface, over the editor's parts. */
#include "base/fault.h"
#include "base/mark.h"
#include "render/canvas.h"
#include "svg/scene/scene.h"
#include "svg/scene/shared.h"
#include "svg/values/geometry.h"
#include "targets/builtin/arena.h"
#include "targets/builtin/editor.h"

enum {
    UNDO_STEPS = 1000
};

static void close_editor(lks_editor *editor)
{
    if (editor == NULL)
        return;
    lks_worker_stop(editor);
    if (editor->language_tool != NULL)
        editor->language_tool->close(editor->tool_state);
    lks_canvas_destroy(editor->canvas);
    lks_canvas_destroy(editor->reference_canvas);
    lks_patch_stream_destroy(editor->stream);
    lks_clipboard_destroy(editor->clipboard);
    /* What is wholly in an arena goes with it, and need not be taken apart. */
    if (editor->options.allocator == NULL ||
        (editor->scene != NULL && editor->scene->has_drawn_image)) {
        lks_scene_destroy(editor->scene);
        lks_document_destroy(editor->document);
    }
    lks_arena_close(editor->options.allocator);
    lks_pane_close(&editor->pane);
    free(editor->tool.selection.items);
    free(editor->tool.grabbed.items);
    free(editor->dirty_regions.items);
    free(editor->save_path);
    free(editor);
}

/* Takes the arena, if the options have one. */
static lks_editor *load(lks_scan bytes, lks_document_options options, lks_error *error)
{
    lks_assets *assets = lks_pinned_assets(error);
    if (assets == NULL) {
        lks_arena_close(options.allocator);
        return NULL;
    }
    lks_editor *editor = lks_xcalloc(1, sizeof *editor);
    editor->options = options;
    lks_status status =
        lks_document_open(bytes.at, lks_scan_length(bytes), &options, &editor->document, error);
    if (status == LKS_OK &&
        (status = lks_scene_create(editor->document, assets, &editor->scene)) != LKS_OK)
        lks_set_error(error, "%s", lks_status_describe(status));
    if (status == LKS_OK)
        return editor;
    close_editor(editor);
    return NULL;
}

/* SDL joins the desktop's message bus even for a bare event queue. Wherever DISPLAY is set, each
 * run would connect to one, or launch one. */
static bool start_events_alone(void)
{
    const char *name = "DBUS_SESSION_BUS_ADDRESS";
    char *address = lks_xstrdup(getenv(name));
    setenv(name, "disabled:", true);
    bool has_started = SDL_Init(SDL_INIT_EVENTS) == 0;
    if (address != NULL)
        setenv(name, address, true);
    else
        unsetenv(name);
    free(address);
    return has_started;
}

static bool start_sdl(lks_error *error)
{
    if (SDL_WasInit(SDL_INIT_EVENTS) != 0)
        return true;
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    if (!start_events_alone()) {
        lks_set_error(error, "cannot start SDL: %s", SDL_GetError());
        return false;
    }
    atexit(SDL_Quit);
    return true;
}

static lks_editor *open_editor(const lks_target *target, const lks_script *script, lks_error *error)
{
    (void)target;
    static char planted[sizeof script->settings.fault];
    if (!lks_visit_faults(script->settings.fault, NULL, NULL)) {
        lks_set_error(error, "field \"fault\": not a name from `lockstep faults`");
        return NULL;
    }
    lks_prepare_heap();
    LKS_COPY_TEXT(planted, script->settings.fault);
    lks_planted_faults = planted[0] != '\0' ? planted : NULL;
    const lks_language *language = lks_language_of(&script->settings);
    lks_document_options options = {.limits = script->settings.limits,
                                    .is_utf8_text = script->is_text,
                                    .reparses_fully = script->settings.reparses_fully,
                                    .is_plain_text = !language->is_xml};
    if (options.limits.undo_steps == 0)
        options.limits.undo_steps = UNDO_STEPS;
    lks_editor *editor =
        start_sdl(error) ? load(lks_buffer_scan(&script->document), options, error) : NULL;
    if (editor == NULL)
        return NULL;

    lks_viewport_fit(editor, &script->settings);
    lks_pixel size = editor->size;
    lks_status status = lks_canvas_create(NULL, &options.limits, size.x, size.y, &editor->canvas);
    if (status == LKS_OK)
        status =
            lks_canvas_create(NULL, &options.limits, size.x, size.y, &editor->reference_canvas);
    if (status != LKS_OK) {
        lks_set_error(error, "cannot make a canvas of %d by %d pixels: %s", size.x, size.y,
                      status == LKS_ERROR_LIMIT ? "over the limit (canvas_pixels)"
                                                : lks_status_describe(status));
        close_editor(editor);
        return NULL;
    }
    lks_patch_stream_create(editor->document, 0, &editor->stream);
    editor->patches.cycle = lks_patch_stream_cycle(lks_xnonnull(editor->stream));
    lks_pane_open(editor);
    editor->language_tool = language->tool;
    if (language->tool != NULL)
        editor->tool_state = language->tool->open(editor->document);
    editor->worker.is_free = script->settings.renders_freely;
    lks_worker_start(editor);
    return editor;
}

static void add_subtree(const lks_document *document, lks_node_id id, const lks_node *node,
                        lks_snapshot *tree)
{
    lks_snapshot_node *added = lks_snapshot_open(tree, node->kind, lks_scan_string(node->name),
                                                 lks_scan_string(node->value));
    added->id = id;
    added->has_spans = lks_document_spans(document, id, &added->spans);
    lks_attribute attribute;
    for (size_t i = 0; lks_document_attribute(document, id, i, &attribute); i++) {
        lks_snapshot_attribute *copy =
            lks_snapshot_add_attribute(tree, attribute.name, attribute.value);
        copy->span = attribute.span_in_tag;
        copy->value_span = attribute.value_span_in_tag;
    }
    lks_node child;
    for (id = node->first_child; lks_document_node(document, id, &child); id = child.next_sibling)
        add_subtree(document, id, &child, tree);
    lks_snapshot_close(tree);
}

static void read_tree(lks_editor *editor, lks_snapshot *tree)
{
    lks_node top;
    lks_node_id id = lks_document_top(editor->document);
    lks_document_node(editor->document, id, &top);
    lks_snapshot_clear(tree);
    add_subtree(editor->document, id, &top, tree);
}

static void add_elements(const lks_document *document, lks_node_id id, lks_snapshot *tree)
{
    const lks_scan nothing = {"", ""};
    for (lks_node node; lks_document_node(document, id, &node); id = node.next_sibling) {
        bool is_listed = node.kind == LKS_NODE_ELEMENT || node.kind == LKS_NODE_DOCUMENT;
        if (is_listed)
            lks_snapshot_open(tree, node.kind, nothing, nothing)->id = id;
        add_elements(document, node.first_child, tree);
        if (is_listed)
            lks_snapshot_close(tree);
    }
}

static void read_elements(lks_editor *editor, lks_snapshot *tree)
{
    lks_snapshot_clear(tree);
    add_elements(editor->document, lks_document_top(editor->document), tree);
}

/* The fresh load's elements correspond to the editor's by their order. */
static void show_drag(lks_editor *fresh)
{
    lks_editor *editor = fresh->original;
    if (!editor->tool.has_moved)
        return;
    lks_snapshot live_tree = {0};
    lks_snapshot fresh_tree = {0};
    lks_node_ids counterparts = {0};
    read_elements(editor, &live_tree);
    read_elements(fresh, &fresh_tree);
    size_t place = 0;
    for (size_t i = 0; i < editor->tool.grabbed.count; i++) {
        size_t ordinal =
            lks_snapshot_next_ordinal(&live_tree, editor->tool.grabbed.items[i], &place);
        if (ordinal < fresh_tree.elements.count)
            LKS_ADD(&counterparts, fresh_tree.nodes.items[fresh_tree.elements.items[ordinal]].id);
    }
    lks_scene_preview_translation(fresh->scene, counterparts.items, counterparts.count,
                                  lks_tool_distance(editor));
    free(counterparts.items);
    lks_snapshot_free(&live_tree);
    lks_snapshot_free(&fresh_tree);
}

/* The other elements lose their cached drawings, but stay in the scene to be referred to. */
static void show_only(lks_editor *fresh, lks_node_id id)
{
    const lks_drawing *page;
    lks_element *shown = lks_scene_element(fresh->scene, id);
    if (shown == NULL || lks_scene_drawing(fresh->scene, &page) != LKS_OK)
        return;
    for (lks_element *parent; (parent = lks_element_parent(shown)) != NULL; shown = parent) {
        for (lks_element *other = NULL; (other = lks_element_next_child(parent, other)) != NULL;) {
            if (other == shown)
                continue;
            lks_release(other->drawing);
            other->drawing = NULL;
        }
        lks_element_invalidate(parent, LKS_STALE_SELF);
    }
}

static lks_editor *load_fresh(lks_editor *editor, lks_scan source)
{
    lks_document_options options = editor->options;
    options.is_utf8_text = true;
    options.allocator = lks_arena_open();
    lks_editor *fresh = load(source, options, NULL);
    if (fresh != NULL)
        fresh->original = editor;
    return fresh;
}

static void reinterpret(lks_editor *fresh, lks_node_id element, const char *attribute,
                        const char *text)
{
    if (lks_scene_reinterpret(fresh->scene, element, attribute, text) == LKS_ERROR_MEMORY)
        lks_xnonnull(NULL);
}

static void reinterpret_rule(lks_editor *fresh, lks_node_id style, size_t offset_in_text,
                             const char *declarations)
{
    if (lks_scene_reinterpret_rule(fresh->scene, style, offset_in_text, declarations) ==
        LKS_ERROR_MEMORY)
        lks_xnonnull(NULL);
}

static lks_outcome perform(lks_editor *editor, const lks_input *input)
{
    editor->outcome = (lks_outcome){0};
    editor->patches = (lks_patch_report){0};
    lks_post_input(input);
    lks_editor_drain_events(editor);
    return editor->outcome;
}

static void read_source(lks_editor *editor, lks_buffer *source)
{
    const lks_text *text = lks_document_text(editor->document);
    size_t size = lks_text_size(text);
    lks_text_read(text, (lks_span){0, size}, lks_buffer_extend(source, size));
}

static void read_pane(lks_editor *editor, lks_buffer *text)
{
    lks_buffer_add(text, lks_buffer_scan(&editor->pane.text));
}

static void trace_anchors(lks_editor *editor, lks_buffer *trace)
{
    lks_text_trace_anchors(lks_document_text(editor->document), lks_buffer_write, trace);
}

static lks_status encode(lks_editor *editor, lks_buffer *file)
{
    return lks_document_encode(editor->document, lks_buffer_write, file);
}

static void *open_tool(lks_editor *editor)
{
    return editor->tool_state;
}

static lks_editor_state read_state(lks_editor *editor)
{
    editor->dirty_regions.count = 0;
    for (lks_dirty_region region;
         lks_document_dirty_region(editor->document, editor->dirty_regions.count, &region);)
        LKS_ADD(&editor->dirty_regions, region);
    return (lks_editor_state){.canvas = editor->size,
                              .view = editor->view,
                              .selection = editor->tool.selection.items,
                              .selection_count = editor->tool.selection.count,
                              .dirty_regions = editor->dirty_regions.items,
                              .dirty_count = editor->dirty_regions.count,
                              .is_modified = lks_document_is_modified(editor->document)};
}

static lks_node_id node_at(lks_editor *editor, size_t offset)
{
    return lks_document_node_at(editor->document, offset);
}

static const lks_patch_report *read_patches(lks_editor *editor)
{
    return &editor->patches;
}

static lks_patch_id patch_id(lks_editor *editor, lks_node_id node)
{
    return lks_patch_stream_id(editor->stream, node);
}

static void visit_invalid_values(lks_editor *editor, lks_invalid_value_visitor *visitor,
                                 void *context)
{
    lks_scene_visit_invalid_values(editor->scene, visitor, context);
}

static void visit_notices(lks_editor *editor, lks_notice_visitor *visitor, void *context)
{
    lks_scene_visit_notices(editor->scene, visitor, context);
}

static void complete(lks_editor *editor, size_t offset, lks_completion_visitor *visitor,
                     void *context)
{
    const lks_buffer *text = &editor->pane.text;
    lks_complete(lks_buffer_string(text), text->size, offset, visitor, context);
}

static const lks_styled_span *highlights(lks_editor *editor, bool afresh, size_t *count)
{
    lks_pane *pane = &editor->pane;
    if (!afresh)
        return lks_highlighter_spans(pane->highlighter, count);
    lks_highlighter_destroy(pane->reference_highlighter);
    lks_highlighter_create(&lks_xallocator, lks_buffer_string(&pane->text), pane->text.size,
                           &pane->reference_highlighter);
    return lks_highlighter_spans(pane->reference_highlighter, count);
}

static lks_view view_of(const lks_editor *editor)
{
    return editor->original != NULL ? editor->original->view : editor->view;
}

static lks_node_id hit_test(lks_editor *editor, lks_pixel at)
{
    lks_view view = view_of(editor);
    if (LKS_FAULT("unpanned-hit") && editor->original == NULL)
        view.pan = (lks_point){0, 0};
    return lks_viewport_hit_test(editor->scene, view, at);
}

static lks_box bounds(lks_editor *editor, lks_node_id element)
{
    lks_box box = LKS_EMPTY_BOX;
    lks_scene_bounds(editor->scene, element, &box);
    return lks_matrix_box(lks_matrix_of_view(view_of(editor)), box);
}

static lks_matrix matrix(lks_editor *editor, lks_node_id element)
{
    lks_matrix to_page = LKS_IDENTITY;
    lks_scene_matrix(editor->scene, element, &to_page);
    return lks_matrix_multiply(lks_matrix_of_view(view_of(editor)), to_page);
}

static const uint32_t *pixels(lks_editor *editor)
{
    if (editor->original == NULL)
        return lks_canvas_pixels(editor->canvas);
    /* Cairo hands freed blocks between threads by atomics that ThreadSanitizer cannot see. */
    lks_worker_wait(editor->original);
    lks_canvas *canvas = editor->original->reference_canvas;
    if (lks_canvas_render_by_keys(canvas, editor->scene, view_of(editor)) != LKS_OK)
        return NULL;
    return lks_canvas_pixels(canvas);
}

static void prepare(void)
{
    lks_pinned_assets(NULL);
}

static void take_marks(lks_marks *marks)
{
    _Static_assert((int)LKS_MARK_COUNT <= (int)LKS_MOST_MARKS,
                   "a set of marks has no room for them all");
    for (size_t i = 0; i < LKS_MARK_COUNT; i++) {
        if (lks_marks_reached[i] && atomic_exchange(&lks_marks_reached[i], false))
            lks_marks_add(marks, i);
    }
}

/* In plain text there is only the source. */
static lks_capabilities lacks_in(const lks_language *language)
{
    const lks_capabilities of_any_text =
        LKS_BIT(CAN_EDIT) | LKS_BIT(CAN_UNDO) | LKS_BIT(SHOWS_SOURCE) |
        LKS_BIT(PROMISES_FORMATTING) | LKS_BIT(PROMISES_DELTAS) | LKS_BIT(PROMISES_EXACT_UNDO) |
        LKS_BIT(HAS_PANE) | LKS_BIT(HAS_FILES) | LKS_BIT(HAS_PATCHES) | LKS_BIT(HAS_TOOL);
    return language->is_xml ? 0 : ~of_any_text;
}

static const lks_editing_table editing = {
    .prepare = prepare,
    .open = open_editor,
    .load_fresh = load_fresh,
    .close = close_editor,
    .perform = perform,
    .read_source = read_source,
    .read_state = read_state,
};

static const lks_scene_table scene = {
    .reinterpret = reinterpret,
    .reinterpret_rule = reinterpret_rule,
    .show_drag = show_drag,
    .show_only = show_only,
    .read_elements = read_elements,
    .matrix = matrix,
    .visit_invalid_values = visit_invalid_values,
    .visit_notices = visit_notices,
    .audit_picture = lks_audit_picture,
    .visit_fonts = lks_visit_pinned_fonts,
};

/* Every action and question that an adapter may have; its promises go further than an adapter's. */
#define ACTIONS_AND_QUESTIONS (LKS_BIT(PROMISES_FORMATTING) - 1)

const lks_target lks_builtin_target = {
    .name = "builtin",
    .declared = ACTIONS_AND_QUESTIONS | LKS_BIT(PROMISES_FORMATTING) | LKS_BIT(PROMISES_DELTAS) |
                LKS_BIT(PROMISES_DIRTY_REGIONS) | LKS_BIT(PROMISES_SCOPES) |
                LKS_BIT(PROMISES_EXACT_UNDO) | LKS_BIT(PROMISES_GESTURES),
    .lacks_in = lacks_in,
    .default_language = &lks_svg_language,
    .undo_steps = UNDO_STEPS,
    .marks = {.names = lks_mark_names, .count = LKS_MARK_COUNT, .take = take_marks},
    .editing = &editing,
    .tree = &(const lks_tree_table){.read = read_tree, .node_at = node_at},
    .canvas = &(const lks_canvas_table){.hit_test = hit_test, .bounds = bounds, .pixels = pixels},
    .pane = &(const lks_pane_table){.read = read_pane, .trace_anchors = trace_anchors},
    .assist = &(const lks_assist_table){.complete = complete, .highlights = highlights},
    .files = &(const lks_files_table){.encode = encode},
    /* The frame that was in flight, and one for all that has happened since. */
    .frames = &(const lks_frames_table){.budget = 2, .settle = lks_worker_settle},
    .patches = &(const lks_patches_table){.read = read_patches, .id_of = patch_id},
    .scene = &scene,
    .tool = &(const lks_tool_table){.of = open_tool},
};
