/* An XML document that owns its source and its tree, and keeps the two in step.
 *
 * Typing arrives as an intent and a gesture as DOM operations. Either ends in one change, which
 * lists source deltas for a text pane and mutations for a scene. One thread uses a document at a
 * time. Borrowed strings and changes stay valid until the next change. */
#ifndef LOCKSTEP_DOCUMENT_H
#define LOCKSTEP_DOCUMENT_H

#include <lockstep/text.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lks_document lks_document;

/* Opening and saving */

/* A zero field takes its default; docs/limits.md lists them. */
typedef struct lks_limits {
    size_t source_bytes;
    size_t edit_bytes;
    size_t nodes;
    size_t attributes; /* On one element. */
    size_t depth;
    size_t entity_bytes; /* Expanded in the whole document. */
    size_t undo_steps;
    size_t copies;       /* Elements that a scene draws by reference, as through `use`. */
    size_t image_pixels; /* In one image. */
    size_t canvas_pixels;
    size_t filter_pixels; /* A larger filter region is worked at a lower resolution. */
} lks_limits;

typedef struct lks_document_options {
    const lks_allocator *allocator;
    lks_limits limits;
    bool is_utf8_text;   /* The bytes are already decoded: ignore any declared encoding. */
    bool reparses_fully; /* Every text edit, undo and redo has LKS_SCOPE_DOCUMENT. */
    bool is_plain_text;  /* It is not XML: the tree stays empty, and no region is ever dirty. */
} lks_document_options;

/* Decode and parse a file's bytes, which may be gzipped. Malformed XML opens too, with an empty
 * tree and a diagnostic. A file that could not be saved again byte for byte is refused. `options`
 * and `error` may be NULL. */
lks_status lks_document_open(const char *bytes, size_t byte_count,
                             const lks_document_options *options, lks_document **document,
                             lks_error *error);
void lks_document_destroy(lks_document *document);

/* Write the source as it is, with the encoding, byte order mark and compression that it came in. */
lks_status lks_document_encode(lks_document *document, lks_writer *writer, void *context);

/* The same, to a file, which is replaced whole or not at all. It keeps its owner, extended
 * attributes and hard links. Symbolic links are refused. */
lks_status lks_document_save(lks_document *document, const char *path);

/* Whether the source differs from the one last opened or saved. It reads the source only when the
 * sizes are the same. lks_document_encode does not count as saving. */
bool lks_document_is_modified(const lks_document *document);

/* Why the latest failed call on this document failed. */
const lks_error *lks_document_error(const lks_document *document);

/* The tree */

/* Never reused within a document. 0 is no node. */
typedef uint64_t lks_node_id;

typedef enum lks_node_kind {
    LKS_NODE_DOCUMENT,
    LKS_NODE_ELEMENT,
    LKS_NODE_TEXT,
    LKS_NODE_CDATA,
    LKS_NODE_COMMENT,
    LKS_NODE_INSTRUCTION,
    LKS_NODE_DECLARATION,
    LKS_NODE_DOCTYPE,
    LKS_NODE_ENTITY /* A reference that expands to markup. Its children are read-only. */
} lks_node_kind;

typedef struct lks_node {
    lks_node_kind kind;
    const char *name;  /* As written, prefix included; "" if the kind has none. */
    const char *value; /* Decoded; "" if the kind has none. */
    size_t attribute_count;
    lks_node_id parent;
    lks_node_id first_child;
    lks_node_id previous_sibling;
    lks_node_id next_sibling;
} lks_node;

typedef struct lks_node_spans {
    lks_span whole;
    lks_span opening; /* The start tag, or all of a node that has no tags. */
    lks_span closing; /* The end tag; empty, at the node's end, if there is none. */
} lks_node_spans;

/* Spans count from the start of the element, so reading every attribute costs one lookup. */
typedef struct lks_attribute {
    const char *name;
    const char *value;
    lks_span span_in_tag;       /* From the name through the closing quote. */
    lks_span value_span_in_tag; /* Between the quotes. */
} lks_attribute;

lks_text *lks_document_text(const lks_document *document);

/* The node of kind LKS_NODE_DOCUMENT, which is above the root element. */
lks_node_id lks_document_top(const lks_document *document);

/* These return false for a dead node, or an index past the last attribute. */
bool lks_document_node(const lks_document *document, lks_node_id id, lks_node *node);
bool lks_document_attribute(const lks_document *document, lks_node_id id, size_t index,
                            lks_attribute *attribute);

/* Also false for a node whose own markup is in a dirty region or inside an entity. */
bool lks_document_spans(const lks_document *document, lks_node_id id, lks_node_spans *spans);

/* The deepest node that holds the byte at `offset`, or 0 past the end. */
lks_node_id lks_document_node_at(const lks_document *document, size_t offset);

