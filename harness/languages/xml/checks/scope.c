/* scope: the reparse is no wider than the harness predicts, and neither is a dirty region.
 *
 * The prediction comes from Expat's trees before and after. An edit inside one value, start tag or
 * text node needs only that, as long as what comes out is still one. Otherwise it needs a subtree,
 * and only a change beside the root element needs the document. */
#include "languages/xml/checks/checks.h"

static const lks_snapshot_node *node_of(const lks_snapshot *tree, size_t index)
{
    return &tree->nodes.items[index];
}

static bool has_in_content(const lks_snapshot_node *node, lks_span span)
{
    return lks_span_length(node->spans.closing) > 0 &&
           node->spans.opening.end_byte <= span.start_byte &&
           span.end_byte <= node->spans.closing.start_byte;
}

static size_t start_of(const lks_snapshot *tree, size_t index)
{
    return node_of(tree, index)->spans.whole.start_byte;
}

/* Where to begin among a node's children: all before this one end before `offset`. A gesture on a
 * large selection asks thousands of times. */
static size_t first_child_near(const lks_snapshot *tree, size_t parent, size_t offset)
{
    size_t low = parent + 1;
    for (size_t high = node_of(tree, parent)->end; low + 1 < high;) {
        size_t middle = low + (high - low) / 2;
        if (start_of(tree, middle) < offset)
            low = middle;
        else
            high = middle;
    }
    while (low > parent + 1 && node_of(tree, low)->parent != parent)
        low = node_of(tree, low)->parent;
    return low;
}

/* The children of `parent` that may touch `span`. */
#define EACH_CHILD_NEAR(child, tree, parent, span)                                                 \
    for (size_t child = first_child_near(tree, parent, (span).start_byte);                         \
         (child) < node_of(tree, parent)->end && start_of(tree, child) <= (span).end_byte;         \
         (child) = node_of(tree, child)->end)

static size_t child_around(const lks_snapshot *tree, size_t parent, lks_span span)
{
    EACH_CHILD_NEAR (i, tree, parent, span) {
        if (node_of(tree, i)->has_spans && has_in_content(node_of(tree, i), span))
            return i;
    }
    return LKS_NOWHERE;
}

/* The deepest node that has all of `span` between its tags. */
static size_t parent_around(const lks_snapshot *tree, lks_span span)
{
    size_t parent = 0;
    for (size_t child; (child = child_around(tree, parent, span)) != LKS_NOWHERE;)
        parent = child;
    return parent;
}

lks_span lks_run_around(const lks_snapshot *tree, lks_span span)
{
    size_t parent = parent_around(tree, span);
    lks_span run = span;
    EACH_CHILD_NEAR (i, tree, parent, span) {
        if (lks_span_overlaps(node_of(tree, i)->spans.whole, span))
            run = lks_span_hull(run, node_of(tree, i)->spans.whole);
    }
    if (parent == 0)
        return run;
    span = run;
    EACH_CHILD_NEAR (i, tree, parent, span) {
        const lks_snapshot_node *child = node_of(tree, i);
        if (child->kind == LKS_NODE_TEXT && lks_span_touches(child->spans.whole, span))
            run = lks_span_hull(run, child->spans.whole);
    }
    return run;
}

static lks_unit_of_work unit_in_tag(const lks_snapshot *tree, size_t element, lks_span span)
{
    const lks_snapshot_node *node = node_of(tree, element);
    for (size_t i = 0; i < node->attribute_count; i++) {
        lks_span value =
            lks_span_shift(tree->attributes.items[node->first_attribute + i].value_span,
                           node->spans.opening.start_byte);
        if (lks_span_contains(value, span))
            return (lks_unit_of_work){
                .scope = LKS_SCOPE_ATTRIBUTE_VALUE, .span = value, .node = element};
    }
    return (lks_unit_of_work){
        .scope = LKS_SCOPE_OPENING_TAG, .span = node->spans.opening, .node = element};
}

