#include "report/bundle/annotations.h"

#include <math.h>

#include "base/utf8.h"

#include "report/bundle/words.h"

static void follow_pointer(lks_annotations *annotations, const lks_checker *checker)
{
    const lks_input *input = checker->input;
    lks_action_kind kind = input->kind;
    bool was_down = annotations->is_pointer_down;
    annotations->is_pointer_down = checker->grab.is_pressed;
    annotations->has_pointer = annotations->is_pointer_down;
    bool is_stroke = kind == LKS_DO_DRAG || kind == LKS_DO_MARQUEE || kind == LKS_DO_INSERT;
    bool points = lks_is_pointer_action(kind) || (kind == LKS_DO_ZOOM && !was_down);
    if (!is_stroke && !points)
        return;
    annotations->has_pointer = !input->grabs_selection;
    annotations->pointer = input->at;
    if (!was_down || (kind != LKS_DO_MOVE && kind != LKS_DO_RELEASE))
        annotations->stroke_start = input->at;
    if (is_stroke)
        annotations->pointer = (lks_pixel){input->at.x + input->by.x, input->at.y + input->by.y};
}

/* False unless the deltas account for the new source, which those of a failing step may not. */
static bool take_deltas(lks_annotations *annotations, const lks_checker *checker)
{
    const lks_change *change = &checker->outcome.change;
    const lks_buffer *before = &checker->before.source;
    if (change->delta_count > LKS_MOST_SOURCE_CHANGES)
        return false;
    lks_buffer rebuilt = LKS_BUFFER;
    size_t kept_from = 0;
    for (size_t i = change->delta_count; i-- > 0;) {
        const lks_edit *delta = &change->deltas[i];
        lks_span span = delta->span;
        if (span.start_byte < kept_from || span.end_byte < span.start_byte ||
            span.end_byte > before->size)
            break;
        lks_buffer_add(&rebuilt, lks_buffer_part(before, (lks_span){kept_from, span.start_byte}));
        annotations->changes[annotations->change_count++] =
            (lks_source_change){span, {rebuilt.size, rebuilt.size + delta->byte_count}};
        lks_buffer_append(&rebuilt, delta->bytes, delta->byte_count);
        kept_from = span.end_byte;
    }
    lks_buffer_add(&rebuilt, lks_buffer_part(before, (lks_span){kept_from, before->size}));
    bool is_faithful = lks_buffer_equals(&rebuilt, &checker->after.source);
    lks_buffer_free(&rebuilt);
    return is_faithful;
}

void lks_annotate_step(lks_annotations *annotations, const lks_checker *checker)
{
    if (checker->input == NULL) {
        *annotations = (lks_annotations){0};
        return;
    }
    follow_pointer(annotations, checker);
    annotations->change_count = 0;
    if (take_deltas(annotations, checker))
        return;
    lks_edit edit = lks_character_difference(lks_buffer_scan(&checker->before.source),
                                             lks_buffer_scan(&checker->after.source));
    size_t start = edit.span.start_byte;
    annotations->changes[0] = (lks_source_change){edit.span, {start, start + edit.byte_count}};
    annotations->change_count = lks_span_length(edit.span) + edit.byte_count > 0 ? 1 : 0;
}

lks_boxes lks_selection_boxes(const lks_checker *checker)
{
    enum {
        MOST_BOXES = 50
    };
    const lks_node_ids *selection = &checker->after.selection;
    lks_boxes boxes = {0};
    for (size_t i = 0; i < lks_min(selection->count, MOST_BOXES); i++) {
        lks_box box = lks_bounds(checker->target, checker->editor, selection->items[i]);
        if (box.left <= box.right && isfinite(box.left + box.top + box.right + box.bottom))
            LKS_ADD(&boxes, box);
    }
    return boxes;
}

bool lks_has_picture(const lks_checker *checker)
{
    /* A language's tool takes the place of the canvas. */
    return lks_has(checker, LKS_SHOWS_PIXELS) && !lks_has(checker, LKS_HAS_TOOL);
}

const uint32_t *lks_live_pixels(const lks_checker *checker)
{
    return lks_has_picture(checker) ? checker->target->canvas->pixels(checker->editor) : NULL;
}

void lks_count_the_rest(lks_strings *lines, size_t count)
{
    if (count > lines->count)
        LKS_ADD(lines, lks_xformat("and %zu more", count - lines->count));
}

enum {
    SHOWN_BYTES = 200
};

typedef struct value_listing {
    const lks_snapshot *tree;
    lks_strings *lines;
    size_t most_lines;
    size_t value_count;
} value_listing;

static void list_invalid_value(void *context, const lks_invalid_value *value)
{
    value_listing *listing = context;
    listing->value_count++;
    if (listing->lines->count >= listing->most_lines)
        return;
    const char *name = value->property != NULL ? value->property : value->attribute;
    lks_buffer line = LKS_BUFFER;
    lks_buffer_append_string(&line, "invalid ");
    lks_buffer_append_visible(&line, name, strlen(name), SHOWN_BYTES);
    lks_buffer_append_string(&line, " of ");
    lks_describe_node(listing->tree, lks_snapshot_find(listing->tree, value->element), &line);
    LKS_ADD(listing->lines, line.bytes);
}

lks_strings lks_list_diagnostics(const lks_checker *checker, size_t most)
{
    const lks_step_snapshot *now = &checker->after;
    lks_strings lines = {0};
    const char *flaw = checker->failure.invariant == NULL ? lks_checker_flaw(checker) : NULL;
    if (flaw != NULL) {
        lks_buffer line = LKS_BUFFER;
        lks_buffer_append_visible(&line, flaw, strlen(flaw), SHOWN_BYTES);
        LKS_ADD(&lines, lks_xstrdup_scan(lks_buffer_scan(&line)));
        lks_buffer_free(&line);
    }
    for (size_t i = 0; i < checker->state.dirty_count && lines.count < most; i++) {
        const lks_dirty_region *region = &checker->state.dirty_regions[i];
        lks_position place = lks_utf8_position(lks_buffer_string(&now->source),
                                               lks_min(region->error_byte, now->source.size));
        lks_buffer line = LKS_BUFFER;
        lks_buffer_printf(&line, "%zu:%zu: ", place.line, place.column);
        lks_buffer_append_visible(&line, region->message, strlen(region->message), SHOWN_BYTES);
        LKS_ADD(&lines, line.bytes);
    }
    value_listing listing = {.tree = &now->live, .lines = &lines, .most_lines = most};
    if (lks_has(checker, LKS_HAS_SCENE))
        checker->target->scene->visit_invalid_values(checker->editor, list_invalid_value, &listing);
    lks_count_the_rest(&lines, checker->state.dirty_count + listing.value_count);
    return lines;
}
