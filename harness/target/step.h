/* What goes into an editor in one step, and what comes out. */
#ifndef LKS_TARGET_STEP_H
#define LKS_TARGET_STEP_H

#include "script/action.h"
#include "target/snapshot.h"

/* An open editor, or a fresh load made from one. Each target has its own kind. */
typedef struct lks_editor lks_editor;

typedef LKS_VECTOR(lks_node_id) lks_node_ids;

/* One checked step: an action with everything looked up, or one key of a typing action. */
typedef struct lks_input {
    lks_action_kind kind;
    lks_pixel at;
    lks_pixel by;
    double factor;
    double degrees;
    int choice; /* As in an action; or the index of the completion to accept. */
    const char *property;
    const char *value;
    bool shift;
    bool grabs_selection; /* A drag that takes the selection, whatever is at its point. */
    lks_node_ids nodes;   /* To select. */
    lks_edit edit;        /* What a key or a paste is meant to do. */
    size_t caret;         /* Where a completion is asked for. */
    bool continues;       /* A key after the first: the caret is where the last one left it. */
    const char *path;     /* To save to. */
    const char *verb;     /* This and the next: as in an action of a language. */
    const cJSON *fields;
} lks_input;

enum {
    LKS_TAGS_BYTES = 96 + 1 /* Holds any outcome's tags, and the NUL. */
};

/* Borrowed until the next input. Deltas do not overlap, and run from the end of the source back. */
typedef struct lks_outcome {
    lks_status refusal; /* LKS_OK unless the editor declined. */
    const char *reason; /* The editor's own words for a refusal; may be NULL. */
    lks_change change;

    /* What the editor says it did: sorted, without repeats and joined by ",". Each tag holds only
     * letters, digits, "_", "-" and ".". NULL or empty for none. */
    const char *tags;
} lks_outcome;

/* Why the editor declined; "" if it did not. */
static inline const char *lks_refusal_reason(const lks_outcome *outcome)
{
    if (outcome->refusal == LKS_OK)
        return "";
    bool has_reason = outcome->reason != NULL && outcome->reason[0] != '\0';
    return has_reason ? outcome->reason : lks_status_describe(outcome->refusal);
}

/* Borrowed until the next input. */
typedef struct lks_editor_state {
    lks_pixel canvas;
    lks_view view;
    const lks_node_id *selection;
    size_t selection_count;
    const lks_dirty_region *dirty_regions;
    size_t dirty_count;
    bool is_modified; /* Since it was opened or last saved. */
} lks_editor_state;

#endif
