/* An element that a command adds or moves gets a line of its own, indented as its neighbour is, if
 * that neighbour starts a line. One that moves takes its old line end and indentation away, and
 * so do the tags of a dissolved group. */
#include "languages/svg/checks/gestures.h"

/* The line end and the blanks before a node that starts a line, or else nothing. False if malformed
 * markup leaves that open. */
static bool find_indentation(const lks_step_snapshot *snapshot, size_t index, lks_span *indentation)
{
    const lks_snapshot_node *node = &snapshot->live.nodes.items[index];
    const char *source = snapshot->source.bytes;
    size_t end = node->spans.whole.start_byte;
    if (!node->has_spans || (snapshot->gaps.count > 0 && !node[-1].has_spans))
        return false;
    size_t line = end;
    while (line > 0 && (source[line - 1] == ' ' || source[line - 1] == '\t'))
        line--;
    size_t start = line > 0 && source[line - 1] == '\n' ? line - 1 : line;
    if (start > 0 && source[start - 1] == '\r')
        start--;
    *indentation = (lks_span){start < line ? start : end, end};
    for (size_t i = 0; i < snapshot->gaps.count; i++) {
        lks_span dirty = snapshot->gaps.items[i].source;
        if (dirty.start_byte <= end && dirty.end_byte >= start)
            return false;
    }
    return true;
}

/* `arrival` is in the tree after the step, and `neighbour` in the one before. */
static lks_verdict check_arrival(lks_checker *checker, size_t arrival, size_t neighbour,
                                 bool goes_after)
{
    const lks_step_snapshot *after = &checker->after;
    lks_span due;
    if (arrival == LKS_NOWHERE || !after->live.nodes.items[arrival].has_spans ||
        !find_indentation(&checker->before, neighbour, &due))
        return LKS_HELD;
    lks_scan own = lks_buffer_part(&after->source, after->live.nodes.items[arrival].spans.whole);
    lks_scan between = goes_after ? (lks_scan){own.at, own.at} : (lks_scan){own.end, own.end};
    while (goes_after && between.at > after->source.bytes && lks_is_space(between.at[-1]))
        between.at--;
    while (!goes_after && lks_is_space(*between.end))
        between.end++;
    lks_scan expected = lks_buffer_part(&checker->before.source, due);
    if (lks_scan_same(expected, between))
        return LKS_HELD;
    return lks_text_violation(checker, "indentation",
                              "an element does not have its neighbour's line end and indentation",
                              expected, between);
}

static lks_verdict check_move(lks_checker *checker, size_t moved, size_t neighbour, bool goes_after)
{
    const lks_snapshot_node *old = &checker->before.live.nodes.items[moved];
    const lks_change *change = &checker->outcome.change;
    lks_span indentation;
    bool is_known = find_indentation(&checker->before, moved, &indentation);
    for (size_t i = 0; is_known && i < change->delta_count; i++) {
        lks_span removed = change->deltas[i].span;
        if (lks_span_overlaps(removed, old->spans.whole) &&
            removed.start_byte != indentation.start_byte)
            return lks_violation(checker, "vacated-line",
                                 "a moved element did not take just its own indentation with it");
    }
    return check_arrival(checker, lks_snapshot_find(&checker->after.live, old->id), neighbour,
                         goes_after);
}

static bool is_blank(const lks_snapshot *tree, size_t node)
{
    lks_scan text = lks_scan_string(lks_snapshot_string(tree, tree->nodes.items[node].value));
    lks_scan_spaces(&text);
    return tree->nodes.items[node].kind == LKS_NODE_TEXT && lks_scan_done(&text);
}

static bool was_removed(const lks_change *change, lks_span span)
{
    for (size_t i = 0; i < change->delta_count; i++) {
        if (lks_span_contains(change->deltas[i].span, span))
            return true;
    }
    return false;
}

/* Of the text in a group, the blanks just inside its tags go, and no other. */
static lks_verdict check_dissolved(lks_checker *checker, size_t group)
{
    const lks_snapshot *tree = &checker->before.live;
    const lks_snapshot_node *nodes = tree->nodes.items;
    for (size_t i = group + 1; i < nodes[group].end; i = nodes[i].end) {
        bool goes = is_blank(tree, i) && (i == group + 1 || nodes[i].end == nodes[group].end);
        if (nodes[i].kind == LKS_NODE_TEXT && nodes[i].has_spans &&
            goes != was_removed(&checker->outcome.change, nodes[i].spans.whole))
            return lks_violation(checker, "vacated-line",
                                 "a group's tags did not take just their own lines with them");
    }
    return LKS_HELD;
}

/* What new elements at the end of the root follow; LKS_NOWHERE if that is text, or nothing. */
static size_t last_in_root(const lks_step_snapshot *snapshot)
{
    const lks_snapshot *tree = &snapshot->live;
    const lks_snapshot_node *nodes = tree->nodes.items;
    size_t root = tree->elements.items[0];
    size_t last = LKS_NOWHERE;
    for (size_t i = root + 1; i < nodes[root].end; i = nodes[i].end) {
        if (nodes[i].kind != LKS_NODE_TEXT)
            last = i;
        else if (!is_blank(tree, i))
            last = LKS_NOWHERE;
    }
    return last;
}

static lks_verdict check_root(lks_checker *checker, const lks_indices *roots,
                              const lks_indices *fresh, size_t place)
{
    const lks_input *input = checker->input;
    size_t root = roots->items[place];
    const lks_snapshot *tree = &checker->before.live;
    if (input->kind == LKS_DO_UNGROUP &&
        lks_has_local_name(tree, tree->nodes.items[root].name, "g"))
        return check_dissolved(checker, root);
    if (input->kind == LKS_DO_DUPLICATE && fresh->count == roots->count)
        return check_arrival(checker, fresh->items[place], root, true);
    if (input->kind == LKS_DO_GROUP && place + 1 < roots->count)
        return check_move(checker, root, roots->items[roots->count - 1], false);
    size_t anchor =
        input->kind == LKS_DO_REORDER ? lks_reorder_anchor(checker, roots, root) : LKS_NOWHERE;
    return anchor != LKS_NOWHERE ? check_move(checker, root, anchor, anchor > root) : LKS_HELD;
}

lks_verdict lks_check_indentation(lks_checker *checker, const lks_indices *roots,
                                  const lks_indices *fresh)
{
    lks_action_kind kind = checker->input->kind;
    lks_verdict verdict = LKS_HELD;
    for (size_t i = 0; i < roots->count && verdict == LKS_HELD; i++)
        verdict = check_root(checker, roots, fresh, i);
    if ((kind != LKS_DO_PASTE && kind != LKS_DO_INSERT) || fresh->count == 0)
        return verdict;
    size_t last = last_in_root(&checker->before);
    for (size_t i = 0; last != LKS_NOWHERE && i < fresh->count && verdict == LKS_HELD; i++)
        verdict = check_arrival(checker, fresh->items[i], last, true);
    return verdict;
}
