/* Normalizes a selection to its outermost elements, each once, so that an element whose ancestor is
 * also selected is not acted on twice. */
#include "gesture/gesture.h"

#include <stdlib.h>

#include "base/mark.h"

static bool is_movable(const lks_element *element)
{
    return element->tag != LKS_SVG_ENTITY && element->parent->parent != NULL;
}

static bool has_marked_ancestor(const lks_element *element)
{
    do
        element = element->parent;
    while (element != NULL && !element->is_marked);
    return element != NULL;
}

lks_status lks_gesture_begin(lks_gesture *gesture, lks_scene *scene, const lks_node_id *ids,
                             size_t count)
{
    *gesture = (lks_gesture){.scene = scene,
                             .writeback = lks_writeback_begin(scene->document),
                             .text.allocator = scene->allocator,
                             .style.allocator = scene->allocator};
    LKS_TRY(lks_scene_catch_up(scene));
    if (!LKS_RESERVE(scene->allocator, &gesture->roots, count))
        return LKS_ERROR_MEMORY;
    lks_element **roots = gesture->roots.items;
    size_t marked = 0;
    for (size_t i = 0; i < count; i++) {
        lks_element *element = lks_scene_element(scene, ids[i]);
        if (element == NULL || !is_movable(element)) {
            gesture->obstacle = element != NULL ? LKS_ERROR_READ_ONLY : LKS_ERROR_ARGUMENT;
        } else if (!element->is_marked) {
            element->is_marked = true;
            roots[marked++] = element;
        }
    }
    for (size_t i = 0; i < marked; i++) {
        roots[i]->is_marked = !has_marked_ancestor(roots[i]);
        LKS_MARK_IF(!roots[i]->is_marked, GESTURE_ANCESTOR_ALSO_SELECTED);
        if (roots[i]->is_marked)
            roots[gesture->roots.count++] = roots[i];
    }
    return LKS_OK;
}

lks_status lks_gesture_end(lks_gesture *gesture, lks_status status, lks_change *change)
{
    if (status == LKS_OK)
        status = lks_gesture_flush_style(gesture);
    for (size_t i = 0; i < gesture->roots.count; i++)
        gesture->roots.items[i]->is_marked = false;
    lks_free(gesture->scene->allocator, gesture->roots.items);
    lks_buffer_free(&gesture->text);
    lks_buffer_free(&gesture->style);
    return lks_writeback_end(&gesture->writeback, status != LKS_OK ? status : gesture->obstacle,
                             change);
}

void lks_gesture_abandon(lks_gesture *gesture)
{
    lks_error *error = &gesture->scene->document->error;
    lks_error kept = *error;
    lks_gesture_end(gesture, LKS_ERROR_ARGUMENT, NULL);
    *error = kept;
}

static size_t start_of(const lks_document *document, const lks_element *element)
{
    lks_node_spans spans = {0};
    lks_document_spans(document, element->id, &spans);
    return spans.whole.start_byte;
}

static int compare_places(const void *left, const void *right, void *document)
{
    size_t a = start_of(document, *(lks_element *const *)left);
    size_t b = start_of(document, *(lks_element *const *)right);
    return (a > b) - (a < b);
}

lks_status lks_gesture_sort(lks_gesture *gesture)
{
    lks_writable unused;
    for (size_t i = 0; i < gesture->roots.count; i++)
        LKS_TRY(lks_writeback_target(&gesture->writeback, gesture->roots.items[i]->id, &unused));
    if (gesture->roots.count > 1)
        qsort_r(gesture->roots.items, gesture->roots.count, sizeof(lks_element *), compare_places,
                gesture->scene->document);
    return LKS_OK;
}

lks_status lks_gesture_refuse(lks_gesture *gesture, const char *reason)
{
    return LKS_FAIL(&gesture->scene->document->error, LKS_ERROR_ARGUMENT, "%s", reason);
}

void lks_gesture_name(const lks_gesture *gesture, const lks_element *parent, const char *local_name,
                      lks_buffer *text)
{
    lks_node node;
    lks_document_node(gesture->scene->document, parent->id, &node);
    const char *colon = strchr(node.name, ':');
    if (colon != NULL)
        lks_buffer_append(text, node.name, (size_t)(colon + 1 - node.name));
    lks_buffer_append_string(text, local_name);
}

lks_status lks_gesture_root(const lks_gesture *gesture, const lks_element **root)
{
    *root = gesture->scene->top->first_child;
    if (gesture->scene->document->is_plain_text)
        return LKS_FAIL(&gesture->scene->document->error, LKS_ERROR_ARGUMENT,
                        "plain text has no root element");
    return *root != NULL ? LKS_OK : LKS_ERROR_DIRTY;
}
