/* Applying patches to a form. One that is refused may leave the form half changed, so the caller
 * then throws the form away; the source is not touched until all have been accepted. */
#ifndef LKS_FORMATS_MARKFORM_PATCH_H
#define LKS_FORMATS_MARKFORM_PATCH_H

#include "base/json.h"
#include "formats/markform/field.h"

lks_status lks_form_apply_patches(lks_form *form, const cJSON *patches);

/* The rest is shared by the files that hold the operations. */

/* A member that must be a string. */
lks_status lks_patch_string(lks_form *form, const cJSON *patch, const char *name,
                            const char **string);

/* A string as it is, and a number or a Boolean as JavaScript prints it. NULL for anything else. */
lks_status lks_patch_as_text(lks_form *form, const cJSON *value, const char **text);

/* The form, group or field whose id is the member `name`. */
lks_status lks_patch_block(lks_form *form, const cJSON *patch, const char *name,
                           lks_form_block **block);

/* Operations on a field. */
typedef lks_status lks_field_operation(lks_form *form, const cJSON *patch, lks_form_block *block);
lks_field_operation lks_patch_set, lks_patch_append, lks_patch_delete, lks_patch_clear,
    lks_patch_skip, lks_patch_abort, lks_patch_remove_field, lks_patch_move_field;

/* Operations on the form. */
typedef lks_status lks_form_operation(lks_form *form, const cJSON *patch);
lks_form_operation lks_patch_add_field, lks_patch_add_group, lks_patch_add_note,
    lks_patch_remove_note;

/* Add the items or rows of an array. A lone string stands for a list of one. */
lks_status lks_patch_add_items(lks_form *form, const cJSON *items, lks_form_block *block);

/* Mark the options that a select's or checkboxes' value names. */
lks_status lks_patch_mark_options(lks_form *form, const cJSON *value, lks_form_block *block);

/* Remove documentation, a note or a field, and give up its id. */
lks_status lks_patch_remove_block(lks_form *form, size_t index);

#endif
