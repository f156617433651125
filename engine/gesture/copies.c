/* Duplicating and pasting; copy.h gives the outline.
 *
 * A copy is its original's markup, byte for byte, wherever that looks the same. Where the cascade
 * gives one of its elements another value than the original had, as when a rule named the old id,
 * the old value is written on that element. What is written may itself change which rules match, so
 * this is repeated until nothing differs. */
#include "base/mark.h"
#include "gesture/copy.h"
#include "svg/values/property_text.h"
#include "xml/tokenizer.h"

enum {
    /* A value goes from an attribute to the style attribute to "!important", and then stays. More
     * rounds are needed only where each sets off another attribute selector. */
    MOST_ROUNDS = 16
};

typedef struct restyler {
    lks_gesture gesture; /* On the draft. */
    const lks_map *renames;
    lks_style actual;
    lks_buffer wanted;
    lks_buffer unset;
} restyler;

/* `overrides` may be NULL. */
static lks_status restore_values(restyler *work, const lks_element *element, const lks_style *style,
                                 const lks_style *overrides)
{
    lks_buffer_truncate(&work->actual.entries, 0);
    lks_style_add_cascaded(&work->actual, element);
    LKS_TRY(lks_buffer_status(&work->actual.entries));
    for (lks_key key = 0; key < LKS_PROPERTY_COUNT && element->tag != LKS_SVG_UNKNOWN; key++) {
        const char *actual = lks_style_find(&work->actual, key);
        const char *old = overrides != NULL ? lks_style_find(overrides, key) : NULL;
        old = old != NULL ? old : lks_style_find(style, key);
        if (actual == NULL && old == NULL)
            continue;
        const lks_value inherit = {.form = LKS_FORM_INHERIT};
        lks_buffer_truncate(&work->unset, 0);
        lks_write_property(&work->unset, key,
                           key < LKS_INHERITED_COUNT ? &inherit : &lks_keys[key].initial);
        LKS_TRY(lks_buffer_status(&work->unset));
        lks_buffer_truncate(&work->wanted, 0);
        lks_rename_urls(work->renames, lks_scan_string(old != NULL ? old : work->unset.bytes),
                        &work->wanted);
        LKS_TRY(lks_buffer_status(&work->wanted));
        const char *wanted = lks_buffer_string(&work->wanted);
        if (strcmp(wanted, actual != NULL ? actual : work->unset.bytes) == 0)
            continue;
        LKS_MARK(COPY_VALUE_RESTORED);
        LKS_TRY(lks_gesture_give_value(&work->gesture, element, key, wanted));
    }
    return LKS_OK;
}

static lks_status restore_copy(restyler *work, const lks_placement *placement)
{
    const lks_scene *scene = work->gesture.scene;
    const lks_copy *copy = placement->copy;
    const lks_element *top = lks_scene_element(scene, placement->node);
    for (size_t i = 0; i < placement->wrappers.count; i++, top = top->first_child)
        LKS_TRY(restore_values(work, top, &placement->wrappers.items[i], NULL));
    const lks_element *element = top;
    for (size_t i = 0; i < copy->elements.count && element != NULL; i++) {
        if (copy->elements.items[i].is_svg)
            LKS_TRY(restore_values(work, element, &copy->elements.items[i].cascaded,
                                   i == 0 ? &placement->overrides : NULL));
        element = lks_copy_following(scene, element, top);
    }
    return LKS_OK;
}

static lks_status restore_looks(lks_copy_draft *draft, const lks_placements *placements,
                                const lks_map *renames)
{
    const lks_buffer empty = {.allocator = draft->scene->allocator};
    restyler work = {.renames = renames, .actual = {empty}, .wanted = empty, .unset = empty};
    lks_status status = LKS_OK;
    bool has_changed = true;
    for (int round = 0; round < MOST_ROUNDS && has_changed && status == LKS_OK; round++) {
        status = lks_gesture_begin(&work.gesture, draft->scene, NULL, 0);
        for (size_t i = 0; i < placements->count && status == LKS_OK; i++)
            status = restore_copy(&work, &placements->items[i]);
        status = lks_copy_draft_commit(draft, &work.gesture, status, &has_changed);
    }
    lks_buffer_free(&work.actual.entries);
    lks_buffer_free(&work.wanted);
    lks_buffer_free(&work.unset);
    return status;
}

