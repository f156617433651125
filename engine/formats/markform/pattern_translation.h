/* From JavaScript's regular expressions to PCRE2's. */
#ifndef LKS_FORMATS_MARKFORM_PATTERN_TRANSLATION_H
#define LKS_FORMATS_MARKFORM_PATTERN_TRANSLATION_H

#include "base/buffer.h"

/* JavaScript matches UTF-16 code units, so an emoji is two. Append one character for each unit of
 * `text`. Those from the first surrogate up are moved past the surrogates, which keeps their order.
 */
void lks_append_code_units(lks_buffer *units, const char *text);

typedef enum lks_lookbehind_style {
    LKS_LOOKBEHIND_NATIVE, /* PCRE2 compiles it only if its length is fixed. */
    LKS_LOOKBEHIND_ANY_LENGTH
} lks_lookbehind_style;

/* `pattern`, and the text to be matched, come from lks_append_code_units. LKS_ERROR_MALFORMED if
 * JavaScript would refuse the pattern. */
lks_status lks_translate_pattern(lks_scan pattern, lks_lookbehind_style style, lks_buffer *out);

#endif
