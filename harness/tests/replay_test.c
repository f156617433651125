/* `replay` and `shrink` on the bundle of an editor that has several bugs. */
#include "parser/launcher.h"
#include "report/bundle/bundle.h"

#define BUNDLE "artifacts/tree-s"
#define REPLAY "replay " BUNDLE " --target ./parser"
#define HEADER "{\"lockstep\":1,\"format\":\"text\",\"source\":\"[1,2]\"}\n"
#define ONE_CHARACTER "{\"do\":\"replace\",\"range\":[1,2],\"text\":\"3\"}\n"
#define TWO_CHARACTERS "{\"do\":\"replace\",\"range\":[3,4],\"text\":\"45\"}\n"

/* The original fails on its longer edit, and the shrunk script holds only a short one. */
static void make_bundle(void)
{
    put_parser("json misses-parts");
    put_file("s.jsonl", HEADER ONE_CHARACTER TWO_CHARACTERS);
    exits(1, lockstep("run s.jsonl --target ./parser"));
    put_file(BUNDLE "/script.jsonl", HEADER ONE_CHARACTER);
}

START_TEST(a_failing_original_keeps_the_bundle_red_and_the_offer_works)
{
    make_bundle();
    shell_result result = exits(1, lockstep(REPLAY " --step-time 20s"));
    ASSERT_HAS(result.out, "the original still shows the recorded failure, at step 2");
    ck_assert_ptr_null(strstr(result.out, "Not reproduced"));
    const char *offer = strstr(result.out, " shrink " BUNDLE);
    ck_assert_pstr_eq(offer, " shrink " BUNDLE " --original --target ./parser --step-time 20s\n");

    char *command = lks_xstrdup_scan(lks_scan_trimmed(lks_scan_string(offer)));
    ASSERT_HAS(exits(0, lockstep("%s", command)).out, "Shrunk from 2 actions");
    free(command);
    ASSERT_HAS(get_file(BUNDLE "/earlier-1.jsonl"), ONE_CHARACTER);
    ASSERT_HAS(exits(1, lockstep(REPLAY)).out, "Reproduced at step 1");
}
END_TEST

START_TEST(a_named_script_or_a_step_limit_leaves_the_original_alone)
{
    make_bundle();
    exits(0, lockstep("replay " BUNDLE "/script.jsonl --target ./parser"));
    exits(0, lockstep(REPLAY " --until 9"));
}
END_TEST

START_TEST(a_fix_passes_both_scripts)
{
    make_bundle();
    put_parser("json");
    ASSERT_HAS(exits(0, lockstep(REPLAY)).out, "The original script passes too");
    ASSERT_HAS(lockstep("shrink " BUNDLE " --original --target ./parser").out, "is unchanged");
}
END_TEST

static const struct {
    const char *original;
    const char *remark;
} other_ends[] = {
    {HEADER TWO_CHARACTERS ONE_CHARACTER, "fails in another way: tree/text/edit at step 1"},
    {HEADER ONE_CHARACTER "{\"do\":\"replace\",\"range\":[0,5],\"text\":\"{}\"}\n",
     "/edit at step 2, where tree/text/edit was recorded"},
    {HEADER ONE_CHARACTER "{\"do\":\"undo\"}\n", "could not be played to its end"},
    {HEADER ONE_CHARACTER "{\"do\":\"type\",\"offset\":99,\"text\":\"1\"}\n",
     "byte 99 is past the end"},
};

START_TEST(an_original_that_ends_otherwise_is_only_mentioned)
{
    make_bundle();
    put_file(BUNDLE "/original.jsonl", other_ends[_i].original);
    ASSERT_HAS(exits(0, lockstep(REPLAY)).out, other_ends[_i].remark);
    ck_assert_ptr_null(strstr(lockstep(REPLAY " --original").out, "Reproduced"));
    lockstep("shrink " BUNDLE " --original --target ./parser");
    ck_assert_str_eq(get_file(BUNDLE "/script.jsonl"), HEADER ONE_CHARACTER);
}
END_TEST

START_TEST(a_script_that_was_cut_short_gets_a_warning)
{
    make_bundle();
    ck_assert_str_eq(lockstep(REPLAY).err, "");
    put_file(BUNDLE "/script.jsonl", HEADER);
    ASSERT_HAS(exits(1, lockstep(REPLAY)).err,
               "script.jsonl has 0 actions, but the manifest says 1");
    put_file(BUNDLE "/original.jsonl", HEADER ONE_CHARACTER);
    ASSERT_HAS(lockstep(REPLAY).err, "original.jsonl has 1 action, but the manifest says 2");
}
END_TEST

START_TEST(shrinking_renews_the_key_and_the_flaky_rate)
{
    make_bundle();
    cJSON *manifest = cJSON_Parse(get_file(BUNDLE "/manifest.json"));
    char *key = lks_xstrdup(member(manifest, "key")->valuestring);
    ASSERT_HAS(get_file(BUNDLE "/report.html"), "\"Key\":\"tree:");
    cJSON_ReplaceItemInObject(manifest, "key", cJSON_CreateString("tree:flaky"));
    lks_add_flaky_rate(manifest, (lks_repetition){.plays = 20, .failures = 3});
    lks_buffer text = LKS_BUFFER;
    lks_json_finish(manifest, true, &text);
    put_file(BUNDLE "/manifest.json", text.bytes);
    lks_buffer_free(&text);
    ASSERT_HAS(lockstep("export " BUNDLE).out, "flaky: it happened in 3 of 20");
    put_parser("json");
    ASSERT_HAS(exits(0, lockstep(REPLAY)).out, "It is flaky, and failed in 3 of 20 plays");

    put_parser("json misses-parts");
    exits(0, lockstep("shrink " BUNDLE " --original --target ./parser"));
    const char *report = lockstep("export " BUNDLE).out;
    ASSERT_HAS(report, key);
    ck_assert_ptr_null(strstr(report, "flaky"));
    free(key);
}
END_TEST

SUITE(replay)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, a_failing_original_keeps_the_bundle_red_and_the_offer_works);
    tcase_add_test(tests, a_named_script_or_a_step_limit_leaves_the_original_alone);
    tcase_add_test(tests, shrinking_renews_the_key_and_the_flaky_rate);
    tcase_add_test(tests, a_fix_passes_both_scripts);
    ADD_TABLE_TEST(an_original_that_ends_otherwise_is_only_mentioned, other_ends);
    tcase_add_test(tests, a_script_that_was_cut_short_gets_a_warning);
}
