/* Lines and fenced code blocks, after CommonMark. A fence closes at a run of its own character that
 * is at least as long, or where its list item or block quote ends. A value is therefore written in
 * a fence longer than any run that starts one of its lines. */
#include "formats/markform/lines.h"

#include "base/fault.h"
#include "base/mark.h"
#include "base/span.h"

enum {
    TAB_COLUMNS = 4,
    SHORTEST_FENCE = 3,
    MOST_FENCE_INDENTATION = 3
};

size_t lks_scan_indentation(lks_scan *scan)
{
    size_t columns = 0;
    for (;;) {
        if (lks_scan_byte(scan, ' '))
            columns++;
        else if (lks_scan_byte(scan, '\t'))
            columns += TAB_COLUMNS - columns % TAB_COLUMNS;
        else
            return columns;
    }
}

size_t lks_scan_run(lks_scan *scan, char byte)
{
    size_t length = 0;
    while (lks_scan_byte(scan, byte))
        length++;
    return length;
}

bool lks_scan_line_end(lks_scan *scan)
{
    bool has_return = lks_scan_byte(scan, '\r');
    return lks_scan_byte(scan, '\n') || has_return;
}

bool lks_scan_line(lks_scan *scan, lks_scan *line)
{
    if (lks_scan_done(scan))
        return false;
    line->at = scan->at;
    while (!lks_scan_done(scan) && !lks_is_line_end(*scan->at))
        scan->at++;
    line->end = scan->at;
    lks_scan_line_end(scan);
    return true;
}

lks_scan lks_scan_to_line_feed(lks_scan *rest)
{
    const char *end = memchr(rest->at, '\n', lks_scan_length(*rest));
    lks_scan line = {rest->at, end != NULL ? end : rest->end};
    rest->at = end != NULL ? end + 1 : rest->end;
    return line;
}

bool lks_scan_is_blank(lks_scan text)
{
    lks_scan_spaces(&text);
    return lks_scan_done(&text);
}

bool lks_scan_blank_line(lks_scan *text)
{
    lks_scan rest = *text;
    lks_scan_indentation(&rest);
    if (!lks_scan_line_end(&rest))
        return false;
    *text = rest;
    return true;
}

/* Take a line end, and the spaces after it, off the end of `text`, if it ends so. */
static bool trim_last_line(lks_scan *text, lks_scan *indentation)
{
    const char *at = text->end;
    while (at > text->at && (at[-1] == ' ' || at[-1] == '\t'))
        at--;
    if (at == text->at || !lks_is_line_end(at[-1]))
        return false;
    *indentation = (lks_scan){at, text->end};
    text->end = at - 1;
    if (text->end > text->at && text->end[-1] == '\r' && *text->end == '\n')
        text->end--;
    return true;
}

lks_trailing_space lks_trailing_space_of(const lks_buffer *prose)
{
    lks_scan text = lks_buffer_scan(prose), unused;
    lks_trailing_space space = {.indentation = {text.end, text.end}};
    space.starts_line = trim_last_line(&text, &space.indentation);
    space.follows_blank_line = space.starts_line && trim_last_line(&text, &unused);
    space.follows_prose = !space.follows_blank_line && !lks_scan_is_blank(text);
    return space;
}

bool lks_scan_list_marker(lks_scan *line)
{
    lks_scan rest = *line;
    while (lks_is_digit(lks_scan_peek(&rest)))
        rest.at++;
    const char *markers = rest.at == line->at ? "-*+" : ".)";
    if (lks_scan_done(&rest) || strchr(markers, *rest.at++) == NULL ||
        lks_scan_indentation(&rest) == 0)
        return false;
    *line = rest;
    return true;
}

void lks_append_lines(lks_buffer *out, lks_scan text, const char *line_end)
{
    for (lks_scan line; lks_scan_line(&text, &line);) {
        lks_buffer_append(out, line.at, lks_scan_length(line));
        if (line.end != text.at)
            lks_buffer_append_string(out, line_end);
    }
}

