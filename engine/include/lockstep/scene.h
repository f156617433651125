/* The SVG meaning of a document, retained and updated from its mutations. */
#ifndef LOCKSTEP_SCENE_H
#define LOCKSTEP_SCENE_H

#include <lockstep/assets.h>
#include <lockstep/document.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lks_scene lks_scene;

typedef struct lks_point {
    double x;
    double y;
} lks_point;

/* Empty when left > right. */
typedef struct lks_box {
    double left;
    double top;
    double right;
    double bottom;
} lks_box;

/* (x, y) becomes (a x + c y + e, b x + d y + f), as in SVG's matrix(). */
typedef struct lks_matrix {
    double a, b, c, d, e, f;
} lks_matrix;

/* canvas pixel = page point * zoom + pan. The page is the root element's viewport, in CSS pixels.
 */
typedef struct lks_view {
    double zoom;
    lks_point pan;
} lks_view;

/* The document must outlive the scene, which uses its allocator and limits. So must `assets`;
 * without any, text is not drawn and images come from data URIs only. */
lks_status lks_scene_create(lks_document *document, lks_assets *assets, lks_scene **scene);
void lks_scene_destroy(lks_scene *scene);

/* Call this with each change, before making the next. A scene that misses a change, or runs out of
 * memory here, reloads itself from the document when it is next used. That ends any
 * preview, and invalid values lose their last valid meanings. */
lks_status lks_scene_apply(lks_scene *scene, const lks_change *change);

lks_status lks_scene_page_size(lks_scene *scene, lks_point *size);

/* The topmost painted leaf at a canvas point, or 0. A `use` is a leaf. */
lks_status lks_scene_hit_test(lks_scene *scene, lks_view view, lks_point point, lks_node_id *leaf);

/* A page box around an element's geometry, without stroke or effects. Empty if it is not drawn. */
lks_status lks_scene_bounds(lks_scene *scene, lks_node_id element, lks_box *bounds);

/* From an element's user space to the page, whether or not it is drawn. */
lks_status lks_scene_matrix(lks_scene *scene, lks_node_id element, lks_matrix *matrix);

/* Something that kept an element from being drawn in full. */
typedef enum lks_notice_kind {
    LKS_NOTICE_CYCLE,      /* A reference leads back to itself, and was cut there. */
    LKS_NOTICE_NO_IMAGE,   /* An image is missing, out of bounds, or in an unknown format. */
    LKS_NOTICE_COPY_LIMIT, /* See lks_limits. Nothing at all is drawn. */
    LKS_NOTICE_IMAGE_LIMIT
} lks_notice_kind;

typedef void lks_notice_visitor(void *context, lks_node_id element, lks_notice_kind kind);

/* Elements are visited in document order. */
lks_status lks_scene_visit_notices(lks_scene *scene, lks_notice_visitor *visitor, void *context);

/* A well-formed value that is not valid SVG. The scene keeps its last valid meaning, if any. */
typedef struct lks_invalid_value {
    lks_node_id element;
    const char *attribute; /* "" if the value is in the text of a <style> element. */
    const char *property;  /* For a declaration, there or in a "style" attribute; otherwise NULL. */
    lks_span span_in_text; /* Of a declaration, in the decoded text of its <style> element. */
} lks_invalid_value;

typedef void lks_invalid_value_visitor(void *context, const lks_invalid_value *value);

/* Elements are visited in document order. */
lks_status lks_scene_visit_invalid_values(lks_scene *scene, lks_invalid_value_visitor *visitor,
                                          void *context);

#ifdef __cplusplus
}
#endif

#endif
