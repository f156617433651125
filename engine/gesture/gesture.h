/* What the gestures share: the elements that one acts on, and the writeback that it fills. */
#ifndef LKS_GESTURE_GESTURE_H
#define LKS_GESTURE_GESTURE_H

#include <lockstep/gestures.h>

#include "svg/scene/scene.h"
#include "xml/writeback.h"

typedef struct lks_gesture {
    lks_scene *scene;
    LKS_VECTOR(lks_element *) roots; /* The outermost elements, each once. They alone are marked. */
    lks_status obstacle;             /* Why an element was left out: it is dead, or the root. */
    lks_writeback writeback;
    lks_buffer text; /* Scratch. */

    /* The new style attribute of one element, which may get several declarations in a row. */
    const lks_element *styled;
    lks_buffer style;
} lks_gesture;

/* Call lks_gesture_end or lks_gesture_abandon afterwards, whatever this returns. */
lks_status lks_gesture_begin(lks_gesture *gesture, lks_scene *scene, const lks_node_id *ids,
                             size_t count);

/* Commits if `status` is LKS_OK and there was no obstacle. */
lks_status lks_gesture_end(lks_gesture *gesture, lks_status status, lks_change *change);
void lks_gesture_abandon(lks_gesture *gesture);

/* Put the roots in source order. Fails if one of them cannot be written. */
lks_status lks_gesture_sort(lks_gesture *gesture);

/* The root element. Plain text has none, nor has XML that has never been well-formed. */
lks_status lks_gesture_root(const lks_gesture *gesture, const lks_element **root);

/* LKS_ERROR_ARGUMENT, with `reason` as the document's error. */
lks_status lks_gesture_refuse(lks_gesture *gesture, const char *reason);

/* Append the name of a new element in `parent`, with that one's namespace prefix. */
void lks_gesture_name(const lks_gesture *gesture, const lks_element *parent, const char *local_name,
                      lks_buffer *text);

/* arrange.c: whether a child of this element is drawn the same with a plain `g` around it. */
bool lks_may_hold_groups(const lks_element *parent);

/* ungroup_check.c */

/* Whether the child receives the transform of a group that is ungrouped. Unknown elements do, since
 * another program may draw them. */
bool lks_may_take_transform(const lks_element *child);
lks_status lks_require_ungroupable(lks_gesture *gesture, const lks_element *group);

/* ungroup_opacity.c */
lks_status lks_require_opacity_divisible(lks_gesture *gesture, const lks_element *group);
lks_status lks_hand_down_opacity(lks_gesture *gesture, const lks_element *group,
                                 const lks_element *child);

/* property.c */

/* The declaration of `property` that counts in a style attribute, as spans of `style`. */
typedef struct lks_found_declaration {
    bool exists;
    bool is_important;
    lks_span value;
} lks_found_declaration;

lks_status lks_find_declaration(const lks_allocator *allocator, const char *style,
                                const char *property, lks_found_declaration *found);

/* NULL if the element has no such attribute. */
const char *lks_gesture_attribute(const lks_gesture *gesture, const lks_element *element,
                                  const char *name);

/* In the style attribute, and important if it would lose otherwise. Finish with one element before
 * going on to the next. */
lks_status lks_gesture_set_property(lks_gesture *gesture, const lks_element *element,
                                    const char *property, const char *value);

/* As a presentation attribute if that takes effect, and otherwise as above. */
lks_status lks_gesture_give_value(lks_gesture *gesture, const lks_element *element,
                                  lks_key property, const char *value);

/* Write the style attribute that has been gathered, if there is one. */
lks_status lks_gesture_flush_style(lks_gesture *gesture);

/* transform_prefix.c: the function that a gesture puts at the front of an element's transform
 * list. */

typedef struct lks_transform_prefix {
    lks_matrix matrix; /* In the parent's user space. */
    /* The same as a product, `outer` after `inner`. Under a parent that is nearly singular `matrix`
     * is huge, and its rounding error would be multiplied by the rest of the list. */
    lks_matrix outer;
    lks_matrix inner;
    bool is_translation;
    double tolerance; /* The largest error allowed from rounding, in that space. */
    lks_box reach;    /* What the element covers there; may be empty. */
} lks_transform_prefix;

/* Whether it is the identity within its tolerance, and so is not written. */
bool lks_prefix_is_identity(const lks_transform_prefix *prefix);

/* Write it to the attribute, or to the style attribute if CSS overrides that. */
lks_status lks_gesture_write_prefix(lks_gesture *gesture, const lks_element *element,
                                    lks_transform_prefix prefix);

/* transform.c */

/* Whether the element's winning `transform` declaration is "inherit". */
bool lks_element_inherits_transform(const lks_element *element);

/* NULL if it shows nothing. */
const lks_element *lks_use_target(lks_scene *scene, const lks_element *use);

/* Make a prefix with its tolerance and reach. False if the parent's matrix is singular. */
bool lks_make_prefix(const lks_element *parent, const lks_element *element, lks_matrix matrix,
                     lks_transform_prefix *prefix);

#endif
