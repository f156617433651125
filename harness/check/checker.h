/* Performs inputs on an editor and checks every invariant after each.
 *
 * The checker keeps its own account of what should be true: a plain buffer, the last good text, a
 * mirror tree, a selection, a history. Each invariant compares the editor with that account, or
 * with a fresh load, and never with anything that the editor derived from the thing being checked.
 */
#ifndef LKS_CHECK_CHECKER_H
#define LKS_CHECK_CHECKER_H

#include "base/map.h"
#include "target/decode.h"
#include "target/target.h"

typedef enum lks_invariant {
    LKS_INVARIANT_SOURCE,
    LKS_INVARIANT_TREE,
    LKS_INVARIANT_ANCHORS,
    LKS_INVARIANT_SCOPE,
    LKS_INVARIANT_IDENTITY,
    LKS_INVARIANT_MUTATIONS,
    LKS_INVARIANT_MODEL, /* The live model equals a fresh parse. Only formats check this... */
    LKS_INVARIANT_PATCH, /* ...and this: a change did what it said, or was rightly refused. */
    LKS_INVARIANT_FORMATTING,
    LKS_INVARIANT_INVERSE,    /* Likewise: its inverse restores the bytes. */
    LKS_INVARIANT_ROUND_TRIP, /* Likewise: doing it again changes nothing. */
    LKS_INVARIANT_GESTURE,
    LKS_INVARIANT_SELECTION,
    LKS_INVARIANT_HIT_TEST,
    LKS_INVARIANT_RENDER,
    LKS_INVARIANT_IDLE,
    LKS_INVARIANT_HISTORY,
    LKS_INVARIANT_SAVE,
    LKS_INVARIANT_HIGHLIGHT,
    LKS_INVARIANT_COUNT
} lks_invariant;

const char *lks_invariant_name(lks_invariant invariant);

/* False for one that needs more than an outside editor shows or promises. */
bool lks_invariant_applies(const lks_target *target, lks_invariant invariant);

typedef struct lks_failure {
    const char *invariant; /* NULL while everything holds. */
    const char *cause;     /* Which of its ways to fail, in a word or two. */
    lks_buffer message;
    lks_buffer expected;
    lks_buffer actual;
    bool is_fatal; /* The editor can no longer be asked anything. */
} lks_failure;

/* Plain counters, so that they can be added up and sent between processes. */
typedef struct lks_tally {
    uint64_t steps;
    uint64_t refusals;
    uint64_t scopes[LKS_SCOPE_DOCUMENT + 1];
    uint64_t checked[LKS_INVARIANT_COUNT];
    uint64_t skipped[LKS_INVARIANT_COUNT];
    uint64_t inputs[LKS_INPUT_KIND_COUNT];
    uint64_t idle_inputs[LKS_INPUT_KIND_COUNT]; /* Those that had no effect. */
    lks_marks marks;
} lks_tally;

void lks_tally_add(lks_tally *total, const lks_tally *part);

/* False if every comparison with a reference was skipped, so that holding means nothing. */
bool lks_has_compared(const lks_tally *tally);

/* A dirty region: where it is in the source, and what stands in for it in the good text. */
typedef struct lks_gap {
    lks_span source;
    lks_span good;
} lks_gap;

/* An invalid SVG value, and the text of its last valid meaning. */
typedef struct lks_kept_value {
    lks_node_id element;
    size_t ordinal;
    char attribute[32];
    char property[32];
    char *last_valid; /* NULL if it never had one. */
} lks_kept_value;

typedef LKS_VECTOR(lks_kept_value) lks_kept_values;

/* The state between two steps. */
typedef struct lks_step_snapshot {
    lks_buffer source; /* The harness's own. */
    LKS_VECTOR(lks_gap) gaps;
    lks_buffer good;
    lks_snapshot expected; /* What Expat makes of `good`. */
    bool is_well_formed;   /* Only kept for an outside editor. */
    lks_snapshot live;
    LKS_VECTOR(size_t) carets; /* The editor's own anchors. */
    lks_node_ids selection;
    lks_view view;

    lks_kept_values invalid_values;
    lks_editor *fresh;       /* A load of `good`, as it is meant; two snapshots may share one. */
    lks_snapshot fresh_tree; /* For the built-in editor, only the ids of its elements. */
    bool fresh_shows_drag;
} lks_step_snapshot;

