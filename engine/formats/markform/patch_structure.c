/* Operations that add, remove and move fields and groups. */
#include "base/mark.h"
#include "formats/markform/attributes.h"
#include "formats/markform/layout.h"
#include "formats/markform/parse.h"
#include "formats/markform/patch.h"
#include "formats/markform/portability.h"

static lks_status refuse_implicit(lks_form *form)
{
    return LKS_FORM_REFUSE(form, NULL,
                           "a form of bare checkboxes has no other fields, and no order");
}

/* Notes end the form, so nothing else goes after them. */
static size_t index_at_end_of(const lks_form *form, const lks_form_block *parent)
{
    size_t index = lks_form_index_of(form, parent->end);
    while (form->blocks.items[index - 1]->kind == LKS_BLOCK_NOTE)
        index--;
    return index;
}

/* The index that "before", "after" or "parent" stands for; without one, the end of the form. */
static lks_status find_place(lks_form *form, const cJSON *patch, size_t *index)
{
    static const char *const ways[] = {"before", "after", "parent"};
    const char *way = NULL;
    for (size_t i = 0; i < LKS_COUNT(ways); i++) {
        if (lks_json_member(patch, ways[i]) == NULL)
            continue;
        if (way != NULL)
            return LKS_FORM_REFUSE(form, NULL, "give either \"%s\" or \"%s\"", way, ways[i]);
        way = ways[i];
    }
    lks_form_block *block = form->blocks.items[0];
    if (way != NULL)
        LKS_TRY(lks_patch_block(form, patch, way, &block));
    if (way == NULL || strcmp(way, "parent") == 0) {
        if (block->kind == LKS_BLOCK_FIELD)
            return LKS_FORM_REFUSE(form, NULL, "\"%s\" is a field, and fields never nest",
                                   block->id);
        *index = index_at_end_of(form, block);
        return LKS_OK;
    }
    if (block->kind == LKS_BLOCK_FORM)
        return LKS_FORM_REFUSE(form, NULL, "nothing can go %s the form itself", way);
    *index = strcmp(way, "before") == 0 ? lks_form_index_of(form, block)
                                        : lks_form_index_after(form, block);
    return LKS_OK;
}

/* A field or a group, from the member of the patch that is named after its tag. */
static lks_status make_from_patch(lks_form *form, const cJSON *patch, lks_block_kind kind,
                                  lks_form_block **block)
{
    const char *tag = kind == LKS_BLOCK_FIELD ? "field" : "group";
    const cJSON *attributes = lks_json_member(patch, tag);
    if (form->implicit_field != NULL)
        return refuse_implicit(form);
    if (!cJSON_IsObject(attributes))
        return LKS_FORM_REFUSE(form, NULL, "\"%s\" must be an object of attributes", tag);
    LKS_TRY(lks_form_make_block(form, kind, tag, block));
    const char *left_out = kind == LKS_BLOCK_FIELD ? "options" : NULL;
    LKS_TRY(lks_form_add_json_attributes(form, attributes, left_out, &(*block)->attributes));
    LKS_TRY(lks_form_claim_id(form, NULL, *block));
    if (!lks_form_is_name((*block)->id) || strcmp((*block)->id, LKS_IMPLICIT_FIELD_ID) == 0)
        return LKS_FORM_REFUSE(form, NULL, "\"%s\" cannot be the id of a new %s", (*block)->id,
                               tag);
    if (lks_form_attribute((*block)->attributes, "state") != NULL)
        return LKS_FORM_REFUSE(form, NULL, "only skip_field and abort_field give a state");
    return LKS_OK;
}

static lks_status add_option(lks_form *form, const cJSON *given, lks_form_block *block)
{
    const char *id, *label;
    LKS_TRY(lks_patch_string(form, given, "id", &id));
    LKS_TRY(lks_patch_string(form, given, "label", &label));
    if (!lks_form_is_name(id))
        return LKS_FORM_REFUSE(form, NULL, "\"%s\" cannot be the id of an option", id);
    if (strpbrk(label, "\r\n") != NULL || strstr(label, "<!--") != NULL ||
        strstr(label, "{%") != NULL)
        return LKS_FORM_REFUSE(form, NULL, "the label of \"%s\" must be one line without tags", id);
    lks_form_option option = {.id = lks_form_copy(form, lks_scan_string(id)), .mark = ' '};
    option.label = lks_form_copy(form, lks_scan_trimmed(lks_scan_string(label)));
    if (option.id == NULL || option.label == NULL)
        return LKS_ERROR_MEMORY;
    return lks_form_add_option(form, NULL, block, option);
}

