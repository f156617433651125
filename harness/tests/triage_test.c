/* A campaign on an editor with several bugs: groups, parts, tags, and what is known, old or flaky.
 */
#include <glob.h>

#include "parser/launcher.h"

#define CAMPAIGN "stress d.json --target ./parser --seed 3 --runs 3 --steps 60 --jobs 1 --json"
#define REMOVAL_BUG "misses-removals"
#define WIDE_BUG "garbles-non-ascii"
#define BOTH_BUGS REMOVAL_BUG " " WIDE_BUG

static void put_document(void)
{
    put_file("d.json",
             "{\"name\": \"caf\xC3\xA9\", \"sizes\": [10, 20, 30], \"note\": \"a b c\"}\n");
}

static cJSON *campaign(int status, const char *switches, const char *options)
{
    put_parser(switches);
    return lks_xnonnull(cJSON_Parse(exits(status, lockstep(CAMPAIGN " %s", options)).out));
}

static const char *text_of(const cJSON *object, const char *name)
{
    return member(object, name)->valuestring;
}

static bool fails_with(const char *switches, const char *bundle, const char *script)
{
    put_named_parser("other", switches);
    int status = lockstep("replay %s/%s.jsonl --target ./other", bundle, script).status;
    ck_assert_int_le(status, 1);
    return status == 1;
}

/* How many groups are headed by a script that needs this bug. */
static int count_heads(const cJSON *summary, const char *switches)
{
    int count = 0;
    for (const cJSON *group = member(summary, "groups")->child; group != NULL; group = group->next)
        count += fails_with(switches, text_of(group, "bundle"), "script") ? 1 : 0;
    return count;
}

START_TEST(two_bugs_head_different_groups)
{
    cJSON *summary = campaign(1, "json " BOTH_BUGS, "");
    const cJSON *groups = member(summary, "groups");
    int removals = count_heads(summary, "json " REMOVAL_BUG);
    int wides = count_heads(summary, "json " WIDE_BUG);
    ck_assert_int_ge(removals, 1);
    ck_assert_int_ge(wides, 1);
    ck_assert_int_eq(removals + wides, cJSON_GetArraySize(groups));
    ck_assert_int_le(removals + wides, 6);

    int counted = 0;
    for (const cJSON *group = groups->child; group != NULL; group = group->next) {

        ck_assert_int_le(member(group, "actions")->valueint, 3);
        counted += member(group, "count")->valueint;
    }
    ck_assert_int_eq(counted, member(summary, "failed")->valueint);
    /* The most distinct come first. */
    const char *first = text_of(cJSON_GetArrayItem(groups, 0), "bundle");
    const char *second = text_of(cJSON_GetArrayItem(groups, 1), "bundle");
    ck_assert(fails_with("json " WIDE_BUG, first, "script") !=
              fails_with("json " WIDE_BUG, second, "script"));
    cJSON_Delete(summary);
}
END_TEST

START_TEST(shrinking_keeps_each_failures_own_bug)
{
    cJSON *summary = campaign(1, "json " BOTH_BUGS, "");
    size_t bundle_count = 0;
    for (const cJSON *failure = first_failure(summary); failure != NULL; failure = failure->next) {
        const char *bundle = text_of(failure, "bundle");
        if (bundle[0] == '\0')
            continue;
        ck_assert(fails_with("json " WIDE_BUG, bundle, "script") ==
                  fails_with("json " WIDE_BUG, bundle, "original"));
        bundle_count++;
    }
    ck_assert_uint_ge(bundle_count, 2);
    cJSON_Delete(summary);
}
END_TEST

START_TEST(a_run_goes_on_after_a_failure_and_each_part_replays_alone)
{
    cJSON *summary = campaign(1, "json frozen", "");
    int groups = cJSON_GetArraySize(member(summary, "groups"));
    ck_assert_int_eq(member(summary, "steps")->valueint, 180);
    ck_assert_uint_le(count_files("artifacts/*/manifest.json"), 3 * (size_t)groups);
    ck_assert_int_gt(member(summary, "failed")->valueint,
                     (int)count_files("artifacts/*/manifest.json"));
    glob_t parts;
    ck_assert_int_eq(glob("artifacts/*-part*", 0, NULL, &parts), 0);
    for (size_t i = 0; i < parts.gl_pathc; i++)
        ck_assert(fails_with("json frozen", parts.gl_pathv[i], "original"));
    globfree(&parts);
    cJSON_Delete(summary);
}
END_TEST

