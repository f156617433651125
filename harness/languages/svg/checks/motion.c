/* Differential testing of gestures. The baseline is a fresh load without the gesture. The gesture
 * is modelled as a scale, a turn and a shift on the canvas. An element that moves must be where
 * that takes its baseline box, and one that stays must keep that box. */
#include <math.h>

#include "languages/svg/checks/affected.h"

/* Past this many pixels, rounding alone moves things visibly. */
static const double farthest_reshaped = 1e7;

bool lks_is_close(double expected, double actual, double zoom)
{
    /* A hundredth of a pixel, the writer's own tolerance on the page, and rounding in huge numbers.
     */
    return fabs(expected - actual) <= 0.01 + 1e-3 * zoom + 1e-9 * fabs(expected);
}

/* On the canvas: scale about `fixed`, turn about it, and then move. */
typedef struct motion {
    lks_point fixed;
    lks_point scale;
    double radians;
    lks_point by;
} motion;

static const motion no_motion = {.scale = {1, 1}};

static lks_point carry(const motion *move, lks_point point)
{
    double x = (point.x - move->fixed.x) * move->scale.x;
    double y = (point.y - move->fixed.y) * move->scale.y;
    double cosine = cos(move->radians);
    double sine = sin(move->radians);
    return (lks_point){move->fixed.x + x * cosine - y * sine + move->by.x,
                       move->fixed.y + x * sine + y * cosine + move->by.y};
}

static bool is_drawn(lks_box box)
{
    return box.left <= box.right;
}

static lks_verdict misplaced(lks_checker *checker, size_t node, lks_point expected,
                             lks_point actual)
{
    lks_buffer_printf(&checker->failure.expected, "a corner at %g, %g", expected.x, expected.y);
    lks_buffer_printf(&checker->failure.actual, "at %g, %g", actual.x, actual.y);
    lks_violation(checker, "position", "an element is not where the gesture should leave it: ");
    lks_snapshot_describe(&checker->after.live, node, &checker->failure.message);
    return LKS_FAILED;
}

static lks_verdict compare_points(lks_checker *checker, size_t node, lks_point expected,
                                  lks_point actual)
{
    double zoom = checker->after.view.zoom;
    if (lks_is_close(expected.x, actual.x, zoom) && lks_is_close(expected.y, actual.y, zoom))
        return LKS_HELD;
    return misplaced(checker, node, expected, actual);
}

lks_verdict lks_check_box(lks_checker *checker, size_t node, lks_box expected)
{
    lks_box now =
        lks_bounds(checker->target, checker->editor, checker->after.live.nodes.items[node].id);
    if (!is_drawn(expected) && !is_drawn(now))
        return LKS_HELD;
    if (compare_points(checker, node, (lks_point){expected.left, expected.top},
                       (lks_point){now.left, now.top}) == LKS_FAILED)
        return LKS_FAILED;
    return compare_points(checker, node, (lks_point){expected.right, expected.bottom},
                          (lks_point){now.right, now.bottom});
}

static lks_box carry_box(const motion *move, lks_box box)
{
    lks_point first = carry(move, (lks_point){box.left, box.top});
    lks_point second = carry(move, (lks_point){box.right, box.bottom});
    return is_drawn(box) ? (lks_box){first.x, first.y, second.x, second.y} : box;
}

/* A box does not turn with its element, so its corners are followed through the matrices. */
static lks_verdict check_turn(lks_checker *checker, size_t node, lks_box box, lks_matrix old,
                              const motion *move)
{
    lks_matrix now =
        checker->target->scene->matrix(checker->editor, checker->after.live.nodes.items[node].id);
    double determinant = old.a * old.d - old.b * old.c;
    const lks_point corners[] = {{box.left, box.top}, {box.right, box.top}, {box.left, box.bottom}};
    lks_verdict verdict = LKS_HELD;
    for (size_t i = 0; i < LKS_COUNT(corners) && is_drawn(box) && verdict == LKS_HELD; i++) {
        lks_point offset = {corners[i].x - old.e, corners[i].y - old.f};
        double x = (old.d * offset.x - old.c * offset.y) / determinant;
        double y = (old.a * offset.y - old.b * offset.x) / determinant;
        verdict = compare_points(
            checker, node, carry(move, corners[i]),
            (lks_point){now.a * x + now.c * y + now.e, now.b * x + now.d * y + now.f});
    }
    return verdict;
}

static lks_box box_in(const lks_checker *checker, lks_editor *baseline, lks_node_id live_id)
{
    size_t ordinal = lks_snapshot_ordinal(&checker->before.live, live_id);
    return lks_bounds(checker->target, baseline, lks_element_id(&checker->scratch_tree, ordinal));
}

static lks_box selection_box(const lks_checker *checker, lks_editor *baseline)
{
    lks_box all = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < checker->before.selection.count; i++) {
        lks_box box = box_in(checker, baseline, checker->before.selection.items[i]);
        all = (lks_box){fmin(all.left, box.left), fmin(all.top, box.top),
                        fmax(all.right, box.right), fmax(all.bottom, box.bottom)};
    }
    return all;
}

static double stretch(double length, int by)
{
    const double rounding = 1e-7;
    return length < 1 - rounding ? 1 : fmax(length + by, 1) / length;
}

