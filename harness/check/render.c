/* render: the settled, incrementally repainted picture equals a fresh load's, byte for byte, and
 * the same invalid values and notices are reported. */
#include <math.h>

#include "check/check.h"

void lks_unpremultiply(uint32_t pixel, uint8_t rgba[4])
{
    uint32_t alpha = pixel >> 24U;
    for (unsigned c = 0; c < 3; c++) {
        uint32_t channel = pixel >> (16 - 8 * c) & UINT8_MAX;
        rgba[c] =
            alpha == 0 ? 0 : (uint8_t)lks_min((channel * UINT8_MAX + alpha / 2) / alpha, UINT8_MAX);
    }
    rgba[3] = (uint8_t)alpha;
}

static void describe_pixel(uint32_t pixel, lks_buffer *text)
{
    uint8_t rgba[4];
    lks_unpremultiply(pixel, rgba);
    lks_buffer_printf(text, "#%02x%02x%02x%02x", rgba[0], rgba[1], rgba[2], rgba[3]);
}

static size_t widest_difference(uint32_t a, uint32_t b)
{
    size_t widest = 0;
    for (; a != b; a >>= 8U, b >>= 8U)
        widest = lks_max(widest, (size_t)abs((int)(a & UINT8_MAX) - (int)(b & UINT8_MAX)));
    return widest;
}

lks_verdict lks_compare_pictures(lks_checker *checker, const uint32_t *expected,
                                 const uint32_t *actual, lks_tolerance tolerance)
{
    size_t width = (size_t)checker->canvas.x;
    size_t count = width * (size_t)checker->canvas.y;
    if (lks_hash_if_same(checker, expected, actual))
        return LKS_HELD;
    size_t first = 0;
    size_t differing = 0;
    for (size_t i = count; i-- > 0;) {
        if (widest_difference(expected[i], actual[i]) > tolerance.levels) {
            first = i;
            differing++;
        }
    }
    if (differing <= tolerance.pixels)
        return LKS_HELD;
    describe_pixel(expected[first], &checker->failure.expected);
    describe_pixel(actual[first], &checker->failure.actual);
    return lks_violation(checker, "pixels",
                         "%zu pixels differ from a fresh load, the first at %zu, %zu", differing,
                         first % width, first / width);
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

static void describe_value(const lks_checker *checker, const lks_kept_values *values, size_t index,
                           lks_buffer *text)
{
    if (index < values->count) {
        const lks_kept_value *value = &values->items[index];
        lks_buffer_printf(text, "invalid %s of ",
                          value->property[0] ? value->property : value->attribute);
    }
    lks_describe_id(&checker->after.live, index < values->count ? values->items[index].element : 0,
                    text);
}

static lks_verdict compare_invalid_values(lks_checker *checker)
{
    const lks_snapshot *tree = &checker->after.live;
    const lks_kept_values *expected = &checker->after.invalid_values;
    lks_kept_values actual = lks_list_invalid_values(checker, checker->editor, tree, tree);
    size_t same = 0;
    while (same < lks_min(expected->count, actual.count) &&
           lks_compare_kept_values(&expected->items[same], &actual.items[same]) == 0)
        same++;
    lks_verdict verdict = LKS_HELD;
    if (same < lks_max(expected->count, actual.count)) {
        describe_value(checker, expected, same, &checker->failure.expected);
        describe_value(checker, &actual, same, &checker->failure.actual);
        verdict = lks_violation(checker, "invalid-values",
                                "other values are reported invalid than in a fresh load");
    }
    lks_kept_values_free(&actual);
    return verdict;
}

typedef struct notice_list {
    const lks_snapshot *tree;
    lks_buffer text;
} notice_list;

static void list_notice(void *context, lks_node_id element, lks_notice_kind kind)
{
    static const char *const names[] = {[LKS_NOTICE_CYCLE] = "cycle",
                                        [LKS_NOTICE_NO_IMAGE] = "no image",
                                        [LKS_NOTICE_COPY_LIMIT] = "copy limit",
                                        [LKS_NOTICE_IMAGE_LIMIT] = "image limit"};
    notice_list *list = context;
    lks_buffer_printf(&list->text, "%s at element %zu; ", names[kind],
                      lks_snapshot_ordinal(list->tree, element));
}

static lks_verdict compare_notices(lks_checker *checker)
{
    notice_list expected = {&checker->after.fresh_tree, LKS_BUFFER};
    notice_list actual = {&checker->after.live, LKS_BUFFER};
    checker->target->visit_notices(checker->after.fresh, list_notice, &expected);
    checker->target->visit_notices(checker->editor, list_notice, &actual);
    lks_verdict verdict = LKS_HELD;
    if (!lks_buffer_equals(&expected.text, &actual.text))
        verdict = lks_text_violation(
            checker, "notices", "the list of notices differs from a fresh load's",
            lks_buffer_scan(&expected.text), lks_buffer_scan(&actual.text));
    lks_buffer_free(&expected.text);
    lks_buffer_free(&actual.text);
    return verdict;
}

/* This looks for slips in what a fresh load shares with the editor. Such a slip does not depend on
 * the edits that led to a state, so a few states of each run will do. */
static lks_verdict check_independently(lks_checker *checker)
{
    if (checker->input != NULL && checker->input->kind != LKS_DO_SAVE)
        return LKS_HELD;
    lks_buffer *problem = &checker->scratch;
    lks_buffer_truncate(problem, 0);
    const char *cause = checker->target->audit_picture(checker->editor, problem);
    return cause == NULL ? LKS_HELD : lks_violation(checker, cause, "%s", problem->bytes);
}

lks_verdict lks_check_render(lks_checker *checker)
{
    const lks_target *target = checker->target;
    if (checker->after.fresh == NULL)
        return LKS_SKIPPED;
    if (compare_invalid_values(checker) == LKS_FAILED || compare_notices(checker) == LKS_FAILED)
        return LKS_FAILED;
    if (!checker->is_settled)
        return LKS_SKIPPED;
    const uint32_t *expected = target->pixels(checker->after.fresh);
    const uint32_t *actual = target->pixels(checker->editor);
    if (expected == NULL || actual == NULL)
        return lks_violation(checker, "unpainted", "%s could not be painted",
                             expected == NULL ? "a fresh load" : "the canvas");
    if (lks_compare_pictures(checker, expected, actual, (lks_tolerance){0}) == LKS_FAILED)
        return LKS_FAILED;
    return check_independently(checker);
}
