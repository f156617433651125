/* What the files of single invariants share. They run in order, and each may rely on those before
 * it having held. */
#ifndef LKS_CHECK_CHECK_H
#define LKS_CHECK_CHECK_H

#include "check/checker.h"

typedef enum lks_verdict {
    LKS_HELD,
    LKS_FAILED,
    LKS_SKIPPED,       /* It applies, but could not be judged. Counted and reported. */
    LKS_NOT_APPLICABLE /* Such as `gesture` after a keystroke. */
} lks_verdict;

typedef lks_verdict lks_check(lks_checker *checker);

lks_check lks_check_source, lks_check_tree, lks_check_anchors, lks_check_scope, lks_check_identity,
    lks_check_mutations, lks_check_formatting, lks_check_gesture, lks_check_selection,
    lks_check_hit_test, lks_check_render, lks_check_idle, lks_check_history, lks_check_save,
    lks_check_highlight;

/* digest.c */
void lks_extend_digest(lks_checker *checker);

/* Whether two pictures have the same bytes. The digest's hash of `actual` is then taken on the way,
 * while each part of it is still in the processor's cache. */
bool lks_hash_if_same(lks_checker *checker, const uint32_t *expected, const uint32_t *actual);

/* tally.c */

/* What the snapshots do not hold, but an action may be for. */
typedef struct lks_side_state {
    lks_grab grab;
    bool is_render_held;
} lks_side_state;

bool lks_had_effect(const lks_checker *checker, const lks_side_state *earlier);

/* failure.c: each returns LKS_FAILED. A cause is part of the signatures that users keep in lists of
 * known failures, so it never changes, however the message is reworded. */

lks_verdict lks_violation(lks_checker *checker, const char *cause, const char *format, ...)
    LKS_PRINTF(3);

/* Shows the two texts around their first difference. */
lks_verdict lks_text_violation(lks_checker *checker, const char *cause, const char *message,
                               lks_scan expected, lks_scan actual);
lks_verdict lks_tree_violation(lks_checker *checker, const char *cause, const char *message,
                               const lks_snapshot *expected, const lks_snapshot *actual,
                               size_t node);

/* "nothing" for 0. */
void lks_describe_id(const lks_snapshot *tree, lks_node_id id, lks_buffer *text);

/* carets.c */
lks_check lks_check_carets;

/* offsets.c: between the source and the good text, and across the step. Where text was replaced or
 * is dirty, an offset has a range of counterparts. */

/* For an editor that tells of no dirty regions: all that differs from the good text is one gap. */
void lks_add_sole_gap(lks_step_snapshot *snapshot);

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

/* scope.c: a span of a tree, widened to whole siblings and the text next to them. */
lks_span lks_run_around(const lks_snapshot *tree, lks_span span);

/* identity.c */
lks_node_ids lks_sorted_ids(const lks_snapshot *tree);
bool lks_sorted_ids_contain(const lks_node_ids *ids, lks_node_id id);

/* anchors.c */
lks_verdict lks_span_violation(lks_checker *checker, size_t node, const char *part,
                               lks_span expected, lks_span actual);

/* hit_test.c */

enum {
    LKS_PROBE_GRID_SIDE = 3,
    LKS_PROBE_GRID_POINTS = LKS_PROBE_GRID_SIDE * LKS_PROBE_GRID_SIDE
};

lks_pixel lks_grid_probe(lks_pixel canvas, int index);
lks_verdict lks_compare_hits(lks_checker *checker, lks_pixel at, lks_node_id expected);

/* stacking.c */
lks_verdict lks_check_stacking(lks_checker *checker, lks_pixel at);

/* completion.c */
lks_check lks_check_completion;

/* render.c */
lks_verdict lks_compare_pictures(lks_checker *checker, const uint32_t *expected,
                                 const uint32_t *actual, lks_tolerance tolerance);

/* If they do not, they become what the failure expected and found. */
bool lks_boxes_agree(lks_checker *checker, lks_box expected, lks_box actual, double tolerance);

/* pointer.c */

/* Work out the grab and the selection that the step should have left. */
void lks_predict_pointer(lks_checker *checker);
bool lks_ids_contain(const lks_node_ids *ids, lks_node_id id);

/* The node is one of `ids`, or inside one. */
bool lks_is_within(const lks_snapshot *tree, const lks_node_ids *ids, lks_node_id id);

typedef LKS_VECTOR(size_t) lks_indices;

/* The indices in `tree` of those `ids` that are not inside another of them, in order. */
lks_indices lks_outermost(const lks_snapshot *tree, const lks_node_ids *ids);

/* reference.c */

/* Give `after` its invalid values and its fresh load. */
void lks_update_reference(lks_checker *checker);

/* Another load like the snapshot's own, but with no drag. Its elements go in `elements`. */
lks_editor *lks_load_as_meant(const lks_checker *checker, const lks_step_snapshot *snapshot,
                              lks_snapshot *elements);

/* An attribute with its last valid text put back, for the caller to free. NULL if there is none. */
char *lks_meant_text(const lks_step_snapshot *snapshot, size_t ordinal, const char *attribute);

/* Sorted, with no last valid text. Ids are carried from `own_tree` to `live_tree` by ordinal. */
lks_kept_values lks_list_invalid_values(const lks_checker *checker, lks_editor *editor,
                                        const lks_snapshot *own_tree,
                                        const lks_snapshot *live_tree);
int lks_compare_kept_values(const void *a, const void *b);
bool lks_kept_values_mean_same(const lks_kept_values *a, const lks_kept_values *b);
void lks_kept_values_copy(lks_kept_values *to, const lks_kept_values *from);
void lks_kept_values_free(lks_kept_values *values);

/* The live id of what a snapshot's fresh load has at a point. */
lks_node_id lks_fresh_hit(const lks_checker *checker, const lks_step_snapshot *snapshot,
                          lks_pixel at);

#endif
