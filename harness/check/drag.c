/* gesture: a drag that changes the source moves what it started on by its distance, and no shape
 * outside the selection. */
#include <math.h>

#include "check/outside/outside.h"
#include "languages/svg/checks/gestures.h"

static const double tolerance_in_pixels = 1.5;
static const double widest_dead_zone = 8; /* In pixels or page units, whichever are larger. */

/* It draws something else, which may be moving too. */
static bool is_reference(const lks_snapshot *tree, size_t node)
{
    const lks_snapshot_node *element = &tree->nodes.items[node];
    for (size_t i = 0; i < element->attribute_count; i++) {
        if (lks_has_local_name(tree, tree->attributes.items[element->first_attribute + i].name,
                               "href"))
            return true;
    }
    return false;
}

static bool is_plain_shape(const lks_snapshot *tree, size_t ordinal)
{
    size_t node = tree->elements.items[ordinal];
    bool is_leaf = ordinal + 1 == tree->elements.count ||
                   !lks_snapshot_contains(tree, node, tree->elements.items[ordinal + 1]);
    size_t parent = tree->nodes.items[node].parent;
    return is_leaf && !is_reference(tree, node) && !is_reference(tree, parent);
}

static lks_verdict check_moved(lks_checker *checker, size_t ordinal, lks_pixel by)
{
    const lks_snapshot *tree = &checker->after.live;
    lks_box was = checker->earlier_boxes.items[ordinal];
    lks_box expected = {was.left + by.x, was.top + by.y, was.right + by.x, was.bottom + by.y};
    lks_box actual = checker->target->bounds(checker->editor, lks_element_id(tree, ordinal));
    if (lks_boxes_agree(checker, expected, actual, tolerance_in_pixels))
        return LKS_HELD;
    bool must_stay = by.x == 0 && by.y == 0;
    lks_violation(checker, must_stay ? "bystander" : "position",
                  "an element is not where the drag should leave it: ");
    lks_snapshot_describe(tree, tree->elements.items[ordinal], &checker->failure.message);
    return LKS_FAILED;
}

/* Most editors take a short drag for a click, and some rewrite what is clicked. */
static bool is_taken_for_click(const lks_checker *checker, size_t ordinal, lks_pixel by)
{
    lks_box was = checker->earlier_boxes.items[ordinal];
    lks_box is =
        checker->target->bounds(checker->editor, lks_element_id(&checker->after.live, ordinal));
    return hypot(by.x, by.y) <= widest_dead_zone * fmax(1, checker->after.view.zoom) &&
           hypot(is.left - was.left, is.top - was.top) < 0.5;
}

lks_verdict lks_check_outside_gesture(lks_checker *checker)
{
    const lks_input *input = checker->input;
    if (input == NULL || input->kind != LKS_DO_DRAG || checker->outcome.change.delta_count == 0)
        return LKS_NOT_APPLICABLE;
    const lks_snapshot *tree = &checker->after.live;
    size_t grabbed = lks_snapshot_ordinal(tree, checker->grab.clicked);
    if (grabbed == LKS_NOWHERE || checker->earlier_boxes.count != tree->elements.count ||
        !lks_is_within(tree, &checker->after.selection, checker->grab.clicked) ||
        !is_plain_shape(tree, grabbed))
        return LKS_SKIPPED;
    lks_pixel by = is_taken_for_click(checker, grabbed, input->by) ? (lks_pixel){0, 0} : input->by;
    if (check_moved(checker, grabbed, by) == LKS_FAILED)
        return LKS_FAILED;
    for (size_t i = 0; i < tree->elements.count; i++) {
        if (is_plain_shape(tree, i) &&
            !lks_is_within(tree, &checker->after.selection, lks_element_id(tree, i)) &&
            check_moved(checker, i, (lks_pixel){0, 0}) == LKS_FAILED)
            return LKS_FAILED;
    }
    return LKS_HELD;
}
