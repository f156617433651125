/* The canonical spelling of each tag. */
#include "base/fault.h"
#include "formats/markform/attributes.h"
#include "formats/markform/cells.h"
#include "formats/markform/field.h"
#include "formats/markform/lines.h"
#include "formats/markform/portability.h"
#include "formats/markform/write.h"

static bool would_end_comment(const lks_form_datum *datum)
{
    for (; datum != NULL; datum = datum->next) {
        if (strstr(datum->text, "-->") != NULL || would_end_comment(datum->first) ||
            (datum->name != NULL && strstr(datum->name, "-->") != NULL))
            return true;
    }
    return false;
}

/* To other readers `-->` ends a comment even within a string, so such a tag takes braces. */
static bool takes_braces(const lks_form *form, const lks_form_datum *attributes)
{
    return form->uses_braces || would_end_comment(attributes);
}

void lks_form_settle_spelling(lks_form *form)
{
    form->uses_braces = takes_braces(form, form->blocks.items[0]->attributes);
}

static void write_markup(lks_buffer *out, bool uses_braces, const char *prefix, const char *name,
                         const lks_form_datum *attributes)
{
    lks_buffer_printf(out, "%s %s%s", uses_braces ? "{%" : "<!--", prefix, name);
    lks_form_write_attributes(out, attributes);
    lks_buffer_append_string(out, uses_braces ? " %}" : " -->");
}

static void write_option(const lks_form *form, const lks_form_option *option, lks_buffer *out)
{
    lks_buffer_printf(out, "- [%c] %s%s", option->mark, option->label,
                      option->label[0] != '\0' ? " " : "");
    write_markup(out, takes_braces(form, option->attributes), "#", option->id, option->attributes);
}

static void write_table(const lks_form_block *block, lks_buffer *out)
{
    const lks_form_field *field = block->field;
    const lks_form_datum *labels = lks_form_attribute(block->attributes, "columnLabels");
    for (const lks_form_datum *label = labels->first; label != NULL; label = label->next) {
        lks_buffer_append_string(out, "| ");
        lks_encode_header_cell(out, lks_scan_string(label->text));
        lks_buffer_append_byte(out, ' ');
    }
    lks_buffer_append_string(out, "|\n");
    for (size_t column = 0; column < field->column_count; column++)
        lks_buffer_append_string(out, "| --- ");
    lks_buffer_append_string(out, "|\n");
    for (size_t row = 0; row < field->items.count; row++) {
        lks_scan cells = lks_row_cells(lks_scan_string(field->items.items[row])), cell;
        for (size_t column = 0; column < field->column_count; column++) {
            lks_buffer_append_string(out, "| ");
            if (lks_scan_cell(&cells, &cell))
                lks_buffer_append(out, cell.at, lks_scan_length(cell));
            lks_buffer_append_byte(out, ' ');
        }
        lks_buffer_append_string(out, "|\n");
    }
}

static void write_fence(const lks_form_field *field, lks_buffer *out)
{
    lks_buffer value = {.allocator = out->allocator};
    if (field->reason != NULL)
        lks_buffer_printf(&value, "%s (%s)", field->omission->sentinel, field->reason);
    if (field->text != NULL)
        lks_buffer_append_string(&value, field->text);
    for (size_t i = 0; field->kind->shape == LKS_FIELD_LIST && i < field->items.count; i++)
        lks_buffer_printf(&value, "%s%s", i > 0 ? "\n" : "", field->items.items[i]);
    if (value.size > 0)
        lks_append_value_fence(out, lks_buffer_scan(&value));
    out->failed |= value.failed;
    lks_buffer_free(&value);
}

