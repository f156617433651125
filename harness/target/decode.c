#include "target/decode.h"

#include "base/gzip.h"

void lks_unpack_file(lks_scan file, lks_buffer *plain)
{
    lks_buffer_truncate(plain, 0);
    if (!lks_is_gzip(file) || lks_gunzip(file, INT32_MAX, plain, NULL) != LKS_OK)
        lks_buffer_set(plain, file);
}

lks_status lks_decode_file(lks_scan file, lks_encoding *encoding, lks_buffer *text,
                           lks_error *error)
{
    lks_buffer plain = LKS_BUFFER;
    lks_unpack_file(file, &plain);
    lks_status status = lks_decode_xml(lks_buffer_scan(&plain), encoding, text, error);
    lks_buffer_free(&plain);
    return status;
}
