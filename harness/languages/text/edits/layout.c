/* The tokenizer assumes only what most notations share. A quote opens a string if it closes on the
 * same line, a backslash escapes, and (), [] and {} nest. A bracket without a partner, as in a
 * comment or a half-typed line, is plain punctuation. Commas and semicolons separate items. */
#include "languages/text/edits/layout.h"

static bool is_in_word(char byte)
{
    return lks_is_letter(byte) || lks_is_digit(byte) || byte == '_' || (unsigned char)byte > 127;
}

static bool is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

static bool scan_string(lks_scan *rest)
{
    char quote = *rest->at;
    if (quote != '"' && quote != '\'' && quote != '`')
        return false;
    for (const char *at = rest->at + 1; at < rest->end && !is_line_end(*at); at++) {
        if (*at == quote) {
            rest->at = at + 1;
            return true;
        }
        at += *at == '\\' && at + 1 < rest->end ? 1 : 0;
    }
    return false;
}

/* With its sign, fraction and unit, as in -1.5px. */
static bool scan_number(lks_scan *rest)
{
    lks_scan ahead = *rest;
    lks_scan_byte(&ahead, '-');
    if (!lks_is_digit(lks_scan_peek(&ahead)))
        return false;
    while (is_in_word(lks_scan_peek(&ahead)) ||
           (lks_scan_length(ahead) > 1 && *ahead.at == '.' && lks_is_digit(ahead.at[1])))
        ahead.at++;
    *rest = ahead;
    return true;
}

static char scan_token(lks_scan *rest)
{
    /* An escaped quote opens nothing, so a line of them is not searched again from each. */
    if (lks_scan_literal(rest, "\\\"") || lks_scan_literal(rest, "\\'") ||
        lks_scan_literal(rest, "\\`"))
        return '\\';
    if (scan_string(rest))
        return LKS_SHAPE_OF_STRING;
    if (scan_number(rest))
        return LKS_SHAPE_OF_NUMBER;
    if (!is_in_word(*rest->at))
        return *rest->at++;
    while (is_in_word(lks_scan_peek(rest)))
        rest->at++;
    return LKS_SHAPE_OF_WORD;
}

static char closer_of(char shape)
{
    switch (shape) {
    case '(':
        return ')';
    case '[':
        return ']';
    case '{':
        return '}';
    default:
        return '\0';
    }
}

/* While it runs, `parent` links each open bracket to the one before it. */
static void pair_brackets(lks_text_token *tokens, size_t count)
{
    enum {
        MOST_UNCLOSED = 3
    };
    size_t open = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        char shape = tokens[i].shape;
        if (closer_of(shape) != '\0') {
            tokens[i].parent = open;
            open = i;
        }
        size_t match = shape == ')' || shape == ']' || shape == '}' ? open : SIZE_MAX;
        for (int left = MOST_UNCLOSED; match != SIZE_MAX && closer_of(tokens[match].shape) != shape;
             left--)
            match = left > 0 ? tokens[match].parent : SIZE_MAX;
        if (match != SIZE_MAX) {
            tokens[match].partner = i;
            tokens[i].partner = match;
            open = tokens[match].parent;
        }
    }
}

/* Where both occur, semicolons separate the larger items. */
static void find_parents(lks_text_token *tokens, size_t count)
{
    size_t open = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        lks_text_token *token = &tokens[i];
        if (token->partner < i)
            open = tokens[token->partner].parent;
        token->parent = open;
        if (token->partner > i)
            open = i;
        else if (open != SIZE_MAX && tokens[open].separator != ';' &&
                 (token->shape == ',' || token->shape == ';'))
            tokens[open].separator = token->shape;
    }
}

void lks_layout_scan(lks_layout *layout, lks_scan text)
{
    layout->text = text;
    layout->tokens.count = 0;
    bool starts_line = true;
    for (lks_scan rest = text; !lks_scan_done(&rest);) {
        if (lks_is_space(*rest.at)) {
            starts_line = starts_line || is_line_end(*rest.at);
            rest.at++;
            continue;
        }
        lks_text_token token = {.span.start_byte = (size_t)(rest.at - text.at),
                                .partner = layout->tokens.count,
                                .starts_line = starts_line};
        token.shape = scan_token(&rest);
        token.span.end_byte = (size_t)(rest.at - text.at);
        LKS_ADD(&layout->tokens, token);
        starts_line = false;
    }
    pair_brackets(layout->tokens.items, layout->tokens.count);
    find_parents(layout->tokens.items, layout->tokens.count);
}

void lks_layout_free(lks_layout *layout)
{
    free(layout->tokens.items);
}

char lks_shape_at(const lks_layout *layout, size_t index)
{
    if (index >= layout->tokens.count)
        return LKS_SHAPE_OF_NOTHING;
    return layout->tokens.items[index].shape;
}

size_t lks_token_near(const lks_layout *layout, size_t offset)
{
    size_t low = 0;
    for (size_t high = layout->tokens.count - 1; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (layout->tokens.items[middle].span.end_byte > offset)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

lks_span lks_gap_before(const lks_layout *layout, size_t index)
{
    const lks_text_token *tokens = layout->tokens.items;
    return (lks_span){index > 0 ? tokens[index - 1].span.end_byte : 0,
                      index < layout->tokens.count ? tokens[index].span.start_byte
                                                   : lks_scan_length(layout->text)};
}

lks_scan lks_indentation_of(const lks_layout *layout, size_t index)
{
    const char *end = layout->text.at + layout->tokens.items[index].span.start_byte;
    const char *start = end;
    while (start > layout->text.at && (start[-1] == ' ' || start[-1] == '\t'))
        start--;
    return (lks_scan){start, end};
}
