/* Edits to text of an unknown syntax. */
#ifndef LKS_LANGUAGES_TEXT_EDITS_TEXT_MOVES_H
#define LKS_LANGUAGES_TEXT_EDITS_TEXT_MOVES_H

#include "generate/language_moves.h"
#include "languages/text/edits/layout.h"

typedef struct lks_text_state {
    lks_layout layout; /* Of the source. */
    LKS_VECTOR(lks_layout) donors;
} lks_text_state;

static inline const lks_layout *lks_layout_of(const lks_generator *generator)
{
    return &((const lks_text_state *)generator->state)->layout;
}

/* choices.c: each is false if it finds nothing. */

/* In the source. */
bool lks_pick_token(lks_generator *generator, size_t *index);
bool lks_pick_token_shaped(lks_generator *generator, char shape, lks_span *span);
bool lks_pick_piece(lks_generator *generator, lks_piece_finder *find, lks_text_piece *piece);

/* How well `candidate` would do at `site`. Higher is better, and 0 rules it out. */
typedef unsigned lks_fit(lks_text_piece site, lks_text_piece candidate);

lks_fit lks_fits_instead, lks_fits_before, lks_fits_beside, lks_fits_inside;

/* The best of a few pieces: from the source or a donor; from the source, apart from `site`. */
bool lks_borrow_piece(lks_generator *generator, lks_piece_finder *find, lks_fit *fit,
                      lks_text_piece site, lks_text_piece *piece);
bool lks_pick_other_piece(lks_generator *generator, lks_piece_finder *find, lks_fit *fit,
                          lks_text_piece site, lks_text_piece *piece);

/* The text of any token. */
bool lks_borrow_token(lks_generator *generator, lks_scan *text);

/* token_edits.c */
lks_move_maker lks_make_borrowed_term, lks_make_borrowed_mark, lks_make_string_edit,
    lks_make_word_edit, lks_make_number_edit, lks_make_spacing_edit;

/* item_edits.c */
lks_move_maker lks_make_borrowed_item, lks_make_item_removal, lks_make_item_swap,
    lks_make_item_move, lks_make_filled_brackets, lks_make_emptied_brackets,
    lks_make_added_brackets, lks_make_removed_brackets;

/* Append `item` as it would go just before the item `site`. */
void lks_append_item(lks_text_piece site, lks_text_piece item, lks_buffer *text);

/* Exchange two spans, or take out one and insert `text`, which is taken, elsewhere. */
bool lks_make_swap(lks_generator *generator, lks_span a, lks_span b, lks_action *action);
bool lks_make_transfer(lks_generator *generator, lks_span from, size_t to, char *text,
                       lks_action *action);

/* block_edits.c */
lks_move_maker lks_make_borrowed_block, lks_make_block_removal, lks_make_block_swap,
    lks_make_block_move, lks_make_indentation_change, lks_make_blank_line;

/* Likewise for blocks. */
void lks_append_block(lks_text_piece site, lks_text_piece block, lks_buffer *text);

/* growth.c */
bool lks_grow_text(lks_generator *generator, size_t byte_count, lks_action *action);

/* rough_edits.c */
lks_move_maker lks_make_stray_text, lks_make_lost_mark, lks_make_text_cut, lks_make_unfinished_line,
    lks_make_first_text;

#endif
