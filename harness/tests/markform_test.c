/* `check`, `describe` and `apply` on forms. */
#include <stdio.h>
#include <unistd.h>

#include "shell.h"

#define START "# Title\n\n<!-- form id=\"f\" -->\nProse\n"
#define FIELD "<!-- field kind=\"number\" id=\"n\" label=\"N\" max=9 required=true -->"
#define END "<!-- /field -->\n<!-- /form -->\nEnd"
#define SET(value) "[{\"op\":\"set_number\",\"fieldId\":\"n\",\"value\":" value "}]"

START_TEST(apply_splices_and_warns_of_what_is_unmet)
{
    put_file("a.form.md", "\xEF\xBB\xBF" START FIELD END);
    put_file("p.json", SET("10"));
    ck_assert_str_eq(lockstep("check a.form.md").out, "");
    shell_result result = lockstep("apply a.form.md p.json -o b.form.md");
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(result.out, "b.form.md:5:1: warning: n: the value is above 9\n");
    ck_assert_str_eq(get_file("b.form.md"), "\xEF\xBB\xBF" START FIELD "\n```value\n10\n```\n" END);
    ck_assert_str_eq(get_file("a.form.md"), "\xEF\xBB\xBF" START FIELD END);

    cJSON *description = cJSON_Parse(lockstep("describe b.form.md").out);
    ck_assert_int_eq(member(member(description, "tags")->child->next, "value")->valueint, 10);
    cJSON_Delete(description);
    exits(2, lockstep("apply a.form.md p.json --canonical --normalize"));
    exits(0, lockstep("apply a.form.md p.json --canonical"));
    ASSERT_HAS(get_file("a.form.md"), "Prose\n<!-- field kind=\"number\" id=\"n\" label");
    ck_assert_int_eq(lockstep("apply a.form.md p.json --normalize").status, 0);
    ck_assert_ptr_null(strstr(get_file("a.form.md"), "Prose"));
}
END_TEST

START_TEST(a_refusal_names_the_file_at_fault_and_writes_nothing)
{
    static const char *const cases[][3] = {
        {START FIELD END, SET("\"ten\""), "p.json: patch 1: the value of \"n\" must be a number"},
        {START FIELD END, "[\n1,]", "p.json:2:3: not valid JSON"},
        {START FIELD, SET("1"), "a.form.md:5:1: field \"n\" is not closed"},
    };
    put_file("a.form.md", cases[_i][0]);
    put_file("p.json", cases[_i][1]);
    shell_result result = lockstep("apply a.form.md p.json -o b.form.md");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.err, cases[_i][2]);
    ck_assert_int_ne(access("b.form.md", F_OK), 0);
}
END_TEST

START_TEST(check_distinguishes_malformed_from_unreadable)
{
    put_file("a.form.md", START FIELD);
    shell_result result = lockstep("check a.form.md");
    ck_assert_int_eq(result.status, 1);
    ck_assert_str_eq(result.out, "a.form.md:5:1: field \"n\" is not closed\n");
    ck_assert_int_eq(lockstep("check absent.form.md").status, 2);
    ck_assert_int_eq(lockstep("check a.form.md --limit nodes=2").status, 2);
}
END_TEST

SUITE(markform)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, apply_splices_and_warns_of_what_is_unmet);
    tcase_add_loop_test(tests, a_refusal_names_the_file_at_fault_and_writes_nothing, 0, 3);
    tcase_add_test(tests, check_distinguishes_malformed_from_unreadable);
}
