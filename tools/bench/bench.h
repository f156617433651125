/* Benchmarks. A measure times one operation over and over on one document; docs/performance.md says
 * what each includes. */
#ifndef LKS_BENCH_BENCH_H
#define LKS_BENCH_BENCH_H

#include <lockstep/lockstep.h>

#include "generate/pcg32.h"
#include "target/snapshot.h"

typedef enum lks_layout {
    LKS_LAYOUT_GROUPED = 1, /* Rectangles in groups of ten. */
    LKS_LAYOUT_FLAT = 2,    /* The same, all in one group. */
    LKS_LAYOUT_FILE = 4,
    LKS_LAYOUT_SPECIAL = 8 /* One small document with long paths and deep nesting. */
} lks_layout;

typedef LKS_VECTOR(size_t) lks_offsets;

typedef struct lks_specimen {
    lks_layout layout;
    const char *path; /* Of a file. */
    size_t element_count;
    lks_buffer source;
    lks_snapshot tree;     /* Expat's. */
    lks_offsets digits;    /* The ends of attribute values that end in a digit. */
    lks_offsets name_ends; /* In start tags. */
    lks_offsets spaces;    /* The starts of text nodes inside the root. */
} lks_specimen;

/* specimen.c */
void lks_write_rectangles(size_t count, lks_layout layout, lks_buffer *source);
void lks_write_special(lks_buffer *source);

/* Fill in the rest from the source. False if that is malformed. */
bool lks_specimen_survey(lks_specimen *specimen, lks_error *error);
void lks_specimen_free(lks_specimen *specimen);

typedef struct lks_timing {
    const lks_specimen *specimen;
    const char *grammar_path; /* For tree-sitter; may be NULL. */
    lks_random random;
    size_t wanted;  /* Operations. */
    double seconds; /* After which fewer will do; 0 for no limit. */

    LKS_VECTOR(double) microseconds;
    double first_time;
    double start_time;
    size_t bytes;        /* Held by the engine, for a measure that counts them. */
    size_t first_bytes;  /* The same early on, for one that lasts. */
    const char *missing; /* The library without which nothing could be timed. */
} lks_timing;

/* timing.c */
bool lks_timing_wants_more(lks_timing *timing);
void lks_timing_start(lks_timing *timing);
void lks_timing_stop(lks_timing *timing);
size_t lks_timing_pick(lks_timing *timing, const lks_offsets *offsets);

/* A benchmark of something that failed would be a lie, so this ends the program. */
void lks_timing_require(bool has_worked, const char *what);

typedef void lks_measure(lks_timing *timing);

/* workbench.c: a document with its scene, as an editor would hold them. */

typedef struct lks_workbench {
    lks_document *document;
    lks_scene *scene; /* May be NULL. */
} lks_workbench;

lks_workbench lks_workbench_open(const lks_specimen *specimen, lks_document_options options,
                                 bool has_scene);
void lks_workbench_close(lks_workbench *bench);

/* Through the document, and not yet the scene. */
lks_change lks_workbench_edit(lks_workbench *bench, size_t offset, size_t removed,
                              const char *text);
void lks_workbench_show(lks_workbench *bench, const lks_change *change);

/* Make the scene's drawings up to date. */
void lks_workbench_redraw(lks_workbench *bench);

/* An allocator that keeps the total of what the C library has set aside in `*bytes`. */
lks_allocator lks_counting_allocator(size_t *bytes);

/* typing.c */
lks_measure lks_measure_keystroke, lks_measure_keystroke_redraw, lks_measure_keystroke_raster,
    lks_measure_full_reparse, lks_measure_value_reparse, lks_measure_tag_reparse,
    lks_measure_text_reparse, lks_measure_scalar_value, lks_measure_short_path,
    lks_measure_long_path, lks_measure_deep_style, lks_measure_long_session;

/* operations.c */
lks_measure lks_measure_load, lks_measure_store_replace, lks_measure_node_at,
    lks_measure_attribute_at, lks_measure_set_attribute, lks_measure_insert_element,
    lks_measure_highlight_key, lks_measure_highlight_comment;

/* steps.c */
lks_measure lks_measure_checked_step, lks_measure_one_job, lks_measure_two_jobs;

/* peers.c and tree_sitter.c */
lks_measure lks_measure_expat, lks_measure_libxml2, lks_measure_librsvg,
    lks_measure_tree_sitter_keystroke;

/* Load each of `names` from a library into the function pointers in `table`, in order. Peers are
 * loaded when they are timed, so that Lockstep does not depend on them. */
bool lks_load_peer(const char *library, const char *const *names, size_t count, void *table);

#endif
