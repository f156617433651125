/* Turns inserting, moving and removing nodes, and setting text, into source edits. New content
 * copies the indentation of the sibling beside it, and a self-closing parent is expanded into a
 * start and an end tag. A move is a deletion and an insertion of the same bytes, with a record of
 * where the node lands so that reconciliation keeps its id. A span that overlaps a dirty region is
 * never rewritten. */
#include "base/encoding.h"
#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "xml/escape.h"
#include "xml/format.h"
#include "xml/parser.h"

static lks_status refuse_argument(lks_writeback *writeback, const char *reason)
{
    return LKS_FAIL(&writeback->document->error, LKS_ERROR_ARGUMENT, "%s", reason);
}

/* Rewriting a span would throw away what the user is still typing inside it. */
static lks_status require_clean(const lks_writeback *writeback, lks_span span)
{
    const lks_regions *regions = &writeback->document->regions;
    for (size_t i = 0; i < regions->count; i++) {
        if (lks_span_overlaps(regions->items[i].source, span)) {
            LKS_MARK(REFUSAL_DIRTY_INSIDE);
            return LKS_ERROR_DIRTY;
        }
    }
    return LKS_OK;
}

lks_status lks_writeback_detachable(lks_writeback *writeback, lks_node_id id, lks_writable *target)
{
    LKS_TRY(lks_writeback_target(writeback, id, target));
    lks_node_kind kind = target->node->kind;
    if (target->node->parent->kind == LKS_NODE_DOCUMENT && kind != LKS_NODE_COMMENT &&
        kind != LKS_NODE_INSTRUCTION) {
        LKS_MARK(REFUSAL_ROOT_DETACHED);
        return LKS_ERROR_READ_ONLY;
    }
    return require_clean(writeback, target->spans.whole);
}

lks_status lks_writeback_remove(lks_writeback *writeback, lks_node_id id)
{
    lks_writable target;
    LKS_TRY(lks_writeback_detachable(writeback, id, &target));
    return lks_writeback_replace(writeback, target.spans.whole);
}

/* Where new content goes, and what must be written around it. */
typedef struct destination {
    lks_span span;
    lks_span indentation;      /* Source to repeat, so that the content gets a line of its own. */
    bool indents_what_follows; /* The content takes over a sibling's place on its line. */
    const char *expanded_name; /* Of a self-closing parent that must be opened up. */
} destination;

static destination all_content_of(const lks_writable *element)
{
    size_t start = element->spans.opening.end_byte;
    if (element->node->closing.length > 0)
        return (destination){.span = {start, element->spans.closing.start_byte}};
    return (destination){.span = {start - strlen("/>"), start},
                         .expanded_name = element->node->markup->name};
}

static bool is_blank_text(const lks_xml_node *node)
{
    lks_scan content = lks_scan_trimmed(lks_scan_string(node->markup->value));
    return node->kind == LKS_NODE_TEXT && lks_scan_done(&content);
}

static lks_status find_beside(lks_writeback *writeback, const lks_writable *sibling, bool is_after,
                              destination *place)
{
    size_t offset = is_after ? sibling->spans.whole.end_byte : sibling->spans.whole.start_byte;
    *place = (destination){.span = {offset, offset}, .indents_what_follows = !is_after};
    return lks_format_indentation(writeback, sibling, &place->indentation);
}

static lks_status find_destination(lks_writeback *writeback, const lks_operation *operation,
                                   destination *place)
{
    lks_writable parent;
    lks_writable sibling;
    LKS_TRY(lks_writeback_target(writeback, operation->parent, &parent));
    if (parent.node->kind != LKS_NODE_ELEMENT)
        return refuse_argument(writeback, "the parent is not an element");
    if (operation->before != 0) {
        LKS_TRY(lks_writeback_target(writeback, operation->before, &sibling));
        if (sibling.node->parent != parent.node)
            return refuse_argument(writeback, "`before` is not a child of the parent");
        return find_beside(writeback, &sibling, false, place);
    }

    *place = all_content_of(&parent);
    if (place->expanded_name != NULL)
        return LKS_OK;
    /* Append after the last real child, leaving the end tag its own indentation. */
    place->span.start_byte = place->span.end_byte;
    const lks_xml_node *last = parent.node->last_child;
    if (last != NULL && is_blank_text(last))
        last = last->previous;
    if (last == NULL || lks_writeback_target(writeback, last->id, &sibling) != LKS_OK)
        return LKS_OK;
    return find_beside(writeback, &sibling, true, place);
}

static void open_destination(lks_writeback *writeback, const destination *place)
{
    if (place->expanded_name != NULL)
        lks_buffer_append_byte(&writeback->bytes, '>');
    if (!place->indents_what_follows)
        lks_text_append_to(writeback->document->text, place->indentation, &writeback->bytes);
}

