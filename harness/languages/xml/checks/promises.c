/* tree: the tree and the diagnostics are those of a fresh load and, where that is promised, what
 * Expat makes of the source. */
#include "check/outside/outside.h"

/* Finer than the built-in editor's, so that a known bug hides fewer new ones. */
static const char *kind_of_difference(const lks_snapshot *a, const lks_snapshot *b, size_t node)
{
    if (node >= a->nodes.count || node >= b->nodes.count)
        return "shape";
    const lks_snapshot_node *left = &a->nodes.items[node];
    const lks_snapshot_node *right = &b->nodes.items[node];
    if (left->parent != right->parent || left->kind != right->kind)
        return "shape";
    if (left->kind == LKS_NODE_TEXT)
        return "text";
    bool is_renamed =
        strcmp(lks_snapshot_string(a, left->name), lks_snapshot_string(b, right->name)) != 0;
    return is_renamed ? "name" : "attributes";
}

static lks_verdict compare_trees(lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    size_t node = lks_snapshot_first_difference(&now->fresh_tree, &now->live);
    if (node == LKS_NOWHERE)
        return LKS_HELD;
    return lks_tree_violation(checker, kind_of_difference(&now->fresh_tree, &now->live, node),
                              "the live tree differs from a fresh load's", &now->fresh_tree,
                              &now->live, node);
}

static void list_diagnostics(const lks_editor_state *state, bool in_full, lks_buffer *text)
{
    if (state->dirty_count == 0)
        lks_buffer_append_string(text, "no diagnostic");
    else if (!in_full)
        lks_buffer_append_string(text, "a diagnostic");
    for (size_t i = 0; in_full && i < state->dirty_count; i++) {
        const lks_dirty_region *region = &state->dirty_regions[i];
        lks_buffer_printf(text, "[%zu, %zu) %s; ", region->span.start_byte, region->span.end_byte,
                          region->message);
    }
}

/* An editor that does not promise recovery may find another error than a fresh load finds. */
static lks_verdict compare_diagnostics(lks_checker *checker)
{
    lks_editor_state fresh = checker->target->read_state(checker->after.fresh);
    lks_buffer expected = LKS_BUFFER;
    lks_buffer actual = LKS_BUFFER;
    list_diagnostics(&fresh, lks_outside_is_comparable(checker), &expected);
    list_diagnostics(&checker->state, lks_outside_is_comparable(checker), &actual);
    lks_verdict verdict = LKS_HELD;
    if (!lks_buffer_equals(&expected, &actual))
        verdict =
            lks_text_violation(checker, "diagnostics", "the diagnostics differ from a fresh load's",
                               lks_buffer_scan(&expected), lks_buffer_scan(&actual));
    lks_buffer_free(&expected);
    lks_buffer_free(&actual);
    return verdict;
}

static lks_verdict check_well_formedness(lks_checker *checker)
{
    bool is_well_formed = checker->after.is_well_formed;
    if (is_well_formed == (checker->state.dirty_count == 0))
        return LKS_HELD;
    return is_well_formed ? lks_violation(checker, "stale-diagnostic",
                                          "Expat accepts the source, but a diagnostic stands")
                          : lks_violation(checker, "missing-diagnostic",
                                          "Expat rejects the source, but no diagnostic stands");
}

static size_t next_element(const lks_snapshot *tree, size_t node)
{
    while (node < tree->nodes.count &&
           (tree->nodes.items[node].kind != LKS_NODE_ELEMENT ||
            lks_snapshot_string(tree, tree->nodes.items[node].name)[0] == '#'))
        node++;
    return node;
}

static size_t depth_of(const lks_snapshot *tree, size_t node)
{
    size_t depth = 0;
    for (; node != 0; node = tree->nodes.items[node].parent)
        depth += next_element(tree, node) == node ? 1 : 0;
    return depth;
}

static bool is_same_element(const lks_snapshot *read, size_t in_read, const lks_snapshot *live,
                            size_t in_live)
{
    const lks_snapshot_node *left = &read->nodes.items[in_read];
    const lks_snapshot_node *right = &live->nodes.items[in_live];
    bool is_same = strcmp(lks_snapshot_string(read, left->name),
                          lks_snapshot_string(live, right->name)) == 0 &&
                   left->attribute_count == right->attribute_count &&
                   depth_of(read, in_read) == depth_of(live, in_live);
    for (size_t i = 0; is_same && i < left->attribute_count; i++) {
        const lks_snapshot_attribute *attribute =
            &read->attributes.items[left->first_attribute + i];
        const char *value =
            lks_snapshot_value_of(live, in_live, lks_snapshot_string(read, attribute->name));
        is_same = value != NULL && strcmp(value, lks_snapshot_string(read, attribute->value)) == 0;
    }
    return is_same;
}

static bool has_doctype(const lks_snapshot *tree)
{
    for (size_t node = 1; node < tree->nodes.count; node = tree->nodes.items[node].end) {
        if (tree->nodes.items[node].kind == LKS_NODE_DOCTYPE)
            return true;
    }
    return false;
}

static lks_verdict compare_with_expat(lks_checker *checker)
{
    const lks_snapshot *read = &checker->after.expected;
    const lks_snapshot *live = &checker->after.live;
    size_t in_read = next_element(read, 0);
    size_t in_live = next_element(live, 0);
    while (in_read < read->nodes.count && in_live < live->nodes.count &&
           is_same_element(read, in_read, live, in_live)) {
        in_read = next_element(read, in_read + 1);
        in_live = next_element(live, in_live + 1);
    }
    if (in_read == read->nodes.count && in_live == live->nodes.count)
        return LKS_HELD;
    lks_snapshot_describe(read, in_read, &checker->failure.expected);
    lks_snapshot_describe(live, in_live, &checker->failure.actual);
    return lks_violation(checker, "not-xml", "the live tree differs from Expat's");
}

lks_verdict lks_check_outside_tree(lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    bool is_comparable = lks_outside_is_comparable(checker);
    if (is_comparable && compare_trees(checker) == LKS_FAILED)
        return LKS_FAILED;
    if (now->fresh != NULL && compare_diagnostics(checker) == LKS_FAILED)
        return LKS_FAILED;
    if (lks_target_has(checker, LKS_PROMISES_WELL_FORMEDNESS) &&
        check_well_formedness(checker) == LKS_FAILED)
        return LKS_FAILED;
    if (lks_target_has(checker, LKS_PROMISES_XML) && now->is_well_formed &&
        !checker->grab.has_moved && !has_doctype(&now->expected) &&
        compare_with_expat(checker) == LKS_FAILED)
        return LKS_FAILED;
    return is_comparable ? LKS_HELD : LKS_SKIPPED;
}
