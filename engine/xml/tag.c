/* Parses one tag. The fast path in plain_tag.c goes first; a tag that it declines is read again
 * token by token, which is where the errors are reported. */
#include "xml/tag.h"

#include "xml/plain_tag.h"

typedef struct tag_parser {
    lks_reader *reader;
    lks_tokenizer *tokenizer;
    lks_tag *tag;
    lks_token token; /* The latest one that is not white space. */
    lks_scan text;
    lks_scan gap; /* The white space and "=" before it. */
} tag_parser;

static lks_status advance(tag_parser *parser)
{
    lks_tokenizer *tokenizer = parser->tokenizer;
    const char *gap_start = tokenizer->cursor;
    do {
        if (!lks_tokenizer_next(tokenizer, &parser->token))
            return lks_reader_reject(parser->reader, tokenizer->end, "the tag <%.*s has no \">\"",
                                     LKS_SHOWN(parser->tag->name));
    } while (parser->token.kind == LKS_TOKEN_WHITESPACE);

    parser->text = lks_token_text(tokenizer, &parser->token);
    parser->gap = (lks_scan){gap_start, parser->text.at};
    if (*parser->text.at == '<')
        return lks_reader_reject(parser->reader, parser->text.at, "the tag <%.*s has no \">\"",
                                 LKS_SHOWN(parser->tag->name));
    if (parser->token.kind == LKS_TOKEN_ERROR)
        return lks_reader_reject(parser->reader, parser->text.at, "%s", parser->token.problem);
    return LKS_OK;
}

static lks_status read_attribute(tag_parser *parser)
{
    lks_reader *reader = parser->reader;
    lks_tag *tag = parser->tag;
    lks_scan name = parser->text;
    if (lks_scan_done(&parser->gap))
        return lks_reader_reject(reader, name.at, "expected a space before attribute %.*s",
                                 LKS_SHOWN(name));
    if (tag->attributes.count == reader->limits->attributes)
        return lks_reader_exceed(reader, name.at, reader->limits->attributes,
                                 "attributes on an element (attributes)");
    for (size_t i = 0; i < tag->attributes.count; i++) {
        if (lks_scan_same(tag->attributes.items[i].name, name))
            return lks_reader_reject(reader, name.at, "attribute %.*s is given twice",
                                     LKS_SHOWN(name));
    }

    lks_status status = advance(parser);
    bool has_equals = lks_scan_equals(lks_scan_trimmed(parser->gap), "=");
    bool is_quoted = parser->text.at[0] == '"' || parser->text.at[0] == '\'';
    if (!has_equals || !is_quoted)
        return lks_reader_reject(reader, name.end, "expected =\"value\" after attribute %.*s",
                                 LKS_SHOWN(name));
    LKS_TRY(status);
    lks_raw_attribute attribute = {.name = name,
                                   .value = {parser->text.at + 1, parser->text.end - 1}};
    return LKS_PUSH(reader->allocator, &tag->attributes, attribute);
}

lks_status lks_xml_read_tag(lks_reader *reader, lks_tokenizer *tokenizer, const lks_token *open,
                            lks_tag *tag)
{
    LKS_TRY(lks_xml_read_plain_tag(
        reader, (lks_scan){lks_token_text(tokenizer, open).at, tokenizer->end}, tag));
    if (tag->text.end != NULL) {
        lks_tokenizer_pass_tag(tokenizer, tag->text.end);
        return LKS_OK;
    }

    tag_parser parser = {.reader = reader, .tokenizer = tokenizer, .tag = tag};
    tag->is_literal = false;
    tag->text = lks_token_text(tokenizer, open);
    tag->kind = lks_scan_equals(tag->text, "</") ? LKS_TAG_END : LKS_TAG_START;
    tag->name = (lks_scan){tag->text.end, tag->text.end};
    tag->attributes.count = 0;
    LKS_TRY(advance(&parser));
    tag->name = parser.text;

    for (;;) {
        LKS_TRY(advance(&parser));
        lks_token_kind kind = parser.token.kind;
        lks_scan stray = lks_scan_trimmed(parser.gap);
        if (!lks_scan_done(&stray))
            return lks_reader_reject(reader, stray.at, "unexpected \"=\" in a tag");
        if (kind == LKS_TOKEN_TAG_CLOSE)
            break;
        if (tag->kind == LKS_TAG_END)
            return lks_reader_reject(reader, parser.text.at, "expected \">\" to end </%.*s",
                                     LKS_SHOWN(tag->name));
        if (kind == LKS_TOKEN_TAG_SELF_CLOSE) {
            tag->kind = LKS_TAG_EMPTY;
            break;
        }
        if (kind != LKS_TOKEN_ATTRIBUTE_NAME)
            return lks_reader_reject(reader, parser.text.at, "a quoted value has no name");
        LKS_TRY(read_attribute(&parser));
    }
    tag->text.end = parser.text.end;
    return LKS_OK;
}

lks_status lks_xml_reject_end_tag(lks_reader *reader, const lks_tag *tag, lks_scan open_name)
{
    if (lks_scan_done(&open_name))
        return lks_reader_reject(reader, tag->text.at, "</%.*s> has no start tag",
                                 LKS_SHOWN(tag->name));
    return lks_reader_reject(reader, tag->text.at, "expected </%.*s>, not </%.*s>",
                             LKS_SHOWN(open_name), LKS_SHOWN(tag->name));
}
