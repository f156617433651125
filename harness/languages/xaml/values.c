#include "languages/xaml/values.h"

const char *const lks_xaml_binding_members[] = {
    "mode", "updateSourceTrigger", "converter", "converterParameter", "stringFormat", "targetType"};
const size_t lks_xaml_binding_member_count = LKS_COUNT(lks_xaml_binding_members);

const char *lks_xaml_argument_text(lks_xaml_tree *tree, const char *text, char quote)
{
    lks_xaml_syntax syntax = lks_xaml_syntax_of(text);
    if (syntax != LKS_XAML_BROKEN)
        return syntax == LKS_XAML_SOUND ? text : NULL;
    size_t size = strlen(text);
    if (quote == '\0' && size > 0 && strcspn(text, "{},='\"\\") == size && !lks_is_space(text[0]) &&
        !lks_is_space(text[size - 1]))
        return text;
    if (quote == '\0')
        quote = '\'';
    lks_buffer value = LKS_BUFFER;
    lks_buffer_printf(&value, "%c%s", quote, lks_xaml_opens_with_brace(text) ? "{}" : "");
    for (size_t i = 0; i < size; i++)
        lks_buffer_printf(&value, "%s%c", text[i] == quote || text[i] == '\\' ? "\\" : "", text[i]);
    lks_buffer_append_byte(&value, quote);
    return lks_xaml_own(tree, value.bytes);
}

const char *lks_xaml_extension_text(lks_xaml_tree *tree, const char *name,
                                    const char *only_argument)
{
    const char *argument = lks_xaml_argument_text(tree, only_argument, '\0');
    return argument != NULL ? lks_xaml_own(tree, lks_xformat("{%s %s}", name, argument)) : NULL;
}

const char *lks_xaml_expected_value(lks_xaml_tree *tree, const cJSON *payload, bool is_xaml)
{
    const cJSON *resource = lks_json_member(payload, "resource");
    if (resource != NULL) {
        char *lookup = lks_xformat("%sResource", lks_json_string(payload, "resourceKind"));
        return lks_xaml_extension_text(tree, lks_xaml_own(tree, lookup),
                                       lks_json_string(resource, "key"));
    }
    /* A string, or the digits of a number. */
    const char *given = lks_json_member(payload, "newValue")->valuestring;
    if (strcmp(lks_json_string(payload, "valueKind"), "Literal") != 0 ||
        lks_json_member(payload, "namespacePrefix") != NULL)
        return lks_xaml_syntax_of(given) == LKS_XAML_SOUND ? given : NULL;
    return is_xaml && lks_xaml_opens_with_brace(given)
               ? lks_xaml_own(tree, lks_xformat("{}%s", given))
               : given;
}

bool lks_xaml_is_lookup(lks_scan name)
{
    static const char *const lookups[] = {"StaticResource", "DynamicResource", "ThemeResource"};
    const char *colon = lks_scan_find(name, ":");
    for (size_t i = 0; i < LKS_COUNT(lookups); i++) {
        lks_scan rest = {colon != NULL ? colon + 1 : name.at, name.end};
        if (lks_scan_literal(&rest, lookups[i]) &&
            (lks_scan_done(&rest) || lks_scan_equals(rest, "Extension")))
            return true;
    }
    return false;
}

static bool is_reference(const lks_xaml_argument *found, const char *key)
{
    return lks_xaml_is_lookup(found->extension) &&
           (lks_scan_done(&found->name) || lks_scan_equals(found->name, "ResourceKey")) &&
           lks_xaml_reads_as(found->value, key);
}

const char *lks_xaml_expected_references(lks_xaml_tree *tree, const char *value,
                                         const char *old_key, const char *new_key)
{
    if (!lks_xaml_opens_with_brace(value) || strstr(value, "Resource") == NULL)
        return value;
    lks_xaml_extension extension;
    lks_xaml_syntax syntax = lks_xaml_read_extension(value, &extension);
    const char *key = lks_xaml_argument_text(tree, new_key, '\0');
    lks_buffer renamed = LKS_BUFFER;
    const char *copied_to = value;
    for (size_t i = 0; syntax == LKS_XAML_SOUND && key != NULL && i < extension.arguments.count;
         i++) {
        const lks_xaml_argument *found = &extension.arguments.items[i];
        if (!is_reference(found, old_key))
            continue;
        lks_buffer_add(&renamed, (lks_scan){copied_to, found->value.at});
        lks_buffer_append_string(&renamed, key);
        copied_to = found->value.end;
    }
    lks_buffer_append_string(&renamed, copied_to);
    free(extension.arguments.items);
    const char *text = lks_xaml_own(tree, renamed.bytes);
    return syntax != LKS_XAML_IRREGULAR && key != NULL ? text : NULL;
}
