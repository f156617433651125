/* The interface to an editor under test: a small table of functions for each thing that it can do
 * or show. The generator, the checks and the shrinker know an editor only through this. It borrows
 * the engine's plain types as a vocabulary, and calls none of it. */
#ifndef LKS_TARGET_TARGET_H
#define LKS_TARGET_TARGET_H

#include "target/capabilities.h"
#include "target/tables.h"

struct lks_target {
    const char *name;
    const char *version; /* May be NULL. */
    bool is_external;    /* The user supplies it, so its bundles do not replay without it. */

    /* What it can do, shows and promises. Those that stand for a table follow from the tables. */
    lks_capabilities declared;

    /* Those that it has to do without in documents of a language. May be NULL. */
    lks_capabilities (*lacks_in)(const lks_language *language);

    const lks_language *default_language; /* For a file whose name no language claims. */
    lks_tolerance tolerance;              /* Unless a script gives another. */
    size_t undo_steps;                    /* With LKS_PROMISES_EXACT_UNDO. */

    void *context; /* Its own state, for the functions that are given the target. */
    void (*destroy)(const lks_target *target); /* May be NULL. Its editors are closed by then. */
    lks_process_table process;
    lks_marks_table marks;
    const lks_editing_table *editing;

    /* Each may be NULL. */
    const lks_tree_table *tree;
    const lks_canvas_table *canvas;
    const lks_pane_table *pane;
    const lks_assist_table *assist;
    const lks_files_table *files;
    const lks_frames_table *frames;
    const lks_patches_table *patches;
    const lks_scene_table *scene;
    const lks_tool_table *tool;
};

/* All that it has in any language. */
lks_capabilities lks_target_capabilities(const lks_target *target);
bool lks_target_has(const lks_target *target, lks_capability capability);

/* What the target and the language give together. */
lks_capabilities lks_capabilities_in(const lks_target *target, const lks_language *language);

/* How many marks it may reach, and the name of one: its own, or else those that stand for tags. */
size_t lks_mark_limit(const lks_target *target);

typedef struct lks_mark_name {
    char text[64];
} lks_mark_name;

lks_mark_name lks_name_mark(const lks_target *target, size_t mark);

/* For any target: without a canvas, nothing is hit and every box is empty. */
lks_node_id lks_hit_test(const lks_target *target, lks_editor *editor, lks_pixel at);
lks_box lks_bounds(const lks_target *target, lks_editor *editor, lks_node_id element);

/* For any target: one without a process of its own never malfunctions, and has none to stop. */
const lks_malfunction *lks_target_malfunction(const lks_target *target);
void lks_target_release(const lks_target *target);

/* Stop its process, if it has one, and free it. NULL is ignored. */
void lks_target_destroy(const lks_target *target);

/* NULL unless it is given patches to show. */
lks_renderer *lks_target_renderer(const lks_target *target);

#endif
