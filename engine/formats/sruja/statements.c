/* A recursive-descent parser for both of Sruja's grammars, with lookahead.c as its lookahead.
 * Statements go into one array in preorder, and each records where its descendants end. It is
 * error-tolerant: what fits neither grammar becomes a statement of kind LKS_SRUJA_OTHER, so that
 * apart from limits only an unfinished arrow or assignment is an error. */
#include "formats/sruja/lookahead.h"
#include "formats/sruja/words.h"

typedef struct parser {
    lks_sruja_source *source;
    size_t next;    /* Token */
    size_t current; /* Statement */
} parser;

static lks_status read_block(parser *p, size_t close, lks_sruja_context context);

/* Valid until the next statement is begun. */
static lks_sruja_statement *current(const parser *p)
{
    return &p->source->statements.items[p->current];
}

static bool sees(const parser *p, const char *spelling)
{
    return lks_sruja_is(p->source, p->next, spelling);
}

static bool sees_kind(const parser *p, lks_sruja_token_kind kind)
{
    return lks_sruja_has_kind(p->source, p->next, kind);
}

static bool sees_new_line(const parser *p)
{
    return lks_sruja_token_at(p->source, p->next)->starts_line;
}

/* The token taken, or 0. */
static size_t take_if(parser *p, bool condition)
{
    return condition ? p->next++ : 0;
}

/* A list in brackets goes as one. */
static void skip_token(parser *p)
{
    p->next = lks_max(p->next, lks_sruja_token_at(p->source, p->next)->partner) + 1;
}

static lks_status begin(parser *p, lks_sruja_kind kind)
{
    lks_sruja_source *source = p->source;
    lks_sruja_statement statement = {.kind = kind,
                                     .parent = p->current,
                                     .first_reference = source->references.count,
                                     .first = p->next};
    p->current = source->statements.count;
    return LKS_PUSH(source->text.allocator, &source->statements, statement);
}

static void finish(parser *p)
{
    current(p)->last = p->next - 1;
    current(p)->end = p->source->statements.count;
    p->current = current(p)->parent;
}

static lks_status read_reference(parser *p)
{
    lks_sruja_source *source = p->source;
    lks_sruja_reference reference = {p->current, p->next, lks_sruja_name_end(source, p->next)};
    size_t byte_count = 0;
    for (; p->next <= reference.last; p->next++)
        byte_count += lks_scan_length(lks_sruja_spelling(source, p->next));
    if (byte_count > LKS_SRUJA_MOST_NAME_BYTES) {
        lks_set_error(&source->error, "over the limit of %d bytes in a name",
                      LKS_SRUJA_MOST_NAME_BYTES);
        return lks_sruja_stop_at(source, source->tokens.items[reference.first].span.start_byte,
                                 LKS_ERROR_LIMIT);
    }
    current(p)->reference_count++;
    return LKS_PUSH(source->text.allocator, &source->references, reference);
}

static lks_status read_body(parser *p, lks_sruja_context context)
{
    if (!sees(p, "{"))
        return LKS_OK;
    current(p)->open = p->next++;
    LKS_TRY(read_block(p, p->source->tokens.items[current(p)->open].partner, context));
    p->next++;
    return LKS_OK;
}

static void read_property(parser *p, bool has_key)
{
    current(p)->kind = LKS_SRUJA_PROPERTY;
    current(p)->key = take_if(p, has_key);
    take_if(p, sees(p, ":"));
    current(p)->text = p->next;
    skip_token(p);
    while (lks_sruja_is(p->source, current(p)->key, "tags") && sees(p, ",") &&
           lks_sruja_has_kind(p->source, p->next + 1, LKS_SRUJA_STRING))
        p->next += 2;
}

/* A property in its element's header. */
static lks_status read_header_property(parser *p, bool has_key)
{
    LKS_TRY(begin(p, LKS_SRUJA_PROPERTY));
    read_property(p, has_key);
    finish(p);
    return LKS_OK;
}

