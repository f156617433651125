/* Each probe of `doctor` blames one thing. */
#include "parser/launcher.h"
#include "support/units.h"

static shell_result doctor(const char *switches, const char *operands)
{
    put_file("a.json",
             "{\"name\": \"caf\xC3\xA9\", \"list\": [1, 2, {\"a\": \"b c\"}], \"z\": true}\n");
    put_file("a.xml", "<r a='one'>\n  <p id='b1'>two</p>\n  <q/>\n</r>\n");
    put_parser(switches);
    return lockstep("doctor --target ./parser %s", operands);
}

static const struct {
    const char *switches;
    const char *operands;
    int status;
    const char *lines[2];
} cases[] = {
    {"json",
     "a.json",
     0,
     {"ok       edit after characters outside ASCII", "It is reported: the tree is null"}},
    {"promises", "a.xml", 0, {"ok       edit that adds a part", "No problem found"}},
    {"blank", "a.xml", 0, {"It is not reported. So Expat decides", "No problem found"}},
    {"blank",
     "a.xml --format text",
     1,
     {"So every source counts as valid", "PROBLEM  typing through"}},
    {"json", "", 1, {"pass a file of its own", "everything else: not tried"}},
    {"json throws", "", 1, {"pass a file of its own", "1 problem."}},
    {"json", "a.xml", 1, {"the document has no tree", "a file that the editor finds valid"}},
    {"json frozen",
     "a.json",
     1,
     {"outside ASCII: not tried, since the same edits fail", "1 problem."}},
    {"json misses-parts",
     "a.json",
     1,
     {"PROBLEM  edit that adds a part", "ok       edit after characters"}},
    {"json throws", "a.json", 1, {"PROBLEM  invalid source", "1 problem."}},
    {"json one-editor", "a.json", 1, {"PROBLEM  live and fresh", "keep one editor for each"}},
    {"json odd-tags", "a.json", 0, {"\"tags\":\"whole\" is ignored", "No problem found"}},
};

START_TEST(a_fault_is_blamed_on_its_own_probe)
{
    shell_result result = exits(cases[_i].status, doctor(cases[_i].switches, cases[_i].operands));
    ASSERT_HAS(result.out, cases[_i].lines[0]);
    ASSERT_HAS(result.out, cases[_i].lines[1]);
    ck_assert_ptr_null(strstr(result.out, "in hello"));
}
END_TEST

START_TEST(the_unit_that_fits_is_named)
{
    const char *says = lks_offset_unit_name((lks_offset_unit)(_i / LKS_OFFSET_UNIT_COUNT));
    const char *counts = lks_offset_unit_name((lks_offset_unit)(_i % LKS_OFFSET_UNIT_COUNT));
    char *switches = lks_xformat("json spans says=%s counts=%s", says, counts);
    char *hint = lks_xformat("with \"offsets\":\"%s\" in hello", counts);
    shell_result result = exits(says == counts ? 0 : 1, doctor(switches, "a.json"));
    if (says != counts) {
        const char *spans = strstr(result.out, "PROBLEM  spans after characters");
        ck_assert_ptr_nonnull(spans);
        ASSERT_HAS(spans, hint);
        ck_assert(strstr(result.out, hint) < spans);
        ASSERT_HAS(result.out, "2 problems.");
    }
    free(hint);
    free(switches);
}
END_TEST

START_TEST(a_file_that_cannot_be_used_is_a_usage_error)
{
    shell_result result = exits(2, doctor("json", "missing.json"));
    ASSERT_HAS(result.err, "missing.json");
    result = exits(2, doctor("json", "a.json --format jsno"));
    ASSERT_HAS(result.err, "--format takes one of");
}
END_TEST

START_TEST(drawing_probes_use_the_sample_beside_a_file)
{
    put_file("a.svg", RED_SQUARE);
    shell_result result = exits(0, run_test_editor("none", "doctor a.svg"));
    ASSERT_HAS(result.out, "ok       a drag moves");
}
END_TEST

SUITE(doctor)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(a_fault_is_blamed_on_its_own_probe, cases);
    tcase_add_loop_test(tests, the_unit_that_fits_is_named, 0,
                        LKS_OFFSET_UNIT_COUNT * LKS_OFFSET_UNIT_COUNT);
    tcase_add_test(tests, a_file_that_cannot_be_used_is_a_usage_error);
    tcase_add_test(tests, drawing_probes_use_the_sample_beside_a_file);
}
