/* A picture of a scene, in which only damaged tiles are painted again. */
#ifndef LOCKSTEP_CANVAS_H
#define LOCKSTEP_CANVAS_H

#include <lockstep/scene.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lks_canvas lks_canvas;
typedef struct lks_frame lks_frame;

enum {
    LKS_CANVAS_MAX_SIDE = 16384
};

/* `limits` may be NULL; only those on canvas and filter pixels matter here. */
lks_status lks_canvas_create(const lks_allocator *allocator, const lks_limits *limits, int width,
                             int height, lks_canvas **canvas);

/* Finish a frame in flight first. */
void lks_canvas_destroy(lks_canvas *canvas);

/* Rows without padding, of premultiplied 0xAARRGGBB. */
const uint32_t *lks_canvas_pixels(const lks_canvas *canvas);

/* Bring the picture up to date: the three calls below, in one. */
lks_status lks_canvas_render(lks_canvas *canvas, lks_scene *scene, lks_view view);

/* Take a snapshot of what must be painted; `*frame` is NULL when nothing is damaged. A canvas has
 * one frame in flight at a time. */
lks_status lks_canvas_begin_frame(lks_canvas *canvas, lks_scene *scene, lks_view view,
                                  lks_frame **frame);

/* The one call that may run on another thread, while the document goes on changing. The canvas's
 * allocator must then be safe to call from both. */
lks_status lks_frame_paint(lks_frame *frame);

/* Show the frame and free it. If it was not painted, its tiles stay damaged. */
void lks_canvas_finish_frame(lks_canvas *canvas, lks_frame *frame);

#ifdef __cplusplus
}
#endif

#endif
