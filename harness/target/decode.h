/* A file's text, as an editor should read it. */
#ifndef LKS_TARGET_DECODE_H
#define LKS_TARGET_DECODE_H

#include "base/encoding.h"
#include "support/xalloc.h"

/* What is not compressed, or is not sound, stays as it is. */
void lks_unpack_file(lks_scan file, lks_buffer *plain);

/* Whether or not it is compressed. */
lks_status lks_decode_file(lks_scan file, lks_encoding *encoding, lks_buffer *text,
                           lks_error *error);

#endif
