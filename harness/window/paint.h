/* What the painters of the window's parts share. Colours are 0xRRGGBB. */
#ifndef LKS_WINDOW_PAINT_H
#define LKS_WINDOW_PAINT_H

#include <cairo.h>

#include "window/window.h"

enum {
    LKS_PAPER = 0xFFFFFF,
    LKS_INK = 0x1B1F27,
    LKS_QUIET_INK = 0x5C6575,
    LKS_RULE = 0xD8DCE3,
    LKS_ACCENT = 0x1A6FFF,
    LKS_ALARM = 0xC0271C
};

/* paint.c */
void lks_paint_color(cairo_t *cairo, uint32_t color);
void lks_paint_box(cairo_t *cairo, SDL_Rect box, uint32_t color);

/* A character to a cell, the first with its top left corner at `at`. */
void lks_paint_text(cairo_t *cairo, lks_pixel at, lks_scan text, uint32_t color);

/* paint_canvas.c, paint_pane.c */
void lks_paint_canvas(cairo_t *cairo, const lks_window *window, const lks_checker *checker,
                      const lks_window_notes *notes);
void lks_paint_pane(cairo_t *cairo, const lks_window *window, const lks_checker *checker,
                    const lks_window_notes *notes);

#endif
