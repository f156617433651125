/* Undo and redo, stored as text edits. Steps know nothing of nodes, so one history serves typing
 * and gestures, and a step cannot refer to a node that has since been replaced. */
#ifndef LKS_TEXT_HISTORY_H
#define LKS_TEXT_HISTORY_H

#include "text/store.h"

typedef struct lks_undo_step {
    struct lks_undo_step *older;
    struct lks_undo_step *newer;
    bool replaces_latest;
    size_t edit_count;
    lks_edit *forward;
    lks_edit *backward;
} lks_undo_step;

/* Zero it and set the first two fields. */
typedef struct lks_history {
    const lks_allocator *allocator;
    size_t most_steps;
    size_t step_count;
    lks_undo_step *oldest;
    lks_undo_step *latest; /* The step that undo would take back. */
} lks_history;

void lks_history_free(lks_history *history);

/* Whether edits become part of the latest step. They never do while a step could be redone. */
typedef enum lks_joining {
    LKS_JOIN_NEVER,
    LKS_JOIN_IF_TOUCHING, /* As for keystrokes. */
    LKS_JOIN_ALWAYS
} lks_joining;

/* Record edits that are about to be applied to `text`. The result is one allocation: adopt it or
 * lks_free it. NULL when out of memory. */
lks_undo_step *lks_history_prepare(const lks_history *history, const lks_text *text,
                                   const lks_edit *edits, size_t edit_count, lks_joining joining);

/* Discards what could have been redone. Cannot fail. */
void lks_history_adopt(lks_history *history, lks_undo_step *step);

void lks_history_discard_redo(lks_history *history);

/* The step that redo would apply, or NULL. */
lks_undo_step *lks_history_next(const lks_history *history);

#endif
