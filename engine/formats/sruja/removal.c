/* Cleans up the white space around removed tokens. Removals with only white space between them are
 * merged first. Each is then widened over the space that would be left over: its whole lines if it
 * had them to itself, and a blank line that would no longer separate anything. It is never widened
 * over a comment or into another edit. */
#include "base/fault.h"
#include "formats/sruja/layout.h"

static size_t before_blanks(const char *text, size_t offset)
{
    while (offset > 0 && lks_sruja_is_blank(text[offset - 1]))
        offset--;
    return offset;
}

/* The text ends in a NUL. */
static size_t past_blanks(const char *text, size_t offset)
{
    while (lks_sruja_is_blank(text[offset]))
        offset++;
    return offset;
}

/* A line must start at `offset`, and not the first. */
static size_t before_line_end(const char *text, size_t offset)
{
    return offset - (offset > 1 && text[offset - 2] == '\r' && text[offset - 1] == '\n' ? 2 : 1);
}

static size_t past_line_end(const char *text, size_t offset)
{
    return offset + (text[offset] == '\r' && text[offset + 1] == '\n' ? 2 : 1);
}

/* `lines` runs from the start of a line to the end of one. */
static lks_span with_line_ends(const lks_sruja_source *source, lks_span lines)
{
    const char *text = source->text.bytes;
    bool is_last = lines.end_byte == source->text.size;
    if (!is_last)
        lines.end_byte = past_line_end(text, lines.end_byte);
    size_t below = past_blanks(text, lines.end_byte);
    bool is_blank_below = lks_sruja_is_line_end(text[below]);

    /* A blank line is removed too if it would no longer separate anything. */
    size_t above =
        lines.start_byte > 0 ? before_blanks(text, before_line_end(text, lines.start_byte)) : 0;
    bool is_blank_above = lines.start_byte > 0 && lks_sruja_leads_line(source, above);
    if (is_blank_above && (is_blank_below || text[below] == '}' || below == source->text.size))
        lines.start_byte = above;
    else if (is_blank_below && (above == 0 || text[above - 1] == '{'))
        lines.end_byte = past_line_end(text, below);

    if (is_last && lines.start_byte > 0)
        lines.start_byte = before_line_end(text, lines.start_byte);
    return lines;
}

static lks_span with_space(const lks_sruja_source *source, lks_span span)
{
    const char *text = source->text.bytes;
    size_t start = before_blanks(text, span.start_byte), end = past_blanks(text, span.end_byte);
    bool leads = lks_sruja_leads_line(source, span.start_byte);
    while (leads && LKS_FAULT("sruja-lost-comment") && text[end] == '/')
        end += strcspn(text + end, "\r\n");
    bool trails = end == source->text.size || lks_sruja_is_line_end(text[end]);
    if (leads && trails)
        return with_line_ends(source, (lks_span){start, end});
    if (leads)
        return (lks_span){span.start_byte, end};
    /* Some space must stay between the neighbours. */
    bool is_parted = trails || end > span.end_byte || strchr(",}", text[end]) != NULL;
    return (lks_span){is_parted ? start : span.start_byte, span.end_byte};
}

static bool is_removal(const lks_sruja_edit *edit)
{
    return edit->removes && !edit->inserts;
}

/* Whether the second starts inside the first, or after nothing but spaces. */
static bool can_join(const lks_sruja_source *source, const lks_sruja_edit *first,
                     const lks_sruja_edit *second)
{
    if (first->file != second->file || !is_removal(first) || !is_removal(second))
        return false;
    lks_span between = {lks_min(first->span.end_byte, second->span.start_byte),
                        second->span.start_byte};
    lks_scan gap = lks_scan_trimmed(lks_sruja_part(source, between));
    return lks_scan_done(&gap);
}

void lks_sruja_tidy_removals(lks_sruja_step *step)
{
    lks_sruja_edit *edits = step->edits.items;
    size_t count = 1;
    for (size_t i = 1; i < step->edits.count; i++) {
        lks_sruja_edit *last = &edits[count - 1];
        if (can_join(lks_sruja_source_of(step, last->file), last, &edits[i]))
            last->span = lks_span_hull(last->span, edits[i].span);
        else
            edits[count++] = edits[i];
    }
    step->edits.count = count;

    for (size_t i = 0; i < count; i++) {
        if (!is_removal(&edits[i]))
            continue;
        lks_span span = with_space(lks_sruja_source_of(step, edits[i].file), edits[i].span);
        if (i > 0 && edits[i - 1].file == edits[i].file)
            span.start_byte = lks_max(span.start_byte, edits[i - 1].span.end_byte);
        if (i + 1 < count && edits[i + 1].file == edits[i].file)
            span.end_byte = lks_min(span.end_byte, edits[i + 1].span.start_byte);
        edits[i].span = span;
    }
}
