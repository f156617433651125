/* Nightly lanes, as a scheduler runs them: shards, merges, kills and reports. */
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "report/bundle/bundle_folder.h"
#include "shell.h"

#define SOUND "stress d.svg --runs 3 --steps 3 --jobs 1"
#define FAULTY "stress d.svg --fault silent-removal --runs 6 --steps 30 --jobs 1"
#define FAILING_SCRIPT(document)                                                                   \
    "{\"lockstep\":1,\"document\":\"" document "\",\"fault\":\"silent-removal\"}\n"                \
    "{\"do\":\"replace\",\"find\":\" id='a'\",\"text\":\"\"}\n"

static void put_drawing(void)
{
    put_file("d.svg", RED_SQUARE);
}

/* Deletes both. They must have the same output folder. */
static void assert_same_findings(cJSON *summary, cJSON *whole)
{
    /* Each shard shrinks the first few of a group, so which failures are kept may differ. */
    static const char *const circumstances[] = {"seconds", "shards", "shard_count", "failures",
                                                "groups"};
    const cJSON *group = member(summary, "groups")->child;
    for (const cJSON *same = member(whole, "groups")->child; same != NULL; same = same->next) {
        ck_assert_ptr_nonnull(group);
        ck_assert_str_eq(member(group, "key")->valuestring, member(same, "key")->valuestring);
        ck_assert_int_eq(member(group, "count")->valueint, member(same, "count")->valueint);
        group = group->next;
    }
    ck_assert_ptr_null(group);
    for (size_t i = 0; i < LKS_COUNT(circumstances); i++)
        cJSON_DeleteItemFromObject(whole, circumstances[i]);
    ck_assert_ptr_nonnull(member(whole, "digest"));
    for (const cJSON *part = whole->child; part != NULL; part = part->next)
        ck_assert_msg(cJSON_Compare(part, member(summary, part->string), true), "%s differs",
                      part->string);
    cJSON_Delete(summary);
    cJSON_Delete(whole);
}

START_TEST(merged_shards_are_the_whole_campaign)
{
    cJSON *whole = cJSON_Parse(exits(1, lockstep(FAULTY " --out all --json")).out);
    ck_assert_int_eq(rename("all", "unsharded"), 0);
    lockstep(FAULTY " --shard 1/3 --out a");
    lockstep(FAULTY " --shard 2/3 --out b");
    lockstep(FAULTY " --shard 3/3 --out b");
    ck_assert_int_eq(rename("b", "moved"), 0);
    cJSON *merged =
        cJSON_Parse(exits(1, lockstep("merge moved a --out all --json --junit all/junit.xml")).out);

    const char *bundle = member(member(merged, "groups")->child, "bundle")->valuestring;

    ck_assert_uint_ge(count_files("all/*/manifest.json"), count_files("unsharded/*/manifest.json"));
    ASSERT_HAS(exits(1, lockstep("replay %s", bundle)).out, "Reproduced");
    char *link = lks_xformat("<a href=\"%s/report.html\">", lks_path_name(bundle));
    ASSERT_HAS(get_file("all/index.html"), link);
    free(link);
    ck_assert_uint_eq(count_files("all/*/report.html"), count_files("all/*/"));
    ck_assert_ptr_null(strstr(get_file("all/index.html"), "/silent-removal-seed"));
    ASSERT_HAS(get_file("all/junit.xml"), "<failure type=\"mutations\"");
    ASSERT_HAS(get_file("all/summary.md"), "\n    FAILED mutations");
    assert_same_findings(merged, whole);

    /* A bundle that was lost on the way is reported, and the failure still counts. */
    glob_t manifests;
    ck_assert_int_eq(glob("moved/*/manifest.json", 0, NULL, &manifests), 0);
    ck_assert_int_eq(unlink(manifests.gl_pathv[0]), 0);
    globfree(&manifests);
    ASSERT_HAS(exits(1, lockstep("merge moved a --out again")).err, "the bundle is missing");
}
END_TEST

