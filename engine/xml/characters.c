#include "xml/characters.h"

#include "base/status.h"
#include "base/utf8.h"

const bool lks_xml_ascii_name_bytes[UINT8_MAX + 1] = {
    ['-'] = 1, ['.'] = 1, ['0'] = 1, ['1'] = 1, ['2'] = 1, ['3'] = 1, ['4'] = 1, ['5'] = 1,
    ['6'] = 1, ['7'] = 1, ['8'] = 1, ['9'] = 1, [':'] = 1, ['A'] = 1, ['B'] = 1, ['C'] = 1,
    ['D'] = 1, ['E'] = 1, ['F'] = 1, ['G'] = 1, ['H'] = 1, ['I'] = 1, ['J'] = 1, ['K'] = 1,
    ['L'] = 1, ['M'] = 1, ['N'] = 1, ['O'] = 1, ['P'] = 1, ['Q'] = 1, ['R'] = 1, ['S'] = 1,
    ['T'] = 1, ['U'] = 1, ['V'] = 1, ['W'] = 1, ['X'] = 1, ['Y'] = 1, ['Z'] = 1, ['_'] = 1,
    ['a'] = 1, ['b'] = 1, ['c'] = 1, ['d'] = 1, ['e'] = 1, ['f'] = 1, ['g'] = 1, ['h'] = 1,
    ['i'] = 1, ['j'] = 1, ['k'] = 1, ['l'] = 1, ['m'] = 1, ['n'] = 1, ['o'] = 1, ['p'] = 1,
    ['q'] = 1, ['r'] = 1, ['s'] = 1, ['t'] = 1, ['u'] = 1, ['v'] = 1, ['w'] = 1, ['x'] = 1,
    ['y'] = 1, ['z'] = 1};

enum {
    PAST_UNICODE = 0x110000
};

bool lks_xml_is_character(uint32_t character)
{
    if (character < 0x20)
        return character == '\t' || character == '\n' || character == '\r';
    bool is_surrogate = character >= 0xD800 && character <= 0xDFFF;
    return !is_surrogate && character != 0xFFFE && character != 0xFFFF && character < PAST_UNICODE;
}

const char *lks_xml_find_forbidden(lks_scan text)
{
    enum {
        LEAD_OF_NONCHARACTERS = 0xEF
    };
    for (const char *at = text.at; at < text.end; at++) {
        uint32_t character = (unsigned char)*at;
        if (character >= 0x20 && character != LEAD_OF_NONCHARACTERS)
            continue;
        lks_utf8_decode(at, (size_t)(text.end - at), &character);
        if (!lks_xml_is_character(character))
            return at;
    }
    return NULL;
}

/* The length of the name character at the cursor, or 0. */
static size_t name_character_length(const lks_scan *scan, bool is_first)
{
    char byte = lks_scan_peek(scan);
    if ((unsigned char)byte < 0x80)
        return (is_first ? lks_xml_starts_ascii_name(byte) : lks_xml_continues_ascii_name(byte))
                   ? 1
                   : 0;
    uint32_t character = 0;
    size_t length = lks_utf8_decode(scan->at, lks_scan_length(*scan), &character);
    return lks_xml_is_wide_name_character(character, is_first) ? length : 0;
}

bool lks_xml_scan_name_token(lks_scan *scan)
{
    const char *start = scan->at;
    lks_scan rest = *scan;
    for (size_t length = 1; length > 0; rest.at += length) {
        while (rest.at < rest.end && lks_xml_continues_ascii_name(*rest.at))
            rest.at++;
        length =
            (unsigned char)lks_scan_peek(&rest) >= 0x80 ? name_character_length(&rest, false) : 0;
    }
    scan->at = rest.at;
    return scan->at != start;
}

bool lks_xml_scan_name(lks_scan *scan, lks_scan *name)
{
    const char *start = scan->at;
    if (!lks_xml_starts_ascii_name(lks_scan_peek(scan)) && name_character_length(scan, true) == 0)
        return false;
    lks_xml_scan_name_token(scan);
    if (name != NULL)
        *name = (lks_scan){start, scan->at};
    return true;
}

bool lks_xml_is_name(const char *string)
{
    lks_scan scan = lks_scan_string(string);
    return lks_xml_scan_name(&scan, NULL) && lks_scan_done(&scan);
}

static bool scan_character_number(lks_scan *scan, uint32_t *character)
{
    int base = lks_scan_byte(scan, 'x') ? 16 : 10;
    const char *digits = scan->at;
    *character = 0;
    for (int digit; (digit = lks_hex_value(lks_scan_peek(scan))) >= 0 && digit < base; scan->at++) {
        if (*character < PAST_UNICODE)
            *character = *character * (uint32_t)base + (uint32_t)digit;
    }
    return scan->at != digits;
}

static uint32_t predefined_character(lks_scan name)
{
    static const struct {
        const char *name;
        uint32_t character;
    } predefined[] = {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}};
    for (size_t i = 0; i < LKS_COUNT(predefined); i++) {
        if (lks_scan_equals(name, predefined[i].name))
            return predefined[i].character;
    }
    return 0;
}

bool lks_xml_scan_reference(lks_scan *scan, lks_reference *reference)
{
    lks_scan rest = *scan;
    *reference = (lks_reference){.name = {rest.at, rest.at}, .is_character = true};
    if (!lks_scan_byte(&rest, '&'))
        return false;
    if (lks_scan_byte(&rest, '#')) {
        if (!scan_character_number(&rest, &reference->character))
            return false;
    } else {
        if (!lks_xml_scan_name(&rest, &reference->name))
            return false;
        reference->character = predefined_character(reference->name);
        reference->is_character = reference->character != 0;
    }
    if (!lks_scan_byte(&rest, ';'))
        return false;
    *scan = rest;
    return true;
}
