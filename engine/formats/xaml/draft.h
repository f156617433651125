/* A copy of the document on which a batch's edits pile up, so that each operation sees what the
 * ones before it did, and a failure leaves the real document alone. Its offsets start out as those
 * of the good text. */
#ifndef LKS_FORMATS_XAML_DRAFT_H
#define LKS_FORMATS_XAML_DRAFT_H

#include "formats/xaml/catalog.h"

/* A place where the draft differs from the original. */
typedef struct lks_revision {
    lks_span original;
    lks_span draft;
} lks_revision;

typedef struct lks_logged_edit {
    lks_span span;
    size_t byte_count;
    lks_span carried;  /* Elements that started in this span survive in the new bytes... */
    size_t carried_to; /* ...where the span now starts at this offset. */
} lks_logged_edit;

typedef struct lks_draft {
    const lks_catalog *original;
    lks_document *document;
    const char *line_end; /* That of the first line. */
    LKS_VECTOR(lks_logged_edit) log;
    LKS_VECTOR(lks_revision) revisions; /* In order, and apart. */
    lks_error *error;

    /* Elements of the original that were moved and not otherwise edited. They keep their ids. */
    LKS_VECTOR(const lks_xml_node *) moved;
} lks_draft;

/* Free it even if this fails. Every later failure is described in `error`. */
lks_status lks_draft_open(const lks_catalog *original, lks_error *error, lks_draft *draft);
void lks_draft_free(lks_draft *draft);

/* Any edit may free nodes of the draft. A mark finds an element again: it follows the element's
 * first byte through the edits made since. */
typedef struct lks_element_mark {
    size_t offset;
    size_t log_count;
} lks_element_mark;

lks_element_mark lks_mark_original(const lks_xml_node *element);
lks_element_mark lks_draft_mark(const lks_draft *draft, const lks_xml_node *element);

/* NULL if the element has been removed. */
const lks_xml_node *lks_draft_find(const lks_draft *draft, lks_element_mark mark);

/* `carried` and `carried_to` are as in the log, but the second counts from the start of `bytes`. */
lks_status lks_draft_replace(lks_draft *draft, lks_span span, const lks_buffer *bytes,
                             lks_span carried, size_t carried_to);
lks_status lks_draft_remove(lks_draft *draft, lks_span span);

/* In both tags. `name` must be an XML name. */
lks_status lks_draft_rename(lks_draft *draft, const lks_xml_node *element, const char *name);

/* Set an attribute, or with a NULL `value` remove it. A NULL `name` sets the node's text.
 * `name` may be the element's own string, as it is not read after the edit. */
lks_status lks_draft_write(lks_draft *draft, const lks_xml_node *element, const char *name,
                           const char *value);

/* commit.c */

/* Whether the draft differs from the original. */
bool lks_draft_has_changes(const lks_draft *draft);

/* Make the same changes to the real document. */
lks_status lks_draft_commit(const lks_draft *draft, lks_document *document, bool joins_latest,
                            lks_change *change);

#endif
