/* A save that fails because of TMPDIR is no failure of the editor. */
#include "shell.h"

static void put_script(void)
{
    put_file("s.jsonl", "{\"lockstep\":1,\"source\":\"" RED_SQUARE "\"}\n{\"do\":\"save\"}\n");
    setenv("TMPDIR", ".", 1);
}

static const io_call calls[] = {IO_OPEN, IO_WRITE, IO_FSYNC, IO_CLOSE};

START_TEST(a_full_folder_is_our_error)
{
    put_script();
    io_fault_plan plan = {.file = 1, .lasts = true, .call = calls[_i], .way = IO_FAULT_NO_SPACE};
    shell_result result = exits(2, run_with_io_faults(&plan, "run s.jsonl"));
    ASSERT_HAS(result.err, "cannot save under TMPDIR (.): No space left on device");
    ck_assert_uint_eq(count_files("lockstep-*"), 0);
}
END_TEST

START_TEST(a_missing_folder_is_our_error)
{
    put_script();
    setenv("TMPDIR", "nowhere", 1);
    shell_result result = exits(2, lockstep("run s.jsonl"));
    ASSERT_HAS(result.err, "TMPDIR (nowhere): No such file");
}
END_TEST

START_TEST(a_save_that_fails_where_ours_does_not_is_a_failure)
{
    put_script();
    io_fault_plan plan = {.file = 1, .call = IO_WRITE, .way = IO_FAULT_NO_SPACE};
    shell_result result = exits(1, run_with_io_faults(&plan, "run s.jsonl"));
    ASSERT_HAS(result.out, "FAILED save: saving failed");
}
END_TEST

SUITE(save_folder)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(a_full_folder_is_our_error, calls);
    tcase_add_test(tests, a_missing_folder_is_our_error);
    tcase_add_test(tests, a_save_that_fails_where_ours_does_not_is_a_failure);
}
