/* The tokenizer on any bytes, and the highlighter and completion that stand on it. */
#include <lockstep/assist.h>

#include "base/utf8.h"
#include "fuzz.h"
#include "xml/tokenizer.h"

typedef LKS_VECTOR(lks_token) token_list;

static bool is_between(lks_scan text, const char *opener, const char *closer)
{
    return lks_scan_literal(&text, opener) && lks_scan_length(text) >= strlen(closer) &&
           lks_scan_equals((lks_scan){text.end - strlen(closer), text.end}, closer);
}

static bool looks_like(lks_token_kind kind, lks_scan text)
{
    switch (kind) {
    case LKS_TOKEN_TAG_OPEN:
        return lks_scan_equals(text, "<") || lks_scan_equals(text, "</");
    case LKS_TOKEN_TAG_CLOSE:
        return lks_scan_equals(text, ">");
    case LKS_TOKEN_TAG_SELF_CLOSE:
        return lks_scan_equals(text, "/>");
    case LKS_TOKEN_ATTRIBUTE_VALUE:
        return (is_between(text, "'", "'") || is_between(text, "\"", "\"")) &&
               lks_scan_find(text, "<") == NULL;
    case LKS_TOKEN_REFERENCE:
        return is_between(text, "&", ";");
    case LKS_TOKEN_COMMENT:
        return is_between(text, "<!--", "-->");
    case LKS_TOKEN_CDATA:
        return is_between(text, "<![CDATA[", "]]>") && lks_scan_find(text, "]]>") == text.end - 3;
    case LKS_TOKEN_INSTRUCTION:
        return is_between(text, "<?", "?>");
    case LKS_TOKEN_DECLARATION:
        return is_between(text, "<?xml", "?>");
    case LKS_TOKEN_DOCTYPE:
        return is_between(text, "<!DOCTYPE", ">");
    case LKS_TOKEN_ERROR:
        return lks_scan_find((lks_scan){text.at + 1, text.end}, "<") == NULL;
    default:
        return lks_scan_find(text, "<") == NULL && lks_scan_find(text, "&") == NULL;
    }
}

static token_list tokenize(lks_scan text)
{
    token_list tokens = {0};
    size_t size = lks_scan_length(text);
    size_t covered = 0;
    lks_tokenizer tokenizer = lks_tokenizer_start(text.at, size);
    for (lks_token token; lks_tokenizer_next(&tokenizer, &token);) {
        REQUIRE(token.span.start_byte == covered && token.span.end_byte > covered);
        covered = token.span.end_byte;
        REQUIRE(covered <= size && looks_like(token.kind, lks_token_text(&tokenizer, &token)));
        REQUIRE((token.kind == LKS_TOKEN_ERROR) == (token.problem != NULL));
        REQUIRE(token.kind != LKS_TOKEN_ERROR || covered == size || text.at[covered] == '<');
        LKS_ADD(&tokens, token);
    }
    REQUIRE(covered == size);
    return tokens;
}

/* Reparsing stops early on the strength of this. */
static void check_prefix(lks_scan text, size_t length, const token_list *whole)
{
    lks_scan prefix = fuzz_copy((lks_scan){text.at, text.at + length});
    lks_tokenizer tokenizer = lks_tokenizer_start(prefix.at, length);
    lks_token token;
    for (size_t i = 0; lks_tokenizer_next(&tokenizer, &token) && !lks_tokenizer_saw_end(&tokenizer);
         i++)
        REQUIRE(i < whole->count && token.kind == whole->items[i].kind &&
                lks_span_equals(token.span, whole->items[i].span));
    fuzz_free_copy(prefix);
}

static void require_fresh_spans(const lks_highlighter *updated, lks_scan text)
{
    lks_highlighter *fresh;
    REQUIRE(lks_highlighter_create(NULL, text.at, lks_scan_length(text), &fresh) == LKS_OK);
    size_t count, fresh_count, covered = 0;
    const lks_styled_span *spans = lks_highlighter_spans(updated, &count);
    const lks_styled_span *fresh_spans = lks_highlighter_spans(fresh, &fresh_count);
    REQUIRE(count == fresh_count);
    for (size_t i = 0; i < count; i++) {
        REQUIRE(spans[i].span.start_byte == covered && spans[i].span.end_byte > covered);
        REQUIRE(spans[i].style == fresh_spans[i].style &&
                lks_span_equals(spans[i].span, fresh_spans[i].span));
        covered = spans[i].span.end_byte;
    }
    REQUIRE(covered == lks_scan_length(text));
    lks_highlighter_destroy(fresh);
}

/* Take `cut` out and put it back. */
static void check_highlighting(lks_scan text, lks_span cut)
{
    size_t size = lks_scan_length(text);
    lks_buffer shorter = LKS_BUFFER;
    lks_buffer_add(&shorter, (lks_scan){text.at, text.at + cut.start_byte});
    lks_buffer_add(&shorter, (lks_scan){text.at + cut.end_byte, text.end});
    lks_scan rest = fuzz_copy(lks_buffer_scan(&shorter));

    lks_highlighter *highlighter;
    REQUIRE(lks_highlighter_create(NULL, text.at, size, &highlighter) == LKS_OK);
    REQUIRE(lks_highlighter_update(highlighter, rest.at, shorter.size, cut, 0) == LKS_OK);
    require_fresh_spans(highlighter, rest);
    lks_span gap = {cut.start_byte, cut.start_byte};
    REQUIRE(lks_highlighter_update(highlighter, text.at, size, gap, lks_span_length(cut)) ==
            LKS_OK);
    require_fresh_spans(highlighter, text);

    lks_highlighter_destroy(highlighter);
    fuzz_free_copy(rest);
    lks_buffer_free(&shorter);
}

typedef struct offers {
    size_t caret;
    size_t text_bytes;
    char *previous_label;
} offers;

static void check_offer(void *context, const lks_completion *offer)
{
    offers *seen = context;
    REQUIRE(offer->span.start_byte <= seen->caret && seen->caret <= offer->span.end_byte &&
            offer->span.end_byte <= seen->text_bytes);
    REQUIRE(seen->previous_label == NULL || strcmp(seen->previous_label, offer->label) < 0);
    free(seen->previous_label);
    seen->previous_label = lks_xstrdup(offer->label);
}

static size_t boundary_before(lks_scan text, size_t offset)
{
    while (offset > 0 && offset < lks_scan_length(text) &&
           lks_utf8_is_continuation(text.at[offset]))
        offset--;
    return offset;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t byte_count)
{
    lks_scan text = fuzz_scan(bytes, byte_count);
    token_list tokens = tokenize(text);
    if (byte_count >= 2) {
        /* The last two bytes also choose a place, and how much is cut out there. */
        size_t place = boundary_before(text, byte_count * bytes[byte_count - 1] / UINT8_MAX);
        size_t end = boundary_before(text, lks_min(place + bytes[byte_count - 2] % 32, byte_count));
        check_prefix(text, place, &tokens);
        check_highlighting(text, (lks_span){place, end});

        offers seen = {.caret = place, .text_bytes = byte_count};
        lks_status status = lks_complete(text.at, byte_count, place, check_offer, &seen);
        REQUIRE(status == LKS_OK || (place == 0 && lks_utf8_is_continuation(*text.at)));
        free(seen.previous_label);
    }
    free(tokens.items);
    return 0;
}