static lks_status read_element(parser *p, bool is_keyword_first, lks_sruja_context context)
{
    lks_sruja_source *source = p->source;
    size_t type = p->next + (is_keyword_first ? 0 : 2);
    current(p)->key = p->next + (is_keyword_first ? 1 : 0);
    current(p)->type = type;
    p->next += is_keyword_first ? 2 : 3;
    bool is_declaration = lks_sruja_is_among(lks_sruja_spelling(source, type), "kind tag");
    current(p)->kind = is_declaration ? LKS_SRUJA_OTHER : LKS_SRUJA_ELEMENT;

    if (lks_sruja_form_at(source, type, context) == LKS_SRUJA_MENTION_FORM && !sees_new_line(p) &&
        lks_sruja_is(source, type, "containerInstance"))
        LKS_TRY(read_reference(p));
    else
        current(p)->modifier = take_if(p, lks_sruja_is_modifier(source, p->next, context));
    current(p)->text = take_if(p, sees_kind(p, LKS_SRUJA_STRING));
    if (sees_kind(p, LKS_SRUJA_STRING))
        LKS_TRY(read_header_property(p, false));
    while (sees_kind(p, LKS_SRUJA_TAG))
        p->next++;
    while (is_keyword_first && !sees_new_line(p) &&
           (sees(p, "category") || sees(p, "enforcement")) &&
           lks_sruja_form_at(source, p->next, context) == LKS_SRUJA_PROPERTY_FORM)
        LKS_TRY(read_header_property(p, true));
    return read_body(p, is_declaration ? LKS_SRUJA_IN_OTHER : LKS_SRUJA_IN_ELEMENT);
}

/* `keyword` is the statement's first token. */
static lks_sruja_context enter(parser *p, size_t keyword, lks_sruja_context outer)
{
    lks_scan word = lks_sruja_spelling(p->source, keyword);
    bool is_model = outer == LKS_SRUJA_AT_TOP || outer == LKS_SRUJA_IN_ELEMENT;
    if (outer == LKS_SRUJA_AT_TOP && lks_sruja_is_among(word, "architecture model")) {
        current(p)->kind = LKS_SRUJA_WRAPPER;
        return LKS_SRUJA_AT_TOP;
    }
    if (is_model && lks_scan_equals(word, "metadata")) {
        current(p)->kind = LKS_SRUJA_METADATA;
        return LKS_SRUJA_IN_METADATA;
    }
    if (outer == LKS_SRUJA_IN_SPECIFICATION || lks_scan_equals(word, "specification"))
        return LKS_SRUJA_IN_SPECIFICATION;
    if (lks_scan_equals(word, "views"))
        return LKS_SRUJA_IN_VIEWS;
    if (lks_scan_equals(word, "view"))
        return LKS_SRUJA_IN_VIEW;
    if (outer == LKS_SRUJA_IN_LAYOUT || lks_scan_equals(word, "layout"))
        return LKS_SRUJA_IN_LAYOUT;
    return LKS_SRUJA_IN_OTHER;
}

/* view [name] [extends other] [of Scope] */
static lks_status read_view_header(parser *p)
{
    p->next++;
    take_if(p, sees_kind(p, LKS_SRUJA_WORD) && !sees(p, "of"));
    while ((sees(p, "extends") || sees(p, "of")) &&
           lks_sruja_has_kind(p->source, p->next + 1, LKS_SRUJA_WORD)) {
        bool is_scope = sees(p, "of");
        p->next++;
        if (is_scope)
            LKS_TRY(read_reference(p));
        else
            p->next++;
    }
    return LKS_OK;
}

/* The rest of a statement that is not modelled: to the end of its line or of its body. */
static lks_status read_rest(parser *p, lks_sruja_context context)
{
    lks_sruja_source *source = p->source;
    size_t first = current(p)->first;
    while (!sees(p, "{") && !sees(p, "}") && !sees_kind(p, LKS_SRUJA_EDGE)) {
        bool is_title = p->next == first + 1 && sees_kind(p, LKS_SRUJA_STRING) &&
                        lks_sruja_has_kind(source, first, LKS_SRUJA_WORD);
        /* Only a name of this statement's own: a stray dot must not hide what follows it. */
        bool continues_name = p->next >= first + 2 && lks_sruja_is(source, p->next - 1, ".") &&
                              lks_sruja_has_kind(source, p->next - 2, LKS_SRUJA_WORD);
        bool starts_next =
            (sees_new_line(p) && !is_title) ||
            (!continues_name && lks_sruja_form_at(source, p->next, context) != LKS_SRUJA_NO_FORM);
        if (p->next > first && starts_next)
            break;
        bool is_arrow = sees(p, "->"), needs_more = is_arrow || sees(p, "=");
        skip_token(p);
        if (needs_more && (sees(p, "}") || sees_kind(p, LKS_SRUJA_EDGE))) {
            lks_set_error(&source->error, "nothing follows this %s", is_arrow ? "->" : "=");
            return lks_sruja_stop_at(source, source->tokens.items[p->next - 1].span.start_byte,
                                     LKS_ERROR_MALFORMED);
        }
        if (is_arrow && sees_kind(p, LKS_SRUJA_WORD) && context != LKS_SRUJA_IN_SPECIFICATION &&
            context != LKS_SRUJA_IN_METADATA)
            LKS_TRY(read_reference(p));
    }
    return sees(p, "{") ? read_body(p, enter(p, first, context)) : LKS_OK;
}

