/* Putting anybody's bytes into a page, so that they stay text.
 *
 * Bytes that are not UTF-8 are spelled out as \xNN, and characters that XML forbids as \xNN or
 * \uNNNN, so the result is always well-formed. */
#ifndef LKS_SUPPORT_MARKUP_H
#define LKS_SUPPORT_MARKUP_H

#include "support/xalloc.h"

/* For the content of an XML or HTML element, but not of `script` or `style`. */
void lks_markup_text(lks_buffer *page, lks_scan text);

/* Append ` name="value"`. Tabs and line ends in the value survive a parser. */
void lks_markup_attribute(lks_buffer *page, const char *name, const char *value);

/* A file's path as a URL, in which only letters, digits and "-._~/" stand for themselves. */
void lks_markup_url(lks_buffer *page, const char *path);

#endif
