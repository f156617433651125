/* Position mapping. Both a step's deltas and the gaps between source and good text are ordered
 * lists of replaced spans. An offset outside them shifts by the growth of those before it. One
 * inside a replaced span could be anywhere in the replacement, so the result is a range. */
#include "check/offsets.h"

/* Carries an offset across replaced stretches, which are given in order. */
typedef struct carrier {
    size_t offset;
    lks_span range;
    bool has_touched;
} carrier;

static carrier carry(size_t offset)
{
    return (carrier){offset, {offset, offset}, false};
}

static void cross(carrier *state, lks_span from, lks_span to)
{
    if (state->offset < from.start_byte)
        return;
    if (state->offset > from.end_byte) {
        size_t moved = to.end_byte + (state->offset - from.end_byte);
        state->range = (lks_span){moved, moved};
        return;
    }
    /* An end of a stretch goes to that end. Anything inside it could be anywhere in the other. */
    lks_span reached = to;
    if (lks_span_length(from) > 0 && state->offset == from.start_byte)
        reached.end_byte = to.start_byte;
    if (lks_span_length(from) > 0 && state->offset == from.end_byte)
        reached.start_byte = to.end_byte;
    state->range = state->has_touched ? lks_span_hull(state->range, reached) : reached;
    state->has_touched = true;
}

void lks_set_validity(lks_checker *checker, bool is_valid)
{
    lks_step_snapshot *now = &checker->after;
    now->is_valid = is_valid;
    lks_buffer_set(&now->good, lks_buffer_scan(is_valid ? &now->source : &checker->before.good));
    now->gaps.count = 0;
    if (is_valid || now->good.size == 0)
        return;
    lks_edit repair =
        lks_character_difference(lks_buffer_scan(&now->source), lks_buffer_scan(&now->good));
    size_t start = repair.span.start_byte;
    LKS_ADD(&now->gaps, ((lks_gap){repair.span, {start, start + repair.byte_count}}));
}

lks_span lks_good_range(const lks_step_snapshot *snapshot, size_t source_offset)
{
    carrier state = carry(source_offset);
    for (size_t i = 0; i < snapshot->gaps.count; i++)
        cross(&state, snapshot->gaps.items[i].source, snapshot->gaps.items[i].good);
    return state.range;
}

lks_span lks_source_range(const lks_step_snapshot *snapshot, size_t good_offset)
{
    carrier state = carry(good_offset);
    for (size_t i = 0; i < snapshot->gaps.count; i++)
        cross(&state, snapshot->gaps.items[i].good, snapshot->gaps.items[i].source);
    return state.range;
}

static lks_span cross_deltas(const lks_checker *checker, size_t offset, bool forwards)
{
    const lks_change *change = &checker->outcome.change;
    carrier state = carry(offset);
    size_t growth = 0;
    for (size_t i = change->delta_count; i-- > 0;) {
        lks_span old = change->deltas[i].span;
        lks_span fresh =
            lks_span_shift((lks_span){0, change->deltas[i].byte_count}, old.start_byte + growth);
        if (offset < (forwards ? old : fresh).start_byte)
            break;
        cross(&state, forwards ? old : fresh, forwards ? fresh : old);
        growth = fresh.end_byte - old.end_byte;
    }
    return state.range;
}

lks_span lks_range_before_step(const lks_checker *checker, size_t source_offset)
{
    return cross_deltas(checker, source_offset, false);
}

lks_span lks_range_after_step(const lks_checker *checker, size_t source_offset)
{
    return cross_deltas(checker, source_offset, true);
}

lks_span lks_widest_in_good(const lks_step_snapshot *snapshot, lks_span source)
{
    return lks_span_hull(lks_good_range(snapshot, source.start_byte),
                         lks_good_range(snapshot, source.end_byte));
}

lks_span lks_widest_after_step(const lks_checker *checker, lks_span good_before)
{
    size_t start = lks_source_range(&checker->before, good_before.start_byte).start_byte;
    size_t end = lks_source_range(&checker->before, good_before.end_byte).end_byte;
    return lks_span_hull(lks_range_after_step(checker, start), lks_range_after_step(checker, end));
}

bool lks_clean_source_span(const lks_step_snapshot *snapshot, lks_span good, lks_span *source)
{
    for (size_t i = 0; i < snapshot->gaps.count; i++) {
        if (lks_span_overlaps(snapshot->gaps.items[i].good, good))
            return false;
    }
    size_t start = lks_source_range(snapshot, good.start_byte).end_byte;
    *source = (lks_span){start, start + lks_span_length(good)};
    return true;
}

size_t lks_carry_byte(const lks_checker *checker, size_t good_before)
{
    lks_span byte;
    if (!lks_clean_source_span(&checker->before, (lks_span){good_before, good_before + 1}, &byte))
        return LKS_NOWHERE;
    const lks_change *change = &checker->outcome.change;
    for (size_t i = 0;
         i < change->delta_count && change->deltas[i].span.end_byte >= byte.start_byte; i++) {
        if (lks_span_overlaps(change->deltas[i].span, byte))
            return LKS_NOWHERE;
    }
    size_t offset = lks_range_after_step(checker, byte.start_byte).end_byte;
    for (size_t i = 0; i < checker->after.gaps.count; i++) {
        if (lks_span_overlaps(checker->after.gaps.items[i].source, (lks_span){offset, offset + 1}))
            return LKS_NOWHERE;
    }
    return lks_good_range(&checker->after, offset).end_byte;
}
