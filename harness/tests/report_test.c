/* What a failure prints on the terminal and puts in its page. e2e/report.sh reads
 * pages in a browser. */
#include <stb_image.h>
#include <sys/stat.h>

#include "parser/launcher.h"
#include "report/bundle/pictures.h"

#define HEADER                                                                                     \
    "{\"lockstep\":1,\"source\":\"<svg width='40' height='20'>\\n"                                 \
    "<rect id='a' width='10' height='10' fill='red'/><g id='b'/></svg>\"}\n"
#define SELECT_A "{\"do\":\"select\",\"ids\":[\"a\"]}\n"
#define UNMET "{\"expect\":\"source\",\"is\":\"\"}\n"

static const struct {
    const char *lines;
    const char *words;
} captions[] = {
    {"{\"do\":\"click\",\"at\":[5,5]}", "click <rect id=\"a\"> at 5, 5\n"},
    {"{\"do\":\"click\",\"at\":[30,5],\"shift\":true}", "shift-click at 30, 5\n"},
    {"{\"do\":\"drag\",\"id\":\"a\",\"by\":[3,-4]}", "drag #a by 3, -4\n"},
    {"{\"do\":\"select\",\"ids\":[\"a\",\"b\"]}\n{\"do\":\"delete\"}",
     "select #a and #b\n  action 2  delete <rect id=\"a\"> and <g id=\"b\">\n"},
    {"{\"do\":\"replace\",\"range\":[71,74],\"text\":\"tan\"}",
     "replace `red` with `tan` at byte 71, in fill of <rect id=\"a\">\n"},
    {"{\"do\":\"replace\",\"range\":[28,29],\"text\":\"\"}", "remove `\\n` at byte 28, in <svg>\n"},
    {"{\"do\":\"type\",\"offset\":29,\"text\":\"<\"}\n{\"do\":\"backspace\",\"offset\":30}",
     "press Backspace at byte 30, on line 2\n"},
    {"{\"do\":\"type\",\"after\":\"red\",\"text\":\"\\u001b[2J\"}",
     "type `\\u001b[2J` after `red`\n"},
    {SELECT_A "{\"do\":\"reorder\",\"to\":\"front\"}", "send <rect id=\"a\"> to the front\n"},
    {SELECT_A "{\"do\":\"style\",\"property\":\"fill\",\"value\":\"tan\"}",
     "style <rect id=\"a\"> with `fill: tan`\n"},
    {"{\"do\":\"insert\",\"shape\":\"ellipse\",\"from\":[1,2],\"by\":[3,4]}",
     "draw an ellipse from 1, 2 by 3, 4\n"},
    {"{\"expect\":\"hit\",\"at\":[5,5],\"is\":\"a\"}", "expect hit: at [5,5], is `a`\n"},
    {SELECT_A SELECT_A SELECT_A SELECT_A SELECT_A SELECT_A SELECT_A SELECT_A "{\"do\":\"undo\"}",
     "2 earlier actions\n  action 3  select #a\n"},
};

START_TEST(actions_are_described_in_words)
{
    char *script = lks_xformat(HEADER "%s\n" UNMET, captions[_i].lines);
    put_file("s.jsonl", script);
    free(script);
    shell_result result = lockstep("replay s.jsonl");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.out, captions[_i].words);
}
END_TEST

START_TEST(replay_judges_a_script_on_its_own)
{
    put_file("s.jsonl", HEADER SELECT_A);
    ck_assert_int_eq(lockstep("replay s.jsonl").status, 0);
    put_file("s.jsonl", HEADER "{\"do\":\"select\",\"ids\":[\"c\"]}\n");
    shell_result result = lockstep("replay s.jsonl");
    ck_assert_int_eq(result.status, 2);
    ASSERT_HAS(result.err, "s.jsonl:2: field \"ids\"");
}
END_TEST

static cJSON *read_report(const char *path)
{
    const char *opening = "type=\"application/json\">";
    const char *page = get_file(path);
    ASSERT_HAS(page, opening);
    cJSON *report = cJSON_Parse(strstr(page, opening) + strlen(opening));
    ck_assert_ptr_nonnull(report);
    return report;
}

static const cJSON *last_of(const cJSON *array)
{
    return cJSON_GetArrayItem(array, cJSON_GetArraySize(array) - 1);
}

static const cJSON *piece_of(const cJSON *step, const char *kind)
{
    const cJSON *piece = member(step, "source")->child;
    while (piece != NULL && strcmp(member(piece, "kind")->valuestring, kind) != 0)
        piece = piece->next;
    ck_assert_msg(piece != NULL, "no piece is %s", kind);
    return piece;
}

