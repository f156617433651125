/* Edits to one token, or to the space beside it. */
#include "languages/text/edits/text_moves.h"

static bool replace_piece(lks_generator *generator, lks_piece_finder *find, lks_action *action)
{
    lks_text_piece site;
    lks_text_piece other;
    return lks_pick_piece(generator, find, &site) &&
           lks_borrow_piece(generator, find, lks_fits_instead, site, &other) &&
           lks_make_edit(generator, lks_span_of_piece(site),
                         lks_xstrdup_scan(lks_text_of_piece(other)), action);
}

bool lks_make_borrowed_term(lks_generator *generator, lks_action *action)
{
    return replace_piece(generator, lks_find_term, action);
}

static bool find_mark(const lks_layout *layout, size_t index, lks_text_piece *piece)
{
    return !lks_find_term(layout, index, piece);
}

bool lks_make_borrowed_mark(lks_generator *generator, lks_action *action)
{
    return replace_piece(generator, find_mark, action);
}

static bool erase_character(lks_generator *generator, lks_span within, lks_action *action)
{
    size_t end = lks_pick_offset_in(generator, within);
    if (end == within.start_byte)
        return false;
    lks_span span = {lks_character_start(generator, end - 1), end};
    return lks_make_edit(generator, span, lks_xstrdup(""), action);
}

bool lks_make_string_edit(lks_generator *generator, lks_action *action)
{
    /* In a string these mean nothing, unless a lexer is resumed in the wrong state. */
    static const char *const marks[] = {"\\\\", "\\n", "\\\"", "\\u00e9", "{",  "}",  "[",
                                        "]",    "(",   ",",    ":",       "//", "/*", "#"};
    lks_random *random = generator->random;
    lks_span quoted;
    if (!lks_pick_token_shaped(generator, LKS_SHAPE_OF_STRING, &quoted))
        return false;
    lks_span content = {quoted.start_byte + 1, quoted.end_byte - 1};
    size_t offset = lks_pick_offset_in(generator, content);
    size_t roll = lks_random_below(random, 100);
    if (roll < 50)
        return lks_make_typing(generator, offset, lks_draw_keys(random), action);
    if (roll < 70)
        return lks_make_edit(generator, lks_point_at(offset), lks_xstrdup(LKS_PICK(random, marks)),
                             action);
    if (roll < 85)
        return erase_character(generator, content, action);
    return lks_make_change(generator, content, lks_xstrdup(""), action);
}

bool lks_make_word_edit(lks_generator *generator, lks_action *action)
{
    static const char *const letters[] = {"s", "x", "_", "2", "\u00E9", "\u65E5", "\U00020BB7"};
    lks_span word;
    if (!lks_pick_token_shaped(generator, LKS_SHAPE_OF_WORD, &word))
        return false;
    if (lks_random_percent(generator->random, 25))
        return erase_character(generator, word, action);
    size_t offset = lks_random_percent(generator->random, 50) ? word.end_byte
                                                              : lks_pick_offset_in(generator, word);
    return lks_make_typing(generator, offset, lks_xstrdup(LKS_PICK(generator->random, letters)),
                           action);
}

bool lks_make_number_edit(lks_generator *generator, lks_action *action)
{
    static const char *const numbers[] = {"0", "1", "7", "-1", "42", "0.5", "1e3", "4294967296"};
    lks_span number;
    if (!lks_pick_token_shaped(generator, LKS_SHAPE_OF_NUMBER, &number))
        return false;
    if (lks_random_percent(generator->random, 50))
        return lks_make_change(generator, number, lks_xstrdup(LKS_PICK(generator->random, numbers)),
                               action);
    size_t first_digit =
        number.start_byte + (generator->now->source.at[number.start_byte] == '-' ? 1 : 0);
    char *digit = lks_xformat("%d", lks_random_between(generator->random, 1, 9));
    return lks_make_typing(generator, first_digit, digit, action);
}

/* Splits and joins lines too. */
bool lks_make_spacing_edit(lks_generator *generator, lks_action *action)
{
    static const char *const spaces[] = {"", " ", " ", "\t"};
    lks_random *random = generator->random;
    size_t index;
    if (!lks_pick_token(generator, &index))
        return false;
    lks_span gap = lks_gap_before(lks_layout_of(generator), index + lks_random_below(random, 2));
    const char *space =
        lks_random_percent(random, 50) ? lks_pick_line_end(random) : LKS_PICK(random, spaces);
    if (lks_random_percent(random, 50))
        gap.end_byte = gap.start_byte;
    return lks_make_change(generator, gap, lks_xstrdup(space), action);
}
