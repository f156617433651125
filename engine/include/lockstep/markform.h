/* Markform: a form in a Markdown file, changed by patches that keep every byte outside the tags
 * that they touch. docs/markform.md gives the patches and the description, which are both JSON.
 *
 * Each `error` may be NULL. */
#ifndef LOCKSTEP_MARKFORM_H
#define LOCKSTEP_MARKFORM_H

#include <lockstep/document.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The form in a document. It follows typing, undo and redo by itself. */
typedef struct lks_markform lks_markform;

/* `document` must have been opened as plain text, and must outlive the form. It may be malformed.
 */
lks_status lks_markform_create(lks_document *document, lks_markform **form);
void lks_markform_destroy(lks_markform *form);

/* Write the tags with their spans and values, and the constraints that are not met. A malformed
 * source gives LKS_ERROR_MALFORMED, and its place in `error`. */
lks_status lks_markform_describe(lks_markform *form, lks_writer *writer, void *context,
                                 lks_error *error);

typedef enum lks_markform_layout {
    LKS_MARKFORM_PRESERVE,
    LKS_MARKFORM_NORMALIZE, /* Regenerate the source from its tags. The prose is dropped. */
    LKS_MARKFORM_CANONICAL  /* Write every tag anew where it stands, and keep all the prose. */
} lks_markform_layout;

/* Apply a list of patches as one undo step, all or none. The refusals are:
 *   LKS_ERROR_MALFORMED  `patches` is not JSON; `error` has the place in it
 *   LKS_ERROR_ARGUMENT   a patch does not fit the form, or other readers could not parse the result
 *   LKS_ERROR_DIRTY      the source is malformed; `error` has the place in it */
lks_status lks_markform_apply(lks_markform *form, const char *patches, size_t byte_count,
                              lks_markform_layout layout, lks_change *change, lks_error *error);

/* A form that has no source yet. */
typedef struct lks_markform_blank {
    const lks_allocator *allocator;
    const char *id;
    const char *title; /* May be NULL. */
    bool uses_braces;  /* Spell tags {% so %}, and not <!-- so -->. */
} lks_markform_blank;

/* Write the normalized source of the form that `patches` make of a blank one. */
lks_status lks_markform_build(const lks_markform_blank *blank, const char *patches,
                              size_t byte_count, lks_writer *writer, void *context,
                              lks_error *error);

#ifdef __cplusplus
}
#endif

#endif
