#include "report/summary/junit.h"

#include <assert.h>
#include <math.h>

#include "support/markup.h"

typedef struct totals {
    size_t verdicts[LKS_JUNIT_VERDICT_COUNT];
    double seconds;
} totals;

struct lks_junit_suite {
    char *name;
    totals counted;
    double case_seconds;
    lks_buffer properties;
    lks_buffer cases;
};

void lks_junit_begin_suite(lks_junit *report, const char *name, double seconds)
{
    LKS_ADD(report, ((lks_junit_suite){.name = lks_xstrdup(name),
                                       .counted.seconds = seconds,
                                       .properties = LKS_BUFFER,
                                       .cases = LKS_BUFFER}));
}

static lks_junit_suite *latest_suite(lks_junit *report)
{
    assert(report->count > 0);
    return &report->items[report->count - 1];
}

static void append_verdict(lks_buffer *xml, const lks_junit_case *test)
{
    static const char *const elements[] = {[LKS_JUNIT_FAILED] = "failure",
                                           [LKS_JUNIT_ERROR] = "error",
                                           [LKS_JUNIT_SKIPPED] = "skipped"};
    bool is_bad = test->verdict == LKS_JUNIT_FAILED || test->verdict == LKS_JUNIT_ERROR;
    if (test->verdict != LKS_JUNIT_PASSED) {
        lks_buffer_printf(xml, "<%s", elements[test->verdict]);
        if (is_bad && test->type != NULL)
            lks_markup_attribute(xml, "type", test->type);
        if (test->message != NULL)
            lks_markup_attribute(xml, "message", test->message);
        lks_buffer_append_byte(xml, '>');
        if (is_bad && test->details != NULL)
            lks_markup_text(xml, lks_scan_string(test->details));
        lks_buffer_printf(xml, "</%s>", elements[test->verdict]);
    }
    if (!is_bad && test->details != NULL) {
        lks_buffer_append_string(xml, "<system-out>");
        lks_markup_text(xml, lks_scan_string(test->details));
        lks_buffer_append_string(xml, "</system-out>");
    }
}

void lks_junit_add(lks_junit *report, const lks_junit_case *test)
{
    lks_junit_suite *suite = latest_suite(report);
    suite->counted.verdicts[test->verdict]++;
    suite->case_seconds += test->seconds;
    suite->counted.seconds = fmax(suite->counted.seconds, suite->case_seconds);
    lks_buffer_append_string(&suite->cases, "    <testcase");
    lks_markup_attribute(&suite->cases, "classname", suite->name);
    lks_markup_attribute(&suite->cases, "name", test->name);
    lks_buffer_printf(&suite->cases, " time=\"%.3f\">", test->seconds);
    append_verdict(&suite->cases, test);
    lks_buffer_append_string(&suite->cases, "</testcase>\n");
}

void lks_junit_add_property(lks_junit *report, const char *name, const char *value)
{
    lks_buffer *xml = &latest_suite(report)->properties;
    lks_buffer_append_string(xml, "      <property");
    lks_markup_attribute(xml, "name", name);
    lks_markup_attribute(xml, "value", value);
    lks_buffer_append_string(xml, "/>\n");
}

static void append_totals(lks_buffer *xml, const totals *counted)
{
    size_t tests = 0;
    for (size_t i = 0; i < LKS_JUNIT_VERDICT_COUNT; i++)
        tests += counted->verdicts[i];
    lks_buffer_printf(xml, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"", tests,
                      counted->verdicts[LKS_JUNIT_FAILED], counted->verdicts[LKS_JUNIT_ERROR],
                      counted->seconds);
}

static void append_suite(lks_buffer *xml, const lks_junit_suite *suite)
{
    lks_buffer_append_string(xml, "  <testsuite");
    lks_markup_attribute(xml, "name", suite->name);
    append_totals(xml, &suite->counted);
    lks_buffer_printf(xml, " skipped=\"%zu\">\n", suite->counted.verdicts[LKS_JUNIT_SKIPPED]);
    if (suite->properties.size > 0)
        lks_buffer_printf(xml, "    <properties>\n%s    </properties>\n", suite->properties.bytes);
    lks_buffer_printf(xml, "%s  </testsuite>\n", lks_buffer_string(&suite->cases));
}

bool lks_junit_write(const lks_junit *report, const char *path, lks_buffer *problem)
{
    totals all = {0};
    for (size_t i = 0; i < report->count; i++) {
        all.seconds += report->items[i].counted.seconds;
        for (size_t k = 0; k < LKS_JUNIT_VERDICT_COUNT; k++)
            all.verdicts[k] += report->items[i].counted.verdicts[k];
    }
    lks_buffer xml = LKS_BUFFER;
    lks_buffer_append_string(&xml, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites");
    append_totals(&xml, &all);
    lks_buffer_append_string(&xml, ">\n");
    for (size_t i = 0; i < report->count; i++)
        append_suite(&xml, &report->items[i]);
    lks_buffer_append_string(&xml, "</testsuites>\n");

    char *folder = lks_path_beside(path, ".");
    bool is_ok =
        lks_make_folder(folder, problem) && lks_write_file(path, lks_buffer_scan(&xml), problem);
    free(folder);
    lks_buffer_free(&xml);
    return is_ok;
}

void lks_junit_free(lks_junit *report)
{
    for (size_t i = 0; i < report->count; i++) {
        free(report->items[i].name);
        lks_buffer_free(&report->items[i].properties);
        lks_buffer_free(&report->items[i].cases);
    }
    free(report->items);
    *report = (lks_junit){0};
}
