/* Fitting well-formed markup into its place. Only line ends, and the indentation between tags and
 * between attributes, ever change. */
#ifndef LKS_FORMATS_XAML_FRAGMENT_H
#define LKS_FORMATS_XAML_FRAGMENT_H

#include "base/buffer.h"
#include "base/scan.h"

typedef struct lks_fragment_style {
    const char *line_end;
    const char *indentation; /* Of the line that the fragment starts on. */
    const char *step;        /* One level; with NULL, lines keep their distance from the first. */
    bool keeps_space;        /* xml:space="preserve" applies. */
} lks_fragment_style;

/* Append the fragment, without the white space around it. */
void lks_lay_out_fragment(lks_scan fragment, const lks_fragment_style *style, lks_buffer *bytes);

/* Append `text` with each of its line ends replaced. */
void lks_append_with_line_end(lks_scan text, const char *line_end, lks_buffer *bytes);

/* Where the first element starts. */
size_t lks_first_tag_offset(lks_scan fragment);

#endif
