/* Part of `tree`, for an editor that promises `xml` or `well-formedness`: it reads the source as
 * Expat does, except where XML's dialects differ. */
#include "languages/xml/checks/checks.h"

static lks_verdict check_well_formedness(lks_checker *checker)
{
    bool is_well_formed = lks_is_read_by_expat(&checker->after);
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

static lks_verdict check_promises(lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    bool is_well_formed = lks_is_read_by_expat(now);
    if (lks_do_dialects_differ(lks_buffer_scan(&now->source), is_well_formed))
        return LKS_NOT_APPLICABLE;
    if (lks_has(checker, LKS_PROMISES_WELL_FORMEDNESS) &&
        check_well_formedness(checker) == LKS_FAILED)
        return LKS_FAILED;
    if (lks_has(checker, LKS_PROMISES_XML) && is_well_formed && !checker->grab.has_moved &&
        !has_doctype(&now->expected))
        return compare_with_expat(checker);
    return LKS_NOT_APPLICABLE;
}

const lks_check lks_xml_promises_check = {
    .invariant = LKS_INVARIANT_TREE,
    .needs_one_of = LKS_BIT(PROMISES_XML) | LKS_BIT(PROMISES_WELL_FORMEDNESS),
    .run = check_promises,
};
