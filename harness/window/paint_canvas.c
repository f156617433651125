/* The editor's picture, and over it the selection, a stroke and the pointer. */
#include <math.h>

#include "window/paint.h"

enum {
    STAGE_GROUND = 0xE2E5EA,
    SQUARE_COLOR = 0xF1F1F1,
    SQUARE_SIDE = 12,
    TRAIL_COLOR = 0xF25C05
};

/* Kept within what Cairo's fixed point can hold. */
static lks_point on_screen(const lks_window *window, double x, double y)
{
    const double farthest = 1e4;
    return (lks_point){window->canvas.x + fmax(-farthest, fmin(x * window->scale, farthest)),
                       window->canvas.y + fmax(-farthest, fmin(y * window->scale, farthest))};
}

static void paint_picture(cairo_t *cairo, const lks_window *window, const lks_checker *checker)
{
    SDL_Rect canvas = window->canvas;
    cairo_save(cairo);
    cairo_rectangle(cairo, canvas.x, canvas.y, canvas.w, canvas.h);
    cairo_clip(cairo);
    lks_paint_box(cairo, canvas, LKS_PAPER);
    for (int y = 0; y < canvas.h; y += SQUARE_SIDE) {
        for (int x = y % (2 * SQUARE_SIDE); x < canvas.w; x += 2 * SQUARE_SIDE)
            lks_paint_box(cairo, (SDL_Rect){canvas.x + x, canvas.y + y, SQUARE_SIDE, SQUARE_SIDE},
                          SQUARE_COLOR);
    }
    lks_pixel size = checker->canvas;
    cairo_surface_t *picture = cairo_image_surface_create_for_data(
        (unsigned char *)lks_live_pixels(checker), CAIRO_FORMAT_ARGB32, size.x, size.y, 4 * size.x);
    cairo_translate(cairo, canvas.x, canvas.y);
    cairo_scale(cairo, window->scale, window->scale);
    cairo_set_source_surface(cairo, picture, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cairo),
                             window->scale >= 1 ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_GOOD);
    cairo_paint(cairo);
    cairo_restore(cairo);
    cairo_surface_destroy(picture);
}

static void paint_outline(cairo_t *cairo, const lks_window *window, lks_box box, uint32_t color)
{
    static const double dashes[] = {5, 3};
    lks_point start = on_screen(window, box.left, box.top);
    lks_point end = on_screen(window, box.right, box.bottom);
    lks_paint_color(cairo, color);
    cairo_set_dash(cairo, dashes, LKS_COUNT(dashes), 0);
    cairo_rectangle(cairo, start.x, start.y, end.x - start.x, end.y - start.y);
    cairo_stroke(cairo);
    cairo_set_dash(cairo, NULL, 0, 0);
}

static void paint_pointer(cairo_t *cairo, const lks_window *window)
{
    static const lks_point arrow[] = {{0, 16},     {4, 12.5},   {6.7, 18.5},
                                      {9.3, 17.3}, {6.6, 11.5}, {11.8, 11.5}};
    const lks_annotations *annotations = &window->annotations;
    lks_point from =
        on_screen(window, annotations->stroke_start.x + 0.5, annotations->stroke_start.y + 0.5);
    lks_point tip = on_screen(window, annotations->pointer.x + 0.5, annotations->pointer.y + 0.5);
    lks_paint_color(cairo, TRAIL_COLOR);
    cairo_move_to(cairo, from.x, from.y);
    cairo_line_to(cairo, tip.x, tip.y);
    cairo_stroke(cairo);

    cairo_move_to(cairo, tip.x, tip.y);
    for (size_t i = 0; i < LKS_COUNT(arrow); i++)
        cairo_line_to(cairo, tip.x + arrow[i].x, tip.y + arrow[i].y);
    cairo_close_path(cairo);
    lks_paint_color(cairo, annotations->is_pointer_down ? TRAIL_COLOR : LKS_PAPER);
    cairo_fill_preserve(cairo);
    lks_paint_color(cairo, LKS_INK);
    cairo_stroke(cairo);
}

void lks_paint_canvas(cairo_t *cairo, const lks_window *window, const lks_checker *checker,
                      const lks_window_notes *notes)
{
    lks_paint_box(cairo, window->stage, STAGE_GROUND);
    paint_picture(cairo, window, checker);
    cairo_set_line_width(cairo, 1.5);
    lks_boxes boxes = lks_selection_boxes(checker);
    for (size_t i = 0; i < boxes.count; i++)
        paint_outline(cairo, window, boxes.items[i], LKS_ACCENT);
    free(boxes.items);
    if (notes->stroke != NULL) {
        lks_pixel at = notes->stroke->at;
        lks_pixel by = notes->stroke->by;
        paint_outline(cairo, window, (lks_box){at.x, at.y, at.x + by.x, at.y + by.y}, TRAIL_COLOR);
    }
    if (notes->shows_pointer && window->annotations.has_pointer)
        paint_pointer(cairo, window);
}
