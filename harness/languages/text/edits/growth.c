/* Growing a document by repeating a few items or blocks. An attempt that the target finds invalid
 * is reverted, so attempts differ in the ways that a syntax might care about: items or blocks, own
 * or borrowed, and exact copies or numbered ones, since names may have to be unique. */
#include "languages/text/edits/text_moves.h"

enum {
    MOST_PIECES = 4
};

/* Where a number can go in a piece's first string or in one of its words; 0 for nowhere. */
static size_t pick_numbered_offset(lks_generator *generator, lks_text_piece piece)
{
    size_t index =
        lks_min(piece.first + (lks_random_percent(generator->random, 30) ? 1 : 0), piece.last);
    const lks_text_token *token = &piece.layout->tokens.items[index];
    size_t end = token->span.end_byte - lks_span_of_piece(piece).start_byte;
    if (token->shape == LKS_SHAPE_OF_STRING)
        return end - 1;
    return token->shape == LKS_SHAPE_OF_WORD ? end : 0;
}

/* A copy begins with the piece's first line unchanged, so an offset in that line still holds. */
static void number_copy(lks_buffer *copy, size_t offset, size_t number)
{
    if (offset == 0 || offset > strcspn(copy->bytes, "\r\n"))
        return;
    char *digits = lks_xformat("%zu", number);
    lks_buffer_splice(copy, (lks_edit){lks_point_at(offset), digits, strlen(digits)});
    free(digits);
}

bool lks_grow_text(lks_generator *generator, size_t byte_count, lks_action *action)
{
    lks_random *random = generator->random;
    bool are_items = lks_random_percent(random, 50);
    lks_piece_finder *find = are_items ? lks_find_item : lks_find_block;
    lks_text_piece site;
    if (!lks_pick_piece(generator, find, &site))
        return false;

    lks_fit *fit = are_items ? lks_fits_beside : lks_fits_before;
    bool are_numbered = lks_random_percent(random, 50);
    size_t count = 1 + lks_random_below(random, MOST_PIECES);
    lks_text_piece pieces[MOST_PIECES] = {{0}};
    size_t numbered_offsets[MOST_PIECES] = {0};
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || !lks_borrow_piece(generator, find, fit, site, &pieces[i]))
            pieces[i] = site;
        numbered_offsets[i] = are_numbered ? pick_numbered_offset(generator, pieces[i]) : 0;
    }

    lks_buffer text = LKS_BUFFER;
    lks_buffer copy = LKS_BUFFER;
    for (size_t number = 1; text.size < byte_count; number++) {
        size_t chosen = lks_random_below(random, count);
        lks_buffer_truncate(&copy, 0);
        if (are_items)
            lks_append_item(site, pieces[chosen], &copy);
        else
            lks_append_block(site, pieces[chosen], &copy);
        number_copy(&copy, numbered_offsets[chosen], number);
        lks_buffer_add(&text, lks_buffer_scan(&copy));
    }
    lks_buffer_free(&copy);
    return lks_make_replacement(lks_point_at(lks_span_of_piece(site).start_byte), text.bytes,
                                action);
}
