/* Escaping is total: any string either comes back from a parse unchanged, or is refused with
 * LKS_ERROR_ENCODING because XML has no way to write one of its characters. */
#ifndef LKS_XML_ESCAPE_H
#define LKS_XML_ESCAPE_H

#include "base/buffer.h"
#include "base/scan.h"

/* Only the quote that delimits the value is escaped. */
lks_status lks_xml_escape_attribute(lks_scan value, char quote, lks_buffer *escaped);
lks_status lks_xml_escape_text(lks_scan text, lks_buffer *escaped);

/* For comments, CDATA and instructions, which have no escapes: refuses `terminator` and CR. */
lks_status lks_xml_require_verbatim(lks_scan text, const char *terminator);

#endif
