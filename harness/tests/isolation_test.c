/* An editor that takes its process with it is one more failure. */
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "shell.h"
#include "support/files.h"

/* Only the limit that a row is about is low, so that a slow machine trips no other. */
static const struct {
    const char *bug;
    const char *options;
    const char *signature;
    const char *errors;
} fatal_bugs[] = {
    {"assertion", "", "crash/assertion-in-trigger_fatal_bug/edit", "Assertion"},
    {"exit", "", "crash/status-0/edit", NULL},
    {"spin", "--step-time 0.5", "hang/step-time/edit", NULL},
    {"wait", "--step-time 0.3", "hang/step-time/edit", NULL},
    {"memory", "--memory 200", "memory/limit/edit", NULL},
#ifdef __SANITIZE_ADDRESS__
    {"overflow", "", "crash/heap-buffer-overflow-in-", "AddressSanitizer"},
    {"leak", "", "crash/leak/edit", "LeakSanitizer"},
    {"undefined", "", "crash/undefined-in-fatal_bugs-c/edit", "signed integer overflow"},
#else
    {"segfault", "", "crash/SIGSEGV/edit", "last words"},
#endif
};

START_TEST(a_fatal_bug_leaves_a_shrunk_bundle_that_replays)
{
    const char *bug = fatal_bugs[_i].bug;
    put_file("s.jsonl", "{\"lockstep\":1,\"source\":\"" RED_SQUARE "\"}\n"
                        "{\"do\":\"drag\",\"from\":[5,5],\"by\":[9,0]}\n"
                        "{\"do\":\"replace\",\"find\":\"</svg>\",\"text\":\"<g/></svg>\"}\n");
    shell_result result =
        run_test_editor(bug, "run s.jsonl --out found %s", fatal_bugs[_i].options);
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.out, "s.jsonl:3: FAILED");
    ASSERT_HAS(result.out, fatal_bugs[_i].signature);

    glob_t bundles;
    ck_assert(glob("found/*", 0, NULL, &bundles) == 0 && rename(bundles.gl_pathv[0], "moved") == 0);
    globfree(&bundles);
    cJSON *manifest = cJSON_Parse(get_file("moved/manifest.json"));
    ck_assert_int_eq(member(manifest, "actions")->valueint, 1);
    ck_assert(cJSON_IsTrue(member(manifest, "reproduces")));
    cJSON_Delete(manifest);
    ck_assert_uint_lt(strlen(get_file("moved/source-before.svg")), strlen(RED_SQUARE));
    if (fatal_bugs[_i].errors != NULL)
        ASSERT_HAS(get_file("moved/stderr.txt"), fatal_bugs[_i].errors);
    ck_assert_int_eq(run_test_editor(bug, "replay moved").status, 1);
    ck_assert_int_eq(run_test_editor("none", "replay moved").status, 0);
}
END_TEST

static const char *const worker_killers[] = {"assertion", "worker"};

START_TEST(the_campaign_goes_on)
{
    put_file("d.svg", RED_SQUARE);
    setenv("TMPDIR", ".", 1);
    shell_result result =
        run_test_editor(worker_killers[_i], "stress d.svg --runs 6 --steps 25 --jobs 2 --json");
    ck_assert_int_eq(result.status, 1);
    cJSON *summary = cJSON_Parse(result.out);
    ck_assert_int_eq(member(summary, "runs")->valueint, 6);
    int failures = cJSON_GetArraySize(member(summary, "failures"));
    ck_assert_int_gt(failures, 1);
    ck_assert_str_eq(member(first_failure(summary), "invariant")->valuestring, "crash");
    /* This bug kills the worker that shrinks it as well, so there the journal is all there is. */
    if (_i == 0)
        ck_assert_uint_ge(count_files("artifacts/*/manifest.json"),
                          (size_t)cJSON_GetArraySize(member(summary, "groups")));
    else
        ck_assert_uint_eq(count_files("artifacts/running-*.jsonl"), (size_t)failures);
    cJSON_Delete(summary);
}
END_TEST

static void await_journal(void)
{
    while (count_files("artifacts/running-*.jsonl") == 0)
        usleep(1000);
}

START_TEST(ctrl_c_ends_with_a_summary)
{
    pid_t child = start_lockstep("stress --time 1h --jobs 2 --json");
    await_journal();
    kill(child, SIGINT);
    shell_result result = await_program(child);
    ck_assert_int_eq(result.status, 128 + SIGINT);
    cJSON *summary = cJSON_Parse(result.out);
    ck_assert(cJSON_IsTrue(member(summary, "interrupted")));
    ck_assert_int_eq(member(summary, "steps")->valueint,
                     (intmax_t)200 * member(summary, "runs")->valueint);
    cJSON_Delete(summary);
    ck_assert_int_ne(access("artifacts", F_OK), 0);
}
END_TEST

static pid_t only_child_of(pid_t parent)
{
    char *path = lks_xformat("/proc/%d/task/%d/children", parent, parent);
    pid_t child = (pid_t)strtol(get_file(path), NULL, 10);
    free(path);
    ck_assert_int_gt(child, 0);
    return child;
}

START_TEST(a_killed_worker_is_replaced_and_its_run_reported)
{
    put_file("d.svg", RED_SQUARE);
    pid_t child = start_lockstep("stress d.svg --runs 1 --steps 1000000 --jobs 1 --json");
    await_journal();
    kill(only_child_of(child), SIGKILL);
    shell_result result = await_program(child);
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.err, "did not fail again");
    ASSERT_HAS(get_file("artifacts/crash-seed1-run0/manifest.json"), "SIGKILL");
    ck_assert_uint_eq(count_files("artifacts/running-*"), 0);
}
END_TEST

START_TEST(the_journal_has_the_fatal_action)
{
    put_file("d.svg", RED_SQUARE);
    ck_assert_int_eq(
        run_test_editor("worker", "stress d.svg --runs 20 --jobs 1 --fail-fast").status, 1);
    glob_t journals;
    ck_assert_int_eq(glob("artifacts/running-*.jsonl", 0, NULL, &journals), 0);
    ck_assert_int_eq(run_test_editor("none", "run %s", journals.gl_pathv[0]).status, 0);
    ck_assert_int_eq(run_test_editor("assertion", "run %s", journals.gl_pathv[0]).status, 1);
    globfree(&journals);
}
END_TEST

SUITE(isolation)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(a_fatal_bug_leaves_a_shrunk_bundle_that_replays, fatal_bugs);
    ADD_TABLE_TEST(the_campaign_goes_on, worker_killers);
    tcase_add_test(tests, ctrl_c_ends_with_a_summary);
    tcase_add_test(tests, a_killed_worker_is_replaced_and_its_run_reported);
    tcase_add_test(tests, the_journal_has_the_fatal_action);
}
