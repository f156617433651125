/* Bytes in chunks, so that an edit moves one chunk's worth wherever it falls. */
#ifndef LKS_TEXT_ROPE_H
#define LKS_TEXT_ROPE_H

#include "base/sequence.h"

typedef struct lks_chunk lks_chunk;

/* Zero it and set the sequence's allocator. */
typedef struct lks_rope {
    lks_sequence chunks;
    lks_chunk *spares;
    size_t spare_count;
} lks_rope;

void lks_rope_free(lks_rope *rope);
void lks_rope_free_spares(lks_rope *rope);
size_t lks_rope_size(const lks_rope *rope);

/* Prefetch the bytes that an edit at `offset` would move. */
void lks_rope_prefetch(const lks_rope *rope, size_t offset);

/* Pass `span` to `writer` chunk by chunk. False if the writer stopped. */
bool lks_rope_write(const lks_rope *rope, lks_span span, lks_writer *writer, void *context);

lks_status lks_rope_reserve(lks_rope *rope, const lks_edit *edits, size_t edit_count);

/* Cannot fail once reserved. */
void lks_rope_splice(lks_rope *rope, const lks_edit *edit);

#endif
