/* The tables of functions that a target is made of. A function that takes a buffer appends. */
#ifndef LKS_TARGET_TABLES_H
#define LKS_TARGET_TABLES_H

#include <lockstep/assist.h>

#include "script/script.h"
#include "target/marks.h"
#include "target/patches.h"
#include "target/step.h"

typedef struct lks_target lks_target;

/* What every target has. */
typedef struct lks_editing_table {
    /* Load what all editors share, once, before any process is forked to open one. May be NULL. */
    void (*prepare)(void);

    /* Takes the script's document and settings. NULL, with `error` set, if it cannot. */
    lks_editor *(*open)(const lks_target *target, const lks_script *script, lks_error *error);

    /* A new load of UTF-8 `source` that shares only the editor's view, and is only asked questions.
     * NULL if refused. */
    lks_editor *(*load_fresh)(lks_editor *editor, lks_scan source);

    /* Close fresh loads before their editor. NULL is ignored. */
    void (*close)(lks_editor *editor);

    lks_outcome (*perform)(lks_editor *editor, const lks_input *input);
    void (*read_source)(lks_editor *editor, lks_buffer *source);
    lks_editor_state (*read_state)(lks_editor *editor);
} lks_editing_table;

/* How a target has crashed, hung or broken its protocol. */
typedef struct lks_malfunction {
    const char *invariant;
    char cause[48];
    char message[512];
} lks_malfunction;

/* In place of an invariant: the user would not wait for the answer. */
#define LKS_MALFUNCTION_INTERRUPTED "interrupted"

/* How it runs. All zero for an editor inside the harness's own process. */
typedef struct lks_process_table {
    bool is_guarded;  /* It runs in a process of its own, and reports its own death. */
    size_t step_cost; /* What the shrinker should add for each step, in bytes of source. */

    /* It returns NULL while there is none. */
    const lks_malfunction *(*malfunction)(const lks_target *target);

    /* Stop the process, which starts again when it is next needed. */
    void (*release)(const lks_target *target);

    /* The end of its standard error since the latest `open`. */
    const char *(*errors)(const lks_target *target);
} lks_process_table;

/* All zero for a target without marks. */
typedef struct lks_marks_table {
    const char *const *names;
    size_t count;
    void (*take)(lks_marks *marks); /* Adds those that were reached since it was last called. */
} lks_marks_table;

typedef struct lks_tree_table {
    /* With no node below the document's if the editor has no tree for its source. */
    void (*read)(lks_editor *editor, lks_snapshot *tree);
    lks_node_id (*node_at)(lks_editor *editor, size_t offset); /* May be NULL. */
} lks_tree_table;

typedef struct lks_canvas_table {
    lks_node_id (*hit_test)(lks_editor *editor, lks_pixel at);
    lks_box (*bounds)(lks_editor *editor, lks_node_id element); /* On the canvas. */

    /* Premultiplied 0xAARRGGBB, without any overlay; NULL if painting failed. An editor's fresh
     * loads may share one picture, which is then valid until the next is asked for. */
    const uint32_t *(*pixels)(lks_editor *editor);
} lks_canvas_table;

/* A text pane with its own copy of the source. */
typedef struct lks_pane_table {
    void (*read)(lks_editor *editor, lks_buffer *text);

    /* A line for each anchor, such as the caret, in order, with its offset after the first "@". */
    void (*trace_anchors)(lks_editor *editor, lks_buffer *trace);
} lks_pane_table;

typedef struct lks_assist_table {
    /* What the pane offers at a caret, in the order of its list. */
    void (*complete)(lks_editor *editor, size_t offset, lks_completion_visitor *visitor,
                     void *context);

    /* The pane's colouring as it is, or scanned afresh. Valid until the next such call. */
    const lks_styled_span *(*highlights)(lks_editor *editor, bool afresh, size_t *count);
} lks_assist_table;

typedef struct lks_files_table {
    lks_status (*encode)(lks_editor *editor, lks_buffer *file); /* What saving would write. */
} lks_files_table;

/* A renderer that paints after the step, and not within it. */
typedef struct lks_frames_table {
    size_t budget; /* How many frames it may need to settle. */

    /* Let it run for up to `most_frames`. True if it then has nothing left to do. */
    bool (*settle)(lks_editor *editor, size_t most_frames);
} lks_frames_table;

typedef struct lks_patches_table {
    const lks_patch_report *(*read)(lks_editor *editor);
    lks_patch_id (*id_of)(lks_editor *editor, lks_node_id node);
    lks_renderer *renderer; /* The user's own, which is fed the patches too; or NULL. */
} lks_patches_table;

typedef void lks_font_visitor(void *context, const char *name, uint64_t hash);

/* A retained scene, in which an invalid value keeps its last valid meaning. */
typedef struct lks_scene_table {
    /* For a fresh load that has not been drawn yet, in this order: read an attribute as if it said
     * `text`, while selectors go on testing what is written; add declarations to a rule of a sheet;
     * show the editor's drag, if any. */
    void (*reinterpret)(lks_editor *fresh, lks_node_id element, const char *attribute,
                        const char *text);
    void (*reinterpret_rule)(lks_editor *fresh, lks_node_id style, size_t offset_in_text,
                             const char *declarations);
    void (*show_drag)(lks_editor *fresh);

    /* From now on, a fresh load draws only this element, as its ancestors show it. */
    void (*show_only)(lks_editor *fresh, lks_node_id element);

    void (*read_elements)(lks_editor *editor, lks_snapshot *tree); /* Only their ids and nesting. */
    lks_matrix (*matrix)(lks_editor *editor, lks_node_id element); /* To the canvas. */
    void (*visit_invalid_values)(lks_editor *editor, lks_invalid_value_visitor *visitor,
                                 void *context);
    void (*visit_notices)(lks_editor *editor, lks_notice_visitor *visitor, void *context);

    /* Whether the settled picture is possible for what it draws. NULL if so; otherwise a cause,
     * with a sentence appended to `problem`. */
    const char *(*audit_picture)(lks_editor *editor, lks_buffer *problem);

    /* The font files that its pictures depend on. */
    void (*visit_fonts)(lks_font_visitor *visitor, void *context);
} lks_scene_table;

/* It performs a language's own actions, with that language's tool. */
typedef struct lks_tool_table {
    void *(*of)(lks_editor *editor); /* The open tool, for the language's checks to question. */
} lks_tool_table;

#endif
