/* Adapters in other processes, here shell scripts that misbehave in every way. */
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "shell.h"
#include "support/units.h"

#define HELLO "{\"lockstep\":1,\"name\":\"sh\",\"can\":[\"edit\"],\"shows\":[\"tree\"]}"
#define SCRIPT                                                                                     \
    "{\"lockstep\":1,\"source\":\"<svg><g/></"                                                     \
    "svg>\"}\n{\"do\":\"type\",\"offset\":5,\"text\":\"ab\"}\n"

/* `cases` come first in the adapter's `case` on each message. */
static void put_adapter(const char *hello, const char *cases)
{
    char *text = lks_xformat("#!/bin/sh\n"
                             "while read -r line; do case $line in\n%s\n"
                             "*'\"hello\"'*) echo '%s' ;;\n"
                             "*'\"tree\"'*) echo '{\"tree\":{\"name\":\"svg\"}}' ;;\n"
                             "*) echo '{}' ;;\nesac; done\n",
                             cases, hello);
    put_file("adapter", text);
    free(text);
    ck_assert_int_eq(chmod("adapter", 0700), 0);
}

#define ON_EDIT(action) "*'\"edit\"'*) echo last words >&2; " action " ;;"
#define ON_TREE(reply) "*'\"tree\"'*) echo last words >&2; echo '" reply "' ;;"

static const struct {
    const char *cases;
    const char *options;
    const char *signature;
    const char *message;
} protocol_errors[] = {
    {ON_EDIT("exit 3"), "", "crash/status-3/edit", "exited with status 3 before it answered edit"},
    {ON_EDIT("echo '{\"error\":\"no\\u001b way\"}'"), "", "crash/error-in-edit/edit",
     "with an error: no\\u001b way"},
    {ON_EDIT("echo '{\"error\":{\"code\":7}}'"), "", "crash/error-in-edit/edit", "{\"code\":7}"},
    {ON_EDIT("printf '%s\\n' '{\"a\":\"\\u0000\"}'"), "", "protocol/not-json/edit", "U+0000"},
    {ON_EDIT("sleep 600"), "--step-time 1", "hang/step-time/edit",
     "did not answer edit within 1 s"},
    {ON_EDIT("echo debugging"), "", "protocol/not-json/edit",
     "not one JSON object on a line: debugging"},
    {ON_EDIT("echo '[]'"), "", "protocol/not-json/edit", "not one JSON object"},
    {ON_EDIT("printf '{}\\n{}\\n'"), "", "protocol/unasked/edit", "more than its answer"},
    {ON_EDIT("cat /dev/zero"), "", "protocol/flood/edit", "longer than 64 MB"},
    {ON_EDIT("tail /dev/zero"), "--memory 100", "memory/limit/edit", "more than 100 MB"},
    {ON_TREE("{}"), "", "protocol/bad-answer/load", "it needs \"tree\""},
    {ON_TREE("{\"tree\":{\"name\":\"a\",\"children\":[1]}}"), "", "protocol/bad-answer/load",
     "a node must be"},
    {ON_TREE("{\"tree\":{\"name\":\"a\",\"span\":[-1,2]}}"), "", "protocol/bad-answer/load",
     "a \"span\" must be"},
};

START_TEST(a_protocol_error_is_a_failure_with_its_stderr)
{
    put_adapter(HELLO, protocol_errors[_i].cases);
    put_file("s.jsonl", SCRIPT);
    shell_result result =
        lockstep("run s.jsonl --target ./adapter %s", protocol_errors[_i].options);
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.out, protocol_errors[_i].signature);
    ASSERT_HAS(result.out, protocol_errors[_i].message);
    char *path =
        lks_xformat("artifacts/%.*s-s/stderr.txt", (int)strcspn(protocol_errors[_i].signature, "/"),
                    protocol_errors[_i].signature);
    ASSERT_HAS(get_file(path), "last words");
    free(path);
}
END_TEST

