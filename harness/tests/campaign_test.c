/* What a campaign makes of its runs: groups, known failures, marks, and runs that are kept. */
#include <unistd.h>

#include "shell.h"

#define FAULTY "stress d.svg --fault silent-removal --runs 8 --steps 100 --json"

static cJSON *summary_of(shell_result result, int status)
{
    return cJSON_Parse(exits(status, result).out);
}

START_TEST(failures_are_grouped_with_their_smallest_script)
{
    put_file("d.svg", RED_SQUARE);
    cJSON *summary = summary_of(lockstep(FAULTY " --jobs 2"), 1);
    const cJSON *failures = member(summary, "failures");
    ck_assert_int_gt(cJSON_GetArraySize(failures), cJSON_GetArraySize(member(summary, "groups")));
    int grouped = 0;
    for (const cJSON *group = member(summary, "groups")->child; group; group = group->next) {
        grouped += member(group, "count")->valueint;
        for (const cJSON *failure = failures->child; failure != NULL; failure = failure->next) {
            if (cJSON_Compare(member(failure, "key"), member(group, "key"), true) &&
                member(failure, "bundle")->valuestring[0] != '\0')
                ck_assert_int_le(member(group, "actions")->valueint,
                                 member(failure, "actions")->valueint);
        }
    }
    ck_assert_int_eq(grouped, cJSON_GetArraySize(failures));

    cJSON *again = summary_of(lockstep(FAULTY " --jobs 1"), 1);
    /* Jobs may choose other examples, but they meet the same failures. */
    ck_assert(cJSON_Compare(member(summary, "digest"), member(again, "digest"), true));
    ck_assert_int_eq(member(again, "failed")->valueint, grouped);
    cJSON *same = summary_of(lockstep(FAULTY " --jobs 1"), 1);
    ck_assert(cJSON_Compare(member(same, "groups"), member(again, "groups"), true));
    cJSON_Delete(same);
    cJSON_Delete(again);
    cJSON_Delete(summary);
}
END_TEST

START_TEST(fail_fast_stops_at_the_first)
{
    put_file("d.svg", RED_SQUARE);
    cJSON *summary = summary_of(lockstep(FAULTY " --jobs 1 --fail-fast"), 1);
    ck_assert_int_eq(cJSON_GetArraySize(member(summary, "failures")), 1);
    ck_assert_int_eq(member(summary, "runs")->valueint,
                     member(first_failure(summary), "run")->valueint + 1);
    cJSON_Delete(summary);
}
END_TEST

START_TEST(a_known_failure_keeps_the_lane_green_and_a_new_one_does_not)
{
    put_file("d.svg", RED_SQUARE);
    put_file("known.txt",
             "\xEF\xBB\xBF# Open bugs\r\n\r\nmutations/mirror-differs/*  # removal\r\n");
    cJSON *summary = summary_of(lockstep(FAULTY " --known known.txt --fail-fast"), 0);
    ck_assert_int_eq(member(summary, "runs")->valueint, 8);
    ck_assert_int_gt(member(member(summary, "known")->child, "count")->valueint, 0);
    ck_assert_int_ne(access("artifacts", F_OK), 0);
    cJSON_Delete(summary);
    ck_assert_int_eq(
        lockstep("stress d.svg --fault anchor-bias --known known.txt --fail-fast").status, 1);

    put_file("s.jsonl", "{\"lockstep\":1,\"document\":\"d.svg\",\"fault\":\"silent-removal\"}\n"
                        "{\"do\":\"replace\",\"find\":\" fill='red'\",\"text\":\"\"}\n");
    shell_result result = lockstep("run s.jsonl --known known.txt");
    ck_assert_int_eq(result.status, 0);
    ASSERT_HAS(result.out, "known s.jsonl (mutations/mirror-differs/edit)");

    put_file("known.txt", "render/pixels/edit\nrender\n");
    ASSERT_HAS(lockstep("run s.jsonl --known known.txt").err, "known.txt:2: expected a signature");
}
END_TEST

static int count_marks(const cJSON *summary, const char *which)
{
    return cJSON_GetArraySize(member(member(summary, "marks"), which));
}

