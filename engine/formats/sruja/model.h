/* The elements of all the files together, and what each reference means. */
#ifndef LKS_FORMATS_SRUJA_MODEL_H
#define LKS_FORMATS_SRUJA_MODEL_H

#include <lockstep/sruja.h>

#include "formats/sruja/source.h"

typedef struct lks_sruja_element {
    const char *name; /* In full. */
    const char *id;   /* The end of the name. */
    size_t file;
    size_t statement;
} lks_sruja_element;

typedef struct lks_sruja_model_file {
    const char *name;
    const lks_sruja_source *source;
    char **names; /* For each statement: an element's full name, or the one it extends. */
    const lks_sruja_element **targets; /* For each reference; NULL if it is unresolved. */
} lks_sruja_model_file;

typedef struct lks_sruja_model {
    const lks_allocator *allocator;
    lks_sruja_model_file *files;
    size_t file_count;
    LKS_VECTOR(lks_sruja_element) by_name;
    LKS_VECTOR(lks_sruja_element) by_id;
} lks_sruja_model;

/* Set the allocator and the file count first. The model borrows the sources, and must be freed
 * even when this fails. */
lks_status lks_sruja_model_build(lks_sruja_model *model, const lks_sruja_file *files,
                                 lks_sruja_source *const *sources, lks_sruja_error *error);
void lks_sruja_model_free(lks_sruja_model *model);

/* By full name; of several, the first in the workspace. */
const lks_sruja_element *lks_sruja_find(const lks_sruja_model *model, lks_scan name);

/* The next definition of the same full name, or NULL. */
const lks_sruja_element *lks_sruja_next_duplicate(const lks_sruja_model *model,
                                                  const lks_sruja_element *element);

/* The element with that full name; failing that, the only one whose id is its last segment. */
const lks_sruja_element *lks_sruja_resolve(const lks_sruja_model *model, lks_scan name);

/* Whether several elements have the last segment of `name` as their id. */
bool lks_sruja_is_shared_id(const lks_sruja_model *model, lks_scan name);

/* The full name that is in force inside a statement; "" at the top. */
const char *lks_sruja_scope(const lks_sruja_model_file *file, size_t statement);

/* Whether `name` is `outer` or the name of something inside it. */
bool lks_sruja_is_within(const char *name, const char *outer);

/* The parts before and after a name's last dot. */
lks_scan lks_sruja_parent_of(lks_scan name);
lks_scan lks_sruja_id_of(lks_scan name);

/* Append `parent`, a dot if it is not empty, and `id`. */
void lks_sruja_append_child_name(lks_buffer *name, lks_scan parent, lks_scan id);

/* Give `error`, whose message is set, the place of a token. */
void lks_sruja_locate(lks_sruja_error *error, const lks_sruja_model_file *file, size_t token);

#endif
