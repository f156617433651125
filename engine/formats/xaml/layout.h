/* White space around elements that come and go. New lines copy their neighbours' indentation and
 * the document's line end. */
#ifndef LKS_FORMATS_XAML_LAYOUT_H
#define LKS_FORMATS_XAML_LAYOUT_H

#include "formats/xaml/draft.h"

typedef struct lks_layout {
    size_t step_size; /* Of one level of indentation; 0 to follow the document. */
    char step_byte;
    bool is_verbatim;    /* Leave the inside of the markup exactly as it is. */
    const char *leading; /* White space to write in front, in place of the usual; or NULL. */
    const char *trailing;
} lks_layout;

/* Put markup after `previous`, or with NULL first in `parent`. Marks of elements that started in
 * `carried` follow them into the markup. `inserted` marks its first node. */
lks_status lks_insert_markup(lks_draft *draft, const lks_xml_node *parent,
                             const lks_xml_node *previous, lks_scan markup, lks_span carried,
                             const lks_layout *layout, lks_element_mark *inserted);

/* Marks of the element go on to find the first element of the markup. */
lks_status lks_replace_element(lks_draft *draft, const lks_xml_node *element, lks_scan markup,
                               const lks_layout *layout);

/* The element's bytes, and its line if it has one to itself. If it only starts a line, the next tag
 * takes its place there. */
lks_status lks_span_with_line(lks_draft *draft, const lks_xml_node *element, lks_span *span);

#endif
