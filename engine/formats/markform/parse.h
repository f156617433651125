/* Reading a form from its source. */
#ifndef LKS_FORMATS_MARKFORM_PARSE_H
#define LKS_FORMATS_MARKFORM_PARSE_H

#include "formats/markform/field.h"
#include "formats/markform/scanner.h"

/* Fill an empty form from its `source`. */
lks_status lks_form_parse(lks_form *form);

/* Take a block's id from its attributes, and claim it. `place` is as for LKS_FORM_REFUSE. */
lks_status lks_form_claim_id(lks_form *form, const char *place, lks_form_block *block);

/* Find the target of documentation or a note. */
lks_status lks_form_resolve_ref(lks_form *form, const char *place, lks_form_block *block);

/* The rest is shared by the parts of the parser. */

/* Take the front matter, if there is any. */
lks_status lks_form_read_front_matter(lks_form *form, lks_scan *source);

/* The next token in the body of `block`. Any tag but its closing one is an error. */
lks_status lks_form_next_in_body(lks_form_scanner *scanner, const lks_form_block *block,
                                 lks_form_token *token);

/* Read a field's body and its closing tag. */
lks_status lks_form_read_field(lks_form_scanner *scanner, lks_form_block *block, bool has_body);

/* Read `- [x] Label <!-- #id -->`. The option's mark is NUL if `line` is no checkbox, and its id is
 * NULL if it has no annotation. */
lks_status lks_form_read_option(lks_form *form, lks_scan line, lks_form_option *option);

/* The same within a field, where the option also takes the lines directly under `line`. */
lks_status lks_form_read_field_option(lks_form_scanner *scanner, lks_scan line,
                                      lks_form_option *option);

#endif
