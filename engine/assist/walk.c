#include "assist/walk.h"

#include "assist/vocabulary.h"

lks_walk lks_walk_start(const char *text, size_t byte_count)
{
    return lks_walk_resume(text, byte_count, 0,
                           (lks_walk_state){.sheet = lks_css_lexer_start(false)});
}

lks_walk lks_walk_resume(const char *text, size_t byte_count, size_t offset, lks_walk_state state)
{
    lks_scan nothing = {text, text};
    lks_walk walk = {.tokenizer = lks_tokenizer_start(text, byte_count),
                     .state = state,
                     .token.kind = LKS_TOKEN_TEXT,
                     .text = nothing,
                     .tag_name = nothing,
                     .attribute = nothing};
    walk.tokenizer.cursor += offset;
    walk.tokenizer.missing_terminators = state.missing_terminators;
    return walk;
}

bool lks_walk_next(lks_walk *walk)
{
    lks_token_kind previous = walk->token.kind;
    walk->text.at = walk->tokenizer.cursor;
    bool has_token = lks_tokenizer_next(&walk->tokenizer, &walk->token);
    walk->text.end = walk->tokenizer.cursor;
    if (!has_token)
        return false;
    walk->state.missing_terminators = walk->tokenizer.missing_terminators;

    bool follows_name = previous == LKS_TOKEN_ATTRIBUTE_NAME || previous == LKS_TOKEN_WHITESPACE;
    if (!follows_name)
        walk->attribute.end = walk->attribute.at;

    if (walk->token.kind == LKS_TOKEN_TAG_OPEN) {
        walk->is_end_tag = lks_scan_equals(walk->text, "</");
        walk->state.is_in_sheet = false;
        walk->state.sheet = lks_css_lexer_start(false);
    } else if (walk->token.kind == LKS_TOKEN_TAG_NAME) {
        walk->tag_name = walk->text;
        walk->tag = lks_tag_named(walk->text);
    } else if (walk->token.kind == LKS_TOKEN_ATTRIBUTE_NAME) {
        walk->attribute = walk->text;
    } else if (walk->token.kind == LKS_TOKEN_TAG_CLOSE) {
        walk->state.is_in_sheet = walk->tag == LKS_SVG_STYLE && !walk->is_end_tag;
    }
    return true;
}

bool lks_walk_state_equals(const lks_walk_state *a, const lks_walk_state *b)
{
    return a->missing_terminators == b->missing_terminators && a->is_in_sheet == b->is_in_sheet &&
           lks_css_lexer_equals(&a->sheet, &b->sheet);
}

lks_scan lks_walk_content(const lks_walk *walk)
{
    lks_scan text = walk->text;
    if (walk->token.kind == LKS_TOKEN_ATTRIBUTE_VALUE)
        return (lks_scan){text.at + 1, text.end - 1};
    if (walk->token.kind == LKS_TOKEN_CDATA)
        return (lks_scan){text.at + strlen("<![CDATA["), text.end - strlen("]]>")};
    return text;
}

bool lks_walk_is_sheet(const lks_walk *walk)
{
    return walk->state.is_in_sheet &&
           (walk->token.kind == LKS_TOKEN_TEXT || walk->token.kind == LKS_TOKEN_CDATA);
}
