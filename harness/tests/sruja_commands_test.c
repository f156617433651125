/* `check`, `describe` and `apply` on Sruja files and folders. */
#include <glob.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "languages/sruja/disk.h"
#include "shell.h"

#define SHOP "Shop = system {\n  API = container\n}\n"
#define USERS "\xEF\xBB\xBFUser = person {}\r\nUser -> Shop.API"
#define RENAMED_SHOP "Shop = system {\n  Gate = container\n}\n"
#define RENAMED_USERS "\xEF\xBB\xBFUser = person {}\r\nUser -> Shop.Gate"
#define RENAME "{\"type\":\"rename\",\"id\":\"Shop.API\",\"to\":\"Gate\"}"

static void put_workspace(void)
{
    ck_assert(mkdir("w", ACCESSPERMS) == 0 && mkdir("w/sub", ACCESSPERMS) == 0);
    put_file("w/idle.sruja", "// API\n");
    put_file("w/shop.sruja", SHOP);
    put_file("w/sub/u#.sruja", USERS);
    put_file("p.json", RENAME);
}

static void assert_workspace_is(const char *shop, const char *users)
{
    glob_t strays;
    ck_assert_str_eq(get_file("w/shop.sruja"), shop);
    ck_assert_str_eq(get_file("w/sub/u#.sruja"), users);
    ck_assert_int_eq(glob("{.,w,w/sub}/.lockstep*", GLOB_BRACE, NULL, &strays), GLOB_NOMATCH);
    globfree(&strays);
}

START_TEST(a_folder_is_patched_in_place_and_restored)
{
    struct stat before, after;
    ck_assert_int_eq(stat("w/idle.sruja", &before), 0);
    shell_result result = lockstep("apply w/ p.json --inverse back.json");
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(result.err, "");
    result = lockstep("apply w p.json");
    ck_assert_int_eq(result.status, 0);
    ASSERT_HAS(result.err, "p.json: nothing to change");
    assert_workspace_is(RENAMED_SHOP, RENAMED_USERS);
    ck_assert(stat("w/idle.sruja", &after) == 0 && after.st_ino == before.st_ino);
    ck_assert_int_eq(lockstep("apply w back.json").status, 0);
    assert_workspace_is(SHOP, USERS);
}
END_TEST

START_TEST(an_output_gets_every_file)
{
    ck_assert_int_eq(lockstep("apply w p.json -o new/copy").status, 0);
    ck_assert_str_eq(get_file("new/copy/idle.sruja"), "// API\n");
    ck_assert_str_eq(get_file("new/copy/sub/u#.sruja"), RENAMED_USERS);
    ck_assert_int_eq(lockstep("apply w/shop.sruja p.json -o one.sruja --inverse back.json").status,
                     0);
    ck_assert_str_eq(get_file("one.sruja"), RENAMED_SHOP);
    ck_assert_int_eq(lockstep("apply one.sruja back.json").status, 0);
    ck_assert_str_eq(get_file("one.sruja"), SHOP);
    assert_workspace_is(SHOP, USERS);
}
END_TEST

START_TEST(edits_are_printed_and_not_made)
{
    shell_result result = lockstep("apply w p.json --edits");
    ck_assert_int_eq(result.status, 0);
    ASSERT_HAS(result.out, "{\"changes\":{\"file:///");
    ASSERT_HAS(result.out,
               "/w/sub/u%23.sruja\":[{\"range\":{\"start\":{\"line\":1,\"character\":13}");
    ck_assert_ptr_null(strstr(result.out, "idle"));
    assert_workspace_is(SHOP, USERS);
}
END_TEST

