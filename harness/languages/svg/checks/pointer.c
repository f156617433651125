/* The harness's own account of the pointer and the selection, from the rules in docs/scripts.md and
 * the hits of a fresh load. */
#include "languages/svg/checks/gestures.h"

static void keep_live_except(lks_node_ids *ids, const lks_snapshot *tree, lks_node_id except)
{
    size_t kept = 0;
    size_t place = 0;
    for (size_t i = 0; i < ids->count; i++) {
        if (ids->items[i] != except &&
            lks_snapshot_find_next(tree, ids->items[i], &place) != LKS_NOWHERE)
            ids->items[kept++] = ids->items[i];
    }
    ids->count = kept;
}

static void select_only(lks_node_ids *selection, lks_node_id id)
{
    selection->count = 0;
    if (id != 0)
        LKS_ADD(selection, id);
}

static void let_go(lks_grab *grab)
{
    grab->is_pressed = false;
    grab->has_moved = false;
    grab->clicked = 0;
}

static void press(lks_checker *checker)
{
    const lks_input *input = checker->input;
    const lks_step_snapshot *before = &checker->before;
    lks_node_ids *selection = lks_predicted_selection(checker);
    lks_grab *grab = &checker->grab;
    lks_node_id leaf = lks_fresh_hit(checker, before, input->at);
    let_go(grab);
    grab->is_pressed = true;
    grab->nodes.count = 0;
    grab->pointer = input->at;
    grab->origin = (lks_point){(input->at.x - before->view.pan.x) / before->view.zoom,
                               (input->at.y - before->view.pan.y) / before->view.zoom};
    if (input->shift) {
        if (lks_ids_contain(selection, leaf))
            keep_live_except(selection, &before->live, leaf);
        else if (leaf != 0)
            LKS_ADD(selection, leaf);
        return;
    }
    if (!input->grabs_selection) {
        if (!lks_is_within(&before->live, selection, leaf))
            select_only(selection, leaf);
        grab->clicked = leaf;
    }
    LKS_ASSIGN(&grab->nodes, selection);
}

static void move(lks_grab *grab, lks_pixel to)
{
    if (grab->is_pressed && (to.x != grab->pointer.x || to.y != grab->pointer.y)) {
        grab->pointer = to;
        grab->has_moved = true;
    }
}

static void release(lks_checker *checker)
{
    lks_grab *grab = &checker->grab;
    grab->was_dropped = grab->has_moved;
    if (!grab->has_moved && grab->clicked != 0)
        select_only(lks_predicted_selection(checker), grab->clicked);
    let_go(grab);
}

static lks_verdict track_grab(lks_checker *checker)
{
    const lks_input *input = checker->input;
    lks_grab *grab = &checker->grab;
    grab->was_dropped = false;
    if (input == NULL)
        return LKS_NOT_APPLICABLE;

    lks_action_kind kind = input->kind;
    if (kind == LKS_DO_SELECT)
        LKS_ASSIGN(lks_predicted_selection(checker), &input->nodes);
    if (kind == LKS_DO_PRESS || kind == LKS_DO_CLICK || kind == LKS_DO_DRAG)
        press(checker);
    if (kind == LKS_DO_MOVE)
        move(grab, input->at);
    if (kind == LKS_DO_DRAG)
        move(grab, (lks_pixel){input->at.x + input->by.x, input->at.y + input->by.y});
    if (kind == LKS_DO_RELEASE || kind == LKS_DO_CLICK || kind == LKS_DO_DRAG)
        release(checker);
    if (kind == LKS_DO_CANCEL || lks_is_command(kind))
        let_go(grab);

    const lks_snapshot *tree = &checker->after.live;
    keep_live_except(lks_predicted_selection(checker), tree, 0);
    keep_live_except(&grab->nodes, tree, 0);
    if (grab->clicked != 0 && lks_snapshot_find(tree, grab->clicked) == LKS_NOWHERE)
        grab->clicked = 0;
    return LKS_NOT_APPLICABLE;
}

static void open_selection(lks_checker *checker, void *state)
{
    checker->expected_selection = state;
}

static void close_selection(lks_checker *checker, void *state)
{
    (void)checker;
    free(((lks_node_ids *)state)->items);
}

/* It comes after `tree`, since it reads the live tree. */
const lks_check lks_grab_tracker = {
    .invariant = LKS_INVARIANT_ANCHORS,
    .stage = LKS_STAGE_TRACKER,
    .needs = LKS_BIT(PROMISES_GESTURES),
    .state_bytes = sizeof(lks_node_ids),
    .open = open_selection,
    .close = close_selection,
    .run = track_grab,
};