static lks_status add_options(lks_form *form, const cJSON *options, lks_form_block *block)
{
    if (!lks_field_has_options(block->field) && options == NULL)
        return LKS_OK;
    if (!lks_field_has_options(block->field))
        return LKS_FORM_REFUSE(form, NULL, "a %s field has no options", block->field->kind->name);
    if (!cJSON_IsArray(options) || options->child == NULL)
        return LKS_FORM_REFUSE(form, NULL, "\"%s\" needs a list of \"options\"", block->id);
    for (const cJSON *option = options->child; option != NULL; option = option->next)
        LKS_TRY(add_option(form, option, block));
    return LKS_OK;
}

lks_status lks_patch_add_field(lks_form *form, const cJSON *patch)
{
    lks_form_block *block;
    size_t index;
    /* First, so that a field cannot be placed by itself. */
    LKS_TRY(find_place(form, patch, &index));
    LKS_TRY(make_from_patch(form, patch, LKS_BLOCK_FIELD, &block));
    LKS_TRY(lks_form_define_field(form, NULL, block));
    LKS_TRY(add_options(form, lks_json_member(lks_json_member(patch, "field"), "options"), block));
    if (block->field->columns != NULL)
        LKS_TRY(lks_form_label_columns(form, block, NULL));
    LKS_TRY(lks_form_require_portable(form, block));
    LKS_MARK(MARKFORM_FIELD_ADDED);
    return lks_form_insert_block(form, index, block);
}

lks_status lks_patch_add_group(lks_form *form, const cJSON *patch)
{
    lks_form_block *group;
    size_t index;
    LKS_TRY(find_place(form, patch, &index));
    LKS_TRY(make_from_patch(form, patch, LKS_BLOCK_GROUP, &group));
    LKS_TRY(lks_form_require_portable(form, group));
    LKS_TRY(lks_form_make_block(form, LKS_BLOCK_END, group->tag, &group->end));
    LKS_TRY(lks_form_insert_block(form, index, group));
    LKS_TRY(lks_form_insert_block(form, index + 1, group->end));
    group->end->id = group->id;
    group->end->parent = group;
    LKS_MARK(MARKFORM_GROUP_ADDED);
    return LKS_OK;
}

lks_status lks_patch_remove_block(lks_form *form, size_t index)
{
    const lks_form_block *block = form->blocks.items[index];
    if (block->id != NULL) {
        bool is_note = block->kind == LKS_BLOCK_NOTE;
        void **slot = lks_form_slot(
            form, (lks_form_name){is_note ? LKS_NAMES_NOTE : LKS_NAMES_STRUCTURE, block->id, NULL});
        if (slot == NULL)
            return LKS_ERROR_MEMORY;
        *slot = NULL;
    }
    return lks_form_remove_block(form, index);
}

/* Its documentation and notes go too: a ref to nothing would make the form malformed. */
static lks_status remove_tags_of(lks_form *form, const lks_form_block *field, bool spares_own_lines)
{
    for (size_t i = form->blocks.count; i-- > 0;) {
        const lks_form_block *block = form->blocks.items[i];
        if ((block == field || block->target == field) &&
            !(spares_own_lines && lks_form_has_own_lines(form, i)))
            LKS_TRY(lks_patch_remove_block(form, i));
    }
    return LKS_OK;
}

lks_status lks_patch_remove_field(lks_form *form, const cJSON *patch, lks_form_block *block)
{
    (void)patch;
    if (block == form->implicit_field)
        return refuse_implicit(form);
    /* Tags on lines of their own are removed last, since only then is it known whether they
     * separate two paragraphs. */
    LKS_TRY(remove_tags_of(form, block, true));
    LKS_MARK(MARKFORM_FIELD_REMOVED);
    return remove_tags_of(form, block, false);
}

lks_status lks_patch_move_field(lks_form *form, const cJSON *patch, lks_form_block *block)
{
    size_t index;
    if (block == form->implicit_field)
        return refuse_implicit(form);
    LKS_TRY(find_place(form, patch, &index));
    return lks_form_move_field(form, block, index);
}
