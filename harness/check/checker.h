/* Performs inputs on an editor, and after each runs the checks that its target and its language
 * allow.
 *
 * The checker holds only what checks share: the step, and a snapshot from either side of it. Each
 * check keeps the rest in a state of its own; see check.h. */
#ifndef LKS_CHECK_CHECKER_H
#define LKS_CHECK_CHECKER_H

#include "check/tally.h"
#include "target/decode.h"

typedef struct lks_failure {
    const char *invariant;             /* NULL while everything holds. */
    const char *cause;                 /* Which of its ways to fail, in a word or two. */
    const lks_snapshot *expected_tree; /* These two are NULL unless trees were compared. */
    const lks_snapshot *actual_tree;
    lks_buffer message;
    lks_buffer expected;
    lks_buffer actual;
    bool is_tree_difference; /* Between the live tree and the reference tree. */
    bool is_in_view;         /* In what is drawn from the tree, where no node can be blamed. */
    bool is_fatal;           /* The editor can no longer be asked anything. */
} lks_failure;

/* A malformed stretch of the source, and the stretch of the good text that it replaced. */
typedef struct lks_gap {
    lks_span source;
    lks_span good;
} lks_gap;

/* The state between two steps. */
typedef struct lks_step_snapshot {
    /* What the editor shows. */
    lks_buffer source;
    lks_snapshot live;
    lks_node_ids selection;
    lks_view view;

    /* Whether the source is valid; and the good text, which is the source with its gaps put back to
     * what was last valid there. It is empty until the source has been valid once. */
    bool is_valid;
    lks_buffer good;
    LKS_VECTOR(lks_gap) gaps;

    /* What the editor is compared with. */
    bool is_comparable;      /* It must show the same as these now. */
    lks_editor *fresh;       /* May be NULL, and two snapshots may share one. */
    lks_snapshot fresh_tree; /* With a scene, only the ids of its elements. */
    lks_snapshot expected;   /* What the language's own oracle reads, where a check needs that. */
    struct lks_scene_reference *scene; /* NULL without a scene. Its tracker owns it. */
} lks_step_snapshot;

/* What the pointer should be doing. */
typedef struct lks_grab {
    bool is_pressed;
    bool has_moved;
    bool was_dropped; /* This step released a drag. */
    lks_pixel pointer;

    /* Known only with LKS_PROMISES_GESTURES. */
    lks_node_ids nodes;
    lks_node_id clicked;
    lks_point origin; /* On the page. */
} lks_grab;

typedef struct lks_active_check {
    const struct lks_check *check;
    void *state;
} lks_active_check;

typedef struct lks_digest {
    uint64_t of_run; /* Of every state so far. */
    bool has_picture;
    uint64_t of_picture; /* This step's, if a check has had to read it anyway. */
} lks_digest;

typedef struct lks_checker {
    const lks_target *target;
    const lks_script *script; /* For its document and settings. */
    const lks_language *language;
    lks_capabilities capabilities; /* Of the target, in that language. */
    lks_editor *editor;
    lks_encoding encoding;
    lks_pixel canvas;
    lks_tolerance tolerance;

    LKS_VECTOR(lks_active_check) checks; /* In the order in which they run. */
    void *language_state;                /* Shared by the checks of a language's tool. */

    /* The latest step. The first check is of the load itself, with no input. */
    const lks_input *input;
    lks_outcome outcome;
    lks_editor_state state;
    lks_step_snapshot before;
    lks_step_snapshot after;
    lks_grab grab;
    const lks_node_ids *expected_selection; /* NULL unless a tracker predicts it. */
    bool is_render_held;
    bool is_settled;

    lks_buffer scratch;
    lks_snapshot scratch_tree;
    lks_tally tally;
    lks_action_context action_context;
    lks_digest digest;
    lks_failure failure;
} lks_checker;

static inline bool lks_has(const lks_checker *checker, lks_capability capability)
{
    return lks_includes(checker->capabilities, capability);
}

/* Open the script's document and check it as loaded. NULL, with `error` set, if it does not open.
 * The script must outlive the checker. */
lks_checker *lks_checker_open(const lks_target *target, const lks_script *script, lks_error *error);
void lks_checker_close(lks_checker *checker);

/* False once an invariant has failed; take no more steps then. */
bool lks_checker_step(lks_checker *checker, const lks_input *input);

/* If the target has, that is now the failure: what a check made of its answers means nothing. */
bool lks_checker_has_malfunctioned(lks_checker *checker);

/* False, with the failure set, if an expectation of a script does not hold now. `scope` and
 * `refusal`, a reason or "", sum up the steps of the action before it. */
bool lks_checker_expect(lks_checker *checker, const lks_action *expectation, lks_scope scope,
                        const char *refusal);

/* What a language's tool finds wrong with the source, as "line:column: message". NULL if nothing,
 * or if the target has no such tool. Only once the step's checks have held. */
const char *lks_checker_flaw(const lks_checker *checker);

/* Extend a hash. The picture counts only when it is settled and must be exact. */
uint64_t lks_hash_selection(uint64_t hash, const lks_step_snapshot *snapshot);
uint64_t lks_hash_picture(uint64_t hash, const lks_checker *checker);

/* The editor's id for the element at an ordinal. */
lks_node_id lks_element_id(const lks_snapshot *tree, size_t ordinal);

/* False, leaving `at` alone, if the box is empty or its middle is off the canvas. */
bool lks_middle_on_canvas(lks_box box, lks_pixel canvas, lks_pixel *at);

bool lks_is_same_view(lks_view a, lks_view b);

/* From premultiplied 0xAARRGGBB to straight red, green, blue and alpha. */
void lks_unpremultiply(uint32_t pixel, uint8_t rgba[4]);

#endif
