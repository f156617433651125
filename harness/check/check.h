/* What it takes to write a check.
 *
 * A check names its invariant and the capabilities that it needs, and runs wherever target and
 * language give those. It compares the editor with the harness's own account or with a reference,
 * and never with anything that the editor derived from the thing being checked.
 *
 * A tracker has the same shape, but keeps an account that several checks read, such as the fresh
 * load. An invariant does not count as checked on a tracker's word. */
#ifndef LKS_CHECK_CHECK_H
#define LKS_CHECK_CHECK_H

#include "check/node_ids.h"
#include "check/offsets.h"

/* When an invariant has several checks, the verdict that comes last here is the invariant's. */
typedef enum lks_verdict {
    LKS_NOT_APPLICABLE, /* Such as `gesture` after a keystroke. */
    LKS_HELD,
    LKS_SKIPPED, /* It applies, but could not be judged. Counted and reported. */
    LKS_FAILED
} lks_verdict;

typedef lks_verdict lks_check_function(lks_checker *checker);

/* The order of one invariant's checks. Within a stage, a language's come after the general one. */
typedef enum lks_stage {
    LKS_STAGE_TRACKER = -2,
    LKS_STAGE_EARLY = -1,
    LKS_STAGE_USUAL = 0
} lks_stage;

typedef struct lks_check {
    lks_invariant invariant; /* For a tracker, the first that needs it. */
    lks_stage stage;

    lks_capabilities needs;        /* All of these, */
    lks_capabilities needs_one_of; /* and one of these, if any are given. */
    lks_capabilities unless;       /* Any of these calls for a stricter check instead. */

    /* Its state starts as that many zero bytes. Either function may be NULL. */
    size_t state_bytes;
    void (*open)(lks_checker *checker, void *state);
    void (*close)(lks_checker *checker, void *state); /* The editor is still open. */

    /* Before an input is performed, to note what cannot be asked afterwards. May be NULL. */
    void (*anticipate)(lks_checker *checker, const lks_input *input);

    /* After the load, and after every step. */
    lks_check_function *run;
} lks_check;

#define LKS_INVARIANT(id, name, check) extern const lks_check check;
#define LKS_LANGUAGE_INVARIANT(id, name)
#include "check/invariants.def"
#undef LKS_INVARIANT
#undef LKS_LANGUAGE_INVARIANT

extern const lks_check lks_pointer_tracker, lks_fresh_load_tracker;

/* registry.c */

/* Fill in the checker's list of checks, with their states zeroed. */
void lks_choose_checks(lks_checker *checker);

/* The check must be one that runs. */
void *lks_state_of(const lks_checker *checker, const lks_check *check)
    __attribute__((returns_nonnull));

/* For a check whose state is one lks_buffer. */
void lks_open_buffer_state(lks_checker *checker, void *state);
void lks_close_buffer_state(lks_checker *checker, void *state);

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

/* If they do not, they become what the failure expected and found. */
bool lks_boxes_agree(lks_checker *checker, lks_box expected, lks_box actual, double tolerance);

/* fresh_load.c */

/* The tree that the live one must equal: the oracle's for an editor with dirty regions, whose fresh
 * load would not know their last good text, and a fresh load's for any other. */
const lks_snapshot *lks_reference_tree(const lks_checker *checker);

/* The live id of what a snapshot's fresh load has at a point. */
lks_node_id lks_fresh_hit(const lks_checker *checker, const lks_step_snapshot *snapshot,
                          lks_pixel at);

#endif
