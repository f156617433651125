/* Part of `hit-test`: a click takes the topmost leaf. So in a load with that leaf hidden, what is
 * hit there comes earlier in the document. This does not rely on a fresh load being right. */
#include "check/gestures.h"
#include "check/oracle.h"

/* Unlike `display`, this changes no box that a clip or a pattern may be measured by. */
static lks_editor *load_with_hidden(lks_checker *checker, size_t ordinal)
{
    lks_snapshot *tree = &checker->scratch_tree;
    lks_buffer *text = &checker->scratch;
    if (!lks_oracle_parse(lks_buffer_scan(&checker->after.meaning), tree, NULL))
        return NULL;
    size_t index = tree->elements.items[ordinal];
    const lks_snapshot_node *node = &tree->nodes.items[index];
    if (!node->has_spans)
        return NULL;
    const lks_snapshot_attribute *style = lks_snapshot_attribute_of(tree, index, "style");
    const char *added =
        style != NULL ? "visibility:hidden!important;" : " style='visibility:hidden!important'";
    size_t at = node->spans.whole.start_byte +
                (style != NULL ? style->value_span.start_byte
                               : strlen("<") + strlen(lks_snapshot_string(tree, node->name)));
    lks_buffer_set(text, lks_buffer_scan(&checker->after.meaning));
    lks_buffer_splice(text, (lks_edit){{at, at}, added, strlen(added)});
    return checker->target->load_fresh(checker->editor, lks_buffer_scan(text), false);
}

lks_verdict lks_check_stacking(lks_checker *checker, lks_pixel at)
{
    const lks_target *target = checker->target;
    const lks_snapshot *tree = &checker->after.live;
    lks_node_id top = target->hit_test(checker->editor, at);
    size_t ordinal = lks_snapshot_ordinal(tree, top);
    if (ordinal == LKS_NOWHERE || lks_has_selector_on(tree, "style"))
        return LKS_HELD;
    lks_editor *without = load_with_hidden(checker, ordinal);
    if (without == NULL)
        return LKS_HELD;
    target->read_elements(without, &checker->scratch_tree);
    size_t next = lks_snapshot_ordinal(&checker->scratch_tree, target->hit_test(without, at));
    target->close(without);
    if (next == LKS_NOWHERE || next <= ordinal)
        return LKS_HELD;
    lks_describe_id(tree, lks_element_id(tree, next), &checker->failure.expected);
    lks_describe_id(tree, top, &checker->failure.actual);
    return lks_violation(checker, "not-topmost", "point %d, %d hits what lies under another leaf",
                         at.x, at.y);
}
