/* Inserts, removes and moves blocks in the form's flat list, and repairs the white space around
 * them. A new tag gets its own line and repeats the spacing that was at that place. A removed tag
 * takes its own lines with it and leaves its prose to the previous block, with a blank line where
 * two paragraphs would otherwise merge. A move is a rotation of the list, so prose travels with its
 * tag. */
#include "formats/markform/layout.h"

#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"
#include "formats/markform/lines.h"

size_t lks_form_index_of(const lks_form *form, const lks_form_block *block)
{
    size_t index = form->blocks.count - 1;
    while (form->blocks.items[index] != block)
        index--;
    return index;
}

size_t lks_form_index_after(const lks_form *form, const lks_form_block *block)
{
    size_t index = lks_form_index_of(form, block->end != NULL ? block->end : block) + 1;
    while (form->blocks.items[index]->kind == LKS_BLOCK_DOCUMENTATION &&
           form->blocks.items[index]->target == block)
        index++;
    return index;
}

/* Take a line end, and the spaces after it, off the end of `text`, if it ends so. */
static bool trim_last_line(lks_scan *text, lks_scan *indentation)
{
    const char *at = text->end;
    while (at > text->at && (at[-1] == ' ' || at[-1] == '\t'))
        at--;
    if (at == text->at || !lks_is_line_end(at[-1]))
        return false;
    *indentation = (lks_scan){at, text->end};
    text->end = at - 1;
    if (text->end > text->at && text->end[-1] == '\r' && *text->end == '\n')
        text->end--;
    return true;
}

/* Take a blank line off the start of `text`, if it starts with one. */
static bool trim_first_line(lks_scan *text)
{
    lks_scan rest = *text;
    lks_scan_indentation(&rest);
    if (!lks_scan_line_end(&rest))
        return false;
    *text = rest;
    return true;
}

/* The white space at the end of a block's prose, just before the next tag. */
typedef struct trailing_space {
    bool starts_line;
    bool follows_blank_line;
    bool follows_prose; /* The line above is prose, and not the block's own tag. */
    lks_scan indentation;
} trailing_space;

static trailing_space trailing_space_of(const lks_form_block *block)
{
    lks_scan prose = lks_buffer_scan(&block->prose), unused;
    trailing_space space = {.indentation = {prose.end, prose.end}};
    space.starts_line = trim_last_line(&prose, &space.indentation);
    space.follows_blank_line = space.starts_line && trim_last_line(&prose, &unused);
    space.follows_prose = !space.follows_blank_line && !lks_scan_is_blank(prose);
    return space;
}

/* Whether the last line that is not indented starts a list item. */
static bool ends_in_list(lks_scan prose)
{
    bool is_in_list = false;
    for (lks_scan line; lks_scan_line(&prose, &line);) {
        if (lks_scan_indentation(&line) == 0 && !lks_scan_done(&line))
            is_in_list = lks_scan_list_marker(&line);
    }
    return is_in_list;
}

bool lks_form_field_lacks_own_lines(const lks_form *form, size_t index)
{
    const lks_form_block *field = form->blocks.items[index];
    const lks_form_block *previous = form->blocks.items[index - 1];
    const char *start = lks_form_place_of(form, field);
    lks_scan tag = {start, start + lks_span_length(field->span)}, last_line = tag;
    while (lks_scan_line(&tag, &last_line))
        continue;
    if (last_line.at == start)
        return false;
    trailing_space space = trailing_space_of(previous);
    lks_scan after = lks_buffer_scan(&field->prose);
    if (!space.starts_line || !trim_first_line(&after))
        return true;
    return !lks_scan_done(&space.indentation) && lks_scan_indentation(&last_line) == 0 &&
           ends_in_list(lks_buffer_scan(&previous->prose));
}

static lks_status end_line(const lks_form *form, lks_form_block *block)
{
    if (!trailing_space_of(block).starts_line)
        lks_buffer_append_string(&block->prose, form->line_end);
    return lks_buffer_status(&block->prose);
}

/* Get ready for something to go before the block at `index`, and give its parent. */
static lks_status prepare_insertion(lks_form *form, size_t index, lks_form_block **parent)
{
    lks_form_block *next = form->blocks.items[index];
    *parent = next->parent;
    /* A group that closed itself needs two tags now. */
    if (next->kind == LKS_BLOCK_END && next->span.start_byte == next->span.end_byte)
        next->is_changed = next->parent->is_changed = true;
    return end_line(form, form->blocks.items[index - 1]);
}

