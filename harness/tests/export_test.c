/* The bug report that `export` writes. A failed expectation is not shrunk, so those scripts reach
 * it as they are written here. */
#include <unistd.h>

#include "parser/launcher.h"

#define BUNDLE "artifacts/expect-s"
#define HEADER(source) "{\"lockstep\":1,\"format\":\"xml\",\"source\":\"" source "\"}\n"
#define UNMET "{\"expect\":\"source\",\"is\":\"\"}\n"

static void make_bundle(const char *script)
{
    put_file("s.jsonl", script);
    exits(1, lockstep("run s.jsonl"));
}

static const char *report(void)
{
    return exits(0, lockstep("export " BUNDLE)).out;
}

START_TEST(each_edit_is_placed_in_every_unit_with_or_without_the_step_log)
{
    make_bundle(HEADER("<a>\\r\\n\\u00e9\\ud83d\\ude00b</a>") "{\"do\":\"replace\",\"find\":\"b\","
                                                              "\"text\":\"cd\"}\n"
                                                              "{\"do\":\"backspace\",\"count\":2}\n"
                                                              "{\"do\":\"type\",\"offset\":3,"
                                                              "\"text\":\"x\\u200b\"}\n" UNMET);
    char *logged = lks_xstrdup(report());
    ASSERT_HAS(logged,
               "2. Replace `\"b\"` with `\"cd\"` at line 2, column 3.\n"
               "   - In UTF-8 bytes (C, Rust, Go): offsets 11 to 12 (2:7 to 2:8)\n"
               "   - In UTF-16 code units (JavaScript, Java, C#): offsets 8 to 9 (2:4 to 2:5)\n"
               "   - In code points (Python): offsets 7 to 8 (2:3 to 2:4)\n"
               "3. Delete `\"d\"` at line 2, column 4.");
    ASSERT_HAS(logged,
               "6. Insert `\"\\u200b\"` at line 1, column 5.\n"
               "   - In UTF-8 bytes, UTF-16 code units and code points alike: offset 4 (1:5)\n");
    ck_assert_int_eq(unlink(BUNDLE "/steps.json"), 0);
    ck_assert_str_eq(report(), logged);
    free(logged);
}
END_TEST

START_TEST(the_step_log_places_edits_after_an_undo_and_marks_malformed_text)
{
    make_bundle(HEADER("<a>\\n</a>") "{\"do\":\"replace\",\"range\":[3,4],\"text\":\"<\"}\n"
                                     "{\"do\":\"undo\"}\n{\"do\":\"replace\",\"range\":[4,4],"
                                     "\"text\":\"x\"}\n" UNMET);
    ASSERT_HAS(report(), "column 4. The text is now malformed.");
    ASSERT_HAS(report(), "3. Undo. That replaces `\"<\"` with `\"\\n\"` at line 1, column 4.");
    ASSERT_HAS(report(), "4. Insert `\"x\"` at line 2, column 1.");
    ck_assert_int_eq(unlink(BUNDLE "/steps.json"), 0);
    ASSERT_HAS(report(), "Any offset here is in UTF-8 bytes.");
}
END_TEST

START_TEST(text_cannot_end_its_block_and_hides_nothing)
{
    make_bundle(HEADER("<a>\\n```\\n\\tb\\u00a0 \\n</a>") "{\"do\":\"replace\",\"find\":\"b\","
                                                          "\"text\":\"`\"}\n" UNMET);
    ASSERT_HAS(report(), "````xml\n<a>\n```\n⟨TAB⟩b⟨U+00A0⟩⟨SPACE⟩\n</a>\n````\n");
    ASSERT_HAS(report(), "with ``\"`\"`` at");
}
END_TEST

START_TEST(an_adapters_bundle_needs_no_adapter_and_gives_test_data)
{
    put_parser("json frozen");
    put_file("s.jsonl", "{\"lockstep\":1,\"format\":\"text\",\"source\":\"[1]\"}\n"
                        "{\"do\":\"replace\",\"find\":\"1\",\"text\":\"2\"}\n");
    exits(1, lockstep("run s.jsonl --target ./parser"));
    ck_assert_int_eq(unlink("parser"), 0);
    exits(2, lockstep("export artifacts/tree-s -o artifacts/tree-s/script.jsonl"));
    ck_assert_str_eq(exits(0, lockstep("export artifacts/tree-s -o bug.md")).out, "");
    const char *text = get_file("bug.md");
    ASSERT_HAS(text, "```diff\n--- expected\n+++ actual\n");
    ck_assert_ptr_null(strchr(text, '<'));

    cJSON *data = cJSON_Parse(strstr(text, "```json\n{") + strlen("```json\n"));
    const cJSON *edit = member(data, "edits")->child;
    size_t range[2];
    ck_assert(edit->next == NULL && lks_json_counts(member(edit, "utf-8"), range, 2));
    const char *inserted = member(edit, "text")->valuestring;
    lks_buffer source = LKS_BUFFER;
    lks_buffer_append_string(&source, member(data, "document")->valuestring);
    lks_buffer_splice(&source, (lks_edit){{range[0], range[1]}, inserted, strlen(inserted)});
    ck_assert_str_eq(source.bytes, get_file("artifacts/tree-s/source-after.txt"));
    lks_buffer_free(&source);
    cJSON_Delete(data);
}
END_TEST

START_TEST(an_edited_script_is_exported_with_a_caveat_and_without_stale_evidence)
{
    make_bundle(HEADER("<a>b</a>") "{\"do\":\"replace\",\"find\":\"b\",\"text\":\"c\"}\n" UNMET);
    put_file(BUNDLE "/script.jsonl",
             HEADER("<a>b</a>") "{\"do\":\"replace\",\"find\":\"b\",\"text\":\"d\"}\n" UNMET);
    shell_result result = exits(0, lockstep("export " BUNDLE));
    ASSERT_HAS(result.err, "has been edited");
    ASSERT_HAS(result.out, "were edited after the result");
    ASSERT_HAS(result.out, "with `\"d\"`");
    ck_assert_ptr_null(strstr(result.out, "text is then"));
}
END_TEST

START_TEST(a_bundle_of_the_first_release_is_exported)
{
    ck_assert_int_eq(symlink(SOURCE_FOLDER "/harness/tests/version1/bundle", "old"), 0);
    const char *text = exits(0, lockstep("export old")).out;
    ASSERT_HAS(text, "```xml\n<svg><rect fill=\"red\"/></svg>\n```");
    ASSERT_HAS(text, "2. Delete `\" fill=\\\"red\\\"\"` at line 1, column 11.");
    ASSERT_HAS(text, "- Expected: `<rect/> in /svg`");
}
END_TEST

SUITE(export)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, each_edit_is_placed_in_every_unit_with_or_without_the_step_log);
    tcase_add_test(tests, the_step_log_places_edits_after_an_undo_and_marks_malformed_text);
    tcase_add_test(tests, text_cannot_end_its_block_and_hides_nothing);
    tcase_add_test(tests, an_adapters_bundle_needs_no_adapter_and_gives_test_data);
    tcase_add_test(tests, an_edited_script_is_exported_with_a_caveat_and_without_stale_evidence);
    tcase_add_test(tests, a_bundle_of_the_first_release_is_exported);
}
