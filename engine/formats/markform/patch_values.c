/* Operations that set or clear a field's value, or skip or abort the field. */
#include <math.h>

#include "base/fault.h"
#include "base/mark.h"
#include "formats/markform/lines.h"
#include "formats/markform/numbers.h"
#include "formats/markform/patch.h"

/* Any answer, even an empty one, ends a skip or an abort. */
static void touch(lks_form_block *block)
{
    block->is_changed = true;
    block->field->omission = NULL;
    block->field->reason = NULL;
}

static void clear(lks_form_block *block)
{
    touch(block);
    block->field->text = NULL;
    block->field->items.count = 0;
    for (lks_form_option *option = block->field->options; option != NULL; option = option->next)
        option->mark = ' ';
}

/* A fence that holds only `%SKIP% (why)` would not read back as a value. */
static lks_status refuse_sentinel(lks_form *form, const lks_form_block *block)
{
    const lks_form_field *field = block->field;
    lks_buffer fenced = {.allocator = form->allocator};
    lks_buffer_append_string(&fenced, field->text != NULL ? field->text : "");
    size_t count = field->kind->shape == LKS_FIELD_LIST ? field->items.count : 0;
    /* A sentinel is known by how it starts and ends, so the items between need no copying. */
    for (size_t i = 0; i < count && i < 2; i++)
        lks_buffer_printf(&fenced, "%s\n", field->items.items[i]);
    if (count > 2)
        lks_buffer_append_string(&fenced, field->items.items[count - 1]);
    lks_scan reason;
    const lks_field_omission *omission = lks_field_read_sentinel(lks_buffer_scan(&fenced), &reason);
    lks_status status = lks_buffer_status(&fenced);
    lks_buffer_free(&fenced);
    if (status != LKS_OK || omission == NULL)
        return status;
    return LKS_FORM_REFUSE(form, NULL, "a value of %s would read as \"%s\" being %s",
                           omission->sentinel, block->id, omission->state);
}

static lks_status set_text(lks_form *form, const cJSON *value, lks_form_block *block)
{
    const char *text = cJSON_GetStringValue(value);
    /* No number or Boolean is a date or a URL. */
    if (strcmp(block->field->kind->name, "string") == 0)
        LKS_TRY(lks_patch_as_text(form, value, &text));
    if (text == NULL)
        return LKS_FORM_REFUSE(form, NULL, "the value of \"%s\" must be a string", block->id);
    return lks_form_set_text(form, block->field, lks_scan_string(text));
}

static lks_status set_number(lks_form *form, const cJSON *value, lks_form_block *block)
{
    const char *given = cJSON_GetStringValue(value);
    double number = cJSON_GetNumberValue(value);
    if (given != NULL && lks_scan_is_blank(lks_scan_string(given)))
        return LKS_OK;
    if (given != NULL ? !lks_form_convert_number(given, &number) : !isfinite(number))
        return LKS_FORM_REFUSE(form, NULL, "the value of \"%s\" must be a number", block->id);
    LKS_MARK_IF(given != NULL, MARKFORM_NUMBER_FROM_STRING);
    lks_buffer text = {.allocator = form->allocator};
    lks_form_write_number(&text, number);
    return lks_form_keep(form, &text, &block->field->text);
}

lks_status lks_patch_set(lks_form *form, const cJSON *patch, lks_form_block *block)
{
    const cJSON *value = lks_json_member(patch, "value");
    if (value == NULL)
        return LKS_FORM_REFUSE(form, NULL, "\"value\" is missing; null clears a field");
    lks_field_shape shape = block->field->kind->shape;
    bool merges = shape == LKS_FIELD_CHECKBOXES && !LKS_FAULT("markform-checkboxes-replaced");
    if (merges && !cJSON_IsNull(value))
        touch(block);
    else
        clear(block);
    if (cJSON_IsNull(value))
        return LKS_OK;
    if (lks_field_has_options(block->field))
        return lks_patch_mark_options(form, value, block);
    if (shape == LKS_FIELD_LIST || shape == LKS_FIELD_TABLE)
        LKS_TRY(lks_patch_add_items(form, value, block));
    else if (shape == LKS_FIELD_NUMBER)
        LKS_TRY(set_number(form, value, block));
    else
        LKS_TRY(set_text(form, value, block));
    LKS_MARK(MARKFORM_VALUE_SET);
    return refuse_sentinel(form, block);
}

