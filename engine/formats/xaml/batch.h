/* An envelope once it has been read and its shape checked. Strings point into its JSON, and are
 * NULL where a member is missing, null or blank. */
#ifndef LKS_FORMATS_XAML_BATCH_H
#define LKS_FORMATS_XAML_BATCH_H

#include "base/json.h"
#include "base/memory.h"

enum {
    LKS_MOST_BATCH_OPERATIONS = 10000
};

typedef enum lks_request_type {
    LKS_SET_ATTRIBUTE,
    LKS_UPSERT_ELEMENT,
    LKS_REMOVE_NODE,
    LKS_REORDER_NODE,
    LKS_RENAME_RESOURCE,
    LKS_SET_NAMESPACE,
    LKS_RENAME_ELEMENT,
    LKS_SET_CONTENT_TEXT,
    LKS_REQUEST_TYPE_COUNT
} lks_request_type;

extern const char *const lks_request_type_names[LKS_REQUEST_TYPE_COUNT];

typedef enum lks_merge {
    LKS_MERGE_REPLACE,
    LKS_MERGE_APPEND,
    LKS_MERGE_WITH_EXISTING_BATCH,
    LKS_MERGE_DISCARD_IF_EXISTS
} lks_merge;

/* One of a batch's `changes`. */
typedef struct lks_change_request {
    const char *id;
    size_t number; /* From 1. */
    lks_request_type type;
    lks_merge merge;
    const cJSON *target;
    const cJSON *payload;
    const cJSON *guard;
} lks_change_request;

typedef struct lks_batch {
    cJSON *json;
    const char *id;
    const char *gesture;
    lks_merge merge;
    const cJSON *document;
    const cJSON *context;
    const cJSON *guards;
    const cJSON *inverse;
    LKS_VECTOR(lks_change_request) requests;
} lks_batch;

/* Free the batch even if this fails. If a request caused the failure, it is the last of `requests`,
 * and `*is_request_to_blame` is set. */
lks_status lks_batch_read(const lks_allocator *allocator, lks_scan json, lks_batch *batch,
                          bool *is_request_to_blame, lks_error *error);
void lks_batch_free(const lks_allocator *allocator, lks_batch *batch);

bool lks_is_known_gesture(const char *gesture);

/* NULL unless the member is a string with more than white space in it. */
const char *lks_member_text(const cJSON *object, const char *name);

/* Whether the member is that word, in any case, or a list that has it. */
bool lks_member_says(const cJSON *object, const char *name, const char *word);

/* The element that a request's guard covers, and the one that it works on. They differ only if
 * `target` and `payload` both give an id. */
const char *lks_guarded_id(const lks_change_request *request);
const char *lks_subject_id(const lks_change_request *request);

#endif
