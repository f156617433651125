#include <string.h>

#include "base/span.h"
#include "fixtures.h"
#include "generate/pcg32.h"
#include "tests/failing_allocator.h"

/* One letter for each lks_style, in order. */
static const char style_letters[] = "_.EeAaV&CX!SPpv";

/* The second string has a letter for each byte of the first. */
static const char *const lit_samples[][2] = {
    {"<g x='1' id='&lt;&'>t</g>", ".E_a.VVV_AA.V&&&&!V._..E."},
    {"<?p?><s:use l:href=''/><b/>", "XXXXX.EEEEE_AAAAAA.VV...e.."},
    {"<g style='fill:red; f:url(a;b)'>", ".E_AAAAA.VPPPP.vvv._p.vvvvvvvvV."},
    {"<style>a:b{fill:0/*;*/}</style>a{", ".EEEEE.SSS.PPPP.vCCCCC...EEEEE.__"},
    {"<style>a{<![CDATA[fill:0]]>}b", ".EEEEE.S..........PPPP.v....S"},
    {"<style>@media a{b{fill:0}}", ".EEEEE.SSSSSS_S.S.PPPP.v.."},
    {"<style/>a{<![CDATA[b]]>", ".EEEEE..__........._..."},
    {"<g id='a><g/><!-- <g/>", ".E_AA.!!!.E..!!!!!.E.."},
};

START_TEST(each_byte_has_the_right_style)
{
    const char *text = lit_samples[_i][0];
    lks_highlighter *highlighter;
    ASSERT_OK(lks_highlighter_create(NULL, text, strlen(text), &highlighter));
    size_t count;
    const lks_styled_span *spans = lks_highlighter_spans(highlighter, &count);
    lks_buffer letters = {0};
    for (size_t i = 0; i < count; i++) {
        while (letters.size < spans[i].span.end_byte)
            lks_buffer_append_byte(&letters, style_letters[spans[i].style]);
    }
    ck_assert_str_eq(letters.bytes, lit_samples[_i][1]);
    lks_buffer_free(&letters);
    lks_highlighter_destroy(highlighter);
}
END_TEST

static void assert_equals_fresh_scan(const lks_highlighter *live, const char *text)
{
    lks_highlighter *fresh;
    if (lks_highlighter_create(NULL, text, strlen(text), &fresh) != LKS_OK)
        ck_abort_msg("cannot highlight %s", text);
    size_t count;
    size_t live_count;
    const lks_styled_span *spans = lks_highlighter_spans(fresh, &count);
    const lks_styled_span *live_spans = lks_highlighter_spans(live, &live_count);
    bool agrees = count == live_count;
    size_t covered = 0;
    for (size_t i = 0; agrees && i < count; i++) {
        agrees = spans[i].span.start_byte == covered && spans[i].span.end_byte > covered &&
                 lks_span_equals(spans[i].span, live_spans[i].span) &&
                 spans[i].style == live_spans[i].style;
        covered = spans[i].span.end_byte;
    }
    if (!agrees || covered != strlen(text))
        ck_abort_msg("stale or broken spans for %s", text);
    lks_highlighter_destroy(fresh);
}

static void check_completion_span(void *offset, const lks_completion *completion)
{
    lks_span span = completion->span;
    size_t caret = *(size_t *)offset;
    if (span.start_byte > caret || span.end_byte < caret ||
        caret - span.start_byte > strlen(completion->label))
        ck_abort_msg("\"%s\" replaces the wrong bytes", completion->label);
}

