#include "transcript.h"

#include <inttypes.h>

#include "base/hash.h"

static const lks_view plain_view = {.zoom = 1};

static const char *or_none(const char *string)
{
    return string != NULL ? string : "(none)";
}

static void describe_hash(const char *name, const void *bytes, size_t byte_count, lks_buffer *out)
{
    lks_buffer_printf(out, "%s %" PRIx64 "\n", name, lks_hash_bytes(0, bytes, byte_count));
}

void describe_notice(void *context, lks_node_id element, lks_notice_kind kind)
{
    lks_buffer_printf(context, "notice %" PRIx64 " %d\n", element, kind);
}

void describe_invalid_value(void *context, const lks_invalid_value *value)
{
    lks_buffer_printf(context, "invalid %" PRIx64 " %s %s\n", value->element, value->attribute,
                      or_none(value->property));
}

/* A change stays valid until the next, so a failed call must leave it readable. */
static void describe_change(const lks_change *change, lks_buffer *out)
{
    lks_buffer_printf(out, "change %" PRIu64 " %d\n", change->version, change->scope);
    for (size_t i = 0; i < change->delta_count; i++) {
        const lks_edit *delta = &change->deltas[i];
        lks_buffer_printf(out, "delta %zu-%zu ", delta->span.start_byte, delta->span.end_byte);
        lks_buffer_append(out, delta->bytes, delta->byte_count);
    }
    for (size_t i = 0; i < change->mutation_count; i++) {
        const lks_mutation *m = &change->mutations[i];
        lks_buffer_printf(out, "mutation %d %" PRIx64 " %" PRIx64 " %" PRIx64 " %zu %s %s\n",
                          m->kind, m->node, m->parent, m->previous_sibling, m->index,
                          or_none(m->name), or_none(m->value));
    }
}

static void describe_document(lks_document *document, lks_buffer *out)
{
    const lks_text *text = lks_document_text(document);
    lks_buffer_printf(out, "version %" PRIu64 " modified %d\n%s\n", lks_text_version(text),
                      lks_document_is_modified(document), source_of(document));
    dump_tree(document, true, out);
    MUST(lks_text_trace_anchors(text, lks_buffer_write, out));
    lks_dirty_region region;
    for (size_t i = 0; lks_document_dirty_region(document, i, &region); i++) {
        lks_buffer_printf(out, "dirty %zu-%zu %zu %s ", region.span.start_byte,
                          region.span.end_byte, region.error_byte, region.message);
        lks_buffer_append(out, region.last_good, region.last_good_byte_count);
    }
}

static void describe_history(lks_document *document, lks_buffer *out)
{
    lks_change change;
    do {
        MUST(lks_document_redo(document, &change));
        describe_change(&change, out);
    } while (change.delta_count > 0);
    do {
        MUST(lks_document_undo(document, &change));
        describe_change(&change, out);
    } while (change.delta_count > 0);
}

static void describe_elements(const oom_run *r, lks_node_id id, lks_buffer *out)
{
    for (lks_node node; lks_document_node(r->document, id, &node); id = node.next_sibling) {
        if (node.kind == LKS_NODE_ELEMENT) {
            struct {
                lks_box bounds;
                lks_matrix matrix;
            } place;
            MUST(lks_scene_bounds(r->scene, id, &place.bounds));
            MUST(lks_scene_matrix(r->scene, id, &place.matrix));
            describe_hash(node.name, &place, sizeof place, out);
        }
        describe_elements(r, node.first_child, out);
    }
}

static void describe_scene(const oom_run *r, lks_buffer *out)
{
    lks_point size;
    MUST(lks_scene_page_size(r->scene, &size));
    describe_hash("page", &size, sizeof size, out);
    describe_elements(r, lks_document_top(r->document), out);
    MUST(lks_scene_visit_notices(r->scene, describe_notice, out));
    MUST(lks_scene_visit_invalid_values(r->scene, describe_invalid_value, out));
    for (int along = 2; along < OOM_CANVAS_SIDE; along += OOM_CANVAS_SIDE / 3) {
        lks_node_id leaf;
        MUST(lks_scene_hit_test(r->scene, plain_view, (lks_point){along, along}, &leaf));
        lks_buffer_printf(out, "hit %" PRIx64 "\n", leaf);
    }
}

static void describe_picture(const lks_canvas *canvas, lks_buffer *out)
{
    describe_hash("picture", lks_canvas_pixels(canvas),
                  sizeof(uint32_t) * OOM_CANVAS_SIDE * OOM_CANVAS_SIDE, out);
}

static void describe_highlights(const lks_highlighter *highlighter, lks_buffer *out)
{
    size_t count;
    const lks_styled_span *spans = lks_highlighter_spans(highlighter, &count);
    for (size_t i = 0; i < count; i++)
        lks_buffer_printf(out, "%zu-%zu:%d ", spans[i].span.start_byte, spans[i].span.end_byte,
                          spans[i].style);
}

void describe_run(oom_run *r, lks_buffer *transcript)
{
    lks_buffer_printf(transcript, "assets %d\n", r->assets != NULL);
    lks_buffer_append(transcript, lks_buffer_string(&r->outputs), r->outputs.size);
    describe_change(&r->change, transcript);
    if (r->highlighter != NULL)
        describe_highlights(r->highlighter, transcript);
    if (r->document != NULL)
        describe_document(r->document, transcript);
    if (r->scene != NULL)
        describe_scene(r, transcript);
    if (r->canvas != NULL)
        describe_picture(r->canvas, transcript);
    if (r->canvas != NULL && r->scene != NULL) {
        MUST(lks_canvas_render(r->canvas, r->scene, plain_view));
        describe_picture(r->canvas, transcript);
    }
    if (r->document != NULL)
        describe_history(r->document, transcript);
}
