/* Markdown's lines and code fences. CR, LF and CRLF each end a line. */
#ifndef LKS_FORMATS_MARKFORM_LINES_H
#define LKS_FORMATS_MARKFORM_LINES_H

#include "base/buffer.h"
#include "base/scan.h"

static inline bool lks_is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

/* Skip spaces and tabs, and give their width in columns. */
size_t lks_scan_indentation(lks_scan *scan);

/* Skip a run of `byte`, and give its length. */
size_t lks_scan_run(lks_scan *scan, char byte);

bool lks_scan_line_end(lks_scan *scan);

/* Take a line and its end, which `line` leaves out. False when nothing is left. */
bool lks_scan_line(lks_scan *scan, lks_scan *line);

/* The same for a reader to whom only LF ends a line. */
lks_scan lks_scan_to_line_feed(lks_scan *rest);

bool lks_scan_is_blank(lks_scan text);

/* Take a blank line with its end, if `text` starts with one. */
bool lks_scan_blank_line(lks_scan *text);

/* The white space at the end of some prose, just before the next tag. */
typedef struct lks_trailing_space {
    bool starts_line;
    bool follows_blank_line;
    bool follows_prose; /* The line above is prose, and not the tag before. */
    lks_scan indentation;
} lks_trailing_space;

lks_trailing_space lks_trailing_space_of(const lks_buffer *prose);

/* A bullet or a number, and the space after it. */
bool lks_scan_list_marker(lks_scan *line);

/* Append `text` with `line_end` in place of each of its own. */
void lks_append_lines(lks_buffer *out, lks_scan text, const char *line_end);

typedef struct lks_fence {
    lks_scan info;
    lks_scan content; /* Whole lines, with their ends. */
    size_t indentation;
    bool is_closed;
} lks_fence;

/* Take a fenced code block, if the line at `scan` opens one. */
bool lks_scan_fence(lks_scan *scan, lks_fence *fence);

/* Append a `value` fence that no line of `value` can close. Lines end in LF. */
void lks_append_value_fence(lks_buffer *out, lks_scan value);

#endif