START_TEST(a_merge_that_lacks_a_shard_is_not_green)
{
    exits(0, lockstep(SOUND " --shard 2/4 --out s"));
    shell_result result = exits(2, lockstep("merge s lost --out all --junit junit.xml"));
    ASSERT_HAS(result.err, "lost: not a folder");
    ASSERT_HAS(result.err, "shards 1, 3-4 of 4 are missing");
    ck_assert_ptr_null(strstr(result.out, "held"));
    ASSERT_HAS(get_file("junit.xml"), "<error type=\"incomplete\" message=\"shards 1, 3-4 of 4");
    ASSERT_HAS(get_file("all/index.html"), "shards 1, 3-4 of 4 are missing");
    ASSERT_HAS(get_file("all/summary.md"), "shards 1, 3-4 of 4 are missing");
    ASSERT_HAS(exits(2, lockstep("merge s ./s --out all")).err, "shard 2 of 4 is given twice");
    ASSERT_HAS(exits(2, lockstep("merge . --out all")).err, "no shard to merge");

    /* A shard with nothing to do fails by itself, but does not fail the merge. */
    exits(0, lockstep(SOUND " --shard 1/4 --out s"));
    exits(0, lockstep(SOUND " --shard 3/4 --out s"));
    ASSERT_HAS(exits(2, lockstep(SOUND " --shard 4/4 --out s")).err, "this shard has no runs");
    ASSERT_HAS(exits(0, lockstep("merge s all --out all")).out, "All invariants held");
}
END_TEST

static const struct {
    const char *options;
    const char *message;
} strangers[] = {
    {"--seed 2", "its \"seed\" is \"2\", not \"1\""},
    {"--steps 4", "its \"steps\" is 4, not 3"},
    {"--shard 2/3", "its \"shards\" is 3, not 2"},
    {"--full-reparse", "its \"settings\" is {\"full_reparse\":true}, not {}"},
    {"d.svg", "its \"documents\" is \"2, "},
};

START_TEST(shards_of_another_campaign_are_refused)
{
    exits(0, lockstep(SOUND " --shard 1/2 --out a"));
    exits(0, lockstep(SOUND " --shard 2/2 --out b %s", strangers[_i].options));
    ASSERT_HAS(exits(2, lockstep("merge a b --out all")).err, strangers[_i].message);
    ck_assert_int_ne(access("all", F_OK), 0);
}
END_TEST

START_TEST(documents_are_compared_by_content)
{
    exits(0, lockstep(SOUND " --shard 1/2 --out a"));
    put_file("elsewhere.svg", RED_SQUARE);
    exits(0, lockstep("stress elsewhere.svg --runs 3 --steps 3 --shard 2/2 --out b"));
    exits(0, lockstep("merge a b --out all"));
    put_file("d.svg", "<svg/>");
    ASSERT_HAS(exits(2, lockstep(SOUND " --shard 1/2 --out a --resume")).err,
               "cannot resume another campaign: its \"documents\"");
    exits(0, lockstep("merge a b --out all"));
}
END_TEST

static void put_changed_record(const char *record, const char *old, const char *fresh)
{
    const char *at = strstr(record, old);
    ck_assert_ptr_nonnull(at);
    char *text = lks_xformat("%.*s%s%s", (int)(at - record), record, fresh, at + strlen(old));
    put_file("a/campaign.json", text);
    free(text);
}

START_TEST(a_damaged_record_is_refused)
{
    static const char *const changes[][3] = {
        {"\"lockstep\":1", "\"lockstep\":2", "newer than this release"},
        {"\"shard\":1", "\"shard\":2", "\"shard\" is missing or wrong"},
        {"\"digest\":\"", "\"digest\":\"x", "\"digest\" is missing or wrong"},
        {"\"tree\":", "\"shrub\":", "\"checked\" is missing or wrong"},
        {"\"bundle\":\"", "\"bundle\":\"../", "\"bundle\" is missing or wrong"},
        {"\"key\":\"", "\"key\":\"x", "\"key\" is missing or wrong"},
        {"]}\n", "", "a/campaign.json:1:"},
    };
    exits(1, lockstep(FAULTY " --fail-fast --out a"));
    char *record = lks_xstrdup(get_file("a/campaign.json"));
    for (size_t i = 0; i < LKS_COUNT(changes); i++) {
        put_changed_record(record, changes[i][0], changes[i][1]);
        ASSERT_HAS(exits(2, lockstep("merge a --out all")).err, changes[i][2]);
    }
    /* Another build's record can be merged, but not resumed. */
    put_changed_record(record, "\"build\":", "\"build\":\"1\",\"earlier\":");
    exits(1, lockstep("merge a --out all"));
    ASSERT_HAS(exits(2, lockstep(FAULTY " --out a --resume")).err, "another build");
    free(record);
}
END_TEST

