/* Values that have parts: items, rows and options. */
#include <math.h>

#include "base/mark.h"
#include "formats/markform/cells.h"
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
        if (!cJSON_IsString(cell) && !cJSON_IsNull(cell) && !isfinite(cJSON_GetNumberValue(cell)))
            return LKS_FORM_REFUSE(form, NULL, "the cell \"%s\" must be a string, a number or null",
                                   cell->string);
    }
    return LKS_OK;
}

static lks_status add_row(lks_form *form, const cJSON *row, lks_form_block *block)
{
    LKS_TRY(check_row(form, row, block));
    lks_buffer line = {.allocator = form->allocator};
    for (size_t i = 0; i < block->field->column_count; i++) {
        const cJSON *cell = lks_json_member(row, block->field->columns[i].id);
        lks_buffer_append_string(&line, "| ");
        if (cJSON_IsString(cell))
            lks_encode_cell(&line, lks_scan_string(cell->valuestring));
        else if (cJSON_IsNumber(cell))
            lks_form_write_number(&line, cell->valuedouble);
        lks_buffer_append_byte(&line, ' ');
    }
    lks_buffer_append_byte(&line, '|');
    lks_status status = lks_buffer_status(&line);
    if (status == LKS_OK && !lks_row_is_empty(lks_buffer_scan(&line)))
        status = lks_form_add_item(form, block->field, lks_buffer_scan(&line));
    lks_buffer_free(&line);
    return status;
}

static lks_status add_list_item(lks_form *form, const cJSON *item, lks_form_block *block)
{
    if (!cJSON_IsString(item))
        return LKS_FORM_REFUSE(form, NULL, "an item of \"%s\" must be a string", block->id);
    lks_scan text = lks_scan_trimmed(lks_scan_string(item->valuestring));
    if (lks_scan_find(text, "\n") != NULL || lks_scan_find(text, "\r") != NULL)
        return LKS_FORM_REFUSE(form, NULL, "an item of \"%s\" must be one line", block->id);
    return lks_form_add_item(form, block->field, text);
}

lks_status lks_patch_add_items(lks_form *form, const cJSON *items, lks_form_block *block)
{
    if (!cJSON_IsArray(items))
        return LKS_FORM_REFUSE(form, NULL, "the value of \"%s\" must be a list", block->id);
    bool is_table = block->field->kind->shape == LKS_FIELD_TABLE;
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

static lks_status mark_checkboxes(lks_form *form, const cJSON *states, const lks_form_block *block)
{
    if (!cJSON_IsObject(states))
        return LKS_FORM_REFUSE(form, NULL, "the value of \"%s\" must map options to states",
                               block->id);
    for (const cJSON *state = states->child; state != NULL; state = state->next) {
        char mark = lks_field_mark_of(block->field, cJSON_GetStringValue(state));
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
    if (block->field->kind->shape == LKS_FIELD_ONE_OPTION)
        return mark_option(form, block, cJSON_GetStringValue(value), 'x');
    if (!cJSON_IsArray(value))
        return LKS_FORM_REFUSE(form, NULL, "the value of \"%s\" must be a list", block->id);
    for (const cJSON *id = value->child; id != NULL; id = id->next)
        LKS_TRY(mark_option(form, block, cJSON_GetStringValue(id), 'x'));
    return LKS_OK;
}
