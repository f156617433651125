#include "support/quote.h"

#include "base/utf8.h"

bool lks_is_hard_to_see(uint32_t character)
{
    static const struct {
        uint32_t first;
        uint32_t last;
    } ranges[] = {
        {0x0000, 0x001F},    /* Controls. */
        {0x007F, 0x00A0},    /* More controls, and the no-break space. */
        {0x00AD, 0x00AD},    /* The soft hyphen. */
        {0x0300, 0x036F},    /* Combining accents, which pass for precomposed letters. */
        {0x061C, 0x061C},    /* The Arabic letter mark. */
        {0x115F, 0x1160},    /* Hangul fillers. */
        {0x1680, 0x1680},    /* The Ogham space. */
        {0x180B, 0x180F},    /* Mongolian selectors. */
        {0x2000, 0x200F},    /* Spaces, joiners and direction marks. */
        {0x2028, 0x202F},    /* Separators and embeddings. */
        {0x205F, 0x206F},    /* Invisible operators and isolates. */
        {0x3000, 0x3000},    /* The ideographic space. */
        {0x3164, 0x3164},    /* A Hangul filler. */
        {0xE000, 0xF8FF},    /* Private use. */
        {0xFDD0, 0xFDEF},    /* Noncharacters. */
        {0xFE00, 0xFE0F},    /* Variation selectors. */
        {0xFEFF, 0xFEFF},    /* The byte order mark. */
        {0xFFA0, 0xFFA0},    /* A Hangul filler. */
        {0xFFF0, 0xFFFF},    /* Specials. */
        {0xE0000, 0x10FFFF}, /* Tags, more selectors, and private use. */
    };
    for (size_t i = 0; i < LKS_COUNT(ranges) && character >= ranges[i].first; i++) {
        if (character <= ranges[i].last)
            return true;
    }
    return false;
}

static void append_escape(lks_buffer *quoted, uint32_t character)
{
    enum {
        FIRST_ASTRAL = 0x10000,
        HIGH_SURROGATE = 0xD800,
        LOW_SURROGATE = 0xDC00,
        SURROGATE_COUNT = 0x400
    };
    if (character == '\n') {
        lks_buffer_append_string(quoted, "\\n");
    } else if (character == '\r') {
        lks_buffer_append_string(quoted, "\\r");
    } else if (character == '\t') {
        lks_buffer_append_string(quoted, "\\t");
    } else if (character < FIRST_ASTRAL) {
        lks_buffer_printf(quoted, "\\u%04x", character);
    } else {
        uint32_t index = character - FIRST_ASTRAL;
        lks_buffer_printf(quoted, "\\u%04x\\u%04x", HIGH_SURROGATE + index / SURROGATE_COUNT,
                          LOW_SURROGATE + index % SURROGATE_COUNT);
    }
}

void lks_append_quoted(lks_buffer *quoted, lks_scan text)
{
    lks_buffer_append_byte(quoted, '"');
    while (!lks_scan_done(&text)) {
        uint32_t character;
        size_t length = lks_utf8_decode(text.at, lks_scan_length(text), &character);
        if (length == 0)
            lks_buffer_printf(quoted, "\\x%02x", (unsigned char)*text.at);
        else if (character == '"' || character == '\\')
            lks_buffer_printf(quoted, "\\%c", *text.at);
        else if (lks_is_hard_to_see(character))
            append_escape(quoted, character);
        else
            lks_buffer_append(quoted, text.at, length);
        text.at += lks_max(length, 1);
    }
    lks_buffer_append_byte(quoted, '"');
}