START_TEST(a_bad_patch_names_its_cause_and_writes_nothing)
{
    put_file("bad.json", "{\"type\":\"remove\",\"id\":\"Shop.API\"}");
    shell_result result = lockstep("apply w bad.json -o out --inverse back.json");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.err, "w/sub/u#.sruja:2:9: this refers to Shop.API");
    ck_assert(access("out", F_OK) != 0 && access("back.json", F_OK) != 0);
    put_file("bad.json", "{\"type\":\"\\u001b[2J\"}");
    ASSERT_HAS(lockstep("apply w bad.json").err, "bad.json: there is no patch type \"\\u001b[2J\"");
    ck_assert_int_eq(lockstep("apply w missing.json").status, 2);
    ck_assert_int_eq(lockstep("apply w p.json --inverse w/idle.sruja").status, 2);
    ck_assert_int_eq(lockstep("apply w p.json --inverse ./p.json").status, 2);
    assert_workspace_is(SHOP, USERS);
}
END_TEST

START_TEST(no_file_is_replaced_if_any_cannot_be_written)
{
    int failures = 0;
    for (;; failures++) {
        io_fault_plan plan = {.file = failures + 1, .lasts = true, .call = IO_WRITE};
        shell_result result = run_with_io_faults(&plan, "apply w p.json --inverse back.json");
        if (plan.injected_count == 0)
            break;
        ck_assert_int_eq(result.status, 2);
        ASSERT_HAS(result.err, ": cannot write: No space left on device");
        ck_assert_int_ne(access("back.json", F_OK), 0);
        assert_workspace_is(SHOP, USERS);
    }
    /* Two files, their backups and the inverse. */
    ck_assert_int_ge(failures, 5);
    assert_workspace_is(RENAMED_SHOP, RENAMED_USERS);
}
END_TEST

START_TEST(files_are_put_back_if_a_later_rename_fails)
{
    static const char *const paths[] = {"w/shop.sruja", "made/new.sruja", "w/sub/u#.sruja"};
    lks_sruja_writes writes = {0};
    lks_buffer problem = LKS_BUFFER;
    for (size_t i = 0; i < LKS_COUNT(paths); i++)
        ck_assert(lks_sruja_stage(&writes, paths[i], lks_scan_string("new"), true, &problem));
    ck_assert_int_eq(unlink(writes.files.items[2].staged), 0);
    ck_assert(!lks_sruja_install(&writes, &problem));
    ASSERT_HAS(problem.bytes, "w/sub/u#.sruja: cannot write");
    ck_assert_int_ne(access("made", F_OK), 0);
    assert_workspace_is(SHOP, USERS);
    lks_buffer_free(&problem);
}
END_TEST

START_TEST(a_file_that_changes_meanwhile_is_read_again)
{
    /* The patch is read after the files, so the pipe opens once they have been. */
    ck_assert_int_eq(mkfifo("pipe", S_IRUSR | S_IWUSR), 0);
    pid_t child = start_lockstep("apply w pipe");
    FILE *pipe = fopen("pipe", "w");
    put_file("w/shop.sruja", "API -> User\n" SHOP);
    ck_assert(pipe != NULL && fputs(RENAME, pipe) >= 0 && fclose(pipe) == 0);
    ck_assert_int_eq(await_program(child).status, 0);
    assert_workspace_is("Gate -> User\n" RENAMED_SHOP, RENAMED_USERS);
}
END_TEST

START_TEST(check_and_describe_see_the_whole_workspace)
{
    ck_assert_str_eq(lockstep("check w").out, "");
    ASSERT_HAS(lockstep("describe w").out,
               "{\"file\":\"sub/u#.sruja\",\"line\":2,\"column\":1,\"span\":[18,34],"
               "\"from\":\"User\",\"to\":\"Shop.API\"}");
    put_file("w/idle.sruja", "User = person { API = queue }\nAPI -> Nobody");
    shell_result result = lockstep("check w");
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(result.out, "w/idle.sruja:2:1: warning: API is ambiguous\n"
                                 "w/idle.sruja:2:8: warning: Nobody names no element\n"
                                 "w/sub/u#.sruja:1:1: warning: User is defined more than once\n");
    put_file("w/idle.sruja", "}");
    put_file("w/shop.sruja", "a = b 'c");
    result = lockstep("check w");
    ck_assert_int_eq(result.status, 1);
    ck_assert_str_eq(result.out, "w/idle.sruja:1:1: this } closes no {\n"
                                 "w/shop.sruja:1:7: this string is never closed\n");
    ck_assert_int_eq(lockstep("describe w").status, 1);
    ck_assert_int_eq(lockstep("apply w p.json").status, 1);
}
END_TEST

