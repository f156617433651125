/* The interface to an editor under test. The generator, the checks and the shrinker know an editor
 * only through this. It borrows the engine's plain types as a vocabulary, and calls none of it. */
#ifndef LKS_TARGET_TARGET_H
#define LKS_TARGET_TARGET_H

#include <lockstep/assist.h>

#include "target/capabilities.h"
#include "target/marks.h"
#include "target/patches.h"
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
    const char *verb;     /* This and the next: as in an action of a format. */
    const cJSON *fields;
} lks_input;

/* Borrowed until the next input. Deltas do not overlap, and run from the end of the source back. */
typedef struct lks_outcome {
    lks_status refusal; /* LKS_OK unless the editor declined. */
    lks_change change;
} lks_outcome;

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

typedef void lks_font_visitor(void *context, const char *name, uint64_t hash);

/* How an adapter has misbehaved. */
typedef struct lks_trouble {
    const char *invariant;
    char cause[48];
    char message[512];
} lks_trouble;

/* In place of an invariant: the user would not wait for the answer. */
#define LKS_TROUBLE_INTERRUPTED "interrupted"

typedef struct lks_target {
    const char *name;
    const char *version; /* May be NULL. */

    /* NULL for the built-in editor. An outside one has only the functions that its checks call. */
    const lks_abilities *outside;
    uint64_t unusable_actions;           /* Bit k: it cannot take the lks_action_kind k. */
    const lks_trouble *(*trouble)(void); /* NULL while there is none. */
    lks_renderer *renderer; /* An outside one that is fed the built-in editor's patches, or NULL. */
    size_t step_cost;       /* What the shrinker should add for each step, in bytes of source. */
    size_t undo_steps;      /* How many it remembers. */
    size_t frame_budget;    /* How many frames it may need to settle. */

    bool is_guarded; /* It runs in a process of its own and reports its own death. */

    /* For a guarded target: stop that process, which starts again when it is next needed; and the
     * end of what it wrote on standard error since the latest `open`. */
    void (*release)(void);
    const char *(*errors)(void);

    /* Load what all editors share, once, before any process is forked to open one. */
    void (*prepare)(void);

    /* Adds the marks that were reached since it was last called. */
    void (*take_marks)(lks_marks *marks);
    const char *const *mark_names;
    size_t mark_count;

    /* The font files that its pictures depend on. */
    void (*visit_fonts)(lks_font_visitor *visitor, void *context);

    /* Takes the script's document and settings. NULL, with `error` set, if it cannot. */
    lks_editor *(*open)(const lks_script *script, lks_error *error);

    /* A new load of UTF-8 `source` that shares only the editor's view. It answers the questions in
     * the last group below. NULL if refused. */
    lks_editor *(*load_fresh)(lks_editor *editor, lks_scan source);

    /* For a fresh load that has not been drawn yet, in this order: read an attribute as if it said
     * `text`, while selectors go on testing what is written; show the editor's drag, if any. */
    void (*reinterpret)(lks_editor *fresh, lks_node_id element, const char *attribute,
                        const char *text);
    void (*show_drag)(lks_editor *fresh);

    /* Close fresh loads before their editor. */
    void (*close)(lks_editor *editor);

    lks_outcome (*perform)(lks_editor *editor, const lks_input *input);

    /* Let the renderer run for up to `most_frames`. True if it then has nothing left to do. */
    bool (*settle)(lks_editor *editor, size_t most_frames);

    /* These append to their buffer. */
    void (*read_source)(lks_editor *editor, lks_buffer *source);
    void (*read_pane)(lks_editor *editor, lks_buffer *text);
    void (*trace_anchors)(lks_editor *editor, lks_buffer *trace);
    lks_status (*encode)(lks_editor *editor, lks_buffer *file); /* What saving would write. */

    /* What the format keeps inside the editor, for that format's checks to question. */
    void *(*format_tool)(lks_editor *editor);

    lks_editor_state (*read_state)(lks_editor *editor);
    lks_node_id (*node_at)(lks_editor *editor, size_t offset);
    const lks_patch_report *(*read_patches)(lks_editor *editor);
    lks_patch_id (*patch_id)(lks_editor *editor, lks_node_id node);

    /* What the pane offers at a caret, in the order of its list. */
    void (*complete)(lks_editor *editor, size_t offset, lks_completion_visitor *visitor,
                     void *context);

    /* The pane's colouring as it stands, or scanned afresh. Valid until the next such call. */
    const lks_styled_span *(*highlights)(lks_editor *editor, bool afresh, size_t *count);

    /* Whether the settled picture is possible for what it draws. NULL if so; otherwise a cause,
     * with a sentence appended to `problem`. */
    const char *(*audit_picture)(lks_editor *editor, lks_buffer *problem);

    void (*read_tree)(lks_editor *editor, lks_snapshot *tree);
    void (*read_elements)(lks_editor *editor, lks_snapshot *tree); /* Only their ids and nesting. */
    void (*visit_invalid_values)(lks_editor *editor, lks_invalid_value_visitor *visitor,
                                 void *context);
    void (*visit_notices)(lks_editor *editor, lks_notice_visitor *visitor, void *context);
    lks_node_id (*hit_test)(lks_editor *editor, lks_pixel at);
    lks_box (*bounds)(lks_editor *editor, lks_node_id element);    /* On the canvas. */
    lks_matrix (*matrix)(lks_editor *editor, lks_node_id element); /* To the canvas. */

    /* Premultiplied 0xAARRGGBB, without any overlay; NULL if painting failed. An editor's fresh
     * loads may share one picture, which is then valid until the next is asked for. */
    const uint32_t *(*pixels)(lks_editor *editor);
} lks_target;

#endif
