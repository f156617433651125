/* One pass over the tokens, tracking the innermost open element. It builds on tokens and not on a
 * parse, since edits must also find their places in malformed source. */
#include "languages/xml/edits/outline.h"

#include "xml/tokenizer.h"

typedef struct scanner {
    lks_outline *outline;
    const char *source;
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
                                       .first_token = outline->tokens.count - 2,
                                       .first_attribute = outline->attributes.count,
                                       .attributes_end = end,
                                       .content_start = end,
                                       .parent = state->open};
        state->open = outline->elements.count;
        LKS_ADD(&outline->elements, element);
    } else if (state->open != SIZE_MAX) {
        outline->elements.items[state->open].closing_name = token->span;
    }
}

static lks_scan text_of(const scanner *state, lks_span span)
{
    return (lks_scan){state->source + span.start_byte, state->source + span.end_byte};
}

static void note_link(scanner *state, const lks_outline_attribute *attribute)
{
    lks_scan value = text_of(state, attribute->value);
    /* Few values have one, and these are much the quickest ways to tell. */
    bool may_have_url =
        lks_scan_length(value) >= strlen("url(#") && lks_scan_find(value, "(") != NULL;
    if (!may_have_url && lks_scan_peek(&value) != '#')
        return;
    const char *url = may_have_url ? lks_scan_find(value, "url(#") : NULL;
    if (url != NULL)
        value.at = url + strlen("url(");
    else if (lks_scan_find(text_of(state, attribute->name), "href") == NULL)
        return;
    if (!lks_scan_byte(&value, '#'))
        return;
    const char *close = lks_scan_find(value, ")");
    lks_span name = {(size_t)(value.at - state->source),
                     (size_t)((close != NULL ? close : value.end) - state->source)};
    LKS_ADD(&state->outline->links,
            ((lks_outline_link){name, attribute->element, attribute->name}));
}

static void note_attribute(scanner *state, lks_span name, lks_span quoted)
{
    lks_outline_element *element = &state->outline->elements.items[state->open];
    lks_outline_attribute attribute = {
        name, {quoted.start_byte + 1, quoted.end_byte - 1}, state->open};
    LKS_ADD(&state->outline->attributes, attribute);
    element->attribute_count++;
    element->attributes_end = quoted.end_byte;
    if (lks_scan_equals(text_of(state, name), "id"))
        element->id = attribute.value;
    note_link(state, &attribute);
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
        if (!state->in_end_tag)
            note_attribute(state, token[-2].span, token->span);
    } else if (token->kind == LKS_TOKEN_TAG_CLOSE || token->kind == LKS_TOKEN_TAG_SELF_CLOSE) {
        element->whole.end_byte = end;
        element->descendant_count = outline->elements.count - state->open - 1;
        if (!state->in_end_tag)
            element->content_start = end;
        if (state->in_end_tag || token->kind == LKS_TOKEN_TAG_SELF_CLOSE)
            state->open = element->parent;
    }
}

/* Tokens go straight into their place: copying one that was only just written stalls the processor.
 */
static lks_token *room_for_tokens(lks_outline *outline, size_t count)
{
    outline->tokens.items = lks_xreserve(outline->tokens.items, &outline->tokens.capacity,
                                         outline->tokens.count + count, sizeof(lks_token));
    return outline->tokens.items + outline->tokens.count;
}

static void take_plain_attributes(scanner *state, lks_tokenizer *tokenizer)
{
    for (lks_plain_attribute next; lks_tokenizer_pass_attribute(tokenizer, &next);) {
        lks_token *added = room_for_tokens(state->outline, LKS_TOKENS_IN_PLAIN_ATTRIBUTE);
        added[0] = (lks_token){LKS_TOKEN_WHITESPACE, next.gap, NULL};
        added[1] = (lks_token){LKS_TOKEN_ATTRIBUTE_NAME, next.name, NULL};
        added[2] = (lks_token){LKS_TOKEN_WHITESPACE, next.equals, NULL};
        added[3] = (lks_token){LKS_TOKEN_ATTRIBUTE_VALUE, next.value, NULL};
        state->outline->tokens.count += LKS_TOKENS_IN_PLAIN_ATTRIBUTE;
        if (state->open != SIZE_MAX && !state->in_end_tag)
            note_attribute(state, next.name, next.value);
    }
}

void lks_outline_scan(lks_outline *outline, lks_scan source)
{
    outline->scanned.allocator = &lks_xallocator;
    if (outline->scanned.size > 0 && lks_scan_same(source, lks_buffer_scan(&outline->scanned)))
        return;
    lks_buffer_set(&outline->scanned, source);
    outline->tokens.count = 0;
    outline->attributes.count = 0;
    outline->elements.count = 0;
    outline->links.count = 0;
    outline->body_token_count = 0;
    scanner state = {outline, source.at, SIZE_MAX, false};
    lks_tokenizer tokenizer = lks_tokenizer_start(source.at, lks_scan_length(source));
    for (lks_token *token; lks_tokenizer_next(&tokenizer, token = room_for_tokens(outline, 1));) {
        size_t index = outline->tokens.count++;
        note_token(&state, token);
        if (token->kind == LKS_TOKEN_TAG_OPEN && outline->body_token_count == 0)
            outline->first_body_token = index;
        if (token->kind <= LKS_TOKEN_TAG_SELF_CLOSE)
            outline->body_token_count = index - outline->first_body_token + 1;
        if (token->kind == LKS_TOKEN_TAG_NAME)
            take_plain_attributes(&state, &tokenizer);
    }
}

void lks_outline_free(lks_outline *outline)
{
    lks_buffer_free(&outline->scanned);
    free(outline->tokens.items);
    free(outline->attributes.items);
    free(outline->elements.items);
    free(outline->links.items);
}

size_t lks_outline_element_at(const lks_outline *outline, size_t offset)
{
    for (size_t i = outline->elements.count; i-- > 0;) {
        lks_span whole = outline->elements.items[i].whole;
        if (whole.start_byte <= offset && offset < whole.end_byte)
            return i;
    }
    return SIZE_MAX;
}
