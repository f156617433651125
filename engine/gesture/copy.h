/* Copying, in four stages.
 *
 * clipboard.c records an element's markup, and all that its place in the document adds to its look.
 * placement.c works out what a copy at the end of the root lacks of that. draft.c puts the copies
 * in a scratch document, where rename.c gives them ids of their own and copies.c writes back each
 * property that the cascade now decides otherwise. Only the finished markup reaches the real
 * document, as one change. */
#ifndef LKS_GESTURE_COPY_H
#define LKS_GESTURE_COPY_H

#include "gesture/gesture.h"
#include "gesture/style.h"

/* clipboard.c */

typedef struct lks_copied_element {
    lks_style cascaded;
    bool is_svg;  /* If not, the cascade says nothing of it. */
    bool owns_id; /* References to its id led here, and not to an earlier element that has it. */
} lks_copied_element;

/* An ancestor, as far as it shows in what it holds. */
typedef struct lks_ancestor {
    lks_style style;   /* Its inherited properties, and its effects other than opacity. */
    double opacity;    /* Times that of the ancestors above it that have no record. */
    lks_matrix matrix; /* From its user space to the page. */

    lks_buffer viewport; /* For an `svg`, the attributes that make its viewport; else empty. */
    lks_matrix inner_matrix;
    lks_value overflow;
} lks_ancestor;

typedef struct lks_copy {
    lks_buffer markup;
    LKS_VECTOR(lks_copied_element) elements; /* As lks_copy_following finds them. May be empty. */

    /* The rest is for pasting. Ancestors come outermost first: those with an effect or a viewport
     * that matters, and then one that stands for all that the parent hands down. */
    LKS_VECTOR(lks_ancestor) ancestors;
    lks_style from_parent; /* The outermost element's values that depend on its parent's. */
    double opacity;
    bool is_graphic;
    lks_buffer referenced_id; /* The outermost element's id, if anything refers to it. */
    bool needs_group; /* It would look different with the parent's transform or opacity its own. */
} lks_copy;

struct lks_clipboard {
    const lks_allocator *allocator;
    LKS_VECTOR(lks_copy) copies;
};

/* Add a copy that has markup alone. */
lks_status lks_clipboard_add_markup(lks_clipboard *clipboard, lks_scan markup);

/* Add a copy that is going to stay with the element's parent. */
lks_status lks_clipboard_add_duplicate(lks_clipboard *clipboard, lks_gesture *gesture,
                                       const lks_element *element);
void lks_clipboard_clear(lks_clipboard *clipboard);

/* The next element below `top` that is not from an entity, or NULL. */
const lks_element *lks_copy_following(const lks_scene *scene, const lks_element *element,
                                      const lks_element *top);

/* It errs towards true. */
bool lks_may_hold_sheet(const lks_copy *copy);

/* surroundings.c: fill in the part of a copy that is for pasting. The scene has been drawn. */
lks_status lks_record_surroundings(lks_scene *scene, const lks_element *top, lks_copy *copy);

/* placement.c */

/* One copy on its way into the document. */
typedef struct lks_placement {
    const lks_copy *copy;
    size_t offset;                  /* In the real document's source. */
    lks_buffer markup;              /* The copy's, inside its wrappers. */
    LKS_VECTOR(lks_style) wrappers; /* What each is to have, outermost first. */
    lks_style overrides;            /* Of the copy's outermost element. */
    lks_matrix prefix;              /* For that element's transform. */
    lks_node_id node;               /* The outermost of all, in the draft. */
} lks_placement;

typedef LKS_VECTOR(lks_placement) lks_placements;

/* Fill in the markup, wrappers, overrides and prefix of a copy that becomes a child of the root.
 * `is_alone` if no other copy is pasted with it. */
lks_status lks_place_in_root(lks_gesture *gesture, const lks_element *root, bool is_alone,
                             lks_placement *placement);

/* The copy's outermost element in the draft, inside its wrappers. */
const lks_element *lks_placed_element(const lks_scene *draft, const lks_placement *placement);
void lks_placement_free(const lks_allocator *allocator, lks_placement *placement);

/* draft.c */

typedef struct lks_copy_draft {
    lks_document *document;
    lks_scene *scene;
    bool is_whole; /* If not, there are no rules, and the root holds the copies alone. */
} lks_copy_draft;

/* The placements are in source order, and get their nodes. Close the draft whatever this returns.
 */
lks_status lks_copy_draft_open(lks_copy_draft *draft, lks_gesture *gesture,
                               lks_placements *placements);
void lks_copy_draft_close(lks_copy_draft *draft);

/* End a gesture on the draft's scene, and show its change there. `has_changed` may be NULL. */
lks_status lks_copy_draft_commit(lks_copy_draft *draft, lks_gesture *gesture, lks_status status,
                                 bool *has_changed);

/* rename.c: `renames` maps the old id of each copied element to its new one. */

/* Give the copies ids that `original` does not have, and point their references to those. */
lks_status lks_rename_copies(lks_copy_draft *draft, lks_scene *original,
                             const lks_placements *placements, lks_map *renames);

/* Append a value with each url() in it renamed. */
void lks_rename_urls(const lks_map *renames, lks_scan value, lks_buffer *renamed);

#endif
