/* A campaign's failures, by group. */
#ifndef LKS_CAMPAIGN_GROUPS_H
#define LKS_CAMPAIGN_GROUPS_H

#include "run/finding.h"
#include "support/files.h"

enum {
    LKS_BUNDLE_NAME_BYTES = 128,
    LKS_UNKNOWN_PART = INT32_MAX /* That in which a worker died. */
};

typedef enum lks_failure_status {
    LKS_FAILURE_NEW,
    LKS_FAILURE_KNOWN, /* The user has listed it. */
    LKS_FAILURE_OLD    /* The baseline shares it. */
} lks_failure_status;

typedef struct lks_campaign_failure {
    uint64_t run;
    uint64_t part; /* A run starts a new one after each failure, counting from 0. */
    uint64_t step; /* Within the part. */
    char invariant[LKS_INVARIANT_BYTES];
    char signature[LKS_SIGNATURE_BYTES];
    char key[LKS_KEY_BYTES]; /* Of its group. For one that is known by its signature, that. */
    lks_failure_status status;
    char *document; /* Owned by the summary that holds it. */

    /* Zero for one that was only counted. */
    uint64_t shrunk_action_count;
    uint64_t shrunk_byte_count;
    lks_repetition repetition;
    char bundle[LKS_BUNDLE_NAME_BYTES]; /* In the output folder. */
    uint64_t bundle_bytes;
} lks_campaign_failure;

/* The failures that share a key. */
typedef struct lks_failure_group {
    uint64_t count;
    lks_campaign_failure smallest;
    char *description;      /* Of the smallest. */
    lks_strings signatures; /* Of all of them, in order. */
} lks_failure_group;

typedef LKS_VECTOR(lks_failure_group) lks_failure_groups;

/* Adds to the group of that key, and copies what it keeps. */
void lks_add_to_groups(lks_failure_groups *groups, const lks_failure_group *more);

/* NULL if there is none. */
lks_failure_group *lks_find_group(const lks_failure_groups *groups, const char *key);

bool lks_is_same_failure(const lks_campaign_failure *a, const lks_campaign_failure *b);

/* The most distinct first, in an order that does not depend on which run ended first. */
void lks_sort_groups(lks_failure_groups *groups);

void lks_free_groups(lks_failure_groups *groups);

#endif
