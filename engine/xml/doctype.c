/* The DOCTYPE, as a non-validating parser must read it: every declaration is checked for syntax,
 * and entities and attribute types are kept. Parameter entities are never expanded. */
#include "xml/prolog.h"

typedef struct doctype_parser {
    lks_reader *reader;
    lks_dtd *dtd;
    lks_scan scan;
    lks_buffer scratch;
    /* False after a parameter entity reference, which might have overridden what follows. */
    bool declarations_count;
} doctype_parser;

static lks_status expect(doctype_parser *parser, bool was_found, const char *expected)
{
    if (was_found)
        return LKS_OK;
    return lks_reader_reject(parser->reader, parser->scan.at, "expected %s in the DOCTYPE",
                             expected);
}

static lks_status expect_space(doctype_parser *parser)
{
    return expect(parser, lks_scan_spaces(&parser->scan), "a space");
}

static lks_status expect_name(doctype_parser *parser, lks_scan *name)
{
    return expect(parser, lks_xml_scan_name(&parser->scan, name), "a name");
}

static lks_status expect_literal(doctype_parser *parser, lks_scan *literal)
{
    return expect(parser, lks_scan_quoted(&parser->scan, literal), "a quoted string");
}

/* Skips the spaces before `byte`, and those after it too when it is found. */
static bool accept_spaced(doctype_parser *parser, char byte)
{
    lks_scan_spaces(&parser->scan);
    if (!lks_scan_byte(&parser->scan, byte))
        return false;
    lks_scan_spaces(&parser->scan);
    return true;
}

static bool accept_keyword(doctype_parser *parser, const char *keyword)
{
    lks_scan rest = parser->scan;
    if (!lks_scan_literal(&rest, keyword) || lks_xml_scan_name_token(&rest))
        return false;
    parser->scan = rest;
    return true;
}

static lks_status read_public_id(doctype_parser *parser)
{
    lks_scan id = {NULL, NULL};
    LKS_TRY(expect_space(parser));
    LKS_TRY(expect_literal(parser, &id));
    for (; id.at != id.end; id.at++) {
        if (!lks_is_letter(*id.at) && !lks_is_digit(*id.at) &&
            strchr(" \r\n-'()+,./:=?;!*#@$_%", *id.at) == NULL)
            return lks_reader_reject(parser->reader, id.at, "illegal character in a public id");
    }
    return LKS_OK;
}

static lks_status read_external_id(doctype_parser *parser, bool public_id_suffices)
{
    lks_scan system_id;
    if (accept_keyword(parser, "PUBLIC")) {
        LKS_TRY(read_public_id(parser));
        if (public_id_suffices) {
            if (lks_scan_spaces(&parser->scan))
                lks_scan_quoted(&parser->scan, &system_id);
            return LKS_OK;
        }
    } else {
        LKS_TRY(expect(parser, accept_keyword(parser, "SYSTEM"), "SYSTEM or PUBLIC"));
    }
    LKS_TRY(expect_space(parser));
    return expect_literal(parser, &system_id);
}

/* Character references are replaced now; entity references wait until the entity is used. */
static lks_status decode_entity_value(doctype_parser *parser, lks_scan raw)
{
    lks_reader *reader = parser->reader;
    while (!lks_scan_done(&raw)) {
        const char *start = raw.at;
        while (!lks_scan_done(&raw) && *raw.at != '&' && *raw.at != '%')
            raw.at++;
        LKS_TRY(lks_reader_decode_literal(reader, (lks_scan){start, raw.at}, &parser->scratch));
        if (lks_scan_done(&raw))
            break;

        lks_reference reference;
        start = raw.at;
        if (!lks_xml_scan_reference(&raw, &reference))
            return lks_reader_reject(reader, start, "an entity value may not hold a bare \"%c\"",
                                     *start);
        if (lks_scan_done(&reference.name))
            LKS_TRY(lks_reader_decode_character(reader, &reference, &parser->scratch));
        else
            lks_buffer_append(&parser->scratch, start, (size_t)(raw.at - start));
    }
    return lks_buffer_status(&parser->scratch);
}