static const struct {
    const char *hello;
    const char *message;
} greetings[] = {
    {"{}", "it needs \"lockstep\":1"},
    {"{\"lockstep\":2}", "protocol version 2 is newer"},
    {"{\"lockstep\":1,\"name\":\"a\",\"can\":[\"edits\"],\"shows\":[]}",
     "in \"can\", \"edits\" is not one of edit,"},
    {"{\"lockstep\":1,\"name\":\"a\",\"can\":[\"edit\"]}", "in \"shows\", expected a list"},
    {"{\"lockstep\":1,\"name\":\"a\",\"can\":[\"edit\"],\"shows\":[]}", "nothing to compare"},
    {"{\"lockstep\":1,\"name\":\"a\",\"can\":[\"pointer\"],\"shows\":[\"tree\"]}",
     "\"pointer\" needs \"source\""},
    {"{\"lockstep\":1,\"name\":\"a\",\"can\":[\"edit\"],\"shows\":[\"tree\"],\"offsets\":"
     "\"chars\"}",
     "\"offsets\" must be"},
};

START_TEST(a_bad_greeting_is_explained_and_ends_the_campaign)
{
    put_adapter(greetings[_i].hello, "");
    shell_result result = lockstep("doctor --target ./adapter");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.out, greetings[_i].message);
    ASSERT_HAS(result.out, "-> {\"op\":\"hello\",\"lockstep\":1}");
    result = lockstep("stress --time 1h --target ./adapter");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.out, "1 failure in 1 group");
}
END_TEST

START_TEST(doctor_sees_through_an_adapter_that_does_nothing)
{
    put_adapter(HELLO, "");
    shell_result result = lockstep("doctor --target ./adapter");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.out, "PROBLEM  edit\n");
    ASSERT_HAS(result.out, "no change to the document gave a load with another tree");
}
END_TEST

START_TEST(the_adapter_is_restarted_and_the_campaign_goes_on)
{
    put_adapter(HELLO, "*'\"text\":\"<'*) exit 3 ;;");
    put_file("d.svg", "<svg><g/></svg>");
    shell_result result =
        lockstep("stress d.svg --runs 5 --steps 40 --jobs 2 --json --target ./adapter");
    ck_assert_int_eq(result.status, 1);
    cJSON *summary = cJSON_Parse(result.out);
    ck_assert_int_eq(member(summary, "runs")->valueint, 5);
    ck_assert_int_gt(member(member(summary, "groups")->child, "count")->valueint, 2);
    ck_assert_int_eq(member(first_failure(summary), "actions")->valueint, 1);
    cJSON_Delete(summary);
}
END_TEST

START_TEST(a_bundle_never_runs_a_command_of_its_own)
{
    put_adapter(HELLO, ON_EDIT("touch ran; exit 3"));
    put_file("s.jsonl", SCRIPT);
    ASSERT_HAS(lockstep("run s.jsonl --target ./adapter").out,
               "replay artifacts/crash-s --target ./adapter\n");
    ck_assert_ptr_null(strstr(get_file("artifacts/crash-s/manifest.json"), "./adapter"));
    ck_assert_int_eq(unlink("ran"), 0);
    shell_result result = lockstep("replay artifacts/crash-s");
    ck_assert_int_eq(result.status, 2);
    ASSERT_HAS(result.err, "recorded from the editor \"sh\"");
    ck_assert_int_eq(lockstep("shrink artifacts/crash-s").status, 2);
    ck_assert_int_ne(access("ran", F_OK), 0);
    ck_assert_int_eq(lockstep("shrink artifacts/crash-s --target ./adapter").status, 0);
    ck_assert_int_eq(lockstep("replay artifacts/crash-s --target ./adapter").status, 1);
}
END_TEST

START_TEST(a_target_that_loads_nothing_does_not_pass)
{
    put_adapter(HELLO, "*'\"load\"'*) echo '{\"refused\":\"no\"}' ;;");
    shell_result result = lockstep("stress --runs 1 --target ./adapter");
    ck_assert_int_eq(result.status, 2);
    ASSERT_HAS(result.err, "no step was checked");
}
END_TEST

START_TEST(a_target_that_is_never_compared_does_not_pass)
{
    put_adapter(HELLO, "*'\"fresh\"'*) echo '{\"refused\":\"no\"}' ;;");
    shell_result result = lockstep("stress --runs 1 --steps 5 --target ./adapter");
    ck_assert_int_eq(result.status, 2);
    ASSERT_HAS(result.err, "no state could be compared");
}
END_TEST

