/* gesture: what was dragged, resized or turned went that way on screen, and nothing unrelated did.
 * Commands rearrange the tree as they say. Zooming keeps its point still, panning moves by its
 * distance, and a gesture is refused exactly when it must be. */
#include <math.h>

#include "languages/svg/checks/gestures.h"

static lks_verdict check_view(lks_checker *checker)
{
    const lks_input *input = checker->input;
    lks_view old = checker->before.view;
    lks_view now = checker->after.view;
    lks_view expected = old;
    if (input->kind == LKS_DO_PAN)
        expected.pan = (lks_point){old.pan.x + input->by.x, old.pan.y + input->by.y};
    if (input->kind == LKS_DO_ZOOM) {
        /* An editor may stop at a limit on the way. */
        double wanted = old.zoom * input->factor;
        expected.zoom = fmax(fmin(old.zoom, wanted), fmin(now.zoom, fmax(old.zoom, wanted)));
        double ratio = expected.zoom / old.zoom;
        expected.pan = (lks_point){input->at.x - (input->at.x - old.pan.x) * ratio,
                                   input->at.y - (input->at.y - old.pan.y) * ratio};
    }
    if (now.zoom == expected.zoom && lks_is_close(expected.pan.x, now.pan.x, 0) &&
        lks_is_close(expected.pan.y, now.pan.y, 0))
        return LKS_HELD;
    lks_buffer_printf(&checker->failure.expected, "zoom %g, pan %g %g", expected.zoom,
                      expected.pan.x, expected.pan.y);
    lks_buffer_printf(&checker->failure.actual, "zoom %g, pan %g %g", now.zoom, now.pan.x,
                      now.pan.y);
    return lks_violation(checker, "view", "the view is not where the action should leave it");
}

bool lks_find_linked_id(const lks_snapshot *tree, size_t node, size_t index, lks_scan *id)
{
    const lks_snapshot_attribute *attribute =
        &tree->attributes.items[tree->nodes.items[node].first_attribute + index];
    *id = lks_scan_trimmed(lks_scan_string(lks_snapshot_string(tree, attribute->value)));
    return lks_has_local_name(tree, attribute->name, "href") && lks_scan_byte(id, '#');
}

bool lks_repaired_markup(const lks_checker *checker)
{
    return checker->before.gaps.count != checker->after.gaps.count;
}

lks_indices lks_acted_on(const lks_checker *checker)
{
    const lks_step_snapshot *before = &checker->before;
    return lks_outermost(&before->live,
                         checker->grab.was_dropped ? &checker->grab.nodes : &before->selection);
}

static lks_verdict check_drop(lks_checker *checker, lks_indices *dragged)
{
    lks_verdict verdict = lks_check_drag_refusal(checker, dragged);
    if (checker->outcome.refusal != LKS_OK)
        dragged->count = 0;
    return verdict == LKS_HELD ? lks_check_motion(checker, &checker->before, dragged) : verdict;
}

static lks_verdict check_preview(lks_checker *checker)
{
    lks_indices dragged = lks_outermost(&checker->after.live, &checker->grab.nodes);
    /* How to show a drag that is going to be refused is the editor's own business. */
    bool must_be_refused = false;
    for (size_t i = 0; i < dragged.count; i++)
        must_be_refused =
            must_be_refused || lks_obstacle_to_dragging(&checker->after, dragged.items[i]) != NULL;
    lks_verdict verdict =
        must_be_refused ? LKS_SKIPPED : lks_check_motion(checker, &checker->after, &dragged);
    free(dragged.items);
    return verdict;
}

static lks_verdict check_style(lks_checker *checker, const lks_indices *styled)
{
    lks_verdict verdict = LKS_HELD;
    for (size_t i = 0; i < styled->count && verdict == LKS_HELD; i++)
        verdict = lks_check_property(checker, styled->items[i]);
    if (verdict == LKS_HELD && styled->count > 0)
        verdict = lks_check_property_shows(checker, styled->items[0]);
    return verdict;
}

static lks_verdict check_duplicates(lks_checker *checker, const lks_indices *roots)
{
    lks_originals originals = {0};
    lks_originals_take(&originals, &checker->before, roots);
    lks_verdict verdict = lks_check_copies_look_same(checker, &originals);
    lks_originals_free(&originals);
    return verdict;
}

static lks_verdict check_ungrouped(lks_checker *checker, const lks_indices *roots)
{
    /* Selectors may see the change of structure. */
    if (lks_has_style_sheet(&checker->after.live))
        return LKS_SKIPPED;
    lks_verdict verdict = lks_check_unmoved(checker, roots);
    return verdict == LKS_HELD ? lks_check_ungrouped_looks_same(checker, roots) : verdict;
}

