/* Recognizes nodes across a text edit, wherever in the reparsed windows they have gone. This is
 * what keeps an element's id when it is wrapped, unwrapped or swapped, when its parent is renamed,
 * and when a move is undone.
 *
 * All nodes but text are listed twice, as they were and as they are. A node whose start tag the
 * edit left in place is paired first. The rest go through passes of weakening evidence, as in
 * GumTree: each pass sorts the unpaired nodes into classes by a key, such as a hash of the subtree,
 * and pairs a class in document order if it is as large on both sides. What stays ambiguous is left
 * to match.c, which goes by the place among siblings.
 *
 * Last, the pairs are divided into those that stay and those that move. As few as possible move:
 * under each parent, a longest increasing subsequence of old places stays. The work is O(n log n)
 * in the nodes that were reparsed, and linear if the edit touched no start tag. */
#include "xml/remap.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/mark.h"
#include "base/subsequence.h"

#define UNPAIRED SIZE_MAX

typedef struct entry {
    lks_xml_node *node;
    size_t offset;  /* In the good text for an old node, and in the draft for a new one. */
    size_t parent;  /* Its index. */
    size_t end;     /* The index after its last descendant. */
    size_t partner; /* Its index on the other side. */
    uint64_t tag_hash;
    uint64_t subtree_hash;
} entry;

/* In document order. Each window starts with an entry that has no node, and stands for the parent
 * of its run. */
typedef LKS_VECTOR(entry) side;

typedef struct remapping {
    lks_plan *plan;
    side old;
    side fresh;
    size_t pair_count;
} remapping;

static bool is_run(const lks_window *window)
{
    return window->is_accepted && window->site.scope >= LKS_SCOPE_ELEMENT_SUBTREE;
}

/* What an entity expands to follows its reference, and so is not listed. */
static lks_status list_nodes(const lks_allocator *allocator, side *list, lks_xml_node *first,
                             const lks_xml_node *last, size_t *offset)
{
    size_t parent = list->count - 1;
    for (lks_xml_node *node = first; node != NULL; node = node != last ? node->next : NULL) {
        entry listed = {.node = node,
                        .offset = *offset,
                        .parent = parent,
                        .end = list->count + 1,
                        .partner = UNPAIRED};
        *offset += node->opening.length;
        if (node->kind != LKS_NODE_TEXT)
            LKS_TRY(LKS_PUSH(allocator, list, listed));
        if (node->kind == LKS_NODE_ELEMENT)
            LKS_TRY(list_nodes(allocator, list, node->first_child, NULL, offset));
        *offset += node->closing.length;
    }
    list->items[parent].end = list->count;
    return LKS_OK;
}

static lks_status list_window(remapping *map, const lks_window *window)
{
    const lks_allocator *allocator = map->plan->allocator;
    entry old_parent = {.partner = map->fresh.count};
    entry fresh_parent = {.partner = map->old.count};
    LKS_TRY(LKS_PUSH(allocator, &map->old, old_parent));
    LKS_TRY(LKS_PUSH(allocator, &map->fresh, fresh_parent));
    map->pair_count++;
    size_t offset = window->site.span.start_byte;
    LKS_TRY(list_nodes(allocator, &map->old, window->site.first, window->site.last, &offset));
    offset = window->draft.start_byte;
    return list_nodes(allocator, &map->fresh, window->holder->first_child, NULL, &offset);
}

static bool is_done(const remapping *map)
{
    return map->pair_count == map->old.count || map->pair_count == map->fresh.count;
}

/* Keys are only hashes, so this makes sure of what reconciling relies on. */
static void pair(remapping *map, size_t old_index, size_t fresh_index)
{
    entry *old = &map->old.items[old_index];
    entry *fresh = &map->fresh.items[fresh_index];
    if (old->partner != UNPAIRED || fresh->partner != UNPAIRED ||
        !lks_xml_nodes_are_alike(old->node, fresh->node))
        return;
    old->partner = fresh_index;
    fresh->partner = old_index;
    fresh->node->id = old->node->id;
    map->pair_count++;
}

/* A start tag is still in place if both its ends are, whatever was typed between them. */
static void pair_surviving_tags(remapping *map)
{
    size_t f = 0;
    for (size_t o = 0; o < map->old.count; o++) {
        const entry *old = &map->old.items[o];
        size_t first;
        size_t last;
        if (old->node == NULL || !lks_plan_find_in_draft(map->plan, old->offset, &first) ||
            !lks_plan_find_in_draft(map->plan, old->offset + old->node->opening.length - 1, &last))
            continue;
        const entry *fresh = map->fresh.items;
        while (f < map->fresh.count && (fresh[f].node == NULL || fresh[f].offset < first))
            f++;
        if (f < map->fresh.count && fresh[f].offset == first &&
            fresh[f].node->opening.length == last + 1 - first)
            pair(map, o, f);
    }
}

