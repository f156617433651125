/* Splits CSS at delimiters that are outside strings and parentheses. It never fails: malformed text
 * still yields declarations, for the value parsers to reject. */
#include "svg/css/declarations.h"

/* A string that is never closed runs to the end. */
static bool skip_string(lks_scan *scan)
{
    lks_scan content;
    if (*scan->at != '"' && *scan->at != '\'')
        return false;
    if (!lks_scan_quoted(scan, &content))
        scan->at = scan->end;
    return true;
}

void lks_css_blank_comments(char *text, size_t byte_count)
{
    lks_scan scan = {text, text + byte_count};
    while (!lks_scan_done(&scan)) {
        char *start = text + (scan.at - text);
        if (lks_scan_literal(&scan, "/*")) {
            const char *close = lks_scan_find(scan, "*/");
            scan.at = close != NULL ? close + strlen("*/") : scan.end;
            memset(start, ' ', (size_t)(scan.at - start));
        } else if (!skip_string(&scan)) {
            scan.at++;
        }
    }
}

static bool is_one_of(char byte, const char *bytes)
{
    while (*bytes != '\0' && *bytes != byte)
        bytes++;
    return *bytes != '\0';
}

lks_scan lks_css_scan_until(lks_scan *scan, const char *stops)
{
    const char *start = scan->at;
    size_t depth = 0;
    while (!lks_scan_done(scan) && (depth > 0 || !is_one_of(*scan->at, stops))) {
        if (*scan->at == '(')
            depth++;
        else if (*scan->at == ')' && depth > 0)
            depth--;
        if (!skip_string(scan))
            scan->at++;
    }
    return (lks_scan){start, scan->at};
}

bool lks_scan_declaration(lks_scan *scan, lks_declaration *declaration)
{
    while (!lks_scan_done(scan)) {
        lks_scan piece = lks_css_scan_until(scan, ";");
        lks_scan_byte(scan, ';');
        const char *colon = memchr(piece.at, ':', lks_scan_length(piece));
        *declaration =
            (lks_declaration){.name = lks_scan_trimmed(piece), .value = {piece.end, piece.end}};
        if (lks_scan_done(&declaration->name))
            continue;
        if (colon == NULL)
            return true;
        declaration->has_colon = true;
        lks_scan value = {colon + 1, piece.end};
        const char *bang = memrchr(value.at, '!', lks_scan_length(value));
        declaration->is_important =
            bang != NULL && lks_scan_equals_any_case(
                                lks_scan_trimmed((lks_scan){bang + 1, value.end}), "important");
        if (declaration->is_important)
            value.end = bang;
        declaration->name = lks_scan_trimmed((lks_scan){piece.at, colon});
        declaration->value = lks_scan_trimmed(value);
        return true;
    }
    return false;
}
