/* Records elements for copying. What is recorded does not refer to the document, so it stays true
 * when the originals are cut or edited. */
#include "gesture/copy.h"
#include "xml/format.h"

static const lks_xml_node *node_of(const lks_scene *scene, const lks_element *element)
{
    return lks_tree_node(&scene->document->tree, element->id);
}

const lks_element *lks_copy_following(const lks_scene *scene, const lks_element *element,
                                      const lks_element *top)
{
    do
        element = lks_element_following(element, top);
    while (element != NULL &&
           (element->tag == LKS_SVG_ENTITY || node_of(scene, element)->opening.length == 0));
    return element;
}

bool lks_may_hold_sheet(const lks_copy *copy)
{
    lks_scan markup = lks_buffer_scan(&copy->markup);
    return lks_scan_find(markup, "<style") != NULL || lks_scan_find(markup, ":style") != NULL;
}

static lks_status record_elements(lks_gesture *gesture, const lks_element *top, lks_copy *copy)
{
    lks_scene *scene = gesture->scene;
    for (const lks_element *at = top; at != NULL; at = lks_copy_following(scene, at, top)) {
        const char *id = lks_gesture_attribute(gesture, at, "id");
        lks_element *owner = NULL;
        if (id != NULL)
            LKS_TRY(lks_id_index_look_up(&scene->names, lks_scan_string(id), NULL, &owner));
        lks_copied_element record = {.cascaded.entries.allocator = scene->allocator,
                                     .is_svg = at->tag != LKS_SVG_UNKNOWN,
                                     .owns_id = owner == at};
        LKS_TRY(LKS_PUSH(scene->allocator, &copy->elements, record));
        lks_style *cascaded = &copy->elements.items[copy->elements.count - 1].cascaded;
        lks_style_add_cascaded(cascaded, at);
        LKS_TRY(lks_buffer_status(&cascaded->entries));
    }
    return LKS_OK;
}

static bool is_declared_below(const lks_xml_node *top, const lks_xml_node *ancestor,
                              const char *name)
{
    while (top != ancestor && lks_markup_find(top->markup, name) == NULL)
        top = top->parent;
    return top != ancestor;
}

static bool is_needed(const char *attribute, lks_scan markup)
{
    lks_scan prefix = lks_scan_string(attribute);
    if (!lks_scan_literal(&prefix, "xmlns"))
        return false;
    if (!lks_scan_byte(&prefix, ':'))
        return lks_scan_done(&prefix);
    for (const char *at; (at = lks_scan_find(markup, prefix.at)) != NULL; markup.at = at + 1) {
        if (at + lks_scan_length(prefix) < markup.end && at[lks_scan_length(prefix)] == ':')
            return true;
    }
    return false;
}

/* The declarations between the root and the element, which a paste would leave behind. */
static lks_status carry_namespaces(lks_gesture *gesture, const lks_writable *target,
                                   lks_buffer *markup)
{
    lks_attribute_format format;
    LKS_TRY(lks_format_attribute(&gesture->writeback, target, &format));
    lks_buffer *text = &gesture->text;
    lks_buffer_truncate(text, 0);
    for (const lks_xml_node *above = target->node->parent; above->parent->parent != NULL;
         above = above->parent) {
        for (size_t i = 0; i < above->markup->attribute_count; i++) {
            const lks_xml_attribute *attribute = &above->markup->attributes[i];
            if (is_needed(attribute->name, lks_buffer_scan(markup)) &&
                !is_declared_below(target->node, above, attribute->name))
                LKS_TRY(lks_format_write_attribute(&format, attribute->name,
                                                   lks_scan_string(attribute->value), text));
        }
    }
    LKS_TRY(lks_buffer_status(text));
    size_t offset = format.offset - target->spans.whole.start_byte;
    lks_buffer_splice(markup, (lks_edit){{offset, offset}, lks_buffer_string(text), text->size});
    return lks_buffer_status(markup);
}

static lks_status remove_indentation(lks_gesture *gesture, const lks_writable *target,
                                     lks_buffer *markup)
{
    lks_span span;
    lks_scan indentation;
    LKS_TRY(lks_format_indentation(&gesture->writeback, target, &span));
    LKS_TRY(lks_writeback_read(&gesture->writeback, span, &indentation));
    lks_buffer indented = *markup;
    *markup = (lks_buffer){.allocator = indented.allocator};
    lks_format_reindent(lks_buffer_scan(&indented), indentation, lks_scan_string(""), markup);
    lks_buffer_free(&indented);
    return lks_buffer_status(markup);
}

