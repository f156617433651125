#ifndef LKS_SUPPORT_BASE64_H
#define LKS_SUPPORT_BASE64_H

#include "support/xalloc.h"

/* Padded, on one line. */
void lks_append_base64(lks_buffer *text, lks_scan bytes);

#endif
