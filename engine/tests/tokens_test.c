#include <string.h>

#include "fixtures.h"
#include "generate/pcg32.h"

/* One letter for each lks_token_kind, in order. */
static const char kind_letters[] = "<N>/AV_T&CDPXY!";

static const struct {
    const char *text;
    const char *kinds;
} samples[] = {
    {"<a b = 'c'/>", "<N_A_V/"},
    {"<a>x&amp;y</a >", "<N>T&T<N_>"},
    {"<?xml version='1.0'?><?p d?><!--c--><![CDATA[<]]>", "XPCD"},
    {"<!DOCTYPE a [<!ENTITY e ']>'><!-- ]> -->]><a/>", "Y<N/"},
    /* Names that start, go on and stop outside ASCII. */
    {"<a \xC3\xA9z='' z\xC3\xA9z=''>", "<N_A_V_A_V>"},
    {"<a z\xC3\x97>", "<N_A!"},
    {"<a z", "<N_A"},
    /* After each kind of error, the next tag is whole. */
    {"<a b='c><d/>", "<N_A_!<N/"},
    {"<a <d/>", "<N_<N/"},
    {"<!-- x <d/>", "!<N/"},
    {"<![CDATA[ x <d/>", "!<N/"},
    {"<?p x <d/>", "!<N/"},
    {"<1 x><d/>", "!<N/"},
    {"a & b<d/>", "T!<N/"},
    {"<a #><d/>", "<N_!<N/"},
};

START_TEST(tokens_have_the_right_kinds)
{
    lks_buffer kinds = {0};
    lks_tokenizer tokenizer = lks_tokenizer_start(samples[_i].text, strlen(samples[_i].text));
    for (lks_token token; lks_tokenizer_next(&tokenizer, &token);) {
        lks_buffer_append_byte(&kinds, kind_letters[token.kind]);
        ck_assert((token.kind == LKS_TOKEN_ERROR) == (token.problem != NULL));
    }
    ck_assert_str_eq(kinds.bytes, samples[_i].kinds);
    lks_buffer_free(&kinds);
}
END_TEST

static lks_token first_value(const char *text, size_t size)
{
    lks_tokenizer tokenizer = lks_tokenizer_start(text, size);
    lks_token token = {0};
    while (token.span.end_byte <= strlen("<a b=") && lks_tokenizer_next(&tokenizer, &token))
        continue;
    return token;
}

/* Short values and long ones are searched in different ways. */
START_TEST(a_value_of_any_length_ends_at_its_own_quote)
{
    lks_buffer text = {0};
    for (int length = 0; length < 40; length++) {
        lks_buffer_truncate(&text, 0);
        lks_buffer_printf(&text, "<a b='%*.*s' c='d'>", length, length, "\">");
        size_t quote = strlen("<a b='") + (size_t)length;
        lks_token closed = first_value(text.bytes, text.size);
        ck_assert(closed.kind == LKS_TOKEN_ATTRIBUTE_VALUE && closed.span.end_byte == quote + 1);
        lks_token cut_short = first_value(text.bytes, quote);
        ck_assert(cut_short.kind == LKS_TOKEN_ERROR && cut_short.span.end_byte == quote);
        text.bytes[quote] = '<';
        lks_token unclosed = first_value(text.bytes, text.size);
        ck_assert(unclosed.kind == LKS_TOKEN_ERROR && unclosed.span.end_byte == quote);
    }
    lks_buffer_free(&text);
}
END_TEST

START_TEST(any_bytes_are_covered_without_gaps)
{
    static const char *const pieces[] = {"<",  ">",   "</", "/>",        "a",    " ",         "=",
                                         "\"", "'",   "&",  ";",         "<!--", "-->",       "<?",
                                         "?>", "]]>", "[",  "<![CDATA[", "\xC3", "<!DOCTYPE", "#"};
    lks_random random = lks_random_make(1, 0);
    for (int round = 0; round < 20000; round++) {
        lks_buffer text = {0};
        for (size_t count = lks_random_below(&random, 14); count > 0; count--)
            lks_buffer_append_string(&text, LKS_PICK(&random, pieces));
        lks_tokenizer tokenizer = lks_tokenizer_start(lks_buffer_string(&text), text.size);
        size_t covered = 0;
        for (lks_token token; lks_tokenizer_next(&tokenizer, &token) &&
                              token.span.start_byte == covered && token.span.end_byte > covered;)
            covered = token.span.end_byte;
        if (covered != text.size)
            ck_abort_msg("a gap at %zu in %s", covered, text.bytes);
        lks_buffer_free(&text);
    }
}
END_TEST

SUITE(tokens)
{
    ADD_TABLE_TEST(tokens_have_the_right_kinds, samples);
    tcase_add_test(tests, a_value_of_any_length_ends_at_its_own_quote);
    tcase_add_test(tests, any_bytes_are_covered_without_gaps);
}