lks_status lks_form_insert_block(lks_form *form, size_t index, lks_form_block *block)
{
    LKS_TRY(prepare_insertion(form, index, &block->parent));
    if (!LKS_RESERVE(form->allocator, &form->blocks, 1))
        return LKS_ERROR_MEMORY;
    lks_form_block **slot = form->blocks.items + index;
    memmove(slot + 1, slot, (form->blocks.count++ - index) * sizeof *slot);
    *slot = block;
    block->is_changed = block->is_displaced = true;

    /* Keep the spacing that preceded the next tag. */
    trailing_space space = trailing_space_of(slot[-1]);
    lks_buffer_printf(&block->prose, "%s%s", form->line_end,
                      space.follows_blank_line ? form->line_end : "");
    lks_buffer_append(&block->prose, space.indentation.at, lks_scan_length(space.indentation));
    return lks_buffer_status(&block->prose);
}

bool lks_form_has_own_lines(const lks_form *form, size_t index)
{
    lks_scan below = lks_buffer_scan(&form->blocks.items[index]->prose);
    return trailing_space_of(form->blocks.items[index - 1]).starts_line && trim_first_line(&below);
}

lks_status lks_form_remove_block(lks_form *form, size_t index)
{
    lks_form_block **slot = form->blocks.items + index, *previous = slot[-1];
    trailing_space space = trailing_space_of(previous);
    lks_scan prose = lks_buffer_scan(&(*slot)->prose), below = prose;
    if (LKS_FAULT("markform-removal-takes-prose"))
        prose = below = lks_scan_string(form->line_end);
    if (space.starts_line && trim_first_line(&below)) {
        lks_buffer_truncate(&previous->prose,
                            previous->prose.size - lks_scan_length(space.indentation));
        lks_scan past_blank_line = below;
        if (trim_first_line(&past_blank_line))
            prose = space.follows_blank_line ? past_blank_line : below;
        /* Between two lines of prose it leaves a blank one, or they would become one paragraph. */
        else if (!space.follows_prose || lks_scan_is_blank(below))
            prose = below;
        else
            LKS_MARK(MARKFORM_PARAGRAPHS_KEPT_APART);
    }
    /* A CR and an LF that were two line ends must stay two. */
    if (space.starts_line && previous->prose.bytes[previous->prose.size - 1] == '\r' &&
        lks_scan_peek(&prose) == '\n')
        lks_buffer_append_byte(&previous->prose, '\n');
    lks_buffer_append(&previous->prose, prose.at, lks_scan_length(prose));
    lks_buffer_free(&(*slot)->prose);
    memmove(slot, slot + 1, (--form->blocks.count - index) * sizeof *slot);
    return lks_buffer_status(&previous->prose);
}

static void reverse(lks_form_block **blocks, size_t start, size_t end)
{
    for (; start + 1 < end; start++, end--) {
        lks_form_block *first = blocks[start];
        blocks[start] = blocks[end - 1];
        blocks[end - 1] = first;
    }
}

/* Exchange the run that ends at `seam` with the one that starts there. */
static void exchange(lks_form_block **blocks, size_t low, size_t seam, size_t high)
{
    reverse(blocks, low, seam);
    reverse(blocks, seam, high);
    reverse(blocks, low, high);
}

lks_status lks_form_move_field(lks_form *form, lks_form_block *field, size_t index)
{
    lks_form_block **blocks = form->blocks.items, *parent;
    size_t start = lks_form_index_of(form, field), end = lks_form_index_after(form, field);
    if (index >= start && index <= end)
        return LKS_OK;
    LKS_TRY(prepare_insertion(form, index, &parent));
    LKS_TRY(end_line(form, blocks[end - 1]));
    for (size_t i = start; i < end; i++) {
        blocks[i]->parent = parent;
        blocks[i]->is_displaced = true;
    }
    LKS_MARK(MARKFORM_FIELD_MOVED);
    if (index < start)
        exchange(blocks, index, start, end);
    else
        exchange(blocks, start, end, index);
    return LKS_OK;
}
