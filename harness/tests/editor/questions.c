#include "check/checker.h"
#include "tests/editor/test_editor.h"

static void list_elements(const lks_document *document, lks_node_id id, lks_node_ids *elements)
{
    for (lks_node node; lks_document_node(document, id, &node); id = node.next_sibling) {
        if (node.kind == LKS_NODE_ELEMENT)
            LKS_ADD(elements, id);
        list_elements(document, node.first_child, elements);
    }
}

lks_node_id element_numbered(const test_editor *editor, long number)
{
    lks_node_ids elements = {0};
    list_elements(editor->document, lks_document_top(editor->document), &elements);
    lks_node_id id = number >= 0 && (size_t)number < elements.count ? elements.items[number] : 0;
    free(elements.items);
    return id;
}

static long number_of(const test_editor *editor, lks_node_id id)
{
    lks_node_ids elements = {0};
    list_elements(editor->document, lks_document_top(editor->document), &elements);
    long number = (long)elements.count - 1;
    while (number >= 0 && elements.items[number] != id)
        number--;
    free(elements.items);
    return number;
}

/* Stale state is what an editor has only once it has been edited. */
static bool is_stale(const test_editor *editor, const char *bug)
{
    return editor->change_count > 0 && has_bug(bug);
}

void report_source(void *handle, lks_answer *answer)
{
    const test_editor *editor = handle;
    const lks_text *text = lks_document_text(editor->document);
    size_t size = lks_text_size(text);
    char *bytes = lks_xcalloc(size, 1);
    lks_text_read(text, (lks_span){0, size}, bytes);
    lks_answer_text(answer, bytes, size);
    if (is_stale(editor, "source"))
        lks_answer_text(answer, " ", 1);
    free(bytes);
}

static void describe_element(test_editor *editor, lks_node_id id, lks_answer *answer)
{
    lks_attribute attribute;
    for (size_t i = 0; lks_document_attribute(editor->document, id, i, &attribute); i++) {
        bool is_left_out = has_bug("not-xml") || is_stale(editor, "attributes");
        if (!is_left_out || strcmp(attribute.name, "fill") != 0)
            lks_answer_attribute(answer, attribute.name, attribute.value);
    }
    lks_node_spans spans;
    if (lks_document_spans(editor->document, id, &spans))
        lks_answer_span(answer, lks_span_shift(spans.whole, is_stale(editor, "span") ? 1 : 0));
    lks_box box;
    lks_view view = editor->view;
    view.pan.x += is_stale(editor, "box") ? 1 : 0;
    if (lks_scene_bounds(editor->scene, id, &box) == LKS_OK && box.left <= box.right)
        lks_answer_box(answer, box.left * view.zoom + view.pan.x, box.top * view.zoom + view.pan.y,
                       box.right * view.zoom + view.pan.x, box.bottom * view.zoom + view.pan.y);
}

static void report_nodes(test_editor *editor, lks_node_id id, lks_answer *answer)
{
    for (lks_node node; lks_document_node(editor->document, id, &node); id = node.next_sibling) {
        if (node.kind == LKS_NODE_TEXT && node.parent != lks_document_top(editor->document))
            lks_answer_text(answer, node.value, strlen(node.value));
        if (node.kind != LKS_NODE_ELEMENT) {
            report_nodes(editor, node.first_child, answer);
            continue;
        }
        lks_answer_open(answer, node.name);
        describe_element(editor, id, answer);
        report_nodes(editor, node.first_child, answer);
        if (!has_bug("unclosed"))
            lks_answer_close(answer);
    }
}

void report_tree(void *handle, lks_answer *answer)
{
    test_editor *editor = handle;
    report_nodes(editor, lks_document_top(editor->document), answer);
}

void report_diagnostics(void *handle, lks_answer *answer)
{
    const test_editor *editor = handle;
    lks_dirty_region region;
    for (size_t i = 0;
         !has_bug("lenient") && lks_document_dirty_region(editor->document, i, &region); i++)
        lks_answer_diagnostic(answer, region.message, region.span);
    if (is_stale(editor, "diagnostic"))
        lks_answer_diagnostic(answer, "left over", (lks_span){0, 0});
}

void report_selection(void *handle, lks_answer *answer)
{
    const test_editor *editor = handle;
    long number = number_of(editor, editor->selected);
    if (number >= 0 || (editor->selected != 0 && has_bug("ghost")))
        lks_answer_node(answer, number);
}

void report_hit(void *handle, int x, int y, lks_answer *answer)
{
    test_editor *editor = handle;
    lks_node_id leaf = 0;
    lks_scene_hit_test(editor->scene, editor->view, (lks_point){x + 0.5, y + 0.5}, &leaf);
    if (leaf != 0 && !is_stale(editor, "hit"))
        lks_answer_node(answer, number_of(editor, leaf));
}

void report_pixels(void *handle, lks_answer *answer)
{
    enum {
        SPECKS = 5,
        SPECK_LEVELS = 9
    };
    test_editor *editor = handle;
    lks_canvas_render(editor->canvas, editor->scene, editor->view);
    size_t count = (size_t)editor->width * (size_t)editor->height;
    uint8_t *rgba = lks_xcalloc(count, 4);
    for (size_t i = 0; i < count; i++)
        lks_unpremultiply(lks_canvas_pixels(editor->canvas)[i], rgba + 4 * i);
    for (size_t i = 0; is_stale(editor, "specks") && i < SPECKS; i++)
        rgba[4 * i + 3] = (uint8_t)abs(rgba[4 * i + 3] - SPECK_LEVELS);
    lks_answer_pixels(answer, rgba, editor->width, editor->height);
    free(rgba);
}
