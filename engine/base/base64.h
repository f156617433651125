#ifndef LKS_BASE_BASE64_H
#define LKS_BASE_BASE64_H

#include "base/buffer.h"
#include "base/scan.h"

/* Anything outside the alphabet is passed over, as line breaks and padding must be. */
void lks_append_base64_decoded(lks_scan text, lks_buffer *bytes);

#endif
