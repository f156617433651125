/* gesture: what was dragged moved by the drag on screen, and nothing unrelated did. Zooming keeps
 * its point still, panning moves by its distance, and a gesture is refused exactly when it must be.
 */
#include <math.h>

#include "check/refusals.h"

typedef enum role {
    STAYS,
    MOVES,
    CHANGES_SHAPE /* Only part of what it draws moves, so its box says nothing. */
} role;

static bool is_close(double expected, double actual, double zoom)
{
    /* A hundredth of a pixel, the writer's own tolerance on the page, and rounding in huge numbers.
     */
    return fabs(expected - actual) <= 0.01 + 1e-3 * zoom + 1e-9 * fabs(expected);
}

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
    if (now.zoom == expected.zoom && is_close(expected.pan.x, now.pan.x, 0) &&
        is_close(expected.pan.y, now.pan.y, 0))
        return LKS_HELD;
    lks_buffer_printf(&checker->failure.expected, "zoom %g, pan %g %g", expected.zoom,
                      expected.pan.x, expected.pan.y);
    lks_buffer_printf(&checker->failure.actual, "zoom %g, pan %g %g", now.zoom, now.pan.x,
                      now.pan.y);
    return lks_violation(checker, "the view is not where the action should leave it");
}

static bool has_local_name(const lks_snapshot *tree, size_t name, const char *wanted)
{
    const char *text = lks_snapshot_string(tree, name);
    const char *colon = strchr(text, ':');
    return strcmp(colon != NULL ? colon + 1 : text, wanted) == 0;
}

/* The element that a `use` names in its attribute number `index`, or LKS_NOWHERE. */
static size_t target_of(const lks_snapshot *tree, size_t use, size_t index)
{
    const lks_snapshot_attribute *attribute =
        &tree->attributes.items[tree->nodes.items[use].first_attribute + index];
    lks_scan address =
        lks_scan_trimmed(lks_scan_string(lks_snapshot_string(tree, attribute->value)));
    if (!has_local_name(tree, attribute->name, "href") || !lks_scan_byte(&address, '#'))
        return LKS_NOWHERE;
    char *id = lks_sure_scan(address);
    size_t target = lks_snapshot_find_named(tree, id);
    free(id);
    return target;
}

typedef struct link {
    size_t use;
    size_t target;
} link;

typedef struct cast {
    const lks_snapshot *tree;
    LKS_VECTOR(link) links;
    role *roles;
    bool *is_dragged; /* Its own transform is rewritten. */
} cast;

static void find_links(cast *play)
{
    const lks_snapshot *tree = play->tree;
    for (size_t e = 0; e < tree->elements.count; e++) {
        size_t use = tree->elements.items[e];
        if (!has_local_name(tree, tree->nodes.items[use].name, "use"))
            continue;
        for (size_t i = 0; i < tree->nodes.items[use].attribute_count; i++) {
            link found = {use, target_of(tree, use, i)};
            if (found.target != LKS_NOWHERE)
                LKS_ADD(&play->links, found);
        }
    }
}

static void reshape(cast *play, size_t node)
{
    for (; node != LKS_NOWHERE; node = play->tree->nodes.items[node].parent)
        play->roles[node] = CHANGES_SHAPE;
}

/* A `use` follows what it shows, unless it is dragged itself and its target moves as one piece. */
static void assign_roles(cast *play, const lks_indices *dragged)
{
    for (size_t i = 0; i < dragged->count; i++) {
        size_t root = dragged->items[i];
        play->is_dragged[root] = true;
        for (size_t node = root; node < play->tree->nodes.items[root].end; node++)
            play->roles[node] = MOVES;
        reshape(play, play->tree->nodes.items[root].parent);
    }
    find_links(play);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (const link *l = play->links.items; l < play->links.items + play->links.count; l++) {
            bool is_carried = play->roles[l->target] == CHANGES_SHAPE ||
                              (play->is_dragged[l->target] && !play->is_dragged[l->use]);
            if (is_carried && play->roles[l->use] != CHANGES_SHAPE) {
                reshape(play, l->use);
                has_changed = true;
            }
        }
    }
}

