/* Nothing in the output folder is lost to a later command, or to one at the same time. */
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "parser/launcher.h"
#include "report/bundle/bundle_folder.h"

#define BUNDLE "artifacts/expect-s"
#define FAILING(source)                                                                            \
    "{\"lockstep\":1,\"format\":\"xml\",\"source\":\"" source "\"}\n"                              \
    "{\"expect\":\"source\",\"is\":\"\"}\n"
#define CAMPAIGN "stress d.txt --target ./parser --runs 1 --steps 30 --jobs 1"

static void make_bundle(void)
{
    put_file("s.jsonl", FAILING("<a/>"));
    exits(1, lockstep("run s.jsonl"));
}

START_TEST(the_same_failure_keeps_its_bundle_and_another_goes_beside_it)
{
    make_bundle();
    struct stat first;
    struct stat second;
    ck_assert_int_eq(stat(BUNDLE "/manifest.json", &first), 0);
    ASSERT_HAS(exits(1, lockstep("run s.jsonl")).out, "replay " BUNDLE "\n");
    ck_assert(stat(BUNDLE "/manifest.json", &second) == 0 && first.st_ino == second.st_ino);

    put_file("s.jsonl", FAILING("<b/>"));
    for (int i = 0; i < 2; i++)
        ASSERT_HAS(exits(1, lockstep("run s.jsonl")).out, "replay " BUNDLE "-2\n");
    ASSERT_HAS(get_file(BUNDLE "/script.jsonl"), "<a/>");
    ASSERT_HAS(get_file(BUNDLE "-2/script.jsonl"), "<b/>");
    ck_assert_uint_eq(count_files("artifacts/*"), 2);
}
END_TEST

static const char *const edited_files[] = {"script.jsonl", "source-before.xml", "notes.txt",
                                           "manifest.json"};

START_TEST(an_edited_bundle_is_neither_replaced_nor_removed)
{
    make_bundle();
    char *path = lks_xformat(BUNDLE "/%s", edited_files[_i]);
    char *text = lks_xformat("{\"mine\":1,%s", access(path, F_OK) == 0 ? get_file(path) + 1 : "");
    put_file(path, text);
    ASSERT_HAS(exits(1, lockstep("run s.jsonl")).out, "replay " BUNDLE "-2\n");
    size_t file_count = count_files(BUNDLE "/*");
    ck_assert(!lks_bundle_remove(BUNDLE) && lks_bundle_remove(BUNDLE "-2"));
    ck_assert_str_eq(get_file(path), text);
    ck_assert_uint_eq(count_files(BUNDLE "/*"), file_count);
    ck_assert_uint_eq(count_files("artifacts/*"), 1);
    free(text);
    free(path);
}
END_TEST

START_TEST(a_users_folder_or_link_of_the_same_name_is_left_alone)
{
    ck_assert(mkdir("artifacts", 0700) == 0 && mkdir(BUNDLE, 0700) == 0 &&
              mkdir("mine", 0700) == 0);
    put_file(BUNDLE "/report.html", "mine");
    ck_assert_int_eq(symlink("../mine", BUNDLE "-2"), 0);
    make_bundle();
    ck_assert_str_eq(get_file(BUNDLE "/report.html"), "mine");
    ck_assert_uint_eq(count_files("mine/*"), 0);
    exits(1, lockstep("replay " BUNDLE "-3"));
}
END_TEST

/* The path of the first group's bundle. The caller frees it. */
static char *first_bundle(shell_result result)
{
    cJSON *summary = cJSON_Parse(exits(1, result).out);
    char *path = lks_xstrdup(member(member(summary, "groups")->child, "bundle")->valuestring);
    cJSON_Delete(summary);
    return path;
}

static char *run_red_campaign(void)
{
    put_parser("json frozen");
    put_file("d.txt", "[1, 2, {\"a\": 3}]");
    return first_bundle(lockstep(CAMPAIGN " --out lane --json"));
}

/* Gives the path of the file, which the caller frees. */
static char *add_notes(const char *bundle)
{
    char *path = lks_xformat("%s/notes.txt", bundle);
    put_file(path, "mine");
    return path;
}

