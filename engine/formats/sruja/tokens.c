/* Splits a Sruja text into tokens, and pairs its braces and brackets. */
#include "base/utf8.h"
#include "formats/sruja/source.h"
#include "formats/sruja/words.h"

typedef struct tokenizer {
    lks_sruja_source *source;
    const char *text;
    lks_scan rest;
    size_t unclosed[LKS_SRUJA_MOST_DEPTH];
    size_t depth;
} tokenizer;

static size_t offset_of(const tokenizer *t)
{
    return (size_t)(t->rest.at - t->text);
}

static lks_status malformed(tokenizer *t, size_t offset, const char *message)
{
    lks_set_error(&t->source->error, "%s", message);
    return lks_sruja_stop_at(t->source, offset, LKS_ERROR_MALFORMED);
}

/* True if a line ended on the way. */
static bool skip_spaces_and_comments(lks_scan *rest)
{
    const char *at = rest->at;
    while (lks_scan_spaces(rest) || lks_sruja_scan_comment(rest))
        continue;
    while (at < rest->at && !lks_sruja_is_line_end(*at))
        at++;
    return at < rest->at;
}

/* Letters beyond ASCII count, so that no name is mistaken for a shorter one. */
static bool starts_word(char byte)
{
    return lks_is_letter(byte) || byte == '_' || (unsigned char)byte >= 0x80;
}

/* These look like a space or like nothing, and would hide the name beside them from a rename. */
static bool starts_false_space(lks_scan rest)
{
    char byte = lks_scan_peek(&rest);
    if ((unsigned char)byte < 0x80)
        return byte == '\f' || byte == '\v';
    uint32_t character = 0;
    lks_utf8_decode(rest.at, lks_scan_length(rest), &character);
    return character == 0xA0 || (character >= 0x2000 && character <= 0x200B) ||
           character == 0x202F || character == 0x3000 || character == 0xFEFF;
}

static void scan_word(lks_scan *rest)
{
    for (;; rest->at++) {
        lks_scan ahead = *rest;
        char byte = lks_scan_peek(rest);
        bool is_hyphen = byte == '-' && !lks_scan_literal(&ahead, "->");
        if ((!starts_word(byte) && !lks_is_digit(byte) && !is_hyphen) || starts_false_space(*rest))
            return;
    }
}

bool lks_sruja_is_name(lks_scan text)
{
    do {
        if (!starts_word(lks_scan_peek(&text)))
            return false;
        scan_word(&text);
    } while (lks_scan_byte(&text, '.'));
    return lks_scan_done(&text);
}

static bool scan_string(lks_scan *rest, char quote)
{
    while (!lks_scan_done(rest)) {
        char byte = *rest->at++;
        if (byte == quote)
            return true;
        if (byte == '\\' && !lks_scan_done(rest))
            rest->at++;
    }
    return false;
}

static lks_status scan_token(tokenizer *t, lks_sruja_token_kind *kind)
{
    size_t start = offset_of(t);
    *kind = LKS_SRUJA_SIGN;
    if (lks_scan_literal(&t->rest, "/*"))
        return malformed(t, start, "this comment is never closed");
    if (starts_false_space(t->rest))
        return malformed(t, start, "this invisible character is not a plain space");
    if (lks_scan_literal(&t->rest, "->") || lks_scan_literal(&t->rest, "**"))
        return LKS_OK;
    char first = *t->rest.at++;
    if (first == '"' || first == '\'') {
        *kind = LKS_SRUJA_STRING;
        if (!scan_string(&t->rest, first))
            return malformed(t, start, "this string is never closed");
    } else if (starts_word(first) || first == '#') {
        *kind = first == '#' ? LKS_SRUJA_TAG : LKS_SRUJA_WORD;
        scan_word(&t->rest);
    } else if (lks_is_digit(first)) {
        scan_word(&t->rest);
    }
    return LKS_OK;
}

static lks_status pair_up(tokenizer *t, size_t token)
{
    lks_sruja_token *tokens = t->source->tokens.items;
    size_t offset = tokens[token].span.start_byte;
    char sign = t->text[offset];
    if (sign == '{' || sign == '[') {
        if (t->depth == LKS_SRUJA_MOST_DEPTH) {
            lks_set_error(&t->source->error, "over the limit of %d nested blocks",
                          LKS_SRUJA_MOST_DEPTH);
            return lks_sruja_stop_at(t->source, offset, LKS_ERROR_LIMIT);
        }
        t->unclosed[t->depth++] = token;
    } else if (sign == '}' || sign == ']') {
        const char *opening = sign == '}' ? "{" : "[";
        if (t->depth == 0 || !lks_sruja_is(t->source, t->unclosed[t->depth - 1], opening))
            return malformed(t, offset, sign == '}' ? "this } closes no {" : "this ] closes no [");
        tokens[t->unclosed[--t->depth]].partner = token;
    }
    return LKS_OK;
}

lks_status lks_sruja_read_tokens(lks_sruja_source *source)
{
    const lks_allocator *allocator = source->text.allocator;
    lks_scan text = lks_buffer_scan(&source->text);
    tokenizer t = {.source = source, .text = text.at, .rest = text};
    LKS_TRY(LKS_PUSH(allocator, &source->tokens, (lks_sruja_token){0}));
    for (;;) {
        lks_sruja_token token = {.starts_line = skip_spaces_and_comments(&t.rest)};
        token.span.start_byte = offset_of(&t);
        if (!lks_scan_done(&t.rest))
            LKS_TRY(scan_token(&t, &token.kind));
        token.span.end_byte = offset_of(&t);
        LKS_TRY(LKS_PUSH(allocator, &source->tokens, token));
        if (token.kind == LKS_SRUJA_EDGE)
            break;
        if (source->tokens.count > LKS_SRUJA_MOST_TOKENS + 1) {
            lks_set_error(&source->error, "over the limit of %d tokens", LKS_SRUJA_MOST_TOKENS);
            return lks_sruja_stop_at(source, token.span.start_byte, LKS_ERROR_LIMIT);
        }
        LKS_TRY(pair_up(&t, source->tokens.count - 1));
    }
    if (t.depth == 0)
        return LKS_OK;
    size_t offset = source->tokens.items[t.unclosed[t.depth - 1]].span.start_byte;
    return malformed(&t, offset,
                     t.text[offset] == '{' ? "this { is never closed" : "this [ is never closed");
}