static uint64_t hash_string(uint64_t hash, const char *string)
{
    return lks_hash_bytes(hash, string, strlen(string));
}

static uint64_t hash_name(const lks_xml_node *node)
{
    return hash_string(node->kind, node->markup->name);
}

/* White space around text is left out, since wrapping and unwrapping change indentation. */
static uint64_t hash_own_text(uint64_t hash, const lks_xml_node *element)
{
    for (const lks_xml_node *child = element->first_child; child != NULL; child = child->next) {
        lks_scan text = lks_scan_trimmed(lks_scan_string(child->markup->value));
        if (child->kind == LKS_NODE_TEXT && !lks_scan_done(&text))
            hash = lks_hash_bytes(hash, text.at, lks_scan_length(text));
    }
    return hash;
}

static void hash_side(side *list)
{
    for (size_t i = list->count; i-- > 0;) {
        entry *listed = &list->items[i];
        if (listed->node == NULL)
            continue;
        const lks_markup *markup = listed->node->markup;
        uint64_t hash = hash_string(hash_name(listed->node), markup->value);
        for (size_t a = 0; a < markup->attribute_count; a++)
            hash = hash_string(hash_string(hash, markup->attributes[a].name),
                               markup->attributes[a].value);
        listed->tag_hash = hash;
        hash = hash_own_text(hash, listed->node);
        for (size_t child = i + 1; child < listed->end; child = list->items[child].end)
            hash = lks_hash_number(hash, list->items[child].subtree_hash);
        listed->subtree_hash = hash;
    }
}

typedef enum evidence {
    SAME_ID,
    SAME_SUBTREE,
    SAME_SUBTREE_AND_PARENT,
    SAME_START_TAG,
    SAME_NAME
} evidence;

typedef struct pass {
    evidence evidence;
    bool pairs_duplicates;
} pass;

/* Duplicates wait until what is unique has been paired, since their parents then tell them apart.
 */
static const pass passes[] = {
    {SAME_ID, false},        {SAME_SUBTREE, false},
    {SAME_START_TAG, false}, {SAME_SUBTREE_AND_PARENT, true},
    {SAME_SUBTREE, true},    {SAME_ID, true},
    {SAME_START_TAG, true},  {SAME_NAME, true},
};

typedef struct candidate {
    uint64_t key;
    size_t size; /* Of its subtree, if that is the evidence. */
    bool is_fresh;
    size_t index;
} candidate;

static const char *id_attribute_of(const entry *listed)
{
    const lks_xml_attribute *id = lks_markup_find(listed->node->markup, "id");
    return id != NULL ? id->value : NULL;
}

/* False if the node has no such evidence to give. */
static bool find_key(const side *list, evidence wanted, candidate *found)
{
    const entry *listed = &list->items[found->index];
    if (wanted == SAME_SUBTREE || wanted == SAME_SUBTREE_AND_PARENT) {
        found->key = listed->subtree_hash;
        found->size = listed->end - found->index;
    } else {
        found->key = wanted == SAME_START_TAG ? listed->tag_hash : hash_name(listed->node);
    }
    if (wanted == SAME_SUBTREE_AND_PARENT) {
        size_t partner = list->items[listed->parent].partner;
        found->key = lks_hash_number(found->key, found->is_fresh ? partner : listed->parent);
        return partner != UNPAIRED;
    }
    if (wanted == SAME_ID) {
        const char *id = id_attribute_of(listed);
        if (id == NULL)
            return false;
        found->key = hash_string(found->key, id);
    }
    return true;
}

static size_t list_candidates(const side *list, bool is_fresh, evidence wanted, candidate *found)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++) {
        candidate next = {.is_fresh = is_fresh, .index = i};
        if (list->items[i].partner == UNPAIRED && find_key(list, wanted, &next))
            found[count++] = next;
    }
    return count;
}

/* Larger subtrees come first, since they take their descendants along. In a class the old nodes
 * come before the new ones, and each in document order. */
static int compare_candidates(const void *left, const void *right)
{
    const candidate *a = left;
    const candidate *b = right;
    if (a->size != b->size)
        return a->size > b->size ? -1 : 1;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    if (a->is_fresh != b->is_fresh)
        return a->is_fresh ? 1 : -1;
    return (a->index > b->index) - (a->index < b->index);
}

