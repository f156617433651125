/* Part of `identity`: an element keeps its id wherever a text edit takes it.
 *
 * The harness does not repeat the engine's matching. It asks only for what admits no doubt: an
 * element whose start tag is where it was, one that alone has its `id` or its start tag, and every
 * element when a rearrangement is undone or redone. */
#include "languages/xml/checks/checks.h"

static lks_verdict lost_id(lks_checker *checker, const char *cause, const char *which, size_t node)
{
    lks_violation(checker, cause, "%s has another id: ", which);
    lks_snapshot_describe(&checker->after.live, node, &checker->failure.message);
    return LKS_FAILED;
}

static bool have_same_name(const lks_snapshot *a, size_t in_a, const lks_snapshot *b, size_t in_b)
{
    return strcmp(lks_snapshot_string(a, a->nodes.items[in_a].name),
                  lks_snapshot_string(b, b->nodes.items[in_b].name)) == 0;
}

static lks_verdict check_surviving_tags(lks_checker *checker)
{
    const lks_snapshot *old = &checker->before.expected;
    const lks_snapshot *now = &checker->after.expected;
    size_t next = 0;
    for (size_t e = 0; e < old->elements.count; e++) {
        size_t was = old->elements.items[e];
        lks_span tag = old->nodes.items[was].spans.opening;
        if (!old->nodes.items[was].has_spans)
            continue;
        size_t first = lks_carry_byte(checker, tag.start_byte);
        size_t last = lks_carry_byte(checker, tag.end_byte - 1);
        if (first == LKS_NOWHERE || last == LKS_NOWHERE)
            continue;
        while (next < now->elements.count &&
               now->nodes.items[now->elements.items[next]].spans.opening.start_byte < first)
            next++;
        if (next == now->elements.count)
            break;
        size_t is = now->elements.items[next];
        if (lks_span_equals(now->nodes.items[is].spans.opening, (lks_span){first, last + 1}) &&
            now->nodes.items[is].has_spans && have_same_name(old, was, now, is) &&
            checker->before.live.nodes.items[was].id != checker->after.live.nodes.items[is].id)
            return lost_id(checker, "tag-survived", "an element whose start tag stayed", is);
    }
    return LKS_HELD;
}

/* An element's name with its `id`, or for lack of one with all its attributes. */
typedef struct label {
    char *text;
    bool is_after;
    size_t node;
} label;

typedef LKS_VECTOR(label) labels;

static void list_labels(const lks_snapshot *tree, bool is_after, labels *list)
{
    for (size_t e = 0; e < tree->elements.count; e++) {
        size_t index = tree->elements.items[e];
        const lks_snapshot_node *node = &tree->nodes.items[index];
        if (!node->has_spans)
            continue;
        bool has_id = lks_snapshot_value_of(tree, index, "id") != NULL;
        lks_buffer text = LKS_BUFFER;
        lks_buffer_append_string(&text, lks_snapshot_string(tree, node->name));
        for (size_t i = 0; i < node->attribute_count; i++) {
            const lks_snapshot_attribute *attribute =
                &tree->attributes.items[node->first_attribute + i];
            const char *name = lks_snapshot_string(tree, attribute->name);
            if (!has_id || strcmp(name, "id") == 0)
                lks_buffer_printf(&text, "\1%s=%s", name,
                                  lks_snapshot_string(tree, attribute->value));
        }
        LKS_ADD(list, ((label){text.bytes, is_after, index}));
    }
}

static int compare_labels(const void *left, const void *right)
{
    const label *a = left;
    const label *b = right;
    int order = strcmp(a->text, b->text);
    return order != 0 ? order : (int)a->is_after - (int)b->is_after;
}

static lks_verdict compare_labelled(lks_checker *checker, labels *list, const lks_node_ids *old_ids,
                                    const lks_node_ids *new_ids)
{
    list_labels(&checker->before.expected, false, list);
    list_labels(&checker->after.expected, true, list);
    if (list->count > 1)
        qsort(list->items, list->count, sizeof *list->items, compare_labels);
    for (size_t start = 0, end = 0; start < list->count; start = end) {
        const label *same = &list->items[start];
        while (end < list->count && strcmp(list->items[end].text, same->text) == 0)
            end++;
        if (end - start == 2 && !same[0].is_after && same[1].is_after &&
            !lks_sorted_ids_contain(new_ids, checker->before.live.nodes.items[same[0].node].id) &&
            !lks_sorted_ids_contain(old_ids, checker->after.live.nodes.items[same[1].node].id))
            return lost_id(checker, "not-remapped", "the only element of its kind", same[1].node);
    }
    return LKS_HELD;
}

