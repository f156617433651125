/* Splits the rows of a pipe table, and escapes cells so that any trimmed text decodes to itself,
 * with LF for its line ends. */
#include "formats/markform/cells.h"

#include "base/fault.h"
#include "formats/markform/lines.h"

/* After `\`` the `markform` package looks for the end of a code span, and misses the comment tags
 * on its way. */
static const char backtick_reference[] = "&#96;";

static bool is_punctuation(char byte)
{
    return byte > ' ' && byte <= '~' && !lks_is_letter(byte) && !lks_is_digit(byte);
}

/* A backslash before a pipe escapes it, whatever precedes the backslash. */
static const char *find_pipe(lks_scan text)
{
    for (const char *at = text.at; at < text.end; at++) {
        if (*at == '|' && (at == text.at || at[-1] != '\\'))
            return at;
    }
    return NULL;
}

bool lks_line_is_row(lks_scan line)
{
    return find_pipe(line) != NULL;
}

lks_scan lks_row_cells(lks_scan row)
{
    row = lks_scan_trimmed(row);
    lks_scan_byte(&row, '|');
    return row;
}

bool lks_scan_cell(lks_scan *cells, lks_scan *cell)
{
    if (lks_scan_done(cells))
        return false;
    const char *pipe = find_pipe(*cells);
    *cell = lks_scan_trimmed((lks_scan){cells->at, pipe != NULL ? pipe : cells->end});
    cells->at = pipe != NULL ? pipe + 1 : cells->end;
    return true;
}

bool lks_row_is_rule(lks_scan row)
{
    for (lks_scan cells = lks_row_cells(row), cell; lks_scan_cell(&cells, &cell);) {
        lks_scan_byte(&cell, ':');
        size_t dashes = lks_scan_run(&cell, '-');
        lks_scan_byte(&cell, ':');
        if (dashes == 0 || !lks_scan_done(&cell))
            return false;
    }
    return true;
}

const lks_field_omission *lks_cell_omission(lks_scan cell)
{
    static const lks_field_omission *const omissions[] = {&lks_field_skipped, &lks_field_aborted};
    for (size_t i = 0; i < LKS_COUNT(omissions); i++) {
        size_t stem = strlen(omissions[i]->sentinel) - 1;
        if (lks_scan_length(cell) > stem + 1 &&
            memcmp(cell.at, omissions[i]->sentinel, stem) == 0 && cell.at[stem] == ':' &&
            cell.end[-1] == '%')
            return omissions[i];
    }
    return lks_field_read_sentinel(cell, &(lks_scan){0});
}

lks_scan lks_cell_link_target(const char *text)
{
    const char *middle = strchr(text, ']');
    const char *end = middle != NULL ? strchr(middle, ')') : NULL;
    bool is_link = text[0] == '[' && end != NULL && middle[1] == '(' && end[1] == '\0';
    return is_link ? (lks_scan){middle + 2, end} : lks_scan_string(text);
}

bool lks_row_is_empty(lks_scan row)
{
    for (lks_scan cells = lks_row_cells(row), cell; lks_scan_cell(&cells, &cell);) {
        if (!lks_scan_done(&cell) && lks_cell_omission(cell) != &lks_field_skipped)
            return false;
    }
    return true;
}

void lks_decode_cell(lks_buffer *text, lks_scan cell)
{
    while (!lks_scan_done(&cell)) {
        char byte = '\n';
        if (lks_scan_literal(&cell, backtick_reference))
            byte = '`';
        else if (!lks_scan_literal(&cell, "<br>"))
            byte = *cell.at++;
        if (byte == '\\' && is_punctuation(lks_scan_peek(&cell)))
            byte = *cell.at++;
        lks_buffer_append_byte(text, byte);
    }
}

static bool is_word_byte(char byte)
{
    return lks_is_letter(byte) || lks_is_digit(byte) || (unsigned char)byte >= 0x80;
}

static bool starts_entity(lks_scan rest)
{
    lks_scan_byte(&rest, '#');
    while (is_word_byte(lks_scan_peek(&rest)))
        rest.at++;
    return lks_scan_byte(&rest, ';');
}

/* Escapes are kept to where Markdown would see markup, so that `a_b` or `R&D` stays readable. */
static bool needs_escape(char previous, char byte, lks_scan rest)
{
    char next = lks_scan_peek(&rest);
    switch (byte) {
    case '|':
        return !LKS_FAULT("markform-bare-pipe");
    case '\\':
        return is_punctuation(next) || lks_is_line_end(next);
    case '*':
        return previous != ' ' || next != ' ';
    case '_':
        return !is_word_byte(previous) || !is_word_byte(next);
    case '~':
        return previous == '~' || next == '~';
    case '&':
        return starts_entity(rest);
    case '<':
        return lks_is_letter(next);
    case '!':
        return previous == '<';
    case '%':
        return previous == '{';
    case '(':
        return previous == ']';
    default:
        return false;
    }
}

static void encode(lks_buffer *cell, lks_scan text, bool is_header)
{
    text = lks_scan_trimmed(text);
    for (char previous = ' '; !lks_scan_done(&text); previous = text.at[-1]) {
        if (lks_scan_line_end(&text)) {
            lks_buffer_append_string(cell, "<br>");
        } else if (lks_scan_byte(&text, '`')) {
            lks_buffer_append_string(cell, backtick_reference);
        } else if (is_header && lks_scan_byte(&text, '|')) {
            lks_buffer_append_string(cell, "\xC2\xA6");
        } else {
            char byte = *text.at++;
            if (needs_escape(previous, byte, text))
                lks_buffer_append_byte(cell, '\\');
            lks_buffer_append_byte(cell, byte);
        }
    }
}

void lks_encode_cell(lks_buffer *cell, lks_scan text)
{
    encode(cell, text, false);
}

void lks_encode_header_cell(lks_buffer *cell, lks_scan text)
{
    encode(cell, text, true);
}
