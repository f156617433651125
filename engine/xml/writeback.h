/* A writeback gathers the source edits of some DOM operations, and commits them as one change. */
#ifndef LKS_XML_WRITEBACK_H
#define LKS_XML_WRITEBACK_H

#include "xml/plan.h"

typedef struct lks_pending_edit {
    lks_span span;
    lks_span written; /* In the writeback's `bytes`. */
    size_t order;     /* Breaks ties between insertions at one place. */
    lks_xml_node *moved_node;
    size_t moved_offset; /* Where that node starts in the written bytes. */
} lks_pending_edit;

typedef struct lks_writeback {
    lks_document *document;
    LKS_VECTOR(lks_pending_edit) edits;
    lks_buffer bytes;  /* Append here, then call lks_writeback_replace. */
    lks_buffer source; /* What lks_writeback_read last read. */
} lks_writeback;

lks_writeback lks_writeback_begin(lks_document *document);

/* Commits if `status` is LKS_OK, and frees the writeback either way. */
lks_status lks_writeback_end(lks_writeback *writeback, lks_status status, lks_change *change);

/* Replace `span` with the bytes appended since the previous replacement. */
lks_status lks_writeback_replace(lks_writeback *writeback, lks_span span);

/* `text` is valid until the next read. */
lks_status lks_writeback_read(lks_writeback *writeback, lks_span span, lks_scan *text);

typedef struct lks_writable {
    lks_xml_node *node;
    lks_node_spans spans;
} lks_writable;

/* Find a node whose own markup can be written: it is live, clean, and not from an entity. */
lks_status lks_writeback_target(lks_writeback *writeback, lks_node_id id, lks_writable *target);

/* write_attribute.c */
lks_status lks_writeback_set_attribute(lks_writeback *writeback, lks_node_id id, const char *name,
                                       const char *value);
lks_status lks_writeback_remove_attribute(lks_writeback *writeback, lks_node_id id,
                                          const char *name);

/* write_node.c */
lks_status lks_writeback_set_text(lks_writeback *writeback, lks_node_id id, const char *text);
lks_status lks_writeback_insert(lks_writeback *writeback, const lks_operation *operation);
lks_status lks_writeback_move(lks_writeback *writeback, const lks_operation *operation);
lks_status lks_writeback_remove(lks_writeback *writeback, lks_node_id id);

/* LKS_ERROR_MALFORMED unless the markup is one element that the document could hold. */
lks_status lks_require_one_element(lks_document *document, lks_scan markup);

/* A target that is clean all through, and is not the root. */
lks_status lks_writeback_detachable(lks_writeback *writeback, lks_node_id id, lks_writable *target);
lks_status lks_writeback_move_beside(lks_writeback *writeback, lks_node_id id, lks_node_id sibling,
                                     bool goes_after);

/* The markup is already indented for its place. */
lks_status lks_writeback_insert_after(lks_writeback *writeback, const lks_writable *sibling,
                                      const char *markup);

/* One of several elements that are appended in a row, and make one edit. */
lks_status lks_writeback_append(lks_writeback *writeback, lks_node_id parent, const char *markup,
                                bool is_first, bool is_last);

/* The node stays where it is in the text, and keeps its id although its parent changes. */
lks_status lks_writeback_keep(lks_writeback *writeback, lks_node_id id);

/* Remove an element's tags, and keep its children. */
lks_status lks_writeback_unwrap(lks_writeback *writeback, lks_node_id id);

#endif
