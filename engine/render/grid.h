/* The fixed grid of tiles. Cairo's output under an arbitrary clip differs slightly from a full
 * repaint, so a pixel is only ever painted as part of the same whole tile. */
#ifndef LKS_RENDER_GRID_H
#define LKS_RENDER_GRID_H

#include "svg/scene/drawing.h"

enum {
    LKS_TILE_SIDE = 128
};

typedef struct lks_grid {
    int width;
    int height;
    int columns;
    int rows;
} lks_grid;

/* Right and bottom are exclusive. */
typedef struct lks_rectangle {
    int left, top, right, bottom;
} lks_rectangle;

lks_grid lks_grid_make(int width, int height);
size_t lks_grid_tile_count(const lks_grid *grid);
lks_rectangle lks_grid_tile(const lks_grid *grid, size_t index);

/* The pixels within `limit` that ink in a page box may reach. Culling and damage must both use this
 * and nothing else: then a drawing that damages no tile cannot have been painted in one. */
lks_rectangle lks_pixels_under(lks_box ink, lks_matrix to_device, lks_rectangle limit);

/* The same in columns and rows. */
lks_rectangle lks_grid_tiles_under(const lks_grid *grid, lks_box ink, lks_matrix to_device);

static inline bool lks_rectangle_is_empty(lks_rectangle rectangle)
{
    return rectangle.left >= rectangle.right || rectangle.top >= rectangle.bottom;
}

/* damage.c: set the flags of the tiles in which two drawings, either NULL, may differ. */
void lks_grid_mark_damage(const lks_grid *grid, lks_matrix to_device, const lks_drawing *old,
                          const lks_drawing *fresh, bool *is_damaged);

/* tile_keys.c: give each tile a hash of everything that would be painted in it. */
void lks_grid_make_keys(const lks_grid *grid, lks_matrix to_device, const lks_drawing *drawing,
                        uint64_t *keys);

#endif
