/* A campaign's documents, as donors to one of its runs. */
#ifndef LKS_CAMPAIGN_DONORS_H
#define LKS_CAMPAIGN_DONORS_H

#include "campaign/campaign.h"
#include "generate/donors.h"

typedef struct lks_donor_pool {
    const lks_campaign *campaign;
    const lks_campaign_document *recipient;
} lks_donor_pool;

/* It borrows the pool. */
lks_donors lks_donors_of(const lks_donor_pool *pool);

#endif
