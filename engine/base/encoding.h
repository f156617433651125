/* Between a file's bytes and the UTF-8 text that the engine works on. */
#ifndef LKS_BASE_ENCODING_H
#define LKS_BASE_ENCODING_H

#include "base/buffer.h"
#include "base/scan.h"

typedef struct lks_encoding {
    char name[32]; /* For iconv; empty means UTF-8. */
    bool has_byte_order_mark;
} lks_encoding;

/* Append an XML file's text, without its byte order mark. The mark decides the encoding, then the
 * XML declaration, then UTF-8. A file that lks_encode would not give back byte for byte is refused.
 */
lks_status lks_decode_xml(lks_scan file, lks_encoding *encoding, lks_buffer *text,
                          lks_error *error);

/* Append the file that holds `text`. */
lks_status lks_encode(lks_scan text, const lks_encoding *encoding, lks_buffer *file,
                      lks_error *error);

/* Fails with the position of the first invalid byte. */
lks_status lks_require_utf8(lks_scan text, lks_error *error);

#endif
