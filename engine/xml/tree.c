/* Two indexes over the nodes. Ids are generational handles into a slot table with a free list, so a
 * lookup takes constant time and a stale id never finds the slot's next occupant. The layout is an
 * lks_sequence of every tag and leaf in source order, weighted by length, which maps offsets to
 * nodes and back in logarithmic time. Its total weight is always the size of the good text. */
#include "xml/tree.h"

#include "base/fault.h"
#include "base/status.h"

lks_status lks_tree_init(lks_tree *tree, const lks_allocator *allocator)
{
    *tree = (lks_tree){
        .allocator = allocator, .layout.allocator = allocator, .dtd = lks_dtd_make(allocator)};
    lks_scan nothing = lks_scan_string("");
    lks_markup *markup = lks_markup_create(allocator, nothing, nothing, 0, 0, NULL);
    tree->top = lks_xml_node_create(allocator, LKS_NODE_DOCUMENT, markup);
    if (tree->top == NULL)
        return LKS_ERROR_MEMORY;
    LKS_TRY(lks_tree_claim_id(tree, &tree->claims, &tree->top->id));
    tree->slots.items[0].node = tree->top;
    return LKS_OK;
}

void lks_tree_free(lks_tree *tree)
{
    lks_xml_node_destroy(tree->allocator, tree->top);
    lks_sequence_free(&tree->layout);
    lks_dtd_free(&tree->dtd);
    lks_free(tree->allocator, tree->slots.items);
}

static lks_id_slot_entry *slot_of(const lks_tree *tree, lks_node_id id)
{
    return &tree->slots.items[lks_id_slot(id) - 1];
}

static lks_xml_node *node_in_slot(const lks_tree *tree, lks_node_id id)
{
    bool has_slot = lks_id_slot(id) != 0 && lks_id_slot(id) <= tree->claims.slot_count;
    return has_slot ? slot_of(tree, id)->node : NULL;
}

lks_xml_node *lks_tree_node(const lks_tree *tree, lks_node_id id)
{
    lks_xml_node *node = node_in_slot(tree, id);
    return node != NULL && node->id == id ? node : NULL;
}

void lks_tree_prefetch_node(const lks_tree *tree, lks_node_id id)
{
    lks_prefetch(node_in_slot(tree, id), sizeof(lks_xml_node));
}

lks_status lks_tree_claim_id(lks_tree *tree, lks_id_claims *claims, lks_node_id *id)
{
    uint32_t number = claims->first_free;
    if (number != 0) {
        claims->first_free = slot_of(tree, number)->next_free;
    } else {
        if (claims->slot_count == tree->slots.count)
            LKS_TRY(LKS_PUSH(tree->allocator, &tree->slots, (lks_id_slot_entry){0}));
        number = ++claims->slot_count;
    }
    *id = (lks_node_id)slot_of(tree, number)->generation << 32U | number;
    return LKS_OK;
}

void lks_tree_bind_ids(lks_tree *tree, lks_xml_node *holder)
{
    for (lks_xml_node *node = holder; (node = lks_xml_node_following(node, holder)) != NULL;) {
        slot_of(tree, node->id)->node = node;
        tree->node_count++;
    }
}

void lks_tree_retire_ids(lks_tree *tree, lks_xml_node *holder)
{
    for (lks_xml_node *node = holder; (node = lks_xml_node_following(node, holder)) != NULL;) {
        lks_id_slot_entry *slot = slot_of(tree, node->id);
        tree->node_count--;
        if (slot->node != node)
            continue;
        slot->node = NULL;
        /* A slot that has run out of generations is left empty for good. */
        if (LKS_FAULT("recycled-id") || ++slot->generation != UINT32_MAX) {
            slot->next_free = tree->claims.first_free;
            tree->claims.first_free = (uint32_t)lks_id_slot(node->id);
        }
    }
}

static lks_piece *last_piece(lks_xml_node *node)
{
    return node->closing.length > 0 ? &node->closing : &node->opening;
}

void lks_tree_exchange(lks_tree *tree, lks_xml_node *parent, lks_xml_node *previous,
                       const lks_xml_node *last, lks_xml_node *holder)
{
    lks_item *before = parent != tree->top ? &parent->opening.item : NULL;
    if (previous != NULL)
        before = &last_piece(previous)->item;
    for (lks_piece *piece = &holder->opening; (piece = lks_piece_following(piece, holder));) {
        lks_sequence_insert(&tree->layout, before, &piece->item, piece->length);
        lks_item_set_label(&piece->item, lks_piece_node(piece)->id);
        before = &piece->item;
    }

    lks_xml_node *leaving = previous != NULL ? previous->next : parent->first_child;
    while (holder->first_child != NULL) {
        lks_xml_node *arriving = holder->first_child;
        lks_xml_node_unlink(arriving);
        lks_xml_node_link(parent, previous, arriving);
        previous = arriving;
    }
    while (last != NULL && holder->last_child != last) {
        lks_xml_node *next = leaving->next;
        lks_xml_node_unlink(leaving);
        lks_xml_node_link(holder, holder->last_child, leaving);
        leaving = next;
    }
    for (lks_piece *piece = &holder->opening; (piece = lks_piece_following(piece, holder));)
        lks_sequence_remove(&tree->layout, &piece->item);
}

lks_piece *lks_tree_piece_at(const lks_tree *tree, size_t offset, size_t *piece_start)
{
    return (lks_piece *)lks_sequence_find(&tree->layout, offset, piece_start);
}

lks_span lks_piece_span(const lks_piece *piece)
{
    size_t start = lks_item_offset(&piece->item);
    return (lks_span){start, start + piece->length};
}

lks_span lks_xml_node_span(const lks_xml_node *node)
{
    lks_span span = lks_piece_span(&node->opening);
    if (node->closing.length > 0)
        span.end_byte = lks_piece_span(&node->closing).end_byte;
    return span;
}
