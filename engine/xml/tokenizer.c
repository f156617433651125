/* An error-recovering XML tokenizer, with three states: in content, at a tag's name, and inside a
 * tag. It only finds where tokens end; the parser checks their contents and their order. What
 * cannot be delimited at all becomes an error token that runs to the next "<", so the tokens always
 * cover the input and one mistake does not affect the following tags. */
#include "xml/tokenizer.h"

#include "base/span.h"
#include "xml/characters.h"

enum {
    SHORT_VALUE_BYTES = 16 /* Up to here an inline loop is faster than memchr. */
};

enum state {
    IN_CONTENT,
    AT_TAG_NAME,
    IN_TAG
};

/* Remembering that a terminator is missing avoids searching for it again, which would be quadratic
 * in a file full of unclosed openers. */
enum missing_terminator {
    MISSING_COMMENT_END = 1U << 0U,
    MISSING_CDATA_END = 1U << 1U,
    MISSING_INSTRUCTION_END = 1U << 2U,
    MISSING_DOCTYPE_END = 1U << 3U
};

typedef struct lexer {
    lks_tokenizer *tokenizer;
    lks_scan scan;
    const char *problem;
} lexer;

lks_tokenizer lks_tokenizer_start(const char *bytes, size_t byte_count)
{
    return (lks_tokenizer){bytes, bytes, bytes + byte_count, IN_CONTENT, 0};
}

void lks_tokenizer_pass_tag(lks_tokenizer *tokenizer, const char *tag_end)
{
    tokenizer->cursor = tag_end;
    tokenizer->state = IN_CONTENT;
}

bool lks_tokenizer_saw_end(const lks_tokenizer *tokenizer)
{
    return tokenizer->cursor == tokenizer->end || tokenizer->missing_terminators != 0;
}

static const char *next_or_end(lks_scan scan, char byte)
{
    const char *found = memchr(scan.at, byte, lks_scan_length(scan));
    return found != NULL ? found : scan.end;
}

/* The error token runs to the next "<" after its own first byte. */
static lks_token_kind recover(lexer *lex, const char *problem)
{
    lex->scan.at = next_or_end((lks_scan){lex->tokenizer->cursor + 1, lex->scan.end}, '<');
    lex->tokenizer->state = IN_CONTENT;
    lex->problem = problem;
    return LKS_TOKEN_ERROR;
}

static bool skip_past(lks_scan *scan, const char *terminator)
{
    const char *found = lks_scan_find(*scan, terminator);
    if (found != NULL)
        scan->at = found + strlen(terminator);
    return found != NULL;
}

static bool skip_past_once(lexer *lex, const char *terminator, unsigned missing)
{
    if ((lex->tokenizer->missing_terminators & missing) == 0 && skip_past(&lex->scan, terminator))
        return true;
    lex->tokenizer->missing_terminators |= missing;
    return false;
}

static lks_token_kind lex_comment(lexer *lex)
{
    if (!skip_past_once(lex, "--", MISSING_COMMENT_END))
        return recover(lex, "the comment is never closed");
    if (lks_scan_done(&lex->scan))
        lex->tokenizer->missing_terminators |= MISSING_COMMENT_END;
    if (!lks_scan_byte(&lex->scan, '>'))
        return recover(lex, "a comment may not contain \"--\"");
    return LKS_TOKEN_COMMENT;
}

static lks_token_kind lex_instruction(lexer *lex)
{
    lks_scan target;
    if (!lks_xml_scan_name(&lex->scan, &target))
        return recover(lex, "expected a name after \"<?\"");
    if (!skip_past_once(lex, "?>", MISSING_INSTRUCTION_END))
        return recover(lex, "the processing instruction is never closed");
    return lks_scan_equals(target, "xml") ? LKS_TOKEN_DECLARATION : LKS_TOKEN_INSTRUCTION;
}

/* A ">" inside the internal subset, a literal, a comment or an instruction does not end it. */
static bool skip_doctype(lks_scan *scan)
{
    bool in_subset = false;
    while (!lks_scan_done(scan)) {
        char byte = *scan->at;
        lks_scan literal;
        bool is_closed = true;
        if (byte == '"' || byte == '\'') {
            is_closed = lks_scan_quoted(scan, &literal);
        } else if (lks_scan_literal(scan, "<!--")) {
            is_closed = skip_past(scan, "-->");
        } else if (lks_scan_literal(scan, "<?")) {
            is_closed = skip_past(scan, "?>");
        } else {
            scan->at++;
            if (byte == '>' && !in_subset)
                return true;
            in_subset = byte == '[' || (in_subset && byte != ']');
        }
        if (!is_closed)
            return false;
    }
    return false;
}

static lks_token_kind lex_doctype(lexer *lex)
{
    unsigned *missing = &lex->tokenizer->missing_terminators;
    if ((*missing & MISSING_DOCTYPE_END) == 0 && skip_doctype(&lex->scan))
        return LKS_TOKEN_DOCTYPE;
    *missing |= MISSING_DOCTYPE_END;
    return recover(lex, "the DOCTYPE is never closed");
}