START_TEST(a_tag_that_never_passes_is_one_group)
{
    cJSON *summary = campaign(1, "json tags " WIDE_BUG, "");
    const cJSON *groups = member(summary, "groups");
    ck_assert_int_eq(cJSON_GetArraySize(groups), 1);
    ASSERT_HAS(text_of(groups->child, "key"), "@wide");
    cJSON_Delete(summary);
}
END_TEST

START_TEST(runs_that_reach_new_tags_are_kept)
{
    cJSON *summary = campaign(0, "json tags", "--keep kept");
    ck_assert_int_ge(member(summary, "kept")->valueint, 1);
    ck_assert_uint_eq(count_files("kept/*.jsonl"), (size_t)member(summary, "kept")->valueint);
    exits(0, lockstep("run kept --target ./parser"));
    cJSON_Delete(summary);
}
END_TEST

static const char *const known_places[] = {"known.txt", "known/"};

START_TEST(accepted_groups_are_green_and_another_bug_is_red)
{
    char *known = lks_xformat("--known %s", known_places[_i]);
    cJSON_Delete(campaign(1, "json " WIDE_BUG, ""));
    exits(0, lockstep("accept %s", known));
    cJSON *same = campaign(0, "json " WIDE_BUG, known);
    ck_assert_int_ge(cJSON_GetArraySize(member(same, "known")), 1);

    cJSON *worse = campaign(1, "json " BOTH_BUGS, known);
    ck_assert_int_eq(count_heads(worse, "json " REMOVAL_BUG),
                     cJSON_GetArraySize(member(worse, "groups")));
    cJSON_Delete(same);
    cJSON_Delete(worse);
    free(known);
}
END_TEST

START_TEST(accepting_keeps_the_list_and_adds_nothing_twice)
{
    put_file("known.txt", "render/pixels/edit # ours");
    cJSON_Delete(campaign(1, "json " WIDE_BUG, ""));
    ASSERT_HAS(exits(0, lockstep("accept artifacts --known known.txt")).out, "accepted tree:");
    ASSERT_HAS(exits(0, lockstep("accept artifacts --known known.txt")).out, "nothing new");
    ASSERT_HAS(get_file("known.txt"), "render/pixels/edit # ours\ntree:");
    ASSERT_HAS(exits(2, lockstep("accept nowhere --known known.txt")).err, "nowhere/summary.json");
}
END_TEST

START_TEST(a_known_seed_that_passes_excuses_nothing)
{
    cJSON_Delete(campaign(1, "json " WIDE_BUG, ""));
    exits(0, lockstep("accept --known known/"));
    put_parser("json");
    ASSERT_HAS(exits(0, lockstep(CAMPAIGN " --known known")).err, "known/");
}
END_TEST

START_TEST(a_mistake_in_a_key_is_named)
{
    put_parser("json");
    put_file("known.txt", "tree:stale-text+cr\ntree:stale-text+crlf\n");
    ASSERT_HAS(exits(2, lockstep(CAMPAIGN " --known known.txt")).err,
               "known.txt:2: \"crlf\" is not one of the traits");
}
END_TEST

START_TEST(only_what_the_baseline_does_not_share_is_new)
{
    put_named_parser("release", "json " WIDE_BUG);
    cJSON *same = campaign(0, "json " WIDE_BUG, "--baseline ./release");
    ck_assert(cJSON_IsTrue(member(member(same, "known")->child, "old")));
    ck_assert_uint_eq(count_files("artifacts/*/manifest.json"), 0);

    cJSON *worse = campaign(1, "json " BOTH_BUGS, "--baseline ./release");
    ck_assert_int_ge(count_heads(worse, "json " REMOVAL_BUG), 1);
    ck_assert_int_eq(count_heads(worse, "json " WIDE_BUG), 0);
    cJSON_Delete(same);
    cJSON_Delete(worse);
}
END_TEST

START_TEST(another_exception_at_the_same_step_is_new)
{
    put_named_parser("release", "json key-error");
    cJSON_Delete(campaign(0, "json key-error", "--baseline ./release"));
    cJSON *summary = campaign(1, "json type-error", "--baseline ./release");
    ASSERT_HAS(text_of(member(summary, "groups")->child, "key"), "error-in-edit.TypeError");
    cJSON_Delete(summary);
}
END_TEST

