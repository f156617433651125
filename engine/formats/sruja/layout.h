/* Where new statements go, and the spaces and lines around what is inserted or removed. */
#ifndef LKS_FORMATS_SRUJA_LAYOUT_H
#define LKS_FORMATS_SRUJA_LAYOUT_H

#include "formats/sruja/step.h"

typedef struct lks_sruja_place {
    size_t file;
    size_t block; /* A statement, which gets a body if it has none. */
    size_t after; /* A statement in it, or 0 for its end. */
    bool is_at_start;
} lks_sruja_place;

/* places.c */

/* The place for an element that a patch's `parent`, `after` and `file` name. Set `place->file` to
 * the default first. */
lks_status lks_sruja_place_element(lks_sruja_step *step, lks_sruja_place *place);

/* After the last statement of `kind` in the block, or else where the first belongs. */
lks_sruja_place lks_sruja_place_in(const lks_sruja_step *step, size_t file, size_t block,
                                   lks_sruja_kind kind);

/* A file's first wrapper, or else the file. */
size_t lks_sruja_top_block(const lks_sruja_source *source);

/* The last statement in a block's body that comes before statement `before`; 0 if none does. */
size_t lks_sruja_child_before(const lks_sruja_source *source, size_t block, size_t before);

/* insertion.c */

/* New statements, whose text goes to the step's `texts` between the beginning and the end. */
typedef struct lks_sruja_insertion {
    lks_sruja_step *step;
    const lks_sruja_style *style;
    lks_sruja_edit edit;
    lks_scan indent;
    size_t depth; /* Further levels. */
    enum {
        LKS_SRUJA_END_BARE,
        LKS_SRUJA_END_WITH_SPACE,
        LKS_SRUJA_END_WITH_LINE,
        LKS_SRUJA_END_WITH_BRACE
    } ending;
} lks_sruja_insertion;

lks_sruja_insertion lks_sruja_begin_insertion(lks_sruja_step *step, lks_sruja_place place,
                                              lks_sruja_kind kind);
lks_sruja_insertion lks_sruja_begin_replacement(lks_sruja_step *step,
                                                const lks_sruja_element *element);
void lks_sruja_end_insertion(lks_sruja_insertion *insertion);

/* End a line and indent the next. */
void lks_sruja_break_line(const lks_sruja_insertion *insertion);

/* Write " {", and go a level in; and go a level out, and write "}" on a line of its own. */
void lks_sruja_open_body(lks_sruja_insertion *insertion);
void lks_sruja_close_body(lks_sruja_insertion *insertion);

/* removal.c: join the removals among the sorted edits, and add the space that they leave. */
void lks_sruja_tidy_removals(lks_sruja_step *step);

#endif
