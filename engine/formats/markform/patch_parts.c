/* Values that have parts: items, rows and options. */
#include <math.h>

#include "base/mark.h"
#include "formats/markform/cells.h"
#include "formats/markform/lines.h"
#include "formats/markform/numbers.h"
#include "formats/markform/patch.h"

/* The option or column with that id. */
static lks_status find_part(lks_form *form, const lks_form_block *block, const char *id,
                            void **part)
{
    void **slot = lks_form_slot(form, (lks_form_name){LKS_NAMES_PART, id, block});
    if (slot == NULL)
        return LKS_ERROR_MEMORY;
    *part = *slot;
    if (*part == NULL)
        return LKS_FORM_REFUSE(form, NULL, "\"%s\" has no %s \"%s\"", block->id,
                               block->field->columns != NULL ? "column" : "option", id);
    return LKS_OK;
}

static lks_status check_row(lks_form *form, const cJSON *row, const lks_form_block *block)
{
    if (!cJSON_IsObject(row))
        return LKS_FORM_REFUSE(form, NULL, "a row of \"%s\" must be an object", block->id);
    for (const cJSON *cell = row->child; cell != NULL; cell = cell->next) {
        LKS_TRY(find_part(form, block, cell->string, &(void *){NULL}));
        if (!cJSON_IsString(cell) && !cJSON_IsNull(cell) && !cJSON_IsBool(cell) &&
            !isfinite(cJSON_GetNumberValue(cell)))
            return LKS_FORM_REFUSE(form, NULL, "the cell \"%s\" must be a string, a number or null",
                                   cell->string);
    }
    return LKS_OK;
}

/* In a cell, the `markform` package knows a sentinel's reason only as `%SKIP:why%`. */
static void write_text_cell(lks_buffer *line, lks_scan text)
{
    lks_scan reason;
    const lks_field_omission *omission = lks_field_read_sentinel(text, &reason);
    if (omission == NULL || lks_scan_done(&reason)) {
        lks_encode_cell(line, omission != NULL ? lks_scan_string(omission->sentinel) : text);
        return;
    }
    lks_buffer compact = {.allocator = line->allocator};
    lks_buffer_append(&compact, omission->sentinel, strlen(omission->sentinel) - 1);
    lks_buffer_printf(&compact, ":%.*s%%", (int)lks_scan_length(reason), reason.at);
    lks_encode_cell(line, lks_buffer_scan(&compact));
    line->failed |= compact.failed;
    lks_buffer_free(&compact);
}

static lks_status add_row(lks_form *form, const cJSON *row, lks_form_block *block)
{
    if (cJSON_IsNull(row))
        return LKS_OK;
    LKS_TRY(check_row(form, row, block));
    lks_buffer line = {.allocator = form->allocator};
    for (size_t i = 0; i < block->field->column_count; i++) {
        const cJSON *cell = lks_json_member(row, block->field->columns[i].id);
        lks_buffer_append_string(&line, "| ");
        if (cJSON_IsString(cell))
            write_text_cell(&line, lks_scan_string(cell->valuestring));
        else if (cJSON_IsNumber(cell))
            lks_form_write_number(&line, cell->valuedouble);
        else if (cJSON_IsBool(cell))
            lks_buffer_append_string(&line, cJSON_IsTrue(cell) ? "true" : "false");
        lks_buffer_append_byte(&line, ' ');
    }
    lks_buffer_append_byte(&line, '|');
    lks_status status = lks_buffer_status(&line);
    if (status == LKS_OK && !lks_row_is_empty(lks_buffer_scan(&line)))
        status = lks_form_add_item(form, block->field, lks_buffer_scan(&line));
    lks_buffer_free(&line);
    return status;
}

/* A list holds an item a line, so text of several lines is that many items. */
static lks_status add_list_item(lks_form *form, const cJSON *item, lks_form_block *block)
{
    const char *text;
    LKS_TRY(lks_patch_as_text(form, item, &text));
    if (text == NULL)
        return LKS_FORM_REFUSE(form, NULL, "an item of \"%s\" must be a string", block->id);
    for (lks_scan rest = lks_scan_string(text), line; lks_scan_line(&rest, &line);)
        LKS_TRY(lks_form_add_item(form, block->field, line));
    return LKS_OK;
}

lks_status lks_patch_add_items(lks_form *form, const cJSON *items, lks_form_block *block)
{
    bool is_table = block->field->kind->shape == LKS_FIELD_TABLE;
    if (cJSON_IsString(items) && !is_table) {
        LKS_MARK(MARKFORM_LONE_ITEM);
        return add_list_item(form, items, block);
    }
    if (!cJSON_IsArray(items))
        return LKS_FORM_REFUSE(form, NULL, "the value of \"%s\" must be a list", block->id);
    for (const cJSON *item = items->child; item != NULL; item = item->next)
        LKS_TRY(is_table ? add_row(form, item, block) : add_list_item(form, item, block));
    return LKS_OK;
}

static lks_status mark_option(lks_form *form, const lks_form_block *block, const char *id,
                              char mark)
{
    if (id == NULL)
        return LKS_FORM_REFUSE(form, NULL, "an option of \"%s\" is named by a string", block->id);
    void *option;
    LKS_TRY(find_part(form, block, id, &option));
    LKS_MARK(MARKFORM_OPTION_SET);
    ((lks_form_option *)option)->mark = mark;
    return LKS_OK;
}

static lks_status mark_each(lks_form *form, const cJSON *ids, const lks_form_block *block,
                            char mark)
{
    for (const cJSON *id = ids->child; id != NULL; id = id->next)
        LKS_TRY(mark_option(form, block, cJSON_GetStringValue(id), mark));
    return LKS_OK;
}

static char mark_for_truth(const lks_form_field *field, bool is_true)
{
    LKS_MARK(MARKFORM_STATE_FROM_BOOLEAN);
    if (strcmp(field->checkbox_mode, "explicit") == 0)
        return is_true ? 'y' : 'n';
    return is_true ? 'x' : ' ';
}

/* A state of another mode is an unmet constraint, like any other wrong value. */
static lks_status mark_checkboxes(lks_form *form, const cJSON *states, const lks_form_block *block)
{
    if (cJSON_IsArray(states))
        return mark_each(form, states, block, mark_for_truth(block->field, true));
    if (!cJSON_IsObject(states))
        return LKS_FORM_REFUSE(form, NULL, "the value of \"%s\" must map options to states",
                               block->id);
    for (const cJSON *state = states->child; state != NULL; state = state->next) {
        char mark = lks_field_any_mark_of(cJSON_GetStringValue(state));
        if (cJSON_IsBool(state))
            mark = mark_for_truth(block->field, cJSON_IsTrue(state));
        if (mark == '\0')
            return LKS_FORM_REFUSE(form, NULL, "\"%s\" is given no state that mode %s has",
                                   state->string, block->field->checkbox_mode);
        LKS_TRY(mark_option(form, block, state->string, mark));
    }
    return LKS_OK;
}

lks_status lks_patch_mark_options(lks_form *form, const cJSON *value, lks_form_block *block)
{
    if (block->field->kind->shape == LKS_FIELD_CHECKBOXES)
        return mark_checkboxes(form, value, block);
    if (block->field->kind->shape == LKS_FIELD_ONE_OPTION || cJSON_IsString(value))
        return mark_option(form, block, cJSON_GetStringValue(value), 'x');
    if (!cJSON_IsArray(value))
        return LKS_FORM_REFUSE(form, NULL, "the value of \"%s\" must be a list", block->id);
    return mark_each(form, value, block, 'x');
}
