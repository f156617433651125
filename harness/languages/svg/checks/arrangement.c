/* The tree that a command should leave, as a list of all nodes but text, with their depths. */
#include "languages/svg/checks/gestures.h"

typedef struct entry {
    lks_node_id id; /* 0 for a new element. */
    size_t depth;
} entry;

typedef LKS_VECTOR(entry) outline;

typedef struct model {
    const lks_checker *checker;
    const lks_snapshot *tree; /* Before the step. */
    const lks_indices *roots;
    bool *is_root;
    size_t *anchors; /* For each root: the sibling that it goes next to, or LKS_NOWHERE. */
    outline entries;
} model;

static void add_children(model *plan, size_t parent, size_t depth);

static void add_new(model *plan, size_t depth)
{
    LKS_ADD(&plan->entries, ((entry){0, depth}));
}

static void add_subtree(model *plan, size_t node, size_t depth)
{
    LKS_ADD(&plan->entries, ((entry){plan->tree->nodes.items[node].id, depth}));
    add_children(plan, node, depth + 1);
}

static bool goes_forwards(const lks_input *input)
{
    return input->choice == LKS_ORDER_FORWARD || input->choice == LKS_ORDER_FRONT;
}

static int compare_indices(const void *a, const void *b)
{
    size_t left = *(const size_t *)a;
    size_t right = *(const size_t *)b;
    return (left > right) - (left < right);
}

size_t lks_reorder_anchor(const lks_checker *checker, const lks_indices *roots, size_t root)
{
    const lks_input *input = checker->input;
    const lks_snapshot_node *nodes = checker->before.live.nodes.items;
    bool takes_first = input->choice == LKS_ORDER_FORWARD || input->choice == LKS_ORDER_BACK;
    size_t parent = nodes[root].parent;
    size_t end = goes_forwards(input) ? nodes[parent].end : root;
    size_t anchor = LKS_NOWHERE;
    for (size_t i = goes_forwards(input) ? root : parent + 1; i < end; i = nodes[i].end) {
        if (nodes[i].kind == LKS_NODE_ELEMENT && (anchor == LKS_NOWHERE || !takes_first) &&
            bsearch(&i, roots->items, roots->count, sizeof i, compare_indices) == NULL)
            anchor = i;
    }
    return anchor;
}

static void add_reordered(model *plan, size_t node, size_t depth)
{
    bool forwards = goes_forwards(plan->checker->input);
    if (plan->is_root[node] && plan->anchors[node] != LKS_NOWHERE)
        return;
    if (forwards)
        add_subtree(plan, node, depth);
    for (size_t i = 0; i < plan->roots->count; i++) {
        if (plan->anchors[plan->roots->items[i]] == node)
            add_subtree(plan, plan->roots->items[i], depth);
    }
    if (!forwards)
        add_subtree(plan, node, depth);
}

static void add_child(model *plan, size_t node, size_t depth)
{
    lks_action_kind kind = plan->checker->input->kind;
    const lks_indices *roots = plan->roots;
    bool is_root = plan->is_root[node];
    if (kind == LKS_DO_REORDER) {
        add_reordered(plan, node, depth);
    } else if (is_root && kind == LKS_DO_UNGROUP &&
               lks_has_local_name(plan->tree, plan->tree->nodes.items[node].name, "g")) {
        add_children(plan, node, depth);
    } else if (!is_root || kind != LKS_DO_GROUP) {
        add_subtree(plan, node, depth);
    } else if (node == roots->items[roots->count - 1]) {
        add_new(plan, depth);
        for (size_t i = 0; i < roots->count; i++)
            add_subtree(plan, roots->items[i], depth + 1);
    }
    if (is_root && kind == LKS_DO_DUPLICATE)
        add_new(plan, depth);
}

