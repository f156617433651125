/* The rows and cells of a pipe table. */
#ifndef LKS_FORMATS_MARKFORM_CELLS_H
#define LKS_FORMATS_MARKFORM_CELLS_H

#include "base/buffer.h"
#include "base/scan.h"

/* Whether a line has a pipe that is not escaped. */
bool lks_line_is_row(lks_scan line);

/* What lks_scan_cell reads a row's cells from. */
lks_scan lks_row_cells(lks_scan row);

/* The next cell, trimmed but still escaped. */
bool lks_scan_cell(lks_scan *cells, lks_scan *cell);

/* The row of dashes under the header. */
bool lks_row_is_rule(lks_scan row);

/* Every cell is empty or skipped. */
bool lks_row_is_empty(lks_scan row);

/* Append a cell's text: without the backslashes that escape, and with a line end for `<br>`. */
void lks_decode_cell(lks_buffer *text, lks_scan cell);

/* Append `text`, trimmed, so that no part of it reads as a table, a tag or other markup. */
void lks_encode_cell(lks_buffer *cell, lks_scan text);

#endif
