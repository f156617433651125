#include "targets/adapter/adapted.h"

#include "target/decode.h"
#include "targets/adapter/editor.h"
#include "targets/adapter/malfunction.h"

static bool add_words(lks_capabilities *capabilities, const char *member, const char *words,
                      lks_capability first, lks_capability last, lks_buffer *problem)
{
    lks_buffer cause = LKS_BUFFER;
    lks_scan list = lks_scan_string(words != NULL ? words : "");
    for (lks_scan word; cause.size == 0 && lks_scan_list_word(&list, &word);) {
        if (!lks_add_capability(capabilities, word, first, last, &cause))
            lks_buffer_printf(problem, "in `%s`, %s", member, cause.bytes);
    }
    bool is_ok = cause.size == 0;
    lks_buffer_free(&cause);
    return is_ok;
}

bool lks_capabilities_of_adapter(const lks_adapter *adapter, lks_capabilities *capabilities,
                                 lks_buffer *problem)
{
    if (adapter->version != LKS_ADAPTER_VERSION) {
        lks_buffer_printf(problem, "`version` is %d, and this release knows %d", adapter->version,
                          LKS_ADAPTER_VERSION);
        return false;
    }
    if (adapter->name == NULL || adapter->load == NULL || adapter->close == NULL) {
        lks_buffer_append_string(problem, "`name`, `load` and `close` are required");
        return false;
    }
    if (adapter->commands != NULL && adapter->command == NULL) {
        lks_buffer_append_string(problem, "`commands` needs the function `command`");
        return false;
    }
    const bool has_function[] = {[LKS_CAN_EDIT] = adapter->edit != NULL,
                                 [LKS_CAN_POINTER] = adapter->pointer != NULL,
                                 [LKS_CAN_VIEW] = adapter->view != NULL,
                                 [LKS_CAN_SELECT] = adapter->select != NULL,
                                 [LKS_SHOWS_SOURCE] = adapter->source != NULL,
                                 [LKS_SHOWS_TREE] = adapter->tree != NULL,
                                 [LKS_SHOWS_DIAGNOSTICS] = adapter->diagnostics != NULL,
                                 [LKS_SHOWS_SELECTION] = adapter->selection != NULL,
                                 [LKS_SHOWS_HIT] = adapter->hit != NULL,
                                 [LKS_SHOWS_PIXELS] = adapter->pixels != NULL};
    *capabilities = 0;
    for (unsigned i = 0; i < LKS_COUNT(has_function); i++)
        *capabilities |= has_function[i] ? LKS_CAPABILITY_BIT(i) : 0;
    return add_words(capabilities, "commands", adapter->commands, LKS_CAN_UNDO, LKS_CAN_REORDER,
                     problem) &&
           add_words(capabilities, "shows", adapter->shows, LKS_SHOWS_SPANS, LKS_SHOWS_BOXES,
                     problem) &&
           add_words(capabilities, "promises", adapter->promises, LKS_PROMISES_FORMATTING,
                     LKS_PROMISES_DRAGS, problem) &&
           lks_validate_capabilities(*capabilities, problem);
}

static void close_editor(lks_editor *opaque)
{
    lks_adapted_editor *editor = lks_as_adapted(opaque);
    if (editor == NULL)
        return;
    if (editor->handle != NULL)
        editor->adapter->close(editor->handle);
    lks_buffer_free(&editor->source);
    lks_snapshot_free(&editor->tree);
    lks_strings_free(&editor->messages);
    free(editor->boxes.items);
    free(editor->selection.items);
    free(editor->diagnostics.items);
    free(editor->pixels);
    free(editor);
}

/* An adapter that has malfunctioned gives an editor all the same, so that the first check can
 * report it. */
