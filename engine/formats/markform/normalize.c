/* Regenerates a form from its tags alone: the blocks are sorted into canonical order, the prose is
 * replaced by fixed spacing, and every tag is marked to be rewritten. The canonical layout does
 * only the last of these. */
#include <stdlib.h>

#include "formats/markform/layout.h"
#include "formats/markform/lines.h"

static const char default_front_matter[] = "---\nmarkform:\n  spec: MF/0.1\n---\n";

/* With shorter ids first, n2 comes before n10. */
static int compare_notes(const lks_form_block *a, const lks_form_block *b)
{
    size_t a_length = strlen(a->id), b_length = strlen(b->id);
    if (a_length != b_length)
        return a_length < b_length ? -1 : 1;
    return strcmp(a->id, b->id);
}

static int compare_sizes(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

/* Documentation goes after its target, and notes before the end of the form. */
static size_t canonical_place(const lks_form_block *block)
{
    if (block->kind == LKS_BLOCK_DOCUMENTATION)
        return 3 * block->target->place + 2;
    if (block->kind != LKS_BLOCK_NOTE)
        return 3 * block->place + 1;
    return 3 * block->parent->end->place;
}

static int compare_blocks(const void *first, const void *second)
{
    const lks_form_block *a = *(lks_form_block *const *)first;
    const lks_form_block *b = *(lks_form_block *const *)second;
    int order = compare_sizes(canonical_place(a), canonical_place(b));
    if (order != 0)
        return order;
    return a->kind == LKS_BLOCK_NOTE ? compare_notes(a, b) : compare_sizes(a->place, b->place);
}

static void sort_blocks(lks_form *form)
{
    for (size_t i = 0; i < form->blocks.count; i++) {
        lks_form_block *block = form->blocks.items[i];
        block->place = i;
        if (block->kind == LKS_BLOCK_NOTE)
            block->parent = form->blocks.items[0];
    }
    /* The implicit field is always parsed as coming right after the form's tag. */
    size_t fixed = form->implicit_field != NULL ? 2 : 1;
    qsort(form->blocks.items + fixed, form->blocks.count - fixed, sizeof *form->blocks.items,
          compare_blocks);
}

static const char *spacing_between(const lks_form *form, const lks_form_block *block,
                                   const lks_form_block *next)
{
    if (next == NULL || (block->kind == LKS_BLOCK_TASK && next->kind == LKS_BLOCK_TASK))
        return "\n";
    return next == form->implicit_field ? "" : "\n\n";
}

void lks_form_make_canonical(lks_form *form)
{
    /* A task is a line of the author's own list, whose bullet and nesting are prose. */
    for (size_t i = 0; i < form->blocks.count; i++)
        form->blocks.items[i]->is_changed |= form->blocks.items[i]->kind != LKS_BLOCK_TASK;
}

lks_status lks_form_normalize(lks_form *form)
{
    const char *source = lks_buffer_string(&form->source);
    lks_scan front_matter = {source, source + form->front_matter_bytes};
    form->line_end = "\n";
    lks_buffer_truncate(&form->preamble, 0);
    lks_append_lines(&form->preamble,
                     lks_scan_done(&front_matter) ? lks_scan_string(default_front_matter)
                                                  : front_matter,
                     form->line_end);
    lks_buffer_append_string(&form->preamble, form->line_end);

    sort_blocks(form);
    for (size_t i = 0; i < form->blocks.count; i++) {
        lks_form_block *block = form->blocks.items[i];
        const lks_form_block *next = i + 1 < form->blocks.count ? form->blocks.items[i + 1] : NULL;
        block->is_changed = block->is_displaced = true;
        lks_buffer_truncate(&block->prose, 0);
        lks_buffer_append_string(&block->prose, spacing_between(form, block, next));
        LKS_TRY(lks_buffer_status(&block->prose));
    }
    return lks_buffer_status(&form->preamble);
}