#define MOVE_API(file) "{\"type\":\"move\",\"id\":\"Shop.API\",\"file\":\"" file "\"}"

START_TEST(a_move_creates_a_file_and_its_inverse_deletes_it)
{
    put_file("p.json", MOVE_API("new/api.sruja"));
    ck_assert_int_eq(lockstep("apply w p.json -o copy").status, 0);
    ck_assert_str_eq(get_file("copy/new/api.sruja"), "API = container\n");
    shell_result result = lockstep("apply w p.json --edits");
    ASSERT_HAS(result.out, "{\"kind\":\"create\",\"uri\":\"file:///");
    ck_assert_int_ne(access("w/new", F_OK), 0);

    ck_assert_int_eq(lockstep("apply w p.json --inverse back.json").status, 0);
    ck_assert_str_eq(get_file("w/new/api.sruja"), "API = container\n");
    ASSERT_HAS(lockstep("apply w p.json").err, "nothing to change");
    ck_assert_int_eq(lockstep("apply w back.json --inverse again.json").status, 0);
    ASSERT_HAS(lockstep("apply w back.json").err, "nothing to change");
    ck_assert_int_ne(access("w/new/api.sruja", F_OK), 0);
    assert_workspace_is(SHOP, USERS);
    ck_assert_int_eq(lockstep("apply w again.json").status, 0);
    ck_assert_str_eq(get_file("w/new/api.sruja"), "API = container\n");
}
END_TEST

START_TEST(a_lone_file_gets_the_new_one_beside_its_output)
{
    put_file("p.json", MOVE_API("api.sruja"));
    ck_assert_int_eq(lockstep("apply w/shop.sruja p.json -o out.sruja").status, 0);
    ck_assert_str_eq(get_file("out.sruja"), "Shop = system {\n}\n");
    ck_assert_str_eq(get_file("api.sruja"), "API = container\n");
    put_file("p.json", MOVE_API("idle.sruja"));
    ASSERT_HAS(lockstep("apply w/shop.sruja p.json").err, "it exists; pass the folder");
    ck_assert_str_eq(get_file("w/idle.sruja"), "// API\n");
}
END_TEST

static const char *const bad_moves[][2] = {
    {MOVE_API("../api.sruja"), "not a plain path"},
    {MOVE_API("sub/../../api.sruja"), "not a plain path"},
    {MOVE_API("api.txt"), "does not end in .sruja"},
    {MOVE_API("link/api.sruja"), "symbolic link"},
    {"{\"type\":\"batch\",\"patches\":[" MOVE_API("api.sruja") "," RENAME "]}", "patch 2"},
};

START_TEST(a_refused_move_creates_nothing)
{
    ck_assert_int_eq(symlink("..", "w/link"), 0);
    put_file("p.json", bad_moves[_i][0]);
    shell_result result = lockstep("apply w p.json");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.err, bad_moves[_i][1]);
    ck_assert(access("api.sruja", F_OK) != 0 && access("w/api.sruja", F_OK) != 0);
    assert_workspace_is(SHOP, USERS);
}
END_TEST

START_TEST(check_follows_imports_or_says_to_pass_the_folder)
{
    put_file("w/idle.sruja", "import { * } from 'sruja.ai/stdlib'\nimport { User } from './sub'\n"
                             "User -> Shop 'buys'\n");
    ASSERT_HAS(lockstep("check w/idle.sruja").out,
               "w/idle.sruja:3:9: warning: Shop names no element\n"
               "w/idle.sruja: note: files beside it that it does not import were not read; pass "
               "the folder");
    put_file("w/sub/more.sruja",
             "import { * } from '../shop.sruja'\nimport { * } from '../idle.sruja'");
    ck_assert_str_eq(lockstep("check w/idle.sruja").out, "");
    ck_assert_str_eq(lockstep("check w/sub").out, "");
    put_file("old.sruja",
             "import \"w/shop.sruja\" as S\nimport \"gone.sruja\"\nperson P\nP -> S.API");
    ck_assert_str_eq(
        lockstep("check old.sruja").out,
        "old.sruja:2:8: warning: gone.sruja is imported, but is no Sruja file or folder\n");
    put_file("w/shop.sruja", "}");
    ck_assert_int_eq(lockstep("check old.sruja").status, 1);
}
END_TEST

