/* What `check` warns of in a well-formed file: invalid SVG values, and undeclared prefixes. */
#include "base/span.h"
#include "cli/files/opened_file.h"
#include "text/store.h"
#include "xml/namespaces.h"

/* The text of the <style> element that was last asked about. */
typedef struct sheet_map {
    lks_opened_file *file;
    lks_node_id style;
    lks_buffer text;
    LKS_VECTOR(size_t) sources; /* For each byte, where it is written in the file. */
} sheet_map;

/* One character, line end or reference of a node's raw text. Gives the length of what it means. */
static size_t take_unit(const lks_document *document, lks_scan *raw, bool has_references)
{
    lks_scan unit = *raw;
    lks_reference reference;
    if (!has_references || !lks_xml_scan_reference(raw, &reference)) {
        if (!lks_scan_literal(raw, "\r\n"))
            raw->at++;
        return 1;
    }
    unit.end = raw->at;
    lks_buffer decoded = LKS_BUFFER;
    lks_reader reader = lks_document_reader(document, unit);
    lks_reader_decode_attribute(&reader, unit, &decoded);
    size_t length = decoded.size;
    lks_buffer_free(&decoded);
    return length;
}

static void map_own_text(sheet_map *map, lks_span span, bool is_cdata)
{
    const lks_document *document = map->file->document;
    lks_buffer bytes = LKS_BUFFER;
    lks_text_append_to(lks_document_text(document), span, &bytes);
    lks_scan raw = lks_buffer_scan(&bytes);
    raw.at += is_cdata ? strlen("<![CDATA[") : 0;
    while (!lks_scan_done(&raw)) {
        size_t source = span.start_byte + (size_t)(raw.at - bytes.bytes);
        size_t length = take_unit(document, &raw, !is_cdata);
        for (; length > 0 && map->sources.count < map->text.size; length--)
            LKS_ADD(&map->sources, source);
    }
    lks_buffer_free(&bytes);
}

/* Text from an entity is placed at `outer`, where the reference is. */
static void map_text_below(sheet_map *map, lks_node_id id, size_t outer)
{
    lks_node node;
    lks_node_spans spans;
    lks_document_node(map->file->document, id, &node);
    bool has_spans = lks_document_spans(map->file->document, id, &spans);
    size_t start = has_spans ? spans.whole.start_byte : outer;
    if (node.kind == LKS_NODE_TEXT || node.kind == LKS_NODE_CDATA) {
        lks_buffer_append_string(&map->text, node.value);
        if (has_spans)
            map_own_text(map, spans.whole, node.kind == LKS_NODE_CDATA);
        while (map->sources.count < map->text.size)
            LKS_ADD(&map->sources, start);
    }
    for (id = node.first_child; lks_document_node(map->file->document, id, &node);
         id = node.next_sibling)
        map_text_below(map, id, start);
}

/* Each of these two starts the warning's line, and gives the text to quote. */
static lks_scan locate_in_sheet(sheet_map *map, const lks_invalid_value *value)
{
    if (map->style != value->element) {
        map->style = value->element;
        map->sources.count = 0;
        lks_buffer_truncate(&map->text, 0);
        map_text_below(map, value->element, lks_offset_in_file(map->file, value->element, 0));
    }
    lks_begin_line(map->file, map->sources.items[value->span_in_text.start_byte],
                   &map->file->warnings);
    return lks_buffer_part(&map->text, value->span_in_text);
}

static lks_scan locate_in_attribute(lks_opened_file *file, const lks_invalid_value *value)
{
    lks_attribute attribute;
    size_t index = 0;
    while (lks_document_attribute(file->document, value->element, index, &attribute) &&
           strcmp(attribute.name, value->attribute) != 0)
        index++;
    size_t offset =
        lks_offset_in_file(file, value->element, attribute.value_span_in_tag.start_byte);
    lks_begin_line(file, offset, &file->warnings);
    return lks_scan_string(attribute.value);
}

static void note_invalid_value(void *context, const lks_invalid_value *value)
{
    enum {
        SHOWN_BYTES = 60
    };
    sheet_map *map = context;
    lks_scan text = value->attribute[0] != '\0' ? locate_in_attribute(map->file, value)
                                                : locate_in_sheet(map, value);
    lks_buffer *warnings = &map->file->warnings;
    lks_buffer_printf(warnings, "warning: invalid value for %s in \"",
                      value->property != NULL ? value->property : value->attribute);
    lks_buffer_append_visible(warnings, text.at, lks_scan_length(text), SHOWN_BYTES);
    lks_buffer_append_string(warnings, "\"\n");
}

void lks_warn_of_invalid_values(lks_opened_file *file)
{
    sheet_map map = {.file = file, .text = LKS_BUFFER};
    lks_scene_visit_invalid_values(file->scene, note_invalid_value, &map);
    lks_buffer_free(&map.text);
    free(map.sources.items);
}

static void check_prefix(lks_opened_file *file, lks_node_id element, const char *name,
                         size_t offset_in_tag)
{
    if (!lks_document_lacks_prefix(file->document, element, name))
        return;
    lks_begin_line(file, lks_offset_in_file(file, element, offset_in_tag), &file->warnings);
    lks_buffer_printf(&file->warnings, "warning: undeclared namespace prefix in \"%.*s\"\n",
                      LKS_SHOWN(lks_scan_string(name)));
}

void lks_warn_of_undeclared_prefixes(lks_opened_file *file)
{
    const lks_xml_node *top = file->document->tree.top;
    for (const lks_xml_node *node = top; (node = lks_xml_node_following(node, top)) != NULL;) {
        if (node->kind != LKS_NODE_ELEMENT)
            continue;
        const lks_markup *markup = node->markup;
        check_prefix(file, node->id, markup->name, strlen("<"));
        for (size_t i = 0; i < markup->attribute_count; i++)
            check_prefix(file, node->id, markup->attributes[i].name, markup->attributes[i].start);
    }
}
