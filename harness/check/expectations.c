/* The `expect` lines of a script. Each describes what it finds, and holds if that is what it wants.
 */
#include <math.h>

#include "check/check.h"
#include "patch/wire.h"

enum {
    SHOWN_BYTES = 300
};

static const char *name_of(const lks_snapshot *tree, lks_node_id id)
{
    size_t node = lks_snapshot_find(tree, id);
    if (node == LKS_NOWHERE)
        return "";
    const char *name = lks_snapshot_value_of(tree, node, "id");
    return name != NULL ? name : "(an element without an id)";
}

static bool expect_selected(const lks_checker *checker, const lks_action *wanted, lks_buffer *found)
{
    const lks_step_snapshot *now = &checker->after;
    bool holds = wanted->ids.count == now->selection.count;
    for (size_t i = 0; i < wanted->ids.count; i++) {
        size_t node = lks_snapshot_find_named(&now->live, wanted->ids.items[i]);
        holds = holds && node != LKS_NOWHERE &&
                lks_ids_contain(&now->selection, now->live.nodes.items[node].id);
    }
    lks_buffer_append_byte(found, '[');
    for (size_t i = 0; i < now->selection.count; i++)
        lks_buffer_printf(found, "%s%s", i > 0 ? ", " : "",
                          name_of(&now->live, now->selection.items[i]));
    lks_buffer_append_byte(found, ']');
    return holds;
}

static bool expect_source(const lks_checker *checker, const lks_action *wanted, lks_buffer *found)
{
    lks_scan source = lks_buffer_scan(&checker->after.source);
    lks_buffer_add(found, source);
    return (wanted->text == NULL || lks_scan_equals(source, wanted->text)) &&
           (wanted->find == NULL || lks_scan_find(source, wanted->find) != NULL) &&
           (wanted->lacks == NULL || lks_scan_find(source, wanted->lacks) == NULL);
}

static void count_value(void *count, const lks_invalid_value *value)
{
    (void)value;
    ++*(size_t *)count;
}

static bool expect_diagnostics(const lks_checker *checker, const lks_action *wanted,
                               lks_buffer *found)
{
    size_t xml = checker->after.is_valid ? 0 : lks_max(checker->after.gaps.count, 1);
    size_t values = 0;
    if (lks_has(checker, LKS_HAS_SCENE))
        checker->target->scene->visit_invalid_values(checker->editor, count_value, &values);
    lks_buffer_printf(found, "xml %zu, values %zu", xml, values);
    return (!wanted->count.is_given || wanted->count.value == xml) &&
           (!wanted->value_count.is_given || wanted->value_count.value == values);
}

static bool expect_pixel(const lks_checker *checker, const lks_action *wanted, lks_buffer *found)
{
    lks_pixel at = wanted->at;
    if (at.x < 0 || at.y < 0 || at.x >= checker->canvas.x || at.y >= checker->canvas.y) {
        lks_buffer_printf(found, "the canvas is only %d by %d", checker->canvas.x,
                          checker->canvas.y);
        return false;
    }
    uint8_t rgba[4];
    lks_unpremultiply(
        checker->target->canvas->pixels(checker->editor)[at.y * checker->canvas.x + at.x], rgba);
    lks_buffer_printf(found, "#%02x%02x%02x%02x", rgba[0], rgba[1], rgba[2], rgba[3]);
    bool holds = true;
    for (size_t c = 0; c < 4; c++) {
        const char *digits = wanted->text + 1 + 2 * c;
        int channel = digits[0] != '\0' ? lks_hex_value(digits[0]) * 16 + lks_hex_value(digits[1])
                                        : UINT8_MAX;
        holds = holds && (size_t)abs(channel - rgba[c]) <= wanted->count.value;
    }
    return holds;
}

