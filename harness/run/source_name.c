#include "run/source_name.h"

#include <stdio.h>

#include "script/language.h"

lks_file_name lks_source_name(const char *stem, const lks_script *script)
{
    const char *extensions = lks_language_of(&script->settings)->extensions;
    if (extensions[0] == '\0')
        extensions = ".txt";
    lks_file_name name;
    snprintf(name.text, sizeof name.text, "%s%.*s", stem, (int)strcspn(extensions, " "),
             extensions);
    return name;
}
