/* Inserted text takes the file's line ends, quotes, grammar and indentation. A file that has one
 * way of writing each of the first three must not gain another. */
#include "languages/sruja/attempt.h"
#include "languages/sruja/tree_edits.h"

/* Sets, with a bit for each way. */
typedef struct conventions {
    unsigned line_ends;
    unsigned quoted_line_ends; /* Those are part of a value, and are never converted. */
    unsigned quotes;
    unsigned grammars;
} conventions;

static unsigned line_ends_in(lks_scan text)
{
    unsigned found = 0;
    while (!lks_scan_done(&text)) {
        if (lks_scan_literal(&text, "\r\n")) {
            found |= 1U;
        } else {
            char byte = *text.at++;
            found |= (byte == '\n' ? 2U : 0) | (byte == '\r' ? 4U : 0);
        }
    }
    return found;
}

static conventions conventions_of(const lks_sruja_source *source)
{
    conventions found = {0};
    const lks_sruja_token *tokens = source->tokens.items;
    for (size_t i = 1; i < source->tokens.count; i++) {
        lks_span gap = {tokens[i - 1].span.end_byte, tokens[i].span.start_byte};
        found.line_ends |= line_ends_in(lks_sruja_part(source, gap));
        if (tokens[i].kind != LKS_SRUJA_STRING)
            continue;
        found.quoted_line_ends |= line_ends_in(lks_sruja_spelling(source, i));
        if (!lks_sruja_is(source, i - 1, "from"))
            found.quotes |= *lks_sruja_spelling(source, i).at == '"' ? 1U : 2U;
    }
    for (size_t i = 0; i < source->statements.count; i++) {
        const lks_sruja_statement *statement = &source->statements.items[i];
        if (statement->kind == LKS_SRUJA_ELEMENT)
            found.grammars |= statement->first == statement->key ? 1U : 2U;
    }
    return found;
}

static bool gains(unsigned before, unsigned after)
{
    return __builtin_popcount(before) == 1 && (after & ~before) != 0;
}

/* False if something else stands before the node on its line. */
static bool find_indent(const lks_sruja_oracle *oracle, const lks_sruja_node *node,
                        lks_scan *indent)
{
    const char *text = lks_buffer_string(&oracle->files.items[node->home].source->text);
    const char *start = text + node->span.start_byte;
    *indent = (lks_scan){start, start};
    while (indent->at > text && lks_sruja_is_blank(indent->at[-1]))
        indent->at--;
    return indent->at == text || lks_sruja_is_line_end(indent->at[-1]);
}

/* As a sibling is, or else further in than its parent. */
static bool is_well_indented(const lks_sruja_oracle *oracle, const lks_sruja_node *node)
{
    lks_scan own, other;
    if (!find_indent(oracle, node, &own))
        return true;
    bool all_lead = node->parent->children.count > 1;
    for (size_t i = 0; i < node->parent->children.count; i++) {
        const lks_sruja_node *sibling = node->parent->children.items[i];
        bool leads = find_indent(oracle, sibling, &other) && !sibling->is_in_header;
        if (sibling != node && leads && lks_scan_same(own, other))
            return true;
        all_lead &= leads && !sibling->is_fragile;
    }
    if (all_lead)
        return false;
    return node->parent->kind == LKS_SRUJA_FILE || !find_indent(oracle, node->parent, &other) ||
           lks_scan_length(own) > lks_scan_length(other);
}

lks_verdict lks_sruja_judge_style(lks_checker *checker, lks_sruja_attempt *a)
{
    for (size_t i = 0; i < a->file_count; i++) {
        conventions before = conventions_of(a->expected.files.items[i].source);
        conventions after = conventions_of(a->actual.files.items[i].source);
        const char *cause = NULL;
        if (gains(before.line_ends | before.quoted_line_ends, after.line_ends))
            cause = "line-ends";
        else if (gains(before.quotes, after.quotes))
            cause = "quotes";
        else if (gains(before.grammars, after.grammars))
            cause = "grammar";
        if (cause != NULL)
            return lks_text_violation(checker, cause, "new text is not written as the file is",
                                      a->before[i].text, a->after[i].text);
    }
    /* The two trees are equal, so their nodes correspond in order. */
    for (size_t i = 0; i < a->expected.all.count; i++) {
        const lks_sruja_node *planned = a->expected.all.items[i], *node = a->actual.all.items[i];
        if (planned->is_placed && !is_well_indented(&a->actual, node))
            return lks_text_violation(checker, "indentation", "a new statement is out of line",
                                      a->before[node->file].text, a->after[node->file].text);
    }
    return LKS_HELD;
}
