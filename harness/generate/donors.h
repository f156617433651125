/* Donors: the other documents of a campaign, which edits learn from and copy from. */
#ifndef LKS_GENERATE_DONORS_H
#define LKS_GENERATE_DONORS_H

#include "generate/pcg32.h"
#include "script/language.h"
#include "support/files.h"

enum {
    LKS_MOST_DONORS = 8,
    LKS_LARGEST_DONOR_BYTES = 256 << 10
};

typedef struct lks_donors {
    /* Add the texts of a few documents of this language, within the limits above. */
    void (*sample)(const void *context, const lks_language *language, lks_random *random,
                   lks_strings *texts);
    const void *context;
} lks_donors;

#endif
