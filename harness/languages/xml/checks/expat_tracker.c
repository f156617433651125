/* Tracks what Expat reads in the source, for the promises that name it. */
#include "languages/xml/checks/checks.h"

bool lks_is_read_by_expat(const lks_step_snapshot *snapshot)
{
    return snapshot->expected.elements.count > 0;
}

static lks_verdict read_with_expat(lks_checker *checker)
{
    lks_step_snapshot *now = &checker->after;
    if (!lks_oracle_parse(lks_buffer_scan(&now->source), &now->expected, NULL))
        lks_snapshot_set_empty(&now->expected);
    return LKS_NOT_APPLICABLE;
}

const lks_check lks_expat_tracker = {
    .invariant = LKS_INVARIANT_TREE,
    .stage = LKS_STAGE_TRACKER,
    .needs_one_of =
        LKS_BIT(PROMISES_XML) | LKS_BIT(PROMISES_WELL_FORMEDNESS) | LKS_BIT(LANGUAGE_IS_XML),
    .unless = LKS_BIT(PROMISES_DIRTY_REGIONS),
    .run = read_with_expat,
};
