/* Edits to lists in brackets, which keep brackets balanced and separators between the items. */
#include "languages/text/edits/text_moves.h"

static const lks_text_token *opener_of(lks_text_piece item)
{
    const lks_text_token *tokens = item.layout->tokens.items;
    return &tokens[tokens[item.first].parent];
}

/* A list of one item shows no separator, so the other list's is taken. */
static char separator_between(lks_text_piece site, lks_text_piece item)
{
    if (opener_of(site)->separator != '\0')
        return opener_of(site)->separator;
    if (opener_of(item)->separator != '\0')
        return opener_of(item)->separator;
    return ',';
}

static lks_scan space_before(lks_text_piece piece)
{
    lks_span gap = lks_gap_before(piece.layout, piece.first);
    return (lks_scan){piece.layout->text.at + gap.start_byte, piece.layout->text.at + gap.end_byte};
}

void lks_append_item(lks_text_piece site, lks_text_piece item, lks_buffer *text)
{
    lks_buffer_add(text, lks_text_of_piece(item));
    lks_buffer_append_byte(text, separator_between(site, item));
    lks_buffer_add(text, space_before(site));
}

bool lks_make_borrowed_item(lks_generator *generator, lks_action *action)
{
    lks_text_piece site;
    lks_text_piece item;
    if (!lks_pick_piece(generator, lks_find_item, &site) ||
        !lks_borrow_piece(generator, lks_find_item, lks_fits_beside, site, &item))
        return false;
    lks_span span = lks_span_of_piece(site);
    lks_buffer text = LKS_BUFFER;
    if (lks_random_percent(generator->random, 50)) {
        lks_append_item(site, item, &text);
        return lks_make_edit(generator, lks_point_at(span.start_byte), text.bytes, action);
    }
    lks_buffer_append_byte(&text, separator_between(site, item));
    lks_buffer_add(&text, space_before(site));
    lks_buffer_add(&text, lks_text_of_piece(item));
    return lks_make_edit(generator, lks_point_at(span.end_byte), text.bytes, action);
}

/* With the separator after it, or for the last item the one before. */
static lks_span span_to_remove(lks_text_piece item)
{
    const lks_text_token *tokens = item.layout->tokens.items;
    char separator = opener_of(item)->separator;
    lks_span span = lks_span_of_piece(item);
    if (tokens[item.last + 1].shape == separator)
        span.end_byte = tokens[item.last + 2].span.start_byte;
    else if (tokens[item.first - 1].shape == separator)
        span.start_byte = tokens[item.first - 1].span.start_byte;
    return span;
}

bool lks_make_item_removal(lks_generator *generator, lks_action *action)
{
    lks_text_piece item;
    return lks_pick_piece(generator, lks_find_item, &item) &&
           lks_make_edit(generator, span_to_remove(item), lks_xstrdup(""), action);
}

static bool edit_both(lks_generator *generator, lks_pending_repair a, lks_pending_repair b,
                      lks_action *action)
{
    if (a.span.end_byte <= b.span.start_byte)
        return lks_make_edit_pair(generator, a, b, action);
    if (b.span.end_byte <= a.span.start_byte)
        return lks_make_edit_pair(generator, b, a, action);
    free(a.text);
    free(b.text);
    return false;
}

bool lks_make_swap(lks_generator *generator, lks_span a, lks_span b, lks_action *action)
{
    return edit_both(generator, (lks_pending_repair){a, lks_copy_source(generator, b)},
                     (lks_pending_repair){b, lks_copy_source(generator, a)}, action);
}

bool lks_make_transfer(lks_generator *generator, lks_span from, size_t to, char *text,
                       lks_action *action)
{
    return edit_both(generator, (lks_pending_repair){from, lks_xstrdup("")},
                     (lks_pending_repair){lks_point_at(to), text}, action);
}

static bool pick_two_items(lks_generator *generator, lks_text_piece *one, lks_text_piece *other)
{
    return lks_pick_piece(generator, lks_find_item, one) &&
           lks_pick_other_piece(generator, lks_find_item, lks_fits_beside, *one, other);
}

