/* Tile-based incremental repainting. The invariant is that every tile which is neither damaged nor
 * in flight shows the canvas's current drawing.
 *
 * Beginning a frame diffs the scene's drawing against that one, marks tiles as damaged, and hands
 * them to the frame with a reference to the new drawing. Drawings are immutable and the frame
 * paints into its own buffer, so it can run on another thread while editing goes on. Finishing
 * copies the tiles to the canvas, or marks them damaged again if they were not painted. */
#include "render/canvas.h"

#include "base/fault.h"
#include "base/hash.h"
#include "base/mark.h"
#include "base/status.h"
#include "render/filter_cache.h"
#include "svg/scene/scene.h"
#include "svg/scene/shared.h"
#include "xml/document.h"

enum {
    TILE_PIXELS = LKS_TILE_SIDE * LKS_TILE_SIDE
};

struct lks_canvas {
    const lks_allocator *allocator;
    size_t most_offscreen_pixels;
    lks_grid grid;
    uint32_t *pixels;
    uint64_t painted_tile_count;
    bool has_frame_in_flight;

    lks_filter_cache filters; /* Lent to the frame in flight. */

    /* Tiles that are neither damaged nor in flight show this. */
    lks_drawing *drawing;
    lks_matrix to_device;
    bool *is_damaged;
    uint64_t *keys;     /* Twice the tiles: those shown, then room for the next. */
    uint64_t whole_key; /* Of the drawing and the view that the keys are of. */
};

struct lks_frame {
    const lks_allocator *allocator;
    size_t most_offscreen_pixels;
    lks_grid grid;
    lks_drawing *drawing;
    lks_matrix to_device;
    lks_filter_cache *filters;
    uint32_t *pixels; /* TILE_PIXELS for each tile, once painted. */
    size_t tile_count;
    size_t tiles[];
};

lks_status lks_canvas_create(const lks_allocator *allocator, const lks_limits *limits, int width,
                             int height, lks_canvas **canvas)
{
    lks_limits chosen = lks_limits_with_defaults(limits != NULL ? *limits : (lks_limits){0});
    if (width < 1 || height < 1)
        return LKS_ERROR_ARGUMENT;
    if (width > LKS_CANVAS_MAX_SIDE || height > LKS_CANVAS_MAX_SIDE ||
        (size_t)width * (size_t)height > chosen.canvas_pixels)
        return LKS_ERROR_LIMIT;
    lks_canvas *created = LKS_NEW(allocator, lks_canvas);
    if (created == NULL)
        return LKS_ERROR_MEMORY;
    created->allocator = allocator;
    created->filters.allocator = allocator;
    created->most_offscreen_pixels = chosen.filter_pixels;
    created->grid = lks_grid_make(width, height);
    size_t tile_count = lks_grid_tile_count(&created->grid);
    created->pixels =
        lks_allocate_zeroed(allocator, (size_t)width * (size_t)height, sizeof(uint32_t));
    created->is_damaged = lks_allocate_zeroed(allocator, tile_count, sizeof(bool));
    created->keys = lks_allocate_zeroed(allocator, 2 * tile_count, sizeof(uint64_t));
    if (created->pixels == NULL || created->is_damaged == NULL || created->keys == NULL) {
        lks_canvas_destroy(created);
        return LKS_ERROR_MEMORY;
    }
    *canvas = created;
    return LKS_OK;
}

void lks_canvas_destroy(lks_canvas *canvas)
{
    if (canvas == NULL)
        return;
    lks_filter_cache_free(&canvas->filters);
    lks_release(canvas->drawing);
    lks_free(canvas->allocator, canvas->pixels);
    lks_free(canvas->allocator, canvas->is_damaged);
    lks_free(canvas->allocator, canvas->keys);
    lks_free(canvas->allocator, canvas);
}

const uint32_t *lks_canvas_pixels(const lks_canvas *canvas)
{
    return canvas->pixels;
}

uint64_t lks_canvas_painted_tile_count(const lks_canvas *canvas)
{
    return canvas->painted_tile_count;
}

static bool is_same_view(lks_matrix a, lks_matrix b)
{
    return a.a == b.a && a.e == b.e && a.f == b.f;
}

static void mark_by_damage(lks_canvas *canvas, const lks_drawing *drawing, lks_matrix to_device)
{
    const lks_grid *grid = &canvas->grid;
    if (is_same_view(canvas->to_device, to_device)) {
        lks_grid_mark_damage(grid, to_device, canvas->drawing, drawing, canvas->is_damaged);
    } else {
        LKS_MARK_IF(canvas->drawing != NULL, RENDER_VIEW_CHANGED);
        lks_grid_mark_damage(grid, canvas->to_device, canvas->drawing, NULL, canvas->is_damaged);
        lks_grid_mark_damage(grid, to_device, NULL, drawing, canvas->is_damaged);
    }
}

static void mark_by_keys(lks_canvas *canvas, const lks_drawing *drawing, lks_matrix to_device)
{
    uint64_t whole_key =
        lks_hash_bytes(drawing != NULL ? drawing->hash : 0, &to_device, sizeof to_device);
    if (whole_key == canvas->whole_key)
        return;
    canvas->whole_key = whole_key;
    size_t tile_count = lks_grid_tile_count(&canvas->grid);
    uint64_t *next = canvas->keys + tile_count;
    lks_grid_make_keys(&canvas->grid, to_device, drawing, next);
    for (size_t i = 0; i < tile_count; i++) {
        canvas->is_damaged[i] = canvas->is_damaged[i] || canvas->keys[i] != next[i];
        canvas->keys[i] = next[i];
    }
}

