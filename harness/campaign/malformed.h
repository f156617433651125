/* The documents of a campaign that were malformed at load. */
#ifndef LKS_CAMPAIGN_MALFORMED_H
#define LKS_CAMPAIGN_MALFORMED_H

#include "campaign/ranges.h"

enum {
    LKS_MOST_NAMED_DOCUMENTS = 20
};

typedef struct lks_named_document {
    uint64_t index; /* Among the campaign's documents. */
    char *name;
} lks_named_document;

/* Starts zeroed. */
typedef struct lks_malformed_documents {
    lks_ranges indices;                   /* Of them all. */
    LKS_VECTOR(lks_named_document) named; /* The lowest, in order. */
} lks_malformed_documents;

/* These copy the names. A document that is there already is not added again. */
void lks_malformed_add(lks_malformed_documents *documents, uint64_t index, const char *name);
void lks_malformed_add_all(lks_malformed_documents *documents, const lks_malformed_documents *more);

void lks_malformed_free(lks_malformed_documents *documents);

#endif