typedef struct opening {
    char character;
    size_t length;
    size_t column;
    bool is_quoted;
    bool is_nested; /* In a list item or a quotation, with which it ends. */
} opening;

static bool read_opening(lks_scan line, opening *open, lks_scan *info)
{
    *open = (opening){.column = lks_scan_indentation(&line)};
    open->is_nested = open->column > MOST_FENCE_INDENTATION;
    for (const char *start = line.at;; start = line.at) {
        if (lks_scan_byte(&line, '>'))
            open->is_quoted = true;
        else if (!lks_scan_list_marker(&line))
            break;
        lks_scan_indentation(&line);
        open->column += (size_t)(line.at - start);
        open->is_nested = true;
    }
    open->character = lks_scan_peek(&line);
    if (open->character != '`' && open->character != '~')
        return false;
    open->length = lks_scan_run(&line, open->character);
    *info = lks_scan_trimmed(line);
    return open->length >= SHORTEST_FENCE &&
           (open->character == '~' || lks_scan_find(line, "`") == NULL);
}

static bool leaves_container(const opening *open, lks_scan line)
{
    size_t column = lks_scan_indentation(&line);
    if (open->is_quoted)
        return lks_scan_peek(&line) != '>';
    return open->is_nested && column == 0 && !lks_scan_done(&line);
}

static bool closes(const opening *open, lks_scan line)
{
    size_t column = lks_scan_indentation(&line);
    while (open->is_quoted && lks_scan_byte(&line, '>'))
        lks_scan_indentation(&line);
    return column <= (open->is_nested ? open->column : 0) + MOST_FENCE_INDENTATION &&
           lks_scan_run(&line, open->character) >= open->length && lks_scan_is_blank(line);
}

bool lks_scan_fence(lks_scan *scan, lks_fence *fence)
{
    lks_scan rest = *scan, line, info;
    opening open;
    if (!lks_scan_line(&rest, &line) || !read_opening(line, &open, &info))
        return false;
    *fence = (lks_fence){info, {rest.at, rest.at}, open.column, false};
    *scan = rest;
    while (!fence->is_closed && lks_scan_line(&rest, &line) && !leaves_container(&open, line)) {
        *scan = rest;
        fence->is_closed = closes(&open, line);
        if (!fence->is_closed)
            fence->content.end = rest.at;
    }
    return true;
}

static size_t longest_opening_run(lks_scan text, char character)
{
    size_t longest = 0;
    for (lks_scan line; lks_scan_line(&text, &line);) {
        size_t indentation = lks_scan_indentation(&line), run = lks_scan_run(&line, character);
        /* The `markform` package lets a fence close one column further in than CommonMark does. */
        size_t most = MOST_FENCE_INDENTATION + (lks_scan_is_blank(line) ? 1 : 0);
        if (indentation <= (LKS_FAULT("markform-indented-fence") ? 0 : most))
            longest = lks_max(longest, run);
    }
    return longest;
}

static void append_run(lks_buffer *out, char character, size_t length)
{
    char *run = lks_buffer_extend(out, length);
    if (run != NULL)
        memset(run, character, length);
}

void lks_append_value_fence(lks_buffer *out, lks_scan value)
{
    size_t backticks = longest_opening_run(value, '`'), tildes = longest_opening_run(value, '~');
    char character = backticks <= tildes ? '`' : '~';
    size_t length = lks_max(SHORTEST_FENCE, lks_min(backticks, tildes) + 1);
    LKS_MARK_IF(character == '~' || length > SHORTEST_FENCE, MARKFORM_FENCE_IN_VALUE);
    append_run(out, character, length);
    lks_buffer_append_string(out, "value");
    if (lks_scan_find(value, "{%") != NULL)
        lks_buffer_append_string(out, " {% process=false %}");
    lks_buffer_append_byte(out, '\n');
    lks_buffer_append(out, value.at, lks_scan_length(value));
    lks_buffer_append_byte(out, '\n');
    append_run(out, character, length);
    lks_buffer_append_byte(out, '\n');
}
