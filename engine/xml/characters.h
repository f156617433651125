/* XML's smallest productions: characters, names and references. */
#ifndef LKS_XML_CHARACTERS_H
#define LKS_XML_CHARACTERS_H

#include "base/scan.h"

bool lks_xml_is_character(uint32_t character);
bool lks_xml_is_wide_name_character(uint32_t character, bool is_first);

static inline bool lks_xml_starts_ascii_name(char byte)
{
    return lks_is_letter(byte) || byte == '_' || byte == ':';
}

extern const bool lks_xml_ascii_name_bytes[UINT8_MAX + 1];

static inline bool lks_xml_continues_ascii_name(char byte)
{
    return lks_xml_ascii_name_bytes[(unsigned char)byte];
}

/* The first character of valid UTF-8 that XML forbids, or NULL. */
const char *lks_xml_find_forbidden(lks_scan text);

/* `name` may be NULL. A name token is a name that may start with any name character. */
bool lks_xml_scan_name(lks_scan *scan, lks_scan *name);
bool lks_xml_scan_name_token(lks_scan *scan);
bool lks_xml_is_name(const char *string);

typedef struct lks_reference {
    lks_scan name;      /* Empty for a numeric reference. */
    uint32_t character; /* Of a numeric or predefined one; it may be one that XML forbids. */
    bool is_character;
} lks_reference;

/* From "&" through ";". */
bool lks_xml_scan_reference(lks_scan *scan, lks_reference *reference);

#endif