bool lks_make_item_swap(lks_generator *generator, lks_action *action)
{
    lks_text_piece one;
    lks_text_piece other;
    return pick_two_items(generator, &one, &other) &&
           lks_make_swap(generator, lks_span_of_piece(one), lks_span_of_piece(other), action);
}

bool lks_make_item_move(lks_generator *generator, lks_action *action)
{
    lks_text_piece site;
    lks_text_piece item;
    if (!pick_two_items(generator, &site, &item))
        return false;
    lks_buffer text = LKS_BUFFER;
    lks_append_item(site, item, &text);
    return lks_make_transfer(generator, span_to_remove(item), lks_span_of_piece(site).start_byte,
                             text.bytes, action);
}

static bool find_empty_brackets(const lks_layout *layout, size_t index, lks_text_piece *piece)
{
    return lks_find_term(layout, index, piece) && piece->last == piece->first + 1;
}

/* Emptying the outermost pair would often leave nothing of the document. */
static bool find_inner_brackets(const lks_layout *layout, size_t index, lks_text_piece *piece)
{
    return lks_find_term(layout, index, piece) && piece->last > piece->first + 1 &&
           piece->last - piece->first + 1 < layout->tokens.count;
}

static lks_span inside_of(lks_text_piece brackets)
{
    lks_span span = lks_span_of_piece(brackets);
    return (lks_span){span.start_byte + 1, span.end_byte - 1};
}

bool lks_make_filled_brackets(lks_generator *generator, lks_action *action)
{
    static const char *const made_up[] = {"1", "\"x\"", "x", "[]", "\"x\": 1", "x: 1"};
    lks_text_piece site;
    lks_text_piece item;
    if (!lks_pick_piece(generator, find_empty_brackets, &site))
        return false;
    char *text = lks_borrow_piece(generator, lks_find_item, lks_fits_inside, site, &item)
                     ? lks_xstrdup_scan(lks_text_of_piece(item))
                     : lks_xstrdup(LKS_PICK(generator->random, made_up));
    return lks_make_edit(generator, lks_point_at(inside_of(site).start_byte), text, action);
}

bool lks_make_emptied_brackets(lks_generator *generator, lks_action *action)
{
    lks_text_piece site;
    return lks_pick_piece(generator, find_inner_brackets, &site) &&
           lks_make_edit(generator, inside_of(site), lks_xstrdup(""), action);
}

/* What ends an item or a line is more often a value than a name. */
static bool find_last_term(const lks_layout *layout, size_t index, lks_text_piece *piece)
{
    return (lks_find_item(layout, index, piece) || lks_find_block(layout, index, piece)) &&
           lks_find_term(layout, piece->last, piece);
}

static unsigned is_lone_term(lks_text_piece site, lks_text_piece item)
{
    (void)site;
    return item.layout->tokens.items[item.first].partner == item.last ? 1 : 0;
}

/* Of a kind that is seen to hold a lone term somewhere. */
bool lks_make_added_brackets(lks_generator *generator, lks_action *action)
{
    static const char *const made_up[] = {"()", "[]", "{}"};
    lks_text_piece site;
    lks_text_piece model;
    if (!lks_pick_piece(generator, find_last_term, &site))
        return false;
    const char *pair = LKS_PICK(generator->random, made_up);
    char opener = pair[0];
    char closer = pair[1];
    if (lks_borrow_piece(generator, lks_find_item, is_lone_term, site, &model)) {
        opener = opener_of(model)->shape;
        closer = lks_shape_at(model.layout, opener_of(model)->partner);
    }
    lks_span span = lks_span_of_piece(site);
    lks_pending_repair left = {lks_point_at(span.start_byte), lks_xformat("%c", opener)};
    lks_pending_repair right = {lks_point_at(span.end_byte), lks_xformat("%c", closer)};
    return lks_make_edit_pair(generator, left, right, action);
}

/* The last term in a pair of brackets takes the place of the pair. */
bool lks_make_removed_brackets(lks_generator *generator, lks_action *action)
{
    lks_text_piece site;
    lks_text_piece kept;
    return lks_pick_piece(generator, find_inner_brackets, &site) &&
           lks_find_term(site.layout, site.last - 1, &kept) &&
           lks_make_edit(generator, lks_span_of_piece(site),
                         lks_xstrdup_scan(lks_text_of_piece(kept)), action);
}
