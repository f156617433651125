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

/* The line break and indentation just before a node; empty if it does not start a line. */
lks_status lks_format_indentation(lks_writeback *writeback, const lks_writable *target,
                                  lks_span *indentation);

#endif
