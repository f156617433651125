/* identity: nodes outside the edited scope keep their ids, and removed ids stay dead. */
#include "base/map.h"
#include "languages/xml/checks/checks.h"

typedef struct dead_id {
    lks_map_entry entry;
    lks_node_id id;
} dead_id;

static lks_verdict lost_id(lks_checker *checker, size_t node)
{
    lks_violation(checker, "id-lost", "a node that the edit did not replace has a new id: ");
    lks_snapshot_describe(&checker->after.live, node, &checker->failure.message);
    return LKS_FAILED;
}

/* The first node whose id differs between two trees of one size, or LKS_NOWHERE. */
static size_t first_new_id(const lks_snapshot *old, const lks_snapshot *now)
{
    for (size_t i = 0; i < now->nodes.count; i++) {
        if (old->nodes.items[i].id != now->nodes.items[i].id)
            return i;
    }
    return LKS_NOWHERE;
}

static bool was_reparsed(const lks_checker *checker, const lks_span *runs, lks_span span)
{
    const lks_reparse_prediction *reparse = lks_predicted_reparse(checker);
    for (size_t i = 0; i < reparse->units.count; i++) {
        if (reparse->units.items[i].is_widened && lks_span_contains(runs[i], span))
            return true;
    }
    return false;
}

/* An old node's counterpart starts and ends with the same two bytes, under its parent's. */
static void find_counterparts(const lks_checker *checker, size_t *counterparts)
{
    const lks_reparse_prediction *reparse = lks_predicted_reparse(checker);
    const lks_snapshot *old = &checker->before.expected;
    const lks_snapshot *now = &checker->after.expected;
    lks_span *runs = lks_xcalloc(reparse->units.count, sizeof *runs);
    for (size_t i = 0; i < reparse->units.count; i++)
        runs[i] = lks_run_around(old, reparse->units.items[i].span);

    size_t candidate = 1;
    for (size_t i = 1; i < old->nodes.count; i++) {
        const lks_snapshot_node *node = &old->nodes.items[i];
        lks_span span = node->spans.whole;
        counterparts[i] = LKS_NOWHERE;
        if (!node->has_spans || was_reparsed(checker, runs, span))
            continue;
        lks_span carried = {lks_carry_byte(checker, span.start_byte),
                            lks_carry_byte(checker, span.end_byte - 1) + 1};
        while (carried.start_byte != LKS_NOWHERE && candidate + 1 < now->nodes.count &&
               now->nodes.items[candidate].spans.whole.start_byte < carried.start_byte)
            candidate++;
        const lks_snapshot_node *found = &now->nodes.items[candidate];
        if (lks_span_equals(found->spans.whole, carried) && found->kind == node->kind &&
            found->parent == counterparts[node->parent])
            counterparts[i] = candidate;
    }
    free(runs);
}

/* Text belongs to the run of any element next to it. */
static bool is_beside_change(const lks_snapshot *old, const size_t *counterparts, size_t text)
{
    size_t parent = old->nodes.items[text].parent;
    size_t previous = text - 1;
    while (previous != parent && old->nodes.items[previous].parent != parent)
        previous = old->nodes.items[previous].parent;
    bool has_next = text + 1 < old->nodes.items[parent].end;
    return counterparts[previous] == LKS_NOWHERE ||
           (has_next && counterparts[text + 1] == LKS_NOWHERE);
}

static lks_verdict check_outside_subtree(lks_checker *checker)
{
    const lks_snapshot *old = &checker->before.live;
    size_t *counterparts = lks_xcalloc(old->nodes.count, sizeof *counterparts);
    find_counterparts(checker, counterparts);
    lks_verdict verdict = LKS_HELD;
    for (size_t i = 0; i < old->nodes.count && verdict == LKS_HELD; i++) {
        const lks_snapshot_node *node = &old->nodes.items[i];
        if (counterparts[i] != LKS_NOWHERE &&
            checker->after.live.nodes.items[counterparts[i]].id != node->id &&
            !(node->kind == LKS_NODE_TEXT && is_beside_change(old, counterparts, i)))
            verdict = lost_id(checker, counterparts[i]);
    }
    free(counterparts);
    return verdict;
}

