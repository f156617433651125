/* A counted B+tree. Each block keeps the running totals of its children's weights, so the item at
 * an offset is found by descending from the root, and the offset of an item by climbing from its
 * leaf. The invariant is that a block's weight in its parent equals the block's own last total;
 * changing one weight therefore updates one block on each level.
 *
 * Insertion never allocates. lks_sequence_reserve puts enough blocks on a spare list for the worst
 * case of splits, which lets a transaction do all that can fail before it changes anything. */
#include "base/sequence.h"

#include <assert.h>
#include <string.h>

#include "base/memory.h"

enum {
    FANOUT = 32,
    MOST_IDLE_SPARES = 32
};

struct lks_block {
    lks_item item;  /* A block is an item of its parent... */
    uint16_t index; /* ...at this place. */
    uint16_t level; /* 0 holds the caller's items. */
    unsigned count;
    /* Running totals of the weights, then UINT32_MAX. A search is then a count, with no branches.
     */
    uint32_t ends[FANOUT];
    lks_item *children[FANOUT];
    uint64_t labels[FANOUT];
};

static lks_block *as_block(lks_item *item)
{
    return (lks_block *)item;
}

/* The index of a caller's item in its leaf. Searches from the back, since loading only appends. */
static unsigned index_in_leaf(const lks_item *item)
{
    assert(item->block != NULL);
    unsigned index = item->block->count - 1;
    while (item->block->children[index] != item)
        index--;
    return index;
}

static uint32_t start_of(const lks_block *block, unsigned index)
{
    return index > 0 ? block->ends[index - 1] : 0;
}

static uint32_t weight_of(const lks_block *block, unsigned index)
{
    return block->ends[index] - start_of(block, index);
}

static void cut_to(lks_block *block, unsigned count)
{
    block->count = count;
    for (unsigned i = count; i < FANOUT; i++)
        block->ends[i] = UINT32_MAX;
}

static void set_child(lks_block *block, unsigned index, lks_item *item)
{
    block->children[index] = item;
    if (block->level > 0)
        as_block(item)->index = (uint16_t)index;
}

static void keep_spare(lks_sequence *sequence, lks_block *block)
{
    block->item.block = sequence->spares;
    sequence->spares = block;
    sequence->spare_count++;
}

static lks_block *take_spare(lks_sequence *sequence, unsigned level)
{
    lks_block *block = sequence->spares;
    assert(block != NULL);
    sequence->spares = block->item.block;
    sequence->spare_count--;
    block->item.block = NULL;
    block->index = 0;
    block->level = (uint16_t)level;
    cut_to(block, 0);
    return block;
}

static void keep_at_most(lks_sequence *sequence, size_t spare_count)
{
    while (sequence->spare_count > spare_count)
        lks_free(sequence->allocator, take_spare(sequence, 0));
}

static void free_block(const lks_allocator *allocator, lks_block *block)
{
    for (unsigned i = 0; block->level > 0 && i < block->count; i++)
        free_block(allocator, as_block(block->children[i]));
    lks_free(allocator, block);
}

void lks_sequence_free(lks_sequence *sequence)
{
    if (sequence->root != NULL)
        free_block(sequence->allocator, sequence->root);
    keep_at_most(sequence, 0);
    *sequence = (lks_sequence){.allocator = sequence->allocator};
}

void lks_sequence_trim(lks_sequence *sequence)
{
    keep_at_most(sequence, MOST_IDLE_SPARES);
}

void lks_sequence_free_spares(lks_sequence *sequence)
{
    keep_at_most(sequence, 0);
}

lks_status lks_sequence_reserve(lks_sequence *sequence, size_t item_count, size_t run_count)
{
    /* A run can split a block on every level straight away. After that it needs half a block of
     * items for each leaf, and far fewer blocks above them, new roots included. */
    size_t levels = sequence->root != NULL ? sequence->root->level + 1U : 0;
    size_t needed = run_count * (levels + 3) + item_count / (FANOUT / 2 - 2);
    keep_at_most(sequence, needed + MOST_IDLE_SPARES);
    while (sequence->spare_count < needed) {
        lks_block *block = lks_allocate(sequence->allocator, sizeof *block);
        if (block == NULL)
            return LKS_ERROR_MEMORY;
        keep_spare(sequence, block);
    }
    return LKS_OK;
}

