#include "formats/sruja/words.h"

#include "base/fault.h"
#include "base/utf8.h"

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

bool lks_sruja_is_reserved_word(lks_scan word)
{
    /* A keyword ends at a hyphen, though an identifier does not. */
    const char *hyphen = lks_scan_find(word, "-");
    return lks_sruja_is_among((lks_scan){word.at, hyphen != NULL ? hyphen : word.end},
                              "story scenario flow policy import from layout");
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

static const char escape_letters[] = "abfvnrt\\\"'";
static const char escaped_bytes[] = "\a\b\f\v\n\r\t\\\"'";

static lks_scan inside_quotes(lks_scan token)
{
    char first = lks_scan_peek(&token);
    return first == '"' || first == '\'' ? (lks_scan){token.at + 1, token.end - 1} : token;
}

/* What follows the backslash in a numeric escape of Go, whose strings Sruja has. It gives 0, and
 * takes nothing, unless that is a character: a byte beyond ASCII is only part of one. */
static uint32_t scan_numeric_escape(lks_scan *content)
{
    lks_scan rest = *content;
    int digit_count = 3, base = 16;
    if (lks_scan_byte(&rest, 'x'))
        digit_count = 2;
    else if (lks_scan_byte(&rest, 'u'))
        digit_count = 4;
    else if (lks_scan_byte(&rest, 'U'))
        digit_count = 8;
    else
        base = 8;
    uint32_t character = 0, most = digit_count < 4 ? 0x7F : 0x10FFFF;
    for (int i = 0; i < digit_count; i++, rest.at++) {
        int digit = lks_hex_value(lks_scan_peek(&rest));
        if (digit < 0 || digit >= base)
            return 0;
        character = character * (uint32_t)base + (uint32_t)digit;
    }
    if (character == 0 || character > most || (character >= 0xD800 && character <= 0xDFFF))
        return 0;
    *content = rest;
    return character;
}

/* Take one byte or escape, and count the bytes that it stands for. A backslash that starts no known
 * escape stands for itself. */
static size_t decode_next(lks_scan *content, char bytes[LKS_UTF8_MAX_BYTES])
{
    bytes[0] = *content->at++;
    if (bytes[0] != '\\')
        return 1;
    const char *letter = memchr(escape_letters, lks_scan_peek(content), sizeof escape_letters - 1);
    if (letter != NULL) {
        content->at++;
        bytes[0] = escaped_bytes[letter - escape_letters];
        return 1;
    }
    uint32_t character = scan_numeric_escape(content);
    return character != 0 ? lks_utf8_encode(character, bytes) : 1;
}

void lks_sruja_append_value(lks_buffer *value, lks_scan token)
{
    char bytes[LKS_UTF8_MAX_BYTES];
    for (lks_scan content = inside_quotes(token); !lks_scan_done(&content);) {
        size_t count = decode_next(&content, bytes);
        lks_buffer_append(value, bytes, count);
    }
}

bool lks_sruja_has_value(lks_scan token, const char *value)
{
    char bytes[LKS_UTF8_MAX_BYTES];
    for (lks_scan content = inside_quotes(token); !lks_scan_done(&content);) {
        size_t count = decode_next(&content, bytes);
        for (size_t i = 0; i < count; i++, value++) {
            if (*value == '\0' || *value != bytes[i])
                return false;
        }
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
        else if (*at == '\\' && at + 1 == value.end)
            lks_buffer_append_string(text, "\\x5c"); /* Sruja never ends a string at \". */
        else
            lks_buffer_printf(text, "\\%c", escape_letters[special - escaped_bytes]);
    }
    lks_buffer_append_byte(text, quote);
}