static lks_status write_prefixes(lks_copy_draft *draft, const lks_placements *placements)
{
    lks_gesture gesture;
    lks_status status = lks_gesture_begin(&gesture, draft->scene, NULL, 0);
    for (size_t i = 0; i < placements->count && status == LKS_OK; i++) {
        const lks_element *element = lks_placed_element(draft->scene, &placements->items[i]);
        lks_transform_prefix prefix;
        if (!lks_make_prefix(element->parent, element, placements->items[i].prefix, &prefix) ||
            lks_prefix_is_identity(&prefix))
            continue;
        LKS_MARK(PASTE_TRANSFORM_CARRIED);
        status = lks_gesture_write_prefix(&gesture, element, prefix);
    }
    return lks_copy_draft_commit(draft, &gesture, status, NULL);
}

static lks_status read_back(const lks_copy_draft *draft, lks_placement *placement)
{
    lks_node_spans spans = {0};
    lks_document_spans(draft->document, placement->node, &spans);
    lks_buffer_truncate(&placement->markup, 0);
    lks_text_append_to(draft->document->text, spans.whole, &placement->markup);
    return lks_buffer_status(&placement->markup);
}

/* Leaves each placement with the markup that is to be inserted. */
static lks_status finish_markup(lks_gesture *gesture, lks_placements *placements)
{
    lks_scene *scene = gesture->scene;
    lks_copy_draft draft;
    lks_map renames = {.allocator = scene->allocator};
    lks_status status = lks_copy_draft_open(&draft, gesture, placements);
    if (status == LKS_OK)
        status = lks_rename_copies(&draft, scene, placements, &renames);
    if (status == LKS_OK)
        status = restore_looks(&draft, placements, &renames);
    if (status == LKS_OK)
        status = write_prefixes(&draft, placements);
    for (size_t i = 0; i < placements->count && status == LKS_OK; i++)
        status = read_back(&draft, &placements->items[i]);
    if (status != LKS_OK && draft.scene != NULL)
        scene->document->error = draft.document->error;
    lks_map_free(&renames);
    lks_copy_draft_close(&draft);
    return status;
}

static lks_status start_placements(const lks_allocator *allocator, const lks_clipboard *clipboard,
                                   lks_placements *placements)
{
    for (size_t i = 0; i < clipboard->copies.count; i++) {
        lks_placement placement = {.copy = &clipboard->copies.items[i],
                                   .markup.allocator = allocator,
                                   .overrides.entries.allocator = allocator,
                                   .prefix = LKS_IDENTITY};
        LKS_TRY(LKS_PUSH(allocator, placements, placement));
    }
    return LKS_OK;
}

static void free_placements(const lks_allocator *allocator, lks_placements *placements)
{
    for (size_t i = 0; i < placements->count; i++)
        lks_placement_free(allocator, &placements->items[i]);
    lks_free(allocator, placements->items);
}

static lks_status duplicate(lks_gesture *gesture, lks_clipboard *originals,
                            lks_placements *placements)
{
    lks_writeback *writeback = &gesture->writeback;
    lks_element *const *roots = gesture->roots.items;
    lks_writable target;
    LKS_TRY(lks_gesture_sort(gesture));
    for (size_t i = 0; i < gesture->roots.count; i++)
        LKS_TRY(lks_clipboard_add_duplicate(originals, gesture, roots[i]));
    LKS_TRY(start_placements(gesture->scene->allocator, originals, placements));
    for (size_t i = 0; i < placements->count; i++) {
        lks_placement *placement = &placements->items[i];
        LKS_TRY(lks_writeback_target(writeback, roots[i]->id, &target));
        placement->offset = target.spans.whole.end_byte;
        lks_buffer_append_string(&placement->markup, placement->copy->markup.bytes);
        LKS_TRY(lks_buffer_status(&placement->markup));
    }
    LKS_TRY(finish_markup(gesture, placements));
    for (size_t i = 0; i < placements->count; i++) {
        LKS_TRY(lks_writeback_target(writeback, roots[i]->id, &target));
        LKS_TRY(lks_writeback_insert_after(writeback, &target, placements->items[i].markup.bytes));
    }
    return LKS_OK;
}

lks_status lks_scene_duplicate(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                               lks_change *change)
{
    lks_gesture gesture;
    lks_clipboard originals = {.allocator = scene->allocator};
    lks_placements placements = {0};
    lks_status status = lks_gesture_begin(&gesture, scene, elements, element_count);
    if (status == LKS_OK && gesture.roots.count > 0)
        status = duplicate(&gesture, &originals, &placements);
    free_placements(scene->allocator, &placements);
    lks_clipboard_clear(&originals);
    return lks_gesture_end(&gesture, status, change);
}

