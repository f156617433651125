/* The harness's own account of an outside editor. */
#include "check/outside/outside.h"
#include "languages/xml/oracle.h"

lks_check *lks_outside_check(const lks_abilities *abilities, lks_invariant invariant)
{
    const bool *has = abilities->has;
    bool can_drag = has[LKS_CAN_POINTER] || has[LKS_CAN_NUDGE];
    const struct {
        bool applies;
        lks_check *check;
    } checks[LKS_INVARIANT_COUNT] = {
        [LKS_INVARIANT_SOURCE] = {has[LKS_SHOWS_SOURCE], lks_check_outside_source},
        [LKS_INVARIANT_TREE] = {has[LKS_SHOWS_TREE] || has[LKS_SHOWS_DIAGNOSTICS],
                                lks_check_outside_tree},
        [LKS_INVARIANT_ANCHORS] = {has[LKS_SHOWS_SPANS], lks_check_outside_anchors},
        [LKS_INVARIANT_FORMATTING] = {has[LKS_PROMISES_FORMATTING] && can_drag,
                                      lks_check_outside_formatting},
        [LKS_INVARIANT_GESTURE] = {has[LKS_PROMISES_DRAGS] && has[LKS_CAN_POINTER],
                                   lks_check_outside_gesture},
        [LKS_INVARIANT_SELECTION] = {has[LKS_SHOWS_SELECTION], lks_check_outside_selection},
        [LKS_INVARIANT_HIT_TEST] = {has[LKS_SHOWS_HIT], lks_check_outside_hit_test},
        [LKS_INVARIANT_RENDER] = {has[LKS_SHOWS_PIXELS] || has[LKS_SHOWS_BOXES],
                                  lks_check_outside_render},
        [LKS_INVARIANT_HISTORY] = {has[LKS_CAN_UNDO], lks_check_outside_history},
    };
    return checks[invariant].applies ? checks[invariant].check : NULL;
}

void lks_outside_anticipate(lks_checker *checker, const lks_input *input)
{
    lks_grab *grab = &checker->grab;
    bool is_plain_drag = input->kind == LKS_DO_DRAG && !input->shift && !grab->is_pressed;
    grab->clicked = is_plain_drag && lks_target_has(checker, LKS_PROMISES_DRAGS)
                        ? checker->target->hit_test(checker->editor, input->at)
                        : 0;
    const lks_snapshot *tree = &checker->before.live;
    checker->earlier_boxes.count = 0;
    for (size_t i = 0; grab->clicked != 0 && i < tree->elements.count; i++)
        LKS_ADD(&checker->earlier_boxes,
                checker->target->bounds(checker->editor, lks_element_id(tree, i)));
}

static void follow_pointer(lks_grab *grab, const lks_input *input)
{
    lks_action_kind kind = input->kind;
    grab->was_dropped = grab->is_pressed;
    if (kind == LKS_DO_MOVE) {
        grab->has_moved = grab->is_pressed;
    } else if (lks_is_pointer_action(kind) || kind == LKS_DO_CANCEL) {
        grab->is_pressed = kind == LKS_DO_PRESS;
        grab->has_moved = false;
    }
    grab->was_dropped = grab->was_dropped && (!grab->is_pressed || kind == LKS_DO_PRESS);
    if (kind == LKS_DO_DRAG)
        grab->pointer = (lks_pixel){input->at.x + input->by.x, input->at.y + input->by.y};
    else if (lks_is_pointer_action(kind))
        grab->pointer = input->at;
}

/* The one gap is for the generator, which mends broken markup by going back to the good text. */
static void judge_source(const lks_step_snapshot *before, lks_step_snapshot *now)
{
    lks_scan source = lks_buffer_scan(&now->source);
    now->is_well_formed = lks_oracle_parse(source, &now->expected, NULL);
    lks_buffer_set(&now->good, now->is_well_formed ? source : lks_buffer_scan(&before->good));
    now->gaps.count = 0;
    if (!now->is_well_formed && now->good.size > 0)
        lks_add_sole_gap(now);
}

static bool has_reference_meaning(const lks_checker *checker)
{
    return checker->after.is_well_formed || lks_target_has(checker, LKS_PROMISES_RECOVERY);
}

/* An adapter keeps one fresh load at a time, so the snapshot before gives up its own. */
static void update_fresh(lks_checker *checker)
{
    lks_step_snapshot *before = &checker->before;
    lks_step_snapshot *now = &checker->after;
    bool is_wanted = !checker->grab.has_moved && (has_reference_meaning(checker) ||
                                                  lks_target_has(checker, LKS_SHOWS_DIAGNOSTICS));
    bool is_same = lks_buffer_equals(&before->source, &now->source) &&
                   lks_is_same_view(before->view, now->view);
    if (is_wanted && is_same)
        now->fresh = before->fresh;
    else if (before->fresh != NULL)
        checker->target->close(before->fresh);
    before->fresh = NULL;
    if (is_wanted && now->fresh == NULL)
        now->fresh = checker->target->load_fresh(checker->editor, lks_buffer_scan(&now->source));
    if (lks_outside_is_comparable(checker))
        checker->target->read_tree(now->fresh, &now->fresh_tree);
}

void lks_outside_observe(lks_checker *checker)
{
    lks_step_snapshot *now = &checker->after;
    if (checker->input != NULL)
        follow_pointer(&checker->grab, checker->input);
    else
        lks_buffer_set(&checker->before.source, lks_buffer_scan(&now->source));
    lks_buffer_truncate(&now->source, 0);
    checker->target->read_source(checker->editor, &now->source);
    judge_source(&checker->before, now);
    update_fresh(checker);
}

bool lks_outside_is_comparable(const lks_checker *checker)
{
    return checker->after.fresh != NULL && has_reference_meaning(checker);
}