static lks_editor *load(lks_adapted *adapted, lks_scan source, lks_pixel canvas, lks_view view,
                        bool is_fresh)
{
    const lks_adapter *adapter = adapted->adapter;
    lks_adapted_editor *editor = lks_xcalloc(1, sizeof *editor);
    *editor = (lks_adapted_editor){.owner = adapted,
                                   .adapter = adapter,
                                   .capabilities = adapted->target.declared,
                                   .canvas = canvas,
                                   .view = view,
                                   .source = LKS_BUFFER};
    lks_buffer_set(&editor->source, source);
    lks_load what = {lks_buffer_string(&editor->source), editor->source.size, canvas.x, canvas.y,
                     is_fresh};
    if (!lks_malfunction_is_raised(&adapted->malfunction))
        editor->handle =
            adapted->load != NULL ? adapted->load(adapted->host, &what) : adapter->load(&what);
    bool is_taken = editor->handle != NULL;
    if (lks_adapted_is_usable(editor) && (view.zoom != 1 || view.pan.x != 0 || view.pan.y != 0))
        is_taken = adapter->view(editor->handle, view.zoom, view.pan.x, view.pan.y);
    lks_editor *opaque = (lks_editor *)(void *)editor;
    if (!is_taken && !lks_malfunction_is_raised(&adapted->malfunction)) {
        close_editor(opaque);
        return NULL;
    }
    lks_adapted_refresh(editor);
    return opaque;
}

static bool read_document(const lks_script *script, lks_buffer *text, lks_error *error)
{
    lks_encoding encoding;
    if (script->is_text)
        lks_buffer_set(text, lks_buffer_scan(&script->document));
    else if (lks_decode_file(lks_buffer_scan(&script->document), &encoding, text, error) != LKS_OK)
        return false;
    if (lks_is_script_text(lks_buffer_scan(text)))
        return true;
    lks_set_error(error, "an adapter cannot be given the character U+0000");
    return false;
}

const lks_malfunction *lks_adapted_malfunction(const lks_target *target)
{
    const lks_adapted *adapted = target->context;
    return lks_malfunction_is_raised(&adapted->malfunction) ? &adapted->malfunction : NULL;
}

void lks_adapted_begin_session(const lks_target *target, const lks_script_settings *settings)
{
    lks_adapted *adapted = target->context;
    lks_malfunction_clear(&adapted->malfunction);
    if (adapted->before_session != NULL)
        adapted->before_session(adapted->host, settings);
}

static lks_editor *open_editor(const lks_target *target, const lks_script *script, lks_error *error)
{
    const lks_script_settings *settings = &script->settings;
    if (settings->fault[0] != '\0') {
        lks_set_error(error, "field \"fault\": planted faults are in the built-in editor alone");
        return NULL;
    }
    lks_view view = {1, {0, 0}};
    if (lks_target_has(target, LKS_CAN_VIEW))
        view = (lks_view){settings->view.zoom > 0 ? settings->view.zoom : 1, settings->view.pan};
    lks_buffer text = LKS_BUFFER;
    lks_editor *editor = NULL;
    if (read_document(script, &text, error)) {
        lks_scan source = lks_buffer_scan(&text);
        lks_adapted_begin_session(target, settings);
        editor = load(target->context, source,
                      settings->canvas.x > 0 ? settings->canvas : lks_adapted_canvas_for(source),
                      view, false);
        if (editor == NULL)
            lks_set_error(error, "the target refuses to load it");
    }
    lks_buffer_free(&text);
    return editor;
}

static lks_editor *load_fresh(lks_editor *editor, lks_scan source)
{
    const lks_adapted_editor *live = lks_as_adapted(editor);
    return load(live->owner, source, live->canvas, live->view, true);
}

static void read_source(lks_editor *editor, lks_buffer *source)
{
    lks_buffer_add(source, lks_buffer_scan(&lks_as_adapted(editor)->source));
}

static const lks_editing_table editing = {
    .open = open_editor,
    .load_fresh = load_fresh,
    .close = close_editor,
    .perform = lks_adapted_perform,
    .read_source = read_source,
    .read_state = lks_adapted_read_state,
};

static const lks_tree_table tree = {.read = lks_adapted_read_tree};

static const lks_canvas_table canvas_table = {
    .hit_test = lks_adapted_hit_test,
    .bounds = lks_adapted_bounds,
    .pixels = lks_adapted_pixels,
};

lks_target *lks_adapt(lks_adapted *adapted, const lks_adapter *adapter,
                      lks_capabilities capabilities)
{
    bool promises_xml =
        (capabilities & (LKS_BIT(PROMISES_XML) | LKS_BIT(PROMISES_WELL_FORMEDNESS))) != 0;
    adapted->adapter = adapter;
    adapted->target = (lks_target){
        .name = adapter->name,
        .is_external = true,
        .declared = capabilities,
        .default_language = promises_xml ? &lks_xml_language : &lks_text_language,
        .context = adapted,
        .process.malfunction = lks_adapted_malfunction,
        .editing = &editing,
        .tree = &tree,
        .canvas = &canvas_table,
    };
    return &adapted->target;
}
