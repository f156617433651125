/* Sruja's statements. Its parser takes the first rule that matches, and every optional part that
 * can match, without regard to line breaks or to whether the rest of the file still parses.
 *
 * Blocks that patches never write in, such as `style`, only have to hold valid tokens. */
#include "languages/sruja/upstream.h"

typedef struct position {
    const char *end; /* Of the last token taken. */
    lks_upstream_token next;
} position;

typedef struct parser {
    position at;
    const char *text_end;
    lks_upstream_statement statement;
} parser;

static lks_upstream_token token_after_next(const parser *p)
{
    return lks_upstream_lex((lks_scan){p->at.next.text.end, p->text_end});
}

static bool advance_if(parser *p, bool condition)
{
    if (!condition)
        return false;
    p->at = (position){p->at.next.text.end, token_after_next(p)};
    if (p->at.next.text.at > p->statement.farthest.text.at)
        p->statement.farthest = p->at.next;
    return true;
}

static bool fits(lks_upstream_token token, lks_scan symbol)
{
    static const char *const classes[LKS_UPSTREAM_BAD + 1] = {[LKS_UPSTREAM_IDENTIFIER] = "ID",
                                                              [LKS_UPSTREAM_STRING] = "STRING",
                                                              [LKS_UPSTREAM_NUMBER] = "NUMBER",
                                                              [LKS_UPSTREAM_TAG] = "TAG"};
    if (*symbol.at >= 'A' && *symbol.at <= 'Z')
        return classes[token.kind] != NULL && lks_scan_equals(symbol, classes[token.kind]);
    return token.kind != LKS_UPSTREAM_BAD && lks_scan_same(token.text, symbol);
}

static bool fits_any(lks_upstream_token token, lks_scan choices)
{
    for (const char *bar; (bar = lks_scan_find(choices, "|")) != NULL; choices.at = bar + 1) {
        if (fits(token, (lks_scan){choices.at, bar}))
            return true;
    }
    return fits(token, choices);
}

/* Take a sequence of tokens, or nothing. Each word of `pattern` is one token: choices with |
 * between, which are classes in capitals or else spellings, and a ? if it is optional. */
static bool take(parser *p, const char *pattern)
{
    position start = p->at;
    for (lks_scan rest = lks_scan_string(pattern), item; lks_scan_list_word(&rest, &item);) {
        bool is_optional = item.end[-1] == '?';
        item.end -= is_optional;
        if (!advance_if(p, fits_any(p->at.next, item)) && !is_optional) {
            p->at = start;
            return false;
        }
    }
    return true;
}

static void take_all(parser *p, const char *pattern)
{
    while (take(p, pattern))
        continue;
}

static bool take_list(parser *p, const char *start, const char *more, const char *end)
{
    position before = p->at;
    if (!take(p, start))
        return false;
    take_all(p, more);
    if (take(p, end))
        return true;
    p->at = before;
    return false;
}

static bool open_block(parser *p, lks_upstream_block block)
{
    if (!take(p, "{"))
        return false;
    p->statement.opens = block;
    return true;
}

/* From after an opening brace. */
static bool skip_block(parser *p)
{
    for (size_t depth = 1; depth > 0;) {
        depth += lks_scan_equals(p->at.next.text, "{");
        depth -= lks_scan_equals(p->at.next.text, "}");
        if (!advance_if(p,
                        p->at.next.kind != LKS_UPSTREAM_BAD && p->at.next.kind != LKS_UPSTREAM_END))
            return false;
    }
    return true;
}

static bool take_element(parser *p)
{
    if (!take(p, "ID = ID|policy|flow|scenario|story ID? STRING?"))
        return false;
    take_all(p, "TAG");
    open_block(p, LKS_UPSTREAM_ELEMENT);
    return true;
}

/* `start` ends with the first segment of the source's name. */
static bool take_arrow(parser *p, const char *start)
{
    if (!take_list(p, start, ". ID", "-> ID"))
        return false;
    take_all(p, ". ID");
    return true;
}

