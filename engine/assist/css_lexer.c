/* A resumable CSS lexer for highlighting: a state machine over selector, property and value that
 * accepts any input and always advances. */
#include "assist/css_lexer.h"

#include <assert.h>

#include "base/status.h"

lks_css_lexer lks_css_lexer_start(bool is_inline)
{
    return (lks_css_lexer){.place = is_inline ? LKS_CSS_IN_PROPERTY : LKS_CSS_IN_SELECTOR,
                           .property = LKS_KEY_COUNT,
                           .is_inline = is_inline};
}

bool lks_css_lexer_equals(const lks_css_lexer *a, const lks_css_lexer *b)
{
    return a->place == b->place && a->property == b->property && a->closer == b->closer &&
           a->is_in_comment == b->is_in_comment && a->is_inline == b->is_inline;
}

bool lks_css_is_word_byte(char byte)
{
    return lks_is_letter(byte) || lks_is_digit(byte) || byte == '-' || byte == '_' ||
           (unsigned char)byte >= 0x80;
}

static lks_style ordinary_style(const lks_css_lexer *lexer)
{
    if (lexer->place == LKS_CSS_IN_VALUE)
        return LKS_STYLE_CSS_VALUE;
    return lexer->place == LKS_CSS_IN_PROPERTY ? LKS_STYLE_CSS_UNKNOWN_PROPERTY
                                               : LKS_STYLE_CSS_SELECTOR;
}

static lks_style lex_comment(lks_css_lexer *lexer, lks_scan *scan)
{
    const char *close = lks_scan_find(*scan, "*/");
    lexer->is_in_comment = close == NULL;
    scan->at = close != NULL ? close + strlen("*/") : scan->end;
    return LKS_STYLE_COMMENT;
}

/* A line end closes it too, so that one missing quote does not discolour the rest of the sheet. */
static lks_style lex_enclosed(lks_css_lexer *lexer, lks_scan *scan)
{
    while (lexer->closer != '\0' && !lks_scan_done(scan)) {
        char byte = *scan->at++;
        if (byte == lexer->closer || byte == '\n')
            lexer->closer = '\0';
        else if (byte == '\\' && !lks_scan_done(scan))
            scan->at++;
    }
    return ordinary_style(lexer);
}

/* Move on if `byte` separates two parts of a rule here. */
static bool take_separator(lks_css_lexer *lexer, char byte)
{
    bool is_in_block = lexer->place == LKS_CSS_IN_PROPERTY || lexer->place == LKS_CSS_IN_VALUE;
    if (byte == ':' && lexer->place == LKS_CSS_IN_PROPERTY) {
        lexer->place = LKS_CSS_IN_VALUE;
        return true;
    }
    if (byte == ';')
        lexer->place = is_in_block ? LKS_CSS_IN_PROPERTY : LKS_CSS_IN_SELECTOR;
    else if (byte == '{' && !lexer->is_inline)
        lexer->place =
            lexer->place == LKS_CSS_IN_GROUP_PRELUDE ? LKS_CSS_IN_SELECTOR : LKS_CSS_IN_PROPERTY;
    else if (byte == '}' && !lexer->is_inline)
        lexer->place = LKS_CSS_IN_SELECTOR;
    else
        return false;
    lexer->property = LKS_KEY_COUNT;
    return true;
}

static bool holds_rules(lks_scan at_keyword)
{
    static const char *const names[] = {"@media", "@supports", "@keyframes", "@layer"};
    for (size_t i = 0; i < LKS_COUNT(names); i++) {
        if (lks_scan_equals_any_case(at_keyword, names[i]))
            return true;
    }
    return false;
}

/* Any one byte, and the word that follows it. */
static lks_style lex_word(lks_css_lexer *lexer, lks_scan *scan)
{
    const char *start = scan->at++;
    while (lks_css_is_word_byte(lks_scan_peek(scan)))
        scan->at++;
    lks_scan word = {start, scan->at};
    if (lexer->place == LKS_CSS_IN_SELECTOR && holds_rules(word))
        lexer->place = LKS_CSS_IN_GROUP_PRELUDE;
    if (lexer->place == LKS_CSS_IN_PROPERTY) {
        lexer->property = lks_find_property(word);
        if (lexer->property != LKS_KEY_COUNT)
            return LKS_STYLE_CSS_PROPERTY;
    }
    return ordinary_style(lexer);
}

lks_style lks_css_lexer_next(lks_css_lexer *lexer, lks_scan *scan)
{
    assert(!lks_scan_done(scan));
    if (lexer->closer != '\0')
        return lex_enclosed(lexer, scan);
    if (lexer->is_in_comment || lks_scan_literal(scan, "/*"))
        return lex_comment(lexer, scan);
    if (lks_scan_spaces(scan))
        return LKS_STYLE_TEXT;

    char byte = *scan->at;
    if (take_separator(lexer, byte)) {
        scan->at++;
        return LKS_STYLE_PUNCTUATION;
    }
    if (byte == '"' || byte == '\'' || byte == '(') {
        lexer->closer = byte;
        if (byte == '(')
            lexer->closer = ')';
        scan->at++;
        return lex_enclosed(lexer, scan);
    }
    return lex_word(lexer, scan);
}
