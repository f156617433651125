/* A document's relation to its file: how the bytes were stored, and what was last saved. */
#ifndef LKS_XML_STORAGE_H
#define LKS_XML_STORAGE_H

#include <lockstep/text.h>

#include "base/encoding.h"

typedef struct lks_storage {
    lks_encoding encoding;
    lks_buffer gzip_file; /* As it was opened; empty if it was not compressed. */
    uint64_t saved_version;
    size_t saved_size;
    uint64_t saved_hash;
} lks_storage;

/* Append the text of `file`, and remember how it was stored. */
lks_status lks_storage_unpack(lks_storage *storage, lks_scan file, size_t most_bytes,
                              lks_buffer *text, lks_error *error);

/* Fill the empty buffer `file` with `text`, stored the same way. */
lks_status lks_storage_pack(const lks_storage *storage, const lks_text *text, lks_buffer *file,
                            lks_error *error);

void lks_storage_mark_saved(lks_storage *storage, const lks_text *text);
bool lks_storage_is_saved(const lks_storage *storage, const lks_text *text);

#endif
