/* `describe` and `apply` on XAML and other XML, as a user runs them. */
#include <unistd.h>

#include "shell.h"
#include "support/json.h"

static const char window[] = "\xEF\xBB\xBF<Window>\r\n  <Button Content='Apply'/>\r\n</Window>";

/* It sets the content of the button, under these guards. */
static void put_envelope(const char *path, const char *guards, const char *span_hash)
{
    char *json = lks_xformat(
        "{\"batchId\":\"b\",\"guards\":{%s},\"changes\":[{\"id\":\"op-1\",\"type\":"
        "\"SetAttribute\","
        "\"target\":{\"descriptorId\":\"xaml://doc/1\"},\"guard\":{\"spanHash\":\"%s\"},"
        "\"payload\":{\"name\":\"Content\",\"valueKind\":\"Literal\",\"newValue\":\"OK\"}}]}",
        guards, span_hash);
    put_file(path, json);
    free(json);
}

START_TEST(what_describe_gives_is_what_apply_needs)
{
    put_file("a.axaml", window);
    cJSON *description = cJSON_Parse(lockstep("describe a.axaml").out);
    const cJSON *button = member(description, "elements")->child->next;
    char *guards =
        lks_xformat("\"documentVersion\":\"%s\"", member(description, "version")->valuestring);
    put_envelope("e.json", guards,
                 member(member(button, "attributes")->child, "spanHash")->valuestring);
    free(guards);
    cJSON_Delete(description);

    shell_result result = lockstep("apply a.axaml e.json -o b.axaml --inverse back.json");
    ck_assert_msg(result.status == 0, "%s", result.err);
    ASSERT_HAS(result.out, "\"outcome\":\"Applied\"");
    ck_assert_str_eq(get_file("b.axaml"),
                     "\xEF\xBB\xBF<Window>\r\n  <Button Content='OK'/>\r\n</Window>");
    ck_assert_int_eq(lockstep("apply a.axaml back.json").status, 1);
    ck_assert_int_eq(lockstep("apply b.axaml back.json").status, 0);
    ck_assert_str_eq(get_file("b.axaml"), window);
}
END_TEST

START_TEST(a_refusal_prints_its_diagnostic_and_writes_only_telemetry)
{
    put_file("a.xaml", window);
    put_envelope("span.json", "", "h64:1");
    put_envelope("runtime.json", "\"runtimeFingerprint\":\"rtfp:1\"", "");
    shell_result result = lockstep("apply a.xaml span.json -o b.xaml --inverse i --telemetry log");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.out, "\"guardType\":\"spanHash\",\"expected\":\"h64:1\"");
    ASSERT_HAS(result.err, "span.json: GuardFailure in op-1");
    ck_assert_int_eq(
        lockstep("apply a.xaml runtime.json --fingerprint rtfp:2 --telemetry log").status, 1);
    ASSERT_HAS(strchr(get_file("log"), '\n'), "\"guardType\":\"runtimeFingerprint\"");
    ck_assert_int_eq(lockstep("apply a.xaml runtime.json --telemetry no/log").status, 2);
    ck_assert(access("b.xaml", F_OK) != 0 && access("i", F_OK) != 0);
    ck_assert_str_eq(get_file("a.xaml"), window);
    ck_assert_int_eq(lockstep("apply a.xaml runtime.json --fingerprint rtfp:1").status, 0);
}
END_TEST

START_TEST(neither_inverse_nor_telemetry_is_written_over_a_file_in_use)
{
    put_file("a.xaml", window);
    put_envelope("e.json", "", "");
    shell_result result = lockstep("apply a.xaml e.json -o b.xaml --inverse ./a.xaml");
    ck_assert_int_eq(result.status, 2);
    ASSERT_HAS(result.err, "--inverse needs a file of its own");
    ck_assert_int_eq(lockstep("apply a.xaml e.json -o b.xaml --telemetry a.xaml").status, 2);
    ck_assert_int_eq(lockstep("apply a.xaml e.json -o b.xaml --inverse b.xaml").status, 2);
    ck_assert_int_eq(lockstep("apply a.xaml e.json --inverse e.json").status, 2);
    ck_assert_str_eq(get_file("a.xaml"), window);
}
END_TEST

