#ifndef LKS_BASE_GZIP_H
#define LKS_BASE_GZIP_H

#include "base/buffer.h"
#include "base/scan.h"

bool lks_is_gzip(lks_scan bytes);

/* Both append. Unpacking stops with LKS_ERROR_LIMIT as soon as it passes `most_bytes`. */
lks_status lks_gunzip(lks_scan packed, size_t most_bytes, lks_buffer *plain, lks_error *error);
lks_status lks_gzip(lks_scan plain, lks_buffer *packed);

#endif
