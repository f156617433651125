/* Reordering and grouping, as DOM moves that keep the elements' ids. To reorder, each selected
 * element moves past its nearest or farthest unselected sibling. To group, new tags are written
 * around the last selected element and the others move in before it, in source order. */
#include "base/fault.h"
#include "base/mark.h"
#include "gesture/gesture.h"

/* The nearest or the farthest sibling on one side that stays where it is. */
static const lks_element *find_anchor(const lks_element *element, bool forwards, bool is_farthest)
{
    const lks_element *anchor = NULL;
    while ((element = forwards ? element->next : element->previous) != NULL &&
           (anchor == NULL || is_farthest)) {
        if (!element->is_marked && element->tag != LKS_SVG_ENTITY)
            anchor = element;
    }
    return anchor;
}

lks_status lks_scene_reorder(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                             lks_order order, lks_change *change)
{
    bool forwards = order == LKS_ORDER_FORWARD || order == LKS_ORDER_FRONT;
    bool is_farthest =
        (order == LKS_ORDER_BACK || order == LKS_ORDER_FRONT) && !LKS_FAULT("short-reorder");
    lks_gesture gesture;
    lks_status status = lks_gesture_begin(&gesture, scene, elements, element_count);
    if (status == LKS_OK)
        status = lks_gesture_sort(&gesture);
    for (size_t i = 0; i < gesture.roots.count && status == LKS_OK; i++) {
        const lks_element *root = gesture.roots.items[i];
        const lks_element *anchor = find_anchor(root, forwards, is_farthest);
        LKS_MARK_IF(anchor == NULL, REORDER_ALREADY_AT_END);
        if (anchor != NULL)
            status = lks_writeback_move_beside(&gesture.writeback, root->id, anchor->id, forwards);
    }
    return lks_gesture_end(&gesture, status, change);
}

bool lks_may_hold_groups(const lks_element *parent)
{
    lks_svg_tag tag = parent->local_tag;
    return tag == LKS_SVG_SVG || tag == LKS_SVG_G || tag == LKS_SVG_A || tag == LKS_SVG_DEFS ||
           tag == LKS_SVG_SYMBOL || tag == LKS_SVG_PATTERN || tag == LKS_SVG_MARKER ||
           tag == LKS_SVG_MASK;
}

static lks_status write_group(lks_gesture *gesture)
{
    lks_writeback *writeback = &gesture->writeback;
    lks_element *const *roots = gesture->roots.items;
    const lks_element *last = roots[gesture->roots.count - 1];
    lks_writable target;
    LKS_TRY(lks_writeback_target(writeback, last->id, &target));
    if (!lks_may_hold_groups(last->parent))
        return lks_gesture_refuse(gesture, "a group cannot stand in this parent");
    size_t start = target.spans.whole.start_byte;
    size_t end = target.spans.whole.end_byte;

    lks_buffer_append_byte(&writeback->bytes, '<');
    lks_gesture_name(gesture, last->parent, "g", &writeback->bytes);
    lks_buffer_append_byte(&writeback->bytes, '>');
    LKS_TRY(lks_writeback_replace(writeback, (lks_span){start, start}));
    for (size_t i = 0; roots[i] != last; i++) {
        if (roots[i]->parent != last->parent) {
            LKS_MARK(REFUSAL_GROUP_ACROSS_PARENTS);
            return lks_gesture_refuse(gesture, "only siblings can be grouped");
        }
        LKS_MARK(GROUP_SEVERAL_SIBLINGS);
        LKS_TRY(lks_writeback_move_beside(writeback, roots[i]->id, last->id, false));
    }
    LKS_TRY(lks_writeback_keep(writeback, last->id));
    lks_buffer_append_string(&writeback->bytes, "</");
    lks_gesture_name(gesture, last->parent, "g", &writeback->bytes);
    lks_buffer_append_byte(&writeback->bytes, '>');
    return lks_writeback_replace(writeback, (lks_span){end, end});
}

lks_status lks_scene_group(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                           lks_change *change)
{
    lks_gesture gesture;
    lks_status status = lks_gesture_begin(&gesture, scene, elements, element_count);
    if (status == LKS_OK)
        status = lks_gesture_sort(&gesture);
    if (status == LKS_OK && gesture.roots.count > 0)
        status = write_group(&gesture);
    return lks_gesture_end(&gesture, status, change);
}