START_TEST(bad_input_is_named_with_its_place)
{
    put_file("a.xaml", window);
    put_file("broken.xaml", "<A>\n</B>");
    put_file("broken.json", "{\n\"changes\": ?}");
    put_file("shapeless.json", "{}");
    shell_result result = lockstep("apply a.xaml broken.json");
    ck_assert_int_eq(result.status, 2);
    ASSERT_HAS(result.err, "broken.json:2:12: SerializationError");
    ck_assert_int_eq(lockstep("apply a.xaml shapeless.json").status, 1);
    ck_assert_int_eq(lockstep("apply a.xaml missing.json").status, 2);
    result = lockstep("apply broken.xaml shapeless.json");
    ck_assert_int_eq(result.status, 1);
    ASSERT_HAS(result.err, "broken.xaml:2:");
    ck_assert_int_eq(lockstep("describe broken.xaml").status, 1);
}
END_TEST

#define INSERTION(id, markup)                                                                      \
    "{\"batchId\":\"" id "\",\"changes\":[{\"type\":\"UpsertElement\",\"target\":"                 \
    "{\"descriptorId\":\"svg@0\"},\"payload\":{\"serialized\":\"" markup                           \
    "\",\"insertionIndex\":9}}]}"

START_TEST(a_list_of_envelopes_changes_an_svg_whole_or_not_at_all)
{
    put_file("a.svg", "<svg><g/></svg>");
    put_file("bad.json", "[" INSERTION("1", "<rect/>") "," INSERTION("2", "<rect>") "]");
    put_file("good.json", "[" INSERTION("1", "<rect/>") "," INSERTION("1", "<rect/>") "," INSERTION(
                              "2", "<line/>") "]");
    shell_result result = lockstep("apply a.svg bad.json");
    ck_assert(result.status == 1 && strstr(result.out, "Applied") == NULL);
    ASSERT_HAS(lockstep("apply a.svg good.json --inverse back.json").out, "\"Duplicate\"");
    ck_assert_str_eq(get_file("a.svg"), "<svg><g/><rect/><line/></svg>");
    ck_assert_int_eq(lockstep("apply a.svg back.json").status, 0);
    ck_assert_str_eq(get_file("a.svg"), "<svg><g/></svg>");
}
END_TEST

START_TEST(a_list_keeps_its_digits_and_a_wrong_path_is_warned_of)
{
    put_file("a.xaml", window);
    put_file("e.json", "[{\"changes\":[{\"type\":\"SetAttribute\",\"target\":{\"descriptorId\":"
                       "\"Button@0/0\",\"path\":\"Label[0]\"},"
                       "\"payload\":{\"name\":\"Tag\",\"newValue\":12345678901234567890.0}}]}]");
    shell_result result = lockstep("apply a.xaml e.json");
    ck_assert_int_eq(result.status, 0);
    ASSERT_HAS(result.err, "e.json: warning: the path Label[0] contradicts the id Button@0/0");
    ASSERT_HAS(get_file("a.xaml"), "Tag='12345678901234567890.0'");
}
END_TEST

START_TEST(a_number_is_printed_with_its_digits_until_it_is_changed)
{
    const char *text = "[1.50,16]";
    cJSON *numbers = cJSON_Parse(text);
    ck_assert_int_eq(lks_json_keep_digits(numbers, lks_scan_string(text)), LKS_OK);
    cJSON_SetNumberHelper(numbers->child->next, 8);
    lks_buffer printed = LKS_BUFFER;
    lks_json_finish(numbers, false, &printed);
    ck_assert_str_eq(printed.bytes, "[1.50,8]\n");
    lks_buffer_free(&printed);
}
END_TEST

SUITE(xaml)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, what_describe_gives_is_what_apply_needs);
    tcase_add_test(tests, a_refusal_prints_its_diagnostic_and_writes_only_telemetry);
    tcase_add_test(tests, neither_inverse_nor_telemetry_is_written_over_a_file_in_use);
    tcase_add_test(tests, bad_input_is_named_with_its_place);
    tcase_add_test(tests, a_list_of_envelopes_changes_an_svg_whole_or_not_at_all);
    tcase_add_test(tests, a_list_keeps_its_digits_and_a_wrong_path_is_warned_of);
    tcase_add_test(tests, a_number_is_printed_with_its_digits_until_it_is_changed);
}