START_TEST(a_long_script_on_a_large_document_keeps_its_last_steps_and_their_changes)
{
    lks_buffer script = LKS_BUFFER;
    lks_buffer_append_string(&script, "{\"lockstep\":1,\"canvas\":[8,8],\"source\":\"<svg><!--");
    for (int line = 0; line < 2000; line++)
        lks_buffer_append_string(&script,
                                 line == 1000 ? "middle\\n" : "\xC3\xA9 \xC3\xA9 filling\\n");
    lks_buffer_printf(
        &script, "--></svg>\"}\n{\"do\":\"type\",\"after\":\"middle\",\"text\":\"%0130d\"}\n" UNMET,
        7);
    put_file("s.jsonl", script.bytes);
    ck_assert_int_eq(lockstep("run s.jsonl").status, 1);
    ck_assert_uint_lt(strlen(get_file("artifacts/expect-s/report.html")), 20 * script.size);
    lks_buffer_free(&script);

    cJSON *report = read_report("artifacts/expect-s/report.html");
    const cJSON *steps = member(report, "steps");
    ck_assert_int_eq(member(steps->child, "step")->valueint, 30);
    ck_assert(cJSON_IsTrue(member(last_of(steps), "failing")));
    const cJSON *inserted = piece_of(last_of(steps)->prev, "inserted");
    ck_assert_str_eq(member(inserted, "text")->valuestring, "7");
    ck_assert_int_eq(member(inserted, "line")->valueint, 1001);
    ASSERT_HAS(member(piece_of(steps->child, "gap"), "text")->valuestring, "bytes are left out");
    cJSON_Delete(report);
}
END_TEST

START_TEST(steps_that_take_much_room_are_dropped_from_the_start)
{
    /* In the page, each "<" takes six bytes. */
    lks_buffer script = LKS_BUFFER;
    lks_buffer_append_string(&script, "{\"lockstep\":1,\"canvas\":[8,8],\"source\":\"<svg><!--");
    for (int i = 0; i < 15000; i++)
        lks_buffer_append_byte(&script, '<');
    lks_buffer_printf(&script,
                      "--></svg>\"}\n{\"do\":\"type\",\"offset\":9,\"text\":\"%060d\"}\n" UNMET, 0);
    put_file("s.jsonl", script.bytes);
    lks_buffer_free(&script);
    ck_assert_int_eq(lockstep("run s.jsonl").status, 1);
    ck_assert_uint_lt(strlen(get_file("artifacts/expect-s/report.html")), 3300000);
    cJSON *report = read_report("artifacts/expect-s/report.html");
    ck_assert_int_gt(member(member(report, "steps")->child, "step")->valueint, 0);
    ck_assert_int_eq(member(last_of(member(report, "steps"))->prev, "step")->valueint, 60);
    cJSON_Delete(report);
}
END_TEST

START_TEST(a_reduced_picture_keeps_a_difference_of_one_pixel)
{
    lks_pixel size = {1001, 600};
    uint32_t *pixels = lks_xcalloc((size_t)size.x * (size_t)size.y, sizeof *pixels);
    pixels[301 * size.x + 501] = 0xFFFF00FF;
    lks_buffer png = LKS_BUFFER;
    lks_encode_preview(size, pixels, &png);
    uint8_t *rgba =
        stbi_load_from_memory((uint8_t *)png.bytes, (int)png.size, &size.x, &size.y, NULL, 4);
    ck_assert(size.x == 501 && size.y == 300);
    ck_assert_mem_eq(rgba + (size_t)4 * (150 * 501 + 250), "\xFF\x00\xFF\xFF", 4);
    stbi_image_free(rgba);
    lks_buffer_free(&png);
    free(pixels);
}
END_TEST

START_TEST(a_hang_shows_the_state_before_it)
{
    put_file("s.jsonl",
             HEADER "{\"do\":\"replace\",\"find\":\"</svg>\",\"text\":\"<g/></svg>\"}\n");
    shell_result result = run_test_editor("spin", "run s.jsonl --step-time 0.3");
    ASSERT_HAS(result.out, "report    artifacts/hang-s/report.html\n");
    cJSON *report = read_report("artifacts/hang-s/report.html");
    const cJSON *steps = member(report, "steps");
    ck_assert_int_eq(cJSON_GetArraySize(steps), 2);
    ASSERT_HAS(member(piece_of(steps->child, "kept"), "text")->valuestring, "<svg");
    ASSERT_HAS(member(last_of(steps), "stateless")->valuestring, "never ended");
    cJSON_Delete(report);
}
END_TEST

