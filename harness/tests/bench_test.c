/* That `bench` measures and compares. What it measures is not judged here. */
#include "shell.h"

#define QUICK "bench --elements 20 --operations 3 --json"

static const cJSON *row_named(const cJSON *rows, const char *name)
{
    const cJSON *row = rows->child;
    while (row != NULL && strcmp(member(row, "name")->valuestring, name) != 0)
        row = row->next;
    ck_assert_msg(row != NULL, "no row %s", name);
    return row;
}

START_TEST(every_measure_runs)
{
    static const char *const names[] = {"expat-parse",    "load",           "keystroke",
                                        "keystroke-flat", "insert-element", "scene-long-path",
                                        "long-session",   "checked-step",   "campaign-two-jobs"};
    shell_result result = lockstep(QUICK);
    ck_assert_msg(result.status == 0, "%.1500s", result.err);
    cJSON *rows = cJSON_Parse(result.out);
    for (size_t i = 0; i < LKS_COUNT(names); i++) {
        const cJSON *row = row_named(rows, names[i]);
        ck_assert(member(row, "p50_us")->valuedouble > 0);
        ck_assert(member(row, "p99_us")->valuedouble >= member(row, "p50_us")->valuedouble);
    }
    ck_assert_int_eq(member(row_named(rows, "keystroke"), "elements")->valueint, 20);
    ck_assert_int_gt(member(row_named(rows, "load"), "bytes")->valueint,
                     member(row_named(rows, "load"), "source_bytes")->valueint);
    cJSON_Delete(rows);
}
END_TEST

/* So far from any real time that no machine changes the verdict. */
static const struct {
    const char *keystroke;
    int status;
    const char *report;
} saved_runs[] = {
    {"\"keystroke\",\"p50_us\":1e-9", 1, "REGRESSED keystroke at 20 elements"},
    {"\"keystroke\",\"p50_us\":1e9", 0, "0 of 1 measures regressed"},
    {"\"other\",\"p50_us\":1", 2, "saved.json: it has none of these measures"},
};

START_TEST(a_run_is_compared_with_a_saved_one)
{
    char *saved = lks_xformat(
        "[{\"name\":\"expat-parse\",\"elements\":20,\"p50_us\":1},{\"elements\":20,\"name\":%s}]",
        saved_runs[_i].keystroke);
    put_file("saved.json", saved);
    free(saved);
    shell_result result = lockstep(QUICK " --only keystroke --compare saved.json");
    ck_assert_int_eq(result.status, saved_runs[_i].status);
    ASSERT_HAS(result.err, saved_runs[_i].report);
}
END_TEST

START_TEST(files_are_measured_and_bad_input_is_named)
{
    put_file("d.svg", "<svg><rect x='1'/></svg>");
    ASSERT_HAS(lockstep("bench d.svg --only keystroke --operations 3").out, "keystroke-file");
    put_file("bad.svg", "<svg>\n<g></svg>");
    ASSERT_HAS(lockstep("bench bad.svg").err, "bad.svg:2:");
    ASSERT_HAS(lockstep("bench --compare d.svg").err, "d.svg: expected the list");
    ASSERT_HAS(lockstep("bench --only keys").err, "\"keys\" is not one of");
    ASSERT_HAS(lockstep("bench --elements 5,x").err, "--elements takes");
}
END_TEST

SUITE(bench)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, every_measure_runs);
    ADD_TABLE_TEST(a_run_is_compared_with_a_saved_one, saved_runs);
    tcase_add_test(tests, files_are_measured_and_bad_input_is_named);
}
