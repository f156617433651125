/* Computes operations that undo a batch byte for byte, for a sender that keeps its own history.
 * Their ids refer to the document after the batch. The document's own undo does not need them.
 *
 * If the batch only set attributes whose old values would be written back with the same spelling,
 * the inverse sets those values in reverse order. Otherwise it is one verbatim replacement of the
 * smallest element that encloses every change. */
#include "base/fault.h"
#include "base/span.h"
#include "formats/xaml/attempt.h"
#include "formats/xaml/extension.h"
#include "formats/xaml/json_text.h"
#include "formats/xaml/prefixes.h"

static void open_operation(lks_buffer *json, lks_request_type type, size_t ordinal)
{
    lks_buffer_printf(json,
                      "{\"type\":\"%s\",\"target\":{\"descriptorId\":\"" LKS_ORDINAL_ID
                      "%zu\"},\"payload\":{",
                      lks_request_type_names[type], ordinal);
}

/* Whether writing the value again would give the bytes that it has now. */
static bool is_plainly_spelled(const lks_xml_attribute *attribute)
{
    for (const char *at = attribute->value; *at != '\0'; at++) {
        if (*at < ' ' || *at > '~' || strchr("&<>'\"", *at) != NULL)
            return false;
    }
    return strlen(attribute->value) == attribute->value_end - attribute->value_start;
}

static bool has_line_break(const lks_attempt *attempt, lks_span span)
{
    for (size_t at = span.start_byte; at < span.end_byte; at++) {
        char byte = '\0';
        lks_text_read(attempt->draft.document->text, (lks_span){at, at + 1}, &byte);
        if (byte == '\n' || byte == '\r' || byte == '\t')
            return true;
    }
    return false;
}

/* No operation on an attribute may leave a name without its declaration, even to undo another. */
static bool may_restore_unbound_name(const lks_document *document, const lks_xml_node *element,
                                     const char *name)
{
    bool is_declaration = strncmp(name, "xmlns:", strlen("xmlns:")) == 0;
    return is_declaration ? lks_find_unbound(document, element) != NULL
                          : lks_markup_find(element->markup, name) != NULL &&
                                !lks_is_bound(document, element, name);
}

void lks_note_inverse_of_setting(lks_attempt *attempt, const lks_xml_node *element,
                                 const char *name)
{
    enum {
        MOST_PLAIN_BYTES = 16384 /* Each one costs a walk of the tree. */
    };
    const lks_xml_attribute *old = lks_markup_find(element->markup, name);
    lks_scan value = lks_scan_string(old != NULL ? old->value : "");
    attempt->has_plain_inverse &=
        attempt->plain_inverse.size < MOST_PLAIN_BYTES &&
        !may_restore_unbound_name(attempt->draft.document, element, name) &&
        (old == NULL ||
         (is_plainly_spelled(old) && lks_starts_extension(value) == lks_is_extension(value) &&
          !has_line_break(attempt, lks_attribute_span(element, old))));
    if (!attempt->has_plain_inverse)
        return;

    const char *kind = lks_is_extension(value) ? "MarkupExtension" : "Literal";
    lks_buffer json = {.allocator = attempt->allocator};
    open_operation(&json, LKS_SET_ATTRIBUTE, lks_ordinal_of(attempt->draft.document, element));
    lks_json_put_text(&json, "name", name);
    lks_json_put_text(&json, "namespace", "");
    lks_json_put_text(&json, "valueKind", old != NULL ? kind : "Unset");
    lks_json_put_text(&json, "newValue", old != NULL ? old->value : NULL);
    lks_buffer_append_string(&json, "}},");
    size_t at = LKS_FAULT("forward-inverse") ? attempt->plain_inverse.size : 0;
    lks_buffer_splice(&attempt->plain_inverse,
                      (lks_edit){{at, at}, lks_buffer_string(&json), json.size});
    attempt->plain_inverse.failed |= json.failed;
    lks_buffer_free(&json);
}

static const lks_xml_node *node_at(const lks_document *document, size_t offset)
{
    const lks_piece *piece = lks_tree_piece_at(&document->tree, offset, &(size_t){0});
    return lks_piece_node(piece);
}

/* Whether the element contains every change, and had the same boundaries before them. */
static bool encloses_changes(const lks_attempt *attempt, const lks_xml_node *element)
{
    const lks_draft *draft = &attempt->draft;
    lks_revision first = draft->revisions.items[0];
    lks_revision last = draft->revisions.items[draft->revisions.count - 1];
    lks_span span = lks_xml_node_span(element);
    if (element->kind != LKS_NODE_ELEMENT || span.start_byte >= first.draft.start_byte ||
        span.end_byte < last.draft.end_byte)
        return false;
    span.end_byte += last.original.end_byte - last.draft.end_byte;
    return lks_span_equals(span, lks_xml_node_span(node_at(attempt->document, span.start_byte)));
}

static void put_replacement(const lks_attempt *attempt, lks_buffer *json)
{
    const lks_document *edited = attempt->draft.document;
    const lks_xml_node *root = lks_root_element(edited);
    const lks_xml_node *element =
        node_at(edited, attempt->draft.revisions.items[0].draft.start_byte);
    /* Writing a property element would displace an attribute that the original has beside it. */
    while (element != edited->tree.top &&
           (lks_is_property_element(element) || !encloses_changes(attempt, element)))
        element = element->parent;
    const lks_xml_node *original = lks_root_element(attempt->document);
    if (element == edited->tree.top)
        element = root;
    else
        original = node_at(attempt->document, lks_xml_node_span(element).start_byte);

    open_operation(json, LKS_UPSERT_ELEMENT, lks_ordinal_of(edited, element));
    lks_json_put_name(json, "serialized");
    lks_json_append_string(json, lks_catalog_text(&attempt->catalog, lks_xml_node_span(original)));
    lks_json_put_text(json, "indentationPolicy", "Verbatim");
    lks_buffer_append_string(json, "}}");
}

void lks_put_inverse(const lks_attempt *attempt, lks_buffer *json)
{
    if (attempt->batch.inverse != NULL) {
        lks_json_put_value(json, attempt->batch.inverse);
        return;
    }
    lks_buffer_append_byte(json, '[');
    if (lks_draft_has_changes(&attempt->draft)) {
        if (attempt->has_plain_inverse)
            lks_buffer_append(json, attempt->plain_inverse.bytes,
                              attempt->plain_inverse.size - strlen(","));
        else
            put_replacement(attempt, json);
    }
    lks_buffer_append_byte(json, ']');
}