START_TEST(random_edits_equal_a_fresh_scan)
{
    static const char *const pieces[] = {
        "<", ">",  "</", "/>",        "<g ",       "fill",    "=",        "\"",      "'",
        "&", ";",  "--", "<!--",      "-->",       "<?p",     "?>",       "{",       "}",
        ":", "/*", "*/", "<![CDATA[", "<!DOCTYPE", "<style>", "</style>", "style='", "]]>",
        "[", "\n", "",   "&lt;",      "url(#",     "@media",  "<g/>",     "<!---->", "\\"};
    lks_random random = lks_random_make(1, 0);
    for (int round = 0; round < 1000; round++) {
        lks_buffer text = {0};
        lks_highlighter *live;
        ASSERT_OK(lks_highlighter_create(NULL, NULL, 0, &live));
        for (int step = 0; step < 60; step++) {
            size_t start = lks_random_below(&random, text.size + 1);
            size_t length = step % 3 == 0 ? lks_random_below(&random, 9) : 0;
            const char *piece = LKS_PICK(&random, pieces);
            lks_edit change = {{start, lks_min(start + length, text.size)}, piece, strlen(piece)};
            lks_buffer_splice(&text, change);
            size_t caret = start + change.byte_count;
            if (lks_highlighter_update(live, text.bytes, text.size, change.span,
                                       change.byte_count) != LKS_OK ||
                lks_complete(text.bytes, text.size, caret, check_completion_span, &caret) != LKS_OK)
                ck_abort_msg("refused: %s", text.bytes);
            assert_equals_fresh_scan(live, text.bytes);
        }
        lks_highlighter_destroy(live);
        lks_buffer_free(&text);
    }
}
END_TEST

/* Plain attributes take a short cut past the tokenizer. */
START_TEST(spans_in_a_tag_are_its_tokens)
{
    static const char *const pieces[] = {" x='1'",
                                         "\n y=\"'\"",
                                         " z = '2'",
                                         "w=''",
                                         " id='a<'",
                                         " \xC3\xA9='3'",
                                         " v='0123456789abcdefghij'",
                                         " u='\t'",
                                         "=",
                                         " ",
                                         "'",
                                         "/><g"};
    static const lks_style styles[] = {
        [LKS_TOKEN_ATTRIBUTE_VALUE] = LKS_STYLE_VALUE, [LKS_TOKEN_ERROR] = LKS_STYLE_ERROR};
    lks_random random = lks_random_make(2, 0);
    for (int round = 0; round < 2000; round++) {
        lks_buffer text = {0};
        lks_buffer_append_string(&text, "<rect");
        for (int i = 0; i < 6; i++)
            lks_buffer_append_string(&text, LKS_PICK(&random, pieces));
        lks_highlighter *highlighter;
        ASSERT_OK(lks_highlighter_create(NULL, text.bytes, text.size, &highlighter));
        size_t count;
        const lks_styled_span *spans = lks_highlighter_spans(highlighter, &count);
        lks_tokenizer tokenizer = lks_tokenizer_start(text.bytes, text.size);
        size_t index = 0;
        for (lks_token token; lks_tokenizer_next(&tokenizer, &token); index++) {
            bool has_own_style =
                token.kind == LKS_TOKEN_ATTRIBUTE_VALUE || token.kind == LKS_TOKEN_ERROR;
            if (index == count || !lks_span_equals(token.span, spans[index].span) ||
                (has_own_style && spans[index].style != styles[token.kind]))
                ck_abort_msg("span %zu is not the token there in %s", index, text.bytes);
        }
        ck_assert_uint_eq(index, count);
        lks_highlighter_destroy(highlighter);
        lks_buffer_free(&text);
    }
}
END_TEST

START_TEST(a_failed_update_changes_nothing)
{
    const char *before = "<!-- <g/><g/><g/><g/><g/> -->";
    const char *after = before + 1;
    lks_highlighter *live;
    ASSERT_OK(lks_highlighter_create(&failing_allocator, before, strlen(before), &live));
    ck_assert_int_eq(lks_highlighter_update(live, after, strlen(after), (lks_span){0, 2}, 0),
                     LKS_ERROR_RANGE);
    lks_status status = LKS_ERROR_MEMORY;
    size_t attempts = 0;
    while (status == LKS_ERROR_MEMORY) {
        assert_equals_fresh_scan(live, before);
        begin_injection((failure_plan){++attempts, true});
        status = lks_highlighter_update(live, after, strlen(after), (lks_span){0, 1}, 0);
        end_injection();
    }
    ck_assert_uint_gt(attempts, 1);
    assert_equals_fresh_scan(live, after);
    lks_highlighter_destroy(live);
}
END_TEST

