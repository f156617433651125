/* A recursive-descent parser of markup extensions that builds no tree. Names and values are slices
 * of the text, so a caller can replace one and keep every other byte.
 *
 *   extension  "{" type [argument {"," argument}] "}", with positional arguments first
 *   argument   name "=" [value] | value
 *   value      quoted | extension | text
 *
 * A backslash escapes the next character anywhere. Text runs to a comma or closing brace outside
 * its own braces, as in {}{0:#,##0}, and a quote within it is an ordinary character. Only in a
 * binding's path do brackets nest too, and hold strings: Items[1,2], Join(',', Names). */
#include "formats/xaml/extension.h"

#include "base/fault.h"

enum {
    DEEPEST_EXTENSION = 64
};

static const char punctuation[] = "{},='\"\\";

bool lks_starts_extension(lks_scan value)
{
    return lks_scan_byte(&value, '{') && lks_scan_peek(&value) != '}';
}

bool lks_is_binding(lks_scan name)
{
    return lks_scan_find(name, "Bind") != NULL;
}

bool lks_is_resource_lookup(lks_scan name)
{
    bool has_kind = lks_scan_literal(&name, "Static") || lks_scan_literal(&name, "Dynamic") ||
                    lks_scan_literal(&name, "Theme");
    return has_kind &&
           (lks_scan_equals(name, "Resource") || lks_scan_equals(name, "ResourceExtension"));
}

char lks_quote_of(lks_scan value)
{
    char first = lks_scan_peek(&value);
    return (char)(first == '\'' || first == '"' ? first : '\0');
}

static bool is_name_byte(char byte)
{
    return !lks_is_space(byte) && strchr(punctuation, byte) == NULL && strchr("()[]", byte) == NULL;
}

static bool scan_name(lks_scan *text, lks_scan *name)
{
    name->at = text->at;
    while (is_name_byte(lks_scan_peek(text)))
        text->at++;
    name->end = text->at;
    return !lks_scan_done(name);
}

/* In the string argument of an x:Bind function, a caret escapes a quote or itself too. */
static bool scan_quoted(lks_scan *text, bool is_in_function)
{
    char quote = *text->at++;
    while (!lks_scan_done(text)) {
        char byte = *text->at++;
        if (byte == quote)
            return true;
        if (byte == '\\' && !lks_scan_done(text))
            text->at++;
        else if (byte == '^' && is_in_function && !lks_scan_byte(text, quote))
            lks_scan_byte(text, '^');
    }
    return false;
}

/* Whether the text before an equals sign ends in a word of its own, as "OneWay Converter" does.
 * That word is the next argument's name, and the comma before it is missing. */
static bool ends_in_next_name(lks_scan text)
{
    const char *word = text.end;
    while (word > text.at && lks_is_letter(word[-1]))
        word--;
    return word < text.end && word > text.at && lks_is_space(word[-1]);
}

/* `value` leaves out white space at the end, unless that is escaped. */
static bool scan_text(lks_scan *text, bool is_path, bool is_positional, lks_scan *value)
{
    size_t braces = 0;
    size_t brackets = 0;
    *value = (lks_scan){text->at, text->at};
    for (lks_scan_spaces(text); !lks_scan_done(text); lks_scan_spaces(text)) {
        char byte = *text->at;
        bool is_outside = braces == 0 && brackets == 0;
        if (is_outside && (byte == ',' || byte == '}'))
            break;
        if (is_outside && byte == '=' && (is_positional || ends_in_next_name(*value)))
            return false;
        if (brackets > 0 && lks_quote_of(*text) != '\0' && strchr("([,", value->end[-1]) != NULL) {
            if (!scan_quoted(text, true))
                return false;
        } else if (byte == '\\') {
            if (++text->at == text->end)
                return false;
            text->at++;
        } else {
            bool closes_bracket = is_path && (byte == ')' || byte == ']');
            if ((byte == '}' && braces-- == 0) || (closes_bracket && brackets-- == 0))
                return false;
            braces += byte == '{' ? 1 : 0;
            brackets += is_path && (byte == '(' || byte == '[') ? 1 : 0;
            text->at++;
        }
        value->end = text->at;
    }
    return braces == 0 && brackets == 0;
}

/* A format such as {0:N2} has the look of an extension, but no name starts with a digit. */
static bool starts_nested_extension(lks_scan text)
{
    return lks_starts_extension(text) && !(lks_scan_length(text) > 1 && lks_is_digit(text.at[1]));
}

static bool scan_extension(lks_scan *text, size_t depth, lks_extension *extension);

static bool scan_argument(lks_scan *text, lks_scan type, size_t depth, lks_argument *argument)
{
    lks_scan_spaces(text);
    lks_scan ahead = *text;
    bool has_name = scan_name(&ahead, &argument->name);
    lks_scan_spaces(&ahead);
    has_name = has_name && lks_scan_byte(&ahead, '=');
    if (has_name)
        *text = ahead;
    else
        argument->name.end = argument->name.at;

    lks_scan_spaces(text);
    argument->value.at = text->at;
    bool is_quoted = lks_quote_of(*text) != '\0';
    if (is_quoted || starts_nested_extension(*text)) {
        bool is_sound = is_quoted ? scan_quoted(text, false)
                                  : scan_extension(text, depth + 1, &(lks_extension){0});
        argument->value.end = text->at;
        lks_scan_spaces(text);
        return is_sound;
    }
    bool is_path = lks_is_binding(type) && (!has_name || lks_scan_equals(argument->name, "Path"));
    return scan_text(text, is_path, !has_name, &argument->value) &&
           (has_name || !lks_scan_done(&argument->value));
}

