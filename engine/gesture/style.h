/* Values of properties, kept as text so that they outlive their element and can be written. */
#ifndef LKS_GESTURE_STYLE_H
#define LKS_GESTURE_STYLE_H

#include "svg/scene/context.h"

/* Zero it and set the allocator. Like a buffer, it remembers running out of memory. */
typedef struct lks_style {
    lks_buffer entries; /* For each property: its key in one byte, its text, and a NUL. */
} lks_style;

/* NULL if it has none. */
const char *lks_style_find(const lks_style *style, lks_key property);

/* The property must not be there yet. */
void lks_style_add(lks_style *style, lks_key property, const char *text);
void lks_style_add_value(lks_style *style, lks_key property, const lks_value *value);
void lks_style_add_number(lks_style *style, lks_key property, double number);
void lks_style_add_computed(lks_style *style, lks_key property, const lks_context *context);

/* Add the computed value of every inherited property. */
void lks_style_add_inherited(lks_style *style, const lks_context *context);

/* Add what attributes and CSS give the element itself, once the cascade has chosen among them. */
void lks_style_add_cascaded(lks_style *style, const lks_element *element);

/* The element's own context, but with a value of the form INHERIT for whatever it inherits. */
lks_context lks_context_cascaded(const lks_element *element);

/* Whether a child, or the target of a `use`, says "inherit" of a property that is not inherited. */
bool lks_content_inherits(lks_scene *scene, const lks_element *element, lks_key property);

/* Whether the value is worked out from the parent's, as "2em" and "bolder" are. */
bool lks_is_relative_value(lks_key property, const lks_value *value);

#endif
