/* What an element gets from above it: style, coordinate system and viewport. */
#ifndef LKS_SVG_SCENE_CONTEXT_H
#define LKS_SVG_SCENE_CONTEXT_H

#include "svg/scene/element.h"

/* In ems. */
typedef struct lks_font_units {
    double zero_width;
    double cap_height;
    double line_height;
    double root_line_height;
} lks_font_units;

/* The context element of SVG 2, which context-fill and context-stroke refer to: a `use`, or a shape
 * with markers. */
typedef struct lks_context_element {
    const struct lks_context *context;
    lks_box bounds;
    bool was_measured; /* Set when a gradient or pattern is laid out on `bounds`. */
} lks_context_element;

typedef struct lks_context {
    const lks_value *properties[LKS_PROPERTY_COUNT]; /* NULL for the initial value. */
    double font_size;
    double font_weight;
    unsigned decorations; /* Asked for by any ancestor: lks_decoration bits. */
    double root_font_size;
    lks_font_units font_units;
    lks_matrix matrix; /* From user space to the page. */
    lks_point viewport;
    lks_point page;
    double window_width;                  /* 0 unless the page stretches to fill a window. */
    lks_context_element *context_element; /* May be NULL. */
} lks_context;

typedef enum lks_axis {
    LKS_AXIS_X,
    LKS_AXIS_Y,
    LKS_AXIS_DIAGONAL
} lks_axis;

/* Above the root element. */
lks_context lks_context_initial(void);

/* An element's own context: its style and transform, applied to its parent's. */
lks_context lks_context_enter(const lks_context *parent, const lks_element *element);

/* Move into the coordinate system that an `svg` or `symbol` gives its children. `area` is its
 * viewport, in the system before. False if nothing inside is drawn. */
bool lks_context_enter_viewport(lks_context *context, const lks_element *element, lks_box area);

/* The matrix that shows `content` in `area`. A NULL `aspect` centres it, whole. */
lks_matrix lks_fit(lks_box content, lks_box area, const lks_aspect *aspect);

/* Where an `svg` or `symbol` puts its viewport. `use` is the element that shows it, or NULL. */
lks_box lks_context_viewport_area(const lks_context *context, const lks_element *element,
                                  const lks_element *use);

/* The context that `element`'s children have in the document, however they are drawn. A NULL
 * `element` gives the initial one. */
lks_context lks_context_inside(const lks_element *element);

/* The context of a definition, such as a mask, that is drawn for `user`: it inherits style from its
 * own ancestors, but coordinates from the user. Its own transform is not applied. */
lks_context lks_context_of_definition(const lks_element *definition, const lks_context *user);

/* The element's transform about its origin, as a matrix. `context` is the element's own. */
lks_matrix lks_context_transform(const lks_context *context);
lks_point lks_context_origin(const lks_context *context);

static inline const lks_value *lks_context_value(const lks_context *context, lks_key property)
{
    const lks_value *value = context->properties[property];
    return value != NULL ? value : &lks_keys[property].initial;
}

static inline int lks_context_keyword(const lks_context *context, lks_key property)
{
    return lks_context_value(context, property)->keyword;
}

double lks_context_fraction(const lks_context *context, lks_key property);
lks_color lks_context_color(const lks_context *context, lks_form form, lks_color color);

double lks_context_resolve(const lks_context *context, lks_length length, lks_axis axis);

/* An attribute in user units, or `fallback` if it has no length. */
double lks_context_length(const lks_context *context, const lks_element *element, lks_key key,
                          lks_axis axis, double fallback);

/* A coordinate that is either in user space or, with `in_unit_box`, a fraction of a bounding box.
 */
double lks_context_coordinate(const lks_context *context, const lks_value *value, lks_axis axis,
                              double default_percent, bool in_unit_box);

#endif
