/* From a property's parsed value back to text. */
#ifndef LKS_SVG_VALUES_PROPERTY_TEXT_H
#define LKS_SVG_VALUES_PROPERTY_TEXT_H

#include "svg/values/registry.h"

/* Append text that means the value, both in CSS and as an attribute. Equal values get equal text.
 * Not for the `font` shorthand. */
void lks_write_property(lks_buffer *text, lks_key property, const lks_value *value);

#endif
