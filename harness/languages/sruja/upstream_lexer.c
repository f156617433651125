/* Sruja's tokens. Its lexer tries a list of regular expressions in order, and its strings are then
 * unquoted as Go's are. */
#include "languages/sruja/upstream.h"

static bool is_word_byte(char byte)
{
    return lks_is_letter(byte) || lks_is_digit(byte) || byte == '_';
}

static bool is_ascii(char byte)
{
    return (unsigned char)byte < 0x80;
}

static bool skip_comment(lks_scan *rest)
{
    if (lks_scan_literal(rest, "//")) {
        while (!lks_scan_done(rest) && *rest->at != '\n' && *rest->at != '\r')
            rest->at++;
        return true;
    }
    if (!lks_scan_literal(rest, "/*"))
        return false;
    const char *close = lks_scan_find(*rest, "*/");
    rest->at = close != NULL ? close + 2 : rest->end;
    return true;
}

lks_upstream_token lks_upstream_find_bad_comment(lks_scan gap)
{
    for (;;) {
        lks_scan_spaces(&gap);
        lks_upstream_token comment = {LKS_UPSTREAM_BAD, gap, NULL};
        if (!skip_comment(&gap))
            return (lks_upstream_token){LKS_UPSTREAM_END, gap, NULL};
        comment.text.end = gap.at;
        if (lks_scan_find(comment.text, "\n") != NULL)
            comment.flaw = "must close on the line where it opens, for Sruja's parser";
        else if (comment.text.at[1] == '/' && lks_scan_byte(&gap, '\r') &&
                 !lks_scan_byte(&gap, '\n'))
            comment.flaw = "does not end at a lone carriage return, for Sruja's parser";
        if (comment.flaw != NULL)
            return comment;
    }
}

static bool skip_digits(lks_scan *rest, int count, int base, unsigned long most)
{
    unsigned long value = 0;
    for (; count > 0; count--, rest->at++) {
        int digit = lks_hex_value(lks_scan_peek(rest));
        if (digit < 0 || digit >= base)
            return false;
        value = value * (unsigned long)base + (unsigned long)digit;
    }
    return value <= most && (value < 0xD800 || value > 0xDFFF);
}

/* What follows a backslash. False if Go has no such escape. */
static bool skip_escape(lks_scan *rest, char quote)
{
    if (lks_scan_byte(rest, 'x'))
        return skip_digits(rest, 2, 16, 0xFF);
    if (lks_scan_byte(rest, 'u'))
        return skip_digits(rest, 4, 16, 0xFFFF);
    if (lks_scan_byte(rest, 'U'))
        return skip_digits(rest, 8, 16, 0x10FFFF);
    char letter = lks_scan_peek(rest);
    if (lks_is_digit(letter))
        return skip_digits(rest, 3, 8, 0xFF);
    return letter != '\0' && lks_scan_byte(rest, letter) &&
           (letter == quote || strchr("abfnrtv\\", letter) != NULL);
}

static lks_upstream_token lex_string(lks_scan rest)
{
    lks_upstream_token token = {LKS_UPSTREAM_STRING, rest, NULL};
    char quote = *rest.at++;
    while (!lks_scan_done(&rest) && !lks_scan_byte(&rest, quote)) {
        if (*rest.at++ == '\\' && !skip_escape(&rest, quote))
            token.flaw = "has an escape that Sruja's parser rejects";
    }
    token.text.end = rest.at;
    /* The pattern takes a backslash and a quote together, whatever stands before them. */
    if (lks_scan_length(token.text) > 2 && rest.at[-2] == '\\')
        token.flaw = "does not end here for Sruja's parser; write its last backslash as \\x5c";
    token.kind = token.flaw != NULL ? LKS_UPSTREAM_BAD : token.kind;
    return token;
}

static bool is_keyword(lks_scan word)
{
    static const char *const keywords[] = {"story",  "scenario", "flow",  "policy",
                                           "import", "from",     "layout"};
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++) {
        if (lks_scan_equals(word, keywords[i]))
            return true;
    }
    return false;
}

/* An identifier, a keyword or a tag. */
static lks_upstream_token lex_word(lks_scan rest)
{
    lks_upstream_token token = {LKS_UPSTREAM_BAD, rest, NULL};
    bool is_tag = lks_scan_byte(&rest, '#');
    char first = lks_scan_peek(&rest);
    while (is_word_byte(lks_scan_peek(&rest)))
        rest.at++;
    lks_scan stem = {token.text.at, rest.at};
    bool is_plain = lks_is_letter(first) || first == '_';
    for (char byte;
         byte = lks_scan_peek(&rest), is_word_byte(byte) || byte == '-' || !is_ascii(byte);
         rest.at++)
        is_plain &= is_ascii(byte);
    token.text.end = rest.at;

    if (rest.at[-1] == '-' && lks_scan_byte(&rest, '>')) {
        token.text.end--;
        token.flaw = "needs a space before its ->, or Sruja's parser takes the hyphen into it";
    } else if (!is_plain) {
        token.flaw = "is not an identifier to Sruja's parser";
    } else if (!is_keyword(stem)) {
        token.kind = is_tag ? LKS_UPSTREAM_TAG : LKS_UPSTREAM_IDENTIFIER;
    } else if (stem.end == rest.at) {
        token.kind = LKS_UPSTREAM_KEYWORD;
        token.flaw = "is a reserved word, which Sruja's parser rejects here";
    } else {
        token.flaw = "starts with a reserved word, so Sruja's parser rejects it";
    }
    return token;
}

static void skip_number(lks_scan *rest)
{
    while (lks_is_digit(lks_scan_peek(rest)))
        rest->at++;
}

lks_upstream_token lks_upstream_lex(lks_scan rest)
{
    while (lks_scan_spaces(&rest) || skip_comment(&rest))
        continue;
    lks_upstream_token token = {LKS_UPSTREAM_SIGN, rest, NULL};
    char first = lks_scan_peek(&rest);
    if (lks_scan_done(&rest)) {
        token.kind = LKS_UPSTREAM_END;
    } else if (first == '"' || first == '\'') {
        return lex_string(rest);
    } else if (lks_is_digit(first)) {
        token.kind = LKS_UPSTREAM_NUMBER;
        skip_number(&rest);
        if (lks_scan_length(rest) > 1 && lks_is_digit(rest.at[1]) && lks_scan_byte(&rest, '.'))
            skip_number(&rest);
    } else if (is_word_byte(first) || first == '#' || !is_ascii(first)) {
        return lex_word(rest);
    } else if (!lks_scan_literal(&rest, "<->") && !lks_scan_literal(&rest, "<-") &&
               !lks_scan_literal(&rest, "->")) {
        rest.at++;
        if (first == '\0' || strchr("*.=:,<>?[]{}", first) == NULL)
            token = (lks_upstream_token){LKS_UPSTREAM_BAD, token.text,
                                         "is a character that Sruja's parser rejects"};
    }
    token.text.end = rest.at;
    return token;
}
