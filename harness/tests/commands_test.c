#include <stb_image.h>

#include "shell.h"

#define HEADER "{\"lockstep\":1,\"source\":\"" RED_SQUARE "\"}\n"

static const char *const commands[] = {
    "stress", "merge",  "run",   "corpus", "replay",   "shrink", "export", "record",
    "doctor", "faults", "check", "render", "describe", "apply",  "bench",  "complete"};

START_TEST(every_command_has_help)
{
    ASSERT_HAS(lockstep("--help").out, commands[_i]);
    shell_result result = lockstep("%s --help", commands[_i]);
    ck_assert_int_eq(result.status, 0);
    ASSERT_HAS(result.out, "Usage: lockstep");
}
END_TEST

static const struct {
    const char *words;
    const char *message;
} misuses[] = {
    {"", "Usage"},
    {"strss", "unknown command"},
    {"stress --step 1", "no option --step"},
    {"stress --steps", "needs a value"},
    {"stress --steps -1", "whole number"},
    {"stress --seed 18446744073709551616", "whole number"},
    {"stress --time soon", "duration"},
    {"stress --shard 3/2", "I/N"},
    {"stress --fault nope", "unknown fault"},
    {"stress --limit size=1", "the names are source_bytes,"},
    {"stress missing.svg", "missing.svg: cannot read"},
    {"stress .", "holds no .svg files"},
    {"stress --tolerance 3", "for outside editors"},
    {"stress --target cat --tolerance 256", "LEVELS from 0 to 255"},
    {"stress --target cat --fault twin-id", "built-in editor alone"},
    {"stress --target ./missing", "the shell cannot run ./missing"},
    {"stress --known missing.txt", "missing.txt: cannot read"},
    {"stress --extend missing.jsonl --runs 1 --steps 1", "missing.jsonl: cannot read"},
    {"stress --step-time 0", "duration"},
    {"stress --disk 0", "whole number"},
    {"record d.svg", "needs -o"},
    {"doctor", "needs --target"},
    {"run", "usage"},
    {"run missing.jsonl", "missing.jsonl: cannot read"},
    {"replay .", "manifest.json: cannot read"},
    {"check missing.svg", "missing.svg: cannot read"},
    {"render missing.svg", "needs -o"},
};

START_TEST(misuse_exits_2_and_says_why)
{
    shell_result result = lockstep("%s", misuses[_i].words);
    ck_assert_int_eq(result.status, 2);
    ASSERT_HAS(result.err, misuses[_i].message);
}
END_TEST

static const struct {
    const char *script;
    const char *message;
} mistakes[] = {
    {"", "s.jsonl:1: the script is empty"},
    {"{\"do\":\"undo\"}", "s.jsonl:1: field \"lockstep\": missing"},
    {"{\"lockstep\":2,\"source\":\"\"}",
     "s.jsonl:1: field \"lockstep\": format version 2 is newer"},
    {"{\"lockstep\":1,\"document\":\"no.svg\"}",
     "s.jsonl:1: field \"document\": no.svg: cannot read"},
    {"{\"lockstep\":1,\"source\":\"\",\"canvas\":[0,9]}", "s.jsonl:1: field \"canvas\""},
    {"{\"lockstep\":1,\"source\":\"\",\"fault\":\"x\"}", "s.jsonl:1: field \"fault\""},
    {"{\"lockstep\":1,\"source\":\"\",\"limits\":{\"size\":1}}",
     "s.jsonl:1: field \"size\": not a limit"},
    {"{\"lockstep\":1,\"source\":\"\",\"limits\":{\"depth\":0}}",
     "s.jsonl:1: field \"depth\": expected a whole"},
    {HEADER "{\"do\":\"reorder\",\"to\":\"top\"}", "s.jsonl:2: field \"to\": expected back,"},
    {HEADER "{\"do\":\"complete\",\"label\":\"x\"}", "s.jsonl:2: field \"label\": no such"},
    {HEADER "\n{\"do\":\"undo\"", "s.jsonl:3: not valid JSON"},
    {HEADER "{\"do\":\"dragg\"}", "s.jsonl:2: field \"do\": \"dragg\" is not one of click,"},
    {HEADER "{\"do\":\"drag\",\"from\":[1,1]}", "s.jsonl:2: field \"by\": missing"},
    {HEADER "{\"do\":\"pan\",\"by\":[1.5,1]}", "s.jsonl:2: field \"by\": expected [x, y]"},
    {HEADER "{\"do\":\"undo\",\"count\":2}", "s.jsonl:2: field \"count\": unknown"},
    {HEADER "{\"do\":\"click\",\"at\":[1,1],\"id\":\"a\"}",
     "s.jsonl:2: field \"at\": give it or \"id\", not both"},
    {HEADER "{\"do\":\"type\",\"text\":\"a\\u0000b\"}", "s.jsonl:2: a script cannot hold"},
    {HEADER "{\"expect\":\"source\"}", "s.jsonl:2: field \"is\": missing"},
    {HEADER "{\"do\":\"undo\"}\n{\"do\":\"click\",\"id\":\"b\"}",
     "s.jsonl:3: field \"id\": no element has the id b"},
    {HEADER "{\"do\":\"replace\",\"find\":\"blue\",\"text\":\"\"}",
     "s.jsonl:2: field \"find\": the source does not"},
    {HEADER "{\"do\":\"type\",\"offset\":999,\"text\":\"a\"}",
     "s.jsonl:2: field \"offset\": byte 999 is past"},
    {HEADER
     "{\"do\":\"type\",\"offset\":0,\"text\":\"\xC3\xA9\"}\n{\"do\":\"backspace\",\"offset\":1}",
     "s.jsonl:3: field \"offset\": it falls inside a character"},
};

