/* Bundles, when the writing of each of their files in turn fails or is cut short. */
#include <stdio.h>
#include <unistd.h>

#include "shell.h"
#include "support/files.h"

#define BUNDLE "out/render-a"
#define HEADER "{\"lockstep\":1,\"canvas\":[8,8],\"fault\":\"sticky-attribute\","
#define SOURCE "<svg><!--spare--><rect width='8' height='8' fill='red'/></svg>"
#define REMOVE_FILL "{\"do\":\"replace\",\"range\":[44,54],\"text\":\"\"}\n"

static const char inline_script[] = HEADER "\"source\":\"" SOURCE "\"}\n" REMOVE_FILL;

/* saving_test.c tries every call on one file; here each file gets another. */
static io_fault_plan failure_of(int file)
{
    return (io_fault_plan){.file = file,
                           .lasts = file % 2 == 0,
                           .call = (io_call)(file % (IO_RENAME + 1)),
                           .way = IO_FAULT_NO_SPACE};
}

static void assert_names_file_and_cause(shell_result result)
{
    ASSERT_HAS(result.err, "out/");
    ASSERT_HAS(result.err, ": cannot write: No space left on device");
    ck_assert_uint_eq(count_files("out/*/.lockstep*"), 0);
}

static void assert_replays(void)
{
    shell_result result = lockstep("replay " BUNDLE);
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.out, "Reproduced");
}

START_TEST(a_bundle_that_is_not_whole_has_no_manifest)
{
    put_file("a.jsonl", inline_script);
    for (int file = 1;; file++) {
        io_fault_plan plan = failure_of(file);
        shell_result result = run_with_io_faults(&plan, "run a.jsonl --out out");
        ck_assert_int_eq(result.status, 1);
        ASSERT_HAS(result.out, "FAILED render");
        if (plan.file_count < file)
            break;
        assert_names_file_and_cause(result);
        ck_assert_ptr_null(strstr(result.out, " replay " BUNDLE "\n"));
        ck_assert_uint_eq(count_files(BUNDLE "/manifest.json"), 0);
    }
    assert_replays();

    /* Once it is whole, the same failure has nothing to write. */
    io_fault_plan plan = failure_of(1);
    ck_assert_str_eq(run_with_io_faults(&plan, "run a.jsonl --out out").err, "");
    assert_replays();
}
END_TEST

START_TEST(room_for_one_file_saves_the_script)
{
    put_file("a.jsonl", inline_script);
    io_fault_plan plan = {.file = 2, .lasts = true, .call = IO_WRITE, .way = IO_FAULT_NO_SPACE};
    shell_result result = run_with_io_faults(&plan, "run a.jsonl --out out");
    assert_names_file_and_cause(result);
    ASSERT_HAS(result.out, " replay " BUNDLE "/script.jsonl\n");
    exits(1, lockstep("replay " BUNDLE "/script.jsonl"));
    ASSERT_HAS(exits(2, lockstep("replay " BUNDLE)).err, "the bundle is not whole");
}
END_TEST

START_TEST(a_campaign_on_a_full_disk_still_reports_its_failure)
{
    put_file("a.jsonl", inline_script);
    put_file("a.svg", "<svg width='8' height='8'/>");
    io_fault_plan plan = {.file = 1, .lasts = true, .call = IO_WRITE, .way = IO_FAULT_NO_SPACE};
    shell_result result = run_with_io_faults(
        &plan, "stress a.svg --extend a.jsonl --runs 1 --steps 1 --jobs 1 --out out --json");
    ck_assert_int_eq(result.status, 1);
    assert_names_file_and_cause(result);
    ck_assert_uint_eq(count_files("out/*/manifest.json"), 0);
    cJSON *summary = cJSON_Parse(result.out);
    const cJSON *failure = cJSON_GetArrayItem(member(summary, "failures"), 0);
    ck_assert_str_eq(cJSON_GetStringValue(member(failure, "invariant")), "render");
    cJSON_Delete(summary);
}
END_TEST

START_TEST(short_and_interrupted_writes_make_a_whole_bundle)
{
    put_file("a.jsonl", inline_script);
    io_fault_plan plan = {.file = 1, .lasts = true, .call = IO_WRITE, .way = (io_fault_kind)_i};
    ck_assert_str_eq(run_with_io_faults(&plan, "run a.jsonl --out out").err, "");
    ck_assert_int_gt(plan.injected_count, plan.file_count);
    assert_replays();
}
END_TEST

/* The script names its document, so that two files have to agree. */
START_TEST(a_bundle_still_replays_after_a_failed_shrink)
{
    put_file("a.jsonl", inline_script);
    ck_assert_int_eq(run_with_io_faults(&(io_fault_plan){0}, "run a.jsonl --out out").status, 1);
    for (int file = 1;; file++) {
        put_file(BUNDLE "/document.svg", SOURCE);
        put_file(BUNDLE "/script.jsonl", HEADER "\"document\":\"document.svg\"}\n" REMOVE_FILL);
        io_fault_plan plan = failure_of(file);
        shell_result result = run_with_io_faults(&plan, "shrink " BUNDLE);
        if (plan.file_count < file) {
            ck_assert_int_eq(result.status, 0);
            break;
        }
        ck_assert_int_eq(result.status, 2);
        assert_names_file_and_cause(result);
        assert_replays();
    }
    ck_assert_ptr_null(strstr(get_file(BUNDLE "/source-before.svg"), "spare"));
    assert_replays();
}
END_TEST

SUITE(writes)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, a_bundle_that_is_not_whole_has_no_manifest);
    tcase_add_test(tests, room_for_one_file_saves_the_script);
    tcase_add_test(tests, a_campaign_on_a_full_disk_still_reports_its_failure);
    tcase_add_loop_test(tests, short_and_interrupted_writes_make_a_whole_bundle,
                        IO_FAULT_INTERRUPTED, IO_FAULT_SHORT_WRITE + 1);
    tcase_add_test(tests, a_bundle_still_replays_after_a_failed_shrink);
}
