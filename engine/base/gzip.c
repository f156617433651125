#include "base/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include "base/memory.h"

enum {
    GZIP_WINDOW_BITS = MAX_WBITS + 16,
    MEMORY_LEVEL = 8,
    CHUNK_BYTES = 16384
};

bool lks_is_gzip(lks_scan bytes)
{
    return lks_scan_literal(&bytes, "\x1F\x8B");
}

static void *allocate(void *allocator, unsigned count, unsigned size)
{
    return lks_allocate_zeroed(allocator, count, size);
}

static void release(void *allocator, void *block)
{
    lks_free(allocator, block);
}

static z_stream stream_from(lks_scan input, const lks_buffer *output)
{
    return (z_stream){.next_in = (const Bytef *)input.at,
                      .avail_in = (uInt)lks_scan_length(input),
                      .zalloc = allocate,
                      .zfree = release,
                      .opaque = (void *)output->allocator};
}

static int pump(z_stream *stream, int (*step)(z_stream *, int), int flush, lks_buffer *output)
{
    char chunk[CHUNK_BYTES];
    stream->next_out = (Bytef *)chunk;
    stream->avail_out = sizeof chunk;
    int result = step(stream, flush);
    lks_buffer_append(output, chunk, sizeof chunk - stream->avail_out);
    stream->next_out = NULL;
    return output->failed ? Z_MEM_ERROR : result;
}

lks_status lks_gunzip(lks_scan packed, size_t most_bytes, lks_buffer *plain, lks_error *error)
{
    z_stream stream = stream_from(packed, plain);
    int result = inflateInit2(&stream, GZIP_WINDOW_BITS);
    while (result == Z_OK && plain->size <= most_bytes) {
        result = pump(&stream, inflate, Z_NO_FLUSH, plain);
        /* A file may be several members in a row. */
        if (result == Z_STREAM_END &&
            lks_is_gzip((lks_scan){(const char *)stream.next_in, packed.end}))
            result = inflateReset(&stream);
    }
    inflateEnd(&stream);
    if (result == Z_MEM_ERROR)
        return LKS_ERROR_MEMORY;
    if (plain->size > most_bytes)
        return LKS_FAIL(error, LKS_ERROR_LIMIT,
                        "over the limit of %zu bytes of source (source_bytes) once uncompressed",
                        most_bytes);
    if (result != Z_STREAM_END)
        return LKS_FAIL(error, LKS_ERROR_ENCODING, "the gzip data is damaged or cut short");
    return LKS_OK;
}

lks_status lks_gzip(lks_scan plain, lks_buffer *packed)
{
    z_stream stream = stream_from(plain, packed);
    int result = deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW_BITS,
                              MEMORY_LEVEL, Z_DEFAULT_STRATEGY);
    while (result == Z_OK)
        result = pump(&stream, deflate, Z_FINISH, packed);
    deflateEnd(&stream);
    return result == Z_STREAM_END ? LKS_OK : LKS_ERROR_MEMORY;
}
