/* Tracks the good text of an editor with dirty regions, and Expat's tree of it, which `tree` then
 * compares with the live one.
 *
 * The good text is the source with each dirty region put back. The editor says where the regions
 * are, and `scope` judges their width. What they are put back to must be what the harness itself
 * had there, and there must be a region exactly when Expat rejects the source. */
#include "languages/xml/checks/checks.h"

static lks_span previous_good_range(const lks_checker *checker, size_t source_offset)
{
    return lks_widest_in_good(&checker->before, lks_range_before_step(checker, source_offset));
}

static bool was_last_good(const lks_checker *checker, const lks_dirty_region *region)
{
    if (checker->input == NULL)
        return region->last_good_byte_count == 0;
    const lks_buffer *good = &checker->before.good;
    lks_span starts = previous_good_range(checker, region->span.start_byte);
    lks_span ends = previous_good_range(checker, region->span.end_byte);
    lks_scan claimed = {region->last_good, region->last_good + region->last_good_byte_count};
    for (size_t start = starts.start_byte; start <= starts.end_byte; start++) {
        size_t end = start + region->last_good_byte_count;
        if (end >= ends.start_byte && end <= ends.end_byte &&
            lks_scan_same(claimed, lks_buffer_part(good, (lks_span){start, end})))
            return true;
    }
    return false;
}

static lks_verdict make_good_text(lks_checker *checker)
{
    lks_step_snapshot *now = &checker->after;
    size_t copied = 0;
    now->gaps.count = 0;
    lks_buffer_truncate(&now->good, 0);
    for (size_t i = 0; i < checker->state.dirty_count; i++) {
        const lks_dirty_region *region = &checker->state.dirty_regions[i];
        lks_span span = region->span;
        if (span.start_byte < copied || span.start_byte > span.end_byte ||
            span.end_byte > now->source.size)
            return lks_violation(checker, "bad-region",
                                 "dirty region [%zu, %zu) is out of range or out of order",
                                 span.start_byte, span.end_byte);
        if (!was_last_good(checker, region))
            return lks_violation(checker, "last-good-lost",
                                 "dirty region [%zu, %zu) has lost its last good bytes",
                                 span.start_byte, span.end_byte);
        lks_buffer_add(&now->good,
                       lks_buffer_part(&now->source, (lks_span){copied, span.start_byte}));
        lks_gap gap = {span, {now->good.size, now->good.size + region->last_good_byte_count}};
        LKS_ADD(&now->gaps, gap);
        lks_buffer_append(&now->good, region->last_good, region->last_good_byte_count);
        copied = span.end_byte;
    }
    lks_buffer_add(&now->good, lks_buffer_part(&now->source, (lks_span){copied, now->source.size}));
    return LKS_HELD;
}

static bool is_well_formed(const lks_checker *checker, const lks_buffer *text, lks_snapshot *tree,
                           lks_error *error)
{
    size_t entity_bytes = checker->script->settings.limits.entity_bytes;
    return lks_oracle_judge(lks_buffer_scan(text), entity_bytes, tree, error) ==
           LKS_XML_WELL_FORMED;
}

static lks_verdict parse_good_text(lks_checker *checker)
{
    lks_step_snapshot *now = &checker->after;
    bool is_dirty = now->gaps.count > 0;
    if (is_dirty && now->good.size == 0) {
        lks_snapshot_set_empty(&now->expected);
        return LKS_HELD;
    }
    if (now->good.size > 0 && lks_buffer_equals(&now->good, &checker->before.good)) {
        lks_snapshot_copy(&now->expected, &checker->before.expected);
        return LKS_HELD;
    }
    lks_error error;
    if (is_well_formed(checker, &now->good, &now->expected, &error))
        return LKS_HELD;
    lks_buffer_printf(&checker->failure.expected, "a diagnostic: %s at %zu:%zu", error.message,
                      error.position.line, error.position.column);
    lks_buffer_append_string(&checker->failure.actual, "none there");
    return lks_violation(checker, "missing-diagnostic", "Expat rejects the source%s",
                         is_dirty ? " outside its dirty regions" : ", but no diagnostic stands");
}

static lks_verdict track_good_text(lks_checker *checker)
{
    lks_step_snapshot *now = &checker->after;
    bool was_rejected = checker->input != NULL && checker->before.gaps.count > 0 &&
                        lks_buffer_equals(&checker->before.source, &now->source);
    if (checker->state.dirty_count > 0 && !was_rejected &&
        is_well_formed(checker, &now->source, NULL, NULL)) {
        lks_buffer_append_string(&checker->failure.expected, "no diagnostic");
        lks_buffer_append_string(&checker->failure.actual, checker->state.dirty_regions[0].message);
        return lks_violation(checker, "stale-diagnostic",
                             "Expat accepts the source, but a diagnostic stands");
    }
    if (make_good_text(checker) == LKS_FAILED || parse_good_text(checker) == LKS_FAILED)
        return LKS_FAILED;
    now->is_valid = now->gaps.count == 0;
    now->is_comparable = true;
    return LKS_NOT_APPLICABLE;
}

const lks_check lks_good_text_tracker = {
    .invariant = LKS_INVARIANT_TREE,
    .stage = LKS_STAGE_TRACKER,
    .needs = LKS_BIT(PROMISES_DIRTY_REGIONS),
    .run = track_good_text,
};
