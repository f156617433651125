/* The checks hold for a sound editor behind an lks_adapter, and each can fail. */
#include "shell.h"

#define HEADER                                                                                     \
    "{\"lockstep\":1,\"source\":\"<svg width='40' height='20'><rect id='a' width='10' "            \
    "height='10' "                                                                                 \
    "fill='red'/></svg>\"}\n"
#define EDIT "{\"do\":\"replace\",\"find\":\"red\",\"text\":\"blue\"}\n"
#define DRAG "{\"do\":\"drag\",\"from\":[5,5],\"by\":[9,0]}\n"
#define DO(name) "{\"do\":\"" name "\"}\n"

static const struct {
    const char *bug;
    const char *script;
    const char *signature;
} bugs[] = {
    {"source", HEADER EDIT, "source/differs/edit"},
    {"false-refusal", HEADER EDIT, "source/refused-edit/edit"},
    {"attributes", HEADER EDIT, "tree/attributes/edit"},
    {"not-xml", HEADER, "tree/not-xml/load"},
    {"diagnostic", HEADER EDIT, "tree/diagnostics/edit"},
    {"lenient", HEADER "{\"do\":\"type\",\"offset\":0,\"text\":\"&\"}\n",
     "tree/missing-diagnostic/edit"},
    {"span", HEADER EDIT, "anchors/wrong-span/edit"},
    {"untidy", HEADER DRAG, "formatting/foreign-bytes/drag"},
    {"breaks-tag", HEADER DRAG, "tree/made-invalid/drag"},
    {"overshoot", HEADER DRAG, "gesture/position/drag"},
    {"stuck", HEADER DRAG, "gesture/position/drag"},
    {"ghost", HEADER "{\"do\":\"click\",\"id\":\"a\"}\n" DO("delete"),
     "selection/dead-node/delete"},
    {"hit", HEADER EDIT, "hit-test/differs/edit"},
    {"box", HEADER EDIT, "render/box/edit"},
    {"specks", HEADER EDIT, "render/pixels/edit"},
    {"undo", HEADER EDIT DO("undo"), "history/unknown-state/undo"},
    {"redo", HEADER EDIT DO("undo") DO("redo"), "history/redo-differs/redo"},
    {"unclosed", HEADER, "protocol/bad-answer/load"},
};

START_TEST(each_check_can_fail)
{
    put_file("s.jsonl", bugs[_i].script);
    ck_assert_int_eq(run_test_editor("none", "run s.jsonl").status, 0);
    shell_result result = run_test_editor(bugs[_i].bug, "run s.jsonl");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.out, bugs[_i].signature);
}
END_TEST

START_TEST(a_short_drag_moves_all_the_way_or_not_at_all)
{
    put_file("s.jsonl", HEADER "{\"do\":\"drag\",\"from\":[5,5],\"by\":[4,0]}\n"
                               "{\"expect\":\"source\",\"contains\":\"translate\"}\n");
    ck_assert_int_eq(run_test_editor("stuck", "run s.jsonl").status, 0);
    ASSERT_HAS(run_test_editor("overshoot", "run s.jsonl").out, "gesture/position/drag");
}
END_TEST

START_TEST(a_sound_editor_holds)
{
    shell_result result = run_test_editor("none", "stress --runs 1 --steps 100 --json");
    ck_assert_msg(result.status == 0, "%.1500s", result.err);
    cJSON *summary = cJSON_Parse(result.out);
    char *inapplicable = cJSON_PrintUnformatted(member(summary, "inapplicable"));
    ck_assert_str_eq(inapplicable,
                     "[\"scope\",\"identity\",\"mutations\",\"model\",\"patch\",\"inverse\","
                     "\"round-trip\",\"idle\",\"save\",\"highlight\"]");
    for (const cJSON *count = member(summary, "checked")->child; count != NULL; count = count->next)
        ck_assert_msg((count->valueint > 0) == (strstr(inapplicable, count->string) == NULL), "%s",
                      count->string);
    ck_assert_int_gt(member(member(summary, "performed"), "delete")->valueint, 0);
    ck_assert_int_eq(member(member(summary, "performed"), "group")->valueint, 0);
    free(inapplicable);
    cJSON_Delete(summary);
    ASSERT_HAS(run_test_editor("none", "doctor").out, "No problem found");
}
END_TEST

static const struct {
    const char *tolerance;
    int status;
} tolerances[] = {{"8", 1}, {"9", 0}, {"0,4", 1}, {"0,5", 0}};

START_TEST(pixels_may_differ_within_the_tolerance)
{
    put_file("s.jsonl", HEADER EDIT);
    ck_assert_int_eq(
        run_test_editor("specks", "run s.jsonl --tolerance %s", tolerances[_i].tolerance).status,
        tolerances[_i].status);
    if (tolerances[_i].status != 0)
        ASSERT_HAS(get_file("artifacts/render-s/script.jsonl"), "\"tolerance\":[");
}
END_TEST

START_TEST(what_it_cannot_do_is_a_mistake)
{
    put_file("s.jsonl", HEADER DO("group"));
    shell_result result = run_test_editor("none", "run s.jsonl");
    ck_assert_int_eq(result.status, 2);
    ASSERT_HAS(result.err, "s.jsonl:2: field \"do\": this needs \"group\"");
    result = run_test_editor("typo", "run s.jsonl");
    ck_assert_int_eq(result.status, 2);
    ASSERT_HAS(result.err, "in `commands`, \"delet\" is not one of");
}
END_TEST

START_TEST(a_second_play_must_match_the_first)
{
    put_file("s.jsonl", HEADER EDIT DRAG);
    ck_assert_int_eq(run_test_editor("counter", "run s.jsonl").status, 0);
    ck_assert_int_eq(run_test_editor("none", "run s.jsonl --twice").status, 0);
    shell_result result = run_test_editor("counter", "run s.jsonl --twice");
    ASSERT_HAS(result.out, "two plays first differ at step 1, in the source");
    ASSERT_HAS(run_test_editor("counter", "replay artifacts/determinism-s --original").out,
               "at step 2, in the source");
    ASSERT_HAS(run_test_editor("counter", "stress --twice --fail-fast --jobs 1").out,
               "determinism/source/");
}
END_TEST

SUITE(outside)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(each_check_can_fail, bugs);
    ADD_TABLE_TEST(pixels_may_differ_within_the_tolerance, tolerances);
    tcase_add_test(tests, a_short_drag_moves_all_the_way_or_not_at_all);
    tcase_add_test(tests, a_sound_editor_holds);
    tcase_add_test(tests, what_it_cannot_do_is_a_mistake);
    tcase_add_test(tests, a_second_play_must_match_the_first);
}
