/* A copy of a tree, in document order. Editors, oracles and mirrors all describe theirs as one of
 * these, so that there is one way to compare them. */
#ifndef LKS_TARGET_SNAPSHOT_H
#define LKS_TARGET_SNAPSHOT_H

#include <lockstep/document.h>

#include "support/xalloc.h"

#define LKS_NOWHERE SIZE_MAX

/* Names and values are offsets into the snapshot's strings. */

typedef struct lks_snapshot_attribute {
    size_t name;
    size_t value;
    lks_span span; /* These two count from the element's start. */
    lks_span value_span;
} lks_snapshot_attribute;

typedef struct lks_snapshot_node {
    lks_node_id id;
    lks_node_kind kind;
    size_t parent; /* LKS_NOWHERE for the document node, which comes first. */
    size_t end;    /* The index after its last descendant. */
    size_t name;
    size_t value;
    size_t first_attribute;
    size_t attribute_count;
    bool has_spans;
    lks_node_spans spans;
} lks_snapshot_node;

typedef struct lks_snapshot {
    LKS_VECTOR(lks_snapshot_node) nodes;
    LKS_VECTOR(lks_snapshot_attribute) attributes;
    LKS_VECTOR(size_t) elements; /* Their node indices. An element's place here is its ordinal. */
    lks_buffer strings;
    size_t open; /* While building: the node that gets the next child. */
} lks_snapshot;

/* A zeroed snapshot must be cleared before it is built. */
void lks_snapshot_clear(lks_snapshot *snapshot);
void lks_snapshot_set_empty(lks_snapshot *snapshot); /* The document node alone. */
void lks_snapshot_free(lks_snapshot *snapshot);
void lks_snapshot_copy(lks_snapshot *to, const lks_snapshot *from);

/* Open a node, add its attributes, add its children, close it. The pointers are good until the next
 * addition. */
lks_snapshot_node *lks_snapshot_open(lks_snapshot *snapshot, lks_node_kind kind, lks_scan name,
                                     lks_scan value);
lks_snapshot_attribute *lks_snapshot_add_attribute(lks_snapshot *snapshot, const char *name,
                                                   const char *value);
lks_snapshot_node *lks_snapshot_close(lks_snapshot *snapshot);

static inline const char *lks_snapshot_string(const lks_snapshot *snapshot, size_t offset)
{
    return snapshot->strings.bytes + offset;
}

/* `name` is an offset into the strings; any prefix is left out. */
bool lks_has_local_name(const lks_snapshot *tree, size_t name, const char *wanted);

/* An id's own bytes, as the key of a map. */
static inline lks_scan lks_id_key(const lks_node_id *id)
{
    return (lks_scan){(const char *)id, (const char *)(id + 1)};
}

/* NULL if the node has no such attribute. */
const lks_snapshot_attribute *lks_snapshot_attribute_of(const lks_snapshot *snapshot, size_t node,
                                                        const char *name);
const char *lks_snapshot_value_of(const lks_snapshot *snapshot, size_t node, const char *name);

/* Each gives LKS_NOWHERE when there is none. */
size_t lks_snapshot_find(const lks_snapshot *snapshot, lks_node_id id);
size_t lks_snapshot_find_named(const lks_snapshot *snapshot, const char *id_attribute);
size_t lks_snapshot_ordinal(const lks_snapshot *snapshot, lks_node_id id);

/* The same for the ids of a list. These look on from `*place`, which starts at 0, so that a list in
 * document order takes one pass. */
size_t lks_snapshot_find_next(const lks_snapshot *snapshot, lks_node_id id, size_t *place);
size_t lks_snapshot_next_ordinal(const lks_snapshot *snapshot, lks_node_id id, size_t *place);

/* Seen through entity references. Not for the document node. */
size_t lks_snapshot_parent(const lks_snapshot *snapshot, size_t node);

/* A node contains itself. */
bool lks_snapshot_contains(const lks_snapshot *snapshot, size_t outer, size_t inner);

/* The first node at which the two differ, spans and ids aside; LKS_NOWHERE if none. */
size_t lks_snapshot_first_difference(const lks_snapshot *a, const lks_snapshot *b);

/* One short line for people: the node's path, and its own markup. */
void lks_snapshot_describe(const lks_snapshot *snapshot, size_t node, lks_buffer *text);

/* Give an attribute a new value. */
void lks_snapshot_set_value(lks_snapshot *snapshot, size_t node, const char *name,
                            const char *value);

/* As XML in UTF-8 that parses to the same tree, with entities expanded. */
void lks_snapshot_write_xml(const lks_snapshot *snapshot, lks_buffer *xml);

#endif