START_TEST(a_later_campaign_or_merge_names_the_bundle_that_it_wrote)
{
    char *bundle = run_red_campaign();
    char *copy = first_bundle(lockstep("merge lane --out all --json"));
    char *notes[] = {add_notes(copy), NULL};
    char *second_copy = first_bundle(lockstep("merge lane --out all --json"));
    char *third_copy = first_bundle(lockstep("merge lane --out all --json"));
    notes[1] = add_notes(bundle);
    char *second_bundle = run_red_campaign();

    ck_assert_str_eq(second_copy + strlen(copy), "-2");
    ck_assert_str_eq(third_copy, second_copy);
    ck_assert_str_eq(second_bundle + strlen(bundle), "-2");
    exits(1, lockstep("replay %s --target ./parser", second_copy));
    exits(1, lockstep("merge lane --out again"));
    for (size_t i = 0; i < LKS_COUNT(notes); i++) {
        ck_assert_str_eq(get_file(notes[i]), "mine");
        free(notes[i]);
    }
    free(bundle);
    free(copy);
    free(second_copy);
    free(third_copy);
    free(second_bundle);
}
END_TEST

START_TEST(the_disk_limit_spares_a_bundle_that_somebody_added_to)
{
    char *bundle = run_red_campaign();
    char *notes = add_notes(bundle);
    char *large = lks_xformat("%2000000s", "");
    put_file(notes, large);
    ASSERT_HAS(lockstep(CAMPAIGN " --out lane --resume --disk 1").err,
               "it has been changed, so it is kept");
    ck_assert_uint_eq(strlen(get_file(notes)), strlen(large));
    exits(1, lockstep("replay %s --target ./parser", bundle));
    free(large);
    free(notes);
    free(bundle);
}
END_TEST

#define ENDLESS "stress d.svg --steps 3 --jobs 1 --out lane"

/* Shard 1 of 2, once it is at work. */
static pid_t start_endless_shard(void)
{
    put_file("d.svg", RED_SQUARE);
    pid_t child = start_lockstep(ENDLESS " --time 10m --shard 1/2");
    while (access("lane/index.html", F_OK) != 0)
        usleep(1000);
    /* The next command must not share its output files. Stopped, it leaves the processor free. */
    ck_assert(unlink(".out") == 0 && unlink(".err") == 0 && kill(child, SIGSTOP) == 0);
    return child;
}

START_TEST(only_the_shards_of_one_campaign_share_a_folder)
{
    put_file("d.svg", RED_SQUARE);
    exits(0, lockstep("stress d.svg --runs 1 --steps 3 --out other"));
    pid_t child = start_endless_shard();
    ASSERT_HAS(exits(2, lockstep(ENDLESS " --runs 1")).err,
               "lane: another campaign is already running");
    ASSERT_HAS(exits(2, lockstep(ENDLESS " --time 0.01 --shard 2/2 --seed 2")).err,
               "another campaign");
    ASSERT_HAS(exits(2, lockstep(ENDLESS " --time 0.01 --shard 1/2")).err, "the same shard");
    ASSERT_HAS(exits(2, lockstep("merge other --out lane")).err, "another campaign");
    ck_assert_uint_eq(count_files("lane/campaign.json") + count_files("lane/shard-2*"), 0);

    ck_assert_ptr_null(strstr(lockstep(ENDLESS " --time 0.01 --shard 2/2").err, "already running"));
    ck_assert_uint_eq(count_files("lane/shard-*"), 2);
    ASSERT_HAS(exits(2, lockstep("merge lane --out lane")).err, "unfinished");
    ASSERT_HAS(exits(2, lockstep(ENDLESS " --runs 1")).err, "another campaign");

    ck_assert(kill(child, SIGKILL) == 0 && waitpid(child, NULL, 0) == child);
    exits(0, lockstep(ENDLESS " --runs 1"));
    ck_assert_uint_eq(count_files("lane/.lockstep-lock"), 0);
}
END_TEST

SUITE(output_folder)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, the_same_failure_keeps_its_bundle_and_another_goes_beside_it);
    ADD_TABLE_TEST(an_edited_bundle_is_neither_replaced_nor_removed, edited_files);
    tcase_add_test(tests, a_users_folder_or_link_of_the_same_name_is_left_alone);
    tcase_add_test(tests, a_later_campaign_or_merge_names_the_bundle_that_it_wrote);
    tcase_add_test(tests, the_disk_limit_spares_a_bundle_that_somebody_added_to);
    tcase_add_test(tests, only_the_shards_of_one_campaign_share_a_folder);
}
