/* Where Sruja's own parser does not read a file as the engine does. */
#ifndef LKS_LANGUAGES_SRUJA_MISREADINGS_H
#define LKS_LANGUAGES_SRUJA_MISREADINGS_H

#include "formats/sruja/source.h"
#include "languages/sruja/upstream.h"

typedef enum lks_sruja_agreement {
    LKS_SRUJA_NOT_COMPARED,
    LKS_SRUJA_READ_ALIKE,
    LKS_SRUJA_REJECTED,
    LKS_SRUJA_RUNS_ON /* Sruja takes the start of the next statement as part of this one. */
} lks_sruja_agreement;

typedef struct lks_sruja_comparison {
    lks_sruja_agreement agreement;

    /* Unless they agree: the token at fault, and the rest of a sentence about it. */
    lks_scan token;
    const char *explanation;
} lks_sruja_comparison;

/* One for each statement of a well-formed source. The caller frees the array. */
lks_sruja_comparison *lks_sruja_compare_readings(const lks_sruja_source *source);

#endif
