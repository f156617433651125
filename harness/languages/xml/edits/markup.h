/* Edits to XML of any vocabulary. A language built on XML shares them by beginning its generator
 * state with an lks_markup. */
#ifndef LKS_LANGUAGES_XML_EDITS_MARKUP_H
#define LKS_LANGUAGES_XML_EDITS_MARKUP_H

#include "generate/language_moves.h"
#include "languages/xml/edits/outline.h"

/* What rough edits insert. */
typedef enum lks_fragment_kind {
    LKS_FRAGMENT_TOKEN,
    LKS_FRAGMENT_KEY, /* One character. */
    LKS_FRAGMENT_IN_VALUE,
    LKS_FRAGMENT_PASTE,
    LKS_FRAGMENT_IN_PROLOG
} lks_fragment_kind;

typedef struct lks_markup_style {
    char *(*draw_fragment)(lks_generator *generator, lks_fragment_kind kind);
    const char *const *link_attributes; /* Parts of their names; each is aimed at as often. */
    size_t link_attribute_count;
    bool has_prefixed_metadata; /* Elements with a prefix are of little interest. */
} lks_markup_style;

typedef struct lks_markup {
    const lks_markup_style *style;
    lks_outline outline;
    LKS_VECTOR(lks_outline) donors;
} lks_markup;

static inline lks_markup *lks_markup_of(const lks_generator *generator)
{
    return generator->state;
}

static inline const lks_outline *lks_outline_of(const lks_generator *generator)
{
    return &lks_markup_of(generator)->outline;
}

/* repertoire.c */

/* The edits of learned_attributes.c and learned_content.c, which need lks_learn_markup. */
extern const lks_move_list lks_learned_markup_edits;

/* vocabulary.c: each picks from the source or a donor. */

void lks_learn_markup(lks_generator *generator, lks_markup *markup);
void lks_markup_free(lks_markup *markup);

typedef struct lks_borrowed_attribute {
    lks_scan name;
    lks_scan quoted_value;
} lks_borrowed_attribute;

/* Preferably one of that name, if it is not empty. */
lks_borrowed_attribute lks_borrow_attribute(lks_generator *generator, lks_scan name);
char *lks_borrow_element_name(lks_generator *generator);

/* These append: a subtree or a new element; character data. */
void lks_borrow_element(lks_generator *generator, lks_buffer *text);
void lks_borrow_words(lks_generator *generator, lks_buffer *text);

/* aim.c: each pointer is NULL if there is none, and each index SIZE_MAX. */
const lks_outline_element *lks_pick_element(lks_generator *generator, bool may_be_root);
const lks_outline_attribute *lks_pick_attribute(lks_generator *generator);
const lks_token *lks_pick_body_token(lks_generator *generator);
size_t lks_find_target(const lks_generator *generator, const lks_outline_link *link);

/* For an lks_canvas_aim. */
size_t lks_markup_pick_ordinal(lks_generator *generator);
size_t lks_markup_ordinal_at(const lks_generator *generator, size_t offset);
size_t lks_markup_offset_of(const lks_generator *generator, size_t ordinal);

/* attribute_edits.c */
lks_move_maker lks_make_attribute_removal, lks_make_attribute_swap, lks_make_respelling,
    lks_make_unfinished_value, lks_make_completion;

/* element_edits.c */
lks_move_maker lks_make_element_removal, lks_make_element_copy, lks_make_element_move;

/* Beside an element, or first inside it. `parent` is an index into the outline. */
bool lks_pick_place_for_element(lks_generator *generator, lks_span *place, size_t *parent);

/* learned_attributes.c */
lks_move_maker lks_make_borrowed_value, lks_make_empty_value, lks_make_value_typing,
    lks_make_borrowed_attribute, lks_make_borrowed_attribute_name, lks_make_space_in_tag;

/* learned_content.c */
lks_move_maker lks_make_borrowed_element, lks_make_element_in_text, lks_make_borrowed_element_name,
    lks_make_filled_element, lks_make_emptied_element, lks_make_wrapped_element,
    lks_make_unwrapped_element, lks_make_words_edit, lks_make_aside, lks_make_first_element;
bool lks_grow_markup(lks_generator *generator, size_t byte_count, lks_action *action);

/* restructuring_edits.c */
lks_move_maker lks_make_element_swap, lks_make_nested_element;

/* rough_edits.c */
lks_move_maker lks_make_stray_token, lks_make_typo, lks_make_value_paste, lks_make_paste,
    lks_make_cut, lks_make_break, lks_make_prolog_edit, lks_make_version_edit;

#endif
