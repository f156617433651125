#include "assist/token_styles.h"

#include "assist/vocabulary.h"
#include "base/status.h"
#include "xml/characters.h"

typedef struct styler {
    const lks_allocator *allocator;
    lks_styled_spans *spans;
    const char *text;
    size_t token_start_byte;
    size_t styled_bytes;
} styler;

/* Style the text that has no span yet, up to `end`. Spans merge only within a token, so that a
 * rescan can start and stop between any two tokens. */
static inline lks_status style_up_to(styler *self, const char *end, lks_style style)
{
    lks_styled_span added = {{self->styled_bytes, (size_t)(end - self->text)}, style};
    if (added.span.start_byte == added.span.end_byte)
        return LKS_OK;
    self->styled_bytes = added.span.end_byte;
    if (added.span.start_byte > self->token_start_byte) {
        lks_styled_span *last = &self->spans->items[self->spans->count - 1];
        if (last->style == style) {
            last->span.end_byte = added.span.end_byte;
            return LKS_OK;
        }
    }
    return LKS_PUSH(self->allocator, self->spans, added);
}

static lks_status style_css(styler *self, lks_css_lexer *css, lks_scan scan)
{
    while (!lks_scan_done(&scan)) {
        lks_style style = lks_css_lexer_next(css, &scan);
        LKS_TRY(style_up_to(self, scan.at, style));
    }
    return LKS_OK;
}

static lks_status style_value(styler *self, const lks_walk *walk)
{
    bool is_css = lks_scan_equals(walk->attribute, "style");
    lks_css_lexer css = lks_css_lexer_start(true);
    lks_scan rest = lks_walk_content(walk);
    LKS_TRY(style_up_to(self, rest.at, LKS_STYLE_VALUE));
    while (!lks_scan_done(&rest)) {
        const char *ampersand = lks_scan_find(rest, "&");
        lks_scan plain = {rest.at, ampersand != NULL ? ampersand : rest.end};
        LKS_TRY(is_css ? style_css(self, &css, plain)
                       : style_up_to(self, plain.end, LKS_STYLE_VALUE));
        rest.at = plain.end;
        lks_reference reference;
        if (lks_xml_scan_reference(&rest, &reference))
            LKS_TRY(style_up_to(self, rest.at, LKS_STYLE_REFERENCE));
        else if (lks_scan_byte(&rest, '&'))
            LKS_TRY(style_up_to(self, rest.at, LKS_STYLE_ERROR));
    }
    return style_up_to(self, walk->text.end, LKS_STYLE_VALUE);
}

static lks_status style_character_data(styler *self, lks_walk *walk)
{
    lks_scan content = lks_walk_content(walk);
    LKS_TRY(style_up_to(self, content.at, LKS_STYLE_PUNCTUATION));
    LKS_TRY(lks_walk_is_sheet(walk) ? style_css(self, &walk->state.sheet, content)
                                    : style_up_to(self, content.end, LKS_STYLE_TEXT));
    return style_up_to(self, walk->text.end, LKS_STYLE_PUNCTUATION);
}

static bool holds_equals(lks_scan gap)
{
    lks_scan_spaces(&gap);
    return !lks_scan_done(&gap);
}

static lks_style style_of_attribute(lks_svg_tag tag, lks_scan name)
{
    return lks_attribute_is_known(tag, name) ? LKS_STYLE_ATTRIBUTE : LKS_STYLE_UNKNOWN_ATTRIBUTE;
}

