/* A keyed diff of one parent's children, as in a virtual DOM. Only the run of children that
 * contains the touched ones is compared. Nodes that survived pair with themselves, and new nodes
 * pair with removed ones that have the same key. The pairs on a longest increasing subsequence of
 * old positions stay in place, which minimizes the number of moves. Whitespace-only text has no
 * identity, so it is paired last, with any whitespace in the same gap. */
#include "patch/siblings.h"

#include <stdlib.h>

#include "base/fault.h"
#include "base/mark.h"
#include "base/subsequence.h"

/* Find the two children that bound the run of all touched ones. The search spreads both ways from
 * one touched child, so its cost depends on the run and not on the number of children. */
static void find_run(const lks_shadow *parent, const lks_shadow **preceding,
                     const lks_shadow **following)
{
    const lks_shadow *left = parent->notes.touched_child;
    const lks_shadow *right = left;
    *preceding = left->now.previous;
    *following = left->now.next;
    for (size_t seen = 1; seen < parent->notes.touched_child_count;) {
        left = left != NULL ? left->now.previous : NULL;
        right = right != NULL ? right->now.next : NULL;
        if (left != NULL && left->notes.is_touched) {
            *preceding = left->now.previous;
            seen++;
        }
        if (right != NULL && right->notes.is_touched) {
            *following = right->now.next;
            seen++;
        }
    }
}

static lks_status list_run(lks_shadow_tree *tree, const lks_shadow *shown, const lks_shadow *parent,
                           lks_siblings *siblings)
{
    const lks_shadow *preceding = NULL;
    if (shown == parent && parent->notes.touched_child != NULL)
        find_run(parent, &preceding, &siblings->following);
    lks_shadow *node = preceding != NULL ? preceding->now.next : parent->now.first_child;
    for (; node != siblings->following; node = node->now.next) {
        LKS_TRY(lks_shadow_touch(tree, node));
        node->notes.fresh_place = siblings->fresh.count;
        LKS_TRY(LKS_PUSH(tree->allocator, &siblings->fresh,
                         ((lks_sibling){node, LKS_UNPAIRED, false})));
    }
    if (shown == NULL)
        return LKS_OK;
    node = preceding != NULL ? preceding->was.next : shown->was.first_child;
    for (; node != siblings->following; node = node->was.next)
        LKS_TRY(
            LKS_PUSH(tree->allocator, &siblings->old, ((lks_sibling){node, LKS_UNPAIRED, false})));
    return LKS_OK;
}

static void pair(lks_siblings *siblings, size_t old, size_t fresh)
{
    siblings->old.items[old].partner = fresh;
    siblings->fresh.items[fresh].partner = old;
}

static void pair_survivors(lks_siblings *siblings, const lks_shadow *parent)
{
    for (size_t i = 0; i < siblings->old.count; i++) {
        const lks_shadow *node = siblings->old.items[i].node;
        if (node->now.parent == parent && !lks_shadow_is_whitespace(node))
            pair(siblings, i, node->notes.fresh_place);
    }
}

typedef struct keyed {
    uint64_t key;
    size_t place;
} keyed;

static int compare_keyed(const void *a, const void *b)
{
    const keyed *left = a;
    const keyed *right = b;
    if (left->key != right->key)
        return left->key < right->key ? -1 : 1;
    return (left->place > right->place) - (left->place < right->place);
}

static bool is_new(const lks_shadow *node)
{
    return node->notes.is_new;
}

static size_t sort_by_key(const lks_shadow_tree *tree, const lks_sibling_list *list,
                          bool (*is_wanted)(const lks_shadow *), keyed *sorted)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++) {
        lks_shadow *node = list->items[i].node;
        if (is_wanted(node) && !lks_shadow_is_whitespace(node))
            sorted[count++] = (keyed){lks_shadow_key(tree, node), i};
    }
    qsort(sorted, count, sizeof *sorted, compare_keyed);
    return count;
}

