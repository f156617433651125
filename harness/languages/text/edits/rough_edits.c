/* Edits that care nothing for the syntax. */
#include "base/utf8.h"
#include "languages/text/edits/text_moves.h"

/* In or at a token, or anywhere if there is none. */
static size_t pick_offset(lks_generator *generator)
{
    size_t index;
    lks_span span = {0, lks_scan_length(generator->now->source)};
    if (lks_pick_token(generator, &index))
        span = lks_layout_of(generator)->tokens.items[index].span;
    return lks_pick_offset_in(generator, span);
}

static char *draw_stray_text(lks_generator *generator)
{
    static const char *const marks[] = {"\"", "'", "`",  "\\", "(",  ")", "[", "]",
                                        "{",  "}", "<",  ">",  ",",  ";", ":", "#",
                                        "*",  "=", "/*", "*/", "//", "\t"};
    lks_random *random = generator->random;
    lks_scan token;
    size_t roll = lks_random_below(random, 100);
    if (roll < 35 && lks_borrow_token(generator, &token))
        return lks_xstrdup_scan(token);
    if (roll < 65)
        return lks_xstrdup(LKS_PICK(random, marks));
    return roll < 85 ? lks_draw_keys(random) : lks_xstrdup(lks_pick_line_end(random));
}

bool lks_make_stray_text(lks_generator *generator, lks_action *action)
{
    lks_span place = lks_point_at(pick_offset(generator));
    return lks_make_undoable_edit(generator, place, draw_stray_text(generator), action);
}

static bool find_token_with_mark(const lks_layout *layout, size_t index, lks_text_piece *piece)
{
    *piece = (lks_text_piece){layout, index, index};
    char shape = lks_shape_at(layout, index);
    return shape != LKS_SHAPE_OF_WORD && shape != LKS_SHAPE_OF_NUMBER;
}

/* A bracket, a separator, or one of a string's quotes. */
bool lks_make_lost_mark(lks_generator *generator, lks_action *action)
{
    lks_text_piece token;
    if (!lks_pick_piece(generator, find_token_with_mark, &token))
        return false;
    lks_span span = lks_span_of_piece(token);
    size_t at = lks_random_percent(generator->random, 50) ? span.start_byte : span.end_byte - 1;
    return lks_make_undoable_edit(generator, (lks_span){at, at + 1}, lks_xstrdup(""), action);
}

bool lks_make_text_cut(lks_generator *generator, lks_action *action)
{
    static const size_t reaches[] = {2, 8, 8, 40, 400};
    size_t start = pick_offset(generator);
    size_t reach = LKS_PICK(generator->random, reaches);
    lks_span span = {start, lks_pick_offset_in(generator, (lks_span){start + 1, start + reach})};
    if (lks_span_length(span) == 0)
        return false;
    char *text =
        lks_random_percent(generator->random, 70) ? lks_xstrdup("") : draw_stray_text(generator);
    return lks_make_undoable_edit(generator, span, text, action);
}

/* A new item or block as it is when half typed. The rest is owed. */
bool lks_make_unfinished_line(lks_generator *generator, lks_action *action)
{
    bool is_item = lks_random_percent(generator->random, 50);
    lks_piece_finder *find = is_item ? lks_find_item : lks_find_block;
    lks_text_piece site;
    lks_text_piece piece;
    if (!lks_pick_piece(generator, find, &site) ||
        !lks_borrow_piece(generator, find, is_item ? lks_fits_beside : lks_fits_before, site,
                          &piece))
        return false;
    lks_buffer text = LKS_BUFFER;
    if (is_item)
        lks_append_item(site, piece, &text);
    else
        lks_append_block(site, piece, &text);
    size_t typed = 1 + lks_random_below(generator->random, lks_min(text.size - 1, 20));
    while (lks_utf8_is_continuation(text.bytes[typed]))
        typed++;
    size_t start = lks_span_of_piece(site).start_byte;
    generator->next_repair =
        (lks_pending_repair){lks_point_at(start + typed), lks_xstrdup(text.bytes + typed)};
    lks_buffer_truncate(&text, typed);
    return lks_make_edit(generator, lks_point_at(start), text.bytes, action);
}

/* With next to nothing to go on, try the smallest documents of common notations. */
bool lks_make_first_text(lks_generator *generator, lks_action *action)
{
    enum {
        FEW_TOKENS = 2,
        FEW_INVALID_TOKENS = 12
    };
    static const char *const starts[] = {
        "x",    "1",      "\"x\"",    "[1, \"x\"]",   "{\"x\": [1]}",
        "x(1)", "x: 1\n", "x = 1;\n", "x { y: 1; }\n"};
    bool is_lost = lks_pace_is_lost(&generator->pace);
    if (lks_layout_of(generator)->tokens.count > (is_lost ? FEW_INVALID_TOKENS : FEW_TOKENS))
        return false;
    if (lks_random_percent(generator->random, 70) && lks_make_donor_paste(generator, action))
        return true;
    lks_span all = {0, lks_scan_length(generator->now->source)};
    return lks_make_change(generator, all, lks_xstrdup(LKS_PICK(generator->random, starts)),
                           action);
}
