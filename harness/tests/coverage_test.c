/* A campaign that checked too little is incomplete, and a sound editor's is not. */
#include <sys/stat.h>

#include "report/summary/coverage.h"
#include "shell.h"

#define DRAWING                                                                                    \
    "<svg width='40' height='20'><rect id='a' width='20' height='20' fill='red'/>"                 \
    "<rect id='b' x='20' width='20' height='20'/></svg>"

static const struct {
    const char *bug;
    const char *options;
    const char *reason;
} broken_editors[] = {
    {"read-only", "", "no edit took effect"},
    {"dead-undo", "", "\"undo\" is declared but never worked"},
    {"dead-redo", "--known redo.txt --runs 12", "\"redo\" is declared but never worked"},
    {"dead-pointer", "--runs 12", "\"pointer\" is declared but never worked"},
    {"dead-delete", "--runs 40", "\"delete\" is declared but never worked"},
    {"diagnostic", "--known all.txt", "known failures took most of the comparisons"},
};

START_TEST(a_broken_editor_is_incomplete)
{
    put_file("d.svg", DRAWING);
    put_file("redo.txt", "history/*/redo\n");
    put_file("all.txt", "*/*/*\n");
    shell_result result = exits(
        2, run_test_editor(broken_editors[_i].bug, "stress d.svg %s", broken_editors[_i].options));
    ASSERT_HAS(result.out, broken_editors[_i].reason);
    ASSERT_HAS(result.err, broken_editors[_i].reason);
}
END_TEST

START_TEST(a_sound_editor_is_green_in_short_campaigns)
{
    put_file("d.svg", DRAWING);
    for (int seed = 1; seed <= 40; seed++)
        exits(0,
              run_test_editor("none", "stress d.svg --runs 2 --steps 40 --jobs 1 --seed %d", seed));
}
END_TEST

START_TEST(every_form_of_report_gives_the_reason)
{
    put_file("d.svg", DRAWING);
    const char *shard = "stress d.svg --runs 2 --steps 40 --out s --resume --shard";
    run_test_editor("read-only", "%s 1/2", shard);
    run_test_editor("read-only", "%s 2/2", shard);
    shell_result resumed = exits(2, run_test_editor("read-only", "%s 1/2", shard));
    ASSERT_HAS(resumed.err, "Resuming after 1 run");
    ASSERT_HAS(resumed.out, "Incomplete: no edit took effect");
    ASSERT_HAS(exits(2, lockstep("merge s --out m --junit m/junit.xml")).out,
               "Incomplete: no edit took effect");
    static const char *const files[] = {"m/summary.json", "m/summary.md", "m/index.html",
                                        "m/junit.xml"};
    for (size_t i = 0; i < LKS_COUNT(files); i++) {
        ASSERT_HAS(get_file(files[i]), "no edit took effect");
        ASSERT_HAS(get_file(files[i]), "compared");
    }
}
END_TEST

START_TEST(a_failed_campaign_still_lists_its_shortfalls)
{
    put_file("d.svg", DRAWING);
    ASSERT_HAS(exits(1, run_test_editor("unclosed", "stress d.svg --runs 1")).out,
               "Incomplete: no step was checked");
}
END_TEST

static void put_treeless_adapter(const char *promises)
{
    char *text = lks_xformat(
        "#!/bin/sh\nwhile read -r line; do case $line in\n"
        "*'\"op\":\"hello\"'*) echo '{\"lockstep\":1,\"name\":\"treeless\",\"can\":[\"edit\"],"
        "\"shows\":[\"tree\"],\"promises\":[%s]}' ;;\n"
        "*'\"op\":\"tree\"'*) echo '{\"tree\":null}' ;;\n*) echo '{}' ;;\nesac; done\n",
        promises);
    put_file("adapter", text);
    free(text);
    ck_assert_int_eq(chmod("adapter", S_IRWXU), 0);
}

START_TEST(absent_trees_compare_nothing)
{
    put_file("d.svg", DRAWING);
    put_treeless_adapter(_i == 0 ? "" : "\"recovery\"");
    shell_result result = exits(2, lockstep("stress d.svg --runs 1 --steps 9 --target ./adapter"));
    ASSERT_HAS(result.out, "0 of 9 steps compared");
    ASSERT_HAS(result.out, "no tree was ever shown");
}
END_TEST