static bool scan_arguments(lks_scan *text, lks_scan type, size_t depth)
{
    bool follows_named = false;
    do {
        lks_argument argument;
        if (!scan_argument(text, type, depth, &argument) ||
            (follows_named && lks_scan_done(&argument.name)))
            return false;
        follows_named = !lks_scan_done(&argument.name);
    } while (lks_scan_byte(text, ','));
    return true;
}

static bool scan_extension(lks_scan *text, size_t depth, lks_extension *extension)
{
    if (depth == DEEPEST_EXTENSION || !lks_scan_byte(text, '{'))
        return false;
    lks_scan_spaces(text);
    if (!scan_name(text, &extension->name) || lks_is_digit(*extension->name.at))
        return false;
    const char *colon = lks_scan_find(extension->name, ":");
    if (colon != NULL)
        extension->name.at = colon + 1;
    bool has_arguments = lks_scan_spaces(text) && lks_scan_peek(text) != '}';
    extension->rest.at = text->at;
    if (has_arguments && !scan_arguments(text, extension->name, depth))
        return false;
    extension->rest.end = text->at;
    return lks_scan_byte(text, '}');
}

bool lks_extension_open(lks_scan value, lks_extension *extension)
{
    bool is_sound = scan_extension(&value, 0, extension);
    lks_scan_spaces(&value);
    return is_sound && lks_scan_done(&value);
}

bool lks_is_extension(lks_scan value)
{
    return lks_extension_open(value, &(lks_extension){0});
}

bool lks_extension_next(lks_extension *extension, lks_argument *argument)
{
    if (lks_scan_done(&extension->rest) ||
        !scan_argument(&extension->rest, extension->name, 0, argument))
        return false;
    lks_scan_byte(&extension->rest, ',');
    return true;
}

bool lks_is_bare_path(lks_scan text)
{
    lks_scan rest = lks_scan_trimmed(text);
    lks_scan path;
    return lks_quote_of(text) == '\0' && lks_scan_peek(&text) != '{' &&
           scan_text(&rest, true, true, &path) && lks_scan_same(path, text);
}

bool lks_argument_spells(lks_scan value, lks_scan text)
{
    if (lks_quote_of(value) != '\0')
        value = (lks_scan){value.at + 1, value.end - 1};
    lks_scan_literal(&text, "{}");
    lks_scan_literal(&value, "{}");
    while (!lks_scan_done(&value)) {
        lks_scan_byte(&value, '\\');
        if (lks_scan_done(&value) || !lks_scan_byte(&text, *value.at++))
            return false;
    }
    return lks_scan_done(&text);
}

static bool needs_quotes(lks_scan text)
{
    if (lks_scan_done(&text) || !lks_scan_same(text, lks_scan_trimmed(text)))
        return true;
    for (; !lks_scan_done(&text); text.at++) {
        if (strchr(punctuation, *text.at) != NULL)
            return true;
    }
    return false;
}

void lks_append_quoted_argument(lks_buffer *extension, lks_scan text, char quote)
{
    lks_buffer_printf(extension, "%c%s", quote, lks_starts_extension(text) ? "{}" : "");
    for (; !lks_scan_done(&text); text.at++) {
        if (*text.at == quote || *text.at == '\\')
            lks_buffer_append_byte(extension, '\\');
        lks_buffer_append_byte(extension, *text.at);
    }
    lks_buffer_append_byte(extension, quote);
}

void lks_append_argument(lks_buffer *extension, lks_scan text)
{
    if (lks_is_extension(text) || !needs_quotes(text))
        lks_buffer_append(extension, text.at, lks_scan_length(text));
    else
        lks_append_quoted_argument(extension, text, '\'');
}

static bool find_reference(lks_scan value, const char *from, const char *key, lks_scan *reference)
{
    lks_extension extension;
    if (!lks_extension_open(value, &extension))
        return false;
    bool is_lookup = lks_is_resource_lookup(extension.name);
    for (lks_argument argument; lks_extension_next(&extension, &argument);) {
        bool is_key =
            is_lookup && argument.value.at >= from &&
            (lks_scan_done(&argument.name) || lks_scan_equals(argument.name, "ResourceKey"));
        lks_scan rest = *reference = argument.value;
        if (is_key && lks_argument_spells(argument.value, lks_scan_string(key)))
            return true;
        if (is_key && LKS_FAULT("substring-rename") && lks_scan_literal(&rest, key)) {
            reference->end = rest.at;
            return true;
        }
        if (find_reference(argument.value, from, key, reference))
            return true;
    }
    return false;
}

bool lks_find_reference(lks_scan value, size_t from, const char *key, lks_scan *reference)
{
    return find_reference(value, value.at + from, key, reference);
}