/* After "<". */
static lks_token_kind lex_markup(lexer *lex)
{
    lks_scan *scan = &lex->scan;
    if (lks_scan_byte(scan, '?'))
        return lex_instruction(lex);
    if (lks_scan_byte(scan, '!')) {
        if (lks_scan_literal(scan, "--"))
            return lex_comment(lex);
        if (lks_scan_literal(scan, "DOCTYPE"))
            return lex_doctype(lex);
        if (!lks_scan_literal(scan, "[CDATA["))
            return recover(lex, "expected a comment, CDATA or DOCTYPE after \"<!\"");
        if (!skip_past_once(lex, "]]>", MISSING_CDATA_END))
            return recover(lex, "the CDATA section is never closed");
        return LKS_TOKEN_CDATA;
    }
    lks_scan_byte(scan, '/');
    lks_scan ahead = *scan;
    if (!lks_xml_scan_name(&ahead, NULL))
        return recover(lex, "expected a tag name after \"<\"");
    lex->tokenizer->state = AT_TAG_NAME;
    return LKS_TOKEN_TAG_OPEN;
}

static lks_token_kind lex_content(lexer *lex)
{
    lks_scan *scan = &lex->scan;
    if (lks_scan_byte(scan, '<'))
        return lex_markup(lex);
    if (*scan->at == '&') {
        lks_reference reference;
        if (!lks_xml_scan_reference(scan, &reference))
            return recover(lex, "\"&\" must start a reference such as \"&amp;\"");
        return LKS_TOKEN_REFERENCE;
    }
    while (!lks_scan_done(scan) && *scan->at != '<' && *scan->at != '&')
        scan->at++;
    return LKS_TOKEN_TEXT;
}

static lks_token_kind lex_value(lexer *lex)
{
    char quote = *lex->scan.at++;
    const char *close = next_or_end((lks_scan){lex->scan.at, next_or_end(lex->scan, quote)}, '<');
    if (close == lex->scan.end || *close != quote)
        return recover(lex, "the attribute value has no closing quote before the next \"<\"");
    lex->scan.at = close + 1;
    return LKS_TOKEN_ATTRIBUTE_VALUE;
}

static lks_token_kind lex_in_tag(lexer *lex)
{
    lks_scan *scan = &lex->scan;
    const char *start = scan->at;
    if (*start == '"' || *start == '\'')
        return lex_value(lex);
    if (lks_xml_scan_name(scan, NULL))
        return LKS_TOKEN_ATTRIBUTE_NAME;

    lex->tokenizer->state = IN_CONTENT;
    if (lks_scan_byte(scan, '>'))
        return LKS_TOKEN_TAG_CLOSE;
    if (lks_scan_literal(scan, "/>"))
        return LKS_TOKEN_TAG_SELF_CLOSE;
    /* Recover at "<", so that a tag which lacks its ">" does not swallow the next tag. */
    if (*start == '<')
        return lex_content(lex);
    return recover(lex, "unexpected character in a tag");
}

static bool emit_token(lks_tokenizer *tokenizer, lks_token *token, lks_token_kind kind,
                       const char *end)
{
    token->kind = kind;
    token->span = (lks_span){(size_t)(tokenizer->cursor - tokenizer->start),
                             (size_t)(end - tokenizer->start)};
    token->problem = NULL;
    tokenizer->cursor = end;
    return true;
}

/* Not inlined, so that the fast path does not pay for setting up a lexer. */
__attribute__((noinline)) static bool lex_next(lks_tokenizer *tokenizer, lks_token *token)
{
    lexer lex = {tokenizer, {tokenizer->cursor, tokenizer->end}, NULL};
    lks_token_kind kind = LKS_TOKEN_TAG_NAME;
    if (tokenizer->state == IN_CONTENT) {
        kind = lex_content(&lex);
    } else if (tokenizer->state == IN_TAG) {
        kind = lex_in_tag(&lex);
    } else {
        lks_xml_scan_name(&lex.scan, NULL);
        tokenizer->state = IN_TAG;
    }
    emit_token(tokenizer, token, kind, lex.scan.at);
    token->problem = lex.problem;
    return true;
}

static bool is_gap(char byte)
{
    return byte == '=' || lks_is_space(byte);
}

/* The fast path handles white space, ASCII names and short values inside tags, which are most
 * tokens. */
bool lks_tokenizer_next(lks_tokenizer *tokenizer, lks_token *token)
{
    const char *at = tokenizer->cursor;
    const char *end = tokenizer->end;
    if (at == end)
        return false;
    if (tokenizer->state != IN_TAG)
        return lex_next(tokenizer, token);
    char first = *at++;
    if (is_gap(first)) {
        while (at < end && is_gap(*at))
            at++;
        return emit_token(tokenizer, token, LKS_TOKEN_WHITESPACE, at);
    }
    if (first == '"' || first == '\'') {
        end = at + lks_min((size_t)(end - at), SHORT_VALUE_BYTES);
        while (at < end && *at != first && *at != '<')
            at++;
        if (at < end && *at == first)
            return emit_token(tokenizer, token, LKS_TOKEN_ATTRIBUTE_VALUE, at + 1);
    } else if (lks_xml_starts_ascii_name(first)) {
        while (at < end && lks_xml_continues_ascii_name(*at))
            at++;
        if (at == end || (unsigned char)*at < 0x80)
            return emit_token(tokenizer, token, LKS_TOKEN_ATTRIBUTE_NAME, at);
    }
    return lex_next(tokenizer, token);
}
