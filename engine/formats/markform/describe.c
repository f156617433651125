#include "formats/markform/describe.h"

#include "formats/markform/attributes.h"
#include "formats/markform/cells.h"
#include "formats/markform/field.h"
#include "formats/markform/numbers.h"

/* A comma, unless an array or an object has just been opened. */
static void separate(lks_buffer *json)
{
    if (!json->failed && strchr("[{", json->bytes[json->size - 1]) == NULL)
        lks_buffer_append_byte(json, ',');
}

static void add_name(lks_buffer *json, const char *name)
{
    separate(json);
    lks_json_append_string(json, lks_scan_string(name));
    lks_buffer_append_byte(json, ':');
}

/* Left out if `text` is NULL. */
static void add_string(lks_buffer *json, const char *name, const char *text)
{
    if (text == NULL)
        return;
    add_name(json, name);
    lks_json_append_string(json, lks_scan_string(text));
}

/* Text that should be a number, but is not, stays a string. */
static void describe_scalar(lks_buffer *json, const char *text, const char *type)
{
    double number;
    if (text == NULL)
        lks_buffer_append_string(json, "null");
    else if (lks_field_kind_named(type)->shape == LKS_FIELD_NUMBER &&
             lks_form_read_number(text, &number))
        lks_form_write_number(json, number);
    else
        lks_json_append_string(json, lks_scan_string(text));
}

static void describe_row(lks_buffer *json, const lks_form_field *field, const char *row)
{
    lks_buffer text = {.allocator = json->allocator};
    lks_scan cells = lks_row_cells(lks_scan_string(row)), cell;
    lks_buffer_append_byte(json, '{');
    for (size_t i = 0; i < field->column_count && lks_scan_cell(&cells, &cell); i++) {
        if (lks_scan_done(&cell) || lks_scan_equals(cell, lks_field_skipped.sentinel))
            continue;
        lks_buffer_truncate(&text, 0);
        lks_decode_cell(&text, cell);
        json->failed |= text.failed;
        add_name(json, field->columns[i].id);
        describe_scalar(json, lks_buffer_string(&text), field->columns[i].type);
    }
    lks_buffer_append_byte(json, '}');
    lks_buffer_free(&text);
}

static void describe_items(lks_buffer *json, const lks_form_field *field)
{
    lks_buffer_append_byte(json, '[');
    for (size_t i = 0; i < field->items.count; i++) {
        separate(json);
        if (field->kind->shape == LKS_FIELD_TABLE)
            describe_row(json, field, field->items.items[i]);
        else
            describe_scalar(json, field->items.items[i], field->kind->type);
    }
    for (const lks_form_option *option = field->options; option != NULL; option = option->next) {
        if (option->mark != 'x')
            continue;
        separate(json);
        describe_scalar(json, option->id, "string");
    }
    lks_buffer_append_byte(json, ']');
}

/* In the shape that the field's `set_` patch takes. */
static void describe_value(lks_buffer *json, const lks_form_field *field)
{
    const lks_form_option *option = field->options;
    switch (field->kind->shape) {
    case LKS_FIELD_TEXT:
    case LKS_FIELD_NUMBER:
        describe_scalar(json, field->text, field->kind->type);
        break;
    case LKS_FIELD_ONE_OPTION:
        while (option != NULL && option->mark != 'x')
            option = option->next;
        describe_scalar(json, option != NULL ? option->id : NULL, "string");
        break;
    case LKS_FIELD_CHECKBOXES:
        lks_buffer_append_byte(json, '{');
        for (; option != NULL; option = option->next)
            add_string(json, option->id, lks_field_state_of(field, option->mark));
        lks_buffer_append_byte(json, '}');
        break;
    default:
        describe_items(json, field);
    }
}

static void describe_options(lks_buffer *json, const lks_form_field *field)
{
    lks_buffer_append_string(json, ",\"options\":[");
    for (const lks_form_option *option = field->options; option != NULL; option = option->next) {
        lks_buffer_append_string(json, option == field->options ? "{" : ",{");
        add_string(json, "id", option->id);
        add_string(json, "label", option->label);
        add_string(json, "remarks", option->remarks);
        if (option->attributes != NULL) {
            add_name(json, "attributes");
            lks_form_describe_attributes(json, option->attributes);
        }
        lks_buffer_append_byte(json, '}');
    }
    lks_buffer_append_byte(json, ']');
}

static void describe_field(lks_buffer *json, const lks_form_field *field)
{
    const char *state = lks_field_has_value(field) ? "answered" : "unanswered";
    if (lks_field_has_options(field))
        describe_options(json, field);
    add_string(json, "remarks", field->remarks);
    add_string(json, "state", field->omission != NULL ? field->omission->state : state);
    add_string(json, "reason", field->reason);
    add_name(json, "value");
    describe_value(json, field);
}

static void describe_tags(const lks_form *form, bool has_spans, lks_buffer *json)
{
    for (size_t i = 0; i < form->blocks.count; i++) {
        const lks_form_block *block = form->blocks.items[i];
        lks_buffer_printf(json, "%s\n{\"tag\":\"%s%s\"", i > 0 ? "," : "",
                          block->kind == LKS_BLOCK_END ? "/" : "", block->tag);
        add_string(json, "id", block->id);
        if (has_spans)
            lks_buffer_printf(json, ",\"span\":[%zu,%zu]", block->span.start_byte,
                              block->span.end_byte);
        if (block == form->implicit_field)
            lks_buffer_append_string(json, ",\"implicit\":true");
        if (block->attributes != NULL) {
            add_name(json, "attributes");
            lks_form_describe_attributes(json, block->attributes);
        }
        if (block->field != NULL)
            describe_field(json, block->field);
        if (block->body != NULL) {
            add_name(json, "text");
            lks_json_append_string(json, lks_scan_trimmed(lks_scan_string(block->body)));
        }
        lks_buffer_append_byte(json, '}');
    }
}

void lks_form_describe_meaning(const lks_form *form, lks_buffer *json)
{
    describe_tags(form, false, json);
}

void lks_form_describe(const lks_form *form, lks_buffer *json)
{
    lks_buffer_append_string(json, "{\"format\":\"markform\"");
    add_string(json, "spec", form->spec);
    add_string(json, "spelling", form->uses_braces ? "braces" : "comments");
    lks_buffer_printf(json, ",\"frontMatter\":[0,%zu],\"tags\":[", form->front_matter_bytes);
    describe_tags(form, true, json);
    lks_buffer_append_string(json, "\n],\"issues\":[");
    lks_form_describe_issues(form, json);
    lks_buffer_append_string(json, "\n]}\n");
}
