#include "formats/sruja/words.h"

#include "base/fault.h"

bool lks_sruja_scan_line_end(lks_scan *scan)
{
    bool has_return = lks_scan_byte(scan, '\r');
    return lks_scan_byte(scan, '\n') || has_return;
}

bool lks_sruja_scan_comment(lks_scan *scan)
{
    lks_scan rest = *scan;
    if (lks_scan_literal(&rest, "//")) {
        while (!lks_scan_done(&rest) && !lks_sruja_is_line_end(*rest.at))
            rest.at++;
        *scan = rest;
        return true;
    }
    const char *close = lks_scan_literal(&rest, "/*") ? lks_scan_find(rest, "*/") : NULL;
    if (close != NULL)
        scan->at = close + 2;
    return close != NULL;
}

bool lks_sruja_is_among(lks_scan word, const char *list)
{
    lks_scan rest = lks_scan_string(list), item;
    while (lks_scan_list_word(&rest, &item)) {
        if (lks_scan_same(item, word))
            return true;
    }
    return false;
}

bool lks_sruja_is_identifier(lks_scan word)
{
    for (const char *at = word.at; at < word.end; at++) {
        bool may_follow = at > word.at && (lks_is_digit(*at) || *at == '-');
        if (!lks_is_letter(*at) && *at != '_' && !may_follow)
            return false;
    }
    return !lks_scan_done(&word);
}

bool lks_sruja_is_kind_keyword(lks_scan word)
{
    return lks_sruja_is_among(word, "container component system person datastore database queue "
                                    "requirement adr policy flow scenario story domain context "
                                    "aggregate entity valueObject event");
}

bool lks_sruja_is_property(lks_scan word)
{
    return lks_sruja_is_among(word, "description technology tech status context decision "
                                    "consequences category enforcement version");
}

bool lks_sruja_is_block_keyword(lks_scan word)
{
    return lks_sruja_is_among(word, "architecture model specification import extend view views "
                                    "metadata style styles slo scale properties overview library "
                                    "constraints conventions deployment node infrastructure");
}

lks_scan lks_sruja_spell_kind(lks_scan kind, bool is_keyword_first)
{
    if (is_keyword_first && lks_scan_equals(kind, "database"))
        return lks_scan_string("datastore");
    return kind;
}

static const char escape_letters[] = "nrt\\\"'";
static const char escaped_bytes[] = "\n\r\t\\\"'";

static lks_scan inside_quotes(lks_scan token)
{
    char first = lks_scan_peek(&token);
    return first == '"' || first == '\'' ? (lks_scan){token.at + 1, token.end - 1} : token;
}

/* A backslash that starts no known escape stands for itself. */
static char next_byte(lks_scan *content)
{
    char byte = *content->at++;
    const char *letter = memchr(escape_letters, lks_scan_peek(content), sizeof escape_letters - 1);
    if (byte != '\\' || letter == NULL)
        return byte;
    content->at++;
    return escaped_bytes[letter - escape_letters];
}

void lks_sruja_append_value(lks_buffer *value, lks_scan token)
{
    for (lks_scan content = inside_quotes(token); !lks_scan_done(&content);)
        lks_buffer_append_byte(value, next_byte(&content));
}

bool lks_sruja_has_value(lks_scan token, const char *value)
{
    for (lks_scan content = inside_quotes(token); !lks_scan_done(&content); value++) {
        if (*value == '\0' || *value != next_byte(&content))
            return false;
    }
    return *value == '\0';
}

void lks_sruja_append_quoted(lks_buffer *text, lks_scan value, char quote)
{
    lks_buffer_append_byte(text, quote);
    for (const char *at = value.at; at < value.end; at++) {
        const char *special = memchr(escaped_bytes, *at, sizeof escaped_bytes - 1);
        bool is_other_quote = (*at == '"' || *at == '\'') && *at != quote;
        if (special == NULL || is_other_quote || (*at == '\\' && LKS_FAULT("sruja-bare-backslash")))
            lks_buffer_append_byte(text, *at);
        else
            lks_buffer_printf(text, "\\%c", escape_letters[special - escaped_bytes]);
    }
    lks_buffer_append_byte(text, quote);
}