static lks_unit_of_work unit_around(const lks_snapshot *tree, lks_span span)
{
    size_t parent = parent_around(tree, span);
    lks_unit_of_work run = {.scope = parent != 0 ? LKS_SCOPE_ELEMENT_SUBTREE : LKS_SCOPE_DOCUMENT,
                            .span = lks_run_around(tree, span),
                            .node = LKS_NOWHERE};
    EACH_CHILD_NEAR (i, tree, parent, run.span) {
        const lks_snapshot_node *child = node_of(tree, i);
        lks_span own = child->spans.opening;
        bool is_inside = lks_span_contains(own, span) && lks_span_overlaps(own, span);
        bool is_the_run = lks_span_equals(child->spans.whole, run.span);
        bool is_text_like = child->kind >= LKS_NODE_CDATA && child->kind <= LKS_NODE_INSTRUCTION;
        if (is_inside && child->kind == LKS_NODE_ELEMENT)
            return unit_in_tag(tree, i, span);
        if ((is_inside && is_text_like) ||
            (is_the_run && child->kind == LKS_NODE_TEXT && parent != 0))
            return (lks_unit_of_work){.scope = LKS_SCOPE_TEXT_NODE, .span = own, .node = i};
        if (is_the_run && child->kind == LKS_NODE_ELEMENT)
            run.scope = LKS_SCOPE_ELEMENT_SUBTREE;
    }
    return run;
}

static bool must_join(const lks_unit_of_work *a, const lks_unit_of_work *b)
{
    bool has_gap = a->has_gap || b->has_gap;
    return (a->node != LKS_NOWHERE && a->node == b->node) ||
           (has_gap ? lks_span_touches(a->span, b->span) : lks_span_overlaps(a->span, b->span));
}

static lks_unit_of_work join(const lks_snapshot *tree, const lks_unit_of_work *a,
                             const lks_unit_of_work *b)
{
    lks_unit_of_work joined = unit_around(tree, lks_span_hull(a->span, b->span));
    /* Bytes typed between two nodes take up no good text, yet are not part of either. */
    lks_scope wider = a->scope > b->scope ? a->scope : b->scope;
    if (wider >= LKS_SCOPE_ELEMENT_SUBTREE && joined.scope < wider)
        joined = (lks_unit_of_work){
            .scope = wider, .span = lks_run_around(tree, joined.span), .node = LKS_NOWHERE};
    joined.has_gap = a->has_gap || b->has_gap;
    joined.has_edit = a->has_edit || b->has_edit;
    return joined;
}

static void add_unit(lks_checker *checker, lks_span span, bool is_gap)
{
    lks_reparse_prediction *reparse = lks_predicted_reparse(checker);
    const lks_snapshot *tree = &checker->before.expected;
    lks_unit_of_work unit = unit_around(tree, span);
    unit.has_gap = is_gap;
    unit.has_edit = !is_gap;
    for (size_t i = 0; i < reparse->units.count;) {
        lks_unit_of_work other = reparse->units.items[i++];
        if (!must_join(&unit, &other))
            continue;
        unit = join(tree, &unit, &other);
        reparse->units.items[i - 1] = reparse->units.items[--reparse->units.count];
        i = 0;
    }
    LKS_ADD(&reparse->units, unit);
}

static void find_units(lks_checker *checker)
{
    const lks_step_snapshot *before = &checker->before;
    const lks_change *change = &checker->outcome.change;
    bool may_put_nodes =
        lks_is_arrangement(checker->input->kind) || checker->input->kind == LKS_DO_LANGUAGE;
    for (size_t i = 0; i < before->gaps.count; i++)
        add_unit(checker, before->gaps.items[i].good, true);
    for (size_t i = 0; i < change->delta_count; i++) {
        /* An edit at the edge of a dirty region is part of it, unless it puts a node there. */
        lks_span span = lks_widest_in_good(before, change->deltas[i].span);
        for (size_t g = 0; g < before->gaps.count && !may_put_nodes; g++) {
            if (lks_span_touches(before->gaps.items[g].source, change->deltas[i].span))
                span = lks_span_hull(span, before->gaps.items[g].good);
        }
        add_unit(checker, span, false);
    }
}

static lks_span good_span_now(const lks_checker *checker, lks_span good_before)
{
    return lks_widest_in_good(&checker->after, lks_widest_after_step(checker, good_before));
}