/* The partial word is in [brackets], with the caret at its end. Then what may replace it. */
static const char *const completion_samples[][2] = {
    {"<svg><[cl]", "clipPath "},
    {"<s:svg><s:[poly] x='1'/>", "polygon polyline "},
    {"<svg><s:g><rect/><a></a></[]", "s:g> "},
    {"<svg><g></g></[s]>", "svg "},
    {"<svg/></[]", ""},
    {"<rect [r] ry='1'/>", "requiredExtensions=\"\" rx=\"\" "},
    {"<circle [cx]='1'/>", "cx "},
    {"<use l:href='' [h]", "height=\"\" "},
    {"<g fill-rule='[]'/>", "evenodd nonzero "},
    {"<g fill=\"[n]<g/>", "navajowhite navy none "},
    {"<g fill-rule=''[]/>", ""},
    {"<g fill-rule=[]/>", ""},
    {"<g style='fill:red; [FILL-]'/>", "fill-opacity: fill-rule: "},
    {"<g style='[opa]: 1'/>", "opacity "},
    {"<g style='stroke-linecap: [r]'/>", "round "},
    {"<g style='&[]brick;'/>", ""},
    {"<g style='fill:&[re]d;'/>", ""},
    {"<g style='&#[]102;ill:red'/>", ""},
    {"<g style='&a;[opa]'/>", "opacity: "},
    {"<style>a{<![CDATA[clip-rule:[e]]]>", "evenodd "},
    {"<style>[fill]", ""},
    {"<style>a{/* [fill]", ""},
    {"<g id='b'/><g fill='url(#[])'/><g id='a'/><g id='b'/><!-- <g id='c'/> -->", "a b "},
    {"<g id='a.1'/><g id='b'/><use l:href='#[a.]", "a.1 "},
    {"<style>a{fill:url('#[]</style><g id='a'/>", "a "},
    {"<!-- <[re] -->", ""},
    {"<g><![CDATA[<[re]]]>", ""},
    {"<g>[re]", ""},
};

typedef struct offered {
    lks_span expected_span;
    lks_buffer texts;
} offered;

static void note_completion(void *context, const lks_completion *completion)
{
    offered *all = context;
    ck_assert(lks_span_equals(completion->span, all->expected_span));
    lks_buffer_printf(&all->texts, "%s ", completion->text);
}

START_TEST(completion_follows_the_context)
{
    const char *marked = completion_samples[_i][0];
    const char *open = strrchr(marked, '[');
    const char *close = strchr(open, ']');
    offered all = {.expected_span = {(size_t)(open - marked), (size_t)(close - marked) - 1}};
    lks_buffer text = {0};
    lks_buffer_append(&text, marked, all.expected_span.start_byte);
    lks_buffer_append(&text, open + 1, lks_span_length(all.expected_span));
    lks_buffer_append_string(&text, close + 1);
    ASSERT_OK(
        lks_complete(text.bytes, text.size, all.expected_span.end_byte, note_completion, &all));
    ck_assert_str_eq(lks_buffer_string(&all.texts), completion_samples[_i][1]);
    lks_buffer_free(&all.texts);
    lks_buffer_free(&text);
}
END_TEST

START_TEST(completion_inside_a_word_replaces_all_of_it)
{
    const char *text = "<rect width='9'/>";
    offered all = {.expected_span = {strlen("<rect "), strlen("<rect width")}};
    ASSERT_OK(lks_complete(text, strlen(text), strlen("<rect wi"), note_completion, &all));
    ck_assert_str_eq(lks_buffer_string(&all.texts), "width ");
    lks_buffer_free(&all.texts);
}
END_TEST

START_TEST(completion_needs_a_place_between_characters)
{
    ck_assert_int_eq(lks_complete("<\xC3\xA9", 3, 2, note_completion, NULL), LKS_ERROR_RANGE);
    ck_assert_int_eq(lks_complete("<", 1, 2, note_completion, NULL), LKS_ERROR_RANGE);
}
END_TEST

SUITE(assist)
{
    ADD_TABLE_TEST(each_byte_has_the_right_style, lit_samples);
    tcase_add_test(tests, random_edits_equal_a_fresh_scan);
    tcase_add_test(tests, spans_in_a_tag_are_its_tokens);
    tcase_add_test(tests, a_failed_update_changes_nothing);
    ADD_TABLE_TEST(completion_follows_the_context, completion_samples);
    tcase_add_test(tests, completion_inside_a_word_replaces_all_of_it);
    tcase_add_test(tests, completion_needs_a_place_between_characters);
}