static lks_verdict compare_boxes(lks_checker *checker, size_t node, lks_box old, lks_point by)
{
    const lks_snapshot *tree = &checker->after.live;
    lks_box now = checker->target->bounds(checker->editor, tree->nodes.items[node].id);
    lks_box expected = {old.left + by.x, old.top + by.y, old.right + by.x, old.bottom + by.y};
    double zoom = checker->after.view.zoom;
    if (!(old.left <= old.right) && !(now.left <= now.right))
        return LKS_HELD;
    if (is_close(expected.left, now.left, zoom) && is_close(expected.top, now.top, zoom) &&
        is_close(expected.right, now.right, zoom) && is_close(expected.bottom, now.bottom, zoom))
        return LKS_HELD;
    lks_buffer_printf(&checker->failure.expected, "moved by %g, %g", by.x, by.y);
    lks_buffer_printf(&checker->failure.actual, "moved by %g, %g", now.left - old.left,
                      now.top - old.top);
    lks_violation(checker, "an element is not where the drag should leave it: ");
    lks_snapshot_describe(tree, node, &checker->failure.message);
    return LKS_FAILED;
}

/* Compare the editor with a fresh load of `unmoved`, in which no drag shows. */
static lks_verdict check_positions(lks_checker *checker, const lks_moment *unmoved,
                                   const lks_indices *dragged)
{
    const lks_target *target = checker->target;
    const lks_snapshot *tree = &checker->after.live;
    lks_editor *still =
        target->load_fresh(checker->editor, lks_buffer_scan(&unmoved->meaning), false);
    if (still == NULL)
        return LKS_SKIPPED;
    target->read_tree(still, &checker->scratch_tree);
    cast play = {.tree = tree,
                 .roles = lks_sure_zeroed(tree->nodes.count, sizeof(role)),
                 .is_dragged = lks_sure_zeroed(tree->nodes.count, sizeof(bool))};
    assign_roles(&play, dragged);

    const lks_grab *grab = &checker->grab;
    lks_view view = checker->after.view;
    lks_point drag = {grab->pointer.x - (grab->origin.x * view.zoom + view.pan.x),
                      grab->pointer.y - (grab->origin.y * view.zoom + view.pan.y)};
    lks_verdict verdict = LKS_HELD;
    for (size_t e = 0; e < tree->elements.count && verdict == LKS_HELD; e++) {
        size_t node = tree->elements.items[e];
        if (play.roles[node] != CHANGES_SHAPE)
            verdict = compare_boxes(
                checker, node, target->bounds(still, lks_element_id(&checker->scratch_tree, e)),
                play.roles[node] == MOVES ? drag : (lks_point){0, 0});
    }
    free(play.links.items);
    free(play.roles);
    free(play.is_dragged);
    target->close(still);
    return verdict;
}

static lks_verdict check_drop(lks_checker *checker)
{
    if (checker->before.gaps.count != checker->after.gaps.count)
        return LKS_SKIPPED;
    lks_indices dragged = lks_outermost(&checker->before.live, &checker->grab.nodes);
    lks_verdict verdict = lks_check_drag_refusal(checker, &dragged);
    if (checker->outcome.refusal != LKS_OK)
        dragged.count = 0;
    if (verdict == LKS_HELD)
        verdict = check_positions(checker, &checker->before, &dragged);
    free(dragged.items);
    return verdict;
}

static lks_verdict check_preview(lks_checker *checker)
{
    lks_indices dragged = lks_outermost(&checker->after.live, &checker->grab.nodes);
    /* How to show a drag that is going to be refused is the editor's own business. */
    bool is_doomed = false;
    for (size_t i = 0; i < dragged.count; i++)
        is_doomed =
            is_doomed || lks_obstacle_to_dragging(&checker->after, dragged.items[i]) != NULL;
    lks_verdict verdict =
        is_doomed ? LKS_SKIPPED : check_positions(checker, &checker->after, &dragged);
    free(dragged.items);
    return verdict;
}

lks_verdict lks_check_gesture(lks_checker *checker)
{
    if (checker->input == NULL)
        return LKS_NOT_APPLICABLE;
    lks_action_kind kind = checker->input->kind;
    if (check_view(checker) == LKS_FAILED ||
        (kind == LKS_DO_DELETE && lks_check_delete_refusal(checker) == LKS_FAILED))
        return LKS_FAILED;
    if (checker->grab.was_dropped)
        return check_drop(checker);
    if (checker->grab.has_moved)
        return check_preview(checker);
    bool is_gesture = kind == LKS_DO_ZOOM || kind == LKS_DO_PAN || kind == LKS_DO_DELETE;
    return is_gesture ? LKS_HELD : LKS_NOT_APPLICABLE;
}
