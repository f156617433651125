/* Finds how a file is written. Where it is mixed, the commoner way wins. */
#include "base/fault.h"
#include "formats/sruja/source.h"
#include "formats/sruja/words.h"

static const char *find_line_end(const lks_sruja_source *source)
{
    size_t feeds = 0, pairs = 0, returns = 0;
    for (lks_scan rest = lks_buffer_scan(&source->text); !lks_scan_done(&rest);) {
        if (lks_scan_literal(&rest, "\r\n")) {
            pairs++;
        } else {
            feeds += *rest.at == '\n';
            returns += *rest.at++ == '\r';
        }
    }
    if ((feeds >= pairs && feeds >= returns) || LKS_FAULT("sruja-line-feed"))
        return "\n";
    return pairs >= returns ? "\r\n" : "\r";
}

/* Import paths are in single quotes by custom, whatever the rest of the file does. */
static char find_quote(const lks_sruja_source *source)
{
    long lead_of_single = 0;
    for (size_t token = 1; token < source->tokens.count; token++) {
        if (lks_sruja_has_kind(source, token, LKS_SRUJA_STRING) &&
            !lks_sruja_is(source, token - 1, "from"))
            lead_of_single += *lks_sruja_spelling(source, token).at == '\'' ? 1 : -1;
    }
    return lead_of_single > 0 ? '\'' : '"';
}

static bool is_keyword_first(const lks_sruja_source *source)
{
    long lead = 0;
    bool has_architecture = false;
    for (size_t i = 0; i < source->statements.count; i++) {
        const lks_sruja_statement *statement = &source->statements.items[i];
        if (statement->kind == LKS_SRUJA_ELEMENT)
            lead += statement->type < statement->key ? 1 : -1;
        if (statement->kind == LKS_SRUJA_WRAPPER)
            has_architecture |= lks_sruja_is(source, statement->first, "architecture");
    }
    return lead > 0 || (lead == 0 && has_architecture);
}

/* The blanks before the first statement or comment below the line of a brace; empty if none. */
static lks_scan indent_below(const lks_sruja_source *source, size_t open)
{
    const lks_sruja_token *tokens = source->tokens.items;
    lks_scan gap = lks_sruja_part(
        source, (lks_span){tokens[open].span.end_byte, tokens[open + 1].span.start_byte});
    while (!lks_scan_done(&gap) && !lks_sruja_is_line_end(*gap.at)) {
        if (!lks_sruja_scan_comment(&gap))
            gap.at++;
    }
    if (!lks_scan_spaces(&gap) || *gap.at == '}')
        return lks_scan_string("");
    return lks_sruja_indent_at(source, (size_t)(gap.at - source->text.bytes));
}

/* One level of indentation, from the first body that is indented further than its owner. */
static lks_scan find_indent(const lks_sruja_source *source)
{
    for (size_t i = 1; i < source->statements.count; i++) {
        const lks_sruja_statement *owner = &source->statements.items[i];
        size_t start = lks_sruja_extent(source, owner).start_byte;
        if (owner->open == 0 || !lks_sruja_leads_line(source, start))
            continue;
        size_t outer_length = lks_scan_length(lks_sruja_indent_at(source, start));
        lks_scan inner = indent_below(source, owner->open);
        if (lks_scan_length(inner) > outer_length)
            return (lks_scan){inner.at + outer_length, inner.end};
    }
    return lks_scan_string("  ");
}

lks_sruja_style lks_sruja_find_style(const lks_sruja_source *source)
{
    return (lks_sruja_style){find_line_end(source), find_indent(source), find_quote(source),
                             is_keyword_first(source)};
}