static lks_status read_entity(doctype_parser *parser)
{
    bool is_parameter = lks_scan_byte(&parser->scan, '%');
    if (is_parameter)
        LKS_TRY(expect_space(parser));
    lks_scan name;
    LKS_TRY(expect_name(parser, &name));
    LKS_TRY(expect_space(parser));

    lks_entity_kind kind = LKS_ENTITY_INTERNAL;
    lks_scan raw;
    if (!lks_scan_quoted(&parser->scan, &raw)) {
        kind = LKS_ENTITY_EXTERNAL;
        LKS_TRY(read_external_id(parser, false));
        if (!is_parameter && lks_scan_spaces(&parser->scan) && accept_keyword(parser, "NDATA")) {
            kind = LKS_ENTITY_UNPARSED;
            LKS_TRY(expect_space(parser));
            LKS_TRY(expect_name(parser, NULL));
        }
    } else if (parser->declarations_count) {
        LKS_TRY(decode_entity_value(parser, raw));
    }
    if (is_parameter || !parser->declarations_count)
        return LKS_OK;
    return lks_dtd_declare_entity(parser->dtd, name, kind,
                                  lks_scan_string(lks_buffer_string(&parser->scratch)));
}

static void accept_repetition(doctype_parser *parser)
{
    char byte = lks_scan_peek(&parser->scan);
    if (byte == '?' || byte == '*' || byte == '+')
        parser->scan.at++;
}

/* After "(": names and groups, joined by either "," or "|". */
static lks_status read_content_group(doctype_parser *parser, size_t depth)
{
    lks_reader *reader = parser->reader;
    if (depth > reader->limits->depth)
        return lks_reader_exceed(reader, parser->scan.at, reader->limits->depth,
                                 "nested groups (depth)");
    char joint = '\0';
    do {
        if (accept_spaced(parser, '('))
            LKS_TRY(read_content_group(parser, depth + 1));
        else
            LKS_TRY(expect_name(parser, NULL));
        accept_repetition(parser);
        lks_scan_spaces(&parser->scan);
        if (joint == '\0')
            joint = lks_scan_peek(&parser->scan) == ',' ? ',' : '|';
    } while (accept_spaced(parser, joint));
    return expect(parser, lks_scan_byte(&parser->scan, ')'), "\")\"");
}

static lks_status read_element(doctype_parser *parser)
{
    LKS_TRY(expect_name(parser, NULL));
    LKS_TRY(expect_space(parser));
    if (accept_keyword(parser, "EMPTY") || accept_keyword(parser, "ANY"))
        return LKS_OK;
    LKS_TRY(expect(parser, accept_spaced(parser, '('), "EMPTY, ANY or \"(\""));
    if (!accept_keyword(parser, "#PCDATA")) {
        LKS_TRY(read_content_group(parser, 1));
        accept_repetition(parser);
        return LKS_OK;
    }
    bool names_elements = false;
    for (; accept_spaced(parser, '|'); names_elements = true)
        LKS_TRY(expect_name(parser, NULL));
    LKS_TRY(expect(parser, lks_scan_byte(&parser->scan, ')'), "\")\""));
    return expect(parser, lks_scan_byte(&parser->scan, '*') || !names_elements, "\"*\"");
}

static lks_status read_tokenized_type(doctype_parser *parser)
{
    static const char *const types[] = {"ID",       "IDREF",   "IDREFS",  "ENTITY",
                                        "ENTITIES", "NMTOKEN", "NMTOKENS"};
    for (size_t i = 0; i < LKS_COUNT(types); i++) {
        if (accept_keyword(parser, types[i]))
            return LKS_OK;
    }
    bool lists_notations = accept_keyword(parser, "NOTATION");
    if (lists_notations)
        LKS_TRY(expect_space(parser));
    LKS_TRY(expect(parser, accept_spaced(parser, '('), "an attribute type"));
    do {
        if (lists_notations)
            LKS_TRY(expect_name(parser, NULL));
        else
            LKS_TRY(expect(parser, lks_xml_scan_name_token(&parser->scan), "a name"));
    } while (accept_spaced(parser, '|'));
    return expect(parser, lks_scan_byte(&parser->scan, ')'), "\")\"");
}

static lks_status read_attribute_default(doctype_parser *parser)
{
    if (accept_keyword(parser, "#REQUIRED") || accept_keyword(parser, "#IMPLIED"))
        return LKS_OK;
    if (accept_keyword(parser, "#FIXED"))
        LKS_TRY(expect_space(parser));
    lks_scan raw = {NULL, NULL};
    LKS_TRY(expect_literal(parser, &raw));
    if (!parser->declarations_count)
        return LKS_OK;
    return lks_reader_decode_attribute(parser->reader, raw, &parser->scratch);
}

