/* An ordered list of weighted items, in which every operation is logarithmic.
 *
 * An item's offset is the sum of the weights before it, so changing one weight moves everything
 * after it. The source's chunks, its anchors and the tree's markup each live in one of these.
 *
 * It is a B+tree whose items know their block. Blocks are freed when empty but never merged, which
 * keeps removal free of allocation; the height is then logarithmic in the number of insertions. */
#ifndef LKS_BASE_SEQUENCE_H
#define LKS_BASE_SEQUENCE_H

#include <lockstep/base.h>

typedef struct lks_block lks_block;

/* Embedded in whatever the sequence orders. */
typedef struct lks_item {
    lks_block *block;
} lks_item;

/* Zero it and set the allocator. The total weight must fit in 32 bits. */
typedef struct lks_sequence {
    const lks_allocator *allocator;
    lks_block *root;
    lks_block *spares;
    size_t spare_count;
    size_t total_weight;
} lks_sequence;

/* Frees the blocks, not the items. */
void lks_sequence_free(lks_sequence *sequence);

/* Make room for `item_count` insertions that form `run_count` runs of neighbours. */
lks_status lks_sequence_reserve(lks_sequence *sequence, size_t item_count, size_t run_count);

/* Give back what was reserved and not used. */
void lks_sequence_trim(lks_sequence *sequence);

/* Free every spare block, including the few that trimming keeps for the next insertion. */
void lks_sequence_free_spares(lks_sequence *sequence);

/* Cannot fail once reserved. A NULL `previous` inserts at the front. */
void lks_sequence_insert(lks_sequence *sequence, lks_item *previous, lks_item *item, size_t weight);
void lks_sequence_remove(lks_sequence *sequence, lks_item *item);
void lks_sequence_set_weight(lks_sequence *sequence, lks_item *item, size_t weight);

/* Exchange two items' places. The weights and labels stay with the places. */
void lks_sequence_swap(lks_item *a, lks_item *b);

/* The item that covers `offset`, and where it starts; NULL at or past the total weight. */
lks_item *lks_sequence_find(const lks_sequence *sequence, size_t offset, size_t *item_offset);
lks_item *lks_sequence_first(const lks_sequence *sequence);
lks_item *lks_sequence_last(const lks_sequence *sequence);

/* A label is a number stored in the leaf beside its item's weight. Reading it there saves the cache
 * miss of visiting the item. */
void lks_item_set_label(lks_item *item, uint64_t label);
lks_item *lks_sequence_find_labelled(const lks_sequence *sequence, size_t offset, uint64_t *label);

/* Prefetch the first block that lks_item_offset will read. */
void lks_item_prefetch_place(const lks_item *item);

/* These need an item that is in a sequence. */
lks_item *lks_item_next(const lks_item *item);
lks_item *lks_item_previous(const lks_item *item);
size_t lks_item_offset(const lks_item *item);
size_t lks_item_weight(const lks_item *item);

#endif
