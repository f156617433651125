/* The grammar inside the XML declaration, processing instructions and the DOCTYPE. Each function
 * takes one whole token. */
#ifndef LKS_XML_PROLOG_H
#define LKS_XML_PROLOG_H

#include "xml/reader.h"

lks_status lks_xml_read_declaration(lks_reader *reader, lks_scan token, bool *is_standalone);
lks_status lks_xml_read_instruction(lks_reader *reader, lks_scan token, lks_scan *target,
                                    lks_scan *data);

/* `dtd` must be the reader's own. */
lks_status lks_xml_read_doctype(lks_reader *reader, lks_scan token, lks_dtd *dtd);

#endif
