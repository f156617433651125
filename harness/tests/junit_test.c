/* The JUnit writer, and the escaping under it, as Expat reads them. */
#include <expat.h>

#include "report/summary/junit.h"
#include "shell.h"
#include "support/markup.h"

static void note_element(void *outline, const char *name, const char **attributes)
{
    lks_buffer_printf(outline, "(%s", name);
    for (; *attributes != NULL; attributes += 2)
        lks_buffer_printf(outline, " %s=%s", attributes[0], attributes[1]);
    lks_buffer_append_byte(outline, ')');
}

static void note_text(void *outline, const char *text, int length)
{
    lks_buffer_append(outline, text, (size_t)length);
}

static lks_buffer outline_of(const char *xml)
{
    lks_buffer outline = LKS_BUFFER;
    XML_Parser parser = XML_ParserCreate(NULL);
    XML_SetUserData(parser, &outline);
    XML_SetStartElementHandler(parser, note_element);
    XML_SetCharacterDataHandler(parser, note_text);
    ck_assert_msg(XML_Parse(parser, xml, (int)strlen(xml), true) == XML_STATUS_OK, "%.1500s", xml);
    XML_ParserFree(parser);
    return outline;
}

START_TEST(cases_are_counted_by_suite_and_in_all)
{
    lks_junit report = {0};
    lks_buffer problem = LKS_BUFFER;
    lks_junit_begin_suite(&report, "one", 0);
    lks_junit_add(&report, &(lks_junit_case){"a", LKS_JUNIT_PASSED, 1.5, .details = "fine"});
    lks_junit_add(&report, &(lks_junit_case){"b", LKS_JUNIT_FAILED, 1, "t", "<\"\n", "]]>\r\n"});
    lks_junit_begin_suite(&report, "two", 4);
    lks_junit_add_property(&report, "seed", "7");
    lks_junit_add(&report, &(lks_junit_case){"c", LKS_JUNIT_SKIPPED, .message = "known"});
    lks_junit_add(&report, &(lks_junit_case){.name = "d", .verdict = LKS_JUNIT_ERROR});
    ck_assert(lks_junit_write(&report, "new/junit.xml", &problem));

    lks_buffer outline = outline_of(get_file("new/junit.xml"));
    ASSERT_HAS(outline.bytes, "(testsuites tests=4 failures=1 errors=1 time=6.500)");
    ASSERT_HAS(outline.bytes, "name=one tests=2 failures=1 errors=0 time=2.500 skipped=0)");
    ASSERT_HAS(outline.bytes, "name=two tests=2 failures=0 errors=1 time=4.000 skipped=1)");
    ASSERT_HAS(outline.bytes, "(testcase classname=one name=a time=1.500)(system-out)fine");
    ASSERT_HAS(outline.bytes, "(failure type=t message=<\"\n)]]>\r\n");
    ASSERT_HAS(outline.bytes, "(property name=seed value=7)");
    ASSERT_HAS(outline.bytes, "(skipped message=known)");
    lks_buffer_free(&outline);
    lks_junit_free(&report);
}
END_TEST

START_TEST(any_bytes_stay_text)
{
    lks_buffer page = LKS_BUFFER;
    lks_buffer_append_string(&page, "<p>");
    for (int byte = 0; byte <= UINT8_MAX; byte++) {
        char one = (char)byte;
        lks_markup_text(&page, (lks_scan){&one, &one + 1});
    }
    lks_markup_text(&page, lks_scan_string("|\xC3\xA9\xEF\xBF\xBF\xED\xA0\x80|"));
    lks_markup_url(&page, "a b/\"c:\xC3\xA9#.html");
    lks_buffer_append_string(&page, "</p>");
    lks_buffer outline = outline_of(page.bytes);
    ASSERT_HAS(outline.bytes, "(p)\\x00\\x01");
    ASSERT_HAS(outline.bytes, " !\"#$%&'()*+,-./0123456789:;<=>?");
    ASSERT_HAS(outline.bytes, "\\xff|\xC3\xA9\\uffff\\xed\\xa0\\x80|a%20b/%22c%3A%C3%A9%23.html");
    lks_buffer_free(&outline);
    lks_buffer_free(&page);
}
END_TEST

SUITE(junit)
{
    use_scratch_folder(tests);
    tcase_add_test(tests, cases_are_counted_by_suite_and_in_all);
    tcase_add_test(tests, any_bytes_stay_text);
}