static bool sees_order(const parser *p)
{
    return lks_sruja_is_flow_step(p->source, current(p)) && sees(p, "order") &&
           lks_sruja_has_kind(p->source, p->next + 1, LKS_SRUJA_STRING);
}

static lks_status read_relation(parser *p, lks_sruja_context context)
{
    take_if(p, lks_sruja_has_kind(p->source, p->next + 1, LKS_SRUJA_WORD)); /* `step` */
    LKS_TRY(read_reference(p));
    if (!lks_sruja_has_kind(p->source, p->next + 1, LKS_SRUJA_WORD))
        return read_rest(p, context);
    p->next++;
    LKS_TRY(read_reference(p));
    bool has_two_strings = sees_kind(p, LKS_SRUJA_STRING) &&
                           lks_sruja_has_kind(p->source, p->next + 1, LKS_SRUJA_STRING);
    current(p)->kind = LKS_SRUJA_RELATION;
    bool has_bare_verb = !sees_order(p) && lks_sruja_is_modifier(p->source, p->next, context);
    current(p)->modifier = take_if(p, has_two_strings || has_bare_verb);
    current(p)->text = take_if(p, sees_kind(p, LKS_SRUJA_STRING));
    if (sees(p, "["))
        skip_token(p);
    if (sees_order(p))
        p->next += 2;
    return read_body(p, LKS_SRUJA_IN_OTHER);
}

static lks_status read_selectors(parser *p)
{
    current(p)->kind = LKS_SRUJA_SELECTORS;
    for (p->next++;;) {
        size_t first = p->next + (sees(p, ",") ? 1 : 0);
        size_t last = lks_sruja_selector_end(p->source, first);
        if (last == 0)
            return LKS_OK;
        p->next = first;
        if (sees_kind(p, LKS_SRUJA_WORD))
            LKS_TRY(read_reference(p));
        p->next = last + 1;
    }
}

static lks_status read_mention(parser *p, lks_sruja_context context)
{
    bool is_extend = sees(p, "extend") && context == LKS_SRUJA_AT_TOP;
    p->next++;
    LKS_TRY(read_reference(p));
    take_if(p, sees_kind(p, LKS_SRUJA_STRING));
    if (!is_extend)
        return read_body(p, context == LKS_SRUJA_IN_VIEWS ? LKS_SRUJA_IN_VIEW : LKS_SRUJA_IN_OTHER);
    current(p)->kind = LKS_SRUJA_EXTEND;
    return read_body(p, LKS_SRUJA_IN_ELEMENT);
}

static lks_status read_statement(parser *p, lks_sruja_context context)
{
    lks_sruja_form form = lks_sruja_form_at(p->source, p->next, context);
    switch (form) {
    case LKS_SRUJA_ASSIGNMENT_FORM:
    case LKS_SRUJA_KEYWORD_FORM:
        return read_element(p, form == LKS_SRUJA_KEYWORD_FORM, context);
    case LKS_SRUJA_RELATION_FORM:
        return read_relation(p, context);
    case LKS_SRUJA_PROPERTY_FORM:
        read_property(p, true);
        return LKS_OK;
    case LKS_SRUJA_SELECTORS_FORM:
        return read_selectors(p);
    case LKS_SRUJA_MENTION_FORM:
        return read_mention(p, context);
    default:
        if (form == LKS_SRUJA_BLOCK_FORM && sees(p, "view"))
            LKS_TRY(read_view_header(p));
        return read_rest(p, context);
    }
}

static lks_status read_block(parser *p, size_t close, lks_sruja_context context)
{
    while (p->next < close) {
        LKS_TRY(begin(p, LKS_SRUJA_OTHER));
        LKS_TRY(read_statement(p, context));
        finish(p);
    }
    return LKS_OK;
}

lks_status lks_sruja_read_statements(lks_sruja_source *source)
{
    parser p = {.source = source};
    LKS_TRY(begin(&p, LKS_SRUJA_FILE));
    p.next = 1;
    LKS_TRY(read_block(&p, source->tokens.count - 1, LKS_SRUJA_AT_TOP));
    p.next++;
    finish(&p);
    return LKS_OK;
}
