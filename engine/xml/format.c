/* Infers the local formatting (quotes, spacing and indentation) from the neighbouring source. */
#include "xml/format.h"

#include <assert.h>

#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "xml/escape.h"

static char inherited_quote(const lks_document *document, const lks_xml_node *element)
{
    for (const lks_xml_node *node = element->parent; node != NULL; node = node->parent) {
        lks_node_spans spans;
        if (node->markup->attribute_count > 0 && lks_document_spans(document, node->id, &spans)) {
            char quote = '"';
            size_t at = spans.opening.start_byte + node->markup->attributes[0].value_end;
            lks_text_read(document->text, (lks_span){at, at + 1}, &quote);
            return quote;
        }
    }
    return '"';
}

lks_status lks_format_attribute(lks_writeback *writeback, const lks_writable *element,
                                lks_attribute_format *format)
{
    const lks_markup *markup = element->node->markup;
    size_t tag_start = element->spans.opening.start_byte;
    size_t name_end = strlen("<") + strlen(markup->name);
    if (markup->attribute_count == 0) {
        LKS_MARK(WRITEBACK_FIRST_ATTRIBUTE);
        *format =
            (lks_attribute_format){tag_start + name_end, lks_scan_string(" "), lks_scan_string("="),
                                   inherited_quote(writeback->document, element->node)};
        return LKS_OK;
    }

    const lks_xml_attribute *last = &markup->attributes[markup->attribute_count - 1];
    size_t separator_start = markup->attribute_count > 1 ? last[-1].value_end + 1 : name_end;
    lks_scan text;
    LKS_TRY(lks_writeback_read(
        writeback, lks_span_shift((lks_span){separator_start, last->value_start}, tag_start),
        &text));
    const char *name = text.at + (last->start - separator_start);
    *format = (lks_attribute_format){.offset = tag_start + last->value_end + 1,
                                     .separator = {text.at, name},
                                     .equals = {name + strlen(last->name), text.end - 1},
                                     .quote = text.end[-1]};
    if (LKS_FAULT("foreign-quote"))
        format->quote = '"';
    return LKS_OK;
}

lks_status lks_format_write_attribute(const lks_attribute_format *format, const char *name,
                                      lks_scan value, lks_buffer *text)
{
    lks_buffer_append(text, format->separator.at, lks_scan_length(format->separator));
    lks_buffer_append_string(text, name);
    lks_buffer_append(text, format->equals.at, lks_scan_length(format->equals));
    lks_buffer_append_byte(text, format->quote);
    LKS_TRY(lks_xml_escape_attribute(value, format->quote, text));
    lks_buffer_append_byte(text, format->quote);
    return LKS_OK;
}

lks_status lks_format_indentation(lks_writeback *writeback, const lks_writable *target,
                                  lks_span *indentation)
{
    size_t node_start = target->spans.whole.start_byte;
    *indentation = (lks_span){node_start, node_start};
    const lks_xml_node *before = target->node->previous;
    assert(before != NULL || !LKS_FAULT("first-child"));
    lks_node_spans spans;
    if (before == NULL || before->kind != LKS_NODE_TEXT ||
        !lks_document_spans(writeback->document, before->id, &spans) ||
        spans.whole.end_byte != node_start)
        return LKS_OK;

    lks_scan text;
    LKS_TRY(lks_writeback_read(writeback, spans.whole, &text));
    const char *start = text.end;
    while (start > text.at && (start[-1] == ' ' || start[-1] == '\t'))
        start--;
    const char *line_start = start;
    if (start > text.at && start[-1] == '\n')
        start--;
    if (start > text.at && start[-1] == '\r' && !LKS_FAULT("split-crlf"))
        start--;
    LKS_MARK_IF(line_start - start == 2, WRITEBACK_CRLF_INDENTATION);
    if (start != line_start)
        indentation->start_byte -= (size_t)(text.end - start);
    return LKS_OK;
}
