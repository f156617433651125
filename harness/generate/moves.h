/* The generator's repertoire. A move returns false if the document offers it nothing to aim at. */
#ifndef LKS_GENERATE_MOVES_H
#define LKS_GENERATE_MOVES_H

#include "generate/generator.h"

typedef bool lks_move_maker(lks_generator *generator, lks_action *action);

/* canvas_moves.c */
lks_move_maker lks_make_click, lks_make_select, lks_make_drag, lks_make_press, lks_make_move,
    lks_make_zoom, lks_make_pan;

/* commands.c */
lks_move_maker lks_make_marquee, lks_make_insert, lks_make_command, lks_make_completion;

/* meaningful_edits.c */
lks_move_maker lks_make_new_value, lks_make_new_number, lks_make_new_attribute,
    lks_make_attribute_removal, lks_make_attribute_swap, lks_make_new_element,
    lks_make_element_removal, lks_make_element_copy, lks_make_element_rename, lks_make_text_edit,
    lks_make_sheet_edit;

/* rough_edits.c */
lks_move_maker lks_make_scrap, lks_make_paste, lks_make_cut, lks_make_break, lks_make_wrap,
    lks_make_prolog_edit, lks_make_repair;

/* edits.c: helpers for both kinds of edit. */

lks_scan lks_source_part(const lks_generator *generator, lks_span span);

/* Move back to the start of a character. */
size_t lks_character_start(const lks_generator *generator, size_t offset);

/* NULL if there is none. */
const lks_outline_attribute *lks_pick_attribute(lks_generator *generator);
const lks_outline_element *lks_pick_element(lks_generator *generator, bool may_be_root);

/* Replace `span` with `text`, which it takes: as one edit, or key by key where that is possible. */
bool lks_make_edit(lks_generator *generator, lks_span span, char *text, lks_action *action);
bool lks_make_phrase_edit(lks_generator *generator, lks_span span, const char *pattern,
                          lks_action *action);

#endif