static void add_children(model *plan, size_t parent, size_t depth)
{
    const lks_snapshot_node *nodes = plan->tree->nodes.items;
    for (size_t i = parent + 1; i < nodes[parent].end; i = nodes[i].end) {
        if (nodes[i].kind != LKS_NODE_TEXT)
            add_child(plan, i, depth);
    }
    if (nodes[parent].kind != LKS_NODE_ELEMENT || nodes[parent].parent != 0)
        return;
    const lks_checker *checker = plan->checker;
    for (size_t i = 0;
         checker->input->kind == LKS_DO_PASTE && i < lks_clipboard_of(checker)->nodes.count; i++)
        add_new(plan, depth);
    if (checker->input->kind == LKS_DO_INSERT)
        add_new(plan, depth);
}

static outline predict(const lks_checker *checker, const lks_indices *roots)
{
    const lks_snapshot *tree = &checker->before.live;
    model plan = {.checker = checker,
                  .tree = tree,
                  .roots = roots,
                  .is_root = lks_xcalloc(tree->nodes.count, sizeof(bool)),
                  .anchors = lks_xcalloc(tree->nodes.count, sizeof(size_t))};
    for (size_t i = 0; i < roots->count; i++)
        plan.is_root[roots->items[i]] = true;
    for (size_t i = 0; checker->input->kind == LKS_DO_REORDER && i < roots->count; i++)
        plan.anchors[roots->items[i]] = lks_reorder_anchor(checker, roots, roots->items[i]);
    add_children(&plan, 0, 0);
    free(plan.is_root);
    free(plan.anchors);
    return plan.entries;
}

lks_indices lks_new_elements(const lks_checker *checker)
{
    const lks_snapshot *now = &checker->after.live;
    lks_node_ids old = lks_sorted_ids(&checker->before.live);
    lks_indices found = {0};
    for (size_t i = 0; i < now->nodes.count;) {
        const lks_snapshot_node *node = &now->nodes.items[i];
        bool is_new = node->kind == LKS_NODE_ELEMENT && !lks_sorted_ids_contain(&old, node->id);
        if (is_new)
            LKS_ADD(&found, i);
        i = is_new ? node->end : i + 1;
    }
    free(old.items);
    return found;
}

static size_t depth_of(const lks_snapshot *tree, size_t node)
{
    size_t depth = 0;
    while ((node = tree->nodes.items[node].parent) != 0)
        depth++;
    return depth;
}

lks_verdict lks_check_outline(lks_checker *checker, const lks_indices *roots)
{
    const lks_snapshot *now = &checker->after.live;
    outline expected = predict(checker, roots);
    lks_indices fresh = lks_new_elements(checker);
    size_t matched = 0;
    size_t next_fresh = 0;
    size_t node = 1;
    while (node < now->nodes.count) {
        const lks_snapshot_node *actual = &now->nodes.items[node];
        bool is_new = next_fresh < fresh.count && fresh.items[next_fresh] == node;
        if (actual->kind != LKS_NODE_TEXT) {
            if (matched == expected.count ||
                expected.items[matched].id != (is_new ? 0 : actual->id) ||
                expected.items[matched].depth != depth_of(now, node))
                break;
            matched++;
        }
        next_fresh += is_new ? 1 : 0;
        node = is_new && checker->input->kind != LKS_DO_GROUP ? actual->end : node + 1;
    }
    lks_verdict verdict = LKS_HELD;
    if (node < now->nodes.count || matched < expected.count) {
        if (matched < expected.count && expected.items[matched].id == 0)
            lks_buffer_append_string(&checker->failure.expected, "a new element");
        else
            lks_describe_id(&checker->before.live,
                            matched < expected.count ? expected.items[matched].id : 0,
                            &checker->failure.expected);
        lks_describe_id(now, node < now->nodes.count ? now->nodes.items[node].id : 0,
                        &checker->failure.actual);
        verdict = lks_violation(checker, "arrangement",
                                "the command did not leave the nodes in their due places");
    }
    free(expected.items);
    free(fresh.items);
    return verdict;
}
