/* A fast path for the tags that make up nearly all of any file: well-formed, with ASCII names.
 * Anything else is left to the tokenizer and tag.c, which also report the errors. */
#ifndef LKS_XML_PLAIN_TAG_H
#define LKS_XML_PLAIN_TAG_H

#include "xml/tag.h"

/* `text` starts at the "<". It sets `tag->text.end` to NULL if it gives up. */
lks_status lks_xml_read_plain_tag(const lks_reader *reader, lks_scan text, lks_tag *tag);

#endif
