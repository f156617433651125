/* A tag's attributes: strings, numbers, words, [arrays] and {objects}. Those of one tag are a list
 * in canonical order: kind, id, role, then by name. */
#ifndef LKS_FORMATS_MARKFORM_ATTRIBUTES_H
#define LKS_FORMATS_MARKFORM_ATTRIBUTES_H

#include "base/json.h"
#include "formats/markform/form.h"

enum {
    LKS_FORM_MOST_DATUM_DEPTH = 32
};

/* Letters, digits, `_` and `-`. */
bool lks_form_scan_name(lks_scan *scan, lks_scan *name);
bool lks_form_is_name(const char *text);

/* Read attributes from the source, and the space after them, until no name follows. */
lks_status lks_form_read_attributes(lks_form *form, lks_scan *scan, lks_form_datum **attributes);

/* Make a datum with a copy of `text`. */
lks_status lks_form_make_datum(lks_form *form, lks_form_datum_kind kind, lks_scan text,
                               lks_form_datum **datum);

/* Put a named datum in its place in the list. */
void lks_form_link_attribute(lks_form_datum *attribute, lks_form_datum **attributes);

/* The same, unless its name is taken. `place` is as for LKS_FORM_REFUSE. */
lks_status lks_form_add_attribute(lks_form *form, const char *place, lks_form_datum *attribute,
                                  lks_form_datum **attributes);
lks_status lks_form_add_string(lks_form *form, const char *name, const char *text,
                               lks_form_datum **attributes);

/* Add each member of a patch's object, but the one named `left_out`. */
lks_status lks_form_add_json_attributes(lks_form *form, const cJSON *object, const char *left_out,
                                        lks_form_datum **attributes);

/* Take an attribute out of the list, and give it. NULL if there is none. */
const lks_form_datum *lks_form_take_attribute(lks_form_datum **attributes, const char *name);

/* These give NULL or false if there is no such attribute, or it is of another kind. */
const lks_form_datum *lks_form_attribute(const lks_form_datum *attributes, const char *name);
const char *lks_form_string(const lks_form_datum *attributes, const char *name);
bool lks_form_number(const lks_form_datum *attributes, const char *name, double *number);
bool lks_form_flag(const lks_form_datum *attributes, const char *name);

/* Each with a space before it. */
void lks_form_write_attributes(lks_buffer *out, const lks_form_datum *attributes);

/* As a JSON object. */
void lks_form_describe_attributes(lks_buffer *json, const lks_form_datum *attributes);

#endif
