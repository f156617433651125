/* What one run likes to do. A run that may do anything seldom does one thing long enough to reach
 * its depths, so most runs leave moves out and dwell on others. */
#ifndef LKS_GENERATE_MIX_H
#define LKS_GENERATE_MIX_H

#include "generate/pcg32.h"

enum {
    LKS_MOST_MOVES = 80
};

typedef enum lks_tendency {
    LKS_FINISHES_PRESS,
    LKS_SETTLES_RENDER,
    LKS_USES_SELECTION,
    LKS_DISSOLVES_GROUP,
    LKS_PASTES_COPY,
    LKS_REGRETS_CHANGE,
    LKS_KEEPS_TRAVELLING, /* Through the history. */
    LKS_SWITCHES_VIEW,    /* To the canvas, for what was just edited in the text. */
    LKS_REPAIRS_MARKUP,
    LKS_TYPES_KEYS,
    LKS_STAYS_NEAR, /* What was last touched. */
    LKS_FOLLOWS_LINKS,
    LKS_TENDENCY_COUNT
} lks_tendency;

typedef struct lks_mix {
    unsigned weights[LKS_MOST_MOVES]; /* In the order of lks_moves; 0 leaves a move out. */
    unsigned percents[LKS_TENDENCY_COUNT];
} lks_mix;

lks_mix lks_default_mix(void);
lks_mix lks_draw_mix(lks_random *random);

#endif