START_TEST(an_adapter_that_dies_on_loading_still_gets_a_page)
{
    put_file("s.jsonl", HEADER);
    put_file("adapter",
             "#!/bin/sh\nread -r hello\n"
             "echo '{\"lockstep\":1,\"name\":\"frail\",\"can\":[\"edit\"],\"shows\":[\"tree\"]}'\n"
             "read -r load\necho last words >&2\nexit 3\n");
    ck_assert_int_eq(chmod("adapter", S_IRWXU), 0);
    ck_assert_int_eq(lockstep("run s.jsonl --target ./adapter").status, 1);
    cJSON *report = read_report("artifacts/crash-s/report.html");
    const cJSON *load = member(report, "steps")->child;
    ck_assert(load->next == NULL && cJSON_IsTrue(member(load, "failing")));
    ck_assert_str_eq(member(load, "words")->valuestring, "load the document");
    ASSERT_HAS(member(report, "errors")->valuestring, "last words");
    cJSON_Delete(report);
}
END_TEST

START_TEST(a_format_without_a_picture_has_its_own_words_and_file_names)
{
    put_file("s.jsonl",
             "{\"lockstep\":1,\"format\":\"sruja\",\"source\":\"A = person \\\"A\\\"\"}\n"
             "{\"do\":\"patch\",\"patch\":{\"type\":\"move\",\"id\":\"A\"}}\n"
             "{\"do\":\"replace\",\"find\":\"=\",\"text\":\"}\"}\n" UNMET);
    ASSERT_HAS(lockstep("run s.jsonl").out, "action 1  patch: type `move`, id `A`\n");
    ASSERT_HAS(get_file("artifacts/expect-s/source-after.sruja"), "A } person");
    ASSERT_HAS(get_file("artifacts/expect-s/scopes.tsv"), "1\t1\tpatch\t");
    cJSON *report = read_report("artifacts/expect-s/report.html");
    ck_assert_ptr_null(member(report, "pictures")->child);
    const cJSON *diagnostics = member(last_of(member(report, "steps"))->prev, "diagnostics");
    ck_assert_str_eq(diagnostics->child->valuestring, "1:3: this } closes no {");
    cJSON_Delete(report);
}
END_TEST

START_TEST(a_list_of_patches_is_described_by_its_first_few)
{
    put_file("s.jsonl", "{\"lockstep\":1,\"format\":\"markform\",\"source\":\"\"}\n"
                        "{\"do\":\"patch\",\"patches\":[{\"op\":\"a\",\"value\":[1]},"
                        "{\"op\":\"b\"},{\"op\":\"c\"},{\"op\":\"d\"}]}\n"
                        "{\"do\":\"patch\",\"patches\":[{\"op\":\"a\"},7]}\n"
                        "{\"expect\":\"source\",\"contains\":\"x\"}\n");
    const char *description = lockstep("replay s.jsonl").out;
    ASSERT_HAS(description, "patch: op `a`, value [1]; op `b`; op `c`; and 1 more\n");
    ASSERT_HAS(description, "patch: patches [{\"op\":\"a\"},7]\n");
}
END_TEST

START_TEST(a_tree_of_another_language_is_shown_without_markup)
{
    put_parser("json spans frozen");
    put_file("s.jsonl", "{\"lockstep\":1,\"format\":\"text\",\"source\":\"[1,2]\"}\n"
                        "{\"do\":\"replace\",\"range\":[1,2],\"text\":\"3\"}\n");
    ck_assert_ptr_null(strchr(exits(1, lockstep("run s.jsonl --target ./parser")).out, '<'));
    cJSON *report = read_report("artifacts/tree-s/report.html");
    const cJSON *row = member(report, "trees")->child;
    while (row->next != NULL && lks_json_member(row, "differs") == NULL)
        row = row->next;
    ASSERT_HAS(member(row, "expected")->valuestring, "#text \"");
    ck_assert_str_ne(member(row, "expected")->valuestring, member(row, "actual")->valuestring);
    cJSON_Delete(report);
}
END_TEST

SUITE(report)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(actions_are_described_in_words, captions);
    tcase_add_test(tests, replay_judges_a_script_on_its_own);
    tcase_add_test(tests, a_long_script_on_a_large_document_keeps_its_last_steps_and_their_changes);
    tcase_add_test(tests, steps_that_take_much_room_are_dropped_from_the_start);
    tcase_add_test(tests, a_reduced_picture_keeps_a_difference_of_one_pixel);
    tcase_add_test(tests, a_format_without_a_picture_has_its_own_words_and_file_names);
    tcase_add_test(tests, a_list_of_patches_is_described_by_its_first_few);
    tcase_add_test(tests, a_tree_of_another_language_is_shown_without_markup);
    tcase_add_test(tests, a_hang_shows_the_state_before_it);
    tcase_add_test(tests, an_adapter_that_dies_on_loading_still_gets_a_page);
}
