/* The rows and cells of a pipe table. */
#ifndef LKS_FORMATS_MARKFORM_CELLS_H
#define LKS_FORMATS_MARKFORM_CELLS_H

#include "formats/markform/field.h"

/* Whether a line has a pipe that is not escaped. */
bool lks_line_is_row(lks_scan line);

/* What lks_scan_cell reads a row's cells from. */
lks_scan lks_row_cells(lks_scan row);

/* The next cell, trimmed but still escaped. */
bool lks_scan_cell(lks_scan *cells, lks_scan *cell);

/* The row of dashes under the header. */
bool lks_row_is_rule(lks_scan row);

/* What a cell of `%SKIP%`, `%SKIP% (why)` or `%SKIP:why%` says, and likewise for `%ABORT%`. NULL
 * for any other. */
const lks_field_omission *lks_cell_omission(lks_scan cell);

/* The address, if all of a decoded cell is `[text](address)`, or else the cell. */
lks_scan lks_cell_link_target(const char *text);

/* Every cell is empty or skipped. */
bool lks_row_is_empty(lks_scan row);

/* Append a cell's text: without the backslashes that escape, and with a line end for `<br>`. */
void lks_decode_cell(lks_buffer *text, lks_scan cell);

/* Append `text`, trimmed, so that no part of it reads as a table, a tag or other markup. */
void lks_encode_cell(lks_buffer *cell, lks_scan text);

/* The same for a header, which only repeats `columnLabels`. A pipe becomes a broken bar there,
 * since the `markform` package would count an escaped one as a column. */
void lks_encode_header_cell(lks_buffer *cell, lks_scan text);

#endif
