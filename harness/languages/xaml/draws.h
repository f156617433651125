/* Random gestures for the current document. */
#ifndef LKS_LANGUAGES_XAML_DRAWS_H
#define LKS_LANGUAGES_XAML_DRAWS_H

#include "generate/pcg32.h"
#include "languages/xaml/inspector.h"

typedef struct lks_xaml_drawer {
    lks_random *random;
    lks_xaml_tree *tree;       /* It has an element. */
    const lks_xaml_node *near; /* Elements are often drawn from around this one; or NULL. */

    /* Of the gesture that is being drawn. */
    lks_xaml_node *element;
    cJSON *fields;
} lks_xaml_drawer;

static inline bool lks_xaml_chance(lks_xaml_drawer *drawer, unsigned percent)
{
    return lks_random_percent(drawer->random, percent);
}

/* draw_elements.c */
typedef bool lks_xaml_suitability(const lks_xaml_node *element);
lks_xaml_suitability lks_xaml_is_anything, lks_xaml_is_object, lks_xaml_is_leaf, lks_xaml_is_small,
    lks_xaml_has_siblings, lks_xaml_has_binding, lks_xaml_has_style, lks_xaml_is_style,
    lks_xaml_is_resource, lks_xaml_has_property_element, lks_xaml_has_no_elements;

/* The first that suits, from a random start; NULL if none does. */
lks_xaml_node *lks_xaml_pick_element(lks_xaml_drawer *drawer, lks_xaml_suitability *suits);

/* The `element` field of a gesture. */
cJSON *lks_xaml_refer_to(const lks_xaml_drawer *drawer, const lks_xaml_node *element);

/* draw_gestures.c: sets `element` and `fields`, which the caller then owns, and returns the verb.
 */
const char *lks_xaml_draw_gesture(lks_xaml_drawer *drawer);

/* draw_extensions.c. The tree owns the strings. */
const char *lks_xaml_draw_binding_text(lks_xaml_drawer *drawer);
const char *lks_xaml_draw_bound_element(lks_xaml_drawer *drawer);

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
