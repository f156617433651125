#include "script/format.h"

#include "support/files.h"

const lks_format lks_svg_format = {.name = "svg", .extensions = ".svg .svgz", .is_xml = true};

const lks_format *lks_format_named(const char *name)
{
    const lks_format *const *format = lks_formats;
    while (*format != NULL && strcmp((*format)->name, name) != 0)
        format++;
    return *format;
}

const lks_format *lks_format_of_path(const char *path)
{
    for (const lks_format *const *format = lks_formats; *format != NULL; format++) {
        if (lks_has_suffix(path, (*format)->extensions))
            return *format;
    }
    return &lks_svg_format;
}

void lks_list_format_names(lks_buffer *names)
{
    for (size_t i = 0; lks_formats[i] != NULL; i++)
        lks_buffer_printf(names, "%s%s", i > 0 ? ", " : "", lks_formats[i]->name);
}

void lks_list_format_extensions(lks_buffer *extensions)
{
    for (size_t i = 0; lks_formats[i] != NULL; i++)
        lks_buffer_printf(extensions, "%s%s", i > 0 ? " " : "", lks_formats[i]->extensions);
}

const lks_format_action *lks_format_action_named(const lks_format *format, const char *name)
{
    for (size_t i = 0; i < format->action_count; i++) {
        if (strcmp(format->actions[i].name, name) == 0)
            return &format->actions[i];
    }
    return NULL;
}

static unsigned kinds_of(const cJSON *value)
{
    if (cJSON_IsNumber(value))
        return lks_json_is_count(value) ? LKS_HOLDS_COUNT + LKS_HOLDS_NUMBER : LKS_HOLDS_NUMBER;
    if (cJSON_IsString(value))
        return LKS_HOLDS_STRING;
    if (cJSON_IsBool(value))
        return LKS_HOLDS_FLAG;
    if (cJSON_IsArray(value))
        return LKS_HOLDS_ARRAY;
    return cJSON_IsObject(value) ? LKS_HOLDS_OBJECT : LKS_HOLDS_NULL;
}

bool lks_format_field_accepts(const lks_format_field *field, const cJSON *value)
{
    return (field->holds & kinds_of(value)) != 0;
}

void lks_format_field_describe(const lks_format_field *field, lks_buffer *text)
{
    /* In the order of their bits. */
    static const char *const words[] = {
        "a string", "a whole number from 0", "a number", "true or false", "an array", "an object",
        "null"};
    const char *separator = "";
    for (unsigned i = 0; i < LKS_COUNT(words); i++) {
        if ((field->holds >> i & 1U) == 0)
            continue;
        lks_buffer_printf(text, "%s%s", separator, words[i]);
        separator = " or ";
    }
}
