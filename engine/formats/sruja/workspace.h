#ifndef LKS_FORMATS_SRUJA_WORKSPACE_H
#define LKS_FORMATS_SRUJA_WORKSPACE_H

#include "formats/sruja/draft.h"

struct lks_sruja_workspace {
    const lks_allocator *allocator;
    size_t file_count;
    lks_sruja_file *files;
    lks_sruja_source **sources;
    uint64_t *versions; /* Of the texts that were parsed. */
    lks_sruja_error error;
};

typedef struct lks_sruja_file_plan {
    uint64_t version;
    lks_buffer before; /* The two texts, if there are edits. */
    lks_buffer after;
    LKS_VECTOR(lks_edit) edits; /* Their bytes point into `after`. */
} lks_sruja_file_plan;

struct lks_sruja_plan {
    lks_sruja_workspace *workspace;
    cJSON *patch;
    lks_sruja_file_plan *files;
};

/* Parse what has changed, and begin a draft, which must be freed even when this fails. */
lks_status lks_sruja_open_draft(lks_sruja_workspace *workspace, lks_sruja_draft *draft);

/* Public calls return through this, which completes the error. */
lks_status lks_sruja_conclude(lks_sruja_workspace *workspace, lks_status status);

/* Give `json`, which it frees, to the writer, and conclude. */
lks_status lks_sruja_deliver(lks_sruja_workspace *workspace, lks_buffer *json, lks_writer *writer,
                             void *context);

#endif
