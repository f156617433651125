#ifndef LKS_RENDER_CANVAS_H
#define LKS_RENDER_CANVAS_H

#include <lockstep/canvas.h>

/* Like lks_canvas_render, for a canvas that is shown a different scene each time: tiles are chosen
 * by their keys (see tile_keys.c), not by damage. It keeps nothing of the scene. Use only one of
 * the two on a canvas. */
lks_status lks_canvas_render_by_keys(lks_canvas *canvas, lks_scene *scene, lks_view view);

/* How many tiles the canvas has been given since it was made. */
uint64_t lks_canvas_painted_tile_count(const lks_canvas *canvas);

#endif
