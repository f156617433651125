/* mutations, as to the work that a renderer is given: the fewest moves, nothing built that was
 * kept, and nothing built that is never shown. */
#include "check/patches/mutations.h"

static bool is_detached_earlier(lks_patch_cycle cycle, size_t index)
{
    for (size_t i = 0; i < index; i++) {
        if (cycle.patches[i].kind == LKS_PATCH_DETACH &&
            cycle.patches[i].id == cycle.patches[index].id)
            return true;
    }
    return false;
}

/* A delete that repairs a dirty region may reshape more than it removes. */
lks_verdict lks_check_removals(lks_checker *checker, lks_patch_cycle cycle)
{
    const lks_mirror *mirror = lks_mutation_state_of(checker)->mirror;
    if (checker->input == NULL || checker->input->kind != LKS_DO_DELETE ||
        checker->before.gaps.count > 0)
        return LKS_HELD;
    for (size_t i = 0; i < cycle.count; i++) {
        const lks_patch *patch = &cycle.patches[i];
        const lks_mirror_node *node = lks_mirror_find(mirror, patch->id);
        /* What is detached first may still be let go, if too much is. */
        if (patch->kind == LKS_PATCH_REMOVE && node != NULL && node->kind == LKS_NODE_ELEMENT &&
            node->parent != &mirror->detached && !is_detached_earlier(cycle, i))
            return lks_patch_violation(checker, "not-detached",
                                       "a deleted element is not kept for an undo", patch);
    }
    return LKS_HELD;
}

/* The children that can stay are a longest increasing subsequence of their old ranks, and all other
 * old children must move. Patience sorting finds its length: each rank goes onto the first pile
 * whose top is higher, and the length is the number of piles. */
static size_t count_needed_moves(const lks_mirror *mirror, const lks_mirror_node *parent)
{
    lks_indices piles = {0};
    size_t needed = 0;
    for (const lks_mirror_node *child = parent->first_child; child != NULL; child = child->next) {
        if (child->arrival == mirror->cycle)
            continue;
        size_t pile = piles.count;
        while (pile > 0 && piles.items[pile - 1] > child->rank)
            pile--;
        if (pile == piles.count) {
            LKS_ADD(&piles, child->rank);
        } else {
            piles.items[pile] = child->rank;
            needed++;
        }
    }
    free(piles.items);
    return needed;
}

static lks_verdict check_moves(lks_checker *checker, const lks_mirror *mirror)
{
    for (size_t i = 0; i < mirror->reordered.count; i++) {
        const lks_mirror_node *parent = mirror->reordered.items[i];
        size_t needed = count_needed_moves(mirror, parent);
        if (parent->move_count > needed)
            return lks_violation(checker, "needless-move", "a reorder takes %zu moves, not %zu",
                                 parent->move_count, needed);
    }
    return LKS_HELD;
}

static bool are_equal_subtrees(const lks_mirror_node *a, const lks_mirror_node *b)
{
    if (a->props.count != b->props.count || strcmp(a->type, b->type) != 0 ||
        !lks_are_same_strings(a->text, b->text))
        return false;
    for (size_t i = 0; i < a->props.count; i++) {
        if (strcmp(a->props.items[i].name, b->props.items[i].name) != 0 ||
            strcmp(a->props.items[i].value, b->props.items[i].value) != 0)
            return false;
    }
    for (a = a->first_child, b = b->first_child; a != NULL && b != NULL; a = a->next, b = b->next) {
        if (!are_equal_subtrees(a, b))
            return false;
    }
    return a == b;
}

static bool has_detached_duplicate(const lks_mirror *mirror, const lks_mirror_node *node)
{
    const lks_mirror_node *kept = mirror->detached.first_child;
    for (; kept != NULL && kept->arrival < mirror->cycle; kept = kept->next) {
        if (are_equal_subtrees(kept, node))
            return true;
    }
    return false;
}

lks_verdict lks_check_minimality(lks_checker *checker, lks_patch_cycle cycle)
{
    const lks_mirror *mirror = lks_mutation_state_of(checker)->mirror;
    for (size_t i = 0; i < cycle.count; i++) {
        const lks_patch *patch = &cycle.patches[i];
        if (patch->kind != LKS_PATCH_CREATE)
            continue;
        const lks_mirror_node *node = lks_mirror_find(mirror, patch->id);
        if (node == NULL || node->shown == 0)
            return lks_patch_violation(checker, "never-shown", "a node is built and not shown",
                                       patch);
        if (node->kind == LKS_NODE_ELEMENT && has_detached_duplicate(mirror, node))
            return lks_patch_violation(
                checker, "rebuilt", "a subtree is built again though it is only detached", patch);
    }
    return check_moves(checker, mirror);
}
