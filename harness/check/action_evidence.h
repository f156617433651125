/* Evidence on whether each action that an editor declares does anything at all. */
#ifndef LKS_CHECK_ACTION_EVIDENCE_H
#define LKS_CHECK_ACTION_EVIDENCE_H

#include <stdbool.h>
#include <stdint.h>

/* One for each capability that acts, and two for `undo`. `cancel` has none, since an editor may end
 * a drag as it likes. */
typedef enum lks_declared_action {
    LKS_DECLARED_EDIT,
    LKS_DECLARED_POINTER,
    LKS_DECLARED_VIEW,
    LKS_DECLARED_SELECT,
    LKS_DECLARED_UNDO,
    LKS_DECLARED_REDO,
    LKS_DECLARED_DELETE, /* From here on, they are commands on the canvas. */
    LKS_DECLARED_COPY,
    LKS_DECLARED_CUT,
    LKS_DECLARED_PASTE,
    LKS_DECLARED_DUPLICATE,
    LKS_DECLARED_GROUP,
    LKS_DECLARED_UNGROUP,
    LKS_DECLARED_NUDGE,
    LKS_DECLARED_REORDER,
    LKS_DECLARED_ACTION_COUNT
} lks_declared_action;

/* What the earlier steps of a run have prepared for the next. Starts zeroed. */
typedef struct lks_action_context {
    uint64_t loaded_hash; /* Of the source. */
    uint64_t undone_count;
    bool has_copied;
    bool has_grouped;  /* The selection is the group that the editor has just made. */
    bool has_selected; /* For an editor that does not show its selection. */

    /* Bit k: the lks_declared_action k has been tried on this selection and source. */
    uint32_t tried_commands;
} lks_action_context;

struct lks_checker;

const char *lks_declared_action_name(lks_declared_action action);

/* Count the latest step in the tally's `chances` and `worked`. Call it for the load as well. */
void lks_count_action_evidence(struct lks_checker *checker, bool was_pressed);

#endif