/* What follows two sound elements, and the start of its only warning. */
static const char *const misread[][2] = {
    {"A -> B\nview v {}", "3:1: warning: view is read by Sruja's parser as the verb"},
    {"C = s\nA -> B", "3:1: warning: A is read by Sruja's parser as the sub-kind"},
    {"F = flow { A -> B step A -> B }",
     "2:19: warning: step is read by Sruja's parser as the verb"},
    {"F = flow { step A -> B v 'x' }", "2:24: warning: v is not expected"},
    {"view v { include A exclude B }",
     "2:20: warning: exclude is read by Sruja's parser as one more"},
    {"view v { include A.B.* }", "2:21: warning: . is not expected"},
    {"policy = s", "2:1: warning: policy is a reserved word"},
    {"flow-x = s", "2:1: warning: flow-x starts with a reserved word"},
    {"view = s {} view -> A", "2:18: warning: -> is not expected"},
    {"A->B", "2:1: warning: A needs a space"},
    {"Caf\u00e9 = s", "2:1: warning: Caf\u00e9 is not an identifier"},
    {"C = s 'c:\\\\'", "2:7: warning: 'c:\\\\' does not end here"},
    {"C = s 'c:\\d'", "2:7: warning: 'c:\\d' has an escape"},
    {"C = s { tags [] }", "2:15: warning: ] is not expected"},
    {"/* a\n */", "2:1: warning: this comment must close"},
    {"// a\rC = s", "2:1: warning: this comment does not end"},
    {"system C", "2:1: warning: system starts a statement of an older grammar"},
    {"A -> B\nB -> A ''\nC = s\nimport { a, b } from 'x'\nD = s { #a\n#b step A -> B order '1' }\n"
     "deployment P 'p' { containerInstance A instanceId 1 } view v { title 't' include A.** }",
     NULL},
};

START_TEST(check_warns_of_what_sruja_reads_otherwise)
{
    char *text = lks_xformat("A = s 'a' B = s 'b'\n%s", misread[_i][0]);
    put_file("m.sruja", text);
    free(text);
    shell_result result = lockstep("check m.sruja");
    ck_assert_int_eq(result.status, 0);
    if (misread[_i][1] == NULL) {
        ck_assert_str_eq(result.out, "");
    } else {
        ASSERT_HAS(result.out, misread[_i][1]);
        ck_assert_str_eq(strchr(result.out, '\n'), "\n");
    }
}
END_TEST

SUITE(sruja_commands)
{
    use_scratch_folder(tests);
    tcase_add_checked_fixture(tests, put_workspace, NULL);
    tcase_add_test(tests, a_folder_is_patched_in_place_and_restored);
    tcase_add_test(tests, an_output_gets_every_file);
    tcase_add_test(tests, edits_are_printed_and_not_made);
    tcase_add_test(tests, a_bad_patch_names_its_cause_and_writes_nothing);
    tcase_add_test(tests, no_file_is_replaced_if_any_cannot_be_written);
    tcase_add_test(tests, files_are_put_back_if_a_later_rename_fails);
    tcase_add_test(tests, a_file_that_changes_meanwhile_is_read_again);
    tcase_add_test(tests, check_and_describe_see_the_whole_workspace);
    tcase_add_test(tests, a_move_creates_a_file_and_its_inverse_deletes_it);
    tcase_add_test(tests, a_lone_file_gets_the_new_one_beside_its_output);
    tcase_add_loop_test(tests, a_refused_move_creates_nothing, 0, LKS_COUNT(bad_moves));
    tcase_add_test(tests, check_follows_imports_or_says_to_pass_the_folder);
    tcase_add_loop_test(tests, check_warns_of_what_sruja_reads_otherwise, 0, LKS_COUNT(misread));
}
