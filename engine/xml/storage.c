/* Decoding and encoding a document's file, with or without gzip, and the modified flag. The flag
 * compares version, then size, then a hash, so undoing back to the saved text clears it. */
#include "xml/storage.h"

#include "base/fault.h"
#include "base/gzip.h"
#include "base/hash.h"
#include "base/mark.h"
#include "base/span.h"
#include "text/store.h"

lks_status lks_storage_unpack(lks_storage *storage, lks_scan file, size_t most_bytes,
                              lks_buffer *text, lks_error *error)
{
    if (!lks_is_gzip(file))
        return lks_decode_xml(file, &storage->encoding, text, error);

    lks_buffer_append(&storage->gzip_file, file.at, lks_scan_length(file));
    LKS_TRY(lks_buffer_status(&storage->gzip_file));
    lks_buffer plain = {.allocator = text->allocator};
    lks_status status = lks_gunzip(file, most_bytes, &plain, error);
    if (status == LKS_OK)
        status = lks_decode_xml(lks_buffer_scan(&plain), &storage->encoding, text, error);
    lks_buffer_free(&plain);
    return status;
}

static lks_status encode(const lks_storage *storage, const lks_text *text, lks_buffer *file,
                         lks_error *error)
{
    lks_buffer source = {.allocator = file->allocator};
    lks_text_append_to(text, (lks_span){0, lks_text_size(text)}, &source);
    lks_status status = lks_buffer_status(&source);
    if (status == LKS_OK)
        status = lks_encode(lks_buffer_scan(&source), &storage->encoding, file, error);
    lks_buffer_free(&source);
    return status;
}

/* Recompressing would not reproduce another compressor's bytes, so the original file is reused for
 * as long as its content is unchanged. */
static lks_status compress(lks_scan original, lks_scan plain, lks_buffer *file)
{
    lks_buffer opened = {.allocator = file->allocator};
    lks_status status = lks_gunzip(original, lks_scan_length(plain), &opened, NULL);
    bool is_unchanged = status == LKS_OK && lks_scan_same(lks_buffer_scan(&opened), plain);
    lks_buffer_free(&opened);
    if (status == LKS_ERROR_MEMORY)
        return status;
    if (!is_unchanged)
        return lks_gzip(plain, file);
    lks_buffer_append(file, original.at, lks_scan_length(original));
    return lks_buffer_status(file);
}

lks_status lks_storage_pack(const lks_storage *storage, const lks_text *text, lks_buffer *file,
                            lks_error *error)
{
    if (storage->gzip_file.size == 0)
        return encode(storage, text, file, error);
    lks_buffer plain = {.allocator = file->allocator};
    lks_status status = encode(storage, text, &plain, error);
    if (status == LKS_OK)
        status = compress(lks_buffer_scan(&storage->gzip_file), lks_buffer_scan(&plain), file);
    lks_buffer_free(&plain);
    return status;
}

static uint64_t hash_text(const lks_text *text)
{
    char chunk[4096];
    uint64_t hash = 0;
    size_t size = lks_text_size(text);
    for (size_t offset = 0; offset < size; offset += sizeof chunk) {
        lks_span span = {offset, lks_min(offset + sizeof chunk, size)};
        lks_text_read(text, span, chunk);
        hash = lks_hash_bytes(hash, chunk, lks_span_length(span));
    }
    return hash;
}

void lks_storage_mark_saved(lks_storage *storage, const lks_text *text)
{
    storage->saved_version = lks_text_version(text);
    storage->saved_size = lks_text_size(text);
    storage->saved_hash = hash_text(text);
}

bool lks_storage_is_saved(const lks_storage *storage, const lks_text *text)
{
    if (lks_text_version(text) == storage->saved_version)
        return true;
    LKS_MARK_IF(lks_text_size(text) == storage->saved_size, SAVE_SIZE_RESTORED);
    return lks_text_size(text) == storage->saved_size &&
           (LKS_FAULT("same-size-saved") || hash_text(text) == storage->saved_hash);
}