/* Insert `item` at `index`, with a weight of zero. */
static void place(lks_block *block, unsigned index, lks_item *item)
{
    assert(block->count < FANOUT);
    for (unsigned i = block->count; i > index; i--) {
        block->labels[i] = block->labels[i - 1];
        block->ends[i] = block->ends[i - 1];
        set_child(block, i, block->children[i - 1]);
    }
    block->labels[index] = 0;
    block->ends[index] = start_of(block, index);
    set_child(block, index, item);
    block->count++;
    item->block = block;
}

/* Remove the child at `index`, whose weight must already be zero. */
static void take_out(lks_block *block, unsigned index)
{
    for (unsigned i = index; i + 1 < block->count; i++) {
        block->labels[i] = block->labels[i + 1];
        block->ends[i] = block->ends[i + 1];
        set_child(block, i, block->children[i + 1]);
    }
    block->ends[--block->count] = UINT32_MAX;
}

/* Move the children from `kept` onwards to a new block on the right. */
static void split(lks_sequence *sequence, lks_block *block, unsigned kept)
{
    if (block == sequence->root) {
        sequence->root = take_spare(sequence, block->level + 1U);
        place(sequence->root, 0, &block->item);
        sequence->root->ends[0] = (uint32_t)sequence->total_weight;
    } else if (block->item.block->count == FANOUT) {
        split(sequence, block->item.block, kept);
    }
    lks_block *right = take_spare(sequence, block->level);
    uint32_t kept_weight = start_of(block, kept);
    for (unsigned i = kept; i < block->count; i++) {
        place(right, i - kept, block->children[i]);
        right->ends[i - kept] = block->ends[i] - kept_weight;
        right->labels[i - kept] = block->labels[i];
    }
    cut_to(block, kept);

    lks_block *parent = block->item.block;
    place(parent, block->index + 1U, &right->item);
    parent->ends[block->index] = start_of(parent, block->index) + kept_weight;
}

void lks_sequence_insert(lks_sequence *sequence, lks_item *previous, lks_item *item, size_t weight)
{
    if (sequence->root == NULL) {
        sequence->root = take_spare(sequence, 0);
        place(sequence->root, 0, item);
    } else {
        lks_item *neighbour = previous != NULL ? previous : lks_sequence_first(sequence);
        if (neighbour->block->count == FANOUT) {
            /* Loading only appends, and splitting evenly would then leave every leaf half empty. */
            bool appends = previous == lks_sequence_last(sequence);
            split(sequence, neighbour->block, appends ? FANOUT - 1 : FANOUT / 2);
        }
        place(neighbour->block, previous != NULL ? index_in_leaf(previous) + 1 : 0, item);
    }
    lks_sequence_set_weight(sequence, item, weight);
}

void lks_sequence_remove(lks_sequence *sequence, lks_item *item)
{
    lks_sequence_set_weight(sequence, item, 0);
    lks_block *block = item->block;
    take_out(block, index_in_leaf(item));
    item->block = NULL;
    while (block != NULL && block->count == 0) {
        lks_block *parent = block->item.block;
        if (parent != NULL)
            take_out(parent, block->index);
        else
            sequence->root = NULL;
        keep_spare(sequence, block);
        block = parent;
    }

    while (sequence->root != NULL && sequence->root->level > 0 && sequence->root->count == 1) {
        lks_block *old_root = sequence->root;
        sequence->root = as_block(old_root->children[0]);
        sequence->root->item.block = NULL;
        keep_spare(sequence, old_root);
    }
}

