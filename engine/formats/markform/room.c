/* Markdoc pairs an opening and a closing tag only if both are within one paragraph, or each is
 * alone on its line in the same list item. An empty field can therefore stand anywhere, but once it
 * has a value it needs lines of its own, and so do the group and the form around it.
 *
 * Room is made with white space alone. A line that the tag shares is broken. Its indentation goes
 * if that would put it in a list item, which the value's fence would end, or make it the next line
 * of a paragraph. */
#include "formats/markform/room.h"

#include "base/mark.h"
#include "base/span.h"
#include "formats/markform/field.h"
#include "formats/markform/lines.h"

enum {
    CONTINUATION_COLUMNS = 4 /* With this indentation, no line interrupts a paragraph. */
};

static lks_scan source_of(const lks_form *form, const lks_form_block *block)
{
    const char *start = lks_form_place_of(form, block);
    return (lks_scan){start, start + lks_span_length(block->span)};
}

/* As it will be written. */
static bool has_several_lines(const lks_form *form, const lks_form_block *block)
{
    const lks_form_field *field = block->field;
    if (block == form->implicit_field)
        return false;
    if (block->is_changed && field != NULL)
        return lks_field_has_content(field) || field->remarks != NULL;
    if (block->is_changed)
        return block->body != NULL && strchr(block->body, '\n') != NULL;
    lks_scan rest = source_of(form, block), line = rest;
    lks_scan_line(&rest, &line);
    return line.end != rest.end;
}

/* A field that was copied as it stood may be indented throughout. */
static bool ends_indented(const lks_form *form, const lks_form_block *block)
{
    lks_scan rest = source_of(form, block), last_line = rest;
    while (lks_scan_line(&rest, &last_line))
        continue;
    return !block->is_changed && lks_scan_indentation(&last_line) > 0;
}

/* One that opens and closes on one line is text to Markdown. */
static bool is_inline(const lks_form *form, const lks_form_block *block)
{
    bool is_container = block->end != NULL || block->kind == LKS_BLOCK_END;
    return !is_container && !has_several_lines(form, block);
}

/* The last line that is not indented decides. */
static void follow_lists(lks_form_walk *walk, lks_scan prose)
{
    lks_scan line;
    if (walk->index > 0)
        lks_scan_line(&prose, &line);
    while (lks_scan_line(&prose, &line)) {
        if (lks_scan_indentation(&line) == 0 && !lks_scan_done(&line))
            walk->is_in_list = lks_scan_list_marker(&line);
    }
}

/* The field of bare checkboxes has no bytes, and comes between the form's tag and its prose. */
static lks_buffer *prose_after(const lks_form *form, size_t index)
{
    return &form->blocks.items[index == 0 && form->implicit_field != NULL ? 1 : index]->prose;
}

typedef struct placement {
    bool starts_line;
    bool ends_line;
    bool leaves_list; /* It starts in a list item, but ends outside. */
    bool continues_paragraph;
    size_t indentation_bytes;
} placement;

static placement locate(lks_form_walk *walk)
{
    const lks_form *form = walk->form;
    const lks_form_block *previous = walk->index > 0 ? form->blocks.items[walk->index - 1] : NULL;
    const lks_buffer *above = previous != NULL ? &previous->prose : &form->preamble;
    follow_lists(walk, lks_buffer_scan(above));

    lks_trailing_space space = lks_trailing_space_of(above);
    lks_scan below = lks_buffer_scan(prose_after(form, walk->index));
    bool starts_file = previous == NULL && lks_scan_is_blank(lks_buffer_scan(above));
    bool ends_file = walk->index + 1 == form->blocks.count && lks_scan_is_blank(below);
    bool follows_text = space.follows_prose || (previous != NULL && !space.follows_blank_line &&
                                                is_inline(form, previous));
    placement place = {.starts_line = space.starts_line || starts_file,
                       .ends_line = ends_file || lks_scan_blank_line(&below),
                       .indentation_bytes = lks_scan_length(space.indentation)};
    size_t columns = lks_scan_indentation(&space.indentation);
    place.leaves_list =
        walk->is_in_list && columns > 0 && !ends_indented(form, form->blocks.items[walk->index]);
    place.continues_paragraph = follows_text && columns >= CONTINUATION_COLUMNS;
    return place;
}

static void advance(lks_form_walk *walk, bool is_in_first_column)
{
    const lks_form_block *block = walk->form->blocks.items[walk->index++];
    if (block->kind == LKS_BLOCK_TASK)
        walk->is_in_list = true;
    else if (is_in_first_column && !is_inline(walk->form, block))
        walk->is_in_list = false;
}

bool lks_form_next_lacks_own_lines(lks_form_walk *walk)
{
    const lks_form_block *block = walk->form->blocks.items[walk->index];
    placement place = locate(walk);
    advance(walk, place.starts_line && place.indentation_bytes == 0);
    return has_several_lines(walk->form, block) && (!place.starts_line || !place.ends_line ||
                                                    place.continues_paragraph || place.leaves_list);
}

static void need_room_around(lks_form_block *container)
{
    for (; container != NULL && !container->needs_room; container = container->parent)
        container->needs_room = container->end->needs_room = true;
}

static bool closes_itself(const lks_form_block *container)
{
    return lks_span_length(container->end->span) == 0 && !container->end->is_changed;
}

static void find_needs(lks_form *form)
{
    for (size_t i = 0; i < form->blocks.count; i++) {
        lks_form_block *block = form->blocks.items[i];
        lks_form_block *container = block->kind == LKS_BLOCK_END ? block->parent : block;
        bool has_new_place = block->is_displaced || block->is_uncovered;
        if (container->end != NULL) {
            if (has_new_place && !closes_itself(container))
                need_room_around(container);
            continue;
        }
        bool is_written = block->is_changed && block->field != NULL;
        block->needs_room = (has_new_place || is_written) && has_several_lines(form, block);
        /* A block that is new or has moved starts a line, which may split its group's. */
        if (block->needs_room || block->is_displaced)
            need_room_around(block->parent);
    }
}

static lks_status clear_lines(lks_form *form, size_t index, placement *place)
{
    lks_buffer *above = index > 0 ? &form->blocks.items[index - 1]->prose : &form->preamble;
    lks_buffer *below = prose_after(form, index);
    bool loses_indentation = place->leaves_list || place->continues_paragraph;
    LKS_MARK_IF(!place->starts_line || !place->ends_line || loses_indentation, MARKFORM_ROOM_MADE);
    if (!place->starts_line)
        lks_buffer_append_string(above, form->line_end);
    if (loses_indentation) {
        lks_buffer_truncate(above, above->size - place->indentation_bytes);
        place->indentation_bytes = 0;
    }
    place->starts_line = true;
    if (!place->ends_line)
        lks_buffer_splice(below, (lks_edit){{0, 0}, form->line_end, strlen(form->line_end)});
    return above->failed || below->failed ? LKS_ERROR_MEMORY : LKS_OK;
}

lks_status lks_form_make_room(lks_form *form)
{
    find_needs(form);
    for (lks_form_walk walk = {.form = form}; walk.index < form->blocks.count;) {
        placement place = locate(&walk);
        if (form->blocks.items[walk.index]->needs_room)
            LKS_TRY(clear_lines(form, walk.index, &place));
        advance(&walk, place.starts_line && place.indentation_bytes == 0);
    }
    return LKS_OK;
}
