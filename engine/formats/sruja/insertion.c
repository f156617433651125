/* Lays out new statements like their neighbours. A new line is inserted before the line end of the
 * one above it, so a comment there stays with its statement, and a file keeps its last byte. */
#include "base/fault.h"
#include "base/mark.h"
#include "formats/sruja/layout.h"

void lks_sruja_break_line(const lks_sruja_insertion *insertion)
{
    lks_buffer *text = &insertion->step->texts;
    lks_buffer_append_string(text, insertion->style->line_end);
    lks_sruja_append(text, insertion->indent);
    for (size_t level = 0; level < insertion->depth; level++)
        lks_sruja_append(text, insertion->style->indent);
}

void lks_sruja_open_body(lks_sruja_insertion *insertion)
{
    lks_buffer_append_string(&insertion->step->texts, " {");
    insertion->depth++;
}

void lks_sruja_close_body(lks_sruja_insertion *insertion)
{
    insertion->depth--;
    lks_sruja_break_line(insertion);
    lks_buffer_append_byte(&insertion->step->texts, '}');
}

/* Move `offset` to the end of its line, unless a token is in the way. */
static bool reach_line_end(const lks_sruja_source *source, size_t *offset)
{
    lks_scan rest = lks_sruja_part(source, (lks_span){*offset, source->text.size});
    while (lks_scan_byte(&rest, ' ') || lks_scan_byte(&rest, '\t') || lks_sruja_scan_comment(&rest))
        continue;
    if (!lks_scan_done(&rest) && !lks_sruja_is_line_end(*rest.at))
        return false;
    *offset = source->text.size - lks_scan_length(rest);
    return true;
}

static bool follows_blank_line(const lks_sruja_source *source, size_t token)
{
    lks_span gap = {source->tokens.items[token - 1].span.end_byte,
                    source->tokens.items[token].span.start_byte};
    bool is_line_blank = false;
    for (lks_scan rest = lks_sruja_part(source, gap); !lks_scan_done(&rest);) {
        if (!lks_sruja_scan_line_end(&rest))
            is_line_blank &= lks_sruja_is_blank(*rest.at++);
        else if (is_line_blank)
            return true;
        else
            is_line_blank = true;
    }
    return false;
}

/* The first relation gets a blank line before it. An element gets one if the previous element has
 * one. */
static bool wants_blank_line(const lks_sruja_source *source, size_t previous, lks_sruja_kind kind)
{
    const lks_sruja_statement *above = &source->statements.items[previous];
    if (previous == 0 || kind == LKS_SRUJA_PROPERTY)
        return false;
    if (kind == LKS_SRUJA_RELATION)
        return above->kind != kind;
    if (above->kind == LKS_SRUJA_RELATION || (above->kind != kind && above->parent == 0))
        return true;
    size_t earlier = lks_sruja_child_before(source, above->parent, previous);
    return earlier != 0 && source->statements.items[earlier].kind == kind &&
           follows_blank_line(source, above->first);
}

static lks_sruja_insertion level_with(lks_sruja_step *step, size_t file, size_t statement)
{
    const lks_sruja_source *source = lks_sruja_source_of(step, file);
    size_t start = lks_sruja_extent(source, &source->statements.items[statement]).start_byte;
    return (lks_sruja_insertion){.step = step,
                                 .style = &source->style,
                                 .edit = {.file = file, .inserts = true},
                                 .indent = lks_sruja_indent_at(source, start)};
}

/* The element has no body, or an empty one on one line. */
static lks_sruja_insertion begin_body(lks_sruja_step *step, lks_sruja_place place)
{
    const lks_sruja_source *source = lks_sruja_source_of(step, place.file);
    const lks_sruja_statement *block = &source->statements.items[place.block];
    lks_sruja_insertion insertion = level_with(step, place.file, place.block);
    size_t end = lks_sruja_extent(source, block).end_byte;
    if (block->open != 0) {
        insertion.edit.span = (lks_span){source->tokens.items[block->open].span.end_byte, end};
        insertion.depth = 1;
    } else {
        /* A comment beside the element stays outside it, where a later removal leaves it. */
        lks_sruja_open_body(&insertion);
        insertion.edit.span = (lks_span){end, end};
    }
    LKS_MARK(SRUJA_BODY_OPENED);
    insertion.ending = LKS_SRUJA_END_WITH_BRACE;
    lks_sruja_break_line(&insertion);
    return insertion;
}

