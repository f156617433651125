/* idle: the render worker settles within its budget, which is counted in frames and not in time. */
#include "check/check.h"

static lks_verdict check_idle(lks_checker *checker)
{
    if (checker->is_render_held)
        return LKS_SKIPPED;
    if (checker->is_settled)
        return LKS_HELD;
    lks_buffer_printf(&checker->failure.expected, "idle after at most %zu frames",
                      checker->target->frames->budget);
    lks_buffer_append_string(&checker->failure.actual, "still painting, or unable to");
    return lks_violation(checker, "unsettled", "the render worker did not settle");
}

const lks_check lks_idle_check = {
    .invariant = LKS_INVARIANT_IDLE,
    .needs = LKS_BIT(HAS_FRAMES),
    .run = check_idle,
};
