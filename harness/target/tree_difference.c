/* Every subtree is hashed, from the leaves up. The search then starts at the two document nodes,
 * and steps down for as long as the nodes are alike and exactly one pair of their children is not.
 */
#include "target/tree_difference.h"

#include "base/hash.h"

typedef struct hashed_tree {
    const lks_snapshot *tree;
    uint64_t *hashes; /* By node. */
} hashed_tree;

static uint64_t hash_string(uint64_t hash, const lks_snapshot *tree, size_t offset)
{
    const char *string = lks_snapshot_string(tree, offset);
    return lks_hash_bytes(hash, string, strlen(string) + 1);
}

static hashed_tree hash_subtrees(const lks_snapshot *tree)
{
    uint64_t *hashes = lks_xcalloc(tree->nodes.count, sizeof *hashes);
    for (size_t i = tree->nodes.count; i-- > 0;) {
        const lks_snapshot_node *node = &tree->nodes.items[i];
        uint64_t hash = hash_string(hash_string(node->kind, tree, node->name), tree, node->value);
        for (size_t k = 0; k < node->attribute_count; k++) {
            const lks_snapshot_attribute *attribute =
                &tree->attributes.items[node->first_attribute + k];
            hash = hash_string(hash_string(hash, tree, attribute->name), tree, attribute->value);
        }
        for (size_t child = i + 1; child < node->end; child = tree->nodes.items[child].end)
            hash = lks_hash_number(hash, hashes[child]);
        hashes[i] = hash;
    }
    return (hashed_tree){tree, hashes};
}

static lks_difference_kind compare_attributes(const lks_snapshot *expected, size_t expected_node,
                                              const lks_snapshot *actual, size_t actual_node)
{
    const lks_snapshot_node *wanted = &expected->nodes.items[expected_node];
    size_t actual_count = actual->nodes.items[actual_node].attribute_count;
    if (actual_count != wanted->attribute_count)
        return actual_count > wanted->attribute_count ? LKS_EXTRA_ATTRIBUTE : LKS_MISSING_ATTRIBUTE;
    lks_difference_kind kind = LKS_NO_DIFFERENCE;
    for (size_t i = 0; i < wanted->attribute_count; i++) {
        const lks_snapshot_attribute *attribute =
            &expected->attributes.items[wanted->first_attribute + i];
        const char *value = lks_snapshot_string(expected, attribute->value);
        const char *found = lks_snapshot_value_of(actual, actual_node,
                                                  lks_snapshot_string(expected, attribute->name));
        if (found == NULL)
            return LKS_WRONG_ATTRIBUTE_NAME;
        if (strcmp(found, value) == 0)
            continue;
        if (value[0] == '\0')
            kind = LKS_EXTRA_VALUE;
        else if (kind == LKS_NO_DIFFERENCE)
            kind = found[0] == '\0' ? LKS_MISSING_VALUE : LKS_WRONG_VALUE;
    }
    return kind;
}

typedef struct child_counts {
    size_t all;
    size_t elements;
} child_counts;

static child_counts count_children(const lks_snapshot *tree, size_t parent)
{
    child_counts counts = {0};
    const lks_snapshot_node *nodes = tree->nodes.items;
    for (size_t child = parent + 1; child < nodes[parent].end; child = nodes[child].end) {
        counts.all++;
        counts.elements += nodes[child].kind == LKS_NODE_ELEMENT ? 1 : 0;
    }
    return counts;
}

static size_t skip_to_element(const lks_snapshot *tree, size_t child, size_t parent)
{
    const lks_snapshot_node *nodes = tree->nodes.items;
    while (child < nodes[parent].end && nodes[child].kind != LKS_NODE_ELEMENT)
        child = nodes[child].end;
    return child;
}

/* The two nodes have as many child elements. Returns how many pairs of them differ, and puts the
 * last such pair in `pair`. */
static size_t pair_elements(const hashed_tree *expected, const hashed_tree *actual,
                            const lks_tree_difference *parents, lks_tree_difference *pair)
{
    size_t count = 0;
    size_t left = parents->expected_node + 1;
    size_t right = parents->actual_node + 1;
    size_t end = expected->tree->nodes.items[parents->expected_node].end;
    while ((left = skip_to_element(expected->tree, left, parents->expected_node)) < end) {
        right = skip_to_element(actual->tree, right, parents->actual_node);
        if (expected->hashes[left] != actual->hashes[right]) {
            *pair = (lks_tree_difference){
                .expected_node = left, .actual_node = right, .depth = parents->depth + 1};
            count++;
        }
        left = expected->tree->nodes.items[left].end;
        right = actual->tree->nodes.items[right].end;
    }
    return count;
}