lks_status lks_patch_append(lks_form *form, const cJSON *patch, lks_form_block *block)
{
    touch(block);
    LKS_TRY(lks_patch_add_items(form, lks_json_member(patch, "value"), block));
    LKS_MARK(MARKFORM_ITEMS_APPENDED);
    return refuse_sentinel(form, block);
}

/* Leaves NULL in the place of each item that `which` names. */
static lks_status mark_deleted(lks_form *form, const cJSON *which, lks_form_block *block)
{
    lks_form_field *field = block->field;
    if (cJSON_IsString(which) && field->kind->shape == LKS_FIELD_LIST) {
        for (size_t i = 0; i < field->items.count; i++) {
            if (lks_form_text_is(field->items.items[i], which->valuestring))
                field->items.items[i] = NULL;
        }
        return LKS_OK;
    }
    if (!lks_json_is_count(which))
        return LKS_FORM_REFUSE(form, NULL, "\"value\" must be an index from 0, or a list of them");
    if ((size_t)which->valueint >= field->items.count)
        return LKS_FORM_REFUSE(form, NULL, "\"%s\" has nothing at index %d", block->id,
                               which->valueint);
    field->items.items[which->valueint] = NULL;
    return LKS_OK;
}

lks_status lks_patch_delete(lks_form *form, const cJSON *patch, lks_form_block *block)
{
    const cJSON *value = lks_json_member(patch, "value");
    if (cJSON_IsArray(value)) {
        for (const cJSON *which = value->child; which != NULL; which = which->next)
            LKS_TRY(mark_deleted(form, which, block));
    } else {
        LKS_TRY(mark_deleted(form, value, block));
    }
    touch(block);
    lks_form_field *field = block->field;
    size_t kept = 0;
    for (size_t i = 0; i < field->items.count; i++) {
        if (field->items.items[i] != NULL)
            field->items.items[kept++] = field->items.items[i];
    }
    LKS_MARK_IF(kept < field->items.count, MARKFORM_ITEMS_DELETED);
    field->items.count = kept;
    return refuse_sentinel(form, block);
}

lks_status lks_patch_clear(lks_form *form, const cJSON *patch, lks_form_block *block)
{
    (void)form;
    (void)patch;
    clear(block);
    LKS_MARK(MARKFORM_FIELD_CLEARED);
    return LKS_OK;
}

static lks_status omit_field(lks_form *form, const cJSON *patch, lks_form_block *block,
                             const lks_field_omission *omission)
{
    if (block == form->implicit_field)
        return LKS_FORM_REFUSE(form, NULL, "bare checkboxes have no tag to mark as %s",
                               omission->state);
    /* The patch may name a role, but the form has no place for it. */
    const char *reason = "";
    const cJSON *given = lks_json_member(patch, "reason");
    if (given != NULL && !cJSON_IsNull(given))
        LKS_TRY(lks_patch_as_text(form, given, &reason));
    if (reason == NULL)
        return LKS_FORM_REFUSE(form, NULL, "\"reason\" must be a string");
    clear(block);
    block->field->omission = omission;
    LKS_MARK_IF(omission == &lks_field_skipped, MARKFORM_FIELD_SKIPPED);
    LKS_MARK_IF(omission == &lks_field_aborted, MARKFORM_FIELD_ABORTED);
    lks_scan trimmed = lks_scan_trimmed(lks_scan_string(reason));
    return lks_scan_done(&trimmed) ? LKS_OK
                                   : lks_form_copy_lines(form, trimmed, &block->field->reason);
}

lks_status lks_patch_skip(lks_form *form, const cJSON *patch, lks_form_block *block)
{
    if (block->field->is_required)
        return LKS_FORM_REFUSE(form, NULL, "\"%s\" is required, so it cannot be skipped",
                               block->id);
    return omit_field(form, patch, block, &lks_field_skipped);
}

lks_status lks_patch_abort(lks_form *form, const cJSON *patch, lks_form_block *block)
{
    return omit_field(form, patch, block, &lks_field_aborted);
}
