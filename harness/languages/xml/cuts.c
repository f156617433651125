/* What can go from XML and leave it well-formed, by Expat's tree. */
#include "languages/xml/cuts.h"

#include "languages/xml/oracle.h"

enum {
    LONG_VALUE_BYTES = 24
};

typedef struct parsed_node {
    const lks_snapshot *tree;
    const lks_snapshot_node *node;
    lks_scan source;
} parsed_node;

static void for_each_node(lks_scan source, lks_cuts *found,
                          void (*find)(const parsed_node *, lks_cuts *))
{
    lks_snapshot tree = {0};
    if (lks_oracle_parse(source, &tree, NULL)) {
        for (size_t i = 1; i < tree.nodes.count; i++) {
            if (tree.nodes.items[i].has_spans)
                find(&(parsed_node){&tree, &tree.nodes.items[i], source}, found);
        }
    }
    lks_snapshot_free(&tree);
}

static void cut_node(const parsed_node *at, lks_cuts *found)
{
    if (at->node->parent != 0 || at->node->kind != LKS_NODE_ELEMENT)
        LKS_ADD(found, ((lks_cut){{at->node->spans.whole}}));
}

static void cut_tags(const parsed_node *at, lks_cuts *found)
{
    const lks_node_spans *spans = &at->node->spans;
    if (lks_span_length(spans->closing) > 0)
        LKS_ADD(found, ((lks_cut){{spans->opening, spans->closing}}));
}

static void cut_attributes(const parsed_node *at, lks_cuts *found)
{
    for (size_t i = 0; i < at->node->attribute_count; i++) {
        lks_span span =
            lks_span_shift(at->tree->attributes.items[at->node->first_attribute + i].span,
                           at->node->spans.whole.start_byte);
        while (lks_is_space(at->source.at[span.start_byte - 1]))
            span.start_byte--;
        LKS_ADD(found, ((lks_cut){{span}}));
    }
}

/* Declarations one by one, or else the second half, from a space. */
static void cut_value_parts(const parsed_node *at, lks_cuts *found)
{
    const char *source = at->source.at;
    for (size_t i = 0; i < at->node->attribute_count; i++) {
        lks_span value =
            lks_span_shift(at->tree->attributes.items[at->node->first_attribute + i].value_span,
                           at->node->spans.whole.start_byte);
        size_t start = value.start_byte;
        for (size_t end = start; end < value.end_byte; end++) {
            if (source[end] == ';') {
                lks_add_cut(found, start, end + 1);
                start = end + 1;
            }
        }
        size_t middle = (start + value.end_byte) / 2;
        while (middle < value.end_byte && !lks_is_space(source[middle]))
            middle++;
        if (value.end_byte - start >= LONG_VALUE_BYTES)
            lks_add_cut(found, middle, value.end_byte);
    }
}

/* Moves past the next of `stops` that is not in a literal, a comment or an instruction. */
static char skip_past(lks_scan *rest, const char *stops)
{
    lks_scan literal;
    while (!lks_scan_done(rest)) {
        const char *closer = NULL;
        if (lks_scan_literal(rest, "<!--"))
            closer = "-->";
        else if (lks_scan_literal(rest, "<?"))
            closer = "?>";
        if (closer != NULL) {
            const char *end = lks_scan_find(*rest, closer);
            rest->at = end != NULL ? end + strlen(closer) - 1 : rest->end;
        } else if (!lks_scan_quoted(rest, &literal) && strchr(stops, *rest->at++) != NULL) {
            return rest->at[-1];
        }
    }
    return '\0';
}

/* The external identifier, the internal subset, and each declaration of that. */
static void cut_doctype_parts(const parsed_node *at, lks_cuts *found)
{
    if (at->node->kind != LKS_NODE_DOCTYPE)
        return;
    const char *source = at->source.at;
    lks_span whole = at->node->spans.whole;
    lks_scan rest = {source + whole.start_byte + strlen("<!DOCTYPE"), source + whole.end_byte};
    lks_scan_spaces(&rest);
    rest.at += strcspn(rest.at, " \t\r\n[>");
    size_t name_end = (size_t)(rest.at - source);
    bool has_subset = skip_past(&rest, "[>") == '[';
    lks_add_cut(found, name_end, (size_t)(rest.at - source) - 1);
    if (has_subset)
        lks_add_cut(found, (size_t)(rest.at - source) - 1, whole.end_byte - 1);
    for (const char *start = rest.at; has_subset && skip_past(&rest, ">]") == '>'; start = rest.at)
        lks_add_cut(found, (size_t)(start - source), (size_t)(rest.at - source));
}

static void find_nodes(lks_scan source, lks_cuts *found)
{
    for_each_node(source, found, cut_node);
}

static void find_wrappers(lks_scan source, lks_cuts *found)
{
    for_each_node(source, found, cut_tags);
}

static void find_attributes(lks_scan source, lks_cuts *found)
{
    for_each_node(source, found, cut_attributes);
}

static void find_value_parts(lks_scan source, lks_cuts *found)
{
    for_each_node(source, found, cut_value_parts);
}

static void find_doctype_parts(lks_scan source, lks_cuts *found)
{
    for_each_node(source, found, cut_doctype_parts);
}

static lks_cut_finder *const finders[] = {find_nodes, find_attributes, find_wrappers,
                                          find_doctype_parts, find_value_parts};

const lks_language_cuts lks_xml_cuts = {finders, LKS_COUNT(finders)};
