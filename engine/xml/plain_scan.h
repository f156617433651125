/* Fast scanners for the names and values that nearly every tag is made of. They are inline because
 * loading and highlighting spend much of their time in them. */
#ifndef LKS_XML_PLAIN_SCAN_H
#define LKS_XML_PLAIN_SCAN_H

#include <limits.h>

#include "xml/characters.h"

typedef unsigned char lks_byte_block __attribute__((vector_size(16)));

enum {
    /* U+FFFE and U+FFFF, which XML forbids, start with it. */
    LKS_LEAD_OF_NONCHARACTERS = 0xEF
};

static inline bool lks_xml_is_special(char byte, char quote)
{
    unsigned char value = (unsigned char)byte;
    return byte == quote || byte == '<' || byte == '&' || value < ' ' ||
           value == LKS_LEAD_OF_NONCHARACTERS;
}

/* The index of the first non-zero byte among the eight that `word` was copied from. There must be
 * one. */
static inline size_t lks_first_nonzero_byte(uint64_t word)
{
    bool is_little_endian = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    return (size_t)(is_little_endian ? __builtin_ctzll(word) : __builtin_clzll(word)) / CHAR_BIT;
}

/* The next byte that ends a value, or that decoding it must look at; or the end of the text. */
static inline const char *lks_xml_find_special(lks_scan text, char quote)
{
    for (lks_byte_block block; lks_scan_length(text) >= sizeof block; text.at += sizeof block) {
        memcpy(&block, text.at, sizeof block);
        lks_byte_block found =
            (lks_byte_block)((block == (unsigned char)quote) | (block == '<') | (block == '&') |
                             (block < ' ') | (block == LKS_LEAD_OF_NONCHARACTERS));
        uint64_t halves[2];
        memcpy(halves, &found, sizeof halves);
        if (halves[0] != 0)
            return text.at + lks_first_nonzero_byte(halves[0]);
        if (halves[1] != 0)
            return text.at + sizeof halves[0] + lks_first_nonzero_byte(halves[1]);
    }
    while (text.at < text.end && !lks_xml_is_special(*text.at, quote))
        text.at++;
    return text.at;
}

/* Stops at the first non-ASCII byte of a name. No tag allows that byte after a name, so the caller
 * then leaves the fast path. */
static inline bool lks_xml_scan_ascii_name(lks_scan *text, lks_scan *name)
{
    const char *at = text->at;
    if (at == text->end || !lks_xml_starts_ascii_name(*at))
        return false;
    at++;
    while (at < text->end && lks_xml_continues_ascii_name(*at))
        at++;
    *name = (lks_scan){text->at, at};
    text->at = at;
    return true;
}

/* Spaces, an ASCII name, "=" and a quoted value with nothing special in it. */
static inline bool lks_xml_scan_plain_attribute(lks_scan *text, lks_scan *name, lks_scan *quoted)
{
    lks_scan rest = *text;
    if (!lks_scan_spaces(&rest) || !lks_xml_scan_ascii_name(&rest, name) ||
        !lks_scan_byte(&rest, '='))
        return false;
    quoted->at = rest.at;
    if (!lks_scan_byte(&rest, '"') && !lks_scan_byte(&rest, '\''))
        return false;
    rest.at = lks_xml_find_special(rest, *quoted->at);
    if (!lks_scan_byte(&rest, *quoted->at))
        return false;
    quoted->end = rest.at;
    *text = rest;
    return true;
}

#endif
