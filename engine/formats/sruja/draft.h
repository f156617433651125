/* The files as they would be after some patches, beside the workspace. */
#ifndef LKS_FORMATS_SRUJA_DRAFT_H
#define LKS_FORMATS_SRUJA_DRAFT_H

#include "formats/sruja/step.h"

/* A place where a draft differs from the text that it started with. */
typedef struct lks_sruja_difference {
    lks_span before;
    lks_span after;
} lks_sruja_difference;

typedef LKS_VECTOR(lks_sruja_difference) lks_sruja_differences;

typedef struct lks_sruja_draft {
    const lks_allocator *allocator;
    const lks_sruja_file *files;
    size_t file_count;
    lks_sruja_source *const *originals;
    lks_sruja_error *error;

    lks_sruja_source **sources;         /* It owns those that are not the originals. */
    lks_sruja_differences *differences; /* For each file: in order and apart. */
    lks_sruja_model model;              /* Of the sources, once a patch has needed it. */
} lks_sruja_draft;

/* Set the first five fields. The draft must be freed even when this fails. */
lks_status lks_sruja_draft_begin(lks_sruja_draft *draft);
void lks_sruja_draft_free(lks_sruja_draft *draft);

/* After a failure, a draft is fit only to be freed. */
lks_status lks_sruja_draft_link(lks_sruja_draft *draft);
lks_status lks_sruja_draft_step(lks_sruja_draft *draft, const cJSON *patch);

/* Splice in edits, without asking what they mean. */
lks_status lks_sruja_draft_splice(lks_sruja_draft *draft, const lks_sruja_step *step);

/* batch.c and restore.c */
lks_status lks_sruja_draft_batch(lks_sruja_draft *draft, const cJSON *patch);
lks_status lks_sruja_draft_restore(lks_sruja_draft *draft, const cJSON *patch);

#endif
