/* Random gestures for a document as it stands. */
#ifndef LKS_FORMATS_XAML_DRAWS_H
#define LKS_FORMATS_XAML_DRAWS_H

#include "formats/xaml/inspector.h"
#include "generate/pcg32.h"

typedef struct lks_xaml_drawer {
    lks_random *random;
    lks_xaml_tree *tree;       /* It has an element. */
    const lks_xaml_node *near; /* Elements are often drawn from around this one; or NULL. */

    /* Of the gesture that is being drawn. */
    lks_xaml_node *element;
    cJSON *fields;
} lks_xaml_drawer;

/* draw_gestures.c: sets `element` and `fields`, which the caller then owns, and returns the verb. */
const char *lks_xaml_draw_gesture(lks_xaml_drawer *drawer);

/* draw_values.c. The tree owns the strings. */
const char *lks_xaml_draw_literal(lks_xaml_drawer *drawer);
const char *lks_xaml_draw_key(lks_xaml_drawer *drawer);
const char *lks_xaml_draw_fragment(lks_xaml_drawer *drawer);
const char *lks_xaml_draw_path(lks_xaml_drawer *drawer);
const char *lks_xaml_draw_resource_kind(lks_xaml_drawer *drawer);

/* Mostly one that the element has, and then one whose value has `part` in it if there is such. */
const char *lks_xaml_draw_property(lks_xaml_drawer *drawer, const char *part);
cJSON *lks_xaml_draw_binding(lks_xaml_drawer *drawer);
cJSON *lks_xaml_draw_value(lks_xaml_drawer *drawer);

#endif
