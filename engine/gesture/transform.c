/* Dragging, resizing and rotating. A gesture is one matrix M on the page. For an element whose
 * parent maps to the page by P, the same motion in the parent's user space is inverse(P) M P, which
 * transform_prefix.c writes to the source.
 *
 * A `use` also moves when its target does. So when both are selected, the motion that the `use`
 * already receives from its target is divided out, and it is given only the remainder. The same
 * holds for a group whose children all receive the same motion. */
#include "base/fault.h"
#include "base/mark.h"
#include "gesture/gesture.h"
#include "svg/scene/context.h"

/* The largest error allowed from rounding the written numbers, on the page. */
static const double page_tolerance = 1e-4;

enum {
    /* Bounds on the search through `use` targets, which may be cyclic. */
    DEEPEST_SEARCH = 256,
    MOST_VISITS = 100000
};

typedef struct motion {
    lks_scene *scene;
    lks_matrix on_page;
    bool is_translation;
    bool is_written; /* And not only previewed. */
    size_t visits_left;
} motion;

static bool only_translates(lks_matrix matrix)
{
    return matrix.a == 1 && matrix.b == 0 && matrix.c == 0 && matrix.d == 1;
}

bool lks_make_prefix(const lks_element *parent, const lks_element *element, lks_matrix matrix,
                     lks_transform_prefix *prefix)
{
    lks_matrix to_page = lks_context_inside(parent).matrix;
    lks_matrix from_page;
    if (!lks_matrix_invert(to_page, &from_page))
        return false;
    lks_box drawn = element->drawing != NULL ? element->drawing->geometry : LKS_EMPTY_BOX;
    *prefix = (lks_transform_prefix){.matrix = matrix,
                                     .outer = matrix,
                                     .inner = LKS_IDENTITY,
                                     .is_translation = only_translates(matrix),
                                     .tolerance = page_tolerance / lks_matrix_stretch(to_page),
                                     .reach = lks_matrix_box(from_page, drawn)};
    return true;
}

/* Conjugate `change` by `through`: the same motion, expressed in the space that `through` maps
 * to. */
static lks_matrix conjugate(const motion *move, lks_matrix through, lks_matrix change)
{
    if (move->is_translation && only_translates(change)) {
        lks_point by = lks_matrix_vector(through, (lks_point){change.e, change.f});
        return lks_matrix_translation(by.x, by.y);
    }
    lks_matrix back;
    if (!lks_matrix_invert(through, &back))
        return LKS_IDENTITY;
    return lks_matrix_multiply(through, lks_matrix_multiply(change, back));
}

static lks_matrix in_parent_space(const motion *move, const lks_element *element)
{
    lks_matrix from_page;
    if (!lks_matrix_invert(lks_context_inside(element->parent).matrix, &from_page))
        return LKS_IDENTITY;
    return LKS_FAULT("unscaled-drag") ? move->on_page : conjugate(move, from_page, move->on_page);
}

/* The matrix from the space of an element's children, or of its `use` target, to its parent's. */
static lks_matrix content_to_parent(const lks_element *element)
{
    lks_context parent = lks_context_inside(element->parent);
    lks_context context = lks_context_enter(&parent, element);
    lks_matrix own = lks_context_transform(&context);
    if (element->tag != LKS_SVG_USE)
        return own;
    return lks_matrix_multiply(
        own,
        lks_matrix_translation(lks_context_length(&context, element, LKS_KEY_X, LKS_AXIS_X, 0),
                               lks_context_length(&context, element, LKS_KEY_Y, LKS_AXIS_Y, 0)));
}

static bool is_same_change(lks_matrix a, lks_matrix b)
{
    double difference = fabs(a.a - b.a) + fabs(a.b - b.b) + fabs(a.c - b.c) + fabs(a.d - b.d) +
                        fabs(a.e - b.e) + fabs(a.f - b.f);
    return difference <= 1e-9 * (1 + fabs(a.e) + fabs(a.f));
}

