/* From elements to drawings. */
#ifndef LKS_SVG_COMPILE_H
#define LKS_SVG_COMPILE_H

#include "svg/context.h"
#include "svg/scene.h"

/* References can multiply a small file without end; past these, the rest is not drawn. */
enum {
    LKS_MOST_COPIES_PER_ELEMENT = 100000,
    LKS_DEEPEST_COPY = 256
};

/* A reference that is being followed. Meeting its target again would be a cycle. */
typedef struct lks_visit {
    const lks_element *target;
    const struct lks_visit *outer;
} lks_visit;

typedef struct lks_compiler {
    lks_scene *scene;
    lks_element *owner; /* Whose cached drawing is being made; it watches every lookup. */
    const lks_visit *visits;
    size_t depth;
    size_t *copies_left; /* The owner's budget of elements drawn by reference. */
    bool is_clip;        /* Only coverage matters. */
} lks_compiler;

/* Throughout, a NULL drawing means that there is nothing to draw. */

/* The element that "#id" names; NULL for any other address, and for a target being visited. */
lks_status lks_compile_follow(const lks_compiler *compiler, const char *address,
                              lks_element **target);

/* A group of the parent's children, each drawn anew. */
lks_status lks_compile_children(const lks_compiler *compiler, const lks_element *parent,
                                const lks_context *context, lks_drawing **drawing);

/* Put `*drawing`, which may be NULL, in a new group. Takes both it and the effects. */
lks_status lks_compile_wrap(const lks_compiler *compiler, lks_matrix matrix,
                            const lks_effects *effects, lks_drawing **drawing);

/* shapes.c */
lks_status lks_compile_shape(const lks_compiler *compiler, const lks_element *element,
                             const lks_context *context, lks_drawing **drawing);

/* gradient.c: `paint` is left unpainted if the gradient draws nothing. */
lks_status lks_compile_gradient(const lks_compiler *compiler, const lks_element *element,
                                const lks_context *context, lks_box bounds, lks_paint *paint);

/* effects.c: wrap `*drawing` in the context's filter, clip path and opacity. */
lks_status lks_compile_effects(const lks_compiler *compiler, const lks_context *context,
                               lks_drawing **drawing);
lks_status lks_compile_clip_to_box(const lks_compiler *compiler, lks_matrix matrix, lks_box box,
                                   lks_drawing **drawing);

#endif
