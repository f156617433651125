#include "base/json.h"
#include "fixtures.h"
#include "tests/failing_allocator.h"

static lks_status parse(const char *bytes, size_t size, cJSON **value, lks_error *error)
{
    return lks_json_parse(&failing_allocator, (lks_scan){bytes, bytes + size}, value, error);
}

static const struct {
    const char *bytes;
    size_t size;
    const char *string;
} readable[] = {
    {BYTES(" \"a\"\r\n"), "a"},
    {BYTES("\xEF\xBB\xBF\"a\""), "a"},
    {BYTES("\xFF\xFE\"\0\xE9\0\"\0"), "\xC3\xA9"},
    {BYTES("\"\\u00E9\\ud83d\\ude00\""), "\xC3\xA9\xF0\x9F\x98\x80"},
    {BYTES("\"\\\\u0000 \\\\users\""), "\\u0000 \\users"},
};

START_TEST(a_file_is_read_as_it_was_saved)
{
    cJSON *value;
    ASSERT_OK(parse(readable[_i].bytes, readable[_i].size, &value, NULL));
    ck_assert_str_eq(cJSON_GetStringValue(value), readable[_i].string);
    cJSON_Delete(value);
}
END_TEST

static const struct {
    const char *bytes;
    size_t size;
    const char *error;
} unreadable[] = {
    {BYTES(""), "1:1: not valid JSON"},
    {BYTES("[\"\xC3\xA9\",\r\n ?]"), "2:2: not valid JSON"},
    {BYTES("{}\n{}"), "2:1: more follows the JSON value"},
    {BYTES("\"\xE9\""), "1:2: these bytes are not valid UTF-8"},
    {BYTES("\"a\0b\""), "1:3: the character U+0000 is not allowed"},
    {BYTES("\"\\\\\\u0000\""), "1:4: the character U+0000 is not allowed"},
    {BYTES("\"C:\\users\""), "1:4: expected four hexadecimal digits after \\u"},
    {BYTES("\"\\u12"), "1:2: expected four hexadecimal digits after \\u"},
};

START_TEST(a_mistake_is_refused_with_its_place)
{
    cJSON *value;
    lks_error error;
    ck_assert_int_ne(parse(unreadable[_i].bytes, unreadable[_i].size, &value, &error), LKS_OK);
    lks_buffer said = {0};
    lks_buffer_printf(&said, "%zu:%zu: %s", error.position.line, error.position.column,
                      error.message);
    ck_assert_str_eq(said.bytes, unreadable[_i].error);
    lks_buffer_free(&said);
}
END_TEST

START_TEST(running_out_of_memory_is_described)
{
    cJSON *value;
    lks_error error = {0};
    begin_injection((failure_plan){.failing_allocation = 1});
    lks_status status = parse(BYTES("{}"), &value, &error);
    end_injection();
    ck_assert_int_eq(status, LKS_ERROR_MEMORY);
    ck_assert_str_eq(error.message, lks_status_describe(status));
}
END_TEST

START_TEST(members_and_counts_are_strict)
{
    cJSON *list;
    ASSERT_OK(
        parse(BYTES("[{\"a\":0,\"b\":2147483647},-1,0.5,2147483648,1e999,\"1\"]"), &list, NULL));
    ck_assert(lks_json_is_count(lks_json_member(list->child, "a")));
    ck_assert(lks_json_is_count(lks_json_member(list->child, "b")));
    ck_assert_ptr_null(lks_json_member(list->child, "A"));
    ck_assert_ptr_null(lks_json_member(list, "a"));
    ck_assert(!lks_json_is_count(NULL));
    for (const cJSON *item = list->child; item != NULL; item = item->next)
        ck_assert(!lks_json_is_count(item));
    cJSON_Delete(list);
}
END_TEST

START_TEST(a_written_string_escapes_what_json_forbids)
{
    static const char text[] = "\"\\\n\r\t\0\x1F/\xC3\xA9";
    lks_buffer json = {0};
    lks_json_append_string(&json, (lks_scan){text, text + sizeof text - 1});
    ck_assert_str_eq(json.bytes, "\"\\\"\\\\\\n\\r\\t\\u0000\\u001f/\xC3\xA9\"");
    lks_buffer_free(&json);
}
END_TEST

SUITE(json)
{
    ADD_TABLE_TEST(a_file_is_read_as_it_was_saved, readable);
    ADD_TABLE_TEST(a_mistake_is_refused_with_its_place, unreadable);
    tcase_add_test(tests, running_out_of_memory_is_described);
    tcase_add_test(tests, members_and_counts_are_strict);
    tcase_add_test(tests, a_written_string_escapes_what_json_forbids);
}
