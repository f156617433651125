#include "support/markup.h"

#include "base/utf8.h"

static const char *reference_to(uint32_t character, bool is_attribute)
{
    switch (character) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    case '\'':
        return "&#39;";
    case '\r':
        return "&#13;";
    case '\n':
        return is_attribute ? "&#10;" : "\n";
    case '\t':
        return is_attribute ? "&#9;" : "\t";
    default:
        return NULL;
    }
}

static void escape(lks_buffer *page, lks_scan text, bool is_attribute)
{
    while (!lks_scan_done(&text)) {
        uint32_t character = 0;
        size_t length = lks_utf8_decode(text.at, lks_scan_length(text), &character);
        const char *reference = length > 0 ? reference_to(character, is_attribute) : NULL;
        if (reference != NULL)
            lks_buffer_append_string(page, reference);
        else if (length == 0 || character < ' ' || character == 0x7F)
            lks_buffer_printf(page, "\\x%02x", (unsigned char)*text.at);
        else if (character == 0xFFFE || character == 0xFFFF)
            lks_buffer_printf(page, "\\u%04x", character);
        else
            lks_buffer_append(page, text.at, length);
        text.at += lks_max(length, 1);
    }
}

void lks_markup_text(lks_buffer *page, lks_scan text)
{
    escape(page, text, false);
}

void lks_markup_attribute(lks_buffer *page, const char *name, const char *value)
{
    lks_buffer_printf(page, " %s=\"", name);
    escape(page, lks_scan_string(value), true);
    lks_buffer_append_byte(page, '"');
}

void lks_markup_url(lks_buffer *page, const char *path)
{
    for (const char *at = path; *at != '\0'; at++) {
        if (lks_is_letter(*at) || lks_is_digit(*at) || strchr("-._~/", *at) != NULL)
            lks_buffer_append_byte(page, *at);
        else
            lks_buffer_printf(page, "%%%02X", (unsigned char)*at);
    }
}