static lks_status close_destination(lks_writeback *writeback, const destination *place)
{
    if (place->indents_what_follows)
        lks_text_append_to(writeback->document->text, place->indentation, &writeback->bytes);
    LKS_MARK_IF(place->expanded_name != NULL, WRITEBACK_EMPTY_TAG_OPENED);
    if (place->expanded_name != NULL)
        lks_buffer_printf(&writeback->bytes, "</%s>", place->expanded_name);
    return lks_writeback_replace(writeback, place->span);
}

lks_status lks_require_one_element(lks_document *document, lks_scan markup)
{
    LKS_TRY(lks_require_utf8(markup, &document->error));
    lks_reader reader = lks_document_reader(document, markup);
    lks_xml_node *holder;
    lks_status status = lks_xml_parse_content(&reader, markup, 0, &holder);
    if (status != LKS_OK)
        return LKS_FAIL(&document->error, status, "%s", reader.problem.message);
    const lks_xml_node *node = holder->first_child;
    if (node == NULL || node->next != NULL || node->kind != LKS_NODE_ELEMENT)
        status = LKS_FAIL(&document->error, LKS_ERROR_MALFORMED, "expected exactly one element");
    lks_xml_node_destroy(document->allocator, holder);
    return status;
}

/* Every line of the markup gets the indentation of its first. */
static lks_status write_indented(lks_writeback *writeback, const destination *place,
                                 lks_scan markup)
{
    lks_scan indentation;
    LKS_TRY(lks_writeback_read(writeback, place->indentation, &indentation));
    lks_scan own = lks_scan_done(&indentation) ? indentation : lks_format_own_indentation(markup);
    lks_format_reindent(markup, own, indentation, &writeback->bytes);
    return LKS_OK;
}

lks_status lks_writeback_insert(lks_writeback *writeback, const lks_operation *operation)
{
    destination place;
    LKS_TRY(lks_require_one_element(writeback->document, lks_scan_string(operation->value)));
    LKS_TRY(find_destination(writeback, operation, &place));
    open_destination(writeback, &place);
    LKS_TRY(write_indented(writeback, &place, lks_scan_string(operation->value)));
    return close_destination(writeback, &place);
}

lks_status lks_writeback_insert_after(lks_writeback *writeback, const lks_writable *sibling,
                                      const char *markup)
{
    destination place;
    LKS_TRY(find_beside(writeback, sibling, true, &place));
    open_destination(writeback, &place);
    lks_buffer_append_string(&writeback->bytes, markup);
    return close_destination(writeback, &place);
}

lks_status lks_writeback_append(lks_writeback *writeback, lks_node_id parent, const char *markup,
                                bool is_first, bool is_last)
{
    destination place;
    LKS_TRY(lks_require_one_element(writeback->document, lks_scan_string(markup)));
    LKS_TRY(find_destination(writeback, &(lks_operation){.parent = parent}, &place));
    destination opened = place;
    opened.expanded_name = is_first ? place.expanded_name : NULL;
    open_destination(writeback, &opened);
    LKS_TRY(write_indented(writeback, &place, lks_scan_string(markup)));
    return is_last ? close_destination(writeback, &place) : LKS_OK;
}

static bool is_in_place(const lks_xml_node *node, const lks_operation *operation)
{
    if (node->parent->id != operation->parent)
        return false;
    const lks_xml_node *next = node->next;
    if (next != NULL && next->id != operation->before && is_blank_text(next))
        next = next->next;
    return operation->before == node->id || operation->before == (next != NULL ? next->id : 0);
}

static lks_status move_to(lks_writeback *writeback, const lks_writable *target,
                          const destination *place)
{
    /* Its indentation leaves with it. */
    lks_span vacated;
    LKS_TRY(lks_format_indentation(writeback, target, &vacated));
    vacated.end_byte = target->spans.whole.end_byte;
    LKS_TRY(lks_writeback_replace(writeback, vacated));

    size_t written_start = writeback->bytes.size;
    open_destination(writeback, place);
    size_t moved_offset = writeback->bytes.size - written_start;
    lks_text_append_to(writeback->document->text, target->spans.whole, &writeback->bytes);
    LKS_TRY(close_destination(writeback, place));
    lks_pending_edit *arrival = &writeback->edits.items[writeback->edits.count - 1];
    arrival->moved_node = target->node;
    arrival->moved_offset = moved_offset;
    return LKS_OK;
}

lks_status lks_writeback_move(lks_writeback *writeback, const lks_operation *operation)
{
    lks_writable target;
    destination place;
    LKS_TRY(lks_writeback_detachable(writeback, operation->node, &target));
    LKS_TRY(find_destination(writeback, operation, &place));
    if (target.node->kind == LKS_NODE_TEXT)
        return refuse_argument(writeback, "text cannot be moved: it would merge with other text");
    if (is_in_place(target.node, operation))
        return LKS_OK;
    if (lks_span_overlaps(target.spans.whole, place.span))
        return refuse_argument(writeback, "a node cannot move into itself");

    return move_to(writeback, &target, &place);
}

