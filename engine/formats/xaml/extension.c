/* Parses markup extensions in place, without building a tree. One scanner finds the next delimiter
 * outside quotes, escapes and nested braces, and names and arguments are slices between delimiters.
 * Renaming a resource key recurses into nested extensions and copies all other bytes unchanged. */
#include "formats/xaml/extension.h"

#include "base/fault.h"

enum {
    DEEPEST_EXTENSION = 64 /* References that are nested deeper are not looked for. */
};

bool lks_starts_extension(lks_scan value)
{
    return lks_scan_byte(&value, '{') && lks_scan_peek(&value) != '}';
}

static bool is_quote(char byte)
{
    return byte == '\'' || byte == '"';
}

/* Advance to the first of `stops` that is not escaped, quoted or inside braces. A quote counts only
 * at the start of a value, so that an apostrophe in one does not. */
static void skip_to(lks_scan *text, const char *stops)
{
    size_t depth = 0;
    char quote = '\0';
    bool starts_value = true;
    for (; !lks_scan_done(text); text->at++) {
        char byte = *text->at;
        if (byte == '\\' && text->at + 1 < text->end)
            text->at++;
        else if (quote != '\0')
            quote = (char)(byte == quote ? '\0' : quote);
        else if (depth == 0 && strchr(stops, byte) != NULL)
            return;
        else if (starts_value && is_quote(byte))
            quote = byte;
        else if (byte == '{')
            depth++;
        else if (byte == '}')
            depth--;
        starts_value = byte == '=' || byte == ',' || lks_is_space(byte);
    }
}

bool lks_extension_open(lks_scan value, lks_extension *extension)
{
    if (!lks_starts_extension(value))
        return false;
    value = lks_scan_trimmed(value);
    lks_scan inside = {value.at + 1, value.end};
    skip_to(&inside, "}");
    if (lks_scan_length(inside) != 1)
        return false;
    extension->rest = (lks_scan){value.at + 1, inside.at};
    if (!lks_scan_list_word(&extension->rest, &extension->name))
        return false;
    const char *colon = lks_scan_find(extension->name, ":");
    if (colon != NULL)
        extension->name.at = colon + 1;
    return true;
}

bool lks_is_extension(lks_scan value)
{
    return lks_extension_open(value, &(lks_extension){0});
}

bool lks_extension_next(lks_extension *extension, lks_argument *argument)
{
    lks_scan *rest = &extension->rest;
    lks_scan_spaces(rest);
    if (lks_scan_done(rest))
        return false;
    const char *start = rest->at;
    argument->name = (lks_scan){start, start};
    skip_to(rest, ",=");
    if (lks_scan_byte(rest, '=')) {
        argument->name = lks_scan_trimmed((lks_scan){start, rest->at - 1});
        start = rest->at;
        skip_to(rest, ",");
    }
    argument->value = lks_scan_trimmed((lks_scan){start, rest->at});
    lks_scan_byte(rest, ',');
    return true;
}

static bool needs_quotes(lks_scan text)
{
    if (lks_scan_done(&text) || !lks_scan_same(text, lks_scan_trimmed(text)))
        return true;
    for (; !lks_scan_done(&text); text.at++) {
        if (strchr("{},='\"\\", *text.at) != NULL)
            return true;
    }
    return false;
}

/* A format such as {0:N2} has the look of an extension, but no name starts with a digit. */
static bool is_nested_extension(lks_scan text)
{
    return lks_is_extension(text) && !lks_is_digit(text.at[1]);
}

void lks_append_argument(lks_buffer *extension, lks_scan text)
{
    if (is_nested_extension(text) || !needs_quotes(text)) {
        lks_buffer_append(extension, text.at, lks_scan_length(text));
        return;
    }
    lks_buffer_append_string(extension, lks_starts_extension(text) ? "'{}" : "'");
    for (; !lks_scan_done(&text); text.at++) {
        if (*text.at == '\'' || *text.at == '\\')
            lks_buffer_append_byte(extension, '\\');
        lks_buffer_append_byte(extension, *text.at);
    }
    lks_buffer_append_byte(extension, '\'');
}

bool lks_is_resource_lookup(lks_scan name)
{
    bool has_kind = lks_scan_literal(&name, "Static") || lks_scan_literal(&name, "Dynamic") ||
                    lks_scan_literal(&name, "Theme");
    return has_kind &&
           (lks_scan_equals(name, "Resource") || lks_scan_equals(name, "ResourceExtension"));
}

static lks_scan unquoted(lks_scan value)
{
    if (lks_scan_length(value) >= 2 && is_quote(*value.at) && value.end[-1] == *value.at)
        return (lks_scan){value.at + 1, value.end - 1};
    return value;
}

static bool spells_key(lks_scan value, const char *key)
{
    lks_scan wanted = lks_scan_string(key);
    value = unquoted(value);
    lks_scan_literal(&wanted, "{}");
    lks_scan_literal(&value, "{}");
    while (!lks_scan_done(&value)) {
        lks_scan_byte(&value, '\\');
        if (lks_scan_done(&value) || !lks_scan_byte(&wanted, *value.at++))
            return false;
    }
    return lks_scan_done(&wanted);
}

typedef struct renaming {
    const char *old_key;
    const char *new_key;
    const char *copied_to;
    lks_buffer *renamed;
    size_t count;
} renaming;

static void replace_key(renaming *r, lks_scan key)
{
    lks_buffer_append(r->renamed, r->copied_to, (size_t)(key.at - r->copied_to));
    lks_append_argument(r->renamed, lks_scan_string(r->new_key));
    r->copied_to = key.end;
    r->count++;
}

static void rename_in(renaming *r, lks_scan value, size_t depth)
{
    lks_extension extension;
    if (depth == DEEPEST_EXTENSION || !lks_extension_open(value, &extension))
        return;
    bool is_lookup = lks_is_resource_lookup(extension.name);
    for (lks_argument argument; lks_extension_next(&extension, &argument);) {
        bool is_key = is_lookup && (lks_scan_done(&argument.name) ||
                                    lks_scan_equals(argument.name, "ResourceKey"));
        lks_scan rest = argument.value;
        if (is_key && spells_key(argument.value, r->old_key))
            replace_key(r, argument.value);
        else if (is_key && LKS_FAULT("substring-rename") && lks_scan_literal(&rest, r->old_key))
            replace_key(r, (lks_scan){argument.value.at, rest.at});
        else
            rename_in(r, argument.value, depth + 1);
    }
}

size_t lks_rename_references(lks_scan value, const char *old_key, const char *new_key,
                             lks_buffer *renamed)
{
    renaming r = {old_key, new_key, value.at, renamed, 0};
    rename_in(&r, value, 0);
    lks_buffer_append(renamed, r.copied_to, (size_t)(value.end - r.copied_to));
    return r.count;
}
