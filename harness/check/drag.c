/* gesture: a drag that changes the source moves what it started on by its distance, and no shape
 * outside the selection. */
#include <math.h>

#include "check/check.h"

static const double tolerance_in_pixels = 1.5;
static const double widest_dead_zone = 8; /* In pixels or page units, whichever are larger. */

/* From before a drag. */
typedef struct drag_start {
    lks_node_id grabbed;
    LKS_VECTOR(lks_box) boxes; /* By ordinal. */
} drag_start;

static drag_start *start_of(const lks_checker *checker)
{
    return lks_state_of(checker, &lks_drag_check);
}

static void note_start(lks_checker *checker, const lks_input *input)
{
    drag_start *start = start_of(checker);
    const lks_snapshot *tree = &checker->before.live;
    bool is_plain_drag = input->kind == LKS_DO_DRAG && !input->shift && !checker->grab.is_pressed;
    start->grabbed = is_plain_drag ? lks_hit_test(checker->target, checker->editor, input->at) : 0;
    start->boxes.count = 0;
    for (size_t i = 0; start->grabbed != 0 && i < tree->elements.count; i++)
        LKS_ADD(&start->boxes,
                lks_bounds(checker->target, checker->editor, lks_element_id(tree, i)));
}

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
    lks_box was = start_of(checker)->boxes.items[ordinal];
    lks_box expected = {was.left + by.x, was.top + by.y, was.right + by.x, was.bottom + by.y};
    lks_box actual = lks_bounds(checker->target, checker->editor, lks_element_id(tree, ordinal));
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
    lks_box was = start_of(checker)->boxes.items[ordinal];
    lks_box is =
        lks_bounds(checker->target, checker->editor, lks_element_id(&checker->after.live, ordinal));
    return hypot(by.x, by.y) <= widest_dead_zone * fmax(1, checker->after.view.zoom) &&
           hypot(is.left - was.left, is.top - was.top) < 0.5;
}

static lks_verdict check_drag(lks_checker *checker)
{
    const lks_input *input = checker->input;
    if (input == NULL || input->kind != LKS_DO_DRAG || checker->outcome.change.delta_count == 0)
        return LKS_NOT_APPLICABLE;
    const lks_snapshot *tree = &checker->after.live;
    size_t grabbed = lks_snapshot_ordinal(tree, start_of(checker)->grabbed);
    if (grabbed == LKS_NOWHERE || start_of(checker)->boxes.count != tree->elements.count ||
        !lks_is_within(tree, &checker->after.selection, start_of(checker)->grabbed) ||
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

static void close_start(lks_checker *checker, void *state)
{
    (void)checker;
    free(((drag_start *)state)->boxes.items);
}

const lks_check lks_drag_check = {
    .invariant = LKS_INVARIANT_GESTURE,
    .needs = LKS_BIT(PROMISES_DRAGS) | LKS_BIT(CAN_POINTER),
    .state_bytes = sizeof(drag_start),
    .close = close_start,
    .anticipate = note_start,
    .run = check_drag,
};
