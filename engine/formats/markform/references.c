/* Ids, and the refs that cite them. */
#include "formats/markform/attributes.h"
#include "formats/markform/parse.h"

lks_status lks_form_claim_id(lks_form *form, const char *place, lks_form_block *block)
{
    block->id = lks_form_string(block->attributes, "id");
    if (block->id == NULL || block->id[0] == '\0')
        return LKS_FORM_REFUSE(form, place, "the %s needs an id", block->tag);
    lks_form_namespace space = block->kind == LKS_BLOCK_NOTE ? LKS_NAMES_NOTE : LKS_NAMES_STRUCTURE;
    void **slot = lks_form_slot(form, (lks_form_name){space, block->id, NULL});
    if (slot == NULL)
        return LKS_ERROR_MEMORY;
    if (*slot != NULL)
        return LKS_FORM_REFUSE(form, place, "the id \"%s\" is already in use", block->id);
    *slot = block;
    return LKS_OK;
}

/* The field, if `ref` is `field.option` or `field.column`. A note cannot be about a column. */
static lks_status find_owner(lks_form *form, const char *ref, bool is_note, lks_form_block **owner)
{
    const char *dot = strrchr(ref, '.');
    if (dot == NULL)
        return LKS_OK;
    const char *id = lks_form_copy(form, (lks_scan){ref, dot});
    void **field =
        id != NULL ? lks_form_slot(form, (lks_form_name){LKS_NAMES_STRUCTURE, id, NULL}) : NULL;
    void **part = field != NULL
                      ? lks_form_slot(form, (lks_form_name){LKS_NAMES_PART, dot + 1, *field})
                      : NULL;
    if (part == NULL)
        return LKS_ERROR_MEMORY;
    if (*part != NULL && !(is_note && ((lks_form_block *)*field)->field->columns != NULL))
        *owner = *field;
    return LKS_OK;
}

static lks_status claim_documentation(lks_form *form, const char *place, lks_form_block *block,
                                      const char *ref)
{
    lks_buffer pair = {.allocator = form->allocator};
    const char *key;
    lks_buffer_printf(&pair, "%s %s", block->tag, ref);
    LKS_TRY(lks_form_keep(form, &pair, &key));
    void **slot = lks_form_slot(form, (lks_form_name){LKS_NAMES_DOCUMENTATION, key, block->target});
    if (slot == NULL)
        return LKS_ERROR_MEMORY;
    if (*slot != NULL)
        return LKS_FORM_REFUSE(form, place, "\"%s\" already has its %s", ref, block->tag);
    *slot = block;
    return LKS_OK;
}

lks_status lks_form_resolve_ref(lks_form *form, const char *place, lks_form_block *block)
{
    bool is_note = block->kind == LKS_BLOCK_NOTE;
    const char *ref = lks_form_string(block->attributes, "ref");
    if (ref == NULL || (is_note && lks_form_string(block->attributes, "role") == NULL))
        return LKS_FORM_REFUSE(form, place, "the %s tag needs a %s", block->tag,
                               ref == NULL ? "ref" : "role");
    void **slot = lks_form_slot(form, (lks_form_name){LKS_NAMES_STRUCTURE, ref, NULL});
    if (slot == NULL)
        return LKS_ERROR_MEMORY;
    block->target = *slot;
    if (block->target == NULL)
        LKS_TRY(find_owner(form, ref, is_note, &block->target));
    if (block->target == NULL)
        return LKS_FORM_REFUSE(form, place, "nothing in the form has the id \"%s\"", ref);
    return is_note ? LKS_OK : claim_documentation(form, place, block, ref);
}
