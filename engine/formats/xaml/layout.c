/* Formats inserted markup like its surroundings. It takes the indentation of the nearest sibling
 * that starts a line; a first child takes its parent's, plus one step inferred from the
 * grandparent. No white space is added in mixed content or under xml:space="preserve", where it
 * would become part of the text. */
#include "formats/xaml/layout.h"

#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "formats/xaml/fragment.h"
#include "xml/format.h"

/* The line break and indentation before a node; empty if it does not start a line. */
static lks_status find_line_start(lks_draft *draft, const lks_xml_node *node, lks_span *span)
{
    lks_writeback reader = lks_writeback_begin(draft->document);
    lks_writable target;
    lks_status status = lks_writeback_target(&reader, node->id, &target);
    if (status == LKS_OK)
        status = lks_format_indentation(&reader, &target, span);
    lks_buffer_free(&reader.source);
    return status;
}

lks_status lks_span_with_line(lks_draft *draft, const lks_xml_node *element, lks_span *span)
{
    lks_span line_start;
    LKS_TRY(find_line_start(draft, element, &line_start));
    *span = lks_xml_node_span(element);
    const lks_xml_node *next = element->next;
    const char *after = next != NULL && next->kind == LKS_NODE_TEXT ? next->markup->value : "";
    size_t space_size = strspn(after, " \t");
    if (next == NULL || after[space_size] == '\n')
        span->start_byte = line_start.start_byte;
    else if (lks_span_length(line_start) > 0 && next->opening.length == space_size)
        span->end_byte += space_size;
    return LKS_OK;
}

/* Set `indentation`, and report whether the node starts a line. The root always does. */
static lks_status read_indentation(lks_draft *draft, const lks_xml_node *node,
                                   lks_buffer *indentation, bool *starts_line)
{
    lks_span span;
    LKS_TRY(find_line_start(draft, node, &span));
    lks_buffer_truncate(indentation, 0);
    lks_text_append_to(draft->document->text, span, indentation);
    size_t break_size = strspn(lks_buffer_string(indentation), "\r\n");
    if (break_size > 0)
        lks_buffer_splice(indentation, (lks_edit){{0, break_size}, "", 0});
    *starts_line = break_size > 0 || node->parent->kind == LKS_NODE_DOCUMENT;
    return lks_buffer_status(indentation);
}

static bool preserves_space(const lks_xml_node *node)
{
    for (; node != NULL; node = node->parent) {
        const lks_xml_attribute *space = lks_markup_find(node->markup, "xml:space");
        if (space != NULL)
            return strcmp(space->value, "preserve") == 0;
    }
    return false;
}

/* Whether white space that is added among its children would become part of its text. */
static bool holds_text(const lks_xml_node *parent)
{
    for (const lks_xml_node *child = parent->first_child; child != NULL; child = child->next) {
        if (child->kind == LKS_NODE_CDATA || child->kind == LKS_NODE_ENTITY ||
            (child->kind == LKS_NODE_TEXT && lks_is_content(child)))
            return true;
    }
    return preserves_space(parent);
}

/* Where markup goes, and the bytes that are gathered to put it there. */
typedef struct placing {
    lks_draft *draft;
    const lks_layout *layout;
    const char *line_end;
    bool has_own_line;
    lks_buffer indentation;
    lks_buffer step;
    lks_buffer parent_indentation;
    lks_buffer bytes;
} placing;

static placing begin_placing(lks_draft *draft, const lks_layout *layout)
{
    lks_buffer empty = {.allocator = draft->document->allocator};
    placing p = {draft, layout, draft->line_end, false, empty, empty, empty, empty};
    for (size_t i = 0; i < layout->step_size; i++)
        lks_buffer_append_byte(&p.step, layout->step_byte);
    return p;
}

static lks_status end_placing(placing *p, lks_status status)
{
    lks_buffer_free(&p->indentation);
    lks_buffer_free(&p->step);
    lks_buffer_free(&p->parent_indentation);
    lks_buffer_free(&p->bytes);
    return status;
}

/* The step by which `parent` is further in than its own parent; else two spaces. */
static lks_status infer_step(placing *p, const lks_xml_node *parent)
{
    const lks_buffer *inner = &p->parent_indentation;
    bool starts_line = false;
    if (parent->parent->kind == LKS_NODE_ELEMENT)
        LKS_TRY(read_indentation(p->draft, parent->parent, &p->step, &starts_line));
    size_t outer_size = p->step.size;
    lks_buffer_truncate(&p->step, 0);
    if (starts_line && outer_size < inner->size)
        lks_buffer_append(&p->step, inner->bytes + outer_size, inner->size - outer_size);
    else
        lks_buffer_append_string(&p->step, "  ");
    return lks_buffer_status(&p->step);
}

static lks_status indent_first_child(placing *p, const lks_xml_node *parent)
{
    LKS_TRY(read_indentation(p->draft, parent, &p->parent_indentation, &p->has_own_line));
    if (!p->has_own_line)
        return LKS_OK;
    if (p->step.size == 0)
        LKS_TRY(infer_step(p, parent));
    lks_buffer_printf(&p->indentation, "%s%s", lks_buffer_string(&p->parent_indentation),
                      lks_buffer_string(&p->step));
    return lks_buffer_status(&p->indentation);
}

