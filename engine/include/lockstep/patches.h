/* A document's changes as patches for a renderer, in Hypen's wire format. docs/patch-stream.md says
 * how nodes are shown and what a renderer can rely on. */
#ifndef LOCKSTEP_PATCHES_H
#define LOCKSTEP_PATCHES_H

#include <lockstep/document.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A node of the renderer. Never reused within a stream, and unrelated to lks_node_id. */
typedef uint64_t lks_patch_id;

typedef enum lks_patch_kind {
    LKS_PATCH_CREATE,      /* element_type, props */
    LKS_PATCH_SET_PROP,    /* name, value, index */
    LKS_PATCH_REMOVE_PROP, /* name */
    LKS_PATCH_SET_TEXT,    /* value */
    LKS_PATCH_INSERT,      /* parent, before */
    LKS_PATCH_MOVE,        /* parent, before */
    LKS_PATCH_REMOVE,
    LKS_PATCH_DETACH,
    LKS_PATCH_ATTACH /* parent, before */
} lks_patch_kind;

typedef struct lks_prop {
    const char *name;
    const char *value;
} lks_prop;

typedef struct lks_patch {
    lks_patch_kind kind;
    lks_patch_id id;
    lks_patch_id parent; /* 0 is the root container. */
    lks_patch_id before; /* 0 appends. */
    const char *element_type;
    const lks_prop *props;
    size_t prop_count;
    const char *name;
    const char *value;
    size_t index; /* The prop's new index among the node's. The wire format leaves it out. */
} lks_patch;

/* The patches of one change, to be applied in order. */
typedef struct lks_patch_cycle {
    const lks_patch *patches;
    size_t count;
} lks_patch_cycle;

typedef struct lks_patch_stream lks_patch_stream;

/* Its first cycle builds the document's tree, and it does not look at the document again. The
 * renderer is asked to keep up to `most_detached` subtrees that have left it; 0 means 1,000. */
lks_status lks_patch_stream_create(const lks_document *document, size_t most_detached,
                                   lks_patch_stream **stream);
void lks_patch_stream_destroy(lks_patch_stream *stream);

/* Make the next cycle. Give it every change, in order: mutations that do not fit the tree so far
 * are LKS_ERROR_ARGUMENT. `error` may be NULL. */
lks_status lks_patch_stream_apply(lks_patch_stream *stream, const lks_change *change,
                                  lks_error *error);

/* The latest cycle, valid until the next. */
lks_patch_cycle lks_patch_stream_cycle(const lks_patch_stream *stream);

/* The id of the renderer's node for a document node. 0 for the document node itself, which is the
 * root container, and for a dead one. */
lks_patch_id lks_patch_stream_id(const lks_patch_stream *stream, lks_node_id node);

/* Write one JSON array, with no line end. */
lks_status lks_patch_cycle_write(const lks_allocator *allocator, lks_patch_cycle cycle,
                                 lks_writer *writer, void *context);

#ifdef __cplusplus
}
#endif

#endif
