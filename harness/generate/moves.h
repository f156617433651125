/* The generator's repertoire. */
#ifndef LKS_GENERATE_MOVES_H
#define LKS_GENERATE_MOVES_H

#include "generate/generator.h"

/* The action arrives empty but for the move's kind. False if there is nothing to aim at. */
typedef bool lks_move_maker(lks_generator *generator, lks_action *action);

typedef enum lks_family {
    LKS_POINTER_MOVES,
    LKS_VIEW_MOVES,
    LKS_HISTORY_MOVES,
    LKS_COMMAND_MOVES,
    LKS_ATTRIBUTE_EDITS,
    LKS_CONTENT_EDITS,
    LKS_ROUGH_EDITS,
    LKS_FAMILY_COUNT
} lks_family;

typedef struct lks_move {
    lks_family family;
    unsigned weight;
    lks_action_kind kind; /* LKS_DO_REPLACE stands for typing and backspacing too. */
    lks_move_maker *make; /* NULL for an action that has no fields. */
} lks_move;

extern const lks_move lks_moves[];
extern const size_t lks_move_count;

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

/* selections.c */
lks_move_maker lks_make_select, lks_make_group_selection, lks_make_sibling_selection,
    lks_make_styled_selection, lks_make_linked_selection;

/* commands.c */
lks_move_maker lks_make_marquee, lks_make_insert, lks_make_command, lks_make_completion;

/* attribute_edits.c */
lks_move_maker lks_make_new_value, lks_make_new_number, lks_make_new_attribute,
    lks_make_attribute_removal, lks_make_attribute_swap, lks_make_attribute_rename,
    lks_make_respelling, lks_make_unfinished_value;

/* content_edits.c */
lks_move_maker lks_make_new_element, lks_make_element_removal, lks_make_element_copy,
    lks_make_element_move, lks_make_element_rename, lks_make_new_content, lks_make_text_edit,
    lks_make_new_source;

/* sheet_edits.c */
lks_move_maker lks_make_sheet_edit, lks_make_class_edit;

/* rough_edits.c */
lks_move_maker lks_make_scrap, lks_make_typo, lks_make_value_paste, lks_make_paste, lks_make_cut,
    lks_make_break, lks_make_wrap, lks_make_prolog_edit, lks_make_repair;

/* aim.c: each gives NULL if there is none. */
const lks_outline_element *lks_pick_element(lks_generator *generator, bool may_be_root);
const lks_outline_attribute *lks_pick_attribute(lks_generator *generator);
const lks_token *lks_pick_body_token(lks_generator *generator);
char *lks_pick_id(lks_generator *generator);
char *lks_take_id(lks_generator *generator, size_t ordinal); /* It then counts as touched. */

/* Whether the editor tells where on the canvas the element is. */
bool lks_find_box(const lks_generator *generator, size_t ordinal, lks_box *box);

/* The editor must have an element. */
size_t lks_pick_ordinal(lks_generator *generator);

/* The element's place in the outline, or SIZE_MAX. */
size_t lks_find_target(const lks_generator *generator, const lks_outline_link *link);

/* edits.c: helpers for every kind of edit. */

lks_scan lks_source_part(const lks_generator *generator, lks_span span);

/* Move back to the start of a character. */
size_t lks_character_start(const lks_generator *generator, size_t offset);

/* Replace `span` with `text`, which it takes: as one edit, or key by key where that is possible. */
bool lks_make_edit(lks_generator *generator, lks_span span, char *text, lks_action *action);
bool lks_make_phrase_edit(lks_generator *generator, lks_span span, const char *pattern,
                          lks_action *action);

/* Append `pattern` as it would be drawn inside the start tag of `element`. */
void lks_phrase_in_tag(lks_generator *generator, const lks_outline_element *element,
                       const char *pattern, lks_buffer *text);

#endif
