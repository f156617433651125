#include "window/paint.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#include "base/utf8.h"

enum {
    GROUND = 0xF0F2F5,
    FONT_SIZE = 13,
    BASELINE = 13
};

void lks_paint_color(cairo_t *cairo, uint32_t color)
{
    cairo_set_source_rgb(cairo, (color >> 16U & UINT8_MAX) / 255.0,
                         (color >> 8U & UINT8_MAX) / 255.0, (color & UINT8_MAX) / 255.0);
}

void lks_paint_box(cairo_t *cairo, SDL_Rect box, uint32_t color)
{
    lks_paint_color(cairo, color);
    cairo_rectangle(cairo, box.x, box.y, box.w, box.h);
    cairo_fill(cairo);
}

/* Cairo draws nothing more once it has been given a noncharacter or bytes that are not UTF-8. */
static bool is_drawable(uint32_t character)
{
    return character >= ' ' && (character & 0xFFFEU) != 0xFFFEU &&
           (character < 0xFDD0 || character > 0xFDEF);
}

void lks_paint_text(cairo_t *cairo, lks_pixel at, lks_scan text, uint32_t color)
{
    lks_paint_color(cairo, color);
    for (; !lks_scan_done(&text); at.x += LKS_CELL_WIDTH) {
        uint32_t character;
        size_t length = lks_utf8_decode(text.at, lks_scan_length(text), &character);
        char shown[LKS_UTF8_MAX_BYTES + 1] = "";
        lks_utf8_encode(length > 0 && is_drawable(character) ? character : 0xFFFD, shown);
        cairo_move_to(cairo, at.x, at.y + BASELINE);
        cairo_show_text(cairo, shown);
        text.at += lks_max(length, 1);
    }
    cairo_new_path(cairo);
}

static void paint_status(cairo_t *cairo, const lks_window *window, const lks_checker *checker,
                         const lks_window_notes *notes)
{
    lks_strings diagnostics = lks_list_diagnostics(checker, 1);
    const char *diagnostic = diagnostics.count > 0 ? diagnostics.items[0] : NULL;
    const struct {
        const char *text;
        uint32_t color;
    } rows[LKS_STATUS_ROWS] = {{lks_buffer_string(&window->caption), LKS_INK},
                               {notes->alert != NULL ? notes->alert : diagnostic, LKS_ALARM},
                               {notes->prompt, LKS_ACCENT},
                               {notes->help[0], LKS_QUIET_INK},
                               {notes->help[1], LKS_QUIET_INK}};
    lks_pixel at = {window->status.x, window->status.y};
    for (size_t i = 0; i < LKS_STATUS_ROWS; i++, at.y += LKS_CELL_HEIGHT) {
        lks_scan text = lks_scan_string(rows[i].text != NULL ? rows[i].text : "");
        /* A prompt is typed at its end. */
        size_t room = (size_t)(window->status.w / LKS_CELL_WIDTH);
        if (rows[i].text == notes->prompt && lks_scan_length(text) > room)
            text.at = text.end - room;
        lks_paint_text(cairo, at, text, rows[i].color);
    }
    lks_strings_free(&diagnostics);
}

/* Draws a part's frame, and clips to its inside until the next cairo_restore(). */
static void enter_part(cairo_t *cairo, SDL_Rect part, bool has_focus)
{
    int width = has_focus ? 2 : 1;
    lks_paint_box(
        cairo, (SDL_Rect){part.x - width, part.y - width, part.w + 2 * width, part.h + 2 * width},
        has_focus ? LKS_ACCENT : LKS_RULE);
    cairo_save(cairo);
    cairo_rectangle(cairo, part.x, part.y, part.w, part.h);
    cairo_clip(cairo);
}

/* Fontconfig keeps its patterns by offset and not by pointer, which LeakSanitizer takes for a leak.
 */
static void load_font(cairo_t *cairo)
{
#ifdef __SANITIZE_ADDRESS__
    __lsan_disable();
#endif
    cairo_select_font_face(cairo, "monospace", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, FONT_SIZE);
    cairo_get_scaled_font(cairo);
#ifdef __SANITIZE_ADDRESS__
    __lsan_enable();
#endif
}

static void paint_parts(cairo_t *cairo, const lks_window *window, const lks_checker *checker,
                        const lks_window_notes *notes)
{
    load_font(cairo);
    lks_paint_color(cairo, GROUND);
    cairo_paint(cairo);
    if (!SDL_RectEmpty(&window->stage)) {
        enter_part(cairo, window->stage, window->focus == LKS_FOCUS_CANVAS);
        lks_paint_canvas(cairo, window, checker, notes);
        cairo_restore(cairo);
    }
    enter_part(cairo, window->pane, window->focus == LKS_FOCUS_PANE);
    lks_paint_pane(cairo, window, checker, notes);
    cairo_restore(cairo);
    paint_status(cairo, window, checker, notes);
}

void lks_window_paint(lks_window *window, const lks_checker *checker, const lks_window_notes *notes)
{
    SDL_Surface *screen = SDL_GetWindowSurface(window->handle);
    if (screen == NULL)
        return;
    /* Painted apart, since the screen's pixels may be of any format. */
    SDL_Surface *sheet = lks_xnonnull(
        SDL_CreateRGBSurfaceWithFormat(0, screen->w, screen->h, 32, SDL_PIXELFORMAT_RGB888));
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        sheet->pixels, CAIRO_FORMAT_RGB24, sheet->w, sheet->h, sheet->pitch);
    cairo_t *cairo = cairo_create(surface);
    paint_parts(cairo, window, checker, notes);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    SDL_BlitSurface(sheet, NULL, screen, NULL);
    SDL_FreeSurface(sheet);
    SDL_UpdateWindowSurface(window->handle);

    char *title = lks_xformat("lockstep: %s", notes->title);
    SDL_SetWindowTitle(window->handle, title);
    free(title);
}