START_TEST(a_script_that_compares_nothing_says_so)
{
    put_file("s.jsonl", "{\"lockstep\":1,\"source\":\"<svg/>\"}\n"
                        "{\"do\":\"type\",\"offset\":0,\"text\":\"&\"}\n");
    ASSERT_HAS(exits(0, run_test_editor("none", "run s.jsonl")).out, "compared after the load");
    ASSERT_HAS(exits(0, run_test_editor("none", "replay s.jsonl")).out, "compared after the load");
    put_file("s.jsonl", "{\"lockstep\":1,\"source\":\"<svg\"}\n");
    ASSERT_HAS(exits(0, lockstep("run s.jsonl")).out, "nothing could be compared");
}
END_TEST

START_TEST(malformed_documents_are_named_alike_by_any_jobs_and_shards)
{
    ck_assert_int_eq(mkdir("in", S_IRWXU), 0);
    put_file("in/0<b>`\033.svg", "<svg <");
    for (int i = 0; i < LKS_MOST_NAMED_DOCUMENTS + 2; i++) {
        char *path = lks_xformat("in/a%02d.svg", i);
        put_file(path, "<svg <");
        free(path);
    }
    const char *stress = "stress in --runs 2 --steps 1";
    shell_result whole = exits(2, lockstep("%s --jobs 1 --out whole", stress));
    ASSERT_HAS(whole.out, "23 documents were malformed at load: in/0<b>`\\u001b.svg, in/a00.svg,");
    ASSERT_HAS(whole.out, "in/a18.svg and 3 more\n");
    ASSERT_HAS(get_file("whole/index.html"), "<code>in/0&lt;b&gt;`\\u001b.svg</code>");
    ASSERT_HAS(get_file("whole/summary.md"), "`in/0<b>\\x60\\u001b.svg`");

    lockstep("%s --jobs 3 --shard 1/2 --out s", stress);
    lockstep("%s --jobs 3 --shard 2/2 --out s", stress);
    cJSON *merged = cJSON_Parse(lockstep("merge s --out m --json").out);
    cJSON *unsharded = cJSON_Parse(get_file("whole/summary.json"));
    ck_assert(cJSON_Compare(member(merged, "malformed"), member(unsharded, "malformed"), true));
    cJSON_Delete(unsharded);
    cJSON_Delete(merged);
}
END_TEST

static const struct {
    uint64_t steps;
    uint64_t compared;
    uint64_t known_failed;
    uint64_t untaken;
    size_t shortfall_count;
} boundaries[] = {
    {800, 40, 0, 0, 0},    {800, 39, 0, 0, 1},    /* Next to nothing was compared. */
    {800, 600, 300, 0, 0}, {800, 600, 301, 0, 1}, /* Runs went on after their failures. */
    {100, 84, 4, 716, 0},  {100, 83, 4, 716, 1},  /* Runs ended at them. */
};

START_TEST(each_share_has_its_threshold)
{
    lks_campaign_summary summary = {.tally = {.steps = boundaries[_i].steps,
                                              .compared = boundaries[_i].compared,
                                              .failed_comparisons = boundaries[_i].known_failed},
                                    .known_failed_steps = boundaries[_i].known_failed,
                                    .known_untaken_steps = boundaries[_i].untaken};
    lks_strings shortfalls = {0};
    lks_add_coverage_shortfalls(&summary, &shortfalls);
    ck_assert_uint_eq(shortfalls.count, boundaries[_i].shortfall_count);
    lks_strings_free(&shortfalls);
}
END_TEST

SUITE(coverage)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(a_broken_editor_is_incomplete, broken_editors);
    ADD_TABLE_TEST(each_share_has_its_threshold, boundaries);
    tcase_add_loop_test(tests, absent_trees_compare_nothing, 0, 2);
    tcase_add_test(tests, a_sound_editor_is_green_in_short_campaigns);
    tcase_add_test(tests, every_form_of_report_gives_the_reason);
    tcase_add_test(tests, a_failed_campaign_still_lists_its_shortfalls);
    tcase_add_test(tests, a_script_that_compares_nothing_says_so);
    tcase_add_test(tests, malformed_documents_are_named_alike_by_any_jobs_and_shards);
}
