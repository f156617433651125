/* Duplicating and pasting. The markup is copied byte for byte, except that an `id` which is already
 * in use gets the first free suffix of -2, -3 and so on. References inside the copy are not
 * rewritten, so they still point to the originals. */
#include "base/fault.h"
#include "base/mark.h"
#include "gesture/gesture.h"
#include "xml/tokenizer.h"

/* `issued` holds the ids that this gesture has assigned, each followed by "<". */
static bool is_taken(lks_scene *scene, lks_scan id, const lks_buffer *issued)
{
    lks_element *owner = NULL;
    lks_id_index_look_up(&scene->names, id, NULL, &owner);
    size_t length = lks_scan_length(id);
    for (const char *at = lks_buffer_string(issued); owner == NULL && *at != '\0';) {
        size_t other_length = strcspn(at, "<");
        if (other_length == length && memcmp(at, id.at, length) == 0)
            return true;
        at += other_length + 1;
    }
    return owner != NULL && !LKS_FAULT("twin-id");
}

/* Append to `markup` whatever must follow the id `raw` to make it unique. */
static lks_status append_id_suffix(lks_scene *scene, lks_scan raw, lks_buffer *issued,
                                   lks_buffer *markup)
{
    lks_buffer id = {.allocator = scene->allocator};
    lks_reader reader = lks_document_reader(scene->document, raw);
    lks_status status = lks_reader_decode_attribute(&reader, raw, &id);
    size_t length = id.size;
    static unsigned copies_made;
    for (unsigned number = LKS_FAULT("global-suffix") ? 2 + copies_made++ : 2;
         status == LKS_OK && length > 0 &&
         is_taken(scene, lks_scan_string(lks_buffer_string(&id)), issued);
         number++) {
        lks_buffer_truncate(&id, length);
        LKS_MARK(COPY_ID_SUFFIXED);
        LKS_MARK_IF(number > 2, COPY_SUFFIX_TAKEN);
        lks_buffer_printf(&id, "-%u", number);
        status = lks_buffer_status(&id);
    }
    lks_buffer_append(markup, lks_buffer_string(&id) + length, id.size - length);
    lks_buffer_printf(issued, "%s<", lks_buffer_string(&id));
    lks_buffer_free(&id);
    return status != LKS_OK ? status : lks_buffer_status(issued);
}

/* The copy goes to the gesture's text. */
static lks_status copy_with_new_ids(lks_gesture *gesture, lks_scan markup, lks_buffer *issued)
{
    lks_buffer *copy = &gesture->text;
    lks_buffer_truncate(copy, 0);
    lks_tokenizer tokenizer = lks_tokenizer_start(markup.at, lks_scan_length(markup));
    const char *copied = markup.at;
    bool is_id = false;
    for (lks_token token; lks_tokenizer_next(&tokenizer, &token);) {
        lks_scan text = lks_token_text(&tokenizer, &token);
        if (token.kind == LKS_TOKEN_ATTRIBUTE_NAME)
            is_id = lks_scan_equals(text, "id");
        if (token.kind != LKS_TOKEN_ATTRIBUTE_VALUE || !is_id)
            continue;
        lks_scan raw = {text.at + 1, text.end - 1};
        lks_buffer_append(copy, copied, (size_t)(raw.end - copied));
        copied = raw.end;
        LKS_TRY(append_id_suffix(gesture->scene, raw, issued, copy));
    }
    lks_buffer_append(copy, copied, (size_t)(markup.end - copied));
    return lks_buffer_status(copy);
}

static lks_status duplicate(lks_gesture *gesture, const lks_element *element, lks_buffer *issued)
{
    lks_writeback *writeback = &gesture->writeback;
    lks_writable target;
    lks_scan markup;
    LKS_TRY(lks_writeback_detachable(writeback, element->id, &target));
    LKS_TRY(lks_writeback_read(writeback, target.spans.whole, &markup));
    LKS_TRY(copy_with_new_ids(gesture, markup, issued));
    return lks_writeback_insert_after(writeback, &target, gesture->text.bytes);
}

lks_status lks_scene_duplicate(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                               lks_change *change)
{
    lks_gesture gesture;
    lks_buffer issued = {.allocator = scene->allocator};
    lks_status status = lks_gesture_begin(&gesture, scene, elements, element_count);
    for (size_t i = 0; i < gesture.roots.count && status == LKS_OK; i++)
        status = duplicate(&gesture, gesture.roots.items[i], &issued);
    lks_buffer_free(&issued);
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

static lks_status paste(lks_gesture *gesture, const char *const *markups, size_t count,
                        lks_buffer *issued)
{
    const lks_element *root;
    LKS_TRY(lks_gesture_root(gesture, &root));
    for (size_t i = 0; i < count; i++) {
        LKS_MARK_IF(i > 0, PASTE_SEVERAL);
        LKS_TRY(require_prefixes(gesture, root, lks_scan_string(markups[i])));
        LKS_TRY(copy_with_new_ids(gesture, lks_scan_string(markups[i]), issued));
        LKS_TRY(lks_writeback_append(&gesture->writeback, root->id,
                                     lks_buffer_string(&gesture->text), i == 0, i + 1 == count));
    }
    return LKS_OK;
}

lks_status lks_scene_paste(lks_scene *scene, const char *const *markups, size_t markup_count,
                           lks_change *change)
{
    lks_gesture gesture;
    lks_buffer issued = {.allocator = scene->allocator};
    lks_status status = lks_gesture_begin(&gesture, scene, NULL, 0);
    if (status == LKS_OK && markup_count > 0)
        status = paste(&gesture, markups, markup_count, &issued);
    lks_buffer_free(&issued);
    return lks_gesture_end(&gesture, status, change);
}
