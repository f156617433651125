/* The order in which one script is simpler than another. Shrinking only ever goes down in it, so it
 * ends, and failures that are alike tend to end in the same script. */
#ifndef LKS_SHRINK_SIMPLICITY_H
#define LKS_SHRINK_SIMPLICITY_H

#include "script/script.h"

/* Compared from the first member on; less is simpler. */
typedef struct lks_complexity {
    uint64_t actions;
    uint64_t keys;     /* Each is a step of its own. */
    uint64_t searches; /* Texts that are looked for, and the file's own encoding. */
    uint64_t bytes;    /* Of the document, and of all that the actions write and remove. */
    uint64_t oddness;  /* How far its characters and numbers are from the plainest. */
} lks_complexity;

lks_complexity lks_complexity_of(const lks_script *script);
bool lks_is_simpler(lks_complexity a, lks_complexity b);

enum {
    /* The plainest distance and zoom. A single pixel would be harder to see, not simpler. */
    LKS_PLAIN_DISTANCE = 10,
    LKS_PLAIN_ZOOM = 2
};

#endif