/* Whether the unit's bytes are again exactly one value, or one tag or text node like the old. */
static bool kept_shape(const lks_checker *checker, const lks_unit_of_work *unit)
{
    const lks_snapshot *old_tree = &checker->before.expected;
    const lks_snapshot *tree = &checker->after.expected;
    lks_span span = good_span_now(checker, unit->span);
    lks_unit_of_work now = unit_around(tree, span);
    if (now.scope != unit->scope || !lks_span_equals(now.span, span))
        return false;
    const lks_snapshot_node *old = node_of(old_tree, unit->node);
    const lks_snapshot_node *node = node_of(tree, now.node);
    return old->kind == node->kind &&
           (lks_span_length(old->spans.closing) > 0) ==
               (lks_span_length(node->spans.closing) > 0) &&
           strcmp(lks_snapshot_string(old_tree, old->name),
                  lks_snapshot_string(tree, node->name)) == 0;
}

static bool root_kept_its_place(const lks_checker *checker)
{
    const lks_snapshot *old_tree = &checker->before.expected;
    const lks_snapshot *tree = &checker->after.expected;
    lks_span old_root = node_of(old_tree, old_tree->elements.items[0])->spans.whole;
    return tree->elements.count > 0 &&
           lks_span_equals(good_span_now(checker, old_root),
                           node_of(tree, tree->elements.items[0])->spans.whole);
}

static bool is_still_dirty(const lks_checker *checker, const lks_unit_of_work *unit)
{
    lks_span span = lks_widest_after_step(checker, unit->span);
    for (size_t i = 0; i < checker->after.gaps.count; i++) {
        if (lks_span_contains(span, checker->after.gaps.items[i].source))
            return true;
    }
    return false;
}

static lks_scope predict(const lks_checker *checker, lks_unit_of_work *unit)
{
    const lks_snapshot *tree = &checker->before.expected;
    bool is_dirty = is_still_dirty(checker, unit);
    bool is_beside_root =
        unit->scope == LKS_SCOPE_TEXT_NODE && node_of(tree, unit->node)->parent == 0;
    if (unit->scope == LKS_SCOPE_DOCUMENT)
        return LKS_SCOPE_DOCUMENT;
    if (is_beside_root)
        return !is_dirty && kept_shape(checker, unit) ? LKS_SCOPE_TEXT_NODE : LKS_SCOPE_DOCUMENT;
    if (is_dirty && unit->scope != LKS_SCOPE_ELEMENT_SUBTREE)
        return unit->has_edit ? unit->scope : LKS_SCOPE_NONE;

    if (unit->scope != LKS_SCOPE_ELEMENT_SUBTREE && kept_shape(checker, unit))
        return unit->scope;
    if (unit->scope == LKS_SCOPE_ATTRIBUTE_VALUE) {
        lks_unit_of_work tag =
            unit_in_tag(tree, unit->node, node_of(tree, unit->node)->spans.opening);
        if (kept_shape(checker, &tag))
            return LKS_SCOPE_OPENING_TAG;
    }
    unit->is_widened = true;
    return root_kept_its_place(checker) ? LKS_SCOPE_ELEMENT_SUBTREE : LKS_SCOPE_DOCUMENT;
}

static bool has_same_outline(const lks_snapshot *a, const lks_snapshot *b)
{
    bool is_same = a->nodes.count == b->nodes.count;
    for (size_t i = 0; is_same && i < a->nodes.count; i++)
        is_same = node_of(a, i)->kind == node_of(b, i)->kind &&
                  node_of(a, i)->parent == node_of(b, i)->parent &&
                  strcmp(lks_snapshot_string(a, node_of(a, i)->name),
                         lks_snapshot_string(b, node_of(b, i)->name)) == 0;
    return is_same;
}

