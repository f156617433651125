/* Resolves the two kinds of descriptor id: an ordinal in document order (xaml://doc/3), or a name
 * with a path of child indexes (Button@0/1). A span's hash is XXH64 of its good text, and the
 * version is SHA-256 of the file as it would be saved. */
#include "formats/xaml/catalog.h"

#include <inttypes.h>
#include <sha2.h>
#include <stdio.h>
#include <xxhash.h>

#include "base/span.h"

static lks_status read_good_text(const lks_document *document, lks_buffer *text)
{
    size_t at = 0;
    for (size_t i = 0; i < document->regions.count; i++) {
        const lks_region *region = &document->regions.items[i];
        lks_text_append_to(document->text, (lks_span){at, region->source.start_byte}, text);
        lks_buffer_append(text, region->last_good, lks_span_length(region->good));
        at = region->source.end_byte;
    }
    lks_text_append_to(document->text, (lks_span){at, lks_text_size(document->text)}, text);
    return lks_buffer_status(text);
}

lks_status lks_catalog_make(const lks_document *document, lks_catalog *catalog)
{
    *catalog = (lks_catalog){.document = document, .text.allocator = document->allocator};
    const lks_xml_node *top = document->tree.top;
    for (const lks_xml_node *node = top; node != NULL; node = lks_xml_node_following(node, top)) {
        if (node->kind == LKS_NODE_ELEMENT)
            LKS_TRY(LKS_PUSH(document->allocator, &catalog->elements, node));
    }
    return read_good_text(document, &catalog->text);
}

void lks_catalog_free(lks_catalog *catalog)
{
    lks_free(catalog->text.allocator, (void *)catalog->elements.items);
    lks_buffer_free(&catalog->text);
}

lks_scan lks_catalog_text(const lks_catalog *catalog, lks_span span)
{
    const char *text = lks_buffer_string(&catalog->text);
    return (lks_scan){text + span.start_byte, text + span.end_byte};
}

bool lks_has_source(const lks_xml_node *node)
{
    return node->opening.length > 0;
}

size_t lks_ordinal_of(const lks_document *document, const lks_xml_node *element)
{
    const lks_xml_node *top = document->tree.top;
    size_t count = 0;
    for (const lks_xml_node *node = top; node != element; node = lks_xml_node_following(node, top))
        count += node->kind == LKS_NODE_ELEMENT ? 1 : 0;
    return count;
}

lks_id_suffix lks_suffix_of(const lks_document *document, const lks_xml_node *element)
{
    const lks_xml_attribute *name = lks_name_attribute(document, element);
    if (name != NULL)
        return (lks_id_suffix){"#n:", name->value};
    const lks_xml_attribute *key = lks_key_attribute(document, element);
    return key != NULL ? (lks_id_suffix){"#k:", key->value} : (lks_id_suffix){"", ""};
}

/* No document has as many elements as would overflow. */
static bool scan_index(lks_scan *id, size_t *index)
{
    const char *start = id->at;
    for (*index = 0; lks_is_digit(lks_scan_peek(id)) && *index < UINT32_MAX; id->at++)
        *index = *index * 10 + (size_t)(*id->at - '0');
    return id->at != start;
}

static lks_descriptor find_by_ordinal(const lks_catalog *catalog, lks_scan rest)
{
    lks_descriptor found = {0};
    size_t ordinal;
    if (!scan_index(&rest, &ordinal) || ordinal >= catalog->elements.count)
        return found;
    if (lks_scan_literal(&rest, "/attr:"))
        found.attribute = rest.at;
    else if (lks_scan_literal(&rest, "/elt:"))
        found.member = rest.at;
    bool has_part = found.attribute != NULL || found.member != NULL;
    if (has_part != lks_scan_done(&rest))
        found.element = catalog->elements.items[ordinal];
    return found;
}

static const lks_xml_node *find_by_path(const lks_document *document, lks_scan id)
{
    lks_scan name = {id.at, lks_scan_find(id, "@")};
    if (name.end == NULL)
        return NULL;
    id.at = name.end + 1;
    const lks_xml_node *node = document->tree.top;
    do {
        size_t index;
        if (!scan_index(&id, &index))
            return NULL;
        node = lks_element_from(node->first_child);
        for (; node != NULL && index > 0; index--)
            node = lks_element_from(node->next);
    } while (node != NULL && lks_scan_byte(&id, '/'));
    if (node == NULL || !lks_scan_equals(name, node->markup->name))
        return NULL;
    lks_id_suffix suffix = lks_suffix_of(document, node);
    return lks_scan_literal(&id, suffix.mark) && lks_scan_equals(id, suffix.text) ? node : NULL;
}

lks_descriptor lks_catalog_find(const lks_catalog *catalog, const char *id)
{
    lks_scan rest = lks_scan_string(id);
    if (lks_scan_literal(&rest, LKS_ORDINAL_ID))
        return find_by_ordinal(catalog, rest);
    return (lks_descriptor){.element = find_by_path(catalog->document, rest)};
}

lks_fingerprint lks_span_hash(const lks_catalog *catalog, lks_span span)
{
    uint64_t number = XXH64(lks_catalog_text(catalog, span).at, lks_span_length(span), 0);
    lks_fingerprint hash;
    snprintf(hash.text, sizeof hash.text, "h64:%" PRIx64, number);
    return hash;
}

lks_status lks_version_of(const lks_document *document, const lks_text *text,
                          lks_fingerprint *version)
{
    lks_buffer file = {.allocator = document->allocator};
    lks_status status = lks_storage_pack(&document->storage, text, &file, NULL);
    if (status == LKS_ERROR_ENCODING) {
        lks_buffer_truncate(&file, 0);
        lks_text_append_to(text, (lks_span){0, lks_text_size(text)}, &file);
        status = lks_buffer_status(&file);
    }
    char digest[SHA256_DIGEST_STRING_LENGTH];
    SHA256Data((const uint8_t *)lks_buffer_string(&file), file.size, digest);
    snprintf(version->text, sizeof version->text, "sha256:%s", digest);
    lks_buffer_free(&file);
    return status;
}
