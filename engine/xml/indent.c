/* Moves markup of several lines to another depth. Only white space that is layout is touched: that
 * inside tags, and that which stands alone between them. */
#include "base/mark.h"
#include "xml/format.h"
#include "xml/tokenizer.h"

static bool scan_line_end(lks_scan *scan)
{
    bool has_return = lks_scan_byte(scan, '\r');
    return lks_scan_byte(scan, '\n') || has_return;
}

static void reindent_spaces(lks_scan spaces, lks_scan from, lks_scan to, lks_buffer *text)
{
    lks_scan blanks = to;
    scan_line_end(&blanks);
    scan_line_end(&from);
    while (!lks_scan_done(&spaces)) {
        const char *start = spaces.at;
        if (!scan_line_end(&spaces)) {
            lks_buffer_append_byte(text, *spaces.at++);
            continue;
        }
        lks_scan line_end =
            lks_scan_done(&to) ? (lks_scan){start, spaces.at} : (lks_scan){to.at, blanks.at};
        lks_buffer_append(text, line_end.at, lks_scan_length(line_end));
        for (const char *old = from.at; old < from.end && lks_scan_byte(&spaces, *old);)
            old++;
        LKS_MARK_IF(!lks_scan_done(&blanks), WRITEBACK_LINES_INDENTED);
        if (lks_scan_peek(&spaces) != '\r' && lks_scan_peek(&spaces) != '\n')
            lks_buffer_append(text, blanks.at, lks_scan_length(blanks));
    }
}

/* Where the tokens have got to. */
typedef struct position {
    size_t depth;
    size_t verbatim_depth; /* Of the outermost open element whose blanks are content; or 0. */
    bool is_in_end_tag;
    bool is_in_space_attribute;
    bool follows_character_data;
} position;

/* SVG draws the blanks between the spans of a text, and HTML may. */
static bool shows_blanks(lks_scan name)
{
    const char *colon = lks_scan_find(name, ":");
    name.at = colon != NULL ? colon + 1 : name.at;
    return lks_scan_equals(name, "text") || lks_scan_equals(name, "foreignObject");
}

static void pass_token(position *at, lks_token_kind kind, lks_scan text)
{
    if (kind == LKS_TOKEN_TAG_OPEN) {
        at->is_in_end_tag = lks_scan_equals(text, "</");
        at->depth += at->is_in_end_tag ? 0 : 1;
    }
    if (kind == LKS_TOKEN_ATTRIBUTE_NAME)
        at->is_in_space_attribute = lks_scan_equals(text, "xml:space");
    bool preserves = (kind == LKS_TOKEN_TAG_NAME && shows_blanks(text)) ||
                     (kind == LKS_TOKEN_ATTRIBUTE_VALUE && at->is_in_space_attribute &&
                      lks_scan_find(text, "preserve") != NULL);
    if (preserves && at->verbatim_depth == 0)
        at->verbatim_depth = at->depth;
    if (kind == LKS_TOKEN_TAG_SELF_CLOSE || (kind == LKS_TOKEN_TAG_CLOSE && at->is_in_end_tag)) {
        at->verbatim_depth = at->verbatim_depth == at->depth ? 0 : at->verbatim_depth;
        at->depth--;
    }
    at->follows_character_data =
        kind == LKS_TOKEN_TEXT || kind == LKS_TOKEN_REFERENCE || kind == LKS_TOKEN_CDATA;
}

static bool is_layout(const position *at, lks_scan text, lks_scan following)
{
    lks_scan_spaces(&text);
    return lks_scan_done(&text) && at->verbatim_depth == 0 && !at->follows_character_data &&
           lks_scan_byte(&following, '<') && !lks_scan_literal(&following, "![");
}

void lks_format_reindent(lks_scan markup, lks_scan from, lks_scan to, lks_buffer *text)
{
    lks_tokenizer tokenizer = lks_tokenizer_start(markup.at, lks_scan_length(markup));
    position at = {0};
    for (lks_token token; lks_tokenizer_next(&tokenizer, &token);) {
        lks_scan piece = lks_token_text(&tokenizer, &token);
        if (token.kind == LKS_TOKEN_WHITESPACE ||
            (token.kind == LKS_TOKEN_TEXT &&
             is_layout(&at, piece, (lks_scan){piece.end, markup.end})))
            reindent_spaces(piece, from, to, text);
        else
            lks_buffer_append(text, piece.at, lks_scan_length(piece));
        pass_token(&at, token.kind, piece);
    }
}

lks_scan lks_format_own_indentation(lks_scan markup)
{
    const char *tag = memrchr(markup.at, '<', lks_scan_length(markup));
    lks_scan none = {markup.end, markup.end};
    if (tag == NULL || tag + 1 == markup.end || tag[1] != '/')
        return none;
    const char *line = tag;
    while (line > markup.at && (line[-1] == ' ' || line[-1] == '\t'))
        line--;
    bool starts_line = line > markup.at && (line[-1] == '\n' || line[-1] == '\r');
    return starts_line ? (lks_scan){line, tag} : none;
}
