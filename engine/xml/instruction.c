/* The grammar of processing instructions and of the XML declaration. */
#include "xml/prolog.h"

static lks_scan inside_of(lks_scan token)
{
    return (lks_scan){token.at + strlen("<?"), token.end - strlen("?>")};
}

lks_status lks_xml_read_instruction(lks_reader *reader, lks_scan token, lks_scan *target,
                                    lks_scan *data)
{
    *data = inside_of(token);
    if (!lks_xml_scan_name(data, target) || (!lks_scan_spaces(data) && !lks_scan_done(data)))
        return lks_reader_reject(reader, data->at, "expected a name and a space after \"<?\"");
    if (lks_scan_equals_any_case(*target, "xml"))
        return lks_reader_reject(reader, token.at,
                                 "\"<?xml\" may stand only at the very start, in lower case");
    return LKS_OK;
}

static bool is_plain_word(lks_scan value)
{
    for (; !lks_scan_done(&value); value.at++) {
        char byte = *value.at;
        if (!lks_is_letter(byte) && !lks_is_digit(byte) && byte != '.' && byte != '-' &&
            byte != '_')
            return false;
    }
    return true;
}

static bool scan_pseudo_attribute(lks_scan *scan, const char *name, lks_scan *value)
{
    lks_scan rest = *scan;
    if (!lks_scan_spaces(&rest) || !lks_scan_literal(&rest, name))
        return false;
    lks_scan_spaces(&rest);
    if (!lks_scan_byte(&rest, '='))
        return false;
    lks_scan_spaces(&rest);
    if (!lks_scan_quoted(&rest, value) || !is_plain_word(*value))
        return false;
    *scan = rest;
    return true;
}

/* Production 26 of XML 1.0. */
static bool is_version_number(lks_scan value)
{
    if (!lks_scan_literal(&value, "1.") || lks_scan_done(&value))
        return false;
    while (lks_is_digit(lks_scan_peek(&value)))
        value.at++;
    return lks_scan_done(&value);
}

lks_status lks_xml_read_declaration(lks_reader *reader, lks_scan token, bool *is_standalone)
{
    lks_scan scan = inside_of(token);
    lks_scan value;
    lks_scan_literal(&scan, "xml");
    if (!scan_pseudo_attribute(&scan, "version", &value))
        return lks_reader_reject(reader, scan.at, "the XML declaration must start with a version");
    if (!is_version_number(value))
        return lks_reader_reject(reader, value.at,
                                 "the XML version must be \"1.\" and digits, such as \"1.0\"");
    if (scan_pseudo_attribute(&scan, "encoding", &value) && !lks_is_letter(lks_scan_peek(&value)))
        return lks_reader_reject(reader, value.at, "an encoding's name starts with a letter");
    if (scan_pseudo_attribute(&scan, "standalone", &value)) {
        *is_standalone = lks_scan_equals(value, "yes");
        if (!*is_standalone && !lks_scan_equals(value, "no"))
            return lks_reader_reject(reader, value.at, "standalone must be \"yes\" or \"no\"");
    }
    lks_scan_spaces(&scan);
    if (!lks_scan_done(&scan))
        return lks_reader_reject(reader, scan.at, "unexpected text in the XML declaration");
    return LKS_OK;
}
