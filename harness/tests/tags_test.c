/* Tags, from an adapter's answers to a step's outcome; and two adapters side by side. */
#include <stdio.h>

#include <lockstep/harness.h>

#include "shell.h"
#include "targets/adapter/bridge.h"
#include "targets/adapter/tags.h"

/* An adapter that answers each action by running `on_action`. */
static const lks_target *open_adapter(const char *path, const char *on_action, char command[32])
{
    char *text = lks_xformat(
        "while read -r line; do case $line in\n"
        "*'\"hello\"'*) echo '{\"lockstep\":1,\"name\":\"%s\",\"can\":[\"edit\",\"pointer\"],"
        "\"shows\":[\"source\",\"tree\"]}' ;;\n"
        "*'\"load\"'*) echo '{\"tags\":[\"load\"]}' ;;\n"
        "*'\"source\"'*) echo '{\"source\":\"a\",\"tags\":[\"question\"]}' ;;\n"
        "*'\"tree\"'*) echo '{\"tree\":{\"name\":\"a\"}}' ;;\n"
        "*) %s ;;\nesac; done\n",
        path, on_action);
    put_file(path, text);
    free(text);
    ck_assert_int_lt(snprintf(command, 32, "sh %s", path), 32);
    lks_buffer problem = LKS_BUFFER;
    const lks_target *target = lks_bridge_open(
        &(lks_target_request){"--target", command, &(lks_script_settings){0}, NULL}, &problem);
    ck_assert_ptr_nonnull(target);
    return target;
}

static lks_editor *open_editor(const lks_target *target)
{
    lks_script script = lks_script_make();
    lks_buffer_append_string(&script.document, "a");
    lks_editor *editor = target->editing->open(target, &script, &(lks_error){0});
    lks_script_free(&script);
    return editor;
}

static const char *drag(const lks_target *target, lks_editor *editor)
{
    return target->editing->perform(editor, &(lks_input){.kind = LKS_DO_DRAG}).tags;
}

#define ANSWER(json) "echo '" json "'"

static const struct {
    const char *on_action;
    const char *tags;
} answers[] = {
    {ANSWER("{}"), ""},
    {ANSWER("{\"tags\":[\"b\",\"a.1\",\"b\",\"\"]}"), "a.1,b"},
    {"n=$((n+1)); echo '{\"tags\":[\"all\",\"m'$n'\"]}'", "all,m1,m2,m3"},
    {ANSWER("{\"refused\":\"no\",\"tags\":[\"locked\"]}"), "locked"},
    {ANSWER("{\"error\":\"no\",\"tags\":[\"threw\"]}"), "threw"},
    {ANSWER("{\"tags\":\"a\"}"), ""},
    {ANSWER("{\"tags\":[\"a\",1]}"), ""},
    {ANSWER("{\"tags\":{\"a\":\"b\"}}"), ""},
};

START_TEST(a_step_has_the_tags_of_its_actions)
{
    char command[32];
    const lks_target *target = open_adapter("one", answers[_i].on_action, command);
    lks_editor *editor = open_editor(target);
    ck_assert_str_eq(drag(target, editor), answers[_i].tags);
    target->editing->close(editor);
    lks_target_destroy(target);
}
END_TEST

START_TEST(two_adapters_are_independent)
{
    char commands[2][32];
    const lks_target *one = open_adapter("one", "echo dying >&2; exit 3", commands[0]);
    const lks_target *two = open_adapter("two", ANSWER("{\"tags\":[\"two\"]}"), commands[1]);
    lks_editor *first = open_editor(one);
    lks_editor *second = open_editor(two);
    drag(one, first);
    ck_assert_str_eq(one->name, "one");
    ck_assert_str_eq(lks_target_malfunction(one)->cause, "status-3");
    ck_assert_str_eq(one->process.errors(one), "dying\n");
    ck_assert_str_eq(two->process.errors(two), "");
    one->editing->close(first);
    lks_target_destroy(one);
    ck_assert_str_eq(drag(two, second), "two");
    ck_assert_ptr_null(lks_target_malfunction(two));
    two->editing->close(second);
    lks_target_destroy(two);
}
END_TEST

/* `count` numbered tags, and then `last`. */
static void join(int count, const char *last, char joined[LKS_TAGS_BYTES])
{
    lks_harness_tag("outside-any-action");
    lks_tags_begin();
    for (int i = 0; i < count; i++) {
        char *tag = lks_xformat("a-tag-with-the-number-%d", i);
        lks_harness_tag(tag);
        free(tag);
    }
    lks_harness_tag(last);
    lks_tags_end(joined);
}

#define LONG_TAG "a-tag-that-is-far-longer-than-the-limit-on-the-length-"

static const struct {
    int count;
    const char *one;
    const char *other;
} alike[] = {{0, "a b", "a/b"},
             {0, "a,b", "a-b"},
             {0, "\xC3\xA9", "\xC3\xA8"},
             {0, LONG_TAG "1", LONG_TAG "2"},
             {500, "y", "z"}};

START_TEST(tags_that_are_cut_stay_different)
{
    char one[LKS_TAGS_BYTES];
    char other[LKS_TAGS_BYTES];
    join(alike[_i].count, alike[_i].one, one);
    join(alike[_i].count, alike[_i].other, other);
    ck_assert_str_ne(one, other);
    ck_assert_uint_eq(strspn(one, "abcdefghijklmnopqrstuvwxyz0123456789-,"), strlen(one));
    ck_assert((strchr(one, ',') != NULL) == (alike[_i].count > 0));
}
END_TEST

SUITE(tags)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(a_step_has_the_tags_of_its_actions, answers);
    ADD_TABLE_TEST(tags_that_are_cut_stay_different, alike);
    tcase_add_test(tests, two_adapters_are_independent);
}
