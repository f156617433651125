/* Turns setting or removing an attribute into a minimal source edit. The old value is split into
 * units (characters, CRLFs and references), and the units that decode to a common prefix or suffix
 * of the new value are left alone. Only the middle is escaped and rewritten, so references and line
 * breaks elsewhere in the value keep their spelling. */
#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "base/utf8.h"
#include "xml/escape.h"
#include "xml/format.h"

static lks_status find_element(lks_writeback *writeback, lks_node_id id, lks_writable *element)
{
    LKS_TRY(lks_writeback_target(writeback, id, element));
    if (element->node->kind != LKS_NODE_ELEMENT)
        return LKS_FAIL(&writeback->document->error, LKS_ERROR_ARGUMENT,
                        "only elements have attributes");
    return LKS_OK;
}

/* A raw value is a row of units (a character, a CRLF or a reference) that are kept or rewritten
 * whole. Each is recorded by where it ends, in the raw and in the decoded value. */
typedef struct unit_end {
    size_t raw;
    size_t decoded;
} unit_end;

typedef struct units {
    LKS_VECTOR(unit_end) ends; /* Starts with {0, 0}. */
    lks_buffer decoded;
} units;

static lks_status split_into_units(const lks_document *document, lks_scan raw, units *result)
{
    lks_reader reader = lks_document_reader(document, raw);
    LKS_TRY(LKS_PUSH(document->allocator, &result->ends, (unit_end){0}));
    while (!lks_scan_done(&raw)) {
        const char *start = raw.at;
        lks_reference reference;
        uint32_t character;
        if (!lks_xml_scan_reference(&raw, &reference) && !lks_scan_literal(&raw, "\r\n"))
            raw.at += lks_utf8_decode(raw.at, lks_scan_length(raw), &character);
        LKS_TRY(lks_reader_decode_attribute(&reader, (lks_scan){start, raw.at}, &result->decoded));
        unit_end end = {(size_t)(raw.at - reader.origin), result->decoded.size};
        LKS_TRY(LKS_PUSH(document->allocator, &result->ends, end));
    }
    return LKS_OK;
}

/* Narrow `raw_span` and `value` to what lies between the units that both share at either end. */
static void keep_common_units(const units *old, lks_scan raw, lks_span *raw_span, lks_scan *value)
{
    const char *decoded = lks_buffer_string(&old->decoded);
    const unit_end *first = old->ends.items;
    const unit_end *last = first + old->ends.count - 1;
    for (; first < last; first++) {
        size_t length = first[1].decoded - first->decoded;
        if (length > lks_scan_length(*value) ||
            memcmp(decoded + first->decoded, value->at, length) != 0)
            break;
        value->at += length;
    }
    for (; last > first; last--) {
        size_t length = last->decoded - last[-1].decoded;
        if (length > lks_scan_length(*value) ||
            memcmp(decoded + last[-1].decoded, value->end - length, length) != 0)
            break;
        value->end -= length;
    }
    /* A kept CR must not meet a kept LF, or two spaces would be read as one. */
    if (lks_scan_done(value) && first < last && first->raw > 0 && raw.at[first->raw - 1] == '\r' &&
        raw.at[last->raw] == '\n') {
        last++;
        value->end++;
    }
    *raw_span = lks_span_shift((lks_span){first->raw, last->raw}, raw_span->start_byte);
}

/* Entities and line ends in the part of the value that does not change keep their spelling. */
static lks_status rewrite_value(lks_writeback *writeback, lks_span span, lks_scan value)
{
    const lks_document *document = writeback->document;
    lks_scan raw;
    LKS_TRY(lks_writeback_read(writeback, (lks_span){span.start_byte, span.end_byte + 1}, &raw));
    char quote = *--raw.end;

    units old = {.decoded.allocator = document->allocator};
    lks_status status = split_into_units(document, raw, &old);
    LKS_MARK_IF(old.decoded.size != lks_scan_length(raw), WRITEBACK_VALUE_HAS_REFERENCES);
    if (status == LKS_OK && !((LKS_FAULT("expanded-entity") || LKS_FAULT("respelled-style")) &&
                              lks_scan_find(raw, "&") != NULL))
        keep_common_units(&old, raw, &span, &value);
    lks_free(document->allocator, old.ends.items);
    lks_buffer_free(&old.decoded);
    LKS_TRY(status);
    LKS_MARK(WRITEBACK_VALUE_REWRITTEN);
    LKS_TRY(lks_xml_escape_attribute(value, quote, &writeback->bytes));
    return lks_writeback_replace(writeback, span);
}

static lks_status add_attribute(lks_writeback *writeback, const lks_writable *element,
                                const char *name, lks_scan value)
{
    if (!lks_xml_is_name(name))
        return LKS_FAIL(&writeback->document->error, LKS_ERROR_ARGUMENT,
                        "the attribute's name is not an XML name");
    lks_attribute_format format;
    LKS_TRY(lks_format_attribute(writeback, element, &format));
    LKS_TRY(lks_format_write_attribute(&format, name, value, &writeback->bytes));

    LKS_MARK(WRITEBACK_ATTRIBUTE_ADDED);
    LKS_MARK_IF(format.quote == '\'', WRITEBACK_SINGLE_QUOTES_COPIED);
    lks_span span = {format.offset, format.offset};
    if (LKS_FAULT("tidy-tag"))
        span.end_byte = element->spans.opening.end_byte - (element->node->closing.length ? 1 : 2);
    return lks_writeback_replace(writeback, span);
}

lks_status lks_writeback_set_attribute(lks_writeback *writeback, lks_node_id id, const char *name,
                                       const char *value)
{
    lks_writable element;
    LKS_TRY(find_element(writeback, id, &element));
    const lks_markup *markup = element.node->markup;
    const lks_xml_attribute *attribute = lks_markup_find(markup, name);
    for (size_t i = 0; LKS_FAULT("expanded-entity") && !attribute && i < markup->attribute_count;
         i++)
        LKS_TRY(lks_writeback_set_attribute(writeback, id, markup->attributes[i].name,
                                            markup->attributes[i].value));
    if (attribute == NULL)
        return add_attribute(writeback, &element, name, lks_scan_string(value));
    lks_prefetch(attribute->value, 1);
    lks_span span = {attribute->value_start, attribute->value_end};
    return rewrite_value(writeback, lks_span_shift(span, element.spans.opening.start_byte),
                         lks_scan_string(value));
}

lks_status lks_writeback_remove_attribute(lks_writeback *writeback, lks_node_id id,
                                          const char *name)
{
    lks_writable element;
    LKS_TRY(find_element(writeback, id, &element));
    const lks_markup *markup = element.node->markup;
    const lks_xml_attribute *attribute = lks_markup_find(markup, name);
    if (attribute == NULL)
        return LKS_OK;
    /* The white space before it goes too. */
    size_t start = attribute > markup->attributes ? attribute[-1].value_end + 1
                                                  : strlen("<") + strlen(markup->name);
    lks_span span = {start, attribute->value_end + 1};
    return lks_writeback_replace(writeback, lks_span_shift(span, element.spans.opening.start_byte));
}
