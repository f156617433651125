/* From elements to drawings. */
#ifndef LKS_SVG_SCENE_COMPILE_H
#define LKS_SVG_SCENE_COMPILE_H

#include "svg/filters/filter.h"
#include "svg/scene/context.h"
#include "svg/scene/scene.h"
#include "svg/values/filter_function.h"

enum {
    /* Both count as passing the limit on copies. */
    LKS_DEEPEST_COPY = 256,
    LKS_LONGEST_TEMPLATE_CHAIN = 32
};

/* A reference that is being followed. Meeting its target again would be a cycle. */
typedef struct lks_visit {
    const lks_element *target;
    const struct lks_visit *outer;
} lks_visit;

typedef struct lks_compiler {
    lks_scene *scene;
    lks_element *owner; /* The element being compiled. Watches and notices are recorded on it. */
    const lks_visit *visits;
    size_t depth;
    bool is_clip; /* Only coverage matters. */
} lks_compiler;

/* Throughout, a NULL drawing means that there is nothing to draw. */

void lks_compile_notice(const lks_compiler *compiler, lks_notice_kind kind);

/* Charge the owner for drawing one more element by reference. False once past the limit. */
bool lks_compile_may_copy(const lks_compiler *compiler);

/* The element that "#id" names; NULL for any other address, and for a target being visited. */
lks_status lks_compile_follow(const lks_compiler *compiler, lks_scan address, lks_element **target);

/* The same, for a link that may be NULL, and only if the target has the tag `wanted`. */
lks_status lks_compile_follow_link(const lks_compiler *compiler, const char *address,
                                   lks_svg_tag wanted, lks_element **target);

/* A compiler for what is inside `target`. `visit` is its storage. */
lks_compiler lks_compile_visit(const lks_compiler *compiler, const lks_element *target,
                               lks_visit *visit);

/* One element, or a group of a parent's children, drawn anew. `use` may be NULL. */
lks_status lks_compile_copy(const lks_compiler *compiler, const lks_element *element,
                            const lks_element *use, const lks_context *parent,
                            lks_drawing **drawing);
lks_status lks_compile_children(const lks_compiler *compiler, const lks_element *parent,
                                const lks_context *context, lks_drawing **drawing);

/* Put `*drawing`, which may be NULL, in a new group. Takes both it and the effects. */
lks_status lks_compile_wrap(const lks_compiler *compiler, lks_matrix matrix,
                            const lks_effects *effects, lks_drawing **drawing);

/* Takes `drawing`, which may be NULL. */
lks_status lks_compile_add(const lks_compiler *compiler, lks_drawings *list, lks_drawing *drawing);

/* Make a group of the list if `status` is LKS_OK, and free the list either way. */
lks_status lks_compile_group(const lks_compiler *compiler, lks_status status, lks_matrix matrix,
                             lks_drawings *list, lks_drawing **drawing);

/* Whether requiredExtensions and systemLanguage let it be drawn. */
bool lks_passes_conditions(const lks_element *element);

/* templates.c: an element, and those that it takes missing attributes and children from. */

typedef struct lks_templates {
    const lks_element *links[LKS_LONGEST_TEMPLATE_CHAIN];
    size_t count;
} lks_templates;

lks_status lks_templates_follow(const lks_compiler *compiler, const lks_element *first,
                                lks_templates *templates);
const lks_value *lks_templates_value(const lks_templates *templates, lks_key key);
const void *lks_templates_data(const lks_templates *templates, lks_key key);
bool lks_templates_use_unit_box(const lks_templates *templates, lks_key units, bool by_default);

/* The first that has any children; NULL if none does. */
const lks_element *lks_templates_parent(const lks_templates *templates);

/* x, y, width and height in user space. `object` is NULL unless they are fractions of it. */
lks_box lks_templates_area(const lks_templates *templates, const lks_context *context,
                           const lks_box *object, const double default_percents[4]);

/* shapes.c */

/* `*path` is NULL if the element has no geometry. */
lks_status lks_compile_outline(const lks_allocator *allocator, const lks_element *element,
                               const lks_context *context, const lks_path **path);
lks_status lks_compile_shape(const lks_compiler *compiler, const lks_element *element,
                             const lks_context *context, lks_drawing **drawing);

/* paint.c: fill and stroke a path, with paints laid out on `bounds`, in the context's paint order.
 * Takes the path and `markers`, which may be NULL. */
lks_status lks_compile_painted(const lks_compiler *compiler, const lks_context *context,
                               const lks_path *path, lks_box bounds, lks_drawing *markers,
                               lks_drawing **drawing);

/* gradient.c, pattern.c: `paint` is left unpainted if the server draws nothing. */
lks_status lks_compile_gradient(const lks_compiler *compiler, const lks_element *element,
                                const lks_context *context, lks_box bounds, lks_paint *paint);
lks_status lks_compile_pattern(const lks_compiler *compiler, const lks_element *element,
                               const lks_context *context, lks_box bounds, lks_paint *paint);

/* markers.c */
lks_status lks_compile_markers(const lks_compiler *compiler, const lks_context *context,
                               const lks_path *path, lks_drawing **drawing);

/* image.c: `area` is where it goes; a negative width or height follows from the image's own size.
 */
lks_status lks_compile_image(const lks_compiler *compiler, const lks_element *element,
                             const lks_context *context, lks_box area, lks_drawing **drawing);

/* font_units.c: replace the context's estimates by its font's measures, if `element` needs them. */
lks_status lks_compile_font_units(const lks_compiler *compiler, const lks_element *element,
                                  lks_context *context);

/* text.c */
lks_status lks_compile_text(const lks_compiler *compiler, const lks_element *element,
                            const lks_context *context, lks_drawing **drawing);

/* effects.c: wrap `*drawing` in the context's filters, clip path, mask, opacity and blending. */
lks_status lks_compile_effects(const lks_compiler *compiler, const lks_context *context,
                               lks_drawing **drawing);
lks_status lks_compile_clip_to_box(const lks_compiler *compiler, lks_matrix matrix, lks_box box,
                                   lks_drawing **drawing);

/* filter_element.c, filter_shorthand.c: `object` is the bounding box, and `ink` what is painted. */
lks_status lks_compile_filter_element(const lks_compiler *compiler, const lks_element *element,
                                      const lks_context *context, lks_box object,
                                      const lks_filter **filter);
lks_status lks_compile_filter_function(const lks_compiler *compiler,
                                       const lks_filter_function *function,
                                       const lks_context *context, lks_box ink,
                                       const lks_filter **filter);

#endif
