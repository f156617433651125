/* Recorded streams, `run --patches`, and renderers behind adapters. */
#include <sys/stat.h>

#include "check/patches/recorded_stream.h"
#include "shell.h"

#define CREATE(id) "{\"type\":\"create\",\"id\":\"" id "\",\"elementType\":\"Row\",\"props\":{}}"
#define ON(type, id, rest) "{\"type\":\"" type "\",\"id\":\"" id "\"" rest "}"
#define PUT(type, id, parent, before)                                                              \
    ON(type, id, ",\"parentId\":\"" parent "\",\"beforeId\":" before)
#define ADD(id, parent) CREATE(id) "," PUT("insert", id, parent, "null")

/* a holds b and c, and b holds d. e is detached, and f was never inserted. */
#define SCENE                                                                                      \
    "[" ADD("a", "root") "," ADD("b", "a") "," ADD("c", "a") "," ADD("d", "b") "," ADD(            \
        "e", "a") "," ON("detach", "e", "") "," CREATE("f") "]\n"

// clang-format off
static const struct {
    const char *patches;
    const char *message; /* NULL if they are fine. */
} cases[] = {
    {ON("move", "b", ",\"parentId\":\"a\""), NULL},
    {PUT("attach", "e", "d", "null") "," PUT("insert", "f", "root", "\"a\""), NULL},
    {ON("setProp", "e", ",\"name\":\"n.0\",\"value\":[1,null]") "," ON("removeProp", "e", ",\"name\":\"n.0\""), NULL},
    {ON("setText", "d", ",\"text\":\"x\"") "," ON("removeProp", "d", ",\"name\":\"0\""), NULL},
    {ON("remove", "b", ",\"transition\":true") "," ON("remove", "d", "") "," ON("remove", "e", ""), NULL},
    {ON("remove", "a", "") "," PUT("attach", "e", "root", "null"), NULL},
    {CREATE("a"), "patch 1 of cycle 2: the id is already in use"},
    {CREATE("root"), "the root container can only be a parent"},
    {ON("remove", "c", "") "," CREATE("c"), "patch 2 of cycle 2: the id is that of a removed node"},
    {ON("remove", "z", ""), "the node was never created"},
    {ON("remove", "c", "") "," ON("remove", "c", ""), "the node has been removed: "},
    {ON("remove", "b", "") "," ON("detach", "d", ""), "removed with an ancestor"},
    {ON("remove", "b", "") "," PUT("insert", "f", "d", "null"), "parentId has been removed"},
    {PUT("insert", "f", "z", "null"), "parentId was never created"},
    {PUT("insert", "f", "a", "\"d\""), "beforeId is not a child of parentId"},
    {PUT("insert", "f", "a", "\"e\""), "beforeId is not a child of parentId"},
    {PUT("insert", "f", "f", "null"), "inside itself"},
    {PUT("insert", "b", "a", "null"), "already been inserted"},
    {PUT("insert", "e", "a", "null"), "only attach puts it back"},
    {PUT("move", "f", "a", "null"), "not been inserted yet"},
    {PUT("move", "b", "a", "\"b\""), "beforeId is the node itself"},
    {PUT("move", "d", "a", "null"), "not the node's parent"},
    {PUT("attach", "b", "a", "null"), "the node is not detached"},
    {ON("detach", "e", ""), "the node is detached"},
    {ON("detach", "b", "") "," PUT("attach", "b", "d", "null"), "inside itself"},
    {ON("removeProp", "a", ",\"name\":\"n\""), "no such prop"},
    {ON("setText", "a", ",\"text\":\"x\""), "the node has children"},
    {ON("clearChildren", "a", ""), "the type is not one of"},
    {"{\"type\":\"registerTemplate\"}", "expand() of one TemplateExpander"},
    {"{\"type\":\"instantiate\"}", "templates must be lowered"},
    {ON("create", "g", ",\"elementType\":\"Row\""), "\"props\" must be an object"},
    {ON("setProp", "a", ",\"name\":\"n\""), "\"value\" is missing"},
    {PUT("move", "b", "a", "3"), "\"beforeId\" must be a string or null"},
    {"{\"type\":\"remove\",\"id\":1}", "\"id\" must be a string"},
    {"7", "a patch is an object"},
    {CREATE("g") ",", "not valid JSON"},
};
// clang-format on

START_TEST(the_mirror_keeps_the_protocol)
{
    char *text = lks_xformat("%s[%s]", SCENE, cases[_i].patches);
    lks_wire_reader reader = lks_wire_reader_make();
    lks_buffer problem = LKS_BUFFER;
    bool is_valid = lks_follow_recorded_stream(lks_scan_string(text), &reader, &problem);
    ck_assert_msg(is_valid == (cases[_i].message == NULL), "%s", lks_buffer_string(&problem));
    if (!is_valid)
        ASSERT_HAS(problem.bytes, cases[_i].message);
    lks_buffer_free(&problem);
    lks_wire_reader_free(&reader);
    free(text);
}
END_TEST

/* Each has the first cycle, and then room for a second that starts on line 2. */
static const char *const shapes[][2] = {
    {"[" CREATE("a") "]\n[", "]\n"},
    {"\xEF\xBB\xBF[" CREATE("a") "]\r\n[", "]"},
    {"[[" CREATE("a") "],[\n ", "]]"},
    {"{\"patches\":[" CREATE("a") "]}{\"patches\":\n[", "]}"},
    {"{\"source\":\"[\",\"steps\":[{\"raw\":[1],\"patches\":[" CREATE("a") "]},{\"patches\":\n[",
     "]}]}"},
};