/* One mistake must not hold up a sound edit somewhere else. */
static bool is_needlessly_dirty(lks_checker *checker, const lks_gap *gap)
{
    const lks_step_snapshot *now = &checker->after;
    lks_span run = lks_run_around(&now->expected, gap->good);
    if (now->gaps.count == 1 || parent_around(&now->expected, run) == 0)
        return false;
    for (const lks_gap *other = now->gaps.items; other < now->gaps.items + now->gaps.count;
         other++) {
        if (other != gap && lks_span_touches(other->good, run))
            return false;
    }
    lks_buffer_set(&checker->scratch, lks_buffer_scan(&now->good));
    lks_buffer_splice(&checker->scratch,
                      (lks_edit){gap->good, lks_buffer_part(&now->source, gap->source).at,
                                 lks_span_length(gap->source)});
    if (!lks_oracle_parse(lks_buffer_scan(&checker->scratch), &checker->scratch_tree, NULL) ||
        !has_same_outline(&checker->scratch_tree, &now->expected))
        return false;
    /* Start tags and an open CDATA section can stand in for the like ones that they swallow. */
    size_t growth = lks_span_length(gap->source) - lks_span_length(gap->good);
    lks_span typed = {gap->good.start_byte, gap->good.end_byte + growth};
    return lks_span_contains((lks_span){run.start_byte, run.end_byte + growth},
                             lks_run_around(&checker->scratch_tree, typed));
}

static lks_verdict check_gap(lks_checker *checker, const lks_gap *gap)
{
    lks_reparse_prediction *reparse = lks_predicted_reparse(checker);
    for (size_t i = 0; i < reparse->units.count; i++) {
        const lks_unit_of_work *unit = &reparse->units.items[i];
        if (!lks_span_contains(lks_widest_after_step(checker, unit->span), gap->source))
            continue;
        if (!unit->has_edit || !is_needlessly_dirty(checker, gap))
            return LKS_HELD;
        return lks_violation(checker, "needless-region",
                             "dirty region [%zu, %zu) is well-formed on its own",
                             gap->source.start_byte, gap->source.end_byte);
    }
    return lks_violation(checker, "wide-region",
                         "dirty region [%zu, %zu) is wider than the edits in it",
                         gap->source.start_byte, gap->source.end_byte);
}

static lks_verdict check_scope(lks_checker *checker)
{
    lks_reparse_prediction *reparse = lks_predicted_reparse(checker);
    reparse->units.count = 0;
    reparse->scope = LKS_SCOPE_NONE;
    lks_scope scope = checker->outcome.change.scope;
    if (checker->outcome.change.delta_count == 0 && scope == LKS_SCOPE_NONE)
        return LKS_NOT_APPLICABLE;

    find_units(checker);
    for (size_t i = 0; i < reparse->units.count; i++) {
        lks_scope needed = predict(checker, &reparse->units.items[i]);
        if (needed > reparse->scope)
            reparse->scope = needed;
    }
    lks_action_kind kind = checker->input->kind;
    if (checker->script->settings.reparses_fully &&
        (lks_is_text_action(kind) || kind == LKS_DO_UNDO || kind == LKS_DO_REDO)) {
        reparse->scope = LKS_SCOPE_DOCUMENT;
        if (scope != LKS_SCOPE_DOCUMENT)
            return lks_violation(checker, "not-full",
                                 "a full reparse was asked for, and the edit had none");
    }
    if (scope > reparse->scope) {
        lks_buffer_append_string(&checker->failure.expected, lks_scope_name(reparse->scope));
        lks_buffer_append_string(&checker->failure.actual, lks_scope_name(scope));
        return lks_violation(checker, "wide-reparse", "the reparse was wider than the edit needs");
    }
    for (size_t i = 0; i < checker->after.gaps.count; i++) {
        if (check_gap(checker, &checker->after.gaps.items[i]) == LKS_FAILED)
            return LKS_FAILED;
    }
    return LKS_HELD;
}

static void close_prediction(lks_checker *checker, void *state)
{
    (void)checker;
    free(((lks_reparse_prediction *)state)->units.items);
}

const lks_check lks_scope_check = {
    .invariant = LKS_INVARIANT_SCOPE,
    .needs = LKS_BIT(PROMISES_SCOPES) | LKS_BIT(PROMISES_DIRTY_REGIONS),
    .state_bytes = sizeof(lks_reparse_prediction),
    .close = close_prediction,
    .run = check_scope,
};
