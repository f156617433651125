/* A scratch document in which copies already stand in their places. Which rules match an element
 * depends on its ids, ancestors and siblings, so the surest way to know is to put it there and ask
 * the cascade. Without rules nothing around a copy matters, and the root's content is left out. */
#include "base/span.h"
#include "gesture/copy.h"

typedef struct drafting {
    const lks_document *source;
    bool keeps_content; /* Of the root. */
    size_t offset;      /* How much of the source has been dealt with. */
    size_t next_region;
    lks_buffer text;
} drafting;

/* Go on to `end`, with each dirty region as it last was well-formed. */
static void advance(drafting *draft, size_t end, bool is_kept)
{
    const lks_regions *regions = &draft->source->regions;
    for (; draft->next_region < regions->count; draft->next_region++) {
        const lks_region *region = &regions->items[draft->next_region];
        if (region->source.end_byte > end)
            break;
        if (is_kept) {
            lks_span clean = {draft->offset, region->source.start_byte};
            lks_text_append_to(draft->source->text, clean, &draft->text);
            lks_buffer_append(&draft->text, region->last_good, lks_span_length(region->good));
        }
        draft->offset = region->source.end_byte;
    }
    if (is_kept)
        lks_text_append_to(draft->source->text, (lks_span){draft->offset, end}, &draft->text);
    draft->offset = end;
}

static bool may_have_rules(const lks_scene *scene, const lks_placements *placements)
{
    bool is_found = scene->sheet.rules.count > 0;
    for (size_t i = 0; i < placements->count && !is_found; i++)
        is_found = lks_may_hold_sheet(placements->items[i].copy);
    return is_found;
}

/* `root` is NULL if its tags are dirty. `starts` gets the offset of each placement in the text. */
static lks_status write_text(drafting *draft, const lks_writable *root, lks_placements *placements,
                             size_t *starts)
{
    bool is_empty_tag = root != NULL && root->node->closing.length == 0;
    if (root != NULL)
        advance(draft, root->spans.opening.end_byte, true);
    LKS_TRY(lks_buffer_status(&draft->text));
    if (is_empty_tag) {
        lks_buffer_truncate(&draft->text, draft->text.size - strlen("/>"));
        lks_buffer_append_byte(&draft->text, '>');
    }
    for (size_t i = 0; i < placements->count; i++) {
        const lks_placement *placement = &placements->items[i];
        advance(draft, placement->offset, draft->keeps_content);
        starts[i] = draft->text.size;
        lks_buffer_append(&draft->text, placement->markup.bytes, placement->markup.size);
    }
    if (is_empty_tag)
        lks_buffer_printf(&draft->text, "</%s>", root->node->markup->name);
    if (root != NULL)
        advance(draft, root->spans.closing.start_byte, draft->keeps_content);
    advance(draft, lks_text_size(draft->source->text), true);
    return lks_buffer_status(&draft->text);
}

static lks_status load(lks_copy_draft *draft, lks_document *source, const lks_buffer *text)
{
    lks_document_options options = {
        .allocator = source->allocator, .limits = source->limits, .is_utf8_text = true};
    lks_dirty_region region;
    LKS_TRY(lks_document_open(text->bytes, text->size, &options, &draft->document, &source->error));
    if (lks_document_dirty_region(draft->document, 0, &region))
        return LKS_FAIL(&source->error, LKS_ERROR_MALFORMED, "%s", region.message);
    return lks_scene_create(draft->document, NULL, &draft->scene);
}

lks_status lks_copy_draft_open(lks_copy_draft *draft, lks_gesture *gesture,
                               lks_placements *placements)
{
    const lks_scene *scene = gesture->scene;
    lks_document *source = scene->document;
    lks_writable root = {.node = lks_tree_node(&source->tree, scene->top->first_child->id)};
    bool is_root_clean = lks_document_spans(source, root.node->id, &root.spans);
    *draft = (lks_copy_draft){.is_whole = !is_root_clean || may_have_rules(scene, placements)};

    size_t *starts = lks_allocate_zeroed(scene->allocator, placements->count, sizeof *starts);
    if (starts == NULL)
        return LKS_ERROR_MEMORY;
    drafting writer = {
        .source = source, .keeps_content = draft->is_whole, .text.allocator = scene->allocator};
    lks_status status = write_text(&writer, is_root_clean ? &root : NULL, placements, starts);
    if (status == LKS_OK)
        status = load(draft, source, &writer.text);
    for (size_t i = 0; i < placements->count && status == LKS_OK; i++)
        placements->items[i].node = lks_document_node_at(draft->document, starts[i]);
    lks_buffer_free(&writer.text);
    lks_free(scene->allocator, starts);
    return status;
}

lks_status lks_copy_draft_commit(lks_copy_draft *draft, lks_gesture *gesture, lks_status status,
                                 bool *has_changed)
{
    lks_change change;
    LKS_TRY(lks_gesture_end(gesture, status, &change));
    if (has_changed != NULL)
        *has_changed = change.delta_count > 0;
    return lks_scene_apply(draft->scene, &change);
}

void lks_copy_draft_close(lks_copy_draft *draft)
{
    lks_scene_destroy(draft->scene);
    lks_document_destroy(draft->document);
}
