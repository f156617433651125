#include "base/sequence.h"

#include <assert.h>
#include <string.h>

#include "base/memory.h"

enum {
    FANOUT = 32,
    MOST_IDLE_SPARES = 32
};

struct lks_block {
    lks_item item;  /* A block is an item of its parent. */
    unsigned level; /* 0 holds the caller's items. */
    unsigned count;
    uint32_t weights[FANOUT];
    lks_item *children[FANOUT];
    uint64_t labels[FANOUT];
};

static lks_block *as_block(lks_item *item)
{
    return (lks_block *)item;
}

/* From the back, since loading only ever appends. */
static unsigned index_in_block(const lks_item *item)
{
    unsigned index = item->block->count - 1;
    while (item->block->children[index] != item)
        index--;
    return index;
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
    block->level = level;
    block->count = 0;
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

lks_status lks_sequence_reserve(lks_sequence *sequence, size_t item_count, size_t run_count)
{
    /* A run can split a block on every level straight away. After that it needs half a block of
     * items for each leaf, and far fewer blocks above them, new roots included. */
    size_t levels = sequence->root != NULL ? sequence->root->level + 1 : 0;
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

/* Leaves the weights above `block` alone. */
static void place(lks_block *block, unsigned index, lks_item *item, uint32_t weight)
{
    assert(block->count < FANOUT);
    for (unsigned i = block->count; i > index; i--) {
        block->labels[i] = block->labels[i - 1];
        block->children[i] = block->children[i - 1];
        block->weights[i] = block->weights[i - 1];
    }
    block->labels[index] = 0;
    block->children[index] = item;
    block->weights[index] = weight;
    block->count++;
    item->block = block;
}

/* Move the children from `kept` onwards to a new block on the right. */
static void split(lks_sequence *sequence, lks_block *block, unsigned kept)
{
    if (block == sequence->root) {
        sequence->root = take_spare(sequence, block->level + 1);
        place(sequence->root, 0, &block->item, (uint32_t)sequence->total_weight);
    } else if (block->item.block->count == FANOUT) {
        split(sequence, block->item.block, kept);
    }
    lks_block *right = take_spare(sequence, block->level);
    uint32_t moved_weight = 0;
    for (unsigned i = kept; i < block->count; i++) {
        place(right, right->count, block->children[i], block->weights[i]);
        right->labels[right->count - 1] = block->labels[i];
        moved_weight += block->weights[i];
    }
    block->count = kept;

    lks_block *parent = block->item.block;
    unsigned index = index_in_block(&block->item);
    parent->weights[index] -= moved_weight;
    place(parent, index + 1, &right->item, moved_weight);
}

void lks_sequence_insert(lks_sequence *sequence, lks_item *previous, lks_item *item, size_t weight)
{
    if (sequence->root == NULL) {
        sequence->root = take_spare(sequence, 0);
        place(sequence->root, 0, item, 0);
    } else {
        lks_item *neighbour = previous != NULL ? previous : lks_sequence_first(sequence);
        if (neighbour->block->count == FANOUT) {
            /* Loading only ever appends, and halves would leave every leaf half empty. */
            bool appends = previous == lks_sequence_last(sequence);
            split(sequence, neighbour->block, appends ? FANOUT - 1 : FANOUT / 2);
        }
        place(neighbour->block, previous != NULL ? index_in_block(previous) + 1 : 0, item, 0);
    }
    lks_sequence_set_weight(sequence, item, weight);
}

void lks_sequence_remove(lks_sequence *sequence, lks_item *item)
{
    lks_sequence_set_weight(sequence, item, 0);
    lks_item *leaving = item;
    do {
        lks_block *block = leaving->block;
        bool is_block = leaving != item;
        if (block == NULL) {
            sequence->root = NULL;
        } else {
            unsigned index = index_in_block(leaving);
            block->count--;
            for (unsigned i = index; i < block->count; i++) {
                block->labels[i] = block->labels[i + 1];
                block->children[i] = block->children[i + 1];
                block->weights[i] = block->weights[i + 1];
            }
        }
        if (is_block)
            keep_spare(sequence, as_block(leaving));
        leaving = block != NULL && block->count == 0 ? &block->item : NULL;
    } while (leaving != NULL);
    item->block = NULL;

    while (sequence->root != NULL && sequence->root->level > 0 && sequence->root->count == 1) {
        lks_block *old_root = sequence->root;
        sequence->root = as_block(old_root->children[0]);
        sequence->root->item.block = NULL;
        keep_spare(sequence, old_root);
    }
}

void lks_sequence_set_weight(lks_sequence *sequence, lks_item *item, size_t weight)
{
    /* Unsigned wrap-around makes this right for shrinking too. */
    size_t difference = weight - lks_item_weight(item);
    sequence->total_weight += difference;
    assert(sequence->total_weight <= UINT32_MAX);
    for (; item->block != NULL; item = &item->block->item)
        item->block->weights[index_in_block(item)] += (uint32_t)difference;
}

void lks_sequence_swap(lks_item *a, lks_item *b)
{
    lks_block *block_of_a = a->block;
    unsigned index_of_a = index_in_block(a);
    b->block->children[index_in_block(b)] = a;
    block_of_a->children[index_of_a] = b;
    a->block = b->block;
    b->block = block_of_a;
}

/* `*offset` becomes the distance into the child. */
static unsigned index_at(const lks_block *block, size_t *offset)
{
    unsigned index = 0;
    while (block->weights[index] <= *offset)
        *offset -= block->weights[index++];
    return index;
}

static const lks_block *leaf_at(const lks_sequence *sequence, size_t *offset)
{
    const lks_block *block = sequence->root;
    for (unsigned level = block->level; level > 0; level--) {
        block = as_block(block->children[index_at(block, offset)]);
        lks_prefetch(block, level > 1 ? offsetof(lks_block, labels) : sizeof *block);
    }
    return block;
}

lks_item *lks_sequence_find(const lks_sequence *sequence, size_t offset, size_t *item_offset)
{
    if (offset >= sequence->total_weight)
        return NULL;
    size_t rest = offset;
    const lks_block *leaf = leaf_at(sequence, &rest);
    lks_item *item = leaf->children[index_at(leaf, &rest)];
    *item_offset = offset - rest;
    return item;
}

void lks_item_set_label(lks_item *item, uint64_t label)
{
    item->block->labels[index_in_block(item)] = label;
}

uint64_t lks_sequence_label_at(const lks_sequence *sequence, size_t offset)
{
    assert(offset < sequence->total_weight);
    const lks_block *leaf = leaf_at(sequence, &offset);
    return leaf->labels[index_at(leaf, &offset)];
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
    for (; item->block != NULL; item = &item->block->item) {
        const lks_block *block = item->block;
        unsigned index = index_in_block(item);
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
    size_t offset = 0;
    for (; item->block != NULL; item = &item->block->item) {
        for (unsigned i = 0; item->block->children[i] != item; i++)
            offset += item->block->weights[i];
    }
    return offset;
}

size_t lks_item_weight(const lks_item *item)
{
    return item->block->weights[index_in_block(item)];
}
