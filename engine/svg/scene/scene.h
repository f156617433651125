#ifndef LKS_SVG_SCENE_SCENE_H
#define LKS_SVG_SCENE_SCENE_H

#include "svg/css/sheet.h"
#include "svg/scene/id_index.h"
#include "xml/document.h"

struct lks_scene {
    lks_observer observer; /* First, so that it can be cast to the scene. */
    lks_document *document;
    const lks_allocator *allocator;
    uint64_t version;                   /* Of the text that it shows; 0 if it must reload. */
    lks_element *top;                   /* Mirrors the document node. */
    LKS_VECTOR(lks_element *) elements; /* By the slot of their id. */
    LKS_VECTOR(lks_node_id) previewed;
    lks_map names;
    lks_assets *assets; /* May be NULL. */
    size_t nesting;     /* How many images deep this scene is. */

    /* A bitmap may belong to the assets. All else that a scene holds is from its allocator. */
    bool has_drawn_image;
    bool has_had_invalid; /* If not, no element need be searched for an invalid value... */
    bool has_had_notice;  /* ...or for a notice. */

    double window_width; /* In pixels, for viewport units; 0 if there is no window. */

    lks_sheet sheet;
    bool is_sheet_stale;
    LKS_VECTOR(lks_node_id) restyled; /* Subtrees whose rules must be matched again. */
};

/* NULL for a dead node, or one that is neither an element nor an entity reference. */
lks_element *lks_scene_element(const lks_scene *scene, lks_node_id id);

/* Append all the character data below a node. */
void lks_scene_append_text(const lks_scene *scene, lks_node_id id, lks_buffer *text);

/* Reload if a change was missed. Every public call starts with this. */
lks_status lks_scene_catch_up(lks_scene *scene);

/* Read an attribute as if it said `value`. The document, and so its selectors, keep what is
 * written. This is for a reference, before it is first drawn. */
lks_status lks_scene_reinterpret(lks_scene *scene, lks_node_id element, const char *attribute,
                                 const char *value);

/* Likewise, read the rule at an offset of a <style> element's text as if it also held
 * `declarations`, which have no comments. */
lks_status lks_scene_reinterpret_rule(lks_scene *scene, lks_node_id style, size_t offset_in_text,
                                      const char *declarations);

/* Invalidate whatever depends on an element's values. */
void lks_scene_touch(lks_element *top);

/* A root with no size of its own fills a window, which viewport units such as `vw` then measure. */
void lks_scene_set_window_width(lks_scene *scene, double pixels);

/* The up-to-date drawing of the whole page, borrowed; NULL if nothing is drawn. */
lks_status lks_scene_drawing(lks_scene *scene, const lks_drawing **drawing);

#endif
