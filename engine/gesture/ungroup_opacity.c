/* A group's opacity fades the finished picture of its children. Fading each child instead gives the
 * same picture exactly when no two of them paint the same place, and none blends with what lies
 * behind it. Overlap is judged by boxes around the ink, so it errs towards refusing. */
#include <stdlib.h>

#include "base/mark.h"
#include "gesture/gesture.h"
#include "gesture/style.h"

typedef LKS_VECTOR(lks_box) boxes;

static double opacity_of(const lks_element *element)
{
    lks_context context = lks_context_inside(element);
    return lks_context_fraction(&context, LKS_KEY_OPACITY);
}

/* A drawing's own ink leaves room for the longest mitre, which these shapes cannot have. */
static lks_box ink_of(const lks_element *child, lks_matrix from_page)
{
    const lks_drawing *drawing = child->drawing;
    const lks_shape *shape = &drawing->shape;
    bool is_blunt =
        child->tag == LKS_SVG_RECT || child->tag == LKS_SVG_CIRCLE || child->tag == LKS_SVG_ELLIPSE;
    if (!is_blunt || shape->path == NULL || !shape->stroke.is_painted || shape->dashes != NULL)
        return lks_drawing_ink_in(drawing, from_page);
    double reach = shape->pen.width / 2;
    return lks_matrix_box(lks_matrix_multiply(from_page, drawing->matrix),
                          lks_box_inflate(shape->path->bounds, reach, reach));
}

static int compare_left_sides(const void *first, const void *second)
{
    const lks_box *a = first;
    const lks_box *b = second;
    return (a->left > b->left) - (a->left < b->left);
}

/* Boxes that only touch do not overlap, however their sides were rounded. */
static bool has_overlap(boxes *inks)
{
    const double rounding = 1e-9;
    if (inks->count > 1)
        qsort(inks->items, inks->count, sizeof *inks->items, compare_left_sides);
    for (size_t i = 0; i < inks->count; i++) {
        lks_box a = inks->items[i];
        for (size_t j = i + 1; j < inks->count && inks->items[j].left < a.right - rounding; j++) {
            if (inks->items[j].top < a.bottom - rounding &&
                a.top < inks->items[j].bottom - rounding)
                return true;
        }
    }
    return false;
}

static lks_status find_overlap(const lks_scene *scene, const lks_element *group, bool *overlaps)
{
    lks_matrix from_page = LKS_IDENTITY;
    lks_matrix_invert(lks_context_inside(group).matrix, &from_page);
    boxes inks = {0};
    lks_status status = LKS_OK;
    for (lks_element *child = NULL;
         status == LKS_OK && (child = lks_element_next_child(group, child)) != NULL;) {
        lks_box ink = child->drawing != NULL ? ink_of(child, from_page) : LKS_EMPTY_BOX;
        if (!lks_box_is_empty(ink))
            status = LKS_PUSH(scene->allocator, &inks, ink);
    }
    *overlaps = has_overlap(&inks);
    lks_free(scene->allocator, inks.items);
    return status;
}

/* Under a `use`, the children may inherit a wider stroke than they have in place. */
static bool is_drawn_only_in_place(const lks_element *group)
{
    bool is_in_place = group->shows_children;
    for (const lks_element *above = group; above != NULL; above = above->parent)
        is_in_place = is_in_place && !lks_id_index_is_watched(above);
    return is_in_place;
}

lks_status lks_require_opacity_divisible(lks_gesture *gesture, const lks_element *group)
{
    if (opacity_of(group) == 1)
        return LKS_OK;
    size_t faded = 0;
    bool are_inks_known = is_drawn_only_in_place(group);
    for (lks_element *child = NULL; (child = lks_element_next_child(group, child)) != NULL;) {
        if (!lks_may_take_transform(child))
            continue;
        faded++;
        are_inks_known = are_inks_known && child->tag != LKS_SVG_UNKNOWN;
        lks_context context = lks_context_cascaded(child);
        if (lks_context_keyword(&context, LKS_KEY_MIX_BLEND_MODE) != 0)
            return lks_gesture_refuse(gesture,
                                      "the group has opacity, and a child has a blend mode");
        if (lks_content_inherits(gesture->scene, child, LKS_KEY_OPACITY))
            return lks_gesture_refuse(gesture,
                                      "something inherits the opacity that a child would be given");
    }
    if (faded < 2)
        return LKS_OK;
    if (!are_inks_known)
        return lks_gesture_refuse(gesture, "the group has opacity, and its children may overlap");
    bool overlaps;
    LKS_TRY(find_overlap(gesture->scene, group, &overlaps));
    return overlaps ? lks_gesture_refuse(gesture, "the group has opacity, and its children overlap")
                    : LKS_OK;
}

lks_status lks_hand_down_opacity(lks_gesture *gesture, const lks_element *group,
                                 const lks_element *child)
{
    double opacity = opacity_of(group);
    if (opacity == 1 || !lks_may_take_transform(child))
        return LKS_OK;
    /* The scene reads no values of an element that it does not know. */
    if (child->tag == LKS_SVG_UNKNOWN &&
        (lks_gesture_attribute(gesture, child, "opacity") != NULL ||
         lks_gesture_attribute(gesture, child, "style") != NULL))
        return lks_gesture_refuse(gesture, "the group has opacity, and a child's own is not known");
    LKS_MARK(UNGROUP_OPACITY_HANDED_DOWN);
    lks_buffer *text = &gesture->text;
    lks_buffer_truncate(text, 0);
    lks_write_number(text, opacity * opacity_of(child), 1e-9);
    LKS_TRY(lks_buffer_status(text));
    return lks_gesture_give_value(gesture, child, LKS_KEY_OPACITY, text->bytes);
}
