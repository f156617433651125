/* The files on a command line: standard streams, outputs that would replace an input, and formats.
 */
#include <stdio.h>
#include <unistd.h>

#include "shell.h"

#define FORM                                                                                       \
    "{% form id=\"f\" %}\n{% field kind=\"year\" id=\"y\" label=\"Y\" max=9 /%}\n{% /form %}"
#define SET_YEAR "[{\"op\":\"set_year\",\"fieldId\":\"y\",\"value\":10}]"
#define SRUJA_PATCH "{\"type\":\"rename\",\"id\":\"A\",\"to\":\"B\"}"
#define ENVELOPE                                                                                   \
    "{\"changes\":[{\"id\":\"1\",\"type\":\"SetAttribute\",\"target\":{\"descriptorId\":"          \
    "\"rect@0/"                                                                                    \
    "0\"},\"payload\":{\"name\":\"fill\",\"valueKind\":\"Literal\",\"newValue\":\"blue\"}}]}"
#define SCRIPT "{\"lockstep\":1,\"document\":\"a.svg\"}\n"

static void put_files(void)
{
    put_file("a.svg", RED_SQUARE);
    put_file("a.form.md", FORM);
    put_file("form.json", SET_YEAR);
    put_file("s.jsonl", SCRIPT);
    put_file("a.sruja", "A = system \"A\"\n");
    put_file("sruja.json", SRUJA_PATCH);
    put_file("svg.json", ENVELOPE);
}

/* Each test has a process of its own, whose standard input the command inherits. */
static void feed(const char *path)
{
    ck_assert_ptr_nonnull(freopen(path, "r", stdin));
}

static const struct {
    const char *input;
    const char *command;
    const char *output; /* A part of it. */
} filters[] = {
    {"a.form.md", "apply - form.json", "```value\n10\n```"},
    {"form.json", "apply a.form.md - -o -", "```value\n10\n```"},
    {"a.form.md", "describe -", "\"format\":\"markform\""},
    {"a.form.md", "check -", ""},
    {"a.svg", "apply - svg.json", "fill='blue'"},
    {"svg.json", "apply a.svg - -o b.svg --inverse -", "\"red\""},
    {"a.svg", "apply - svg.json -o b.svg --telemetry -", "{"},
    {"a.sruja", "apply - sruja.json --format sruja", "B = system \"A\""},
    {"a.svg", "render - -o -", "\x89PNG"},
    {"s.jsonl", "run - --save -", RED_SQUARE},
    {"s.jsonl", "run s.jsonl --patches -", "[{\"type\":\"create\""},
};

START_TEST(a_dash_is_a_standard_stream)
{
    put_files();
    feed(filters[_i].input);
    const char *output = exits(0, lockstep("%s", filters[_i].command)).out;
    ASSERT_HAS(output, filters[_i].output);
    ck_assert_int_ne(access("-", F_OK), 0);
    ck_assert_str_eq(get_file("a.form.md"), FORM);
}
END_TEST

START_TEST(reports_make_way_for_a_file_on_standard_output)
{
    put_files();
    shell_result result = lockstep("run s.jsonl --save -");
    ck_assert_str_eq(result.out, RED_SQUARE);
    ASSERT_HAS(result.err, "ok s.jsonl");
    result = lockstep("apply a.form.md form.json -o -");
    ck_assert_ptr_null(strstr(result.out, "warning"));
    ASSERT_HAS(result.err, "-:2:1: warning: y: the value is above 9");
}
END_TEST

START_TEST(standard_input_is_checked_like_a_file)
{
    put_file("in", "{\"type\":\"remove\",\"id\":\"1\"}\n");
    feed("in");
    ASSERT_HAS(exits(1, lockstep("check -")).out, "-:1:1: patch 1 of cycle 1");
    feed("in");
    ASSERT_HAS(exits(2, lockstep("check - --limit source_bytes=9")).err, "source_bytes");
    put_file("./-", RED_SQUARE);
    exits(0, lockstep("check ./-"));
}
END_TEST

static const char *const refusals[][2] = {
    {"render a.svg -o a.svg", "a.svg: -o needs a file of its own"},
    {"render a.svg -o ./a.svg", "would replace the input"},
    {"render a.svg -o linked.png", "would replace the input"},
    {"render - -o a.svg", "would replace the input"},
    {"apply a.svg svg.json -o svg.json", "would replace the input"},
    {"run s.jsonl --save s.jsonl", "would replace the input"},
    {"run s.jsonl --png a.svg", "would replace the script's document"},
    {"run s.jsonl --save b --tree b", "--tree needs a file of its own, and --save has this one"},
    {"apply - svg.json --inverse -", "--inverse needs a file of its own"},
    {"apply - -", "only once"},
    {"apply . sruja.json -o -", "a folder cannot go to standard output"},
    {"check a.svg --format text", "text has no syntax for `check`"},
    {"describe a.svg --format text", "text has no syntax for `describe`"},
    {"apply a.svg svg.json --format text", "text has no syntax for `apply`"},
};

START_TEST(a_command_that_would_lose_a_file_is_refused)
{
    put_files();
    ck_assert_int_eq(link("a.svg", "linked.png"), 0);
    feed("a.svg");
    const char *message = exits(2, lockstep("%s", refusals[_i][0])).err;
    ASSERT_HAS(message, refusals[_i][1]);
    ck_assert_str_eq(get_file("a.svg"), RED_SQUARE);
    ck_assert_str_eq(get_file("s.jsonl"), SCRIPT);
}
END_TEST

START_TEST(any_file_can_be_read_as_xml)
{
    put_files();
    put_file("b.sruja", RED_SQUARE);
    exits(0, lockstep("check b.sruja --format xml"));
    exits(0, lockstep("describe b.sruja --format xml"));
    exits(0, lockstep("apply b.sruja svg.json --format xml"));
    ASSERT_HAS(get_file("b.sruja"), "fill='blue'");
}
END_TEST

SUITE(file_arguments)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(a_dash_is_a_standard_stream, filters);
    tcase_add_test(tests, reports_make_way_for_a_file_on_standard_output);
    tcase_add_test(tests, standard_input_is_checked_like_a_file);
    ADD_TABLE_TEST(a_command_that_would_lose_a_file_is_refused, refusals);
    tcase_add_test(tests, any_file_can_be_read_as_xml);
}
