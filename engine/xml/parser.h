/* From bytes to nodes, in each of the sizes that a reparse can have. Parsing stops at the first
 * error: LKS_ERROR_MALFORMED and LKS_ERROR_LIMIT leave it in the reader's `problem`. */
#ifndef LKS_XML_PARSER_H
#define LKS_XML_PARSER_H

#include "xml/node.h"
#include "xml/tag.h"

/* The nodes come back as children of `*holder`. `dtd` must be empty, and the reader's own. */
lks_status lks_xml_parse_document(lks_reader *reader, lks_scan text, lks_dtd *dtd,
                                  lks_xml_node **holder);

/* Balanced content for an element at `depth`. */
lks_status lks_xml_parse_content(lks_reader *reader, lks_scan text, size_t depth,
                                 lks_xml_node **holder);

/* Exactly one tag. */
lks_status lks_xml_parse_tag(lks_reader *reader, lks_scan text, lks_tag_kind *kind,
                             lks_markup **markup);

#endif