START_TEST(the_summary_counts_idle_steps_and_marks)
{
    put_file("empty.svg", "<svg/>");
    cJSON *little = summary_of(lockstep("stress empty.svg --runs 40 --steps 1 --json"), 0);
    cJSON *more = summary_of(lockstep("stress --runs 1 --steps 60 --json"), 0);
    ck_assert_int_gt(count_marks(little, "never"), count_marks(more, "never"));
    ck_assert_int_eq(count_marks(little, "reached") + count_marks(little, "never"),
                     count_marks(more, "reached") + count_marks(more, "never"));
    /* An empty drawing has nothing to drag, and a key always does something. */
    ck_assert_int_gt(member(member(little, "performed"), "drag")->valueint, 0);
    ck_assert(cJSON_Compare(member(member(little, "no_effect"), "drag"),
                            member(member(little, "performed"), "drag"), true));
    ck_assert_int_gt(member(member(more, "performed"), "type")->valueint, 0);
    ck_assert_int_eq(member(member(more, "no_effect"), "type")->valueint, 0);
    cJSON_Delete(little);
    cJSON_Delete(more);
}
END_TEST

START_TEST(runs_that_reach_new_marks_are_kept_and_extended)
{
    put_file("d.svg", RED_SQUARE);
    cJSON *first = summary_of(
        lockstep("stress d.svg --runs 4 --steps 40 --keep kept --extend kept --json"), 0);
    int kept = member(first, "kept")->valueint;
    ck_assert_int_gt(kept, 0);
    ck_assert_int_eq(lockstep("run kept").status, 0);

    /* With one new step each, nearly all that is reached is reached by what was kept. */
    cJSON *second =
        summary_of(lockstep("stress d.svg --seed 2 --runs 1 --steps 1 --extend kept --json"), 0);
    ck_assert_int_eq(member(second, "runs")->valueint, kept + 1);
    ck_assert_int_ge(count_marks(second, "reached"), count_marks(first, "reached"));

    /* What is kept next is only for marks that the kept scripts do not reach. */
    cJSON *third = summary_of(
        lockstep("stress d.svg --seed 2 --runs 1 --steps 1 --extend kept --keep more --json"), 0);
    ck_assert_int_le(member(third, "kept")->valueint,
                     count_marks(third, "reached") - count_marks(first, "reached"));
    cJSON_Delete(third);
    cJSON_Delete(first);
    cJSON_Delete(second);
}
END_TEST

START_TEST(a_kept_document_is_named_for_its_format)
{
    put_file("a.sruja", "A = person \"A\"\n");
    exits(0, lockstep("stress a.sruja --runs 1 --steps 30 --keep kept"));
    ck_assert_uint_eq(count_files("kept/*.sruja"), 1);
    exits(0, lockstep("run kept"));
}
END_TEST

/* The prolog gets its good bytes back, but stays dirty until the tag is repaired. */
START_TEST(a_run_does_not_stall_on_a_region_that_waits_for_another)
{
    put_file("d.svg", "<svg/>");
    put_file("waiting.jsonl",
             "{\"lockstep\":1,\"source\":\"<?xml version='1.0'?><svg><g/></svg>\"}\n"
             "{\"do\":\"replace\",\"range\":[28,28],\"text\":\"=\"}\n"
             "{\"do\":\"replace\",\"range\":[1,21],\"text\":\"\"}\n"
             "{\"do\":\"replace\",\"range\":[1,1],\"text\":\"?xml version='1.0'?>\"}\n");
    cJSON *summary =
        summary_of(lockstep("stress d.svg --runs 4 --steps 100 --extend waiting.jsonl --json"), 0);
    ck_assert_int_lt(member(member(summary, "no_effect"), "replace")->valueint,
                     member(member(summary, "performed"), "replace")->valueint / 4);
    cJSON_Delete(summary);
}
END_TEST

START_TEST(measuring_reports_a_fault_that_is_missed)
{
    shell_result result = lockstep("faults --measure --fault anchor-bias --seeds 2 --time 5m");
    ck_assert_int_eq(result.status, 0);
    ASSERT_HAS(result.out, "| source ");
    ASSERT_HAS(result.out, "2 found, 0 missed");
    /* There is time for one run with each seed, which is too few for a rare fault. */
    result = lockstep("faults --measure --fault lost-transform --seeds 3 --time 0.000001");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.out, "MISSED");
}
END_TEST

SUITE(campaign)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, failures_are_grouped_with_their_smallest_script);
    tcase_add_test(tests, fail_fast_stops_at_the_first);
    tcase_add_test(tests, a_known_failure_keeps_the_lane_green_and_a_new_one_does_not);
    tcase_add_test(tests, the_summary_counts_idle_steps_and_marks);
    tcase_add_test(tests, runs_that_reach_new_marks_are_kept_and_extended);
    tcase_add_test(tests, a_kept_document_is_named_for_its_format);
    tcase_add_test(tests, a_run_does_not_stall_on_a_region_that_waits_for_another);
    tcase_add_test(tests, measuring_reports_a_fault_that_is_missed);
}