/* Either gives `at` its kind, or moves it one level down. */
static void look_at_children(const hashed_tree *expected, const hashed_tree *actual,
                             lks_tree_difference *at)
{
    child_counts wanted = count_children(expected->tree, at->expected_node);
    child_counts found = count_children(actual->tree, at->actual_node);
    lks_tree_difference pair = *at;
    if (wanted.all == 0 || found.all == 0) {
        at->kind = wanted.all == 0 ? LKS_EXTRA_CONTENT : LKS_MISSING_CONTENT;
    } else if (wanted.elements != found.elements) {
        at->kind = found.elements > wanted.elements ? LKS_EXTRA_NODE : LKS_MISSING_NODE;
    } else {
        size_t count = pair_elements(expected, actual, at, &pair);
        if (count == 1 && wanted.all == found.all)
            *at = pair;
        else
            at->kind = count == 0 ? LKS_WRONG_TEXT : LKS_WRONG_CHILDREN;
    }
}

static bool have_same_children(const hashed_tree *expected, const hashed_tree *actual,
                               const lks_tree_difference *at)
{
    size_t left = at->expected_node + 1;
    size_t right = at->actual_node + 1;
    size_t left_end = expected->tree->nodes.items[at->expected_node].end;
    size_t right_end = actual->tree->nodes.items[at->actual_node].end;
    while (left < left_end && right < right_end &&
           expected->hashes[left] == actual->hashes[right]) {
        left = expected->tree->nodes.items[left].end;
        right = actual->tree->nodes.items[right].end;
    }
    return left == left_end && right == right_end;
}

/* For nodes that differ in name or attributes. */
static void compare_children_too(const hashed_tree *expected, const hashed_tree *actual,
                                 lks_tree_difference *at)
{

    if (have_same_children(expected, actual, at))
        return;
    lks_tree_difference below = *at;
    below.kind = LKS_NO_DIFFERENCE;
    look_at_children(expected, actual, &below);
    at->of_children_too = below.kind != LKS_NO_DIFFERENCE ? below.kind : LKS_WRONG_CHILDREN;
}

lks_tree_difference lks_find_tree_difference(const lks_snapshot *expected,
                                             const lks_snapshot *actual)
{
    hashed_tree left = hash_subtrees(expected);
    hashed_tree right = hash_subtrees(actual);
    lks_tree_difference at = {0};
    bool differs = left.hashes[0] != right.hashes[0];
    while (differs && at.kind == LKS_NO_DIFFERENCE) {
        const char *name =
            lks_snapshot_string(expected, expected->nodes.items[at.expected_node].name);
        if (strcmp(name, lks_snapshot_string(actual, actual->nodes.items[at.actual_node].name)) !=
            0)
            at.kind = LKS_WRONG_NAME;
        else
            at.kind = compare_attributes(expected, at.expected_node, actual, at.actual_node);
        if (at.kind == LKS_NO_DIFFERENCE)
            look_at_children(&left, &right, &at);
        else
            compare_children_too(&left, &right, &at);
    }
    free(left.hashes);
    free(right.hashes);
    return at;
}

const char *lks_difference_name(lks_difference_kind kind)
{
    static const char *const names[] = {
        [LKS_NO_DIFFERENCE] = "none",
        [LKS_WRONG_NAME] = "name",
        [LKS_EXTRA_ATTRIBUTE] = "extra-attribute",
        [LKS_MISSING_ATTRIBUTE] = "missing-attribute",
        [LKS_WRONG_ATTRIBUTE_NAME] = "attribute-name",
        [LKS_WRONG_VALUE] = "value",
        [LKS_EXTRA_VALUE] = "extra-value",
        [LKS_MISSING_VALUE] = "missing-value",
        [LKS_WRONG_TEXT] = "text",
        [LKS_EXTRA_CONTENT] = "extra-content",
        [LKS_MISSING_CONTENT] = "missing-content",
        [LKS_EXTRA_NODE] = "extra-node",
        [LKS_MISSING_NODE] = "missing-node",
        [LKS_WRONG_CHILDREN] = "children",
    };
    return names[kind];
}
