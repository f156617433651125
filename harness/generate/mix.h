/* Swarm testing (Groce et al., 2012): each run draws its own mix, which leaves some moves out and
 * favours others. With every move enabled they cancel out, as deletions undo insertions, and a run
 * seldom gets to the states that take many moves of one kind. */
#ifndef LKS_GENERATE_MIX_H
#define LKS_GENERATE_MIX_H

#include "generate/pcg32.h"
#include "script/action.h"

enum {
    LKS_MOST_MOVES = 96
};

typedef struct lks_generator lks_generator;

/* The action arrives empty but for the move's kind. False if there is nothing to aim at. */
typedef bool lks_move_maker(lks_generator *generator, lks_action *action);

typedef enum lks_family {
    LKS_POINTER_MOVES,
    LKS_VIEW_MOVES,
    LKS_HISTORY_MOVES,
    LKS_COMMAND_MOVES,
    LKS_DETAIL_EDITS,    /* Within a tag, a word or a value. */
    LKS_STRUCTURE_EDITS, /* Of elements, items and blocks. */
    LKS_ROUGH_EDITS,     /* Likely to leave the source invalid. */
    LKS_FAMILY_COUNT
} lks_family;

typedef struct lks_move {
    lks_family family;
    unsigned weight;
    lks_action_kind kind; /* LKS_DO_REPLACE stands for typing and backspacing too. */
    lks_move_maker *make; /* NULL for an action that has no fields. */
} lks_move;

typedef struct lks_move_list {
    const lks_move *moves;
    size_t count;
} lks_move_list;

/* All the moves of a run. */
typedef struct lks_move_table {
    lks_move moves[LKS_MOST_MOVES];
    size_t count;
} lks_move_table;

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
    unsigned weights[LKS_MOST_MOVES]; /* In the order of the table; 0 leaves a move out. */
    unsigned percents[LKS_TENDENCY_COUNT];
} lks_mix;

lks_mix lks_default_mix(const lks_move_table *table);
lks_mix lks_draw_mix(const lks_move_table *table, lks_random *random);

#endif