START_TEST(a_mistake_in_a_script_names_its_line_and_field)
{
    put_file("s.jsonl", mistakes[_i].script);
    shell_result result = lockstep("run s.jsonl");
    ck_assert_int_eq(result.status, 2);
    ASSERT_HAS(result.err, mistakes[_i].message);
}
END_TEST

static const char *const false_expectations[] = {
    "\"selected\",\"ids\":[\"a\"]",
    "\"source\",\"contains\":\"blue\"",
    "\"source\",\"lacks\":\"red\"",
    "\"source\",\"is\":\"<svg/>\"",
    "\"scope\",\"is\":\"Document\"",
    "\"diagnostics\",\"xml\":1",
    "\"diagnostics\",\"values\":1",
    "\"pixel\",\"at\":[5,5],\"is\":\"#fe0000\"",
    "\"hit\",\"at\":[15,5],\"is\":\"a\"",
    "\"bounds\",\"id\":\"a\",\"is\":[0,0,10,11]",
    "\"refused\",\"is\":true",
};

START_TEST(a_false_expectation_fails)
{
    char *script = lks_xformat(HEADER "{\"expect\":%s}\n", false_expectations[_i]);
    put_file("s.jsonl", script);
    free(script);
    shell_result result = lockstep("run s.jsonl");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.out, "s.jsonl:2: FAILED expect");
    ck_assert_int_eq(lockstep("replay artifacts/expect-s").status, 1);
}
END_TEST

static void assert_png(const char *path, int width, int x, uint32_t rgba)
{
    int size[3];
    uint8_t *pixels = stbi_load(path, &size[0], &size[1], &size[2], 4);
    ck_assert_ptr_nonnull(pixels);
    ck_assert(size[0] == width && size[1] == width / 2);
    for (int c = 0; c < 4; c++)
        ck_assert_uint_eq(pixels[4 * x + c], rgba >> (unsigned)(24 - 8 * c) & 0xFFU);
    stbi_image_free(pixels);
}

START_TEST(run_writes_the_final_state)
{
    put_file("d.svg", "\xEF\xBB\xBF" RED_SQUARE);
    put_file("s.jsonl",
             "\xEF\xBB\xBF{\"lockstep\":1,\"document\":\"d.svg\"}\r\n{\"do\":\"hold_render\"}\r\n"
             "{\"do\":\"drag\",\"id\":\"a\",\"by\":[20,0]}\r\n"
             "{\"do\":\"type\",\"after\":\"<rect\",\"text\":\" <\"}\r\n");
    ck_assert_int_eq(lockstep("run s.jsonl --save out.svg --tree tree.xml --png out.png").status,
                     0);
    ASSERT_HAS(get_file("out.svg"), "\xEF\xBB\xBF<svg width='40' height='20'><rect < id='a'");
    ASSERT_HAS(get_file("tree.xml"), "<rect id=\"a\" width=\"10\" height=\"10\" fill=\"red\" "
                                     "transform=\"translate(20 0)\"/>");
    assert_png("out.png", 40, 5, 0);
    assert_png("out.png", 40, 25, 0xFF0000FF);
}
END_TEST

