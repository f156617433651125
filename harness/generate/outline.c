#include "generate/outline.h"

typedef struct scanner {
    lks_outline *outline;
    size_t open; /* The innermost element that is still open. */
    bool in_end_tag;
} scanner;

static void note_tag_name(scanner *state, const lks_token *token)
{
    lks_outline *outline = state->outline;
    const lks_token *opener = token - 1;
    state->in_end_tag = lks_span_length(opener->span) > 1;
    if (!state->in_end_tag) {
        size_t end = token->span.end_byte;
        lks_outline_element element = {.whole = {opener->span.start_byte, end},
                                       .name = token->span,
                                       .attributes_end = end,
                                       .content_start = end,
                                       .parent = state->open};
        state->open = outline->elements.count;
        LKS_ADD(&outline->elements, element);
    } else if (state->open != SIZE_MAX) {
        outline->elements.items[state->open].closing_name = token->span;
    }
}

static void note_token(scanner *state, const lks_token *token)
{
    lks_outline *outline = state->outline;
    if (token->kind == LKS_TOKEN_TAG_NAME) {
        note_tag_name(state, token);
        return;
    }
    if (state->open == SIZE_MAX)
        return;
    lks_outline_element *element = &outline->elements.items[state->open];
    size_t end = token->span.end_byte;
    if (token->kind == LKS_TOKEN_ATTRIBUTE_VALUE && token[-2].kind == LKS_TOKEN_ATTRIBUTE_NAME) {
        lks_outline_attribute attribute = {token[-2].span, {token->span.start_byte + 1, end - 1}};
        LKS_ADD(&outline->attributes, attribute);
        if (!state->in_end_tag)
            element->attributes_end = end;
    } else if (token->kind == LKS_TOKEN_TAG_CLOSE || token->kind == LKS_TOKEN_TAG_SELF_CLOSE) {
        element->whole.end_byte = end;
        if (!state->in_end_tag)
            element->content_start = end;
        if (state->in_end_tag || token->kind == LKS_TOKEN_TAG_SELF_CLOSE)
            state->open = element->parent;
    }
}

void lks_outline_scan(lks_outline *outline, lks_scan source)
{
    outline->tokens.count = 0;
    outline->attributes.count = 0;
    outline->elements.count = 0;
    outline->body_token_count = 0;
    scanner state = {outline, SIZE_MAX, false};
    lks_tokenizer tokenizer = lks_tokenizer_start(source.at, lks_scan_length(source));
    for (lks_token token; lks_tokenizer_next(&tokenizer, &token);) {
        size_t index = outline->tokens.count;
        LKS_ADD(&outline->tokens, token);
        note_token(&state, &outline->tokens.items[index]);
        if (token.kind == LKS_TOKEN_TAG_OPEN && outline->body_token_count == 0)
            outline->first_body_token = index;
        if (token.kind <= LKS_TOKEN_TAG_SELF_CLOSE)
            outline->body_token_count = index - outline->first_body_token + 1;
    }
}

void lks_outline_free(lks_outline *outline)
{
    free(outline->tokens.items);
    free(outline->attributes.items);
    free(outline->elements.items);
}
