/* Where conforming XML parsers disagree, so that Expat's verdict binds no editor.
 *
 * Expat, as the oracle uses it, ignores namespaces, takes the versions 1.x and no other,
 * and has the name characters of XML 1.0's fourth edition. So a source is parsed again as a parser
 * of each other kind would see it, and is disputed if the verdict changes. One whose entities
 * expand too far for Expat has no verdict to hold anyone to. */
#include "base/utf8.h"
#include "languages/xml/expat_parser.h"
#include "languages/xml/oracle.h"

typedef struct character_range {
    uint32_t first;
    uint32_t last;
} character_range;

/* Beyond ASCII, from productions 4 and 4a of the fifth edition. */
static const character_range name_starts[] = {
    {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x2FF},    {0x370, 0x37D},
    {0x37F, 0x1FFF},  {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF},
    {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
static const character_range name_rests[] = {{0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}};

static bool is_among(uint32_t character, const character_range *ranges, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (character >= ranges[i].first && character <= ranges[i].last)
            return true;
    }
    return false;
}

/* Before the fourth edition a version was any word, and many parsers still take one, Expat before
 * 2.8.5 among them. This copies the source through its version, with 1.0 in its place. */
static void respell_version(lks_scan *source, lks_buffer *spelled)
{
    lks_scan rest = *source;
    lks_scan version;
    if (!lks_scan_literal(&rest, "<?xml") || !lks_scan_spaces(&rest) ||
        !lks_scan_literal(&rest, "version"))
        return;
    lks_scan_spaces(&rest);
    bool has_equals = lks_scan_byte(&rest, '=');
    lks_scan_spaces(&rest);
    if (!has_equals || !lks_scan_quoted(&rest, &version))
        return;
    for (const char *at = version.at; at < version.end; at++) {
        if (!lks_is_letter(*at) && !lks_is_digit(*at) && *at != '.' && *at != '-' && *at != '_')
            return;
    }
    lks_buffer_append_string(spelled, "<?xml version='1.0'");
    *source = rest;
}

/* Each name character of the fifth edition becomes ASCII that may stand in the same places of a
 * name, and stays distinct from every other. */
static bool is_malformed_in_every_edition(lks_scan source)
{
    lks_buffer spelled = LKS_BUFFER;
    respell_version(&source, &spelled);
    while (!lks_scan_done(&source)) {
        uint32_t character = 0;
        size_t length = lks_max(lks_utf8_decode(source.at, lks_scan_length(source), &character), 1);
        if (is_among(character, name_starts, LKS_COUNT(name_starts)))
            lks_buffer_printf(&spelled, "_u%X_", (unsigned)character);
        else if (is_among(character, name_rests, LKS_COUNT(name_rests)))
            lks_buffer_printf(&spelled, ".u%X_", (unsigned)character);
        else
            lks_buffer_append(&spelled, source.at, length);
        source.at += length;
    }
    lks_xml_verdict verdict = lks_oracle_judge(lks_buffer_scan(&spelled), 0, NULL, NULL);
    lks_buffer_free(&spelled);
    return verdict == LKS_XML_MALFORMED;
}

static void stop_at_other_version(void *parser, const char *version, const char *encoding,
                                  int standalone)
{
    (void)encoding, (void)standalone;
    if (version != NULL && strcmp(version, "1.0") != 0)
        XML_StopParser(parser, XML_FALSE);
}

static bool is_well_formed_with_namespaces_in_version_1_0(lks_scan source)
{
    XML_Parser parser = lks_expat_create(true, 0);
    XML_UseParserAsHandlerArg(parser);
    XML_SetXmlDeclHandler(parser, stop_at_other_version);
    bool is_well_formed =
        XML_Parse(parser, source.at, (int)lks_scan_length(source), true) == XML_STATUS_OK;
    XML_ParserFree(parser);
    return is_well_formed;
}

bool lks_do_dialects_differ(lks_scan source, bool is_well_formed)
{
    return is_well_formed ? !is_well_formed_with_namespaces_in_version_1_0(source)
                          : !is_malformed_in_every_edition(source);
}
