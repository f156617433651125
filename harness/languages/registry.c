/* Every language. Each is a folder beside this file. */
#include "script/language.h"

extern const lks_language lks_markform_language, lks_sruja_language, lks_xaml_language;

const lks_language *const lks_languages[] = {
    &lks_svg_language,
    &lks_xml_language,
    &lks_text_language,
    &lks_markform_language,
    &lks_sruja_language,
    &lks_xaml_language,
    NULL,
};