/* Other programs reject a prefix that is not declared. The two that the scene assumes pass. */
static lks_status require_prefix(lks_gesture *gesture, const lks_element *root, lks_scan markup,
                                 lks_scan name)
{
    const char *colon = lks_scan_find(name, ":");
    lks_scan prefix = {name.at, colon};
    if (colon == NULL || lks_scan_equals(prefix, "xmlns") || lks_scan_equals(prefix, "xml"))
        return LKS_OK;
    lks_buffer *text = &gesture->text;
    lks_buffer_truncate(text, 0);
    lks_buffer_printf(text, "xmlns:%.*s:", (int)lks_scan_length(prefix), prefix.at);
    LKS_TRY(lks_buffer_status(text));
    const lks_document *document = gesture->scene->document;
    if (lks_document_namespace(document, root->id, text->bytes + strlen("xmlns:")) != NULL)
        return LKS_OK;
    lks_buffer_truncate(text, text->size - 1);
    if (lks_scan_find(markup, text->bytes) != NULL || lks_scan_equals(prefix, "xlink") ||
        lks_scan_equals(prefix, "svg"))
        return LKS_OK;
    return lks_gesture_refuse(gesture, "the markup uses a namespace prefix that the root lacks");
}

static lks_status require_prefixes(lks_gesture *gesture, const lks_element *root, lks_scan markup)
{
    lks_tokenizer tokenizer = lks_tokenizer_start(markup.at, lks_scan_length(markup));
    for (lks_token token; lks_tokenizer_next(&tokenizer, &token);) {
        lks_scan text = lks_token_text(&tokenizer, &token);
        if (token.kind == LKS_TOKEN_TAG_NAME || token.kind == LKS_TOKEN_ATTRIBUTE_NAME)
            LKS_TRY(require_prefix(gesture, root, markup, text));
    }
    return LKS_OK;
}

static lks_status paste(lks_gesture *gesture, const lks_clipboard *clipboard,
                        lks_placements *placements)
{
    const lks_element *root;
    size_t count = clipboard->copies.count;
    LKS_TRY(lks_gesture_root(gesture, &root));
    LKS_TRY(start_placements(gesture->scene->allocator, clipboard, placements));
    LKS_MARK_IF(count > 1, PASTE_SEVERAL);
    for (size_t i = 0; i < count; i++) {
        lks_scan markup = lks_buffer_scan(&clipboard->copies.items[i].markup);
        LKS_TRY(require_prefixes(gesture, root, markup));
        LKS_TRY(lks_require_one_element(gesture->scene->document, markup));
        LKS_TRY(lks_place_in_root(gesture, root, count == 1, &placements->items[i]));
    }
    LKS_TRY(finish_markup(gesture, placements));
    for (size_t i = 0; i < count; i++)
        LKS_TRY(lks_writeback_append(&gesture->writeback, root->id,
                                     placements->items[i].markup.bytes, i == 0, i + 1 == count));
    return LKS_OK;
}

lks_status lks_scene_paste_clipboard(lks_scene *scene, const lks_clipboard *clipboard,
                                     lks_change *change)
{
    lks_gesture gesture;
    lks_placements placements = {0};
    lks_status status = lks_gesture_begin(&gesture, scene, NULL, 0);
    if (status == LKS_OK && clipboard != NULL && clipboard->copies.count > 0)
        status = paste(&gesture, clipboard, &placements);
    free_placements(scene->allocator, &placements);
    return lks_gesture_end(&gesture, status, change);
}

lks_status lks_scene_paste(lks_scene *scene, const char *const *markups, size_t markup_count,
                           lks_change *change)
{
    lks_clipboard clipboard = {.allocator = scene->allocator};
    lks_status status = LKS_OK;
    scene->document->error.message[0] = '\0';
    for (size_t i = 0; i < markup_count && status == LKS_OK; i++)
        status = lks_clipboard_add_markup(&clipboard, lks_scan_string(markups[i]));
    if (status == LKS_OK)
        status = lks_scene_paste_clipboard(scene, &clipboard, change);
    lks_clipboard_clear(&clipboard);
    return lks_document_conclude(scene->document, status);
}
