/* The moves of any language, and helpers for a language's own. */
#ifndef LKS_GENERATE_MOVES_H
#define LKS_GENERATE_MOVES_H

#include "generate/generator.h"

extern const lks_move_list lks_common_moves;

void lks_add_moves(lks_move_table *table, const lks_move_list *list);

static inline bool lks_can_do(const lks_generator *generator, lks_action_kind kind)
{
    return (generator->now->unusable_actions & LKS_KIND_BIT(kind)) == 0;
}

static inline bool lks_tends(lks_generator *generator, lks_tendency tendency)
{
    return lks_random_percent(generator->random, generator->mix.percents[tendency]);
}

static inline lks_span lks_point_at(size_t offset)
{
    return (lks_span){offset, offset};
}

/* One of the mix's moves, of a kind in the set `kinds`. False if none is possible. */
bool lks_make_move_among(lks_generator *generator, const lks_mix *mix, uint64_t kinds,
                         lks_action *action);

/* follow_ups.c: false if nothing that is under way goes on. */
lks_move_maker lks_make_follow_up;

/* canvas_moves.c */
lks_move_maker lks_make_click, lks_make_drag, lks_make_drag_of_touched, lks_make_press,
    lks_make_move, lks_make_zoom, lks_make_pan;

/* commands.c */
lks_move_maker lks_make_marquee, lks_make_insert, lks_make_command;

/* aim.c */

lks_move_maker lks_make_select, lks_make_group_selection, lks_make_sibling_selection,
    lks_make_styled_selection, lks_make_linked_selection, lks_choose_style;

/* Each gives NULL if there is none. */
char *lks_pick_id(lks_generator *generator);
char *lks_take_id(lks_generator *generator, size_t ordinal); /* It then counts as touched. */

/* Whether the editor shows where on the canvas the element is. */
bool lks_find_box(const lks_generator *generator, size_t ordinal, lks_box *box);

/* The editor must have an element. */
size_t lks_pick_ordinal(lks_generator *generator);

/* SIZE_MAX if it is not known. */
size_t lks_touched_ordinal(const lks_generator *generator);

/* edits.c: helpers for every kind of edit. Each that is given a `char *` takes it. */

lks_scan lks_source_part(const lks_generator *generator, lks_span span);
char *lks_copy_source(const lks_generator *generator, lks_span span);

/* The buffer's bytes, even if it is empty. */
char *lks_take_text(lks_buffer *buffer);

/* Move back to the start of a character. */
size_t lks_character_start(const lks_generator *generator, size_t offset);

/* Between two characters of the span, or at either end. */
size_t lks_pick_offset_in(lks_generator *generator, lks_span span);

/* As one edit. */
bool lks_make_replacement(lks_span span, char *text, lks_action *action);

/* As one edit, or key by key where that is possible and the pace allows. */
bool lks_make_edit(lks_generator *generator, lks_span span, char *text, lks_action *action);

/* The same, but false if it would change nothing. */
bool lks_make_change(lks_generator *generator, lks_span span, char *text, lks_action *action);

/* For text whose every key should leave the source valid, and so may be typed at any pace. */
bool lks_make_typing(lks_generator *generator, size_t offset, char *text, lks_action *action);

/* repairs.c */

/* Any that is owed, or else a dirty region's good bytes. */
lks_move_maker lks_make_repair;

/* One must be owed. */
lks_move_maker lks_make_latest_repair;
void lks_drop_repairs(lks_generator *generator);

/* Usually with the promise to put things back. */
bool lks_make_undoable_edit(lks_generator *generator, lks_span span, char *text,
                            lks_action *action);

/* Two edits that belong together: as one that spans both, or one now and the other owed. */
bool lks_make_edit_pair(lks_generator *generator, lks_pending_repair left, lks_pending_repair right,
                        lks_action *action);

/* characters.c */
const char *lks_pick_unusual_character(lks_random *random);
const char *lks_pick_line_end(lks_random *random);
char *lks_draw_keys(lks_random *random); /* A few characters, none of them punctuation. */
lks_move_maker lks_make_line_end_change;

/* donors.c */

/* Fill `generator->donor_texts`. For a repertoire's `open`. */
void lks_sample_donors(lks_generator *generator);

/* Select all, and paste one of them. */
lks_move_maker lks_make_donor_paste;

#endif
