/* What a canvas does to a selection. Each call writes one undo step, or nothing; pass its change to
 * lks_scene_apply like any other. An element inside another of `elements` goes along with it. */
#ifndef LOCKSTEP_GESTURES_H
#define LOCKSTEP_GESTURES_H

#include <lockstep/scene.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Show elements moved by a page distance without editing the document, as during a drag. This
 * replaces the previous preview; no elements ends it. Elements that are dead or cannot move stay.
 */
lks_status lks_scene_preview_translation(lks_scene *scene, const lks_node_id *elements,
                                         size_t element_count, lks_point distance);

/* Move elements by a page distance, by adding or updating a leading translate(). */
lks_status lks_scene_translate(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                               lks_point distance, lks_change *change);

/* Resize or rotate elements by a matrix on the page, by adding or updating a leading matrix(). */
lks_status lks_scene_transform(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                               lks_matrix on_page, lks_change *change);

/* Set one declaration in each element's style attribute, and leave the others as they are. It is
 * made important if an important one would beat it otherwise. */
lks_status lks_scene_set_property(lks_scene *scene, const lks_node_id *elements,
                                  size_t element_count, const char *property, const char *value,
                                  lks_change *change);

typedef enum lks_order {
    LKS_ORDER_BACK,
    LKS_ORDER_BACKWARD,
    LKS_ORDER_FORWARD,
    LKS_ORDER_FRONT
} lks_order;

/* Move elements past one or all of their siblings. These three calls keep the elements' ids. */
lks_status lks_scene_reorder(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                             lks_order order, lks_change *change);

/* Gather siblings in a new `g`, at the position of the last of them. */
lks_status lks_scene_group(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                           lks_change *change);

/* Remove the tags of those that are a `g`, and copy their transform, inherited style and opacity to
 * their children. LKS_ERROR_ARGUMENT for a group whose children would then look different, as with
 * a clip path; lks_document_error says why. */
lks_status lks_scene_ungroup(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                             lks_change *change);

/* Put a copy after each element, which looks as the element did. In this and in pasting, an id that
 * is taken gets a number, and references from inside the copies follow it. */
lks_status lks_scene_duplicate(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                               lks_change *change);

/* Copied elements, with all that their ancestors and the style sheets added to their look. */
typedef struct lks_clipboard lks_clipboard;

/* Writes nothing. The clipboard may outlive the document, but not the document's allocator. */
lks_status lks_scene_copy(lks_scene *scene, const lks_node_id *elements, size_t element_count,
                          lks_clipboard **clipboard);
void lks_clipboard_destroy(lks_clipboard *clipboard);

/* Append the copies to the root, where they look as their originals did. NULL is empty. */
lks_status lks_scene_paste_clipboard(lks_scene *scene, const lks_clipboard *clipboard,
                                     lks_change *change);

/* Append elements, each given as markup, to the root, whose transform and style they take on. */
lks_status lks_scene_paste(lks_scene *scene, const char *const *markups, size_t markup_count,
                           lks_change *change);

typedef enum lks_shape_kind {
    LKS_SHAPE_RECT,
    LKS_SHAPE_ELLIPSE,
    LKS_SHAPE_LINE
} lks_shape_kind;

/* Append a shape to the root that reaches between two corners on the page. */
lks_status lks_scene_insert_shape(lks_scene *scene, lks_shape_kind kind, lks_point from,
                                  lks_point to, lks_change *change);

#ifdef __cplusplus
}
#endif

#endif
