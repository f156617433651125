/* Where an edit lands, and what it puts there.
 *
 * This is crossover without a grammar. A piece that was valid between some kinds of token, inside
 * some kind of bracket, is likely to be valid in another such place. So a few candidates are drawn
 * from the source and its donors, and the one whose surroundings are most like the site's wins.
 * Drawing only a few keeps the cost apart from the size of the files, and the result varied. */
#include "languages/text/edits/text_moves.h"

enum {
    ATTEMPTS = 12,
    CANDIDATES = 24,
    LARGEST_PIECE_BYTES = 2000
};

bool lks_pick_token(lks_generator *generator, size_t *index)
{
    enum {
        NEAR_TOKENS = 6
    };
    const lks_layout *layout = lks_layout_of(generator);
    size_t count = layout->tokens.count;
    if (count == 0)
        return false;
    *index = lks_random_below(generator->random, count);
    if (lks_tends(generator, LKS_STAYS_NEAR)) {
        size_t touched = lks_token_near(layout, generator->touched_offset);
        size_t first = touched - lks_min(touched, NEAR_TOKENS);
        *index = first + lks_random_below(generator->random,
                                          lks_min(count - first, (size_t)2 * NEAR_TOKENS));
    }
    return true;
}

bool lks_pick_token_shaped(lks_generator *generator, char shape, lks_span *span)
{
    size_t index;
    for (int i = 0; i < ATTEMPTS && lks_pick_token(generator, &index); i++) {
        *span = lks_layout_of(generator)->tokens.items[index].span;
        if (lks_shape_at(lks_layout_of(generator), index) == shape)
            return true;
    }
    return false;
}

static bool find_small(lks_piece_finder *find, const lks_layout *layout, size_t index,
                       lks_text_piece *piece)
{
    return find(layout, index, piece) &&
           lks_span_length(lks_span_of_piece(*piece)) <= LARGEST_PIECE_BYTES;
}

bool lks_pick_piece(lks_generator *generator, lks_piece_finder *find, lks_text_piece *piece)
{
    size_t index;
    for (int i = 0; i < ATTEMPTS && lks_pick_token(generator, &index); i++) {
        if (find_small(find, lks_layout_of(generator), index, piece))
            return true;
    }
    return false;
}

static const lks_text_token *first_of(lks_text_piece piece)
{
    return &piece.layout->tokens.items[piece.first];
}

static char bracket_around(lks_text_piece piece)
{
    return lks_shape_at(piece.layout, first_of(piece)->parent);
}

static unsigned agree(lks_text_piece a, size_t in_a, lks_text_piece b, size_t in_b)
{
    return lks_shape_at(a.layout, in_a) == lks_shape_at(b.layout, in_b) ? 1 : 0;
}

/* A word's shape says little, since it may be a keyword. */
static unsigned are_same_tokens(lks_text_piece a, size_t in_a, lks_text_piece b, size_t in_b)
{
    if (in_a >= a.layout->tokens.count || in_b >= b.layout->tokens.count)
        return agree(a, in_a, b, in_b);
    return lks_scan_same(lks_text_of_piece((lks_text_piece){a.layout, in_a, in_a}),
                         lks_text_of_piece((lks_text_piece){b.layout, in_b, in_b}))
               ? 1
               : 0;
}

static unsigned share_level(lks_text_piece a, lks_text_piece b)
{
    return (bracket_around(a) == bracket_around(b) ? 3U : 0U) +
           (first_of(a)->starts_line == first_of(b)->starts_line ? 1U : 0U);
}

unsigned lks_fits_instead(lks_text_piece site, lks_text_piece candidate)
{
    if (lks_scan_same(lks_text_of_piece(site), lks_text_of_piece(candidate)))
        return 0;
    return share_level(site, candidate) +
           2 * agree(site, site.first - 1, candidate, candidate.first - 1) +
           2 * agree(site, site.last + 1, candidate, candidate.last + 1) +
           are_same_tokens(site, site.first - 1, candidate, candidate.first - 1);
}

/* It came after what the site comes after, and was followed by what the site begins with. */
unsigned lks_fits_before(lks_text_piece site, lks_text_piece candidate)
{
    return share_level(site, candidate) +
           agree(site, site.first - 1, candidate, candidate.first - 1) +
           2 * agree(site, site.first, candidate, candidate.last + 1) +
           agree(site, site.first, candidate, candidate.first);
}

/* Items of one kind of list. */
unsigned lks_fits_beside(lks_text_piece site, lks_text_piece candidate)
{
    if (bracket_around(site) != bracket_around(candidate))
        return 0;
    size_t opener = first_of(site)->parent;
    size_t other_opener = first_of(candidate)->parent;
    bool are_separated_alike = site.layout->tokens.items[opener].separator ==
                               candidate.layout->tokens.items[other_opener].separator;
    return are_separated_alike ? 2 : 1;
}

/* The site is a pair of brackets, and the candidate an item. */
unsigned lks_fits_inside(lks_text_piece site, lks_text_piece candidate)
{
    if (first_of(site)->shape != bracket_around(candidate))
        return 0;
    return 1 + agree(site, site.first - 1, candidate, first_of(candidate)->parent - 1);
}

static const lks_layout *pick_layout(lks_generator *generator)
{
    const lks_text_state *state = generator->state;
    if (state->donors.count == 0 || lks_random_percent(generator->random, 35))
        return &state->layout;
    return &state->donors.items[lks_random_below(generator->random, state->donors.count)];
}

static bool pick_best(lks_generator *generator, bool is_apart, lks_piece_finder *find, lks_fit *fit,
                      lks_text_piece site, lks_text_piece *best)
{
    unsigned best_score = 0;
    for (int i = 0; i < CANDIDATES; i++) {
        const lks_layout *layout = is_apart ? site.layout : pick_layout(generator);
        lks_text_piece candidate;
        if (layout->tokens.count == 0 ||
            !find_small(find, layout, lks_random_below(generator->random, layout->tokens.count),
                        &candidate) ||
            (is_apart && candidate.first <= site.last && site.first <= candidate.last))
            continue;
        unsigned score = fit(site, candidate);
        if (score > best_score) {
            best_score = score;
            *best = candidate;
        }
    }
    return best_score > 0;
}

bool lks_borrow_piece(lks_generator *generator, lks_piece_finder *find, lks_fit *fit,
                      lks_text_piece site, lks_text_piece *piece)
{
    return pick_best(generator, false, find, fit, site, piece);
}

bool lks_pick_other_piece(lks_generator *generator, lks_piece_finder *find, lks_fit *fit,
                          lks_text_piece site, lks_text_piece *piece)
{
    return pick_best(generator, true, find, fit, site, piece);
}

bool lks_borrow_token(lks_generator *generator, lks_scan *text)
{
    const lks_layout *layout = pick_layout(generator);
    if (layout->tokens.count == 0)
        return false;
    size_t index = lks_random_below(generator->random, layout->tokens.count);
    *text = lks_text_of_piece((lks_text_piece){layout, index, index});
    return true;
}