/* Almost any token is a verb, unless it is seen to start another relation. */
static bool sees_verb(const parser *p)
{
    lks_upstream_token token = p->at.next;
    return token.kind != LKS_UPSTREAM_END && token.kind != LKS_UPSTREAM_BAD &&
           !fits_any(token, lks_scan_string("->|.|{|}|[")) &&
           !fits_any(token_after_next(p), lks_scan_string("->|."));
}

static bool take_relation(parser *p)
{
    if (!take_arrow(p, "ID"))
        return false;
    advance_if(p, sees_verb(p));
    take(p, "STRING");
    take_list(p, "[ ID", ", ID", "]");
    return true;
}

static bool take_step(parser *p)
{
    position start = p->at;
    /* A second `step` is taken as the keyword too, and so cannot start a name. */
    if (!take(p, "step step?") || !take_arrow(p, "ID")) {
        p->at = start;
        return false;
    }
    take(p, "STRING");
    take_list(p, "[ ID", ", ID", "]");
    take(p, "order STRING");
    return true;
}

static bool take_view(parser *p)
{
    if (!take(p, "view ID?"))
        return false;
    take(p, "extends ID");
    if (take(p, "of ID"))
        take_all(p, ". ID");
    take(p, "title STRING");
    open_block(p, LKS_UPSTREAM_VIEW);
    return true;
}

static bool take_node(parser *p)
{
    if (!take(p, "deployment|deploymentNode|node ID STRING STRING?"))
        return false;
    open_block(p, LKS_UPSTREAM_DEPLOYMENT);
    return true;
}

static bool take_in_file(parser *p)
{
    if (take(p, "ID = kind STRING?"))
        return !take(p, "{") || skip_block(p);
    if (take(p, "ID = tag STRING?") || take_element(p) || take_view(p) || take_relation(p) ||
        take_list(p, "import { ID|*", ", ID|*", "} from STRING") || take_node(p))
        return true;
    if (take(p, "extend ID")) {
        take_all(p, ". ID");
        return open_block(p, LKS_UPSTREAM_ELEMENT);
    }
    return take(p, "overview|constraints|conventions|style|styles {") && skip_block(p);
}

static bool take_in_element(parser *p)
{
    if (take(p, "description|technology|tech|status|context|decision|consequences|category|"
                "enforcement :? STRING") ||
        take(p, "tags|version|external STRING") || take_list(p, "tags [ STRING", ", STRING", "]"))
        return true;
    if (take(p, "metadata {")) {
        p->statement.opens = LKS_UPSTREAM_METADATA;
        return true;
    }
    if (take(p, "style|styles|slo|scale {"))
        return skip_block(p);
    return take_step(p) || take_relation(p) || take_list(p, "TAG", "TAG", "") || take_element(p);
}

static bool take_in_view(parser *p)
{
    if (take(p, "include|exclude ID|*")) {
        do {
            if (!take(p, ". * *"))
                take(p, ". ID|*");
        } while (take(p, ",? ID|*"));
        return true;
    }
    if (take(p, "style|styles ID {") || take(p, "layout {"))
        return skip_block(p);
    return take(p, "title STRING");
}

static bool take_in_deployment(parser *p)
{
    if (!take(p, "containerInstance ID STRING?"))
        return take_node(p) || take(p, "infrastructure ID STRING STRING?");
    take(p, "instanceId NUMBER");
    return true;
}

static bool take_statement(parser *p, lks_upstream_block block)
{
    switch (block) {
    case LKS_UPSTREAM_FILE:
        return take_in_file(p);
    case LKS_UPSTREAM_ELEMENT:
        return take_in_element(p);
    case LKS_UPSTREAM_METADATA:
        return take(p, "ID STRING") || take_list(p, "ID [ STRING", ", STRING", "]");
    case LKS_UPSTREAM_VIEW:
        return take_in_view(p);
    default:
        return take_in_deployment(p);
    }
}

lks_upstream_statement lks_upstream_parse(lks_scan rest, lks_upstream_block block)
{
    lks_upstream_token first = lks_upstream_lex(rest);
    parser p = {{rest.at, first}, rest.end, {.farthest = first}};
    if (take_statement(&p, block))
        p.statement.end = p.at.end;
    return p.statement;
}
