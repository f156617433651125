/* render: the settled picture and the boxes are those of a fresh load, within the tolerance. */
#include "check/check.h"
#include "check/step_record.h"

static const double box_tolerance_in_pixels = 0.5;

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

static lks_verdict compare_pictures(lks_checker *checker, const uint32_t *expected,
                                    const uint32_t *actual)
{
    size_t width = (size_t)checker->canvas.x;
    size_t count = width * (size_t)checker->canvas.y;
    if (lks_hash_if_same(checker, expected, actual))
        return LKS_HELD;
    size_t first = 0;
    size_t differing = 0;
    for (size_t i = count; i-- > 0;) {
        if (widest_difference(expected[i], actual[i]) > checker->tolerance.levels) {
            first = i;
            differing++;
        }
    }
    if (differing <= checker->tolerance.pixels)
        return LKS_HELD;
    describe_pixel(expected[first], &checker->failure.expected);
    describe_pixel(actual[first], &checker->failure.actual);
    checker->failure.is_in_view = true;
    return lks_violation(checker, "pixels",
                         "%zu pixels differ from a fresh load, the first at %zu, %zu", differing,
                         first % width, first / width);
}

static lks_verdict compare_boxes(lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    for (size_t i = 0; i < now->live.elements.count; i++) {
        lks_box expected =
            lks_bounds(checker->target, now->fresh, lks_element_id(&now->fresh_tree, i));
        lks_box actual =
            lks_bounds(checker->target, checker->editor, lks_element_id(&now->live, i));
        if (lks_boxes_agree(checker, expected, actual, box_tolerance_in_pixels))
            continue;
        lks_violation(checker, "box", "a fresh load has another box for ");
        lks_snapshot_describe(&now->live, now->live.elements.items[i], &checker->failure.message);
        return LKS_FAILED;
    }
    return LKS_HELD;
}

static lks_verdict check_render(lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    if (!now->is_comparable || now->fresh == NULL || !checker->is_settled)
        return LKS_SKIPPED;
    /* A scene works out each box when asked, from what its exact picture is drawn from. */
    if (lks_has(checker, LKS_SHOWS_BOXES) && !lks_has(checker, LKS_HAS_SCENE) &&
        compare_boxes(checker) == LKS_FAILED)
        return LKS_FAILED;
    if (!lks_has(checker, LKS_SHOWS_PIXELS))
        return LKS_HELD;
    const uint32_t *actual = checker->target->canvas->pixels(checker->editor);
    const uint32_t *expected = checker->target->canvas->pixels(now->fresh);
    if (expected == NULL || actual == NULL)
        return lks_violation(checker, "unpainted", "%s could not be painted",
                             expected == NULL ? "a fresh load" : "the canvas");
    return compare_pictures(checker, expected, actual);
}

const lks_check lks_render_check = {
    .invariant = LKS_INVARIANT_RENDER,
    .needs_one_of = LKS_BIT(SHOWS_PIXELS) | LKS_BIT(SHOWS_BOXES),
    .run = check_render,
};
