/* Where the verdict on XML must not depend on the version of Expat, or on its limits. */
#include <lockstep/lockstep.h>

#include "languages/xml/oracle.h"
#include "tests/suites.h"

static bool engine_accepts(const lks_buffer *source)
{
    lks_document *document;
    ASSERT_OK(lks_document_open(source->bytes, source->size, NULL, &document, NULL));
    lks_dirty_region region;
    bool is_dirty = lks_document_dirty_region(document, 0, &region);
    lks_document_destroy(document);
    return !is_dirty;
}

static const struct {
    const char *version;
    bool is_well_formed;
    bool is_disputed;
} versions[] = {
    {"1.0", true, false},  {"1.1", true, true},    {"1.007", true, true},  {"1.", false, true},
    {"1", false, true},    {"", false, true},      {"2.0", false, true},   {"1.0a", false, true},
    {"11.0", false, true}, {"1.0.1", false, true}, {"1.0 ", false, false},
};

START_TEST(engine_and_oracle_take_only_versions_of_xml_1)
{
    lks_buffer source = LKS_BUFFER;
    lks_buffer_printf(&source, "<?xml version='%s'?><a/>", versions[_i].version);
    lks_scan text = lks_buffer_scan(&source);
    bool is_well_formed = versions[_i].is_well_formed;
    ck_assert(engine_accepts(&source) == is_well_formed);
    ck_assert(lks_oracle_parse(text, NULL, NULL) == is_well_formed);
    ck_assert(lks_oracle_accepts_start(text) == is_well_formed);
    ck_assert(lks_do_dialects_differ(text, is_well_formed) == versions[_i].is_disputed);
    lks_buffer_free(&source);
}
END_TEST

static void append_repeated(lks_buffer *source, const char *text, int count)
{
    for (int i = 0; i < count; i++)
        lks_buffer_append_string(source, text);
}

/* It expands to `count` times a million bytes. */
static lks_buffer amplifying_source(const char *four_bytes, int count)
{
    lks_buffer source = LKS_BUFFER;
    lks_buffer_append_string(&source, "<!DOCTYPE a [<!ENTITY k '");
    append_repeated(&source, four_bytes, 1000);
    lks_buffer_append_string(&source, "'><!ENTITY m '");
    append_repeated(&source, "&k;", 250);
    lks_buffer_append_string(&source, "'>]><a>");
    append_repeated(&source, "&m;", count);
    lks_buffer_append_string(&source, "</a>");
    return source;
}

START_TEST(the_oracle_expands_what_the_engine_does)
{
    lks_buffer source = amplifying_source("&lt;", 8);
    ck_assert(engine_accepts(&source));
    ck_assert(lks_oracle_parse(lks_buffer_scan(&source), NULL, NULL));
    ck_assert(!lks_do_dialects_differ(lks_buffer_scan(&source), true));
    lks_buffer_free(&source);
}
END_TEST

START_TEST(past_its_limit_the_oracle_has_no_verdict)
{
    lks_buffer source = amplifying_source("word", 40);
    lks_scan text = lks_buffer_scan(&source);
    ck_assert_int_eq(lks_oracle_judge(text, 0, NULL, NULL), LKS_XML_TOO_LARGE);
    ck_assert(lks_do_dialects_differ(text, false));
    ck_assert_int_eq(lks_oracle_judge(text, 41000000, NULL, NULL), LKS_XML_WELL_FORMED);
    lks_buffer_free(&source);
}
END_TEST

SUITE(oracle)
{
    ADD_TABLE_TEST(engine_and_oracle_take_only_versions_of_xml_1, versions);
    tcase_add_test(tests, the_oracle_expands_what_the_engine_does);
    tcase_add_test(tests, past_its_limit_the_oracle_has_no_verdict);
}