static shell_result check_shape(int shape, const char *patch)
{
    char *text = lks_xformat("%s%s%s", shapes[shape][0], patch, shapes[shape][1]);
    put_file("recorded", text);
    free(text);
    return lockstep("check recorded");
}

START_TEST(check_reads_each_shape_and_names_the_patch)
{
    shell_result result = check_shape(_i, PUT("insert", "a", "root", "null"));
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(result.out, "");
    result = check_shape(_i, ON("remove", "b", ""));
    ck_assert_int_eq(result.status, 1);
    ck_assert_str_eq(result.out,
                     "recorded:2:2: patch 1 of cycle 2: the node was never created: " ON(
                         "remove", "b", "") "\n");
}
END_TEST

START_TEST(check_reads_a_patch_a_line)
{
    put_file("recorded", CREATE("a") "\n" PUT("insert", "a", "root", "null") "\n");
    ck_assert_str_eq(exits(0, lockstep("check recorded")).out, "");
    put_file("recorded", CREATE("a") "\r\n\r\n" ON("remove", "b", "") "\r\n");
    ASSERT_HAS(exits(1, lockstep("check recorded")).out,
               "recorded:3:1: patch 2 of cycle 1: the node was never created");
}
END_TEST

START_TEST(check_does_not_pass_what_holds_no_stream)
{
    static const char *const texts[] = {"", "{}", "{\"steps\":[{\"patch\":[]}]}", "[] x", "[[]"};
    for (size_t i = 0; i < LKS_COUNT(texts); i++) {
        put_file("a.json", texts[i]);
        shell_result result = lockstep("check a.json");
        ck_assert_int_eq(result.status, 1);
        ASSERT_HAS(result.out, "a.json:1:");
    }
    ck_assert_int_eq(lockstep("check missing.json").status, 2);
    /* XML is checked as XML under any name. */
    put_file("a.json", "<a/>");
    ck_assert_int_eq(lockstep("check a.json").status, 0);
}
END_TEST

static void put_script(void)
{
    put_file("s.jsonl",
             "{\"lockstep\":1,\"source\":\"<svg><g id='\\\"'/></svg>\"}\n"
             "{\"do\":\"select\",\"ids\":[\"\\\"\"]}\n{\"do\":\"delete\"}\n{\"do\":\"undo\"}\n");
}

START_TEST(run_writes_an_array_for_the_load_and_each_step)
{
    put_script();
    ck_assert_int_eq(lockstep("run s.jsonl --patches out.jsonl").status, 0);
    ASSERT_HAS(
        get_file("out.jsonl"),
        "\"props\":{\"id\":\"\\\"\"}},{\"type\":\"insert\",\"parentId\":\"1\",\"id\":\"2\","
        "\"beforeId\":null}]\n[]\n[{\"type\":\"detach\",\"id\":\"2\"}]\n[{\"type\":\"attach\",");
    ck_assert_int_eq(lockstep("check out.jsonl").status, 0);
    ASSERT_HAS(lockstep("run s.jsonl s.jsonl --patches out.jsonl").err, "takes one script");
    ASSERT_HAS(run_test_editor("none", "run s.jsonl --patches out.jsonl").err,
               "built-in editor alone");
}
END_TEST

/* Each is what a renderer shows whatever patches it gets. The first is right until the delete. */
// clang-format off
static const char *const stuck_trees[][2] = {
    {"{\"children\":[{\"id\":\"1\",\"children\":[{\"id\":\"2\",\"props\":{\"id\":\"\\\"\"}}]}]}", "mutations/renderer-children/delete"},
    {"{\"children\":[{\"id\":\"1\",\"children\":[{\"id\":\"2\",\"props\":{}}]}]}", "mutations/renderer-props/load"},
    {"{\"children\":[{\"id\":\"1\",\"text\":\"x\"}]}", "mutations/renderer-props/load"},
    {"{\"children\":[{\"id\":1}]}", "protocol/bad-answer/load"},
};
// clang-format on

START_TEST(a_renderer_is_held_to_the_mirror)
{
    char *adapter = lks_xformat(
        "#!/bin/sh\nwhile read -r line; do\n"
        "printf '%%s\\n' "
        "'{\"lockstep\":1,\"name\":\"stuck\",\"role\":\"renderer\",\"tree\":%s}'\ndone\n",
        stuck_trees[_i][0]);
    put_file("adapter", adapter);
    free(adapter);
    ck_assert_int_eq(chmod("adapter", S_IRWXU), 0);
    put_script();
    put_file("known.txt", "*/*/*\n");
    ASSERT_HAS(lockstep("run s.jsonl --target ./adapter --known known.txt").out,
               stuck_trees[_i][1]);
    ASSERT_HAS(lockstep("doctor --target ./adapter").out, "PROBLEM  create and insert");
}
END_TEST

SUITE(patch_stream)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(the_mirror_keeps_the_protocol, cases);
    ADD_TABLE_TEST(check_reads_each_shape_and_names_the_patch, shapes);
    tcase_add_test(tests, check_reads_a_patch_a_line);
    tcase_add_test(tests, check_does_not_pass_what_holds_no_stream);
    tcase_add_test(tests, run_writes_an_array_for_the_load_and_each_step);
    ADD_TABLE_TEST(a_renderer_is_held_to_the_mirror, stuck_trees);
}