/* A part of the previous good text that a step had reason to reparse. */
typedef struct lks_unit_of_work {
    lks_scope scope;
    lks_span span;
    size_t node; /* Of a value, a tag or a text node. */
    bool has_edit;
    bool has_gap;
    bool is_widened; /* What came out was no longer one value, tag or text node. */
} lks_unit_of_work;

/* What the pointer should be doing. */
typedef struct lks_grab {
    bool is_pressed;
    bool has_moved;
    bool was_dropped; /* This step released a drag. */
    lks_node_ids nodes;
    lks_node_id clicked;
    lks_point origin; /* On the page. */
    lks_pixel pointer;
} lks_grab;

/* One undo step, as the difference between two sources. */
typedef struct lks_recorded_step {
    size_t start;
    lks_buffer before;
    lks_buffer after;
} lks_recorded_step;

/* The states that an outside editor's history may hold, as hashes. */
typedef struct lks_state_line {
    LKS_VECTOR(uint64_t) states;
    LKS_VECTOR(uint64_t) dragged_through; /* By the drag that is under way. */
    size_t lowest;                        /* It is at one of these two, or between them. */
    size_t highest;
    bool is_open_below; /* There may be states that the line does not have. */
    bool is_open_above;
    bool is_muddled;
    bool has_just_undone;
    lks_buffer before_latest_undo;
    lks_buffer before_latest_change;
} lks_state_line;

typedef struct lks_mutation_account lks_mutation_account;

void lks_mutation_account_close(lks_mutation_account *account);

typedef struct lks_checker {
    const lks_target *target;
    const lks_script *script; /* For its document and settings. */
    lks_editor *editor;
    lks_encoding encoding;
    lks_pixel canvas;

    /* The latest step. The first check is of the load itself, with no input. */
    const lks_input *input;
    lks_outcome outcome;
    lks_editor_state state;
    lks_step_snapshot before;
    lks_step_snapshot after;
    lks_scope predicted_scope;
    LKS_VECTOR(lks_unit_of_work) units;
    bool is_render_held;
    bool is_settled;
    bool has_picture_hash;
    uint64_t picture_hash;

    lks_mutation_account *mutations;
    lks_map dead_ids;
    lks_grab grab;
    lks_editor *still; /* A fresh load of the next two that shows no drag; may be NULL. */
    lks_buffer still_text;
    lks_kept_values still_values;
    lks_node_ids expected_selection;
    lks_strings clipboard;
    lks_buffer saved_source;
    LKS_VECTOR(lks_recorded_step) history;
    size_t undoable_count;
    bool is_typing;

    const lks_language *language; /* Always SVG for an outside editor. */
    void *format_account;
    bool joins_latest_step; /* A format's check sets it, to tell `history` of a coalesced change. */

    /* For an outside editor. */
    lks_tolerance tolerance;
    lks_state_line line;
    LKS_VECTOR(lks_box) earlier_boxes; /* By ordinal, before a drag. */

    lks_buffer scratch;
    lks_snapshot scratch_tree;
    lks_tally tally;
    uint64_t digest; /* Of every state so far. */
    lks_failure failure;
} lks_checker;

/* Open the script's document and check it as loaded. NULL, with `error` set, if it does not open.
 * The script must outlive the checker. */
lks_checker *lks_checker_open(const lks_target *target, const lks_script *script, lks_error *error);
void lks_checker_close(lks_checker *checker);

/* False once an invariant has failed; take no more steps then. */
bool lks_checker_step(lks_checker *checker, const lks_input *input);

/* If so, that is now the failure: what a check made of an editor in trouble means nothing. */
bool lks_checker_is_in_trouble(lks_checker *checker);

/* False, with the failure set, if an expectation of a script does not hold now. `scope` and
 * `was_refused` sum up the steps of the action before it. */
bool lks_checker_expect(lks_checker *checker, const lks_action *expectation, lks_scope scope,
                        bool was_refused);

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
