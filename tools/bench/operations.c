/* The engine's other calls: loading, looking up, DOM operations and colouring. */
#include "bench.h"
#include "text/store.h"

void lks_measure_load(lks_timing *timing)
{
    const lks_buffer *source = &timing->specimen->source;
    lks_allocator allocator = lks_counting_allocator(&timing->bytes);
    lks_workbench counted = lks_workbench_open(
        timing->specimen, (lks_document_options){.allocator = &allocator}, false);
    size_t bytes = timing->bytes;
    lks_workbench_close(&counted);
    timing->bytes = bytes;

    /* From a file's bytes, as the other parsers start. */
    lks_document_options options = {.is_utf8_text = timing->specimen->layout == LKS_LAYOUT_FILE};
    while (lks_timing_wants_more(timing)) {
        lks_document *document = NULL;
        lks_timing_start(timing);
        lks_status status =
            lks_document_open(source->bytes, source->size, &options, &document, NULL);
        lks_timing_stop(timing);
        lks_timing_require(status == LKS_OK, "loading");
        lks_document_destroy(document);
    }
}

static void splice(lks_text *text, lks_edit edit)
{
    lks_timing_require(lks_text_prepare(text, &edit, 1) == LKS_OK, "a splice");
    lks_text_commit(text, &edit, 1);
}

void lks_measure_store_replace(lks_timing *timing)
{
    const lks_specimen *specimen = timing->specimen;
    lks_text *text = NULL;
    lks_timing_require(lks_text_create(NULL, &text) == LKS_OK, "making a store");
    splice(text, (lks_edit){{0, 0}, specimen->source.bytes, specimen->source.size});
    for (size_t i = 0; i < specimen->name_ends.count; i++) {
        lks_anchor *anchor;
        lks_timing_require(lks_text_add_anchor(text, specimen->name_ends.items[i], LKS_BIAS_AFTER,
                                               NULL, &anchor) == LKS_OK,
                           "adding an anchor");
    }
    while (lks_timing_wants_more(timing)) {
        size_t offset = lks_timing_pick(timing, &specimen->digits);
        lks_timing_start(timing);
        splice(text, (lks_edit){{offset, offset}, "1", 1});
        lks_timing_stop(timing);
        splice(text, (lks_edit){{offset, offset + 1}, "", 0});
    }
    lks_text_destroy(text);
}

static void look_up(lks_timing *timing, bool wants_attribute)
{
    lks_workbench bench = lks_workbench_open(timing->specimen, (lks_document_options){0}, false);
    while (lks_timing_wants_more(timing)) {
        size_t offset = lks_timing_pick(timing, &timing->specimen->digits) - 1;
        lks_node_id node = 0;
        size_t index;
        lks_timing_start(timing);
        if (wants_attribute)
            lks_document_attribute_at(bench.document, offset, &node, &index);
        else
            node = lks_document_node_at(bench.document, offset);
        lks_timing_stop(timing);
        lks_timing_require(node != 0, "a lookup");
    }
    lks_workbench_close(&bench);
}

void lks_measure_node_at(lks_timing *timing)
{
    look_up(timing, false);
}

void lks_measure_attribute_at(lks_timing *timing)
{
    look_up(timing, true);
}

/* The elements are looked up beforehand, since finding one would warm it. */
static void write_at_random(lks_timing *timing, lks_operation operation)
{
    lks_workbench bench = lks_workbench_open(timing->specimen, (lks_document_options){0}, true);
    const lks_offsets *places = &timing->specimen->name_ends;
    LKS_VECTOR(lks_operation) operations = {0};
    for (size_t i = 0; i < timing->wanted; i++) {
        lks_node node;
        operation.node = lks_document_node_at(bench.document, lks_timing_pick(timing, places) - 1);
        lks_document_node(bench.document, operation.node, &node);
        operation.parent = node.parent;
        operation.before = operation.node;
        LKS_ADD(&operations, operation);
    }
    lks_scene_destroy(bench.scene);
    lks_timing_require(lks_scene_create(bench.document, NULL, &bench.scene) == LKS_OK,
                       "making a scene");
    lks_workbench_redraw(&bench);
    for (size_t i = 0; i < operations.count && lks_timing_wants_more(timing); i++) {
        lks_change change;
        lks_timing_start(timing);
        lks_timing_require(lks_document_write(bench.document, &operations.items[i], 1, &change) ==
                               LKS_OK,
                           "a DOM operation");
        lks_workbench_show(&bench, &change);
        lks_timing_stop(timing);
        lks_timing_require(lks_document_undo(bench.document, &change) == LKS_OK, "undo");
        lks_workbench_show(&bench, &change);
    }
    free(operations.items);
    lks_workbench_close(&bench);
}

void lks_measure_set_attribute(lks_timing *timing)
{
    write_at_random(
        timing, (lks_operation){.kind = LKS_OPERATION_SET_ATTRIBUTE, .name = "x", .value = "1.5"});
}

void lks_measure_insert_element(lks_timing *timing)
{
    write_at_random(timing, (lks_operation){.kind = LKS_OPERATION_INSERT,
                                            .value = "<circle cx=\"5\" cy=\"5\" r=\"5\"/>"});
}

static void recolour(lks_highlighter *highlighter, lks_buffer *text, lks_edit edit,
                     lks_timing *timing)
{
    lks_buffer_splice(text, edit);
    if (timing != NULL)
        lks_timing_start(timing);
    lks_status status =
        lks_highlighter_update(highlighter, text->bytes, text->size, edit.span, edit.byte_count);
    if (timing != NULL)
        lks_timing_stop(timing);
    lks_timing_require(status == LKS_OK, "colouring");
}

static void colour_key(lks_timing *timing, const lks_offsets *places, const char *key)
{
    lks_buffer text = LKS_BUFFER;
    lks_buffer_set(&text, lks_buffer_scan(&timing->specimen->source));
    lks_highlighter *highlighter = NULL;
    lks_timing_require(lks_highlighter_create(NULL, text.bytes, text.size, &highlighter) == LKS_OK,
                       "colouring");
    while (lks_timing_wants_more(timing)) {
        size_t offset = lks_timing_pick(timing, places);
        recolour(highlighter, &text, (lks_edit){{offset, offset}, key, strlen(key)}, timing);
        recolour(highlighter, &text, (lks_edit){{offset, offset + strlen(key)}, "", 0}, NULL);
    }
    lks_highlighter_destroy(highlighter);
    lks_buffer_free(&text);
}

void lks_measure_highlight_key(lks_timing *timing)
{
    colour_key(timing, &timing->specimen->digits, "1");
}

void lks_measure_highlight_comment(lks_timing *timing)
{
    lks_offsets top = {.items = timing->specimen->spaces.items, .count = 1};
    colour_key(timing, &top, "<!--");
}
