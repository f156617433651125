/* A small outside editor on the engine's public functions, behind an lks_adapter with every
 * ability. $TEST_EDITOR_BUG names a way for it to go wrong, so that tests can see each check fail.
 */
#ifndef LKS_TESTS_EDITOR_TEST_EDITOR_H
#define LKS_TESTS_EDITOR_TEST_EDITOR_H

#include <lockstep/harness.h>
#include <lockstep/lockstep.h>

#include "support/xalloc.h"

typedef struct test_editor {
    lks_document *document;
    lks_scene *scene;
    lks_canvas *canvas;
    int width;
    int height;
    lks_view view;
    lks_node_id selected;
    bool is_pressed;
    lks_point pressed_at;
    size_t change_count;
} test_editor;

bool has_bug(const char *name);

/* fatal_bugs.c: the bugs that end or stall the process, set off by pasting an element. */
void trigger_fatal_bug(const lks_edit *edit);

/* questions.c */
lks_node_id element_numbered(const test_editor *editor, long number);
void report_source(void *handle, lks_answer *answer);
void report_tree(void *handle, lks_answer *answer);
void report_diagnostics(void *handle, lks_answer *answer);
void report_selection(void *handle, lks_answer *answer);
void report_hit(void *handle, int x, int y, lks_answer *answer);
void report_pixels(void *handle, lks_answer *answer);

#endif