static bool needs_body(const lks_sruja_source *source, const lks_sruja_statement *block)
{
    if (block->open == 0)
        return block->kind != LKS_SRUJA_FILE;
    lks_scan inside = lks_sruja_part(source, lks_sruja_span(source, block->open, block->last));
    inside.at++;
    while (lks_sruja_is_blank(*inside.at))
        inside.at++;
    return *inside.at == '}';
}

/* Just past the last thing that the new text is to follow. */
static size_t find_anchor(const lks_sruja_source *source, lks_sruja_place place)
{
    const lks_sruja_statement *block = &source->statements.items[place.block];
    if (place.after != 0)
        return lks_sruja_extent(source, &source->statements.items[place.after]).end_byte;
    if (place.is_at_start)
        return source->tokens.items[block->open].span.end_byte;
    size_t end = source->tokens.items[block->last].span.start_byte;
    while (end > 0 && lks_is_space(source->text.bytes[end - 1]))
        end--;
    return end;
}

lks_sruja_insertion lks_sruja_begin_insertion(lks_sruja_step *step, lks_sruja_place place,
                                              lks_sruja_kind kind)
{
    const lks_sruja_source *source = lks_sruja_source_of(step, place.file);
    const lks_sruja_statement *statements = source->statements.items;
    if (needs_body(source, &statements[place.block]))
        return begin_body(step, place);

    size_t sibling =
        place.after != 0 ? place.after : lks_sruja_child_before(source, place.block, SIZE_MAX);
    bool has_model =
        sibling != 0 && !LKS_FAULT("sruja-parent-indent") &&
        lks_sruja_leads_line(source, lks_sruja_extent(source, &statements[sibling]).start_byte);
    lks_sruja_insertion insertion = level_with(step, place.file, has_model ? sibling : place.block);
    insertion.depth = !has_model && place.block != 0 && !LKS_FAULT("sruja-parent-indent");

    size_t offset = find_anchor(source, place);
    if (offset == 0) {
        insertion.ending = LKS_SRUJA_END_WITH_LINE;
    } else if (reach_line_end(source, &offset)) {
        if (wants_blank_line(source, place.is_at_start ? 0 : sibling, kind))
            lks_buffer_append_string(&step->texts, source->style.line_end);
        lks_sruja_break_line(&insertion);
    } else {
        lks_buffer_append_byte(&step->texts, ' ');
        if (!lks_is_space(source->text.bytes[offset]))
            insertion.ending = LKS_SRUJA_END_WITH_SPACE;
    }
    insertion.edit.span = (lks_span){offset, offset};
    return insertion;
}

lks_sruja_insertion lks_sruja_begin_replacement(lks_sruja_step *step,
                                                const lks_sruja_element *element)
{
    const lks_sruja_source *source = lks_sruja_source_of(step, element->file);
    lks_sruja_insertion insertion = level_with(step, element->file, element->statement);
    insertion.edit.span = lks_sruja_extent(source, lks_sruja_definition(step, element));
    insertion.edit.removes = true;
    char next = source->text.bytes[insertion.edit.span.end_byte];
    if (next != '\0' && next != '}' && !lks_is_space(next))
        insertion.ending = LKS_SRUJA_END_WITH_SPACE;
    return insertion;
}

void lks_sruja_end_insertion(lks_sruja_insertion *insertion)
{
    if (insertion->ending == LKS_SRUJA_END_WITH_SPACE)
        lks_buffer_append_byte(&insertion->step->texts, ' ');
    else if (insertion->ending == LKS_SRUJA_END_WITH_LINE)
        lks_sruja_break_line(insertion);
    else if (insertion->ending == LKS_SRUJA_END_WITH_BRACE)
        lks_sruja_close_body(insertion);
    lks_sruja_add_edit(insertion->step, insertion->edit);
}
