/* Terms, items and blocks. Each is found by walking from a token to its siblings, stepping over
 * whatever brackets hold. */
#include "languages/text/edits/layout.h"

static lks_text_piece with_partner(const lks_layout *layout, size_t index)
{
    size_t partner = layout->tokens.items[index].partner;
    return (lks_text_piece){layout, lks_min(index, partner), lks_max(index, partner)};
}

bool lks_find_term(const lks_layout *layout, size_t index, lks_text_piece *piece)
{
    char shape = lks_shape_at(layout, index);
    *piece = with_partner(layout, index);
    return piece->first != piece->last || shape == LKS_SHAPE_OF_WORD ||
           shape == LKS_SHAPE_OF_NUMBER || shape == LKS_SHAPE_OF_STRING;
}

bool lks_find_item(const lks_layout *layout, size_t index, lks_text_piece *piece)
{
    const lks_text_token *tokens = layout->tokens.items;
    size_t opener = tokens[index].parent;
    if (opener == SIZE_MAX || tokens[index].shape == tokens[opener].separator)
        return false;
    char separator = tokens[opener].separator;
    *piece = with_partner(layout, index);
    while (piece->first - 1 != opener && tokens[piece->first - 1].shape != separator)
        piece->first = tokens[piece->first - 1].partner;
    while (piece->last + 1 != tokens[opener].partner && tokens[piece->last + 1].shape != separator)
        piece->last = tokens[piece->last + 1].partner;
    return true;
}

/* At times a line goes on after a closing bracket. It belongs to the line that opened it. */
bool lks_find_block(const lks_layout *layout, size_t index, lks_text_piece *piece)
{
    const lks_text_token *tokens = layout->tokens.items;
    size_t first = with_partner(layout, index).first;
    while (!tokens[first].starts_line)
        first = lks_min(first - 1, tokens[first - 1].partner);
    size_t depth = lks_scan_length(lks_indentation_of(layout, first));
    *piece = with_partner(layout, first);
    for (size_t next; (next = piece->last + 1) < layout->tokens.count;) {
        if (tokens[next].partner < next)
            return tokens[next].starts_line;
        if (tokens[next].starts_line && lks_scan_length(lks_indentation_of(layout, next)) <= depth)
            break;
        piece->last = tokens[next].partner;
    }
    return true;
}

lks_span lks_span_of_piece(lks_text_piece piece)
{
    const lks_text_token *tokens = piece.layout->tokens.items;
    return lks_span_hull(tokens[piece.first].span, tokens[piece.last].span);
}

lks_scan lks_text_of_piece(lks_text_piece piece)
{
    lks_span span = lks_span_of_piece(piece);
    return (lks_scan){piece.layout->text.at + span.start_byte,
                      piece.layout->text.at + span.end_byte};
}
