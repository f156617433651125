/* Finds the completion context: it tokenizes up to the token that holds the caret, tracking the
 * open tag, the depth and the CSS lexer's state, and classifies the word there. The tokenizer is
 * given the whole text and not only what precedes the caret, because a comment that is cut short
 * would be an error, and the markup inside it would be read as tags. */
#include "assist/caret.h"

#include "assist/vocabulary.h"
#include "xml/characters.h"

size_t lks_depth_after(const lks_walk *walk, size_t depth)
{
    if (walk->token.kind != LKS_TOKEN_TAG_CLOSE)
        return depth;
    if (!walk->is_end_tag)
        return depth + 1;
    return depth > 0 ? depth - 1 : 0;
}

static lks_scan last_word(lks_scan typed)
{
    lks_scan word = {typed.end, typed.end};
    while (word.at > typed.at && lks_css_is_word_byte(word.at[-1]))
        word.at--;
    return word;
}

/* Whether `typed` ends inside "url(#...". */
static bool find_url_fragment(lks_scan typed, lks_scan *fragment)
{
    const char *open = memrchr(typed.at, '(', lks_scan_length(typed));
    if (open == NULL || (size_t)(open - typed.at) < strlen("url"))
        return false;
    lks_scan rest = {open - strlen("url"), typed.end};
    if (!lks_scan_literal_any_case(&rest, "url("))
        return false;
    lks_scan_spaces(&rest);
    if (!lks_scan_byte(&rest, '"'))
        lks_scan_byte(&rest, '\'');
    if (!lks_scan_byte(&rest, '#'))
        return false;
    lks_scan name = rest;
    lks_xml_scan_name_token(&rest);
    if (lks_scan_done(&rest))
        *fragment = name;
    return lks_scan_done(&rest);
}

static void pass_css(lks_css_lexer *css, lks_scan scan)
{
    while (!lks_scan_done(&scan))
        lks_css_lexer_next(css, &scan);
}

static void classify_css(lks_caret *caret, lks_css_lexer css, lks_scan typed)
{
    pass_css(&css, typed);
    if (css.is_in_comment)
        return;
    caret->word = last_word(typed);
    caret->key = css.property;
    if (css.place == LKS_CSS_IN_VALUE && find_url_fragment(typed, &caret->word))
        caret->kind = LKS_CARET_ID;
    else if (css.closer == '\0' && css.place == LKS_CSS_IN_PROPERTY)
        caret->kind = LKS_CARET_PROPERTY;
    else if (css.closer == '\0' && css.place == LKS_CSS_IN_VALUE && css.property != LKS_KEY_COUNT)
        caret->kind = LKS_CARET_KEYWORD;
}

/* Inside an entity reference, the name must not be completed as a CSS or SVG keyword. */
static bool ends_in_reference(lks_scan typed)
{
    const char *ampersand = memrchr(typed.at, '&', lks_scan_length(typed));
    if (ampersand == NULL)
        return false;
    typed.at = ampersand + 1;
    lks_scan_byte(&typed, '#');
    lks_xml_scan_name_token(&typed);
    return lks_scan_done(&typed);
}

static void classify_value(lks_caret *caret, const lks_walk *walk, lks_scan typed)
{
    if (ends_in_reference(typed))
        return;
    caret->key = lks_attribute_named(walk->tag, walk->attribute);
    caret->word = typed;
    lks_scan_spaces(&caret->word);
    bool is_link = lks_scan_equals(lks_local_name(walk->attribute), lks_keys[LKS_KEY_HREF].name);
    if (lks_scan_equals(walk->attribute, "style"))
        classify_css(caret, lks_css_lexer_start(true), typed);
    else if ((is_link && lks_scan_byte(&caret->word, '#')) ||
             find_url_fragment(typed, &caret->word))
        caret->kind = LKS_CARET_ID;
    else if (caret->key != LKS_KEY_COUNT)
        caret->kind = LKS_CARET_KEYWORD;
}

/* A lone "<" and a value without its closing quote are error tokens, but also where completion is
 * most needed. */
static void classify_opener(lks_caret *caret, const lks_walk *walk, lks_scan typed)
{
    if (lks_scan_equals(typed, "</"))
        caret->kind = LKS_CARET_END_TAG;
    else if (lks_scan_equals(typed, "<") && lks_scan_find(walk->text, "</") == NULL)
        caret->kind = LKS_CARET_ELEMENT;
    else if (lks_scan_byte(&typed, '"') || lks_scan_byte(&typed, '\''))
        classify_value(caret, walk, typed);
}

/* The walk's token holds the byte before the caret, which is `at`. */
static void classify(lks_caret *caret, const lks_walk *walk, const char *at)
{
    lks_scan typed = {walk->text.at, at};
    lks_scan content = lks_walk_content(walk);
    bool is_in_content = content.at <= at && at <= content.end;
    lks_token_kind kind = walk->token.kind;

    if (kind == LKS_TOKEN_TAG_OPEN || kind == LKS_TOKEN_ERROR) {
        bool opens_other_markup = lks_scan_find(walk->text, "<!") == walk->text.at ||
                                  lks_scan_find(walk->text, "<?") == walk->text.at;
        if (!opens_other_markup)
            classify_opener(caret, walk, typed);
    } else if (kind == LKS_TOKEN_TAG_NAME) {
        caret->kind = walk->is_end_tag ? LKS_CARET_END_TAG : LKS_CARET_ELEMENT;
        caret->word = walk->is_end_tag ? typed : lks_local_name(typed);
    } else if (kind == LKS_TOKEN_ATTRIBUTE_NAME && !walk->is_end_tag) {
        caret->kind = LKS_CARET_ATTRIBUTE;
        caret->word = typed;
    } else if (kind == LKS_TOKEN_WHITESPACE && !walk->is_end_tag) {
        if (lks_scan_find(walk->text, "=") == NULL)
            caret->kind = LKS_CARET_ATTRIBUTE;
    } else if (kind == LKS_TOKEN_ATTRIBUTE_VALUE && is_in_content) {
        classify_value(caret, walk, (lks_scan){content.at, at});
    } else if (lks_walk_is_sheet(walk) && is_in_content) {
        classify_css(caret, walk->state.sheet, (lks_scan){content.at, at});
    }
}

lks_caret lks_caret_find(const char *text, size_t byte_count, size_t offset)
{
    lks_caret caret = {.word = {text + offset, text + offset}, .key = LKS_KEY_COUNT};
    lks_walk walk = lks_walk_start(text, byte_count);
    while (offset > 0 && lks_walk_next(&walk)) {
        if (walk.token.span.end_byte >= offset) {
            classify(&caret, &walk, text + offset);
            break;
        }
        caret.depth = lks_depth_after(&walk, caret.depth);
        if (walk.token.kind == LKS_TOKEN_TAG_NAME)
            caret.tag = walk;
        if (lks_walk_is_sheet(&walk))
            pass_css(&walk.state.sheet, lks_walk_content(&walk));
    }
    return caret;
}
