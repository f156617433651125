#include "xml/plain_tag.h"

#include "xml/plain_scan.h"

static bool scan_value(lks_scan *text, lks_scan *value, bool *is_literal)
{
    char quote = lks_scan_peek(text);
    if (quote != '"' && quote != '\'')
        return false;
    value->at = text->at + 1;
    value->end = lks_xml_find_special((lks_scan){value->at, text->end}, quote);
    while (value->end < text->end && *value->end != quote && *value->end != '<') {
        *is_literal = false;
        value->end = lks_xml_find_special((lks_scan){value->end + 1, text->end}, quote);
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
    if (!lks_xml_scan_ascii_name(&text, &tag->name))
        return LKS_OK;
    for (;;) {
        const char *gap = text.at;
        lks_scan_spaces(&text);
        if (scan_tag_end(&text, tag))
            return LKS_OK;
        lks_raw_attribute attribute = {0};
        if (tag->kind == LKS_TAG_END || text.at == gap ||
            tag->attributes.count == reader->limits->attributes ||
            !lks_xml_scan_ascii_name(&text, &attribute.name) || is_repeated(tag, attribute.name) ||
            !lks_scan_byte(&text, '=') || !scan_value(&text, &attribute.value, &tag->is_literal))
            return LKS_OK;
        LKS_TRY(LKS_PUSH(reader->allocator, &tag->attributes, attribute));
    }
}
