/* Where a step touched the editor, for the page and the window to point at. */
#ifndef LKS_REPORT_BUNDLE_ANNOTATIONS_H
#define LKS_REPORT_BUNDLE_ANNOTATIONS_H

#include "check/checker.h"

typedef struct lks_source_change {
    lks_span removed;  /* Of the source before the step. */
    lks_span inserted; /* Of the source after it. */
} lks_source_change;

enum {
    LKS_MOST_SOURCE_CHANGES = 16
};

/* Start with zeroes. */
typedef struct lks_annotations {
    bool has_pointer; /* The step used it, or it is still down. */
    bool is_pointer_down;
    lks_pixel pointer;
    lks_pixel stroke_start; /* The same as `pointer`, unless it was dragged. */

    /* In source order. More than there is room for are taken as one. */
    lks_source_change changes[LKS_MOST_SOURCE_CHANGES];
    size_t change_count;
} lks_annotations;

/* Call it from an observer, for every step. It asks the editor nothing. */
void lks_annotate_step(lks_annotations *annotations, const lks_checker *checker);

typedef LKS_VECTOR(lks_box) lks_boxes;

/* Those of the first selected elements that have one. Free the items. */
lks_boxes lks_selection_boxes(const lks_checker *checker);

bool lks_has_picture(const lks_checker *checker);

/* The editor's own picture. NULL if there is none. */
const uint32_t *lks_live_pixels(const lks_checker *checker);

/* Close a list that has only the first of `count` things. */
void lks_count_the_rest(lks_strings *lines, size_t count);

/* A line for each dirty region and invalid value, or one for plain text that does not parse. */
lks_strings lks_list_diagnostics(const lks_checker *checker, size_t most);

#endif