static lks_style whole_token_style(const lks_walk *walk)
{
    switch (walk->token.kind) {
    case LKS_TOKEN_TAG_NAME:
        return walk->tag != LKS_SVG_UNKNOWN ? LKS_STYLE_ELEMENT : LKS_STYLE_UNKNOWN_ELEMENT;
    case LKS_TOKEN_ATTRIBUTE_NAME:
        return style_of_attribute(walk->tag, walk->text);
    case LKS_TOKEN_WHITESPACE:
        return holds_equals(walk->text) ? LKS_STYLE_PUNCTUATION : LKS_STYLE_TEXT;
    case LKS_TOKEN_ATTRIBUTE_VALUE:
        return LKS_STYLE_VALUE;
    case LKS_TOKEN_REFERENCE:
        return LKS_STYLE_REFERENCE;
    case LKS_TOKEN_COMMENT:
        return LKS_STYLE_COMMENT;
    case LKS_TOKEN_INSTRUCTION:
    case LKS_TOKEN_DECLARATION:
    case LKS_TOKEN_DOCTYPE:
        return LKS_STYLE_PROLOG;
    case LKS_TOKEN_ERROR:
        return LKS_STYLE_ERROR;
    default:
        return LKS_STYLE_PUNCTUATION;
    }
}

static bool has_parts(const lks_walk *walk)
{
    if (walk->token.kind == LKS_TOKEN_ATTRIBUTE_VALUE)
        return lks_scan_equals(walk->attribute, "style") || lks_scan_find(walk->text, "&") != NULL;
    return walk->token.kind == LKS_TOKEN_TEXT || walk->token.kind == LKS_TOKEN_CDATA;
}

/* Not inlined, so that the many single-style tokens do not pay for its setup. */
__attribute__((noinline)) static lks_status style_parts(const lks_allocator *allocator,
                                                        lks_walk *walk, lks_styled_spans *spans)
{
    size_t start_byte = walk->token.span.start_byte;
    styler self = {allocator, spans, walk->tokenizer.start, start_byte, start_byte};
    return walk->token.kind == LKS_TOKEN_ATTRIBUTE_VALUE ? style_value(&self, walk)
                                                         : style_character_data(&self, walk);
}

static lks_status style_one(const lks_allocator *allocator, lks_walk *walk, lks_styled_spans *spans)
{
    if (has_parts(walk))
        return style_parts(allocator, walk, spans);
    lks_style style = whole_token_style(walk);
    return LKS_PUSH(allocator, spans, ((lks_styled_span){walk->token.span, style}));
}

/* Most tokens belong to plain attributes, which need not be walked one by one. */
static lks_status style_plain_attributes(const lks_allocator *allocator, lks_walk *walk,
                                         lks_styled_spans *spans)
{
    lks_tokenizer ahead = walk->tokenizer;
    for (lks_plain_attribute next; lks_tokenizer_pass_attribute(&ahead, &next);) {
        lks_scan name = {ahead.start + next.name.start_byte, ahead.start + next.name.end_byte};
        if (lks_scan_equals(name, "style"))
            break;
        if (!LKS_RESERVE(allocator, spans, LKS_TOKENS_IN_PLAIN_ATTRIBUTE))
            return LKS_ERROR_MEMORY;
        lks_styled_span *added = spans->items + spans->count;
        added[0] = (lks_styled_span){next.gap, LKS_STYLE_TEXT};
        added[1] = (lks_styled_span){next.name, style_of_attribute(walk->tag, name)};
        added[2] = (lks_styled_span){next.equals, LKS_STYLE_PUNCTUATION};
        added[3] = (lks_styled_span){next.value, LKS_STYLE_VALUE};
        spans->count += LKS_TOKENS_IN_PLAIN_ATTRIBUTE;
        walk->tokenizer.cursor = ahead.cursor;
    }
    return LKS_OK;
}

lks_status lks_style_token(const lks_allocator *allocator, lks_walk *walk, lks_styled_spans *spans)
{
    LKS_TRY(style_one(allocator, walk, spans));
    bool may_precede_attribute =
        walk->token.kind == LKS_TOKEN_TAG_NAME || walk->token.kind == LKS_TOKEN_ATTRIBUTE_VALUE;
    return may_precede_attribute ? style_plain_attributes(allocator, walk, spans) : LKS_OK;
}
