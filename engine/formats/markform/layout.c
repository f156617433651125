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

static lks_status end_line(const lks_form *form, lks_form_block *block)
{
    if (!lks_trailing_space_of(&block->prose).starts_line)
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
    lks_trailing_space space = lks_trailing_space_of(&slot[-1]->prose);
    lks_buffer_printf(&block->prose, "%s%s", form->line_end,
                      space.follows_blank_line ? form->line_end : "");
    lks_buffer_append(&block->prose, space.indentation.at, lks_scan_length(space.indentation));
    return lks_buffer_status(&block->prose);
}

bool lks_form_has_own_lines(const lks_form *form, size_t index)
{
    lks_scan below = lks_buffer_scan(&form->blocks.items[index]->prose);
    return lks_trailing_space_of(&form->blocks.items[index - 1]->prose).starts_line &&
           lks_scan_blank_line(&below);
}

lks_status lks_form_remove_block(lks_form *form, size_t index)
{
    lks_form_block **slot = form->blocks.items + index, *previous = slot[-1];
    lks_trailing_space space = lks_trailing_space_of(&previous->prose);
    lks_scan prose = lks_buffer_scan(&(*slot)->prose), below = prose;
    if (LKS_FAULT("markform-removal-takes-prose"))
        prose = below = lks_scan_string(form->line_end);
    if (space.starts_line && lks_scan_blank_line(&below)) {
        lks_buffer_truncate(&previous->prose,
                            previous->prose.size - lks_scan_length(space.indentation));
        lks_scan past_blank_line = below;
        if (lks_scan_blank_line(&past_blank_line))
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
    /* The next tag still starts a line if it did, but its indentation may now put it in a list. */
    slot[1]->is_uncovered |= slot[1]->field != NULL;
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
    blocks[end]->is_uncovered = blocks[index]->is_uncovered = true;
    LKS_MARK(MARKFORM_FIELD_MOVED);
    if (index < start)
        exchange(blocks, index, start, end);
    else
        exchange(blocks, start, end, index);
    return LKS_OK;
}
