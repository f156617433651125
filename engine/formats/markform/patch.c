/* Finds the operation that each patch names, and the field that it is for. */
#include "formats/markform/patch.h"

#include <math.h>

#include "base/mark.h"
#include "formats/markform/numbers.h"

static const struct {
    const char *name;
    lks_form_operation *on_form;
    lks_field_operation *on_field;
} operations[] = {
    {"clear_field", NULL, lks_patch_clear},       {"skip_field", NULL, lks_patch_skip},
    {"abort_field", NULL, lks_patch_abort},       {"remove_field", NULL, lks_patch_remove_field},
    {"move_field", NULL, lks_patch_move_field},   {"add_field", lks_patch_add_field, NULL},
    {"add_group", lks_patch_add_group, NULL},     {"add_note", lks_patch_add_note, NULL},
    {"remove_note", lks_patch_remove_note, NULL},
};

lks_status lks_patch_string(lks_form *form, const cJSON *patch, const char *name,
                            const char **string)
{
    *string = lks_json_string(patch, name);
    return *string != NULL ? LKS_OK : LKS_FORM_REFUSE(form, NULL, "\"%s\" must be a string", name);
}

lks_status lks_patch_as_text(lks_form *form, const cJSON *value, const char **text)
{
    *text = cJSON_GetStringValue(value);
    if (cJSON_IsBool(value))
        *text = cJSON_IsTrue(value) ? "true" : "false";
    LKS_MARK_IF(cJSON_IsBool(value) || cJSON_IsNumber(value), MARKFORM_VALUE_PRINTED);
    if (!isfinite(cJSON_GetNumberValue(value)))
        return LKS_OK;
    lks_buffer digits = {.allocator = form->allocator};
    lks_form_write_number(&digits, value->valuedouble);
    return lks_form_keep(form, &digits, text);
}

lks_status lks_patch_block(lks_form *form, const cJSON *patch, const char *name,
                           lks_form_block **block)
{
    const char *id;
    LKS_TRY(lks_patch_string(form, patch, name, &id));
    void **slot = lks_form_slot(form, (lks_form_name){LKS_NAMES_STRUCTURE, id, NULL});
    if (slot == NULL)
        return LKS_ERROR_MEMORY;
    *block = *slot;
    if (*block == NULL)
        return LKS_FORM_REFUSE(form, NULL, "nothing in the form has the id \"%s\"", id);
    return LKS_OK;
}

/* For `set_`, `append_` or `delete_` and the name of a kind. NULL for any other name. */
static lks_field_operation *operation_for_kind(const char *name, const lks_field_kind **kind)
{
    lks_scan rest = lks_scan_string(name);
    lks_field_operation *operation = NULL;
    if (lks_scan_literal(&rest, "set_"))
        operation = lks_patch_set;
    else if (lks_scan_literal(&rest, "append_"))
        operation = lks_patch_append;
    else if (lks_scan_literal(&rest, "delete_"))
        operation = lks_patch_delete;
    *kind = lks_field_kind_named(rest.at);
    if (*kind == NULL)
        return NULL;
    bool has_items = (*kind)->shape == LKS_FIELD_LIST || (*kind)->shape == LKS_FIELD_TABLE;
    return has_items || operation == lks_patch_set ? operation : NULL;
}

static lks_status apply_patch(lks_form *form, const cJSON *patch)
{
    const char *name;
    if (!cJSON_IsObject(patch))
        return LKS_FORM_REFUSE(form, NULL, "a patch is an object");
    LKS_TRY(lks_patch_string(form, patch, "op", &name));
    const lks_field_kind *kind;
    lks_field_operation *on_field = operation_for_kind(name, &kind);
    for (size_t i = 0; i < LKS_COUNT(operations); i++) {
        if (strcmp(name, operations[i].name) != 0)
            continue;
        if (operations[i].on_form != NULL)
            return operations[i].on_form(form, patch);
        on_field = operations[i].on_field;
    }
    if (on_field == NULL)
        return LKS_FORM_REFUSE(form, NULL, "there is no operation \"%s\"", name);

    lks_form_block *block;
    LKS_TRY(lks_patch_block(form, patch, "fieldId", &block));
    if (block->kind != LKS_BLOCK_FIELD)
        return LKS_FORM_REFUSE(form, NULL, "\"%s\" is a %s, not a field", block->id, block->tag);
    if (kind != NULL && kind != block->field->kind)
        return LKS_FORM_REFUSE(form, NULL, "%s does not fit \"%s\", a %s field", name, block->id,
                               block->field->kind->name);
    return on_field(form, patch, block);
}

lks_status lks_form_apply_patches(lks_form *form, const cJSON *patches)
{
    if (!cJSON_IsArray(patches))
        return LKS_FORM_REFUSE(form, NULL, "expected a list of patches");
    size_t number = 1;
    for (const cJSON *patch = patches->child; patch != NULL; patch = patch->next, number++) {
        lks_status status = apply_patch(form, patch);
        if (status != LKS_OK) {
            LKS_MARK_IF(number > 1, MARKFORM_BATCH_ROLLED_BACK);
            lks_error cause = *form->error;
            return LKS_FAIL(form->error, status, "patch %zu: %s", number, cause.message);
        }
    }
    return LKS_OK;
}
