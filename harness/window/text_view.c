#include "window/text_view.h"

#include "base/utf8.h"

enum {
    TAB_CELLS = 4
};

static bool splits_a_unit(const lks_text_view *view, size_t offset)
{
    const char *text = view->text.bytes;
    return offset > 0 && offset < view->text.size &&
           (lks_utf8_is_continuation(text[offset]) ||
            (text[offset - 1] == '\r' && text[offset] == '\n'));
}

size_t lks_text_view_after(const lks_text_view *view, size_t offset)
{
    do
        offset = lks_min(offset + 1, view->text.size);
    while (splits_a_unit(view, offset));
    return offset;
}

size_t lks_text_view_before(const lks_text_view *view, size_t offset)
{
    do
        offset -= lks_min(offset, 1);
    while (splits_a_unit(view, offset));
    return offset;
}

size_t lks_text_view_cells(const lks_text_view *view, size_t offset)
{
    return view->text.bytes[offset] == '\t' ? TAB_CELLS : 1;
}

static size_t nearest_place(const lks_text_view *view, size_t offset)
{
    offset = lks_min(offset, view->text.size);
    return splits_a_unit(view, offset) ? lks_text_view_before(view, offset) : offset;
}

void lks_text_view_lay_out(lks_text_view *view, size_t columns, size_t visible_rows)
{
    view->rows.count = 0;
    view->visible_rows = visible_rows;
    size_t line = 1;
    size_t column = 0;
    lks_text_row row = {.line = line};
    for (size_t at = 0; at < view->text.size;) {
        size_t next = lks_text_view_after(view, at);
        bool ends_line = view->text.bytes[at] == '\n' || view->text.bytes[at] == '\r';
        size_t cells = ends_line ? 0 : lks_text_view_cells(view, at);
        if (ends_line || (column > 0 && column + cells > columns)) {
            row.span.end_byte = at;
            LKS_ADD(&view->rows, row);
            line += ends_line ? 1 : 0;
            row = (lks_text_row){.span.start_byte = ends_line ? next : at,
                                 .line = ends_line ? line : 0};
            column = 0;
        }
        column += cells;
        at = next;
    }
    row.span.end_byte = view->text.size;
    LKS_ADD(&view->rows, row);
    view->caret = nearest_place(view, view->caret);
    view->mark = nearest_place(view, view->mark);
    lks_text_view_scroll(view, 0);
}

void lks_text_view_free(lks_text_view *view)
{
    lks_buffer_free(&view->text);
    free(view->rows.items);
}

size_t lks_text_view_row_of(const lks_text_view *view, size_t offset)
{
    size_t row = view->rows.count - 1;
    while (view->rows.items[row].span.start_byte > offset)
        row--;
    return row;
}

size_t lks_text_view_column(const lks_text_view *view, size_t row, size_t offset)
{
    lks_span span = view->rows.items[row].span;
    size_t column = 0;
    for (size_t at = span.start_byte; at < lks_min(offset, span.end_byte);
         at = lks_text_view_after(view, at))
        column += lks_text_view_cells(view, at);
    return column;
}

lks_span lks_text_view_line_at(const lks_text_view *view, size_t offset)
{
    const lks_text_row *rows = view->rows.items;
    size_t first = lks_text_view_row_of(view, offset);
    size_t last = first;
    while (rows[first].line == 0)
        first--;
    while (last + 1 < view->rows.count && rows[last + 1].line == 0)
        last++;
    return lks_span_hull(rows[first].span, rows[last].span);
}

size_t lks_text_view_offset_at(const lks_text_view *view, long row, long column)
{
    if (row < 0 || (size_t)row >= view->rows.count)
        return row < 0 ? 0 : view->text.size;
    lks_span span = view->rows.items[row].span;
    /* The end of a wrapped row is the start of the next. */
    if ((size_t)row + 1 < view->rows.count && view->rows.items[row + 1].line == 0)
        span.end_byte = lks_text_view_before(view, span.end_byte);
    size_t at = span.start_byte;
    for (; at < span.end_byte && column > 0; at = lks_text_view_after(view, at))
        column -= (long)lks_text_view_cells(view, at);
    return at;
}

lks_span lks_text_view_selection(const lks_text_view *view)
{
    return (lks_span){lks_min(view->mark, view->caret), lks_max(view->mark, view->caret)};
}

void lks_text_view_scroll(lks_text_view *view, long rows)
{
    long top = (long)view->top_row + rows;
    size_t last_top = view->rows.count - lks_min(view->rows.count, view->visible_rows);
    view->top_row = top < 0 ? 0 : lks_min((size_t)top, last_top);
}

void lks_text_view_reveal(lks_text_view *view, size_t offset)
{
    size_t row = lks_text_view_row_of(view, offset);
    if (row < view->top_row)
        view->top_row = row;
    else if (row >= view->top_row + view->visible_rows)
        view->top_row = row + 1 - view->visible_rows;
}
