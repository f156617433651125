/* The body of a field: a value fence, options or a table. */
#include "formats/markform/attributes.h"
#include "formats/markform/cells.h"
#include "formats/markform/parse.h"

typedef struct body {
    lks_form *form;
    lks_form_block *block;
    lks_form_field *field;
    bool has_fence;
    size_t table_lines;
    const char *header;
    lks_buffer remarks;
    bool remarks_break; /* Something came between the last remark and the next. */
} body;

static lks_status read_sentinel(body *b, const char *place, const lks_field_omission *omission,
                                lks_scan reason)
{
    if (b->field->omission != NULL && b->field->omission != omission)
        return LKS_FORM_REFUSE(b->form, place, "field \"%s\" is %s, but its value says %s",
                               b->block->id, b->field->omission->state, omission->sentinel);
    b->field->omission = omission;
    return lks_scan_done(&reason) ? LKS_OK
                                  : lks_form_copy_lines(b->form, reason, &b->field->reason);
}

static lks_status read_value(body *b, const char *place, lks_scan value)
{
    lks_scan reason;
    const lks_field_omission *omission = lks_field_read_sentinel(value, &reason);
    if (omission != NULL)
        return read_sentinel(b, place, omission, reason);
    lks_field_shape shape = b->field->kind->shape;
    if (shape == LKS_FIELD_TEXT || shape == LKS_FIELD_NUMBER)
        return lks_form_set_text(b->form, b->field, value);
    if (shape != LKS_FIELD_LIST && !lks_scan_is_blank(value))
        return LKS_FORM_REFUSE(b->form, place, "a %s field has no value fence",
                               b->field->kind->name);
    for (lks_scan line; lks_scan_line(&value, &line);)
        LKS_TRY(lks_form_add_item(b->form, b->field, line));
    return LKS_OK;
}

static lks_status read_value_fence(body *b, const lks_form_token *token)
{
    if (b->has_fence)
        return LKS_FORM_REFUSE(b->form, token->text.at, "field \"%s\" has two values",
                               b->block->id);
    b->has_fence = true;
    lks_buffer lines = {.allocator = b->form->allocator};
    lks_scan content = token->fence.content;
    for (lks_scan line; lks_scan_line(&content, &line);) {
        /* An indented fence takes its indentation from each line. */
        lks_scan indentation = {line.at, line.end};
        if (lks_scan_length(line) > token->fence.indentation)
            indentation.end = line.at + token->fence.indentation;
        lks_scan_indentation(&indentation);
        lks_buffer_append(&lines, indentation.at, (size_t)(line.end - indentation.at));
        lks_buffer_append_string(&lines, lks_scan_done(&content) ? "" : "\n");
    }
    lks_status status = lks_buffer_status(&lines);
    if (status == LKS_OK)
        status = read_value(b, token->text.at, lks_buffer_scan(&lines));
    lks_buffer_free(&lines);
    return status;
}

static void add_remark(body *b, lks_scan text)
{
    if (b->remarks.size > 0 && b->remarks_break)
        lks_buffer_append_byte(&b->remarks, '\n');
    b->remarks_break = false;
    lks_append_lines(&b->remarks, text, "\n");
    if (!lks_is_line_end(text.end[-1]))
        lks_buffer_append_byte(&b->remarks, '\n');
}

static lks_status read_fence(body *b, const lks_form_token *token)
{
    if (!token->fence.is_closed)
        return LKS_FORM_REFUSE(b->form, token->text.at, "the code fence is not closed");
    lks_scan info = token->fence.info, word;
    if (lks_scan_list_word(&info, &word) && lks_scan_equals(word, "value"))
        return read_value_fence(b, token);
    add_remark(b, token->text);
    return LKS_OK;
}

