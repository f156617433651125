/* A field: what its attributes define, and what it holds. */
#ifndef LKS_FORMATS_MARKFORM_FIELD_H
#define LKS_FORMATS_MARKFORM_FIELD_H

#include "formats/markform/form.h"

/* The id of the field that a form of bare checkboxes has. */
#define LKS_IMPLICIT_FIELD_ID "checkboxes"

enum {
    LKS_FORM_MOST_COLUMNS = 256
};

/* How a kind of field holds its value. */
typedef enum lks_field_shape {
    LKS_FIELD_TEXT,
    LKS_FIELD_NUMBER,
    LKS_FIELD_LIST,
    LKS_FIELD_ONE_OPTION,
    LKS_FIELD_MANY_OPTIONS,
    LKS_FIELD_CHECKBOXES,
    LKS_FIELD_TABLE
} lks_field_shape;

typedef struct lks_field_kind {
    const char *name;
    lks_field_shape shape;
    const char *type; /* Of its value or of each item, as a column would name it. */
} lks_field_kind;

/* NULL if there is no such kind. */
const lks_field_kind *lks_field_kind_named(const char *name);

/* Why a field has no answer: it was skipped or aborted. */
typedef struct lks_field_omission {
    const char *state;
    const char *sentinel;
} lks_field_omission;

extern const lks_field_omission lks_field_skipped, lks_field_aborted;

/* Reads `%SKIP%` or `%ABORT%`, alone or with a (reason). NULL if `text` is anything else. */
const lks_field_omission *lks_field_read_sentinel(lks_scan text, lks_scan *reason);

struct lks_form_option {
    const char *id;
    const char *label;
    lks_form_datum *attributes;
    const char *remarks; /* The lines directly under it. May be NULL. */
    char mark;           /* Between the brackets, in lower case. */
    lks_form_block *task;
    lks_form_option *next;
};

typedef struct lks_form_column {
    const char *id;
    const char *type;
    const lks_form_datum *constraints;
} lks_form_column;

struct lks_form_field {
    const lks_field_kind *kind;
    const char *checkbox_mode;
    bool is_required;
    bool claims_optional; /* It was given required=false, which is not written again. */
    lks_form_option *options;
    lks_form_option *last_option;
    lks_form_column *columns;
    size_t column_count;
    const char *remarks; /* Other lines between its tags, which are kept. May be NULL. */

    /* Line ends in all of these are LF. */
    const char *text;               /* NULL when it has none. */
    LKS_VECTOR(const char *) items; /* A list's items, or a table's rows as Markdown. */
    const lks_field_omission *omission;
    const char *reason;
};

static inline bool lks_field_has_options(const lks_form_field *field)
{
    lks_field_shape shape = field->kind->shape;
    return shape == LKS_FIELD_ONE_OPTION || shape == LKS_FIELD_MANY_OPTIONS ||
           shape == LKS_FIELD_CHECKBOXES;
}

bool lks_field_has_value(const lks_form_field *field);

/* Whether options, a value or a reason go between its tags. */
static inline bool lks_field_has_content(const lks_form_field *field)
{
    return field->options != NULL || field->reason != NULL || lks_field_has_value(field);
}

/* What a checkbox's mark stands for. */
const char *lks_field_state_of(const lks_form_field *field, char mark);

/* The mark for a state. NUL if the field's mode has no such state. */
char lks_field_mark_of(const lks_form_field *field, const char *state);

/* The same in whichever mode has the state. NUL if none has. */
char lks_field_any_mark_of(const char *state);

/* In the rest, `place` is as for LKS_FORM_REFUSE. */

/* Give a block the field that its attributes define, and drop those that say only the default. */
lks_status lks_form_define_field(lks_form *form, const char *place, lks_form_block *block);

/* Adds a copy of `option`, which becomes the field's last. */
lks_status lks_form_add_option(lks_form *form, const char *place, lks_form_block *block,
                               lks_form_option option);

/* Give a table that has no `columnLabels` those of its header row or, with NULL, its ids. */
lks_status lks_form_label_columns(lks_form *form, lks_form_block *block, const lks_scan *header);

/* Set the text of a field of that shape. Blank text is none. Only a string keeps its outer space.
 */
lks_status lks_form_set_text(lks_form *form, lks_form_field *field, lks_scan text);

/* Add an item, trimmed, unless it is blank. */
lks_status lks_form_add_item(lks_form *form, lks_form_field *field, lks_scan item);

/* Copy text with LF for each line end. */
lks_status lks_form_copy_lines(lks_form *form, lks_scan text, const char **copy);

#endif
