/* Asking an adapter what its editor shows. Each question is asked at most once a step. */
#include "svg/values/geometry.h"
#include "targets/adapter/editor.h"
#include "targets/adapter/malfunction.h"

bool lks_adapted_is_usable(const lks_adapted_editor *editor)
{
    return editor->handle != NULL && !lks_malfunction_is_raised(&editor->owner->malfunction);
}

static bool can_ask(const lks_adapted_editor *editor, lks_capability question)
{
    return lks_includes(editor->capabilities, question) && lks_adapted_is_usable(editor);
}

static void finish_answer(const lks_adapted_editor *editor, lks_answer *answer,
                          const char *question)
{
    if (answer->mistake.size > 0)
        lks_malfunction_raise(&editor->owner->malfunction, "protocol", "bad-answer",
                              "the answer to %s is wrong: %s", question, answer->mistake.bytes);
    lks_buffer_free(&answer->mistake);
}

void lks_adapted_refresh(lks_adapted_editor *editor)
{
    editor->has_tree = false;
    editor->has_state = false;
    editor->has_pixels = false;
    if (!can_ask(editor, LKS_SHOWS_SOURCE))
        return;
    lks_buffer source = LKS_BUFFER;
    lks_answer answer = {.text = &source, .mistake = LKS_BUFFER};
    editor->adapter->source(editor->handle, &answer);
    if (!lks_is_script_text(lks_buffer_scan(&source)))
        lks_buffer_append_string(&answer.mistake, "it is not UTF-8, or holds U+0000");
    finish_answer(editor, &answer, "source");
    if (lks_adapted_is_usable(editor))
        lks_buffer_set(&editor->source, lks_buffer_scan(&source));
    lks_buffer_free(&source);
}

static void need_tree(lks_adapted_editor *editor)
{
    if (editor->has_tree)
        return;
    lks_answer answer = {.tree = &editor->tree, .boxes = &editor->boxes, .mistake = LKS_BUFFER};
    lks_answer_begin_tree(&answer);
    if (can_ask(editor, LKS_SHOWS_TREE))
        editor->adapter->tree(editor->handle, &answer);
    lks_answer_end_tree(&answer);
    finish_answer(editor, &answer, "tree");
    editor->has_tree = true;
}

void lks_adapted_read_tree(lks_editor *editor, lks_snapshot *tree)
{
    need_tree(lks_as_adapted(editor));
    lks_snapshot_copy(tree, &lks_as_adapted(editor)->tree);
}

static void ask_for_state(lks_adapted_editor *editor)
{
    editor->selection.count = 0;
    editor->diagnostics.count = 0;
    lks_strings_free(&editor->messages);
    if (can_ask(editor, LKS_SHOWS_SELECTION)) {
        lks_answer answer = {.nodes = &editor->selection, .mistake = LKS_BUFFER};
        editor->adapter->selection(editor->handle, &answer);
        finish_answer(editor, &answer, "selection");
    }
    if (can_ask(editor, LKS_SHOWS_DIAGNOSTICS)) {
        lks_answer answer = {.diagnostics = &editor->diagnostics,
                             .messages = &editor->messages,
                             .mistake = LKS_BUFFER};
        editor->adapter->diagnostics(editor->handle, &answer);
        finish_answer(editor, &answer, "diagnostics");
    }
    editor->has_state = true;
}

lks_editor_state lks_adapted_read_state(lks_editor *opaque)
{
    lks_adapted_editor *editor = lks_as_adapted(opaque);
    if (!editor->has_state)
        ask_for_state(editor);
    return (lks_editor_state){.canvas = editor->canvas,
                              .view = editor->view,
                              .selection = editor->selection.items,
                              .selection_count = editor->selection.count,
                              .dirty_regions = editor->diagnostics.items,
                              .dirty_count = editor->diagnostics.count};
}

lks_node_id lks_adapted_hit_test(lks_editor *opaque, lks_pixel at)
{
    lks_adapted_editor *editor = lks_as_adapted(opaque);
    if (!can_ask(editor, LKS_SHOWS_HIT))
        return 0;
    lks_node_ids nodes = {0};
    lks_answer answer = {.nodes = &nodes, .mistake = LKS_BUFFER};
    editor->adapter->hit(editor->handle, at.x, at.y, &answer);
    finish_answer(editor, &answer, "hit");
    lks_node_id hit = nodes.count > 0 ? nodes.items[0] : 0;
    free(nodes.items);
    return hit;
}

lks_box lks_adapted_bounds(lks_editor *opaque, lks_node_id element)
{
    lks_adapted_editor *editor = lks_as_adapted(opaque);
    need_tree(editor);
    bool is_known = lks_includes(editor->capabilities, LKS_SHOWS_BOXES) && element > 0 &&
                    element <= editor->boxes.count;
    return is_known ? editor->boxes.items[element - 1] : LKS_EMPTY_BOX;
}

const uint32_t *lks_adapted_pixels(lks_editor *opaque)
{
    lks_adapted_editor *editor = lks_as_adapted(opaque);
    if (editor->pixels == NULL)
        editor->pixels = lks_xcalloc((size_t)editor->canvas.x * (size_t)editor->canvas.y,
                                     sizeof *editor->pixels);
    if (!editor->has_pixels && can_ask(editor, LKS_SHOWS_PIXELS)) {
        lks_answer answer = {
            .pixels = editor->pixels, .canvas = editor->canvas, .mistake = LKS_BUFFER};
        editor->adapter->pixels(editor->handle, &answer);
        if (!answer.has_pixels && answer.mistake.size == 0)
            lks_buffer_append_string(&answer.mistake, "it gives no picture");
        finish_answer(editor, &answer, "pixels");
    }
    editor->has_pixels = true;
    return editor->pixels;
}