typedef void tile_marker(lks_canvas *canvas, const lks_drawing *drawing, lks_matrix to_device);

static lks_status begin_frame(lks_canvas *canvas, lks_scene *scene, lks_view view,
                              tile_marker *mark_tiles, lks_frame **frame)
{
    lks_matrix to_device = lks_matrix_of_view(view);
    const lks_drawing *drawing;
    *frame = NULL;
    if (canvas->has_frame_in_flight || !lks_matrix_invert(to_device, NULL))
        return LKS_ERROR_ARGUMENT;
    LKS_TRY(lks_scene_drawing(scene, &drawing));
    mark_tiles(canvas, drawing, to_device);
    lks_drawing *previous = canvas->drawing;
    canvas->drawing = mark_tiles == mark_by_keys ? NULL : lks_retain(drawing);
    canvas->to_device = to_device;
    lks_release(previous);

    size_t tile_count = lks_grid_tile_count(&canvas->grid);
    if (memchr(canvas->is_damaged, true, tile_count) == NULL)
        return LKS_OK;
    lks_frame *begun = lks_allocate(canvas->allocator, sizeof *begun + tile_count * sizeof(size_t));
    if (begun == NULL)
        return LKS_ERROR_MEMORY;
    *begun = (lks_frame){canvas->allocator,
                         canvas->most_offscreen_pixels,
                         canvas->grid,
                         lks_retain(drawing),
                         to_device,
                         &canvas->filters,
                         NULL,
                         0};
    lks_filter_cache_begin_frame(&canvas->filters, to_device, mark_tiles == mark_by_keys);
    for (size_t i = 0; i < tile_count; i++) {
        if (canvas->is_damaged[i])
            begun->tiles[begun->tile_count++] = i;
        canvas->is_damaged[i] = false;
    }
    canvas->has_frame_in_flight = true;
    *frame = begun;
    return LKS_OK;
}

lks_status lks_canvas_begin_frame(lks_canvas *canvas, lks_scene *scene, lks_view view,
                                  lks_frame **frame)
{
    return begin_frame(canvas, scene, view, mark_by_damage, frame);
}

lks_status lks_frame_paint(lks_frame *frame)
{
    if (frame->pixels != NULL)
        return LKS_OK;
    uint32_t *pixels =
        lks_allocate_zeroed(frame->allocator, frame->tile_count, TILE_PIXELS * sizeof *pixels);
    if (pixels == NULL)
        return LKS_ERROR_MEMORY;
    lks_painter painter = {.allocator = frame->allocator,
                           .most_offscreen_pixels = frame->most_offscreen_pixels,
                           .to_device = frame->to_device,
                           .picture = {0, 0, frame->grid.width, frame->grid.height},
                           .cache = frame->filters};
    lks_status status = LKS_OK;
    for (size_t i = 0; i < frame->tile_count && frame->drawing != NULL && status == LKS_OK; i++)
        status = lks_painter_paint(&painter, &frame->drawing, 1,
                                   lks_grid_tile(&frame->grid, frame->tiles[i]),
                                   pixels + i * TILE_PIXELS);
    lks_painter_free(&painter);
    if (status == LKS_OK)
        frame->pixels = pixels;
    else
        lks_free(frame->allocator, pixels);
    return status;
}

static void show_tile(lks_canvas *canvas, size_t index, const uint32_t *pixels)
{
    lks_rectangle tile = lks_grid_tile(&canvas->grid, index);
    size_t width = (size_t)(tile.right - tile.left);
    for (int y = tile.top; y < tile.bottom; y++, pixels += width) {
        uint32_t *row = canvas->pixels + (size_t)y * (size_t)canvas->grid.width;
        memcpy(row + tile.left, pixels, width * sizeof *pixels);
    }
    canvas->painted_tile_count++;
}

void lks_canvas_finish_frame(lks_canvas *canvas, lks_frame *frame)
{
    for (size_t i = 0; i < frame->tile_count; i++) {
        if (frame->pixels != NULL)
            show_tile(canvas, frame->tiles[i], frame->pixels + i * TILE_PIXELS);
        else
            canvas->is_damaged[frame->tiles[i]] = !LKS_FAULT("second-flush");
    }
    canvas->has_frame_in_flight = false;
    lks_filter_cache_end_frame(&canvas->filters);
    lks_release(frame->drawing);
    lks_free(frame->allocator, frame->pixels);
    lks_free(frame->allocator, frame);
}

static lks_status render(lks_canvas *canvas, lks_scene *scene, lks_view view,
                         tile_marker *mark_tiles)
{
    lks_frame *frame;
    LKS_TRY(begin_frame(canvas, scene, view, mark_tiles, &frame));
    if (frame == NULL)
        return LKS_OK;
    lks_status status = lks_frame_paint(frame);
    lks_canvas_finish_frame(canvas, frame);
    return status;
}

lks_status lks_canvas_render(lks_canvas *canvas, lks_scene *scene, lks_view view)
{
    return render(canvas, scene, view, mark_by_damage);
}

lks_status lks_canvas_render_by_keys(lks_canvas *canvas, lks_scene *scene, lks_view view)
{
    return render(canvas, scene, view, mark_by_keys);
}