/* A node that the document could not recognize, or that a DOM operation wrote anew, reaches us as a
 * removal and an insertion. */
static lks_status pair_by_key(const lks_shadow_tree *tree, lks_siblings *siblings)
{
    keyed *old = lks_allocate_zeroed(tree->allocator, siblings->old.count + siblings->fresh.count,
                                     sizeof *old);
    if (old == NULL)
        return LKS_ERROR_MEMORY;
    size_t old_count = sort_by_key(tree, &siblings->old, lks_shadow_is_reusable, old);
    keyed *fresh = old + old_count;
    size_t fresh_count = old_count > 0 ? sort_by_key(tree, &siblings->fresh, is_new, fresh) : 0;
    for (size_t o = 0, f = 0; o < old_count && f < fresh_count;) {
        uint64_t old_key = old[o].key;
        uint64_t fresh_key = fresh[f].key;
        if (old_key == fresh_key && strcmp(siblings->old.items[old[o].place].node->type,
                                           siblings->fresh.items[fresh[f].place].node->type) == 0) {
            LKS_MARK(PATCH_PAIRED_BY_KEY);
            pair(siblings, old[o].place, fresh[f].place);
        }
        o += old_key <= fresh_key ? 1 : 0;
        f += fresh_key <= old_key ? 1 : 0;
    }
    lks_free(tree->allocator, old);
    return LKS_OK;
}

static lks_status mark_longest_increasing(const lks_allocator *allocator, lks_siblings *siblings)
{
    lks_sibling_list *fresh = &siblings->fresh;
    lks_place *places = lks_allocate_zeroed(allocator, fresh->count, sizeof *places);
    if (places == NULL)
        return LKS_ERROR_MEMORY;
    size_t count = 0;
    for (size_t i = 0; i < fresh->count; i++) {
        size_t rank = fresh->items[i].partner;
        if (rank != LKS_UNPAIRED &&
            !(LKS_FAULT("greedy-moves") && count > 0 && rank < places[count - 1].rank))
            places[count++].rank = rank;
    }
    lks_keep_longest_increasing(places, count);
    for (size_t i = 0; i < count; i++)
        fresh->items[siblings->old.items[places[i].rank].partner].stays = places[i].stays;
    lks_free(allocator, places);
    return LKS_OK;
}

/* Between two children that stay, reuse the old whitespace nodes for the new ones. */
static void pair_whitespace(lks_siblings *siblings)
{
    const lks_sibling_list *old = &siblings->old;
    lks_sibling *fresh = siblings->fresh.items;
    size_t candidate = 0;
    for (size_t i = 0; i < siblings->fresh.count; i++) {
        if (fresh[i].stays)
            candidate = fresh[i].partner + 1;
        if (!lks_shadow_is_whitespace(fresh[i].node))
            continue;
        for (; candidate < old->count && !fresh[i].stays; candidate++) {
            const lks_sibling *other = &old->items[candidate];
            if (other->partner != LKS_UNPAIRED && fresh[other->partner].stays)
                break;
            if (lks_shadow_is_whitespace(other->node)) {
                pair(siblings, candidate, i);
                fresh[i].stays = true;
            }
        }
    }
}

lks_status lks_siblings_compare(lks_shadow_tree *tree, const lks_shadow *shown,
                                const lks_shadow *parent, lks_siblings *siblings)
{
    *siblings = (lks_siblings){0};
    LKS_TRY(list_run(tree, shown, parent, siblings));
    if (siblings->old.count == 0 || siblings->fresh.count == 0)
        return LKS_OK;
    pair_survivors(siblings, parent);
    LKS_TRY(pair_by_key(tree, siblings));
    LKS_TRY(mark_longest_increasing(tree->allocator, siblings));
    pair_whitespace(siblings);
    return LKS_OK;
}

void lks_siblings_free(const lks_allocator *allocator, lks_siblings *siblings)
{
    lks_free(allocator, siblings->old.items);
    lks_free(allocator, siblings->fresh.items);
}