static bool has_element_outside(const lks_snapshot *tree, const lks_node_ids *ids)
{
    for (size_t e = 0; e < tree->elements.count; e++) {
        if (!lks_sorted_ids_contain(ids, lks_element_id(tree, e)))
            return true;
    }
    return false;
}

static lks_verdict check_unique_elements(lks_checker *checker)
{
    lks_node_ids old_ids = lks_sorted_ids(&checker->before.live);
    lks_node_ids new_ids = lks_sorted_ids(&checker->after.live);
    labels list = {0};
    lks_verdict verdict = LKS_HELD;
    if (has_element_outside(&checker->before.live, &new_ids) &&
        has_element_outside(&checker->after.live, &old_ids))
        verdict = compare_labelled(checker, &list, &old_ids, &new_ids);
    for (size_t i = 0; i < list.count; i++)
        free(list.items[i].text);
    free(list.items);
    free(old_ids.items);
    free(new_ids.items);
    return verdict;
}

/* While the latest change is a rearrangement, or an undo or redo of it. */
typedef struct rearrangement {
    bool is_latest;
    lks_action_kind reverser;
    lks_node_ids elements; /* Those that reversing it brings back, in order. */
} rearrangement;

static lks_verdict check_reversal(lks_checker *checker, const rearrangement *latest)
{
    const lks_snapshot *now = &checker->after.live;
    lks_node_ids alive = lks_sorted_ids(&checker->before.live);
    lks_verdict verdict = LKS_HELD;
    for (size_t e = 0; e < lks_min(now->elements.count, latest->elements.count); e++) {
        lks_node_id due = latest->elements.items[e];
        if (verdict == LKS_HELD && lks_sorted_ids_contain(&alive, due) &&
            lks_element_id(now, e) != due)
            verdict = lost_id(checker, "move-reversed", "an element that is back in its place",
                              now->elements.items[e]);
    }
    free(alive.items);
    return verdict;
}

static lks_verdict follow_rearrangement(lks_checker *checker)
{
    rearrangement *latest = lks_state_of(checker, &lks_remapping_check);
    lks_action_kind kind = checker->input->kind;
    bool reverses = latest->is_latest && kind == latest->reverser;
    lks_verdict verdict = reverses ? check_reversal(checker, latest) : LKS_HELD;
    latest->is_latest = (reverses || lks_is_arrangement(kind)) && checker->before.gaps.count == 0;
    latest->reverser = kind == LKS_DO_UNDO ? LKS_DO_REDO : LKS_DO_UNDO;
    latest->elements.count = 0;
    for (size_t e = 0; latest->is_latest && e < checker->before.live.elements.count; e++)
        LKS_ADD(&latest->elements, lks_element_id(&checker->before.live, e));
    return verdict;
}

static lks_verdict check_remapping(lks_checker *checker)
{
    if (checker->input == NULL || checker->outcome.change.delta_count == 0)
        return LKS_NOT_APPLICABLE;
    if (follow_rearrangement(checker) == LKS_FAILED)
        return LKS_FAILED;
    /* `gesture` and `patch` judge the ids after a DOM operation. */
    lks_action_kind kind = checker->input->kind;
    bool edits_text = lks_is_text_action(kind) || kind == LKS_DO_UNDO || kind == LKS_DO_REDO;
    if (!edits_text || lks_predicted_reparse(checker)->scope < LKS_SCOPE_ELEMENT_SUBTREE)
        return LKS_NOT_APPLICABLE;
    return check_surviving_tags(checker) == LKS_FAILED ? LKS_FAILED
                                                       : check_unique_elements(checker);
}

static void close_rearrangement(lks_checker *checker, void *state)
{
    (void)checker;
    free(((rearrangement *)state)->elements.items);
}

const lks_check lks_remapping_check = {
    .invariant = LKS_INVARIANT_IDENTITY,
    .needs = LKS_BIT(PROMISES_SCOPES) | LKS_BIT(PROMISES_DIRTY_REGIONS),
    .state_bytes = sizeof(rearrangement),
    .close = close_rearrangement,
    .run = check_remapping,
};
