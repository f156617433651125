/* What can be learned of one failure by playing it again: whether it is new, whether it repeats,
 * its smallest script, and the traits that it needs. */
#ifndef LKS_CAMPAIGN_TRIAGE_DIAGNOSIS_H
#define LKS_CAMPAIGN_TRIAGE_DIAGNOSIS_H

#include "campaign/triage/key.h"

typedef enum lks_age {
    LKS_AGE_UNKNOWN, /* The earlier build failed elsewhere, or could not play the script. */
    LKS_AGE_OLD,
    LKS_AGE_NEW
} lks_age;

/* By one play of the script on the earlier build. */
lks_age lks_age_of_failure(const lks_target *baseline, const lks_script *script,
                           const lks_finding *failure);

typedef struct lks_diagnosis {
    /* Set these. */
    const lks_target *target;
    const lks_target *baseline; /* May be NULL. */
    lks_age age;                /* It may become known. */

    lks_key key;
    lks_traits needed_traits; /* Of the failure as it was found; the key's may be fewer. */
    char signature[LKS_SIGNATURE_BYTES];      /* Of the shrunk script. */
    char edit_signature[LKS_SIGNATURE_BYTES]; /* If one plain edit fails in the same way. */
    lks_repetition repetition;
    uint64_t steps; /* That all this took. */
} lks_diagnosis;

/* Shrinks the script, unless the failure turns out to be old. */
void lks_diagnose(lks_diagnosis *diagnosis, const lks_finding *failure, lks_script *script);

#endif