void lks_sequence_set_weight(lks_sequence *sequence, lks_item *item, size_t weight)
{
    unsigned index = index_in_leaf(item);
    /* Unsigned wrap-around makes this right for shrinking too. */
    size_t difference = weight - weight_of(item->block, index);
    sequence->total_weight += difference;
    assert(sequence->total_weight <= UINT32_MAX);
    for (lks_block *block = item->block; block != NULL; block = block->item.block) {
        for (unsigned i = index, count = block->count; i < count; i++)
            block->ends[i] += (uint32_t)difference;
        index = block->index;
    }
}

void lks_sequence_swap(lks_item *a, lks_item *b)
{
    lks_block *block_of_a = a->block;
    unsigned index_of_a = index_in_leaf(a);
    b->block->children[index_in_leaf(b)] = a;
    block_of_a->children[index_of_a] = b;
    a->block = b->block;
    b->block = block_of_a;
}

/* `*offset` becomes the distance into the child. */
static unsigned index_at(const lks_block *block, uint32_t *offset)
{
    unsigned index = 0;
    for (unsigned i = 0; i < FANOUT; i++)
        index += block->ends[i] <= *offset ? 1 : 0;
    *offset -= start_of(block, index);
    return index;
}

static const lks_block *leaf_at(const lks_sequence *sequence, uint32_t *offset)
{
    const lks_block *block = sequence->root;
    for (unsigned level = block->level; level > 0; level--)
        block = as_block(block->children[index_at(block, offset)]);
    return block;
}

lks_item *lks_sequence_find(const lks_sequence *sequence, size_t offset, size_t *item_offset)
{
    if (offset >= sequence->total_weight)
        return NULL;
    uint32_t rest = (uint32_t)offset;
    const lks_block *leaf = leaf_at(sequence, &rest);
    lks_item *item = leaf->children[index_at(leaf, &rest)];
    *item_offset = offset - rest;
    return item;
}

void lks_item_set_label(lks_item *item, uint64_t label)
{
    item->block->labels[index_in_leaf(item)] = label;
}

lks_item *lks_sequence_find_labelled(const lks_sequence *sequence, size_t offset, uint64_t *label)
{
    if (offset >= sequence->total_weight)
        return NULL;
    uint32_t rest = (uint32_t)offset;
    const lks_block *leaf = leaf_at(sequence, &rest);
    lks_prefetch(leaf, sizeof *leaf);
    unsigned index = index_at(leaf, &rest);
    *label = leaf->labels[index];
    return leaf->children[index];
}

static lks_item *edge_item(const lks_block *block, bool last)
{
    while (block->level > 0)
        block = as_block(block->children[last ? block->count - 1 : 0]);
    return block->children[last ? block->count - 1 : 0];
}

lks_item *lks_sequence_first(const lks_sequence *sequence)
{
    return sequence->root != NULL ? edge_item(sequence->root, false) : NULL;
}

lks_item *lks_sequence_last(const lks_sequence *sequence)
{
    return sequence->root != NULL ? edge_item(sequence->root, true) : NULL;
}

static lks_item *neighbour_of(const lks_item *item, bool forwards)
{
    unsigned index = index_in_leaf(item);
    for (const lks_block *block = item->block; block != NULL;
         index = block->index, block = block->item.block) {
        if (index == (forwards ? block->count - 1 : 0))
            continue;
        lks_item *beside = block->children[forwards ? index + 1 : index - 1];
        return block->level == 0 ? beside : edge_item(as_block(beside), !forwards);
    }
    return NULL;
}

void lks_item_prefetch_place(const lks_item *item)
{
    lks_prefetch(item->block, offsetof(lks_block, labels));
}

lks_item *lks_item_next(const lks_item *item)
{
    return neighbour_of(item, true);
}

lks_item *lks_item_previous(const lks_item *item)
{
    return neighbour_of(item, false);
}

size_t lks_item_offset(const lks_item *item)
{
    size_t offset = start_of(item->block, index_in_leaf(item));
    for (const lks_block *block = item->block; block->item.block != NULL; block = block->item.block)
        offset += start_of(block->item.block, block->index);
    return offset;
}

size_t lks_item_weight(const lks_item *item)
{
    return weight_of(item->block, index_in_leaf(item));
}