START_TEST(fixing_a_bug_neither_hides_a_new_one_nor_blames_an_old_one)
{
    put_named_parser("release", "json key-error " WIDE_BUG);
    cJSON_Delete(campaign(0, "json " WIDE_BUG, "--baseline ./release"));
    put_named_parser("release", "json key-error");
    cJSON_Delete(campaign(1, "json " WIDE_BUG, "--baseline ./release"));
}
END_TEST

START_TEST(a_campaign_is_not_resumed_under_another_baseline)
{
    put_named_parser("release", "json " WIDE_BUG);
    cJSON_Delete(campaign(0, "json " WIDE_BUG, "--baseline ./release --out lane"));
    ASSERT_HAS(exits(2, lockstep(CAMPAIGN " --out lane --resume")).err, "baseline");
}
END_TEST

START_TEST(a_known_key_does_not_cover_a_bug_that_has_its_trait_by_chance)
{
    put_file("d.json", "[10,\r\n 20,\r\n 30]\r\n");
    put_file("known.txt", "tree:*+cr\n");
    cJSON_Delete(campaign(1, "json " REMOVAL_BUG, "--known known.txt "));
}
END_TEST

START_TEST(resuming_finishes_a_run_that_was_cut_short)
{
    cJSON *whole = campaign(1, "json " BOTH_BUGS, "--out whole");
    cJSON *cut = campaign(1, "json " BOTH_BUGS, "--out lane --fail-fast");
    ck_assert_int_eq(member(cut, "failed")->valueint, 1);
    cJSON *resumed = campaign(1, "json " BOTH_BUGS, "--out lane --resume");
    static const char *const names[] = {"digest", "runs", "steps", "failed"};
    for (size_t i = 0; i < LKS_COUNT(names); i++)
        ck_assert_msg(cJSON_Compare(member(whole, names[i]), member(resumed, names[i]), true),
                      "%s differs", names[i]);
    cJSON_Delete(whole);
    cJSON_Delete(cut);
    cJSON_Delete(resumed);
}
END_TEST

START_TEST(a_failure_that_does_not_repeat_is_flaky)
{
    cJSON *summary = campaign(1, "json flaky", "");
    const cJSON *groups = member(summary, "groups");
    ck_assert_int_eq(cJSON_GetArraySize(groups), 1);
    ck_assert_str_eq(text_of(groups->child, "key"), "tree:flaky");
    const cJSON *rate = member(groups->child, "flaky");
    ck_assert_int_eq(member(rate, "plays")->valueint, 20);
    ck_assert_int_eq(member(rate, "failures")->valueint, 10);
    ASSERT_HAS(get_file("artifacts/summary.md"), "10 of 20");
    cJSON_Delete(summary);
}
END_TEST

SUITE(triage)
{
    use_scratch_folder(tests);
    tcase_add_checked_fixture(tests, put_document, NULL);
    tcase_add_test(tests, two_bugs_head_different_groups);
    tcase_add_test(tests, shrinking_keeps_each_failures_own_bug);
    tcase_add_test(tests, a_run_goes_on_after_a_failure_and_each_part_replays_alone);
    tcase_add_test(tests, a_tag_that_never_passes_is_one_group);
    tcase_add_test(tests, runs_that_reach_new_tags_are_kept);
    ADD_TABLE_TEST(accepted_groups_are_green_and_another_bug_is_red, known_places);
    tcase_add_test(tests, accepting_keeps_the_list_and_adds_nothing_twice);
    tcase_add_test(tests, a_known_seed_that_passes_excuses_nothing);
    tcase_add_test(tests, a_mistake_in_a_key_is_named);
    tcase_add_test(tests, only_what_the_baseline_does_not_share_is_new);
    tcase_add_test(tests, another_exception_at_the_same_step_is_new);
    tcase_add_test(tests, fixing_a_bug_neither_hides_a_new_one_nor_blames_an_old_one);
    tcase_add_test(tests, a_campaign_is_not_resumed_under_another_baseline);
    tcase_add_test(tests, a_known_key_does_not_cover_a_bug_that_has_its_trait_by_chance);
    tcase_add_test(tests, resuming_finishes_a_run_that_was_cut_short);
    tcase_add_test(tests, a_failure_that_does_not_repeat_is_flaky);
}
