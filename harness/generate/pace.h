/* Pacing: keeps most of a run's edits on valid source, for an editor that can be compared with
 * little while its source is invalid. pace.c explains how. */
#ifndef LKS_GENERATE_PACE_H
#define LKS_GENERATE_PACE_H

#include "generate/mix.h"
#include "support/xalloc.h"

typedef struct lks_move_record {
    unsigned tried_count;
    unsigned valid_count;
} lks_move_record;

typedef struct lks_pace {
    bool is_on;
    unsigned invalid_percent;   /* Of edit steps, that may leave the source invalid. */
    unsigned deepening_percent; /* The chance of a further edit while it is. */
    size_t edit_count;
    size_t invalid_count;

    bool has_last_valid;
    bool has_just_reverted;
    lks_buffer last_valid;

    size_t judged_move; /* The one whose outcome is awaited, or SIZE_MAX. */
    lks_move_record records[LKS_MOST_MOVES];

    size_t grown_bytes; /* The size to grow the document to; 0 in most runs. */
    size_t growth_step; /* In edit steps. */
    unsigned growth_attempts;
} lks_pace;

/* It draws nothing unless it is on. */
lks_pace lks_pace_make(lks_random *random, bool is_on);
void lks_pace_free(lks_pace *pace);

/* Report each step that was a text edit, and whether the source was valid after it. */
void lks_pace_count_edit(lks_pace *pace, bool is_valid);

/* Whether the run can afford this many more invalid steps in a row. */
bool lks_pace_affords(const lks_pace *pace, size_t step_count);

/* Whether it is far over its budget. */
bool lks_pace_is_overdrawn(const lks_pace *pace);

/* Whether the source is invalid, with no known way back. */
bool lks_pace_is_lost(const lks_pace *pace);

/* A move's weight in the mix, adjusted by the budget and by how the move has fared. */
unsigned lks_pace_weight(const lks_pace *pace, const lks_move_table *table, size_t move,
                         unsigned weight);

/* Before each action. */
void lks_pace_look(lks_generator *generator);

/* Repairs and growth. False if the next move is free. */
lks_move_maker lks_make_paced_follow_up;

#endif
