/* The text pane as a grid of cells: wrapped rows, a caret and a scroll position. */
#ifndef LKS_WINDOW_TEXT_VIEW_H
#define LKS_WINDOW_TEXT_VIEW_H

#include "support/xalloc.h"

typedef struct lks_text_row {
    lks_span span; /* Without the line end. */
    size_t line;   /* 0 in a row that continues a wrapped line. */
} lks_text_row;

typedef struct lks_text_view {
    lks_buffer text;
    LKS_VECTOR(lks_text_row) rows; /* At least one, once it is laid out. */
    size_t visible_rows;
    size_t top_row;
    size_t caret;
    size_t mark; /* The other end of the selected text. */
} lks_text_view;

/* After the text or the room for it has changed. */
void lks_text_view_lay_out(lks_text_view *view, size_t columns, size_t visible_rows);
void lks_text_view_free(lks_text_view *view);

/* The next place for a caret, which is never inside a character or a CRLF. They stop at the ends.
 */
size_t lks_text_view_after(const lks_text_view *view, size_t offset);
size_t lks_text_view_before(const lks_text_view *view, size_t offset);

/* Of the character at `offset`. */
size_t lks_text_view_cells(const lks_text_view *view, size_t offset);

size_t lks_text_view_row_of(const lks_text_view *view, size_t offset);
size_t lks_text_view_column(const lks_text_view *view, size_t row, size_t offset);

/* The whole line, however it is wrapped. */
lks_span lks_text_view_line_at(const lks_text_view *view, size_t offset);

/* The nearest place, for any row and column. */
size_t lks_text_view_offset_at(const lks_text_view *view, long row, long column);

lks_span lks_text_view_selection(const lks_text_view *view);
void lks_text_view_scroll(lks_text_view *view, long rows);
void lks_text_view_reveal(lks_text_view *view, size_t offset);

#endif