static void pair_with_descendants(remapping *map, size_t old_index, size_t fresh_index)
{
    const entry *old = &map->old.items[old_index];
    const entry *fresh = &map->fresh.items[fresh_index];
    const char *old_id = id_attribute_of(old);
    const char *fresh_id = id_attribute_of(fresh);
    if (old_id != NULL && fresh_id != NULL && strcmp(old_id, fresh_id) != 0)
        return;
    size_t size = old->end - old_index;
    bool is_same = old->subtree_hash == fresh->subtree_hash && size == fresh->end - fresh_index;
    for (size_t i = 0; i < (is_same ? size : 1); i++)
        pair(map, old_index + i, fresh_index + i);
}

static void pair_class(remapping *map, pass current, candidate *members, size_t member_count)
{
    size_t count = 0;
    size_t old_count = 0;
    for (size_t i = 0; i < member_count; i++) {
        const side *list = members[i].is_fresh ? &map->fresh : &map->old;
        if (list->items[members[i].index].partner != UNPAIRED)
            continue;
        old_count += members[i].is_fresh ? 0 : 1;
        members[count++] = members[i];
    }
    if (count != 2 * old_count || (old_count > 1 && !current.pairs_duplicates))
        return;
    LKS_MARK_IF(old_count > 0 && current.evidence == SAME_ID, RECONCILE_REMAPPED_BY_ID);
    LKS_MARK_IF(old_count > 1, RECONCILE_DUPLICATES_REMAPPED);
    for (size_t i = 0; i < old_count; i++)
        pair_with_descendants(map, members[i].index, members[old_count + i].index);
}

static void run_pass(remapping *map, pass current, candidate *candidates)
{
    size_t count = list_candidates(&map->old, false, current.evidence, candidates);
    count += list_candidates(&map->fresh, true, current.evidence, candidates + count);
    qsort(candidates, count, sizeof *candidates, compare_candidates);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && candidates[end].key == candidates[start].key)
            end++;
        pair_class(map, current, candidates + start, end - start);
    }
}

static lks_status pair_by_content(remapping *map)
{
    const lks_allocator *allocator = map->plan->allocator;
    size_t unpaired_count = map->old.count + map->fresh.count - 2 * map->pair_count;
    candidate *candidates = lks_allocate_zeroed(allocator, unpaired_count, sizeof *candidates);
    if (candidates == NULL)
        return LKS_ERROR_MEMORY;
    hash_side(&map->old);
    hash_side(&map->fresh);
    for (size_t i = 0; i < LKS_COUNT(passes) && !is_done(map); i++)
        run_pass(map, passes[i], candidates);
    lks_free(allocator, candidates);
    return LKS_OK;
}

/* `places` has room for every child. */
static lks_status list_moved_children(remapping *map, size_t parent, lks_place *places)
{
    lks_plan *plan = map->plan;
    const entry *old = map->old.items;
    const entry *fresh = map->fresh.items;
    size_t count = 0;
    for (size_t child = parent + 1; child < fresh[parent].end; child = fresh[child].end) {
        size_t partner = fresh[child].partner;
        if (partner == UNPAIRED)
            continue;
        if (old[partner].parent == fresh[parent].partner) {
            places[count++] = (lks_place){.rank = partner};
        } else {
            LKS_MARK(RECONCILE_REMAPPED_TO_OTHER_PARENT);
            LKS_TRY(LKS_PUSH(plan->allocator, &plan->moved, old[partner].node->id));
        }
    }
    lks_keep_longest_increasing(places, count);
    for (size_t i = 0; i < count; i++) {
        LKS_MARK_IF(!places[i].stays, RECONCILE_REMAPPED_OUT_OF_ORDER);
        if (!places[i].stays)
            LKS_TRY(LKS_PUSH(plan->allocator, &plan->moved, old[places[i].rank].node->id));
    }
    return LKS_OK;
}

static lks_status list_moved(remapping *map)
{
    const lks_allocator *allocator = map->plan->allocator;
    lks_place *places = lks_allocate_zeroed(allocator, map->pair_count, sizeof *places);
    lks_status status = places != NULL ? LKS_OK : LKS_ERROR_MEMORY;
    for (size_t i = 0; i < map->fresh.count && status == LKS_OK; i++)
        status = list_moved_children(map, i, places);
    lks_free(allocator, places);
    return status;
}

static lks_status remap(remapping *map)
{
    const lks_plan *plan = map->plan;
    for (size_t i = 0; i < plan->windows.count; i++) {
        if (is_run(&plan->windows.items[i]))
            LKS_TRY(list_window(map, &plan->windows.items[i]));
    }
    if (is_done(map))
        return LKS_OK;
    pair_surviving_tags(map);
    if (!is_done(map))
        LKS_TRY(pair_by_content(map));
    return list_moved(map);
}

lks_status lks_plan_remap(lks_plan *plan)
{
    remapping map = {.plan = plan};
    lks_status status = remap(&map);
    lks_free(plan->allocator, map.old.items);
    lks_free(plan->allocator, map.fresh.items);
    return status;
}