START_TEST(the_wrong_adapter_neither_judges_nor_rewrites_a_bundle)
{
    put_adapter(HELLO, ON_EDIT("exit 3"));
    put_file("s.jsonl", SCRIPT);
    ck_assert_int_eq(lockstep("run s.jsonl s.jsonl --target ./adapter").status, 1);
    char *script = lks_xformat("%s", get_file("artifacts/crash-s.2/script.jsonl"));
    ck_assert_int_eq(lockstep("shrink artifacts/crash-s --target false").status, 2);
    ck_assert_int_eq(lockstep("replay artifacts/crash-s --target false").status, 2);
    put_adapter(
        "{\"lockstep\":1,\"name\":\"sh\",\"can\":[\"pointer\"],\"shows\":[\"tree\",\"source\"]}",
        "*'\"op\":\"source\"'*) echo '{\"source\":\"<svg/>\"}' ;;");
    ck_assert_int_eq(lockstep("replay artifacts/crash-s --target ./adapter").status, 2);
    ck_assert_int_eq(lockstep("shrink artifacts/crash-s --target ./adapter").status, 2);
    ck_assert_str_eq(get_file("artifacts/crash-s/script.jsonl"), script);
    free(script);
}
END_TEST

START_TEST(a_failure_does_not_turn_into_a_known_one)
{
    put_adapter(HELLO, ON_EDIT("test -f again && exit 3; touch again; echo oops"));
    put_file("s.jsonl", SCRIPT);
    put_file("known.txt", "crash/*/*\n");
    shell_result result = lockstep("run s.jsonl --known known.txt --target ./adapter");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.out, "it failed with crash instead");
    ASSERT_HAS(get_file("artifacts/protocol-s/manifest.json"), "oops");
}
END_TEST

START_TEST(a_busy_adapter_does_not_outlive_a_killed_command)
{
    /* The pipe ends when the last process that holds it does. */
    put_adapter(HELLO, ON_EDIT("sleep 600 >held"));
    put_file("s.jsonl", SCRIPT);
    ck_assert_int_eq(mkfifo("held", 0600), 0);
    pid_t child = start_lockstep("run s.jsonl --target ./adapter");
    int held = open("held", O_RDONLY);
    ck_assert(kill(child, SIGKILL) == 0 && waitpid(child, NULL, 0) == child);
    char byte;
    ck_assert_int_eq(read(held, &byte, 1), 0);
    close(held);
}
END_TEST

START_TEST(offsets_are_converted_both_ways)
{
    lks_scan text = lks_scan_string("a\xC3\xA9\xF0\x9F\x98\x80z");
    static const size_t bytes[] = {0, 1, 3, 7, 8};
    static const size_t positions[][5] = {[LKS_OFFSET_UNIT_UTF8] = {0, 1, 3, 7, 8},
                                          [LKS_OFFSET_UNIT_UTF16] = {0, 1, 2, 4, 5},
                                          [LKS_OFFSET_UNIT_CODE_POINT] = {0, 1, 2, 3, 4}};
    lks_unit_table table = lks_unit_table_make(text, (lks_offset_unit)_i);
    for (size_t i = 0; i < LKS_COUNT(bytes); i++) {
        ck_assert_uint_eq(lks_units_before(text, bytes[i], (lks_offset_unit)_i), positions[_i][i]);
        ck_assert_uint_eq(lks_unit_table_bytes(&table, positions[_i][i]), bytes[i]);
    }
    free(table.offsets.items);
}
END_TEST

SUITE(bridge)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(a_protocol_error_is_a_failure_with_its_stderr, protocol_errors);
    ADD_TABLE_TEST(a_bad_greeting_is_explained_and_ends_the_campaign, greetings);
    tcase_add_test(tests, doctor_sees_through_an_adapter_that_does_nothing);
    tcase_add_test(tests, the_adapter_is_restarted_and_the_campaign_goes_on);
    tcase_add_test(tests, a_bundle_never_runs_a_command_of_its_own);
    tcase_add_test(tests, a_target_that_loads_nothing_does_not_pass);
    tcase_add_test(tests, a_target_that_is_never_compared_does_not_pass);
    tcase_add_test(tests, the_wrong_adapter_neither_judges_nor_rewrites_a_bundle);
    tcase_add_test(tests, a_failure_does_not_turn_into_a_known_one);
    tcase_add_test(tests, a_busy_adapter_does_not_outlive_a_killed_command);
    tcase_add_loop_test(tests, offsets_are_converted_both_ways, 0, LKS_OFFSET_UNIT_CODE_POINT + 1);
}
