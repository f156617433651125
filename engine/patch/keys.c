/* Reconciliation keys, like React's `key` but derived from the document. An element with an `id`,
 * `x:Name` or `x:Key` is keyed by that and its type. Any other node is keyed by a hash of its whole
 * subtree, ignoring whitespace-only text. A key is cached for one cycle. */
#include "base/hash.h"
#include "patch/shadow.h"

static bool is_blank(const lks_shadow_state *text)
{
    const char *value = text->prop_count > 0 ? text->props[0].value : "";
    return value[strspn(value, " \t\r\n")] == '\0';
}

bool lks_shadow_is_whitespace(const lks_shadow *node)
{
    return node->kind == LKS_NODE_TEXT && is_blank(&node->was) && is_blank(&node->now);
}

static uint64_t hash_string(uint64_t hash, const char *string)
{
    return lks_hash_bytes(hash, string, strlen(string));
}

/* What the author calls an element: its id in SVG, and its name or key in XAML. Or NULL. */
static const char *label_of(const lks_shadow_state *state)
{
    static const char *const names[] = {"id", "x:Name", "x:Key"};
    for (size_t i = 0; i < LKS_COUNT(names); i++) {
        size_t index = lks_shadow_find_prop(state, names[i], 0);
        if (index < state->prop_count)
            return state->props[index].value;
    }
    return NULL;
}

/* Nodes with equal keys are still diffed when one is reused for the other, so a hash collision only
 * costs extra patches. */
uint64_t lks_shadow_key(const lks_shadow_tree *tree, lks_shadow *node)
{
    if (node->key_cycle == tree->cycle)
        return node->key;
    const lks_shadow_state *now = &node->now;
    uint64_t key = hash_string(0, node->type);
    const char *label = label_of(now);
    if (label != NULL) {
        key = hash_string(key, label);
    } else {
        for (size_t i = 0; i < now->prop_count; i++)
            key = hash_string(hash_string(key, now->props[i].name), now->props[i].value);
        for (lks_shadow *child = now->first_child; child != NULL; child = child->now.next) {
            if (!lks_shadow_is_whitespace(child))
                key = lks_hash_number(key, lks_shadow_key(tree, child));
        }
    }
    node->key = key;
    node->key_cycle = tree->cycle;
    return key;
}