static lks_verdict check_the_dead(lks_checker *checker)
{
    lks_map *dead_ids = lks_state_of(checker, &lks_identity_check);
    const lks_snapshot *old = &checker->before.live;
    const lks_snapshot *now = &checker->after.live;
    size_t count = now->nodes.count;
    lks_node_ids sorted = lks_sorted_ids(now);
    const lks_node_id *alive = sorted.items;

    lks_verdict verdict = LKS_HELD;
    for (size_t i = 0; i < count && verdict == LKS_HELD; i++) {
        bool is_shared = i > 0 && alive[i] == alive[i - 1];
        if (!is_shared && lks_map_find(dead_ids, lks_id_key(&alive[i])) == NULL)
            continue;
        verdict = lks_violation(checker, "id-reused",
                                is_shared ? "two nodes share an id: " : "a dead id is back: ");
        lks_describe_id(now, alive[i], &checker->failure.message);
    }
    for (size_t i = 0; i < old->nodes.count && verdict == LKS_HELD; i++) {
        if (lks_sorted_ids_contain(&sorted, old->nodes.items[i].id))
            continue;
        dead_id *dead = lks_xcalloc(1, sizeof *dead);
        dead->id = old->nodes.items[i].id;
        dead->entry.key = lks_id_key(&dead->id);
        lks_map_add(dead_ids, &dead->entry);
    }
    free(sorted.items);
    return verdict;
}

static lks_verdict check_identity(lks_checker *checker)
{
    const lks_reparse_prediction *reparse = lks_predicted_reparse(checker);
    if (checker->input == NULL)
        return check_the_dead(checker);
    const lks_snapshot *old = &checker->before.live;
    const lks_snapshot *now = &checker->after.live;
    /* Identical siblings can change places and leave the same bytes. `gesture`, or for an undo
     * remapping.c, then says which id is where. */
    lks_action_kind kind = checker->input->kind;
    bool may_move = kind == LKS_DO_REORDER || ((kind == LKS_DO_UNDO || kind == LKS_DO_REDO) &&
                                               checker->outcome.change.delta_count > 1);
    bool may_be_swap =
        may_move && lks_buffer_equals(&checker->before.source, &checker->after.source);
    bool must_keep_all =
        reparse->scope <= LKS_SCOPE_TEXT_NODE ||
        (lks_buffer_equals(&checker->before.good, &checker->after.good) && !may_be_swap);
    if (must_keep_all && old->nodes.count != now->nodes.count)
        return lks_violation(checker, "node-count",
                             "an edit inside one node changed the number of nodes");
    if (must_keep_all) {
        size_t node = first_new_id(old, now);
        return node == LKS_NOWHERE ? LKS_HELD : lost_id(checker, node);
    }
    if (reparse->scope == LKS_SCOPE_ELEMENT_SUBTREE && check_outside_subtree(checker) == LKS_FAILED)
        return LKS_FAILED;
    return check_the_dead(checker);
}

static void open_dead_ids(lks_checker *checker, void *state)
{
    (void)checker;
    ((lks_map *)state)->allocator = &lks_xallocator;
}

static void close_dead_ids(lks_checker *checker, void *state)
{
    (void)checker;
    lks_map_free(state);
}

const lks_check lks_identity_check = {
    .invariant = LKS_INVARIANT_IDENTITY,
    .needs = LKS_BIT(PROMISES_SCOPES) | LKS_BIT(PROMISES_DIRTY_REGIONS),
    .state_bytes = sizeof(lks_map),
    .open = open_dead_ids,
    .close = close_dead_ids,
    .run = check_identity,
};