static bool expect_bounds(const lks_checker *checker, const lks_action *wanted, lks_buffer *found)
{
    const double tolerance = 0.05;
    const lks_snapshot *tree = &checker->after.live;
    size_t node = lks_snapshot_find_named(tree, wanted->id);
    if (node == LKS_NOWHERE) {
        lks_buffer_append_string(found, "no element has that id");
        return false;
    }
    lks_box box = lks_bounds(checker->target, checker->editor, tree->nodes.items[node].id);
    lks_buffer_printf(found, "[%g, %g, %g, %g]", box.left, box.top, box.right, box.bottom);
    return fabs(box.left - wanted->box.left) <= tolerance &&
           fabs(box.top - wanted->box.top) <= tolerance &&
           fabs(box.right - wanted->box.right) <= tolerance &&
           fabs(box.bottom - wanted->box.bottom) <= tolerance;
}

static bool expect_patches(const lks_checker *checker, const lks_action *wanted, lks_buffer *found)
{
    lks_patch_cycle cycle = checker->target->patches->read(checker->editor)->cycle;
    for (size_t i = 0; i < cycle.count; i++)
        lks_buffer_printf(found, "%s%s", i > 0 ? " " : "",
                          lks_patch_kind_name(cycle.patches[i].kind));
    return strcmp(lks_buffer_string(found), wanted->text) == 0;
}

static bool expect_text(const lks_action *wanted, const char *text, lks_buffer *found)
{
    lks_buffer_printf(found, "\"%s\"", text);
    return strcmp(text, wanted->text) == 0;
}

static bool expect_refused(const lks_action *wanted, const char *refusal, lks_buffer *found)
{
    bool was_refused = refusal[0] != '\0';
    lks_buffer_printf(found, "%s%s", was_refused ? "refused: " : "not refused", refusal);
    return was_refused == wanted->flag &&
           (wanted->find == NULL || strstr(refusal, wanted->find) != NULL);
}

static bool holds(const lks_checker *checker, const lks_action *wanted, lks_scope scope,
                  const char *refusal, lks_buffer *found)
{
    switch (wanted->kind) {
    case LKS_EXPECT_SELECTED:
        return expect_selected(checker, wanted, found);
    case LKS_EXPECT_SOURCE:
        return expect_source(checker, wanted, found);
    case LKS_EXPECT_SCOPE:
        return expect_text(wanted, lks_scope_name(scope), found);
    case LKS_EXPECT_DIAGNOSTICS:
        return expect_diagnostics(checker, wanted, found);
    case LKS_EXPECT_PIXEL:
        return expect_pixel(checker, wanted, found);
    case LKS_EXPECT_HIT:
        return expect_text(wanted,
                           name_of(&checker->after.live,
                                   lks_hit_test(checker->target, checker->editor, wanted->at)),
                           found);
    case LKS_EXPECT_PATCHES:
        return expect_patches(checker, wanted, found);
    case LKS_EXPECT_BOUNDS:
        return expect_bounds(checker, wanted, found);
    default:
        return expect_refused(wanted, refusal, found);
    }
}

bool lks_checker_expect(lks_checker *checker, const lks_action *expectation, lks_scope scope,
                        const char *refusal)
{
    lks_buffer *found = &checker->scratch;
    lks_buffer_truncate(found, 0);
    bool is_met = holds(checker, expectation, scope, refusal, found);
    if (lks_checker_has_malfunctioned(checker))
        return false;
    if (is_met)
        return true;
    lks_failure *failure = &checker->failure;
    failure->invariant = "expect";
    lks_violation(checker, "unmet", "the expectation does not hold");
    lks_buffer_append_visible(&failure->actual, found->bytes, found->size, SHOWN_BYTES);
    if (refusal[0] != '\0' && expectation->kind != LKS_EXPECT_REFUSED) {
        lks_buffer_append_string(&failure->message, "; the action before it was refused: ");
        lks_buffer_append_visible(&failure->message, refusal, strlen(refusal), SHOWN_BYTES);
    }
    lks_buffer_truncate(found, 0);
    lks_action_print(expectation, found);
    lks_buffer_append_visible(&failure->expected, found->bytes, found->size - 1, SHOWN_BYTES);
    return false;
}