START_TEST(check_and_render_read_files)
{
    put_file("good.svg", RED_SQUARE);
    put_file("odd.svg", "<svg>\n<rect fill='re'/></svg>");
    put_file("bad.xml", "<a>\n  <b></a>");
    shell_result result = lockstep("check good.svg odd.svg");
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(result.out, "odd.svg:2:13: warning: invalid value for fill in \"re\"\n");
    put_file("sheet.svg", "<svg>\r\n<style>a&gt;b{}\r\n<![CDATA[a{ fill:re }]]></style>\r\n"
                          "<p:g xlink:href=''/></svg>");
    result = lockstep("check sheet.svg");
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(result.out,
                     "sheet.svg:4:2: warning: undeclared namespace prefix in \"p:g\"\n"
                     "sheet.svg:4:6: warning: undeclared namespace prefix in \"xlink:href\"\n"
                     "sheet.svg:3:13: warning: invalid value for fill in \"fill:re\"\n");
    result = lockstep("check bad.xml good.svg");
    ck_assert_int_eq(result.status, 1);
    ck_assert_str_eq(result.out, "bad.xml:2:6: expected </b>, not </a>\n");

    ck_assert_int_eq(lockstep("render good.svg -o out.png --width 80").status, 0);
    assert_png("out.png", 80, 15, 0xFF0000FF);
    ck_assert_int_eq(lockstep("render bad.xml -o out.png").status, 2);
}
END_TEST

static uint64_t digest_of(const char *options, int runs)
{
    shell_result result = lockstep("stress d.svg --runs 5 --steps 60 --json %s", options);
    ck_assert_int_eq(result.status, 0);
    cJSON *summary = cJSON_Parse(result.out);
    ck_assert_int_eq(member(summary, "runs")->valueint, runs);
    ck_assert_int_eq(member(summary, "steps")->valueint, (intmax_t)60 * runs);
    ck_assert_int_gt(member(member(summary, "scopes"), "OpeningTag")->valueint, 0);
    uint64_t digest = strtoull(member(summary, "digest")->valuestring, NULL, 16);
    cJSON_Delete(summary);
    return digest;
}

START_TEST(the_digest_depends_on_the_seed_alone)
{
    put_file("d.svg", RED_SQUARE);
    uint64_t digest = digest_of("--jobs 1", 5);
    ck_assert(digest_of("--jobs 3", 5) == digest);
    ck_assert(digest_of("--shard 1/2", 3) + digest_of("--shard 2/2", 2) == digest);
    ck_assert(digest_of("--seed 18446744073709551615", 5) != digest);
}
END_TEST

START_TEST(a_bundle_can_be_stepped_through_and_shrunk_again)
{
    put_file("s.jsonl", HEADER "{\"do\":\"pan\",\"by\":[1,1]}\n"
                               "{\"do\":\"replace\",\"find\":\" fill='red'\",\"text\":\"\"}\n");
    ck_assert_int_eq(lockstep("run s.jsonl --fault silent-removal --out .").status, 1);
    ck_assert_int_eq(lockstep("replay mutations-s --original --until 1").status, 0);
    ck_assert_int_eq(lockstep("replay mutations-s --original --until 2").status, 1);

    put_file("mutations-s/script.jsonl", get_file("mutations-s/original.jsonl"));
    shell_result result = lockstep("shrink mutations-s");
    ck_assert_int_eq(result.status, 0);
    ASSERT_HAS(result.out, "Shrunk from 2 actions");
    ASSERT_HAS(get_file("mutations-s/script.jsonl"), "\"source\":\"<a a='' b=''/>\"");

    put_file("mutations-s/manifest.json", "{\"lockstep\":2}");
    ASSERT_HAS(lockstep("replay mutations-s").err, "format version 2 is newer");
}
END_TEST