static lks_copy *last_copy(const lks_clipboard *clipboard)
{
    return &clipboard->copies.items[clipboard->copies.count - 1];
}

lks_status lks_clipboard_add_markup(lks_clipboard *clipboard, lks_scan markup)
{
    lks_copy copy = {.markup.allocator = clipboard->allocator,
                     .referenced_id.allocator = clipboard->allocator,
                     .from_parent.entries.allocator = clipboard->allocator};
    LKS_TRY(LKS_PUSH(clipboard->allocator, &clipboard->copies, copy));
    lks_buffer_append(&last_copy(clipboard)->markup, markup.at, lks_scan_length(markup));
    return lks_buffer_status(&last_copy(clipboard)->markup);
}

lks_status lks_clipboard_add_duplicate(lks_clipboard *clipboard, lks_gesture *gesture,
                                       const lks_element *element)
{
    lks_writable target;
    lks_scan markup;
    LKS_TRY(lks_writeback_detachable(&gesture->writeback, element->id, &target));
    LKS_TRY(lks_writeback_read(&gesture->writeback, target.spans.whole, &markup));
    LKS_TRY(lks_clipboard_add_markup(clipboard, markup));
    return record_elements(gesture, element, last_copy(clipboard));
}

static lks_status add_for_pasting(lks_clipboard *clipboard, lks_gesture *gesture,
                                  const lks_element *element)
{
    lks_writable target;
    LKS_TRY(lks_clipboard_add_duplicate(clipboard, gesture, element));
    lks_copy *copy = last_copy(clipboard);
    LKS_TRY(lks_record_surroundings(gesture->scene, element, copy));
    if (lks_id_index_is_watched(element))
        lks_buffer_append_string(&copy->referenced_id,
                                 lks_gesture_attribute(gesture, element, "id"));
    LKS_TRY(lks_buffer_status(&copy->referenced_id));
    LKS_TRY(lks_writeback_target(&gesture->writeback, element->id, &target));
    LKS_TRY(carry_namespaces(gesture, &target, &copy->markup));
    return remove_indentation(gesture, &target, &copy->markup);
}

static lks_status fill(lks_clipboard *clipboard, lks_gesture *gesture)
{
    /* Drawing finds out what is referred to, and what a viewport cuts off. */
    const lks_drawing *page;
    LKS_TRY(gesture->obstacle);
    LKS_TRY(lks_gesture_sort(gesture));
    LKS_TRY(lks_scene_drawing(gesture->scene, &page));
    for (size_t i = 0; i < gesture->roots.count; i++)
        LKS_TRY(add_for_pasting(clipboard, gesture, gesture->roots.items[i]));
    return LKS_OK;
}

lks_status lks_scene_copy(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                          lks_clipboard **clipboard)
{
    lks_gesture gesture;
    lks_status status = lks_gesture_begin(&gesture, scene, elements, element_count);
    lks_clipboard *filled = status == LKS_OK ? LKS_NEW(scene->allocator, lks_clipboard) : NULL;
    if (filled != NULL) {
        filled->allocator = scene->allocator;
        status = fill(filled, &gesture);
    } else if (status == LKS_OK) {
        status = LKS_ERROR_MEMORY;
    }
    lks_gesture_abandon(&gesture);
    if (status == LKS_OK)
        *clipboard = filled;
    else
        lks_clipboard_destroy(filled);
    return lks_document_conclude(scene->document, status);
}

static void free_copy(const lks_allocator *allocator, lks_copy *copy)
{
    for (size_t i = 0; i < copy->elements.count; i++)
        lks_buffer_free(&copy->elements.items[i].cascaded.entries);
    for (size_t i = 0; i < copy->ancestors.count; i++) {
        lks_buffer_free(&copy->ancestors.items[i].style.entries);
        lks_buffer_free(&copy->ancestors.items[i].viewport);
    }
    lks_free(allocator, copy->elements.items);
    lks_free(allocator, copy->ancestors.items);
    lks_buffer_free(&copy->from_parent.entries);
    lks_buffer_free(&copy->referenced_id);
    lks_buffer_free(&copy->markup);
}

void lks_clipboard_clear(lks_clipboard *clipboard)
{
    for (size_t i = 0; i < clipboard->copies.count; i++)
        free_copy(clipboard->allocator, &clipboard->copies.items[i]);
    lks_free(clipboard->allocator, clipboard->copies.items);
    *clipboard = (lks_clipboard){.allocator = clipboard->allocator};
}

void lks_clipboard_destroy(lks_clipboard *clipboard)
{
    if (clipboard == NULL)
        return;
    lks_clipboard_clear(clipboard);
    lks_free(clipboard->allocator, clipboard);
}