/* Like the nearest earlier child that starts a line, or else like the first that does. */
static lks_status choose_indentation(placing *p, const lks_xml_node *parent,
                                     const lks_xml_node *previous)
{
    const lks_xml_node *model = lks_content_from(parent->first_child);
    if (holds_text(parent))
        return LKS_OK;
    if (model == NULL)
        return indent_first_child(p, parent);
    for (; previous != NULL && !p->has_own_line; previous = previous->previous) {
        if (lks_is_content(previous))
            LKS_TRY(read_indentation(p->draft, previous, &p->indentation, &p->has_own_line));
    }
    for (; model != NULL && !p->has_own_line; model = lks_content_from(model->next))
        LKS_TRY(read_indentation(p->draft, model, &p->indentation, &p->has_own_line));
    return LKS_OK;
}

static void append_markup(placing *p, const lks_xml_node *parent, lks_scan markup)
{
    const char *leading = p->layout->leading;
    const char *last_break = leading != NULL ? strrchr(leading, '\n') : NULL;
    lks_fragment_style style = {
        .line_end = p->line_end,
        .indentation = last_break != NULL ? last_break + 1 : lks_buffer_string(&p->indentation),
        .step = p->layout->step_size > 0 ? lks_buffer_string(&p->step) : NULL,
        .keeps_space = preserves_space(parent)};
    /* Spaces after the document's tabs would be neither one style nor the other. */
    if (style.step == NULL && style.indentation[0] == '\t')
        style.step = "\t";
    if (p->layout->is_verbatim)
        lks_buffer_append(&p->bytes, markup.at, lks_scan_length(markup));
    else
        lks_lay_out_fragment(markup, &style, &p->bytes);
    if (p->layout->trailing != NULL)
        lks_append_with_line_end(lks_scan_string(p->layout->trailing), p->line_end, &p->bytes);
    p->bytes.failed |= p->step.failed;
}

/* From the last attribute, or the name, through "/>". */
static lks_span self_closing_end(const lks_xml_node *element)
{
    const lks_markup *markup = element->markup;
    lks_span span = lks_piece_span(&element->opening);
    if (markup->attribute_count == 0 || LKS_FAULT("rebuilt-tag"))
        span.start_byte += strlen("<") + strlen(markup->name);
    else
        span.start_byte += markup->attributes[markup->attribute_count - 1].value_end + 1;
    return span;
}

/* An end tag that shared a line with its start tag gets its own once there is a child between. */
static bool must_break_before_end_tag(const placing *p, const lks_xml_node *parent)
{
    const lks_xml_node *child = parent->first_child;
    return p->has_own_line && p->layout->leading == NULL && lks_content_from(child) == NULL &&
           (child == NULL || strchr(child->markup->value, '\n') == NULL);
}

static lks_status insert(placing *p, const lks_xml_node *parent, const lks_xml_node *previous,
                         lks_scan markup, lks_span carried, lks_element_mark *inserted)
{
    LKS_TRY(choose_indentation(p, parent, previous));
    bool is_self_closing = parent->closing.length == 0;
    size_t offset = previous != NULL ? lks_xml_node_span(previous).end_byte
                                     : lks_piece_span(&parent->opening).end_byte;
    lks_span span = is_self_closing ? self_closing_end(parent) : (lks_span){offset, offset};

    LKS_MARK_IF(is_self_closing, XAML_EMPTY_TAG_OPENED);
    lks_buffer_append_string(&p->bytes, is_self_closing ? ">" : "");
    if (p->layout->leading != NULL)
        lks_append_with_line_end(lks_scan_string(p->layout->leading), p->line_end, &p->bytes);
    else if (p->has_own_line)
        lks_buffer_printf(&p->bytes, "%s%s", p->line_end, lks_buffer_string(&p->indentation));
    size_t markup_start = p->bytes.size;
    append_markup(p, parent, markup);
    if (must_break_before_end_tag(p, parent))
        lks_buffer_printf(&p->bytes, "%s%s", p->line_end,
                          lks_buffer_string(&p->parent_indentation));
    if (is_self_closing)
        lks_buffer_printf(&p->bytes, "</%s>", parent->markup->name);

    LKS_TRY(lks_draft_replace(p->draft, span, &p->bytes, carried, markup_start));
    *inserted = (lks_element_mark){span.start_byte + markup_start, p->draft->log.count};
    return LKS_OK;
}

lks_status lks_insert_markup(lks_draft *draft, const lks_xml_node *parent,
                             const lks_xml_node *previous, lks_scan markup, lks_span carried,
                             const lks_layout *layout, lks_element_mark *inserted)
{
    placing p = begin_placing(draft, layout);
    return end_placing(&p, insert(&p, parent, previous, markup, carried, inserted));
}

static lks_status replace(placing *p, const lks_xml_node *element, lks_scan markup)
{
    lks_span span = lks_xml_node_span(element);
    LKS_TRY(read_indentation(p->draft, element, &p->indentation, &p->has_own_line));
    if (p->layout->leading != NULL)
        lks_append_with_line_end(lks_scan_string(p->layout->leading), p->line_end, &p->bytes);
    append_markup(p, element->parent, markup);
    const char *bytes = lks_buffer_string(&p->bytes);
    return lks_draft_replace(p->draft, span, &p->bytes,
                             (lks_span){span.start_byte, span.start_byte + 1},
                             lks_first_tag_offset((lks_scan){bytes, bytes + p->bytes.size}));
}

lks_status lks_replace_element(lks_draft *draft, const lks_xml_node *element, lks_scan markup,
                               const lks_layout *layout)
{
    placing p = begin_placing(draft, layout);
    return end_placing(&p, replace(&p, element, markup));
}
