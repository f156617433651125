/* What the shrinker makes of a script, on a parser whose bugs are known. */
#include <glob.h>

#include "parser/launcher.h"
#include "script/script.h"

#define WIDE "\xC3\xA9"

/* Runs the actions on the document, and gives the shrunk script of the failure. */
static lks_script shrunk(const char *switches, const char *name, const char *source,
                         const char *actions)
{
    put_parser(switches);
    put_file(name, source);
    char *text = lks_xformat("{\"lockstep\":1,\"document\":\"%s\",\"format\":\"%s\"}\n%s", name,
                             strstr(name, ".xml") != NULL ? "xml" : "text", actions);
    put_file("s.jsonl", text);
    free(text);
    exits(1, lockstep("run s.jsonl --target ./parser --out out-%s", name));

    char *pattern = lks_xformat("out-%s/*/script.jsonl", name);
    glob_t found;
    ck_assert_int_eq(glob(pattern, 0, NULL, &found), 0);
    lks_script script = lks_script_make();
    ck_assert(lks_script_read(found.gl_pathv[0], &script, &LKS_BUFFER));
    globfree(&found);
    free(pattern);
    return script;
}

#define REPLACE(find, text) "{\"do\":\"replace\",\"find\":\"" find "\",\"text\":\"" text "\"}\n"

START_TEST(a_doctype_and_a_prolog_go)
{
    lks_script script = shrunk("garbles-non-ascii", "d.xml",
                               "<?xml version='1.0'?>\n<!DOCTYPE shop [\n<!ENTITY who 'us'>\n"
                               "<!ATTLIST shop open CDATA 'yes'>\n]>\n<!-- stock -->\n"
                               "<shop by='&who;'><item>tea</item></shop>\n",
                               REPLACE("tea", "th" WIDE));
    ck_assert_ptr_null(strpbrk(script.document.bytes, "!?&"));
    ck_assert_uint_le(script.document.size, strlen("<a>a</a>"));
    lks_script_free(&script);
}
END_TEST

START_TEST(early_edits_are_folded_and_idle_ones_dropped)
{
    lks_script script =
        shrunk("json garbles-non-ascii", "d.json", "[1, 2]",
               REPLACE("2", "2") REPLACE("1", "\\\"one\\\"") REPLACE("one", "on" WIDE));
    ck_assert_uint_eq(script.actions.count, 1);
    ck_assert_str_eq(script.document.bytes, "[\"a\"]");
    lks_script_free(&script);
}
END_TEST

START_TEST(like_failures_end_alike)
{
    lks_script one =
        shrunk("misses-removals", "one.xml", "<shelf kind='oak'><book id='7'/><lamp/></shelf>",
               REPLACE("<lamp/>", ""));
    lks_script other = shrunk("misses-removals", "other.xml", "<zoo><gnu/><Yak age='31'/></zoo>",
                              REPLACE("<Yak age='31'/>", ""));
    ck_assert_str_eq(one.document.bytes, other.document.bytes);
    ck_assert_uint_eq(one.actions.items[0].range.start_byte,
                      other.actions.items[0].range.start_byte);
    lks_script_free(&one);
    lks_script_free(&other);
}
END_TEST

/* Without its text the edit is simpler, and fails too, but by the other bug. */
START_TEST(a_failure_is_not_swapped_for_an_easier_one)
{
    lks_script script = shrunk("json misses-removals garbles-non-ascii", "d.json",
                               "{\"drink\": \"tea\"}", REPLACE("ea", "h" WIDE));
    ck_assert_uint_eq(script.actions.count, 1);
    ck_assert_int_gt((unsigned char)script.actions.items[0].text[0], INT8_MAX);
    lks_script_free(&script);
}
END_TEST

START_TEST(text_is_cut_by_lines_brackets_and_tokens)
{
    lks_buffer source = LKS_BUFFER;
    lks_buffer_append_string(&source, "[\r\n");
    for (int i = 0; i < 200; i++)
        lks_buffer_printf(&source, "  {\"row\": [%d, {\"label\": \"item%d.\"}]},\r\n", i, i);
    lks_buffer_append_string(&source, "  null\r\n]\r\n");
    lks_script script =
        shrunk("json garbles-non-ascii", "d.json", source.bytes, REPLACE("item137.", WIDE));
    ck_assert_str_eq(script.document.bytes, "[\".\"]");
    lks_buffer_free(&source);
    lks_script_free(&script);
}
END_TEST

SUITE(shrink)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, a_doctype_and_a_prolog_go);
    tcase_add_test(tests, early_edits_are_folded_and_idle_ones_dropped);
    tcase_add_test(tests, like_failures_end_alike);
    tcase_add_test(tests, a_failure_is_not_swapped_for_an_easier_one);
    tcase_add_test(tests, text_is_cut_by_lines_brackets_and_tokens);
}