START_TEST(replay_says_when_a_font_differs)
{
    put_file("s.jsonl", HEADER "{\"expect\":\"refused\",\"is\":true}\n");
    ck_assert_int_eq(lockstep("run s.jsonl --out .").status, 1);
    ck_assert_ptr_null(strstr(lockstep("replay expect-s").out, "font"));

    char *manifest = lks_xstrdup(get_file("expect-s/manifest.json"));
    char *hash = strstr(manifest, "xxh3:");
    ck_assert_ptr_nonnull(hash);
    hash[strlen("xxh3:")] = 'x';
    put_file("expect-s/manifest.json", manifest);
    free(manifest);
    ASSERT_HAS(lockstep("replay expect-s").out, "The font DejaVuSans.ttf differs");
}
END_TEST

static const struct {
    const char *words;
    const char *limit;
} overruns[] = {
    {"check d.svg --limit source_bytes=9", "source_bytes"},
    {"check d.svg --limit nodes=2", "nodes"},
    {"check d.svg --limit attributes=1", "attributes"},
    {"stress d.svg --limit depth=1", "depth"},
    {"stress d.svg --limit canvas_pixels=9", "canvas_pixels"},
    {"render d.svg -o d.png --limit canvas_pixels=9", "canvas_pixels"},
    {"render d.svg -o d.png --limit copies=1", "copies"},
};

START_TEST(a_refusal_names_its_limit)
{
    put_file("d.svg", "<svg width='9' height='9'><g id='g'><g/><g/></g><use href='#g'/></svg>");
    shell_result result = lockstep("%s", overruns[_i].words);
    ck_assert_int_eq(result.status, 2);
    ASSERT_HAS(result.err, overruns[_i].limit);
}
END_TEST

START_TEST(the_opt_out_holds_every_invariant)
{
    exits(0, lockstep("stress --full-reparse --runs 1 --steps 100"));
    /* Gestures keep their narrow scopes, so it is the text edits that are counted. */
    put_file("d.svg", RED_SQUARE);
    cJSON *summary =
        cJSON_Parse(exits(0, lockstep("stress d.svg --full-reparse --runs 2 --json")).out);
    int edits = member(summary, "edits")->valueint;
    ck_assert_int_gt(edits, 100);
    ck_assert_int_ge(member(member(summary, "scopes"), "Document")->valueint, edits);
    cJSON_Delete(summary);
}
END_TEST

START_TEST(a_backslash_and_u_without_digits_cuts_nothing_off)
{
    put_file("s.jsonl", "{\"lockstep\":1,\"source\":\"<a>C:\\users\\u0041\\u</a>\"}");
    exits(0, lockstep("run s.jsonl --save out.xml"));
    ck_assert_str_eq(get_file("out.xml"), "<a>C:\\usersA\\u</a>");
    put_file("s.jsonl", "{\"note\":\"\\u \\u\"}x");
    ASSERT_HAS(exits(2, lockstep("run s.jsonl")).err, "at byte 17 of the line");
}
END_TEST

START_TEST(check_says_how_it_took_a_name_that_may_mean_something_else)
{
    put_file("a.md", "# A form");
    put_file("a.xml", "# No form");
    ASSERT_HAS(exits(1, lockstep("check a.md")).err, "name it *.form.md or give --format markform");
    ck_assert_str_eq(exits(1, lockstep("check a.xml")).err, "");
    ASSERT_HAS(exits(2, lockstep("check .")).err, "a folder is read as one Sruja workspace");
}
END_TEST

SUITE(commands)
{
    use_scratch_folder(tests);
    ADD_TABLE_TEST(every_command_has_help, commands);
    ADD_TABLE_TEST(misuse_exits_2_and_says_why, misuses);
    ADD_TABLE_TEST(a_mistake_in_a_script_names_its_line_and_field, mistakes);
    ADD_TABLE_TEST(a_false_expectation_fails, false_expectations);
    ADD_TABLE_TEST(a_refusal_names_its_limit, overruns);
    tcase_add_test(tests, replay_says_when_a_font_differs);
    tcase_add_test(tests, the_opt_out_holds_every_invariant);
    tcase_add_test(tests, run_writes_the_final_state);
    tcase_add_test(tests, check_and_render_read_files);
    tcase_add_test(tests, the_digest_depends_on_the_seed_alone);
    tcase_add_test(tests, a_bundle_can_be_stepped_through_and_shrunk_again);
    tcase_add_test(tests, a_backslash_and_u_without_digits_cuts_nothing_off);
    tcase_add_test(tests, check_says_how_it_took_a_name_that_may_mean_something_else);
}
