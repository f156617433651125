#include "xml/escape.h"

#include "base/utf8.h"
#include "xml/characters.h"

static lks_status require_writable(lks_scan text)
{
    size_t length = lks_scan_length(text);
    if (lks_utf8_valid_length(text.at, length) != length || lks_xml_find_forbidden(text) != NULL)
        return LKS_ERROR_ENCODING;
    return LKS_OK;
}

/* `quote` is NUL for text. */
static const char *named_escape(uint32_t character, char quote)
{
    switch (character) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return quote == '"' ? "&quot;" : NULL;
    case '\'':
        return quote == '\'' ? "&apos;" : NULL;
    default:
        return NULL;
    }
}

static bool needs_number(uint32_t character, char quote)
{
    /* A parser turns CR into LF anywhere, and every line end or tab in a value into a space. */
    bool is_normalized = character == '\r' || (quote != '\0' && character < ' ');
    bool is_control = character >= 0x7F && character <= 0x9F;
    return is_normalized || is_control;
}

lks_status lks_xml_escape_attribute(lks_scan value, char quote, lks_buffer *escaped)
{
    LKS_TRY(require_writable(value));
    while (!lks_scan_done(&value)) {
        uint32_t character = 0;
        size_t length = lks_utf8_decode(value.at, lks_scan_length(value), &character);
        const char *name = named_escape(character, quote);
        if (name != NULL)
            lks_buffer_append_string(escaped, name);
        else if (needs_number(character, quote))
            lks_buffer_printf(escaped, "&#%u;", character);
        else
            lks_buffer_append(escaped, value.at, length);
        value.at += length;
    }
    return lks_buffer_status(escaped);
}

lks_status lks_xml_escape_text(lks_scan text, lks_buffer *escaped)
{
    return lks_xml_escape_attribute(text, '\0', escaped);
}

lks_status lks_xml_require_verbatim(lks_scan text, const char *terminator)
{
    if (lks_scan_find(text, terminator) != NULL || lks_scan_find(text, "\r") != NULL)
        return LKS_ERROR_ENCODING;
    return require_writable(text);
}
