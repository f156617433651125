#include "xml/plain_tag.h"

typedef unsigned char byte_block __attribute__((vector_size(16)));

enum {
    /* U+FFFE and U+FFFF, which XML forbids, start with it. */
    LEAD_OF_NONCHARACTERS = 0xEF
};

static bool is_special(char byte, char quote)
{
    unsigned char value = (unsigned char)byte;
    return byte == quote || byte == '<' || byte == '&' || value < ' ' ||
           value == LEAD_OF_NONCHARACTERS;
}

static bool has_special(const char *bytes, char quote)
{
    byte_block block;
    memcpy(&block, bytes, sizeof block);
    byte_block found =
        (byte_block)((block == (unsigned char)quote) | (block == '<') | (block == '&') |
                     (block < ' ') | (block == LEAD_OF_NONCHARACTERS));
    uint64_t halves[2];
    memcpy(halves, &found, sizeof halves);
    return (halves[0] | halves[1]) != 0;
}

/* The next byte that ends a value, or that decoding it must look at. */
static const char *find_special(lks_scan text, char quote)
{
    while (lks_scan_length(text) >= sizeof(byte_block) && !has_special(text.at, quote))
        text.at += sizeof(byte_block);
    while (text.at < text.end && !is_special(*text.at, quote))
        text.at++;
    return text.at;
}

/* A name that goes on outside ASCII stops short, before something that no tag allows there. */
static bool scan_name(lks_scan *text, lks_scan *name)
{
    const char *at = text->at;
    if (at == text->end || !lks_xml_starts_ascii_name(*at))
        return false;
    while (at < text->end && lks_xml_continues_ascii_name(*at))
        at++;
    *name = (lks_scan){text->at, at};
    text->at = at;
    return true;
}

static bool scan_value(lks_scan *text, lks_scan *value, bool *is_literal)
{
    char quote = lks_scan_peek(text);
    if (quote != '"' && quote != '\'')
        return false;
    value->at = text->at + 1;
    value->end = find_special((lks_scan){value->at, text->end}, quote);
    while (value->end < text->end && *value->end != quote && *value->end != '<') {
        *is_literal = false;
        value->end = find_special((lks_scan){value->end + 1, text->end}, quote);
    }
    text->at = value->end;
    return lks_scan_byte(text, quote);
}

static bool is_repeated(const lks_tag *tag, lks_scan name)
{
    for (size_t i = 0; i < tag->attributes.count; i++) {
        lks_scan earlier = tag->attributes.items[i].name;
        if (*earlier.at == *name.at && lks_scan_same(earlier, name))
            return true;
    }
    return false;
}

static bool scan_tag_end(lks_scan *text, lks_tag *tag)
{
    if (tag->kind == LKS_TAG_START && lks_scan_literal(text, "/>"))
        tag->kind = LKS_TAG_EMPTY;
    else if (!lks_scan_byte(text, '>'))
        return false;
    tag->text.end = text->at;
    return true;
}

lks_status lks_xml_read_plain_tag(const lks_reader *reader, lks_scan text, lks_tag *tag)
{
    tag->text = (lks_scan){text.at++, NULL};
    tag->kind = lks_scan_byte(&text, '/') ? LKS_TAG_END : LKS_TAG_START;
    tag->attributes.count = 0;
    tag->is_literal = true;
    if (!scan_name(&text, &tag->name))
        return LKS_OK;
    for (;;) {
        const char *gap = text.at;
        lks_scan_spaces(&text);
        if (scan_tag_end(&text, tag))
            return LKS_OK;
        lks_raw_attribute attribute = {0};
        if (tag->kind == LKS_TAG_END || text.at == gap ||
            tag->attributes.count == reader->limits->attributes ||
            !scan_name(&text, &attribute.name) || is_repeated(tag, attribute.name) ||
            !lks_scan_byte(&text, '=') || !scan_value(&text, &attribute.value, &tag->is_literal))
            return LKS_OK;
        LKS_TRY(LKS_PUSH(reader->allocator, &tag->attributes, attribute));
    }
}
