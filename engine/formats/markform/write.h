/* Turning a changed form back into text. */
#ifndef LKS_FORMATS_MARKFORM_WRITE_H
#define LKS_FORMATS_MARKFORM_WRITE_H

#include "formats/markform/form.h"

/* If the form's own tag must take braces, so do all the others that are written. */
void lks_form_settle_spelling(lks_form *form);

/* Append the canonical spelling of a block's tag, with the form's line ends. */
void lks_form_write_tag(const lks_form *form, const lks_form_block *block, lks_buffer *out);

typedef LKS_VECTOR(lks_edit) lks_form_edits;

/* Write the whole source to `out`, which must be empty: changed tags anew, and the rest as it is.
 * `edits`, which point into `out`, turn the old source into it; the caller frees them. */
lks_status lks_form_write_source(lks_form *form, lks_buffer *out, lks_form_edits *edits);

#endif
