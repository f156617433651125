/* The public, read-only view of the tree. */
#include "base/span.h"
#include "xml/regions.h"

enum {
    NODES_READ_AHEAD = 8
};

static lks_node_id id_of(const lks_xml_node *node)
{
    return node != NULL ? node->id : 0;
}

lks_text *lks_document_text(const lks_document *document)
{
    return document->text;
}

lks_node_id lks_document_top(const lks_document *document)
{
    return document->tree.top->id;
}

bool lks_document_node(const lks_document *document, lks_node_id id, lks_node *node)
{
    const lks_xml_node *found = lks_tree_node(&document->tree, id);
    if (found == NULL)
        return false;
    /* Ids are handed out in document order, which is how most callers read. */
    lks_tree_prefetch_node(&document->tree, id + NODES_READ_AHEAD);
    *node = (lks_node){.kind = found->kind,
                       .name = found->markup->name,
                       .value = found->markup->value,
                       .attribute_count = found->markup->attribute_count,
                       .parent = id_of(found->parent),
                       .first_child = id_of(found->first_child),
                       .previous_sibling = id_of(found->previous),
                       .next_sibling = id_of(found->next)};
    return true;
}

bool lks_document_attribute(const lks_document *document, lks_node_id id, size_t index,
                            lks_attribute *attribute)
{
    const lks_xml_node *element = lks_tree_node(&document->tree, id);
    if (element == NULL || index >= element->markup->attribute_count)
        return false;
    const lks_xml_attribute *found = &element->markup->attributes[index];
    *attribute = (lks_attribute){.name = found->name,
                                 .value = found->value,
                                 .span_in_tag = {found->start, found->value_end + 1},
                                 .value_span_in_tag = {found->value_start, found->value_end}};
    return true;
}

bool lks_document_spans(const lks_document *document, lks_node_id id, lks_node_spans *spans)
{
    const lks_xml_node *node = lks_tree_node(&document->tree, id);
    if (node == document->tree.top) {
        size_t size = lks_text_size(document->text);
        *spans = (lks_node_spans){{0, size}, {0, 0}, {size, size}};
        return true;
    }
    if (node == NULL || node->opening.length == 0)
        return false;
    if (!lks_document_source_span(document, lks_piece_span(&node->opening), &spans->opening))
        return false;
    spans->closing = (lks_span){spans->opening.end_byte, spans->opening.end_byte};
    if (node->closing.length > 0 &&
        !lks_document_source_span(document, lks_piece_span(&node->closing), &spans->closing))
        return false;
    spans->whole = lks_span_hull(spans->opening, spans->closing);
    return true;
}

lks_node_id lks_document_node_at(const lks_document *document, size_t offset)
{
    if (offset >= lks_text_size(document->text))
        return 0;
    if (document->is_plain_text)
        return document->tree.top->id;
    bool is_dirty;
    size_t good = lks_regions_good_offset(&document->regions, offset, &is_dirty);
    if (!is_dirty) {
        lks_node_id id = 0;
        lks_sequence_find_labelled(&document->tree.layout, good, &id);
        return id;
    }

    /* Malformed bytes belong to the node that they were typed in. */
    const lks_region *region = document->regions.items;
    while (region->source.end_byte <= offset)
        region++;
    lks_site site = lks_site_narrowest(&document->tree, region->good);
    return site.first != NULL && site.first == site.last ? site.first->id : site.parent->id;
}

bool lks_document_attribute_at(const lks_document *document, size_t offset, lks_node_id *element,
                               size_t *index)
{
    lks_node_spans spans;
    *element = lks_document_node_at(document, offset);
    if (!lks_document_spans(document, *element, &spans))
        return false;
    size_t offset_in_tag = offset - spans.opening.start_byte;
    lks_attribute attribute;
    for (*index = 0; lks_document_attribute(document, *element, *index, &attribute); ++*index) {
        if (lks_span_contains(attribute.span_in_tag, (lks_span){offset_in_tag, offset_in_tag + 1}))
            return true;
    }
    return false;
}

bool lks_document_dirty_region(const lks_document *document, size_t index, lks_dirty_region *region)
{
    if (index >= document->regions.count)
        return false;
    const lks_region *found = &document->regions.items[index];
    *region = (lks_dirty_region){.span = found->source,
                                 .last_good = found->last_good,
                                 .last_good_byte_count = lks_span_length(found->good),
                                 .error_byte = found->problem.offset,
                                 .message = found->problem.message};
    return true;
}
