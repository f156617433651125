#ifndef LKS_XML_DOCUMENT_H
#define LKS_XML_DOCUMENT_H

#include "text/history.h"
#include "xml/reader.h"
#include "xml/storage.h"
#include "xml/tree.h"

/* A place where the source differs from the good text. */
typedef struct lks_region {
    lks_span good;
    lks_span source;
    char *last_good;
    lks_xml_problem problem;
} lks_region;

typedef LKS_VECTOR(lks_region) lks_regions;

typedef struct lks_plan lks_plan;

/* An observer that will process the next change, such as a scene. In a large document most of an
 * edit's time goes to cache misses, so the observer is notified early and prefetches its data while
 * the document does. */
typedef struct lks_observer lks_observer;
struct lks_observer {
    void (*prefetch)(const lks_observer *observer, lks_node_id node);
    lks_document *document; /* NULL once that is destroyed, or has another observer. */
};

struct lks_document {
    const lks_allocator *allocator;
    lks_limits limits;
    bool reparses_fully;
    bool is_plain_text;
    lks_storage storage;
    lks_text *text;
    lks_tree tree;
    lks_regions regions;
    lks_history history;
    lks_plan *latest_plan; /* Owns what the latest change points to. */
    lks_error error;
    lks_observer *observer; /* May be NULL. */
};

/* Replaces the previous observer. `observer` may be NULL. */
void lks_document_set_observer(lks_document *document, lks_observer *observer);

/* Let the observer prefetch its data for a node that is about to change. */
static inline void lks_document_prefetch_observer(const lks_document *document, lks_node_id node)
{
    if (document->observer != NULL)
        document->observer->prefetch(document->observer, node);
}

lks_limits lks_limits_with_defaults(lks_limits limits);

/* Give a failure that has no message yet the general one for its status. Public calls clear the
 * message first and return through this. */
lks_status lks_document_conclude(lks_document *document, lks_status status);

/* LKS_ERROR_LIMIT if that many new bytes are too many for one edit. */
lks_status lks_document_require_edit_fits(lks_document *document, size_t byte_count);

/* A reader for `text` that is in the document, or is about to be. */
lks_reader lks_document_reader(const lks_document *document, lks_scan text);

/* Apply simultaneous edits, in order and without overlap, as one undo step or as part of the
 * latest. On XML they follow the rules of a DOM operation: they may not touch a dirty region, nor
 * write anything malformed. Leave out edits that change nothing, or they make an empty step. */
lks_status lks_document_splice(lks_document *document, const lks_edit *edits, size_t edit_count,
                               bool joins_latest, lks_change *change);

/* Where a span of the good text is in the source. False if it overlaps a dirty region. */
bool lks_document_source_span(const lks_document *document, lks_span good, lks_span *source);

#endif
