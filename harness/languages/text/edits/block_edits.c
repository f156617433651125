/* Edits to lines, and to what is indented under them. */
#include "languages/text/edits/text_moves.h"

static lks_scan indentation_of(lks_text_piece block)
{
    return lks_indentation_of(block.layout, block.first);
}

/* The next one from the piece on, so that new lines end as their neighbours do. */
static const char *line_end_near(lks_text_piece piece)
{
    for (lks_scan rest = {lks_text_of_piece(piece).at, piece.layout->text.end};
         !lks_scan_done(&rest) && *rest.at != '\n'; rest.at++) {
        if (*rest.at == '\r')
            return lks_scan_literal(&rest, "\r\n") ? "\r\n" : "\r";
    }
    return "\n";
}

/* Every line after the first has the block's own indentation exchanged for another. */
static void append_reindented(lks_text_piece block, lks_scan indentation, lks_buffer *text)
{
    char *old = lks_xstrdup_scan(indentation_of(block));
    for (lks_scan rest = lks_text_of_piece(block); !lks_scan_done(&rest);) {
        char byte = *rest.at++;
        lks_buffer_append_byte(text, byte);
        char next = lks_scan_peek(&rest);
        if ((byte == '\n' || byte == '\r') && next != '\n' && next != '\r' &&
            lks_scan_literal(&rest, old))
            lks_buffer_add(text, indentation);
    }
    free(old);
}

void lks_append_block(lks_text_piece site, lks_text_piece block, lks_buffer *text)
{
    append_reindented(block, indentation_of(site), text);
    lks_buffer_append_string(text, line_end_near(site));
    lks_buffer_add(text, indentation_of(site));
}

/* Mostly before another, and at times in its place. */
bool lks_make_borrowed_block(lks_generator *generator, lks_action *action)
{
    bool replaces = lks_random_percent(generator->random, 25);
    lks_text_piece site;
    lks_text_piece block;
    if (!lks_pick_piece(generator, lks_find_block, &site) ||
        !lks_borrow_piece(generator, lks_find_block, replaces ? lks_fits_instead : lks_fits_before,
                          site, &block))
        return false;
    lks_span span = lks_span_of_piece(site);
    lks_buffer text = LKS_BUFFER;
    if (replaces) {
        append_reindented(block, indentation_of(site), &text);
    } else {
        lks_append_block(site, block, &text);
        span.end_byte = span.start_byte;
    }
    return lks_make_change(generator, span, text.bytes, action);
}

/* From the start of its first line to the start of the line after it. */
static lks_span lines_of(lks_text_piece block)
{
    lks_scan text = block.layout->text;
    lks_scan rest = {lks_text_of_piece(block).end, text.end};
    while (lks_scan_peek(&rest) == ' ' || lks_scan_peek(&rest) == '\t')
        rest.at++;
    lks_scan_byte(&rest, '\r');
    lks_scan_byte(&rest, '\n');
    return (lks_span){(size_t)(indentation_of(block).at - text.at), (size_t)(rest.at - text.at)};
}

/* It leaves something of the document. */
static bool find_partial_block(const lks_layout *layout, size_t index, lks_text_piece *piece)
{
    return lks_find_block(layout, index, piece) &&
           piece->last - piece->first + 1 < layout->tokens.count;
}

bool lks_make_block_removal(lks_generator *generator, lks_action *action)
{
    lks_text_piece block;
    return lks_pick_piece(generator, find_partial_block, &block) &&
           lks_make_edit(generator, lines_of(block), lks_xstrdup(""), action);
}

static unsigned fits_unindented(lks_text_piece site, lks_text_piece block)
{
    return lks_scan_same(indentation_of(site), indentation_of(block))
               ? lks_fits_instead(site, block)
               : 0;
}

bool lks_make_block_swap(lks_generator *generator, lks_action *action)
{
    lks_text_piece one;
    lks_text_piece other;
    return lks_pick_piece(generator, lks_find_block, &one) &&
           lks_pick_other_piece(generator, lks_find_block, fits_unindented, one, &other) &&
           lks_make_swap(generator, lks_span_of_piece(one), lks_span_of_piece(other), action);
}

bool lks_make_block_move(lks_generator *generator, lks_action *action)
{
    lks_text_piece site;
    lks_text_piece block;
    if (!lks_pick_piece(generator, lks_find_block, &site) ||
        !lks_pick_other_piece(generator, lks_find_block, lks_fits_before, site, &block))
        return false;
    lks_buffer text = LKS_BUFFER;
    lks_append_block(site, block, &text);
    return lks_make_transfer(generator, lines_of(block), lks_span_of_piece(site).start_byte,
                             text.bytes, action);
}

/* Mostly to the depth of the line above or below, which moves it into a block or out of one. */
static lks_scan pick_indentation(lks_generator *generator, lks_text_piece block)
{
    static const char *const made_up[] = {"", " ", "  ", "    ", "\t"};
    const lks_layout *layout = block.layout;
    size_t index = lks_random_percent(generator->random, 50) ? block.first - 1 : block.last + 1;
    if (index >= layout->tokens.count || lks_random_percent(generator->random, 15))
        return lks_scan_string(LKS_PICK(generator->random, made_up));
    while (!layout->tokens.items[index].starts_line)
        index--;
    return lks_indentation_of(layout, index);
}

bool lks_make_indentation_change(lks_generator *generator, lks_action *action)
{
    lks_text_piece block;
    if (!lks_pick_piece(generator, lks_find_block, &block))
        return false;
    lks_scan indentation = pick_indentation(generator, block);
    lks_buffer text = LKS_BUFFER;
    lks_buffer_add(&text, indentation);
    append_reindented(block, indentation, &text);
    /* As an editor would send it: a single line changes only at its start. */
    lks_span span = {lines_of(block).start_byte, lks_span_of_piece(block).end_byte};
    lks_edit edit =
        lks_character_difference(lks_source_part(generator, span), lks_buffer_scan(&text));
    char *changed = lks_xstrdup_scan((lks_scan){edit.bytes, edit.bytes + edit.byte_count});
    lks_buffer_free(&text);
    return lks_make_change(generator, lks_span_shift(edit.span, span.start_byte), changed, action);
}

bool lks_make_blank_line(lks_generator *generator, lks_action *action)
{
    lks_text_piece block;
    size_t offset = lks_scan_length(generator->now->source);
    if (lks_random_percent(generator->random, 80) &&
        lks_pick_piece(generator, lks_find_block, &block))
        offset = lines_of(block).start_byte;
    return lks_make_typing(generator, offset, lks_xstrdup(lks_pick_line_end(generator->random)),
                           action);
}