/* The attribute that holds the byte at `offset`, if there is one. */
bool lks_document_attribute_at(const lks_document *document, size_t offset, lks_node_id *element,
                               size_t *index);

/* The namespace that the prefix of `qualified_name` (or its lack of one) is bound to at an element;
 * NULL if none. */
const char *lks_document_namespace(const lks_document *document, lks_node_id element,
                                   const char *qualified_name);

/* Dirty regions */

/* Malformed source. The tree goes on showing `last_good` in its place. */
typedef struct lks_dirty_region {
    lks_span span;
    const char *last_good;
    size_t last_good_byte_count;
    size_t error_byte; /* Where parsing stopped, which may be past the region. */
    const char *message;
} lks_dirty_region;

/* In source order. There are none exactly when the source is well-formed. */
bool lks_document_dirty_region(const lks_document *document, size_t index,
                               lks_dirty_region *region);

/* Changes */

/* From narrowest to widest. */
typedef enum lks_scope {
    LKS_SCOPE_NONE,
    LKS_SCOPE_ATTRIBUTE_VALUE,
    LKS_SCOPE_OPENING_TAG,
    LKS_SCOPE_TEXT_NODE,
    LKS_SCOPE_ELEMENT_SUBTREE,
    LKS_SCOPE_DOCUMENT
} lks_scope;

typedef enum lks_mutation_kind {
    LKS_MUTATION_ATTRIBUTE_SET,     /* name, value; the attribute is now at `index`. */
    LKS_MUTATION_ATTRIBUTE_REMOVED, /* name */
    LKS_MUTATION_VALUE_CHANGED,     /* value */
    /* parent, previous_sibling, node_kind, name, value. The attributes and children of a new node
     * follow as mutations of their own. A node that is already in the tree has moved. */
    LKS_MUTATION_NODE_INSERTED,
    LKS_MUTATION_NODE_REMOVED,      /* parent. Its descendants go with it. */
    LKS_MUTATION_SUBTREE_REPLACED,  /* Sums up earlier mutations in, or out of, `node`. */
    LKS_MUTATION_DIAGNOSTIC_CHANGED /* value: the first dirty region's message, or NULL. */
} lks_mutation_kind;

typedef struct lks_mutation {
    lks_mutation_kind kind;
    lks_node_kind node_kind;
    lks_node_id node;
    lks_node_id parent;
    lks_node_id previous_sibling;
    size_t index;
    const char *name;
    const char *value;
} lks_mutation;

/* Apply deltas and mutations in the order given. A call that had nothing to do gives a change with
 * no deltas and LKS_SCOPE_NONE. A change to plain text has deltas alone, and that scope too. */
typedef struct lks_change {
    uint64_t version; /* Of the text, afterwards. */
    lks_scope scope;
    const lks_edit *deltas;
    size_t delta_count;
    const lks_mutation *mutations;
    size_t mutation_count;
} lks_change;

typedef struct lks_intent {
    lks_edit edit;
    uint64_t version;      /* Of the text that the span refers to. */
    bool continues_typing; /* Join the latest undo step, if the two edits touch. */
} lks_intent;

/* Edit the source. An edit that leaves it malformed is accepted, and makes a dirty region. */
lks_status lks_document_edit(lks_document *document, const lks_intent *intent, lks_change *change);

typedef enum lks_operation_kind {
    LKS_OPERATION_SET_ATTRIBUTE,    /* node, name, value */
    LKS_OPERATION_REMOVE_ATTRIBUTE, /* node, name */
    LKS_OPERATION_SET_TEXT,         /* node, value. On an element it replaces all children. */
    LKS_OPERATION_INSERT,           /* parent, before, value: the markup of one element. */
    LKS_OPERATION_MOVE,             /* node, parent, before. The node keeps its id and its bytes. */
    LKS_OPERATION_REMOVE            /* node */
} lks_operation_kind;

typedef struct lks_operation {
    lks_operation_kind kind;
    lks_node_id node;
    lks_node_id parent;
    lks_node_id before; /* 0 appends. */
    const char *name;
    const char *value;
} lks_operation;

/* Write DOM operations back to the source as one undo step. They all refer to the document as it is
 * before the call, and no two may rewrite the same bytes. Together they may not add a name whose
 * prefix is undeclared, nor part a name from its declaration (LKS_ERROR_ARGUMENT). */
lks_status lks_document_write(lks_document *document, const lks_operation *operations,
                              size_t operation_count, lks_change *change);

lks_status lks_document_undo(lks_document *document, lks_change *change);
lks_status lks_document_redo(lks_document *document, lks_change *change);

#ifdef __cplusplus
}
#endif

#endif
