/* What a format gives the generator. Its own moves are mixed with typing, repairs, undo, redo and
 * saving; none of its runs touches the canvas. */
#ifndef LKS_GENERATE_LANGUAGE_MOVES_H
#define LKS_GENERATE_LANGUAGE_MOVES_H

#include "generate/moves.h"
#include "script/language.h"

typedef struct lks_language_moves {
    /* Make one of the format's actions, with lks_language_action_make; or a text edit that knows
     * the format, with lks_make_edit. `generator->now` has the source, and the account that the
     * format's checks keep. All randomness must come from `generator->random`. */
    lks_move_maker *make;

    /* Pieces of its syntax, to be typed anywhere. */
    const char *const *scraps;
    size_t scrap_count;
} lks_language_moves;

lks_move_maker lks_make_language_move;

/* plain_edits.c: an edit that knows only lines, words and the format's scraps. */
lks_move_maker lks_make_plain_edit;

#endif