static lks_status read_row(body *b, lks_scan row)
{
    size_t index = 0;
    for (lks_scan cells = lks_row_cells(row), cell; lks_scan_cell(&cells, &cell); index++) {
        if (index >= b->field->column_count && !lks_scan_done(&cell))
            return LKS_FORM_REFUSE(b->form, cell.at, "table \"%s\" has no column for this cell",
                                   b->block->id);
    }
    switch (b->table_lines++) {
    case 0:
        b->header = row.at;
        return lks_form_label_columns(b->form, b->block, &row);
    case 1:
        if (!lks_row_is_rule(row))
            return LKS_FORM_REFUSE(b->form, row.at, "expected | --- | under the table's header");
        return LKS_OK;
    default:
        return lks_row_is_empty(row) ? LKS_OK : lks_form_add_item(b->form, b->field, row);
    }
}

static lks_status read_line(body *b, lks_form_scanner *scanner, const lks_form_token *token)
{
    lks_scan line = token->text;
    lks_form_option option = {0};
    if (lks_field_has_options(b->field))
        LKS_TRY(lks_form_read_field_option(scanner, line, &option));
    bool is_row = b->field->kind->shape == LKS_FIELD_TABLE && lks_line_is_row(line);
    if (option.id == NULL && !is_row && !lks_scan_is_blank(line)) {
        if (!token->starts_line)
            return LKS_FORM_REFUSE(b->form, line.at, "a value goes in a fence on the next line");
        add_remark(b, line);
        return LKS_OK;
    }
    b->remarks_break = true;
    if (is_row)
        return read_row(b, line);
    return option.id != NULL ? lks_form_add_option(b->form, line.at, b->block, option) : LKS_OK;
}

static lks_status read_body(body *b, lks_form_scanner *scanner)
{
    for (;;) {
        lks_form_token token;
        LKS_TRY(lks_form_next_in_body(scanner, b->block, &token));
        if (token.kind == LKS_FORM_TOKEN_CLOSING)
            break;
        LKS_TRY(token.kind == LKS_FORM_TOKEN_FENCE ? read_fence(b, &token)
                                                   : read_line(b, scanner, &token));
    }
    if (b->table_lines == 1)
        return LKS_FORM_REFUSE(b->form, b->header, "expected | --- | under the table's header");
    if (b->remarks.size == 0)
        return lks_buffer_status(&b->remarks);
    return lks_form_keep(b->form, &b->remarks, &b->field->remarks);
}

static lks_status read_state(lks_form *form, const char *place, lks_form_block *block)
{
    const lks_form_datum *state = lks_form_take_attribute(&block->attributes, "state");
    if (state == NULL || strcmp(state->text, "empty") == 0 || strcmp(state->text, "answered") == 0)
        return LKS_OK;
    bool is_skipped = strcmp(state->text, lks_field_skipped.state) == 0;
    block->field->omission = is_skipped ? &lks_field_skipped : &lks_field_aborted;
    if (strcmp(state->text, block->field->omission->state) != 0)
        return LKS_FORM_REFUSE(form, place, "a field's state is skipped or aborted");
    return LKS_OK;
}

lks_status lks_form_read_field(lks_form_scanner *scanner, lks_form_block *block, bool has_body)
{
    lks_form *form = scanner->form;
    const char *place = lks_form_place_of(form, block);
    LKS_TRY(lks_form_define_field(form, place, block));
    LKS_TRY(read_state(form, place, block));
    lks_form_field *field = block->field;
    body b = {form, block, field, .remarks.allocator = form->allocator};
    lks_status status = has_body ? read_body(&b, scanner) : LKS_OK;
    lks_buffer_free(&b.remarks);
    LKS_TRY(status);

    if (field->omission != NULL && lks_field_has_value(field))
        return LKS_FORM_REFUSE(form, place, "field \"%s\" is %s, but has a value", block->id,
                               field->omission->state);
    if (field->omission == &lks_field_skipped && field->is_required)
        return LKS_FORM_REFUSE(form, place, "field \"%s\" is required, but skipped", block->id);
    return field->columns != NULL ? lks_form_label_columns(form, block, NULL) : LKS_OK;
}