lks_status lks_writeback_move_beside(lks_writeback *writeback, lks_node_id id, lks_node_id sibling,
                                     bool goes_after)
{
    lks_writable target;
    lks_writable anchor;
    destination place;
    LKS_TRY(lks_writeback_detachable(writeback, id, &target));
    LKS_TRY(lks_writeback_target(writeback, sibling, &anchor));
    LKS_TRY(find_beside(writeback, &anchor, goes_after, &place));
    return move_to(writeback, &target, &place);
}

lks_status lks_writeback_keep(lks_writeback *writeback, lks_node_id id)
{
    lks_writable target;
    LKS_TRY(lks_writeback_detachable(writeback, id, &target));
    size_t start = target.spans.whole.start_byte;
    LKS_TRY(lks_writeback_replace(writeback, (lks_span){start, start}));
    writeback->edits.items[writeback->edits.count - 1].moved_node = target.node;
    return LKS_OK;
}

lks_status lks_writeback_unwrap(lks_writeback *writeback, lks_node_id id)
{
    lks_writable target;
    LKS_TRY(lks_writeback_detachable(writeback, id, &target));
    lks_span opening = target.spans.opening;
    lks_span closing = target.spans.closing;
    /* The lines that the two tags had to themselves go with them. */
    const lks_xml_node *first = target.node->first_child;
    const lks_xml_node *last = target.node->last_child;
    if (first != NULL && is_blank_text(first) && !LKS_FAULT("hollow-line"))
        opening.end_byte += first->opening.length;
    if (last != first && is_blank_text(last))
        closing.start_byte -= last->opening.length;
    LKS_TRY(lks_writeback_replace(writeback, opening));
    for (const lks_xml_node *child = first; child != NULL; child = child->next) {
        if (child->kind != LKS_NODE_TEXT)
            LKS_TRY(lks_writeback_keep(writeback, child->id));
    }
    return lks_writeback_replace(writeback, closing);
}

/* Comments, CDATA sections and instructions keep their delimiters. */
static lks_status set_verbatim_text(lks_writeback *writeback, const lks_writable *target,
                                    lks_scan text)
{
    lks_span span = target->spans.whole;
    lks_node_kind kind = target->node->kind;
    if (kind == LKS_NODE_COMMENT) {
        LKS_TRY(lks_xml_require_verbatim(text, "--"));
        if (!lks_scan_done(&text) && text.end[-1] == '-')
            return LKS_ERROR_ENCODING;
        span = (lks_span){span.start_byte + strlen("<!--"), span.end_byte - strlen("-->")};
    } else if (kind == LKS_NODE_CDATA) {
        LKS_TRY(lks_xml_require_verbatim(text, "]]>"));
        span = (lks_span){span.start_byte + strlen("<![CDATA["), span.end_byte - strlen("]]>")};
    } else if (kind == LKS_NODE_INSTRUCTION) {
        LKS_TRY(lks_xml_require_verbatim(text, "?>"));
        if (lks_is_space(lks_scan_peek(&text)))
            return LKS_ERROR_ENCODING;
        span.start_byte += strlen("<?") + strlen(target->node->markup->name);
        span.end_byte -= strlen("?>");
        lks_buffer_append_byte(&writeback->bytes, ' ');
    } else {
        return refuse_argument(writeback, "this kind of node has no text");
    }
    lks_buffer_append(&writeback->bytes, text.at, lks_scan_length(text));
    return lks_writeback_replace(writeback, span);
}

lks_status lks_writeback_set_text(lks_writeback *writeback, lks_node_id id, const char *text)
{
    lks_writable target;
    LKS_TRY(lks_writeback_target(writeback, id, &target));
    const lks_xml_node *node = target.node;
    if (node->kind != LKS_NODE_ELEMENT && node->kind != LKS_NODE_TEXT)
        return set_verbatim_text(writeback, &target, lks_scan_string(text));

    destination place = {.span = target.spans.whole};
    if (node->kind == LKS_NODE_ELEMENT)
        place = all_content_of(&target);
    bool is_unchanged = node->kind == LKS_NODE_TEXT ? strcmp(node->markup->value, text) == 0
                                                    : node->first_child == NULL && text[0] == '\0';
    LKS_TRY(require_clean(writeback, target.spans.whole));
    if (is_unchanged)
        return LKS_OK;
    open_destination(writeback, &place);
    LKS_TRY(lks_xml_escape_text(lks_scan_string(text), &writeback->bytes));
    return close_destination(writeback, &place);
}
