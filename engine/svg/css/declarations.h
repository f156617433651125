/* A CSS declaration list, as in a style attribute. */
#ifndef LKS_SVG_CSS_DECLARATIONS_H
#define LKS_SVG_CSS_DECLARATIONS_H

#include "base/scan.h"

typedef struct lks_declaration {
    lks_scan name;
    lks_scan value; /* Trimmed, and without "!important". */
    bool is_important;
    bool has_colon; /* Without one, all of it is the name. */
} lks_declaration;

/* Overwrite comments with spaces, which keeps every offset. Do this first. */
void lks_css_blank_comments(char *text, size_t byte_count);

/* Up to the first of `stops` that is outside strings and parentheses, or to the end. */
lks_scan lks_css_scan_until(lks_scan *scan, const char *stops);

/* The next declaration that is not blank. False at the end. */
bool lks_scan_declaration(lks_scan *scan, lks_declaration *declaration);

#endif
