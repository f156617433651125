/* Tracks the pointer's button and place, which follow from the inputs alone. */
#include "check/check.h"

static lks_verdict follow_pointer(lks_checker *checker)
{
    const lks_input *input = checker->input;
    if (input == NULL)
        return LKS_NOT_APPLICABLE;
    lks_grab *grab = &checker->grab;
    lks_action_kind kind = input->kind;
    bool was_pressed = grab->is_pressed;
    if (kind == LKS_DO_MOVE) {
        grab->has_moved = grab->is_pressed;
    } else if (lks_is_pointer_action(kind) || kind == LKS_DO_CANCEL) {
        grab->is_pressed = kind == LKS_DO_PRESS;
        grab->has_moved = false;
    }
    grab->was_dropped = was_pressed && (!grab->is_pressed || kind == LKS_DO_PRESS);
    if (kind == LKS_DO_DRAG)
        grab->pointer = (lks_pixel){input->at.x + input->by.x, input->at.y + input->by.y};
    else if (lks_is_pointer_action(kind))
        grab->pointer = input->at;
    return LKS_NOT_APPLICABLE;
}

const lks_check lks_pointer_tracker = {
    .invariant = LKS_INVARIANT_SOURCE,
    .stage = LKS_STAGE_TRACKER,
    .needs = LKS_BIT(CAN_POINTER),
    .unless = LKS_BIT(PROMISES_GESTURES),
    .run = follow_pointer,
};
