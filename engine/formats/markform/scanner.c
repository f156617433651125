/* A line-based scanner. At each position it tries a tag, then a code fence if a line starts there,
 * and otherwise takes text up to the line's end or the next tag outside a code span. `{% ... %}`
 * with a known name is always a tag, but a comment is one only if it also has the syntax of one. */
#include "formats/markform/scanner.h"

#include "formats/markform/attributes.h"

static const struct {
    const char *name;
    lks_block_kind kind;
} tags[] = {
    {"form", LKS_BLOCK_FORM},
    {"group", LKS_BLOCK_GROUP},
    {"field", LKS_BLOCK_FIELD},
    {"note", LKS_BLOCK_NOTE},
    {"description", LKS_BLOCK_DOCUMENTATION},
    {"instructions", LKS_BLOCK_DOCUMENTATION},
    {"notes", LKS_BLOCK_DOCUMENTATION},
    {"examples", LKS_BLOCK_DOCUMENTATION},
    {"documentation", LKS_BLOCK_DOCUMENTATION},
};

/* The tags of earlier drafts, and what has taken the place of each. */
static const char *const retired_tags[][2] = {
    {"string-field", "field kind=\"string\""},
    {"number-field", "field kind=\"number\""},
    {"date-field", "field kind=\"date\""},
    {"year-field", "field kind=\"year\""},
    {"url-field", "field kind=\"url\""},
    {"string-list", "field kind=\"string_list\""},
    {"url-list", "field kind=\"url_list\""},
    {"single-select", "field kind=\"single_select\""},
    {"multi-select", "field kind=\"multi_select\""},
    {"checkboxes", "field kind=\"checkboxes\""},
    {"table-field", "field kind=\"table\""},
    {"field-group", "group"},
};

static bool identify_tag(lks_scan name, lks_form_token *token)
{
    for (size_t i = 0; i < LKS_COUNT(tags); i++) {
        if (lks_scan_equals(name, tags[i].name)) {
            token->tag = tags[i].name;
            token->block_kind = tags[i].kind;
            return true;
        }
    }
    for (size_t i = 0; i < LKS_COUNT(retired_tags); i++) {
        if (lks_scan_equals(name, retired_tags[i][0])) {
            token->tag = retired_tags[i][0];
            token->block_kind = LKS_BLOCK_FIELD;
            token->successor = retired_tags[i][1];
            return true;
        }
    }
    return false;
}

/* Looks no further than the comment's end, or the start of the next. */
static bool comment_has_id(lks_scan rest)
{
    while (!lks_scan_done(&rest) && !lks_scan_literal(&rest, "-->") &&
           !lks_scan_literal(&rest, "<!--")) {
        if (lks_is_space(*rest.at++) && lks_scan_literal(&rest, "id="))
            return true;
    }
    return false;
}

/* `<!-- note to self -->` is only a comment. `rest` follows the name. */
static bool comment_is_tag(lks_scan rest, const lks_form_token *token)
{
    lks_scan ahead = rest, name;
    lks_scan_spaces(&ahead);
    if (token->kind == LKS_FORM_TOKEN_CLOSING)
        return lks_scan_literal(&ahead, "-->");
    return lks_form_scan_name(&ahead, &name) && lks_scan_byte(&ahead, '=') &&
           (token->block_kind != LKS_BLOCK_FORM || comment_has_id(rest));
}

/* If a tag starts at `scan`, take it as far as the end of its name. */
static bool scan_tag_start(const lks_form_scanner *scanner, lks_scan *scan, lks_form_token *token)
{
    lks_scan rest = *scan, name;
    token->uses_braces = lks_scan_literal(&rest, "{%");
    if (!token->uses_braces && !lks_scan_literal(&rest, "<!--"))
        return false;
    lks_scan_spaces(&rest);
    token->kind = lks_scan_byte(&rest, '/') ? LKS_FORM_TOKEN_CLOSING : LKS_FORM_TOKEN_OPENING;
    lks_form_scan_name(&rest, &name);
    if (!identify_tag(name, token))
        return false;
    bool opens_form = token->kind == LKS_FORM_TOKEN_OPENING && token->block_kind == LKS_BLOCK_FORM;
    if (!(scanner->is_in_form || opens_form) ||
        !(token->uses_braces || comment_is_tag(rest, token)))
        return false;
    *scan = rest;
    return true;
}

bool lks_form_is_at_tag(const lks_form_scanner *scanner)
{
    lks_scan ahead = scanner->rest;
    return scan_tag_start(scanner, &ahead, &(lks_form_token){0});
}

static lks_status finish_tag(lks_form_scanner *scanner, lks_form_token *token)
{
    lks_scan *rest = &scanner->rest;
    if (token->successor != NULL)
        return LKS_FORM_REFUSE(scanner->form, token->text.at,
                               "the tag %s is retired and no longer supported; write %s instead",
                               token->tag, token->successor);
    if (token->kind == LKS_FORM_TOKEN_OPENING) {
        LKS_TRY(lks_form_read_attributes(scanner->form, rest, &token->attributes));
        token->closes_itself = lks_scan_byte(rest, '/');
    }
    lks_scan_spaces(rest);
    const char *closer = token->uses_braces ? "%}" : "-->";
    if (!lks_scan_literal(rest, closer))
        return LKS_FORM_REFUSE(scanner->form, rest->at, "expected %s to end the %s tag", closer,
                               token->tag);
    token->text.end = rest->at;
    scanner->is_mid_line = true;
    return LKS_OK;
}

/* Advance to the end of the line, or to a tag that is not in a code span. */
static void scan_text(lks_form_scanner *scanner)
{
    lks_scan *rest = &scanner->rest;
    size_t open_backticks = 0;
    while (!lks_scan_done(rest) && !lks_is_line_end(*rest->at)) {
        if (*rest->at == '`') {
            size_t run = lks_scan_run(rest, '`');
            if (open_backticks == 0 || open_backticks == run)
                open_backticks = run - open_backticks;
        } else if (open_backticks > 0) {
            rest->at++;
        } else if ((*rest->at == '<' || *rest->at == '{') && lks_form_is_at_tag(scanner)) {
            return;
        } else if (*rest->at++ == '\\' && !lks_scan_byte(rest, '`')) {
            lks_scan_byte(rest, '\\');
        }
    }
}

lks_status lks_form_next_token(lks_form_scanner *scanner, lks_form_token *token)
{
    lks_scan *rest = &scanner->rest;
    *token = (lks_form_token){.text = {rest->at, rest->at}, .starts_line = !scanner->is_mid_line};
    if (lks_scan_done(rest))
        return LKS_OK;
    if (scan_tag_start(scanner, rest, token))
        return finish_tag(scanner, token);
    if (token->starts_line && lks_scan_fence(rest, &token->fence)) {
        token->kind = LKS_FORM_TOKEN_FENCE;
        token->text.end = rest->at;
        return LKS_OK;
    }
    scan_text(scanner);
    token->kind = LKS_FORM_TOKEN_TEXT;
    token->text.end = rest->at;
    scanner->is_mid_line = !lks_scan_line_end(rest);
    return LKS_OK;
}