static lks_status read_attribute_list(doctype_parser *parser)
{
    lks_scan element;
    lks_scan attribute;
    LKS_TRY(expect_name(parser, &element));
    while (lks_scan_spaces(&parser->scan) && lks_xml_scan_name(&parser->scan, &attribute)) {
        LKS_TRY(expect_space(parser));
        bool is_tokenized = !accept_keyword(parser, "CDATA");
        if (is_tokenized)
            LKS_TRY(read_tokenized_type(parser));
        LKS_TRY(expect_space(parser));
        LKS_TRY(read_attribute_default(parser));
        if (parser->declarations_count)
            LKS_TRY(lks_dtd_declare_attribute(parser->dtd, element, attribute, is_tokenized));
    }
    return LKS_OK;
}

static lks_status read_notation(doctype_parser *parser)
{
    LKS_TRY(expect_name(parser, NULL));
    LKS_TRY(expect_space(parser));
    return read_external_id(parser, true);
}

static lks_status read_declaration(doctype_parser *parser)
{
    static const struct {
        const char *opening;
        lks_status (*read)(doctype_parser *);
    } declarations[] = {{"<!ENTITY", read_entity},
                        {"<!ELEMENT", read_element},
                        {"<!ATTLIST", read_attribute_list},
                        {"<!NOTATION", read_notation}};
    lks_buffer_truncate(&parser->scratch, 0);
    for (size_t i = 0; i < LKS_COUNT(declarations); i++) {
        if (lks_scan_literal(&parser->scan, declarations[i].opening)) {
            LKS_TRY(expect_space(parser));
            LKS_TRY(declarations[i].read(parser));
            return expect(parser, accept_spaced(parser, '>'), "\">\"");
        }
    }
    return expect(parser, false, "a declaration");
}

static lks_status skip_past(doctype_parser *parser, const char *terminator)
{
    const char *found = lks_scan_find(parser->scan, terminator);
    if (found != NULL)
        parser->scan.at = found + strlen(terminator);
    return expect(parser, found != NULL, terminator);
}

static lks_status read_subset_item(doctype_parser *parser)
{
    lks_scan *scan = &parser->scan;
    const char *start = scan->at;
    if (lks_scan_literal(scan, "<!--")) {
        LKS_TRY(skip_past(parser, "--"));
        return expect(parser, lks_scan_byte(scan, '>'), "\">\" after \"--\"");
    }
    if (lks_scan_literal(scan, "<?")) {
        lks_scan target;
        lks_scan data;
        LKS_TRY(skip_past(parser, "?>"));
        return lks_xml_read_instruction(parser->reader, (lks_scan){start, scan->at}, &target,
                                        &data);
    }
    if (lks_scan_byte(scan, '%')) {
        parser->dtd->has_unread_parts = true;
        parser->declarations_count = parser->dtd->is_standalone;
        LKS_TRY(expect_name(parser, NULL));
        return expect(parser, lks_scan_byte(scan, ';'), "\";\"");
    }
    return read_declaration(parser);
}

static lks_status read_doctype(doctype_parser *parser)
{
    lks_scan_literal(&parser->scan, "<!DOCTYPE");
    LKS_TRY(expect_space(parser));
    LKS_TRY(expect_name(parser, NULL));
    if (lks_scan_spaces(&parser->scan) && lks_is_letter(lks_scan_peek(&parser->scan))) {
        LKS_TRY(read_external_id(parser, false));
        parser->dtd->has_unread_parts = true;
    }
    if (accept_spaced(parser, '[')) {
        while (!accept_spaced(parser, ']'))
            LKS_TRY(read_subset_item(parser));
    }
    return expect(parser, lks_scan_equals(parser->scan, ">"), "\">\"");
}

lks_status lks_xml_read_doctype(lks_reader *reader, lks_scan token, lks_dtd *dtd)
{
    LKS_TRY(lks_reader_require_characters(reader, token));
    doctype_parser parser = {reader, dtd, token, {.allocator = reader->allocator}, true};
    lks_status status = read_doctype(&parser);
    lks_buffer_free(&parser.scratch);
    return status;
}
