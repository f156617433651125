/* The owner's side of lks_text: making one and changing it. */
#ifndef LKS_TEXT_STORE_H
#define LKS_TEXT_STORE_H

#include <lockstep/text.h>

#include "base/buffer.h"

/* The store's offsets are 32 bits wide. */
#define LKS_TEXT_MAX_BYTES ((size_t)1 << 30U)

/* Empty, at version 0. */
lks_status lks_text_create(const lks_allocator *allocator, lks_text **text);
void lks_text_destroy(lks_text *text);

/* Free the memory that is reserved for the next edit. */
void lks_text_free_spares(lks_text *text);

/* `span` must be inside the text. */
void lks_text_append_to(const lks_text *text, lks_span span, lks_buffer *buffer);

/* Prefetch the memory that an edit at `offset` will need. Any offset is allowed. */
void lks_text_prefetch(const lks_text *text, size_t offset);

/* Whether `edit` would leave the bytes as they are. */
bool lks_text_already_has(const lks_text *text, const lks_edit *edit);

/* Edits are simultaneous: their spans refer to the text before any of them, in order and without
 * overlap. Preparing checks them and allocates; it changes nothing that can be seen. */
lks_status lks_text_prepare(lks_text *text, const lks_edit *edits, size_t edit_count);

/* Apply the edits that were just prepared, as one new version. Cannot fail. */
void lks_text_commit(lks_text *text, const lks_edit *edits, size_t edit_count);

#endif