/* Rules may style the new shape, and a flat or tilted root has no such shape to offer. */
static lks_verdict check_new_shape(lks_checker *checker)
{
    const lks_input *input = checker->input;
    const lks_snapshot *tree = &checker->after.live;
    size_t root = tree->elements.items[0];
    size_t shape = tree->elements.items[tree->elements.count - 1];
    lks_matrix to_canvas =
        checker->target->scene->matrix(checker->editor, tree->nodes.items[shape].id);
    lks_box page = lks_bounds(checker->target, checker->editor, tree->nodes.items[root].id);
    if (lks_has_style_sheet(tree) || to_canvas.b != 0 || to_canvas.c != 0 || input->by.x == 0 ||
        input->by.y == 0 || !(page.left <= page.right))
        return LKS_SKIPPED;
    lks_pixel from = input->at;
    lks_pixel to = {from.x + input->by.x, from.y + input->by.y};
    return lks_check_box(
        checker, shape,
        (lks_box){fmin(from.x, to.x), fmin(from.y, to.y), fmax(from.x, to.x), fmax(from.y, to.y)});
}

static lks_verdict check_command(lks_checker *checker, const lks_indices *roots)
{
    lks_action_kind kind = checker->input->kind;
    lks_verdict verdict = lks_check_command_refusal(checker, roots);
    if (verdict == LKS_FAILED || checker->outcome.refusal != LKS_OK)
        return verdict;
    if (kind == LKS_DO_STYLE)
        return check_style(checker, roots);
    if (!lks_is_arrangement(kind))
        return LKS_HELD;
    if (lks_check_outline(checker, roots) == LKS_FAILED)
        return LKS_FAILED;
    if (kind == LKS_DO_INSERT)
        return check_new_shape(checker);
    if (kind == LKS_DO_PASTE)
        return lks_check_copies_look_same(checker, lks_clipboard_of(checker));
    if (kind == LKS_DO_DUPLICATE)
        return check_duplicates(checker, roots);
    return kind == LKS_DO_UNGROUP ? check_ungrouped(checker, roots) : LKS_HELD;
}

static lks_verdict check_edit(lks_checker *checker)
{
    lks_action_kind kind = checker->input->kind;
    lks_indices roots = lks_acted_on(checker);
    if ((kind == LKS_DO_COPY || kind == LKS_DO_CUT) && checker->outcome.refusal == LKS_OK &&
        roots.count > 0)
        lks_originals_take(lks_clipboard_of(checker), &checker->before, &roots);
    lks_verdict verdict;
    if (kind == LKS_DO_DELETE || kind == LKS_DO_CUT)
        verdict = lks_check_delete_refusal(checker);
    else if (lks_repaired_markup(checker))
        verdict = LKS_SKIPPED;
    else if (checker->grab.was_dropped || lks_is_motion(kind))
        verdict = check_drop(checker, &roots);
    else
        verdict = check_command(checker, &roots);
    free(roots.items);
    return verdict;
}

static lks_verdict check_gesture(lks_checker *checker)
{
    if (checker->input == NULL)
        return LKS_NOT_APPLICABLE;
    lks_action_kind kind = checker->input->kind;
    if (kind != LKS_DO_PASTE && checker->outcome.change.delta_count > 0)
        lks_clipboard_of(checker)->is_outdated = true;
    lks_verdict verdict = check_view(checker);
    bool is_edit = kind == LKS_DO_DELETE || checker->grab.was_dropped || lks_is_command(kind);
    if (verdict == LKS_HELD && is_edit)
        verdict = check_edit(checker);
    if (verdict == LKS_HELD && checker->grab.has_moved)
        return check_preview(checker);
    bool applies = is_edit || kind == LKS_DO_ZOOM || kind == LKS_DO_PAN;
    return applies || verdict == LKS_FAILED ? verdict : LKS_NOT_APPLICABLE;
}

static void open_state(lks_checker *checker, void *state)
{
    (void)checker;
    ((lks_gesture_state *)state)->undragged_text = LKS_BUFFER;
}

static void close_state(lks_checker *checker, void *state)
{
    lks_gesture_state *gestures = state;
    checker->target->editing->close(gestures->undragged);
    lks_originals_free(&gestures->clipboard);
    lks_buffer_free(&gestures->undragged_text);
    lks_kept_values_free(&gestures->undragged_values);
}

const lks_check lks_gesture_check = {
    .invariant = LKS_INVARIANT_GESTURE,
    .needs = LKS_BIT(PROMISES_GESTURES),
    .state_bytes = sizeof(lks_gesture_state),
    .open = open_state,
    .close = close_state,
    .run = check_gesture,
};