bool lks_element_inherits_transform(const lks_element *element)
{
    static const lks_value from_above = {.form = LKS_FORM_NONE};
    lks_context above = lks_context_initial();
    above.properties[LKS_KEY_TRANSFORM] = &from_above;
    return lks_context_enter(&above, element).properties[LKS_KEY_TRANSFORM] == &from_above;
}

const lks_element *lks_use_target(lks_scene *scene, const lks_element *use)
{
    const char *address = lks_element_data(use, LKS_KEY_HREF);
    lks_element *target = NULL;
    if (address != NULL && address[0] == '#')
        lks_id_index_look_up(&scene->names, lks_scan_string(address + 1), NULL, &target);
    return target != NULL && !lks_element_contains(target, use) ? target : NULL;
}

static bool find_change(motion *move, const lks_element *element, int depth, lks_matrix *change);
static lks_matrix without_content_motion(motion *move, const lks_element *element, int depth,
                                         lks_matrix wanted);

static bool is_rewritten(motion *move, const lks_element *element, int depth)
{
    lks_transform_prefix prefix;
    return move->is_written && element->is_marked &&
           lks_make_prefix(
               element->parent, element,
               without_content_motion(move, element, depth, in_parent_space(move, element)),
               &prefix) &&
           !lks_prefix_is_identity(&prefix);
}

/* A target with "transform: inherit" takes the transform of the `use` that shows it. Once the
 * gesture rewrites it, it has the one that it inherited at its own place instead. This is the
 * change from the first to the second. */
static lks_matrix lost_inheritance(const lks_element *use, const lks_element *target)
{
    lks_context of_use = lks_context_inside(use);
    lks_context around = lks_context_inside(target->parent);
    lks_context as_shown = lks_context_enter(&of_use, target);
    lks_context in_place = lks_context_enter(&around, target);
    lks_matrix from = lks_context_transform(&as_shown);
    lks_matrix to = lks_context_transform(&in_place);
    lks_matrix back;
    if (!lks_matrix_invert(from, &back))
        return LKS_IDENTITY;
    /* Rounding must not turn a pure translation into a general matrix. */
    if (from.a == to.a && from.b == to.b && from.c == to.c && from.d == to.d)
        return lks_matrix_translation(to.e - from.e, to.f - from.f);
    return lks_matrix_multiply(to, back);
}

/* Whether all of an element's content (its children, or its `use` target) will move by one and the
 * same matrix. If so, `change` is that matrix in the parent's space. */
static bool find_content_motion(motion *move, const lks_element *element, int depth,
                                lks_matrix *change)
{
    bool moves = false;
    if (depth == DEEPEST_SEARCH || move->visits_left == 0)
        return false;
    move->visits_left--;
    if (element->tag == LKS_SVG_USE) {
        const lks_element *target = lks_use_target(move->scene, element);
        moves = target != NULL && find_change(move, target, depth + 1, change);
        if (moves && lks_element_inherits_transform(target) &&
            is_rewritten(move, target, depth + 1))
            *change = lks_matrix_multiply(*change, lost_inheritance(element, target));
    }
    bool is_group = element->tag == LKS_SVG_G || element->tag == LKS_SVG_A;
    for (lks_element *child = NULL; is_group && (child = lks_element_next_child(element, child));) {
        lks_matrix next;
        if (!lks_tag_is_graphic(child->tag))
            continue;
        if (!find_change(move, child, depth + 1, &next) ||
            (moves && !is_same_change(*change, next)))
            return false;
        *change = next;
        moves = true;
    }
    LKS_MARK_IF(moves, TRANSFORM_USE_CARRIED_BY_TARGET);
    if (moves)
        *change = conjugate(move, content_to_parent(element), *change);
    return moves;
}

static bool find_change(motion *move, const lks_element *element, int depth, lks_matrix *change)
{
    if (!element->is_marked)
        return find_content_motion(move, element, depth, change);
    *change = in_parent_space(move, element);
    return true;
}

/* When a `use` and its target are dragged together, the `use` gets only the movement that it does
 * not already receive from the target. */
