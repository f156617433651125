#include "script/language.h"

#include "support/files.h"

const lks_language *lks_language_named(const char *name)
{
    const lks_language *const *language = lks_languages;
    while (*language != NULL && strcmp((*language)->name, name) != 0)
        language++;
    return *language;
}

const lks_language *lks_language_of_path(const char *path)
{
    for (const lks_language *const *language = lks_languages; *language != NULL; language++) {
        if (lks_has_suffix(path, (*language)->extensions))
            return *language;
    }
    return NULL;
}

void lks_list_language_names(lks_buffer *names)
{
    for (size_t i = 0; lks_languages[i] != NULL; i++)
        lks_buffer_printf(names, "%s%s", i > 0 ? ", " : "", lks_languages[i]->name);
}

void lks_list_language_extensions(lks_buffer *extensions)
{
    for (size_t i = 0; lks_languages[i] != NULL; i++)
        lks_buffer_printf(extensions, "%s%s", extensions->size > 0 ? " " : "",
                          lks_languages[i]->extensions);
}

const lks_language_action *lks_language_action_named(const lks_language *language, const char *name)
{
    for (size_t i = 0; i < language->action_count; i++) {
        if (strcmp(language->actions[i].name, name) == 0)
            return &language->actions[i];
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

bool lks_language_field_accepts(const lks_language_field *field, const cJSON *value)
{
    return (field->holds & kinds_of(value)) != 0;
}

void lks_language_field_describe(const lks_language_field *field, lks_buffer *text)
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
