/* The moves of plain XML. */
#include "languages/parts.h"
#include "languages/xml/edits/markup.h"

// clang-format off
#define LEARNED_EDITS \
    {LKS_DETAIL_EDITS, 35, LKS_DO_REPLACE, lks_make_borrowed_value}, \
    {LKS_DETAIL_EDITS, 25, LKS_DO_REPLACE, lks_make_empty_value}, \
    {LKS_DETAIL_EDITS, 30, LKS_DO_REPLACE, lks_make_value_typing}, \
    {LKS_DETAIL_EDITS, 55, LKS_DO_REPLACE, lks_make_borrowed_attribute}, \
    {LKS_DETAIL_EDITS, 30, LKS_DO_REPLACE, lks_make_borrowed_attribute_name}, \
    {LKS_DETAIL_EDITS, 12, LKS_DO_REPLACE, lks_make_space_in_tag}, \
    {LKS_DETAIL_EDITS, 12, LKS_DO_REPLACE, lks_make_line_end_change}, \
    {LKS_DETAIL_EDITS, 45, LKS_DO_REPLACE, lks_make_words_edit}, \
    {LKS_STRUCTURE_EDITS, 55, LKS_DO_REPLACE, lks_make_borrowed_element}, \
    {LKS_STRUCTURE_EDITS, 35, LKS_DO_REPLACE, lks_make_element_in_text}, \
    {LKS_STRUCTURE_EDITS, 35, LKS_DO_REPLACE, lks_make_borrowed_element_name}, \
    {LKS_STRUCTURE_EDITS, 70, LKS_DO_REPLACE, lks_make_filled_element}, \
    {LKS_STRUCTURE_EDITS, 40, LKS_DO_REPLACE, lks_make_emptied_element}, \
    {LKS_STRUCTURE_EDITS, 18, LKS_DO_REPLACE, lks_make_wrapped_element}, \
    {LKS_STRUCTURE_EDITS, 18, LKS_DO_REPLACE, lks_make_unwrapped_element}, \
    {LKS_STRUCTURE_EDITS, 18, LKS_DO_REPLACE, lks_make_aside}

static const lks_move learned_edits[] = {LEARNED_EDITS};

static const lks_move edits[] = {
    LEARNED_EDITS,
    {LKS_DETAIL_EDITS, 40, LKS_DO_REPLACE, lks_make_attribute_removal},
    {LKS_DETAIL_EDITS, 12, LKS_DO_REPLACE, lks_make_attribute_swap},
    {LKS_DETAIL_EDITS, 10, LKS_DO_REPLACE, lks_make_respelling},
    {LKS_DETAIL_EDITS, 10, LKS_DO_REPLACE, lks_make_unfinished_value},
    {LKS_DETAIL_EDITS, 20, LKS_DO_COMPLETE, lks_make_completion},

    {LKS_STRUCTURE_EDITS, 35, LKS_DO_REPLACE, lks_make_element_removal},
    {LKS_STRUCTURE_EDITS, 18, LKS_DO_REPLACE, lks_make_element_copy},
    {LKS_STRUCTURE_EDITS, 20, LKS_DO_REPLACE, lks_make_element_move},
    {LKS_STRUCTURE_EDITS, 40, LKS_DO_REPLACE, lks_make_first_element},
    {LKS_STRUCTURE_EDITS, 2, LKS_DO_REPLACE, lks_make_donor_paste},

    {LKS_ROUGH_EDITS, 30, LKS_DO_REPLACE, lks_make_stray_token},
    {LKS_ROUGH_EDITS, 12, LKS_DO_REPLACE, lks_make_typo},
    {LKS_ROUGH_EDITS, 12, LKS_DO_REPLACE, lks_make_value_paste},
    {LKS_ROUGH_EDITS, 30, LKS_DO_REPLACE, lks_make_paste},
    {LKS_ROUGH_EDITS, 20, LKS_DO_REPLACE, lks_make_cut},
    {LKS_ROUGH_EDITS, 50, LKS_DO_REPLACE, lks_make_break},
    {LKS_ROUGH_EDITS, 5, LKS_DO_REPLACE, lks_make_prolog_edit},
};
// clang-format on

const lks_move_list lks_learned_markup_edits = {learned_edits, LKS_COUNT(learned_edits)};

static char *draw_paste(lks_generator *generator)
{
    static const char *const pastes[] = {"<!--", "-->", "--",    "<![CDATA[", "]]>",  "<?x ",
                                         "?>",   "><",  "&amp;", "&nothing;", "&#0;", "</>"};
    if (lks_random_percent(generator->random, 50))
        return lks_xstrdup(LKS_PICK(generator->random, pastes));
    char *name = lks_borrow_element_name(generator);
    char *const tags[] = {lks_xformat("<%s>", name), lks_xformat("</%s>", name),
                          lks_xformat("</%s><%s>", name, name), lks_xformat("/><%s ", name)};
    char *chosen = lks_xstrdup(LKS_PICK(generator->random, tags));
    for (size_t i = 0; i < LKS_COUNT(tags); i++)
        free(tags[i]);
    free(name);
    return chosen;
}

static char *draw_fragment(lks_generator *generator, lks_fragment_kind kind)
{
    static const char *const tokens[] = {"<", ">", "\"", "'", "/", "=", "&",  ";",    " ",
                                         "x", ":", "]",  "!", "?", "-", "\n", "\r\n", "\r"};
    static const char *const keys[] = {"x", "1", " ", "\u00E9", "\u65E5", "\U0001F600"};
    static const char *const in_value[] = {"\"", "'", "\" k=\"v", "' k='v", "<", "&"};
    static const char *const in_prolog[] = {"<!-- note -->", "<?note?>", "<?xml version=\"1.0\"?>",
                                            "<!DOCTYPE a>",  "\r\n",     "x"};
    lks_random *random = generator->random;
    switch (kind) {
    case LKS_FRAGMENT_TOKEN:
        return lks_xstrdup(lks_random_percent(random, 20) ? lks_pick_unusual_character(random)
                                                          : LKS_PICK(random, tokens));
    case LKS_FRAGMENT_KEY:
        return lks_xstrdup(LKS_PICK(random, keys));
    case LKS_FRAGMENT_IN_VALUE:
        return lks_xstrdup(LKS_PICK(random, in_value));
    case LKS_FRAGMENT_IN_PROLOG:
        return lks_xstrdup(LKS_PICK(random, in_prolog));
    default:
        return draw_paste(generator);
    }
}

static void *open_markup(lks_generator *generator)
{
    static const lks_markup_style style = {.draw_fragment = draw_fragment};
    lks_markup *markup = lks_xcalloc(1, sizeof *markup);
    markup->style = &style;
    lks_learn_markup(generator, markup);
    return markup;
}

static void look(lks_generator *generator)
{
    lks_outline_scan(&lks_markup_of(generator)->outline, generator->now->source);
}

static void close_markup(void *state)
{
    lks_markup_free(state);
    free(state);
}

static const lks_move_list edit_list = {edits, LKS_COUNT(edits)};

static const lks_canvas_aim aim = {
    .pick_ordinal = lks_markup_pick_ordinal,
    .ordinal_at = lks_markup_ordinal_at,
    .offset_of = lks_markup_offset_of,
};

const lks_repertoire lks_xml_repertoire = {
    .edits = &edit_list,
    .open = open_markup,
    .look = look,
    .close = close_markup,
    .grow = lks_grow_markup,
    .aim = &aim,
};
