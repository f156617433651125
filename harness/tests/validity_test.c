/* Who says whether a source is valid: the editor's own fresh load, and Expat only where it may. */
#include "parser/launcher.h"

#define HEADER(format, source)                                                                     \
    "{\"lockstep\":1,\"format\":\"" format "\",\"source\":\"" source "\"}\n"
#define XML HEADER("xml", "<a><b/></a>")
#define REPLACE(find, text) "{\"do\":\"replace\",\"find\":\"" find "\",\"text\":\"" text "\"}\n"
#define ASTRAL_NAME "\\ud800\\udc00"

static const struct {
    const char *switches;
    const char *script;
    const char *signature; /* NULL if everything holds. */
} cases[] = {
    /* Where dialects differ, either verdict is right. */
    {"promises namespaces", XML REPLACE("<b/>", "<use:/>"), NULL},
    {"promises", XML REPLACE("<b/>", "<use:/>"), NULL},
    {"promises fifth-edition", XML REPLACE("<b/>", "<" ASTRAL_NAME "/>"), NULL},
    {"promises", XML REPLACE("<b/>", "<" ASTRAL_NAME "/>"), NULL},

    /* Where they agree Expat's verdict binds, but only under the promises. */
    {"promises namespaces strict", XML REPLACE("<b/>", "<!---->"), "tree/stale-diagnostic/edit"},
    {"promises fifth-edition lenient", XML REPLACE("<b/>", "&"), "tree/missing-diagnostic/edit"},
    {"strict", XML REPLACE("<b/>", "<!---->"), NULL},

    /* Expat speaks for an editor that never reports invalid source. */
    {"blank", XML REPLACE("<b/>", "<b") REPLACE("<b", "<c/>"), NULL},
    {"blank frozen", XML REPLACE("<b/>", "<b") REPLACE("<b", "<c/>"), "tree/name/edit"},

    /* One that does report it speaks for itself. */
    {"lenient", XML REPLACE("<b/>", "&<c/>"), NULL},
    {"lenient frozen", XML REPLACE("<b/>", "&<c/>"), "tree/name/edit"},
    {"lenient frozen", XML REPLACE("<b/>", "<c"), NULL},

    {"json", HEADER("text", "[1]") REPLACE("1", "1,") REPLACE(",", ",2"), NULL},
    {"json frozen", HEADER("text", "[1]") REPLACE("1", "1,"), NULL},
    {"json frozen", HEADER("text", "[1]") REPLACE("1", "2"), "tree/text/edit"},
    {"json throws", HEADER("text", "[1]") REPLACE("1", "1,"), "crash/error-in-load/"},
};

START_TEST(only_valid_source_is_compared)
{
    put_parser(cases[_i].switches);
    put_file("s.jsonl", cases[_i].script);
    const char *signature = cases[_i].signature;
    shell_result result =
        exits(signature != NULL ? 1 : 0, lockstep("run s.jsonl --target ./parser"));
    if (signature != NULL)
        ASSERT_HAS(result.out, signature);
}
END_TEST

START_TEST(a_campaign_finds_a_frozen_json_tree)
{
    put_file("a.json", "{\"name\": \"one\", \"list\": [1, 2, {\"two\": true}]}\n");
    put_parser("json frozen");
    shell_result result =
        exits(1, lockstep("stress a.json --runs 16 --fail-fast --target ./parser"));
    ASSERT_HAS(result.out, "tree/");
}
END_TEST

START_TEST(a_campaign_passes_an_editor_that_loads_malformed_xml_as_blank)
{
    put_file("a.xml", "<list kind='one'>\n  <item id='a'>two</item>\n  <item/>\n</list>\n");
    put_parser("blank");
    exits(0, lockstep("stress a.xml --runs 2 --steps 200 --target ./parser"));
}
END_TEST

SUITE(validity)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(only_valid_source_is_compared, cases);
    tcase_add_test(tests, a_campaign_finds_a_frozen_json_tree);
    tcase_add_test(tests, a_campaign_passes_an_editor_that_loads_malformed_xml_as_blank);
}