static void write_field_body(const lks_form *form, const lks_form_block *block, lks_buffer *out)
{
    const lks_form_field *field = block->field;
    bool has_content = lks_field_has_content(field);
    if (has_content || field->remarks != NULL)
        lks_buffer_append_byte(out, '\n');
    if (field->remarks != NULL)
        lks_buffer_printf(out, "%s%s", field->remarks, has_content ? "\n" : "");
    for (const lks_form_option *option = field->options; option != NULL; option = option->next) {
        write_option(form, option, out);
        lks_buffer_append_byte(out, '\n');
        if (option->remarks != NULL)
            lks_buffer_printf(out, "%s\n", option->remarks);
    }
    if (field->kind->shape == LKS_FIELD_TABLE && field->items.count > 0)
        write_table(block, out);
    write_fence(field, out);
}

static void write_field_opening(const lks_form_block *block, bool uses_braces, lks_buffer *out)
{
    const lks_field_omission *omission = block->field->omission;
    lks_form_datum state = {LKS_DATUM_STRING, "state", omission != NULL ? omission->state : "",
                            NULL, NULL};
    lks_form_datum *attributes = block->attributes;
    /* `state` is linked into the attributes only temporarily, so that it is written in canonical
     * order. */
    if (omission != NULL)
        lks_form_link_attribute(&state, &attributes);
    write_markup(out, uses_braces, "", block->tag, attributes);
    lks_form_take_attribute(&attributes, state.name);
}

static bool stays_a_comment(const lks_form *form, const lks_form_block *block)
{
    return lks_tag_is_unknown_to_package(block) && *lks_form_place_of(form, block) == '<' &&
           !would_end_comment(block->attributes);
}

static void write_with_line_feeds(const lks_form *form, const lks_form_block *block,
                                  lks_buffer *out)
{
    const lks_form_block *opening = block->kind == LKS_BLOCK_END ? block->parent : block;
    bool uses_braces = takes_braces(form, opening->attributes) && !stays_a_comment(form, opening);
    switch (block->kind) {
    case LKS_BLOCK_TASK:
        write_option(form, block->option, out);
        return;
    case LKS_BLOCK_FORM:
    case LKS_BLOCK_GROUP:
        write_markup(out, uses_braces, "", block->tag, block->attributes);
        return;
    case LKS_BLOCK_FIELD:
        write_field_opening(block, uses_braces, out);
        write_field_body(form, block, out);
        break;
    case LKS_BLOCK_DOCUMENTATION:
    case LKS_BLOCK_NOTE:
        write_markup(out, uses_braces, "", block->tag, block->attributes);
        lks_buffer_append_string(out, block->body);
        if (block->kind == LKS_BLOCK_DOCUMENTATION && LKS_FAULT("markform-growing-documentation"))
            lks_buffer_append_byte(out, '\n');
        break;
    case LKS_BLOCK_END:
        break;
    }
    write_markup(out, uses_braces, "/", block->tag, NULL);
}

/* To the `markform` package, a fence never ends at a line with a CR, and hides every comment tag
 * after it. Such a line is the last but one of its tag. */
static const char *find_bare_line_feed(const lks_form *form, lks_scan tag)
{
    if (form->uses_braces || strcmp(form->line_end, "\r\n") != 0)
        return NULL;
    const char *last = memrchr(tag.at, '\n', lks_scan_length(tag));
    if (last == NULL)
        return NULL;
    lks_scan line = {last, last};
    while (line.at > tag.at && (line.at[-1] == '`' || line.at[-1] == '~'))
        line.at--;
    return lks_scan_length(line) >= 3 && line.at[-1] == '\n' ? last : NULL;
}

void lks_form_write_tag(const lks_form *form, const lks_form_block *block, lks_buffer *out)
{
    lks_buffer tag = {.allocator = form->allocator};
    write_with_line_feeds(form, block, &tag);
    lks_scan rest = lks_buffer_scan(&tag);
    const char *line_feed = find_bare_line_feed(form, rest);
    if (line_feed != NULL) {
        lks_append_lines(out, (lks_scan){rest.at, line_feed}, form->line_end);
        lks_buffer_append_byte(out, '\n');
        rest.at = line_feed + 1;
    }
    lks_append_lines(out, rest, form->line_end);
    out->failed |= tag.failed;
    lks_buffer_free(&tag);
}
