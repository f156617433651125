/* Putting anybody's text into Markdown, so that it stays text and every character of it shows. */
#ifndef LKS_REPORT_EXPORT_MARKDOWN_H
#define LKS_REPORT_EXPORT_MARKDOWN_H

#include "support/xalloc.h"

/* As running text on one line. */
void lks_markdown_text(lks_buffer *report, const char *text);

/* As a code span. */
void lks_markdown_code(lks_buffer *report, const char *text);

/* As a code span that holds a JSON string. */
void lks_markdown_string(lks_buffer *report, lks_scan text);

/* As a fenced block and a blank line; a long one starts collapsed. `language` is for highlighting.
 * Returns whether it had to name any character, as in ⟨TAB⟩. */
bool lks_markdown_block(lks_buffer *report, const char *language, lks_scan text);

#endif
