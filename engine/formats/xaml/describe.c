/* Everything that the sender of an envelope needs to know, one element to a line. */
#include <lockstep/envelope.h>

#include "base/span.h"
#include "formats/xaml/catalog.h"
#include "formats/xaml/json_text.h"

typedef struct description {
    lks_catalog catalog;
    lks_buffer json;
    lks_buffer index_path; /* Of the element that is being written, as "0/1/2". */
    lks_buffer label;
    size_t ordinal;
} description;

static void put_place(description *d, const char *span_name, const char *hash_name, lks_span good)
{
    lks_span source;
    if (lks_document_source_span(d->catalog.document, good, &source))
        lks_buffer_printf(&d->json, ",\"%s\":[%zu,%zu]", span_name, source.start_byte,
                          source.end_byte);
    lks_json_put_text(&d->json, hash_name, lks_span_hash(&d->catalog, good).text);
}

static void put_label(description *d, const char *name)
{
    lks_json_put_text(&d->json, name, lks_buffer_string(&d->label));
    lks_buffer_truncate(&d->label, 0);
}

static void put_attributes(description *d, const lks_xml_node *element)
{
    lks_buffer_append_string(&d->json, ",\"attributes\":[");
    for (size_t i = 0; i < element->markup->attribute_count; i++) {
        const lks_xml_attribute *attribute = &element->markup->attributes[i];
        lks_buffer_append_string(&d->json, i > 0 ? ",{" : "{");
        lks_buffer_printf(&d->label, LKS_ORDINAL_ID "%zu/attr:%s", d->ordinal, attribute->name);
        put_label(d, "descriptorId");
        lks_json_put_text(&d->json, "name", attribute->name);
        lks_json_put_text(&d->json, "value", attribute->value);
        if (lks_has_source(element))
            put_place(d, "span", "spanHash", lks_attribute_span(element, attribute));
        lks_buffer_append_byte(&d->json, '}');
    }
    lks_buffer_append_byte(&d->json, ']');
}

/* An element inside an entity has no index path. */
static void put_element(description *d, const lks_xml_node *element, size_t index)
{
    const char *name = element->markup->name;
    lks_buffer_append_string(&d->json, d->ordinal > 0 ? ",\n{" : "\n{");
    lks_buffer_printf(&d->label, LKS_ORDINAL_ID "%zu", d->ordinal);
    put_label(d, "descriptorId");
    lks_json_put_text(&d->json, "name", name);
    if (lks_has_source(element)) {
        lks_id_suffix suffix = lks_suffix_of(d->catalog.document, element);
        lks_buffer_printf(&d->label, "%s@%s%s%s", name, lks_buffer_string(&d->index_path),
                          suffix.mark, suffix.text);
        put_label(d, "pathId");
        lks_buffer_printf(&d->label, "%s[%zu]", lks_unprefixed(name), index);
        put_label(d, "path");
        put_place(d, "span", "spanHash", lks_xml_node_span(element));
        put_place(d, "startTagSpan", "startTagHash", lks_piece_span(&element->opening));
    }
    put_attributes(d, element);
    lks_buffer_append_byte(&d->json, '}');
    d->ordinal++;
}

static void put_children(description *d, const lks_xml_node *parent)
{
    size_t path_size = d->index_path.size;
    size_t index = 0;
    for (const lks_xml_node *child = parent->first_child; child != NULL; child = child->next) {
        if (child->kind == LKS_NODE_ELEMENT) {
            lks_buffer_printf(&d->index_path, "%s%zu", path_size > 0 ? "/" : "", index);
            put_element(d, child, index++);
        }
        put_children(d, child);
        lks_buffer_truncate(&d->index_path, path_size);
    }
}

static lks_status put_document(description *d, const lks_document *document)
{
    lks_fingerprint version;
    LKS_TRY(lks_catalog_make(document, &d->catalog));
    LKS_TRY(lks_version_of(document, document->text, &version));
    const char *encoding = document->storage.encoding.name;
    lks_buffer_append_byte(&d->json, '{');
    lks_json_put_text(&d->json, "version", version.text);
    lks_json_put_text(&d->json, "encoding", encoding[0] != '\0' ? encoding : "UTF-8");
    lks_json_put_flag(&d->json, "wellFormed", document->regions.count == 0);
    lks_buffer_append_string(&d->json, ",\"elements\":[");
    put_children(d, document->tree.top);
    lks_buffer_append_string(&d->json, "\n]}\n");
    return d->json.failed || d->index_path.failed || d->label.failed ? LKS_ERROR_MEMORY : LKS_OK;
}

lks_status lks_document_describe(const lks_document *document, lks_writer *writer, void *context)
{
    lks_buffer empty = {.allocator = document->allocator};
    description d = {.json = empty, .index_path = empty, .label = empty};
    lks_status status = put_document(&d, document);
    if (status == LKS_OK && !writer(context, d.json.bytes, d.json.size))
        status = LKS_ERROR_IO;
    lks_catalog_free(&d.catalog);
    lks_buffer_free(&d.json);
    lks_buffer_free(&d.index_path);
    lks_buffer_free(&d.label);
    return status;
}
