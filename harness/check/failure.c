#include <math.h>

#include "base/utf8.h"
#include "check/check.h"
#include "target/outline.h"

lks_verdict lks_violation(lks_checker *checker, const char *cause, const char *format, ...)
{
    checker->failure.cause = cause;
    va_list arguments;
    va_start(arguments, format);
    lks_buffer_vprintf(&checker->failure.message, format, arguments);
    va_end(arguments);
    return LKS_FAILED;
}

static void add_excerpt(lks_buffer *excerpt, lks_scan text, size_t offset)
{
    enum {
        BYTES_BEFORE = 30,
        SHOWN_BYTES = 90
    };
    size_t start = offset - lks_min(offset, BYTES_BEFORE);
    while (start > 0 && lks_utf8_is_continuation(text.at[start]))
        start--;
    if (start > 0)
        lks_buffer_append_string(excerpt, "...");
    lks_buffer_append_visible(excerpt, text.at + start, lks_scan_length(text) - start, SHOWN_BYTES);
}

lks_verdict lks_text_violation(lks_checker *checker, const char *cause, const char *message,
                               lks_scan expected, lks_scan actual)
{
    size_t offset = lks_difference(expected, actual).span.start_byte;
    add_excerpt(&checker->failure.expected, expected, offset);
    add_excerpt(&checker->failure.actual, actual, offset);
    return lks_violation(checker, cause, "%s, from byte %zu", message, offset);
}

lks_verdict lks_tree_violation(lks_checker *checker, const char *cause, const char *message,
                               const lks_snapshot *expected, const lks_snapshot *actual,
                               size_t node)
{
    void (*describe)(const lks_snapshot *, size_t, lks_buffer *) =
        checker->language->is_xml ? lks_snapshot_describe : lks_outline_describe;
    describe(expected, node, &checker->failure.expected);
    describe(actual, node, &checker->failure.actual);
    checker->failure.expected_tree = expected;
    checker->failure.actual_tree = actual;
    return lks_violation(checker, cause, "%s", message);
}

void lks_describe_id(const lks_snapshot *tree, lks_node_id id, lks_buffer *text)
{
    size_t node = lks_snapshot_find(tree, id);
    if (id != 0 && node == LKS_NOWHERE)
        lks_buffer_append_string(text, "a dead node");
    else
        lks_snapshot_describe(tree, node, text);
}

static void describe_box(lks_box box, lks_buffer *text)
{
    if (box.left <= box.right)
        lks_buffer_printf(text, "[%g, %g, %g, %g]", box.left, box.top, box.right, box.bottom);
    else
        lks_buffer_append_string(text, "no box");
}

bool lks_boxes_agree(lks_checker *checker, lks_box expected, lks_box actual, double tolerance)
{
    if (expected.left > expected.right && actual.left > actual.right)
        return true;
    if (fabs(expected.left - actual.left) <= tolerance &&
        fabs(expected.top - actual.top) <= tolerance &&
        fabs(expected.right - actual.right) <= tolerance &&
        fabs(expected.bottom - actual.bottom) <= tolerance)
        return true;
    describe_box(expected, &checker->failure.expected);
    describe_box(actual, &checker->failure.actual);
    return false;
}
