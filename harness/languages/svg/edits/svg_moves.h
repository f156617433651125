/* The moves that know SVG. */
#ifndef LKS_LANGUAGES_SVG_EDITS_SVG_MOVES_H
#define LKS_LANGUAGES_SVG_EDITS_SVG_MOVES_H

#include "languages/svg/grammar/phrases.h"
#include "languages/xml/edits/markup.h"

typedef struct lks_svg_state {
    lks_markup markup; /* First, for the edits that are shared with XML. */
    lks_phraser phraser;
    bool has_features; /* They are drawn on first sight of a document. */
} lks_svg_state;

static inline lks_svg_state *lks_svg_state_of(const lks_generator *generator)
{
    return generator->state;
}

static inline lks_phraser *lks_phraser_of(const lks_generator *generator)
{
    return &lks_svg_state_of(generator)->phraser;
}

/* attribute_edits.c */
lks_move_maker lks_make_new_value, lks_make_new_number, lks_make_new_attribute,
    lks_make_attribute_rename;

/* content_edits.c */
lks_move_maker lks_make_new_element, lks_make_element_rename, lks_make_new_content,
    lks_make_text_edit, lks_make_new_source, lks_make_wrap;

/* Replace `span` with a draw from the grammar. */
bool lks_make_phrase_edit(lks_generator *generator, lks_span span, const char *pattern,
                          lks_action *action);

/* sheet_edits.c */
lks_move_maker lks_make_sheet_edit, lks_make_unfinished_declaration, lks_make_class_edit;

/* selections.c */
lks_move_maker lks_select_svg_group, lks_select_svg_siblings, lks_select_svg_styled,
    lks_select_svg_linked;

/* styles.c */
lks_move_maker lks_choose_svg_style;

#endif
