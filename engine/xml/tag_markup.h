/* From a tag that has been read to its element's markup, with the values decoded. */
#ifndef LKS_XML_TAG_MARKUP_H
#define LKS_XML_TAG_MARKUP_H

#include "xml/node.h"
#include "xml/tag.h"

/* `scratch` is only room to work in. */
lks_status lks_xml_make_markup(lks_reader *reader, lks_tag *tag, lks_buffer *scratch,
                               lks_markup **markup);

#endif
