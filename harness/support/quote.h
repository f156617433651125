/* Text in which a reader has to see every character, as where two values look alike. */
#ifndef LKS_SUPPORT_QUOTE_H
#define LKS_SUPPORT_QUOTE_H

#include "support/xalloc.h"

/* Controls, spaces other than U+0020, and whatever has no width or glyph of its own. */
bool lks_is_hard_to_see(uint32_t character);

/* Append `text` as a JSON string with those characters escaped. Bytes that are not UTF-8, which
 * JSON cannot hold, become \xNN. */
void lks_append_quoted(lks_buffer *quoted, lks_scan text);

#endif
