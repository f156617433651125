/* Patterns and URLs, where JavaScript differs from PCRE2 or from a glance. The verdicts are Node's.
 */
#include "fixtures.h"
#include "formats/markform/syntax.h"

#define WAVE "\xF0\x9F\x8C\x8A"
#define NO_BREAK_SPACE "\xC2\xA0"

static const struct {
    const char *pattern;
    const char *text;
    lks_pattern_verdict verdict;
} patterns[] = {
    {"^[\\w-\\.]+@", "a.b-c@d", LKS_PATTERN_MATCHES},
    {"^a\\sb$", "a" NO_BREAK_SPACE "b", LKS_PATTERN_MATCHES},
    {"^[^\\S]$", NO_BREAK_SPACE, LKS_PATTERN_MATCHES},
    {"\\s", "\xC2\x85", LKS_PATTERN_DIFFERS},
    {"^.$", "\xE2\x80\xA8", LKS_PATTERN_DIFFERS},
    {"^.$", WAVE, LKS_PATTERN_DIFFERS},
    {"^\\ud83c[\\udc00-\\udfff]$", WAVE, LKS_PATTERN_MATCHES},
    {"a$", "a\n", LKS_PATTERN_DIFFERS},
    {"^\\A\\h\\p{L}\\8\\101\\c$", "Ahp{L}8A\\c", LKS_PATTERN_MATCHES},
    {"^[[:alpha:]]$", "a]", LKS_PATTERN_MATCHES},
    {"^a{,2}$", "a{,2}", LKS_PATTERN_MATCHES},
    {"^[]*[^]$", "\n", LKS_PATTERN_MATCHES},
    {"(?<=^\\d+)a", "123a", LKS_PATTERN_MATCHES},
    {"(?<!^\\d+)a", "123a", LKS_PATTERN_DIFFERS},
    {"^\\k<$n>(?<$n>a\\1)+\\1$", "aaa", LKS_PATTERN_MATCHES},
    {"a++", "a", LKS_PATTERN_UNUSABLE},
    {"(?i)a", "a", LKS_PATTERN_UNUSABLE},
    {"[b-a]", "a", LKS_PATTERN_UNUSABLE},
    {"(?<n>a)\\k<m>", "a", LKS_PATTERN_UNUSABLE},
    {"a\\", "a", LKS_PATTERN_UNUSABLE},
};

static const struct {
    const char *text;
    lks_url_verdict verdict;
} urls[] = {
    {"http://[", LKS_URL_INVALID},
    {"http://[::1]:80/a b", LKS_URL_WEB},
    {"HTTPS:\\\\u:p@example.org", LKS_URL_WEB},
    {"http:exam\tple.org", LKS_URL_WEB},
    {"http://caf\xC3\xA9.example", LKS_URL_WEB},
    {"http://0x7f.1", LKS_URL_WEB},
    {"http://1.2.3.256", LKS_URL_INVALID},
    {"http://a.1", LKS_URL_INVALID},
    {"http://a:65536", LKS_URL_INVALID},
    {"http://a%20b", LKS_URL_INVALID},
    {"http://a" NO_BREAK_SPACE "b", LKS_URL_INVALID},
    {"http://xn--a", LKS_URL_INVALID},
    {"http://u@", LKS_URL_INVALID},
    {"example.org", LKS_URL_INVALID},
    {"mailto:a b", LKS_URL_OTHER},
    {"file:///c:/a", LKS_URL_OTHER},
    {"x://a^b", LKS_URL_INVALID},
};

START_TEST(a_pattern_means_what_it_does_in_javascript)
{
    ck_assert_int_eq(lks_form_match(NULL, patterns[_i].pattern, patterns[_i].text),
                     patterns[_i].verdict);
}
END_TEST

START_TEST(a_url_is_what_javascript_parses)
{
    ck_assert_int_eq(lks_form_classify_url(NULL, urls[_i].text), urls[_i].verdict);
}
END_TEST

SUITE(markform_syntax)
{
    ADD_TABLE_TEST(a_pattern_means_what_it_does_in_javascript, patterns);
    ADD_TABLE_TEST(a_url_is_what_javascript_parses, urls);
}
