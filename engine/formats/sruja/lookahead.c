/* The parser's lookahead: predicates that classify the statement starting at a token, without
 * consuming anything. Every keyword can also be an id, so they decide by the following tokens (an
 * "=", an arrow, a string or a brace) and the enclosing block, and by line breaks only when that is
 * ambiguous. */
#include "formats/sruja/lookahead.h"

#include "formats/sruja/words.h"

static bool is_word(const lks_sruja_source *source, size_t token)
{
    return lks_sruja_has_kind(source, token, LKS_SRUJA_WORD);
}

static bool is_string(const lks_sruja_source *source, size_t token)
{
    return lks_sruja_has_kind(source, token, LKS_SRUJA_STRING);
}

static bool is_among(const lks_sruja_source *source, size_t token, const char *list)
{
    return lks_sruja_is_among(lks_sruja_spelling(source, token), list);
}

static bool starts_line(const lks_sruja_source *source, size_t token)
{
    return lks_sruja_token_at(source, token)->starts_line;
}

size_t lks_sruja_name_end(const lks_sruja_source *source, size_t token)
{
    while (lks_sruja_is(source, token + 1, ".") && is_word(source, token + 2))
        token += 2;
    return token;
}

static bool starts_arrow(const lks_sruja_source *source, size_t token)
{
    return is_word(source, token) &&
           lks_sruja_is(source, lks_sruja_name_end(source, token) + 1, "->");
}

/* A name that does not start an assignment or a relation. */
static bool is_free_name(const lks_sruja_source *source, size_t token)
{
    return is_word(source, token) && !lks_sruja_is(source, token + 1, "=") &&
           !starts_arrow(source, token);
}

static bool is_free_word(const lks_sruja_source *source, size_t token)
{
    return is_free_name(source, token) && !lks_sruja_is(source, token + 1, ".");
}

static bool is_keyword(const lks_sruja_source *source, size_t token)
{
    lks_scan word = lks_sruja_spelling(source, token);
    return lks_sruja_is_kind_keyword(word) || lks_sruja_is_property(word) ||
           lks_sruja_is_block_keyword(word) ||
           lks_sruja_is_among(word, "step tags title containerInstance");
}

static bool starts_property(const lks_sruja_source *source, size_t token, bool is_metadata)
{
    size_t value = token + (lks_sruja_is(source, token + 1, ":") ? 2 : 1);
    bool takes_list = is_metadata || lks_sruja_is(source, token, "tags");
    if (is_string(source, value))
        return takes_list || lks_sruja_is_property(lks_sruja_spelling(source, token));
    return takes_list && lks_sruja_is(source, value, "[");
}

static lks_sruja_form form_in_model(const lks_sruja_source *source, size_t token)
{
    lks_scan word = lks_sruja_spelling(source, token);
    size_t next = token + 1;
    if (lks_sruja_is(source, next, "="))
        return is_word(source, next + 1) ? LKS_SRUJA_ASSIGNMENT_FORM : LKS_SRUJA_BLOCK_FORM;
    if (starts_property(source, token, false))
        return LKS_SRUJA_PROPERTY_FORM;
    /* A keyword on a later line is more likely a statement of its own than an id. */
    bool has_name =
        is_free_name(source, next) && !(starts_line(source, next) && is_keyword(source, next));
    if (has_name && is_free_word(source, next) && lks_sruja_is_kind_keyword(word))
        return LKS_SRUJA_KEYWORD_FORM;
    if (has_name && lks_scan_equals(word, "extend"))
        return LKS_SRUJA_MENTION_FORM;
    if ((has_name || lks_sruja_is(source, next, "{")) && lks_sruja_is_block_keyword(word))
        return LKS_SRUJA_BLOCK_FORM;
    return LKS_SRUJA_NO_FORM;
}

static bool is_view_keyword(const lks_sruja_source *source, size_t token)
{
    return is_among(source, token, "include exclude autolayout") ||
           (is_among(source, token, "title description layout style tags") &&
            (is_string(source, token + 1) || is_among(source, token + 1, "{ [ :")));
}

static lks_sruja_form form_in_views(const lks_sruja_source *source, size_t token)
{
    if (lks_sruja_is(source, token, "view"))
        return LKS_SRUJA_BLOCK_FORM;
    if (!is_free_name(source, token + 1))
        return LKS_SRUJA_NO_FORM;
    size_t after = lks_sruja_name_end(source, token + 1) + 1;
    bool is_view = is_string(source, after) || lks_sruja_is(source, after, "{");
    return is_view ? LKS_SRUJA_MENTION_FORM : LKS_SRUJA_NO_FORM;
}

lks_sruja_form lks_sruja_form_at(const lks_sruja_source *source, size_t token,
                                 lks_sruja_context context)
{
    if (!is_word(source, token) || context == LKS_SRUJA_IN_SPECIFICATION)
        return LKS_SRUJA_NO_FORM;
    if (context == LKS_SRUJA_IN_METADATA)
        return starts_property(source, token, true) ? LKS_SRUJA_PROPERTY_FORM : LKS_SRUJA_NO_FORM;
    if (starts_arrow(source, token) ||
        (lks_sruja_is(source, token, "step") && starts_arrow(source, token + 1)))
        return LKS_SRUJA_RELATION_FORM;
    bool is_mention = lks_sruja_is(source, token, "containerInstance") ||
                      (context == LKS_SRUJA_IN_LAYOUT && lks_sruja_is(source, token, "element"));
    if (is_mention && is_free_name(source, token + 1))
        return LKS_SRUJA_MENTION_FORM;
    switch (context) {
    case LKS_SRUJA_AT_TOP:
    case LKS_SRUJA_IN_ELEMENT:
        return form_in_model(source, token);
    case LKS_SRUJA_IN_VIEWS:
        return form_in_views(source, token);
    case LKS_SRUJA_IN_VIEW:
        if (is_among(source, token, "include exclude"))
            return LKS_SRUJA_SELECTORS_FORM;
        return is_view_keyword(source, token) ? LKS_SRUJA_BLOCK_FORM : LKS_SRUJA_NO_FORM;
    default:
        return LKS_SRUJA_NO_FORM;
    }
}

bool lks_sruja_is_modifier(const lks_sruja_source *source, size_t token, lks_sruja_context context)
{
    if (!is_free_word(source, token) ||
        lks_sruja_form_at(source, token, context) != LKS_SRUJA_NO_FORM)
        return false;
    return !starts_line(source, token) ||
           (is_string(source, token + 1) && !is_keyword(source, token));
}

/* Commas are optional, so "view v {" after a list could pass for two more selectors. A
 * header is one whatever mistakes it has before its brace. */
static bool heads_block(const lks_sruja_source *source, size_t token)
{
    if (!starts_line(source, token) || !is_keyword(source, token))
        return false;
    do
        token++;
    while (!starts_line(source, token) && !is_among(source, token, "{ } ,") &&
           !lks_sruja_has_kind(source, token, LKS_SRUJA_EDGE));
    return lks_sruja_is(source, token, "{");
}

size_t lks_sruja_selector_end(const lks_sruja_source *source, size_t token)
{
    if (is_among(source, token, "* **"))
        return token;
    if (!is_free_name(source, token) || heads_block(source, token))
        return 0;
    size_t last = lks_sruja_name_end(source, token);
    if (lks_sruja_is(source, last + 1, ".") && is_among(source, last + 2, "* **"))
        return last + 2;
    bool takes_value = starts_line(source, token) &&
                       (is_string(source, token + 1) || is_among(source, token + 1, "{ :"));
    return last == token && (takes_value || is_view_keyword(source, token)) ? 0 : last;
}
