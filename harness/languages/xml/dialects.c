/* Where conforming XML parsers disagree, so that Expat's verdict binds no editor.
 *
 * Expat, as the oracle uses it, ignores namespaces, takes any version, and has the name characters
 * of XML 1.0's fourth edition. So a source is parsed again as a parser of each other kind would see
 * it, and is disputed if the verdict changes. */
#include <expat.h>

#include "base/utf8.h"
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

/* Each such character becomes ASCII that may stand in the same places of a name, and stays distinct
 * from every other. */
static bool is_well_formed_in_fifth_edition(lks_scan source)
{
    lks_buffer spelled = LKS_BUFFER;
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
    bool is_well_formed = lks_oracle_parse(lks_buffer_scan(&spelled), NULL, NULL);
    lks_buffer_free(&spelled);
    return is_well_formed;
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
    /* No namespace name can hold this separator. */
    XML_Parser parser = lks_xnonnull(XML_ParserCreateNS("UTF-8", '\1'));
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
                          : is_well_formed_in_fifth_edition(source);
}