/* The rules are those of docs/scripts.md. False if the result cannot be judged. */
static bool find_motion(const lks_checker *checker, lks_editor *baseline, motion *move)
{
    const lks_input *input = checker->input;
    const lks_grab *grab = &checker->grab;
    lks_view view = checker->after.view;
    *move = no_motion;
    if (!lks_is_motion(input->kind)) {
        move->by = (lks_point){grab->pointer.x - (grab->origin.x * view.zoom + view.pan.x),
                               grab->pointer.y - (grab->origin.y * view.zoom + view.pan.y)};
        return true;
    }
    if (input->kind == LKS_DO_NUDGE) {
        double length = (input->shift ? 10 : 1) * view.zoom;
        bool is_sideways = input->choice == LKS_LEFT || input->choice == LKS_RIGHT;
        *(is_sideways ? &move->by.x : &move->by.y) =
            input->choice == LKS_LEFT || input->choice == LKS_UP ? -length : length;
        return true;
    }
    lks_box box = selection_box(checker, baseline);
    if (!is_drawn(box))
        return true;
    if (input->kind == LKS_DO_RESIZE) {
        move->fixed = (lks_point){box.left, box.top};
        move->scale = (lks_point){stretch(box.right - box.left, input->by.x),
                                  stretch(box.bottom - box.top, input->by.y)};
    } else {
        move->fixed = (lks_point){(box.left + box.right) / 2, (box.top + box.bottom) / 2};
        move->radians = input->degrees * M_PI / 180;
    }
    return fabs(box.left) + fabs(box.top) + fabs(box.right) + fabs(box.bottom) < farthest_reshaped;
}

static lks_verdict check_elements(lks_checker *checker, lks_editor *baseline,
                                  const lks_affected *affected, const motion *move)
{
    const lks_target *target = checker->target;
    lks_verdict verdict = LKS_HELD;
    for (size_t e = 0; e < affected->tree->elements.count; e++) {
        size_t node = affected->tree->elements.items[e];
        lks_node_id counterpart = lks_element_id(&checker->scratch_tree, e);
        lks_box old = lks_bounds(target, baseline, counterpart);
        bool turns = affected->roles[node] == LKS_ROLE_MOVES && move->radians != 0;
        lks_verdict own = LKS_HELD;
        /* A `use` that turns with its target gets only the movement that it does not already
         * receive from the target, so its matrix cannot be compared. */
        if (affected->roles[node] == LKS_ROLE_CHANGES_SHAPE ||
            (turns && lks_shows_dragged(affected, node)))
            own = affected->is_dragged[node] ? LKS_SKIPPED : LKS_HELD;
        else if (turns)
            own =
                check_turn(checker, node, old, target->scene->matrix(baseline, counterpart), move);
        else
            own =
                lks_check_box(checker, node,
                              affected->roles[node] == LKS_ROLE_MOVES ? carry_box(move, old) : old);
        if (own == LKS_FAILED)
            return own;
        verdict = own == LKS_SKIPPED ? own : verdict;
    }
    return verdict;
}

static bool is_meant_as(const lks_step_snapshot *snapshot, const lks_buffer *text,
                        const lks_kept_values *values)
{
    return lks_buffer_equals(&snapshot->good, text) &&
           lks_kept_values_mean_same(&snapshot->scene->invalid_values, values);
}

/* A load of what the snapshot means, without a drag. Every move of one drag needs the same. */
static lks_editor *find_baseline(lks_checker *checker, const lks_step_snapshot *unmoved)
{
    lks_gesture_state *state = lks_gesture_state_of(checker);
    if (unmoved->fresh != NULL && !unmoved->scene->shows_drag)
        return unmoved->fresh;
    const lks_step_snapshot *before = &checker->before;
    if (before->fresh != NULL && !before->scene->shows_drag &&
        is_meant_as(unmoved, &before->good, &before->scene->invalid_values))
        return before->fresh;
    if (state->undragged == NULL ||
        !is_meant_as(unmoved, &state->undragged_text, &state->undragged_values)) {
        checker->target->editing->close(state->undragged);
        state->undragged = lks_load_as_meant(checker, unmoved, &checker->scratch_tree);
        lks_buffer_set(&state->undragged_text, lks_buffer_scan(&unmoved->good));
        lks_kept_values_copy(&state->undragged_values, &unmoved->scene->invalid_values);
    }
    return state->undragged;
}

/* The checker owns it. Its elements are then in the scratch tree. */
static lks_editor *load_baseline(lks_checker *checker, const lks_step_snapshot *unmoved)
{
    lks_editor *baseline = find_baseline(checker, unmoved);
    if (baseline != NULL)
        checker->target->scene->read_elements(baseline, &checker->scratch_tree);
    return baseline;
}

lks_verdict lks_check_motion(lks_checker *checker, const lks_step_snapshot *unmoved,
                             const lks_indices *dragged)
{
    bool has_written = checker->outcome.change.delta_count > 0 && unmoved == &checker->before;
    lks_affected affected = lks_affected_find(checker, dragged, has_written);
    lks_editor *baseline = load_baseline(checker, unmoved);
    motion move;
    lks_verdict verdict = baseline != NULL && find_motion(checker, baseline, &move)
                              ? check_elements(checker, baseline, &affected, &move)
                              : LKS_SKIPPED;
    lks_affected_free(&affected);
    return verdict;
}

lks_verdict lks_check_unmoved(lks_checker *checker, const lks_indices *outermost)
{
    const lks_snapshot *old = &checker->before.live;
    lks_editor *baseline = load_baseline(checker, &checker->before);
    if (baseline == NULL)
        return LKS_SKIPPED;
    lks_verdict verdict = LKS_HELD;
    for (size_t i = 0; i < outermost->count && verdict == LKS_HELD; i++) {
        size_t top = outermost->items[i];
        for (size_t child = top + 1; child < old->nodes.items[top].end && verdict == LKS_HELD;
             child = old->nodes.items[child].end) {
            lks_node_id id = old->nodes.items[child].id;
            if (old->nodes.items[child].kind == LKS_NODE_ELEMENT)
                verdict = lks_check_box(checker, lks_snapshot_find(&checker->after.live, id),
                                        box_in(checker, baseline, id));
        }
    }
    return verdict;
}