static lks_matrix without_content_motion(motion *move, const lks_element *element, int depth,
                                         lks_matrix wanted)
{
    lks_matrix content_motion;
    lks_matrix back;
    if (depth == 0)
        move->visits_left = MOST_VISITS;
    if (!LKS_FAULT("carried-twice") && find_content_motion(move, element, depth, &content_motion) &&
        lks_matrix_invert(content_motion, &back))
        return lks_matrix_multiply(wanted, back);
    return wanted;
}

static lks_matrix remaining_motion(motion *move, const lks_element *element)
{
    return without_content_motion(move, element, 0, in_parent_space(move, element));
}

static void factor_through_page(motion *move, const lks_element *element,
                                lks_transform_prefix *prefix)
{
    lks_matrix to_page = lks_context_inside(element->parent).matrix;
    if (lks_matrix_invert(to_page, &prefix->outer))
        prefix->inner =
            without_content_motion(move, element, 0, lks_matrix_multiply(move->on_page, to_page));
}

static void set_preview(lks_element *element, lks_point local)
{
    if (element != NULL) {
        element->preview = local;
        lks_scene_touch(element);
    }
}

lks_status lks_scene_preview_translation(lks_scene *scene, const lks_node_id *elements,
                                         size_t element_count, lks_point distance)
{
    lks_gesture gesture;
    lks_status status = lks_gesture_begin(&gesture, scene, elements, element_count);
    if (status == LKS_OK && !LKS_RESERVE(scene->allocator, &scene->previewed, element_count))
        status = LKS_ERROR_MEMORY;
    if (status == LKS_OK) {
        for (size_t i = 0; i < scene->previewed.count && !(LKS_FAULT("double-transform") && i > 0);
             i++)
            set_preview(lks_scene_element(scene, scene->previewed.items[i]), (lks_point){0, 0});
        scene->previewed.count = gesture.roots.count;
        motion move = {.scene = scene,
                       .on_page = lks_matrix_translation(distance.x, distance.y),
                       .is_translation = true};
        for (size_t i = 0; i < gesture.roots.count; i++) {
            lks_element *root = gesture.roots.items[i];
            lks_matrix remaining = remaining_motion(&move, root);
            scene->previewed.items[i] = root->id;
            set_preview(root, (lks_point){remaining.e, remaining.f});
        }
    }
    lks_gesture_abandon(&gesture);
    return status;
}

lks_status lks_scene_transform(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                               lks_matrix on_page, lks_change *change)
{
    bool is_translation = only_translates(on_page);
    motion move = {
        .scene = scene, .on_page = on_page, .is_translation = is_translation, .is_written = true};
    lks_gesture gesture;
    const lks_drawing *page;
    lks_status status = lks_gesture_begin(&gesture, scene, elements, element_count);
    if (status == LKS_OK && !lks_matrix_invert(on_page, NULL))
        status = lks_gesture_refuse(&gesture, "the matrix is flat or not finite");
    if (status == LKS_OK && !is_translation)
        status = lks_scene_drawing(scene, &page);
    for (size_t i = 0; i < gesture.roots.count && status == LKS_OK; i++) {
        const lks_element *root = gesture.roots.items[i];
        lks_transform_prefix prefix;
        const lks_element *measured = LKS_FAULT("first-parent") ? gesture.roots.items[0] : root;
        if (!lks_make_prefix(root->parent, root, remaining_motion(&move, measured), &prefix))
            continue;
        if (!is_translation && !LKS_FAULT("unscaled-drag"))
            factor_through_page(&move, measured, &prefix);
        /* A drag writes nothing but a translation. */
        status = is_translation && !prefix.is_translation
                     ? lks_gesture_refuse(&gesture, "a use would change shape, since what it shows "
                                                    "would no longer inherit its transform")
                     : lks_gesture_write_prefix(&gesture, root, prefix);
    }
    return lks_gesture_end(&gesture, status, change);
}

lks_status lks_scene_translate(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                               lks_point distance, lks_change *change)
{
    return lks_scene_transform(scene, elements, element_count,
                               lks_matrix_translation(distance.x, distance.y), change);
}
