#include "render/grid.h"

static int tiles_in(int pixels)
{
    return (pixels + LKS_TILE_SIDE - 1) / LKS_TILE_SIDE;
}

lks_grid lks_grid_make(int width, int height)
{
    return (lks_grid){width, height, tiles_in(width), tiles_in(height)};
}

size_t lks_grid_tile_count(const lks_grid *grid)
{
    return (size_t)grid->columns * (size_t)grid->rows;
}

lks_rectangle lks_grid_tile(const lks_grid *grid, size_t index)
{
    int left = (int)index % grid->columns * LKS_TILE_SIDE;
    int top = (int)index / grid->columns * LKS_TILE_SIDE;
    return (lks_rectangle){left, top,
                           left + LKS_TILE_SIDE < grid->width ? left + LKS_TILE_SIDE : grid->width,
                           top + LKS_TILE_SIDE < grid->height ? top + LKS_TILE_SIDE : grid->height};
}

lks_rectangle lks_pixels_under(lks_box ink, lks_matrix to_device, lks_rectangle limit)
{
    /* A pixel of slack covers anti-aliasing and Cairo's rounding. */
    lks_box box = lks_box_inflate(lks_matrix_box(to_device, ink), 1, 1);
    if (lks_box_is_empty(box))
        return (lks_rectangle){0, 0, 0, 0};
    return (lks_rectangle){(int)floor(lks_clamp(box.left, limit.left, limit.right)),
                           (int)floor(lks_clamp(box.top, limit.top, limit.bottom)),
                           (int)ceil(lks_clamp(box.right, limit.left, limit.right)),
                           (int)ceil(lks_clamp(box.bottom, limit.top, limit.bottom))};
}

lks_rectangle lks_grid_tiles_under(const lks_grid *grid, lks_box ink, lks_matrix to_device)
{
    lks_rectangle pixels =
        lks_pixels_under(ink, to_device, (lks_rectangle){0, 0, grid->width, grid->height});
    if (lks_rectangle_is_empty(pixels))
        return (lks_rectangle){0, 0, 0, 0};
    return (lks_rectangle){pixels.left / LKS_TILE_SIDE, pixels.top / LKS_TILE_SIDE,
                           tiles_in(pixels.right), tiles_in(pixels.bottom)};
}
