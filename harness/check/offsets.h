/* Offsets between the source and the good text, and across the step. Where text was replaced or is
 * dirty, an offset has a range of counterparts. */
#ifndef LKS_CHECK_OFFSETS_H
#define LKS_CHECK_OFFSETS_H

#include "check/checker.h"

/* For an editor that reports no dirty regions: the good text is the last valid source, and all that
 * differs from it is one gap. */
void lks_set_validity(lks_checker *checker, bool is_valid);

lks_span lks_good_range(const lks_step_snapshot *snapshot, size_t source_offset);
lks_span lks_source_range(const lks_step_snapshot *snapshot, size_t good_offset);
lks_span lks_range_before_step(const lks_checker *checker, size_t source_offset);
lks_span lks_range_after_step(const lks_checker *checker, size_t source_offset);

/* The widest span that a span can correspond to. */
lks_span lks_widest_in_good(const lks_step_snapshot *snapshot, lks_span source);
lks_span lks_widest_after_step(const lks_checker *checker, lks_span good_before);

/* False if the span overlaps a gap. */
bool lks_clean_source_span(const lks_step_snapshot *snapshot, lks_span good, lks_span *source);

/* Where a byte of the previous good text is in the new one; LKS_NOWHERE if edited or dirty. */
size_t lks_carry_byte(const lks_checker *checker, size_t good_before);

#endif
