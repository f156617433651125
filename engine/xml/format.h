/* The formatting policy: new source copies the style of the source around it. */
#ifndef LKS_XML_FORMAT_H
#define LKS_XML_FORMAT_H

#include "xml/writeback.h"

/* How to add an attribute: after the last one, and spelled like it. The strings are valid until the
 * writeback's next read. */
typedef struct lks_attribute_format {
    size_t offset;
    lks_scan separator; /* So one attribute to a line stays that way. */
    lks_scan equals;
    char quote; /* For a first attribute, the nearest ancestor's. */
} lks_attribute_format;

lks_status lks_format_attribute(lks_writeback *writeback, const lks_writable *element,
                                lks_attribute_format *format);

/* Append a whole attribute, with its separator. */
lks_status lks_format_write_attribute(const lks_attribute_format *format, const char *name,
                                      lks_scan value, lks_buffer *text);

/* The line break and indentation just before a node; empty if it does not start a line. */
lks_status lks_format_indentation(lks_writeback *writeback, const lks_writable *target,
                                  lks_span *indentation);

/* indent.c: append `markup`, with its lines after the first moved from one indentation to another.
 * Both are as lks_format_indentation finds them; an empty `to` leaves the line ends as they are.
 * Lines that start inside a value, a comment or character data stay, since that is content. */
void lks_format_reindent(lks_scan markup, lks_scan from, lks_scan to, lks_buffer *text);

/* The indentation that an element's markup was written for, as far as its end tag shows. */
lks_scan lks_format_own_indentation(lks_scan markup);

#endif
