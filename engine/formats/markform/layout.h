/* Adding, removing and moving blocks, and what becomes of the prose around them.
 *
 * Prose belongs to the tag before it. It moves with that tag, a new tag goes after it, and when the
 * tag is removed it passes to the one before. */
#ifndef LKS_FORMATS_MARKFORM_LAYOUT_H
#define LKS_FORMATS_MARKFORM_LAYOUT_H

#include "formats/markform/form.h"

size_t lks_form_index_of(const lks_form *form, const lks_form_block *block);

/* No other text is on its first or last line. */
bool lks_form_has_own_lines(const lks_form *form, size_t index);

/* The index past a field or a group, and the documentation of it that follows directly. */
size_t lks_form_index_after(const lks_form *form, const lks_form_block *block);

/* Put a new block, on a line of its own, before the one at `index`. */
lks_status lks_form_insert_block(lks_form *form, size_t index, lks_form_block *block);

/* Remove a block, with the lines that it had to itself. */
lks_status lks_form_remove_block(lks_form *form, size_t index);

/* Move a field, with what lks_form_index_after passes over, before the block at `index`. */
lks_status lks_form_move_field(lks_form *form, lks_form_block *field, size_t index);

/* Have every tag written anew, where it stands. */
void lks_form_make_canonical(lks_form *form);

/* Drop the prose, and have every tag written anew, in canonical order and spacing. */
lks_status lks_form_normalize(lks_form *form);

#endif
