/* Which of a campaign's failures are worth a diagnosis, and which group the others belong to. All
 * workers share one table. */
#ifndef LKS_CAMPAIGN_TRIAGE_EXEMPLARS_H
#define LKS_CAMPAIGN_TRIAGE_EXEMPLARS_H

#include "campaign/triage/diagnosis.h"

enum {
    LKS_EXEMPLARS_PER_GROUP = 3
};

typedef struct lks_exemplars lks_exemplars;

/* Before the workers are forked. */
lks_exemplars *lks_exemplars_create(void);
void lks_exemplars_destroy(lks_exemplars *exemplars);

/* True, with its group's key, if the failure only needs counting. */
bool lks_exemplars_explain(lks_exemplars *exemplars, const lks_finding *failure, lks_key *key);

/* Returns whether it is one of the first few of its group, which get a bundle. */
bool lks_exemplars_add(lks_exemplars *exemplars, const lks_finding *failure,
                       const lks_diagnosis *diagnosis);

#endif
