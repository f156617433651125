/* What would keep the `markform` package, release 0.1.29, from parsing a form that we can read.
 * A patch may not bring such an obstacle into a form. One that is there already is only reported.
 */
#ifndef LKS_FORMATS_MARKFORM_PORTABILITY_H
#define LKS_FORMATS_MARKFORM_PORTABILITY_H

#include "formats/markform/form.h"

typedef enum lks_obstacle_kind {
    LKS_OBSTACLE_DEFINITION, /* One tag's attributes. */
    LKS_OBSTACLE_PLACEMENT,  /* A field's `parallel` or `order`, within a group. */
    LKS_OBSTACLE_BATCH,      /* The members of a parallel batch differ. */
    LKS_OBSTACLE_NESTED_REF,
    LKS_OBSTACLE_FOREIGN_TAG,
    LKS_OBSTACLE_COMMENT, /* It would miss a comment tag, or see one that is none. */
    LKS_OBSTACLE_CHECKBOX,
    LKS_OBSTACLE_KIND_COUNT
} lks_obstacle_kind;

enum {
    LKS_OBSTACLE_CAUSE_BYTES = 160
};

typedef struct lks_form_obstacle {
    char cause[LKS_OBSTACLE_CAUSE_BYTES]; /* Empty if there is no obstacle. */
    const lks_form_block *field;          /* NULL unless it is about one. */
} lks_form_obstacle;

/* The first of each kind. */
typedef struct lks_form_obstacles {
    lks_form_obstacle of_kind[LKS_OBSTACLE_KIND_COUNT];
} lks_form_obstacles;

/* The form must be as it was read. */
lks_status lks_form_find_obstacles(const lks_form *form, lks_form_obstacles *obstacles);

/* Refuse a new tag whose attributes are an obstacle. */
lks_status lks_form_require_portable(lks_form *form, const lks_form_block *block);

/* Refuse `written` if it has a kind of obstacle that the source of `patched` had not. */
lks_status lks_form_refuse_new_obstacles(const lks_form *patched, const lks_form *written);

/* `notes` and `examples`. It passes over them as comments, but refuses them in braces. */
bool lks_tag_is_unknown_to_package(const lks_form_block *block);

/* Whether Markdown has `{%` outside a code span, and outside a fence marked `process=false`. */
bool lks_text_has_markdoc_tag(lks_scan text);

/* The rest is shared by the files that look for obstacles. */

/* Does nothing if there is one already. */
void lks_obstacle_set(lks_form_obstacle *obstacle, const lks_form_block *block, const char *format,
                      ...) LKS_PRINTF(3);

size_t lks_form_line_of(const lks_form *form, const char *place);

lks_status lks_find_definition_obstacle(const lks_form *form, const lks_form_block *block,
                                        lks_form_obstacle *obstacle);
void lks_find_comment_obstacle(const lks_form *form, lks_form_obstacle *obstacle);
void lks_find_text_obstacles(const lks_form *form, lks_form_obstacles *obstacles);

#endif