/* Its third run reads a pipe, which holds it until it is killed. */
START_TEST(a_killed_campaign_keeps_what_it_found_and_resumes)
{
    const char *command = "stress d.svg --extend scripts --runs 2 --steps 5 --jobs 1 --out lane "
                          "--junit junit.xml --json --resume";
    ck_assert(mkdir("scripts", 0700) == 0 && mkfifo("scripts/pipe.jsonl", 0600) == 0);
    put_file("scripts/failing.jsonl", FAILING_SCRIPT("../d.svg"));
    pid_t child = start_lockstep(command);
    while (strstr(get_file(".err"), "FAILED") == NULL)
        usleep(1000);
    ck_assert(kill(child, SIGKILL) == 0 && waitpid(child, NULL, 0) == child);
    ASSERT_HAS(get_file("junit.xml"), "the campaign is unfinished");
    ASSERT_HAS(get_file("lane/index.html"), "FAILED mutations");
    ASSERT_HAS(exits(1, lockstep("merge lane --out so-far")).err, "the campaign is unfinished");
    ck_assert_uint_gt(count_files("so-far/*/manifest.json"), 0);

    /* To the plan, an empty file is the same. */
    ck_assert_int_eq(unlink("scripts/pipe.jsonl"), 0);
    put_file("scripts/pipe.jsonl", "");
    shell_result result = exits(1, lockstep("%s", command));
    ASSERT_HAS(result.err, "Resuming after");
    ck_assert_uint_eq(count_files("lane/running-*"), 0);
    cJSON *resumed = cJSON_Parse(result.out);
    ck_assert_int_eq(rename("lane", "resumed"), 0);
    assert_same_findings(resumed, cJSON_Parse(exits(1, lockstep("%s", command)).out));
}
END_TEST

START_TEST(a_resumed_campaign_has_only_the_rest_of_its_time)
{
    const char *command = "stress d.svg --steps 3 --jobs 1 --time 0.000001 --json --resume";
    cJSON *first = cJSON_Parse(exits(0, lockstep("%s", command)).out);
    assert_same_findings(cJSON_Parse(exits(0, lockstep("%s", command)).out), first);
}
END_TEST

START_TEST(bundles_stay_within_the_disk_limit)
{
    /* Each bundle holds the original document, so that only a few fit. */
    char *padded = lks_xformat("<svg width='8' height='8'><!--%400000s--><g id='a'/></svg>", "");
    put_file("d.svg", padded);
    free(padded);
    put_file("s.jsonl", FAILING_SCRIPT("d.svg"));
    put_file("e.svg", "<svg/>");
    shell_result result =
        lockstep("stress e.svg --extend s.jsonl --runs 4 --steps 1 --jobs 1 --disk 1 --json");
    cJSON *summary = cJSON_Parse(exits(1, result).out);
    ck_assert_int_eq(member(summary, "failed")->valueint, 4);
    size_t count = 0;
    uint64_t bytes = 0;
    for (const cJSON *failure = first_failure(summary); failure != NULL; failure = failure->next) {
        const char *bundle = member(failure, "bundle")->valuestring;
        count += bundle[0] != '\0' ? 1 : 0;
        bytes += lks_bundle_disk_bytes(bundle);
    }
    ck_assert(count < 3 && bytes > 0 && bytes <= 1 << 20);
    ck_assert_uint_eq(count_files("artifacts/*/"), count);
    cJSON_Delete(summary);
}
END_TEST

