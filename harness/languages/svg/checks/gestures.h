/* What `formatting`, `gesture` and `selection` share in judging a gesture. */
#ifndef LKS_LANGUAGES_SVG_CHECKS_GESTURES_H
#define LKS_LANGUAGES_SVG_CHECKS_GESTURES_H

#include "languages/svg/checks/reference.h"

extern const lks_check lks_grab_tracker, lks_gesture_formatting_check, lks_gesture_check,
    lks_command_selection_check, lks_stacking_check, lks_scene_reports_check,
    lks_picture_audit_check;

/* pointer.c: the selection that the step should leave. */
static inline lks_node_ids *lks_predicted_selection(const lks_checker *checker)
{
    return lks_state_of(checker, &lks_grab_tracker);
}

/* originals.c */

/* Elements that were copied, in their document as it then was. Start it zeroed. */
typedef struct lks_originals {
    lks_buffer source;
    lks_buffer good;
    lks_span root_tag; /* In the good text. */
    lks_snapshot tree;
    lks_indices nodes;
    bool is_well_formed;
    bool has_kept_meanings;
    bool is_outdated; /* Something other than their own cutting and pasting has changed since. */
} lks_originals;

void lks_originals_take(lks_originals *originals, const lks_step_snapshot *snapshot,
                        const lks_indices *nodes);
void lks_originals_free(lks_originals *originals);
lks_scan lks_original_markup(const lks_originals *originals, size_t index);

/* Whether an invalid value shows a meaning that the text alone does not have. */
bool lks_has_kept_meanings(const lks_step_snapshot *snapshot);

/* Whether the document before the step has their text up to the root, or through its start tag. */
bool lks_has_same_prolog(const lks_checker *checker, const lks_originals *originals);
bool lks_has_same_root(const lks_checker *checker, const lks_originals *originals);

/* gesture.c */

typedef struct lks_gesture_state {
    lks_originals clipboard;
    lks_editor *undragged; /* A fresh load of the next two that shows no drag; may be NULL. */
    lks_buffer undragged_text;
    lks_kept_values undragged_values;
} lks_gesture_state;

static inline lks_gesture_state *lks_gesture_state_of(const lks_checker *checker)
{
    return lks_state_of(checker, &lks_gesture_check);
}

static inline lks_originals *lks_clipboard_of(const lks_checker *checker)
{
    return &lks_gesture_state_of(checker)->clipboard;
}

/* False unless the node's attribute number `index` is a link into the document. */
bool lks_find_linked_id(const lks_snapshot *tree, size_t node, size_t index, lks_scan *id);

/* The gesture happened to repair malformed markup, and the elements are no longer the same ones. */
bool lks_repaired_markup(const lks_checker *checker);

/* The outermost elements that the step's gesture was for, in the tree before it. */
lks_indices lks_acted_on(const lks_checker *checker);

/* css_reach.c */

bool lks_has_style_sheet(const lks_snapshot *tree);
bool lks_have_same_sheets(const lks_snapshot *a, const lks_snapshot *b);
bool lks_sheets_mention(const lks_snapshot *tree, const char *word); /* In any case. */

/* Whether adding or removing an element may restyle its siblings. */
bool lks_sheets_count_siblings(const lks_snapshot *tree);

/* By its own attributes. An invalid value may still mean "inherit". */
bool lks_inherits_transform(const lks_step_snapshot *snapshot, size_t ordinal);

/* The elements that may repeat their parent's transform, in the tree after the step. */
lks_indices lks_inheritors_of_transform(lks_checker *checker);

/* The nodes whose style may change when the transforms of `dragged` are rewritten. */
lks_indices lks_restyled_by_motion(const lks_snapshot *tree, const lks_indices *dragged);

/* property.c: `node` is in the tree after the step. */
lks_verdict lks_check_property(lks_checker *checker, size_t node);

/* appearance.c */

/* The tree after the step is known to have one new element for each original. */
lks_verdict lks_check_copies_look_same(lks_checker *checker, const lks_originals *originals);
lks_verdict lks_check_ungrouped_looks_same(lks_checker *checker, const lks_indices *groups);
lks_verdict lks_check_property_shows(lks_checker *checker, size_t node);

/* motion.c */

bool lks_is_close(double expected, double actual, double zoom);

/* `node` is in the tree after the step. */
lks_verdict lks_check_box(lks_checker *checker, size_t node, lks_box expected);

/* Compare the editor with a fresh load of `unmoved`, in which no drag shows. */
lks_verdict lks_check_motion(lks_checker *checker, const lks_step_snapshot *unmoved,
                             const lks_indices *dragged);

/* The children of these elements, in the tree before the step, are where they were. */
lks_verdict lks_check_unmoved(lks_checker *checker, const lks_indices *outermost);

/* arrangement.c */

/* The nodes after the step stand as the command says, and the old ones have their ids. */
lks_verdict lks_check_outline(lks_checker *checker, const lks_indices *roots);

/* The outermost elements that are new in the tree after the step, in order. */
lks_indices lks_new_elements(const lks_checker *checker);

/* The sibling that `reorder` puts one of `roots` next to; LKS_NOWHERE if it stays. */
size_t lks_reorder_anchor(const lks_checker *checker, const lks_indices *roots, size_t root);

/* indentation.c: `fresh` are the new elements. */
lks_verdict lks_check_indentation(lks_checker *checker, const lks_indices *roots,
                                  const lks_indices *fresh);

/* spelling.c */

/* Of one element, by its places in the trees before and after the step. */
lks_verdict lks_check_new_attributes(lks_checker *checker, size_t old_index, size_t index);

/* Whether references and line ends stay as written where two raw values say the same. Each still
 * stands between its quotes. */
bool lks_keeps_spelling(lks_checker *checker, lks_scan old, lks_scan now);

/* arranged_bytes.c */
lks_verdict lks_check_arranged_bytes(lks_checker *checker, const lks_indices *roots);

/* copied_bytes.c */
lks_verdict lks_check_copied_bytes(lks_checker *checker, const lks_originals *originals,
                                   const lks_indices *copies);

/* rewritten_attributes.c: only transforms, or one declaration, of `roots` have changed. */
lks_verdict lks_check_rewritten_attributes(lks_checker *checker, const lks_indices *roots);

/* refusals.c */

/* Why a node of a snapshot's tree cannot be dragged; NULL if it can. */
const char *lks_obstacle_to_dragging(const lks_step_snapshot *snapshot, size_t node);
lks_verdict lks_check_drag_refusal(lks_checker *checker, const lks_indices *dragged);
lks_verdict lks_check_delete_refusal(lks_checker *checker);
lks_verdict lks_check_command_refusal(lks_checker *checker, const lks_indices *roots);

#endif
