/* A line on an adapter's standard output that is no answer. */
#include <sys/stat.h>

#include "shell.h"

#define SCRIPT                                                                                     \
    "{\"lockstep\":1,\"source\":\"<a/>\"}\n{\"do\":\"type\",\"offset\":0,\"text\":\"  \"}\n"

static void put_adapter(const char *cases)
{
    char *text = lks_xformat(
        "#!/bin/sh\nwhile read -r line; do case $line in\n%s\n"
        "*'\"hello\"'*) echo "
        "'{\"lockstep\":1,\"name\":\"sh\",\"can\":[\"edit\"],\"shows\":[\"tree\"]}' ;;\n"
        "*'\"tree\"'*) echo '{\"tree\":{\"name\":\"a\"}}' ;;\n"
        "*) echo '{\"took\":1,\"ok\":true}' ;;\nesac; done\n",
        cases);
    put_file("adapter", text);
    free(text);
    ck_assert_int_eq(chmod("adapter", S_IRWXU), 0);
    put_file("s.jsonl", SCRIPT);
}

static const struct {
    const char *line;
    const char *quote;
    const char *signature;
} strays[] = {
    {"reparsing", ": reparsing (", "protocol/not-json/edit"},
    {"", ": an empty line (", "protocol/not-json/edit"},
    {"{\"log\":1}", ": {\"log\":1} (", "protocol/unasked/edit"},
    {"{\"level\":50,\"error\":\"x\"}", ": {\"level\":50,\"error\":\"x\"} (",
     "protocol/unasked/edit"},
};

/* Before and after the answer, in one write and in two. */
static const char *const timings[] = {
    "printf '%s\\n%s\\n' \"$stray\" \"$answer\"",
    "printf '%s\\n%s\\n' \"$answer\" \"$stray\"",
    "echo \"$stray\"; sleep 0.02; echo \"$answer\"",
    "echo \"$answer\"; sleep 0.02; echo \"$stray\"",
};

START_TEST(it_is_quoted_whenever_it_comes)
{
    for (size_t i = 0; i < LKS_COUNT(timings); i++) {
        char *cases =
            lks_xformat("*'\"edit\"'*) stray='%s' answer='{\"took\":1,\"ok\":true}'; %s ;;",
                        strays[_i].line, timings[i]);
        put_adapter(cases);
        free(cases);
        shell_result result = exits(1, lockstep("run s.jsonl --target ./adapter"));
        ASSERT_HAS(result.out, strays[_i].signature);
        ASSERT_HAS(result.out, strays[_i].quote);
        ASSERT_HAS(result.out, "log to standard error");
    }
}
END_TEST

START_TEST(one_before_the_greeting_is_quoted)
{
    put_adapter("*'\"hello\"'*) echo '{\"log\":1}'; echo '{\"lockstep\":1}' ;;");
    shell_result result = exits(1, lockstep("doctor --target ./adapter"));
    ASSERT_HAS(result.out, "its answers: {\"log\":1} (");
}
END_TEST

START_TEST(one_after_the_end_of_a_script_does_not_fail_the_next)
{
    char *cases =
        lks_xformat("*'\"tree\"'*'\"fresh\"'*) echo '{\"tree\":{\"name\":\"a\"}}'; echo '%s' ;;",
                    strays[_i].line);
    put_adapter(cases);
    free(cases);
    put_file("load.jsonl", "{\"lockstep\":1,\"source\":\"<a/>\"}\n");
    exits(0, lockstep("run load.jsonl load.jsonl load.jsonl --jobs 1 --target ./adapter"));
    shell_result result = exits(1, lockstep("run s.jsonl --target ./adapter"));
    ASSERT_HAS(result.out, strays[_i].quote);
}
END_TEST

SUITE(stray_lines)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(it_is_quoted_whenever_it_comes, strays);
    ADD_TABLE_TEST(one_after_the_end_of_a_script_does_not_fail_the_next, strays);
    tcase_add_test(tests, one_before_the_greeting_is_quoted);
}