START_TEST(a_campaign_that_checked_nothing_is_not_green)
{
    shell_result result = lockstep("stress <b>&`.svg --runs 1 --out a --junit junit.xml");
    ck_assert_ptr_null(strstr(exits(2, result).out, "held"));
    ASSERT_HAS(get_file("junit.xml"), "errors=\"1\"");
    ASSERT_HAS(exits(2, lockstep("merge a --out all")).err, "1 run could not be made");
    ASSERT_HAS(get_file("all/index.html"), "&lt;b&gt;&amp;`.svg: cannot read");
    ASSERT_HAS(get_file("all/summary.md"), "`1 run could not be made or reported: <b>&\\x60.svg");
}
END_TEST

START_TEST(the_output_folder_can_come_from_bazel)
{
    setenv("TEST_UNDECLARED_OUTPUTS_DIR", "outputs", true);
    exits(0, lockstep(SOUND " --out named"));
    ck_assert_int_ne(access("outputs", F_OK), 0);
    exits(1, lockstep(FAULTY " --fail-fast"));
    ck_assert_uint_eq(count_files("outputs/*/manifest.json") + count_files("outputs/index.html"),
                      2);
    ck_assert_int_ne(access("artifacts", F_OK), 0);
}
END_TEST

START_TEST(a_users_own_page_is_not_replaced)
{
    put_file("index.html", "<!DOCTYPE html>\n<p>Mine");
    ASSERT_HAS(exits(0, lockstep(SOUND " --out .")).err, "./index.html: Lockstep did not write");
    ASSERT_HAS(exits(2, lockstep("merge . --out .")).err, "./index.html: Lockstep did not write");
    ck_assert_str_eq(get_file("index.html"), "<!DOCTYPE html>\n<p>Mine");
}
END_TEST

START_TEST(only_what_was_asked_for_has_to_be_written)
{
    /* A file in the folder's place stops even root. */
    put_file("artifacts", "");
    ck_assert_str_eq(exits(0, lockstep(SOUND)).err, "");
    ck_assert_str_eq(exits(0, lockstep(SOUND " --out=")).err, "");
    ASSERT_HAS(exits(0, lockstep(SOUND " --shard 1/2")).err, "cannot make the folder");
    ASSERT_HAS(exits(0, lockstep(SOUND " --out artifacts")).err, "cannot make the folder");
    exits(2, lockstep(SOUND " --resume"));
    ASSERT_HAS(exits(2, lockstep(SOUND " --junit d.svg/junit.xml")).err, "cannot make the folder");
}
END_TEST

START_TEST(an_outside_editor_is_merged_without_running_it)
{
    cJSON *whole = cJSON_Parse(exits(0, run_test_editor("none", SOUND " --json")).out);
    exits(0, run_test_editor("none", SOUND " --shard 1/2"));
    exits(0, run_test_editor("none", SOUND " --shard 2/2"));
    assert_same_findings(cJSON_Parse(exits(0, lockstep("merge artifacts --json")).out), whole);
}
END_TEST

SUITE(lanes)
{
    use_scratch_folder(tests);
    tcase_add_checked_fixture(tests, put_drawing, NULL);
    tcase_add_test(tests, merged_shards_are_the_whole_campaign);
    tcase_add_test(tests, a_merge_that_lacks_a_shard_is_not_green);
    ADD_TABLE_TEST(shards_of_another_campaign_are_refused, strangers);
    tcase_add_test(tests, documents_are_compared_by_content);
    tcase_add_test(tests, a_damaged_record_is_refused);
    tcase_add_test(tests, a_killed_campaign_keeps_what_it_found_and_resumes);
    tcase_add_test(tests, a_resumed_campaign_has_only_the_rest_of_its_time);
    tcase_add_test(tests, bundles_stay_within_the_disk_limit);
    tcase_add_test(tests, a_campaign_that_checked_nothing_is_not_green);
    tcase_add_test(tests, the_output_folder_can_come_from_bazel);
    tcase_add_test(tests, a_users_own_page_is_not_replaced);
    tcase_add_test(tests, only_what_was_asked_for_has_to_be_written);
    tcase_add_test(tests, an_outside_editor_is_merged_without_running_it);
}
