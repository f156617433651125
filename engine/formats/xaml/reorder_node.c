/* ReorderNode: siblings move as a block, in the order given, so that the first has the new index
 * among its parent's elements. Each keeps its bytes. */
#include "base/mark.h"
#include "formats/xaml/attempt.h"
#include "formats/xaml/layout.h"

typedef struct reordering {
    lks_attempt *attempt;
    const lks_xml_node *parent; /* Until the first edit. */
    LKS_VECTOR(lks_element_mark) block;
    lks_buffer bytes;
} reordering;

/* For use before the first edit, while marks are still plain offsets. */
static bool is_in_block(const reordering *r, const lks_xml_node *element)
{
    size_t offset = lks_draft_mark(&r->attempt->draft, element).offset;
    for (size_t i = 0; i < r->block.count; i++) {
        if (r->block.items[i].offset == offset)
            return true;
    }
    return false;
}

static lks_status add_to_block(reordering *r, lks_descriptor descriptor)
{
    lks_attempt *attempt = r->attempt;
    const lks_xml_node *element;
    LKS_TRY(lks_follow_member(attempt, descriptor, &element));
    if (descriptor.attribute != NULL)
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "only elements can be reordered");
    if (element->parent->kind == LKS_NODE_DOCUMENT)
        return LKS_REFUSE(attempt, LKS_ERROR_READ_ONLY, "the root element cannot move");
    if (r->parent != NULL && r->parent != element->parent)
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "the elements are not siblings");
    r->parent = element->parent;
    if (is_in_block(r, element))
        return LKS_OK;
    return LKS_PUSH(attempt->allocator, &r->block, lks_draft_mark(&attempt->draft, element));
}

static lks_status add_listed(reordering *r, const char *member)
{
    const cJSON *ids = lks_json_member(r->attempt->request->payload, member);
    if (cJSON_GetArraySize(ids) > LKS_MOST_BATCH_OPERATIONS)
        return LKS_REFUSE(r->attempt, LKS_ERROR_LIMIT, "over the limit of %d ids in \"%s\"",
                          LKS_MOST_BATCH_OPERATIONS, member);
    for (const cJSON *id = ids != NULL ? ids->child : NULL; id != NULL; id = id->next)
        LKS_TRY(add_to_block(r, lks_locate_id(r->attempt, id->valuestring)));
    return LKS_OK;
}

/* Whether the block is a run of elements in their present order, starting with `element`. Gives the
 * element after it. */
static bool runs_from(const reordering *r, const lks_xml_node **element)
{
    for (size_t i = 0; i < r->block.count; i++, *element = lks_element_from((*element)->next)) {
        if (*element == NULL || lks_draft_find(&r->attempt->draft, r->block.items[i]) != *element)
            return false;
    }
    return true;
}

/* A list of all the siblings in their current order specifies no move, so the target is moved
 * instead. */
static bool only_lists_siblings(const reordering *r)
{
    const lks_xml_node *element = lks_element_from(r->parent->first_child);
    lks_descriptor subject = lks_locate_subject(r->attempt);
    if (!runs_from(r, &element) || element != NULL || subject.element == NULL ||
        !lks_has_source(subject.element) || subject.member != NULL ||
        lks_member_text(r->attempt->request->target, "descriptorId") == NULL)
        return false;
    element = lks_draft_find(&r->attempt->draft, lks_mark_original(subject.element));
    return element != NULL && element->parent == r->parent;
}

/* The element that the block will follow, or NULL. */
static const lks_xml_node *find_predecessor(const reordering *r)
{
    int index = lks_json_member(r->attempt->request->payload, "newIndex")->valueint;
    const lks_xml_node *previous = NULL;
    for (const lks_xml_node *child = lks_element_from(r->parent->first_child);
         child != NULL && index > 0; child = lks_element_from(child->next)) {
        if (!is_in_block(r, child)) {
            previous = child;
            index--;
        }
    }
    return previous;
}

/* Copy it to its new place, and then remove it from the old. */
static lks_status move(reordering *r, lks_element_mark moved, const lks_xml_node *predecessor)
{
    lks_draft *draft = &r->attempt->draft;
    const lks_xml_node *element = lks_draft_find(draft, moved);
    const lks_xml_node *parent = element->parent;
    if (lks_element_from(predecessor != NULL ? predecessor->next : parent->first_child) == element)
        return LKS_OK;
    lks_span span = lks_xml_node_span(element);
    lks_buffer_truncate(&r->bytes, 0);
    lks_text_append_to(draft->document->text, span, &r->bytes);
    LKS_TRY(lks_buffer_status(&r->bytes));

    /* In a batch of its own, the block's marks are the original's. */
    if (r->attempt->batch.requests.count == 1) {
        const lks_piece *tag =
            lks_tree_piece_at(&r->attempt->document->tree, moved.offset, &(size_t){0});
        LKS_TRY(LKS_PUSH(r->attempt->allocator, &draft->moved, lks_piece_node(tag)));
    }
    lks_element_mark copy;
    LKS_TRY(lks_insert_markup(draft, parent, predecessor, lks_scan_string(r->bytes.bytes), span,
                              &(lks_layout){.is_verbatim = true}, &copy));
    const lks_logged_edit *insertion = &draft->log.items[draft->log.count - 1];
    lks_element_mark left = {span.start_byte, draft->log.count};
    if (insertion->span.start_byte <= span.start_byte)
        left.offset += insertion->byte_count;
    LKS_TRY(lks_span_with_line(draft, lks_draft_find(draft, left), &span));
    LKS_MARK(XAML_ELEMENT_REORDERED);
    return lks_draft_remove(draft, span);
}

static lks_status run(reordering *r)
{
    LKS_TRY(add_listed(r, "descriptorIds"));
    if (r->block.count == 0 || only_lists_siblings(r)) {
        r->block.count = 0;
        LKS_TRY(add_to_block(r, lks_locate_subject(r->attempt)));
    }
    LKS_TRY(add_listed(r, "companionDescriptorIds"));

    const lks_xml_node *predecessor = find_predecessor(r);
    for (size_t i = 0; i < r->block.count; i++) {
        LKS_TRY(move(r, r->block.items[i], predecessor));
        predecessor = lks_draft_find(&r->attempt->draft, r->block.items[i]);
    }
    return LKS_OK;
}

lks_status lks_run_reorder_node(lks_attempt *attempt)
{
    reordering r = {.attempt = attempt, .bytes.allocator = attempt->allocator};
    lks_status status = run(&r);
    lks_free(attempt->allocator, r.block.items);
    lks_buffer_free(&r.bytes);
    return status;
}
