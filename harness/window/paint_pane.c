/* The source in the editor's own colours, with what is selected, changed and dirty. */
#include <stdio.h>

#include "window/paint.h"

enum {
    SELECTED_TEXT = 0xB9D5FF,
    SELECTED_ELEMENT = 0xEAF1FD,
    INSERTED = 0xC4F0CD,
    MOST_SHOWN_OFFERS = 8
};

static const uint32_t style_colors[] = {
    [LKS_STYLE_TEXT] = LKS_INK,          [LKS_STYLE_PUNCTUATION] = LKS_QUIET_INK,
    [LKS_STYLE_ELEMENT] = 0x1A4FB5,      [LKS_STYLE_UNKNOWN_ELEMENT] = 0x6B7A99,
    [LKS_STYLE_ATTRIBUTE] = 0x8A3FA8,    [LKS_STYLE_UNKNOWN_ATTRIBUTE] = 0x8C7A94,
    [LKS_STYLE_VALUE] = 0x15692F,        [LKS_STYLE_REFERENCE] = 0xA85A00,
    [LKS_STYLE_COMMENT] = 0x7A8291,      [LKS_STYLE_PROLOG] = 0x7A8291,
    [LKS_STYLE_ERROR] = LKS_ALARM,       [LKS_STYLE_CSS_SELECTOR] = 0x1A4FB5,
    [LKS_STYLE_CSS_PROPERTY] = 0x8A3FA8, [LKS_STYLE_CSS_UNKNOWN_PROPERTY] = 0x8C7A94,
    [LKS_STYLE_CSS_VALUE] = 0x15692F};

/* Where a character of a visible row starts. */
static lks_pixel cell_at(const lks_window *window, size_t row, size_t column)
{
    return (lks_pixel){window->pane.x + LKS_GUTTER_WIDTH + (int)column * LKS_CELL_WIDTH,
                       window->pane.y + (int)(row - window->view.top_row) * LKS_CELL_HEIGHT};
}

static size_t end_of_visible_rows(const lks_text_view *view)
{
    return lks_min(view->rows.count, view->top_row + view->visible_rows + 1);
}

/* A band of that height at the foot of the span's cells. An empty span is a thin bar. */
static void paint_span(cairo_t *cairo, const lks_window *window, lks_span span, int height,
                       uint32_t color)
{
    const lks_text_view *view = &window->view;
    size_t first = lks_text_view_row_of(view, span.start_byte);
    size_t last = lks_text_view_row_of(view, span.end_byte);
    for (size_t row = lks_max(first, view->top_row); row <= last && row < end_of_visible_rows(view);
         row++) {
        lks_span whole = view->rows.items[row].span;
        size_t from = row == first ? lks_text_view_column(view, row, span.start_byte) : 0;
        /* A line end takes a cell. */
        size_t to = row == last ? lks_text_view_column(view, row, span.end_byte)
                                : lks_text_view_column(view, row, whole.end_byte) + 1;
        lks_pixel start = cell_at(window, row, from);
        int width = lks_span_length(span) == 0 ? 2 : (int)(to - lks_min(from, to)) * LKS_CELL_WIDTH;
        lks_paint_box(cairo, (SDL_Rect){start.x, start.y + LKS_CELL_HEIGHT - height, width, height},
                      color);
    }
}

static void paint_marks(cairo_t *cairo, const lks_window *window, const lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    for (size_t i = 0; i < now->selection.count; i++) {
        size_t node = lks_snapshot_find(&now->live, now->selection.items[i]);
        if (node != LKS_NOWHERE && now->live.nodes.items[node].has_spans)
            paint_span(cairo, window, now->live.nodes.items[node].spans.whole, LKS_CELL_HEIGHT,
                       SELECTED_ELEMENT);
    }
    for (size_t i = 0; i < window->annotations.change_count; i++) {
        lks_span inserted = window->annotations.changes[i].inserted;
        paint_span(cairo, window, inserted, LKS_CELL_HEIGHT,
                   lks_span_length(inserted) > 0 ? INSERTED : LKS_ALARM);
    }
    lks_span selected = lks_text_view_selection(&window->view);
    if (window->focus == LKS_FOCUS_PANE)
        paint_span(cairo, window, selected, LKS_CELL_HEIGHT,
                   lks_span_length(selected) > 0 ? SELECTED_TEXT : LKS_INK);
    for (size_t i = 0; i < checker->state.dirty_count; i++)
        paint_span(cairo, window, checker->state.dirty_regions[i].span, 1, LKS_ALARM);
}

static void paint_rows(cairo_t *cairo, const lks_window *window, const lks_checker *checker)
{
    const lks_text_view *view = &window->view;
    const lks_target *target = checker->target;
    size_t count = 0;
    const lks_styled_span *styles = lks_has(checker, LKS_HAS_ASSIST)
                                        ? target->assist->highlights(checker->editor, false, &count)
                                        : NULL;
    size_t next = 0;
    for (size_t row = view->top_row; row < end_of_visible_rows(view); row++) {
        const lks_text_row *shown = &view->rows.items[row];
        char number[24];
        snprintf(number, sizeof number, "%5zu", shown->line);
        if (shown->line > 0)
            lks_paint_text(cairo, (lks_pixel){window->pane.x, cell_at(window, row, 0).y},
                           lks_scan_string(number), LKS_QUIET_INK);
        size_t column = 0;
        for (size_t at = shown->span.start_byte; at < shown->span.end_byte;) {
            while (next < count && styles[next].span.end_byte <= at)
                next++;
            lks_span character = {at, lks_text_view_after(view, at)};
            if (view->text.bytes[at] != '\t')
                lks_paint_text(cairo, cell_at(window, row, column),
                               lks_buffer_part(&view->text, character),
                               next < count ? style_colors[styles[next].style] : LKS_INK);
            column += lks_text_view_cells(view, at);
            at = character.end_byte;
        }
    }
}

/* Under the caret, or as near to that as fits. */
static void paint_offers(cairo_t *cairo, const lks_window *window, const lks_window_notes *notes)
{
    const lks_text_view *view = &window->view;
    size_t count = lks_min(notes->completions->count, MOST_SHOWN_OFFERS);
    size_t first = notes->chosen_completion - lks_min(notes->chosen_completion, count - 1);
    size_t row = lks_text_view_row_of(view, view->caret);
    lks_pixel at = cell_at(window, lks_max(row + 1, view->top_row),
                           lks_text_view_column(view, row, view->caret));
    SDL_Rect box = {.w = 28 * LKS_CELL_WIDTH, .h = LKS_CELL_HEIGHT};
    box.x = SDL_min(at.x, window->pane.x + window->pane.w - box.w);
    box.y = SDL_min(at.y, window->pane.y + window->pane.h - (int)count * box.h);
    for (size_t i = first; i < first + count; i++, box.y += box.h) {
        bool is_chosen = i == notes->chosen_completion;
        lks_paint_box(cairo, box, is_chosen ? LKS_ACCENT : LKS_RULE);
        lks_paint_text(cairo, (lks_pixel){box.x + LKS_CELL_WIDTH, box.y},
                       lks_scan_string(notes->completions->items[i]),
                       is_chosen ? LKS_PAPER : LKS_INK);
    }
}

void lks_paint_pane(cairo_t *cairo, const lks_window *window, const lks_checker *checker,
                    const lks_window_notes *notes)
{
    lks_paint_box(cairo, window->pane, LKS_PAPER);
    paint_marks(cairo, window, checker);
    paint_rows(cairo, window, checker);
    if (notes->completions != NULL && notes->completions->count > 0)
        paint_offers(cairo, window, notes);
}
