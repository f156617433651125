/* A strict grammar of what people write, which is narrower than what the engine accepts:
 *
 *   extension    "{" name [argument {"," argument}] "}"
 *   argument     [name "="] (string | extension | run)
 *   run          {character | escape | placeholder}, or in a binding's path {character | group}
 *   placeholder  "{" {character | escape | ","} "}"
 *   group        ("(" | "[") item {"," item} (")" | "]"), where an item may start with a string
 *
 * Text that leaves it is broken if it ends early, lacks an argument or a comma, or has a positional
 * argument after a named one. Anything else outside it is irregular. */
#include "languages/xaml/extensions.h"

typedef struct reader {
    const char *at;
    lks_xaml_extension *extension;
    lks_xaml_syntax syntax;
} reader;

static bool stop(reader *r, lks_xaml_syntax syntax)
{
    r->syntax = *r->at == '\0' ? LKS_XAML_BROKEN : syntax;
    return false;
}

static bool is_at(const reader *r, const char *bytes)
{
    return *r->at != '\0' && strchr(bytes, *r->at) != NULL;
}

static bool accept(reader *r, char byte)
{
    bool is_there = *r->at == byte;
    r->at += is_there ? 1 : 0;
    return is_there;
}

static void skip_spaces(reader *r)
{
    r->at += strspn(r->at, " \t\r\n");
}

static lks_scan read_name(reader *r)
{
    const char *start = r->at;
    while (lks_is_letter(*r->at) || (r->at > start && is_at(r, "0123456789:._")))
        r->at++;
    return (lks_scan){start, r->at};
}

/* One character, with the backslash before it if it has one. */
static bool read_character(reader *r)
{
    accept(r, '\\');
    if (*r->at == '\0')
        return stop(r, LKS_XAML_BROKEN);
    r->at++;
    return true;
}

static bool read_string(reader *r, bool has_carets)
{
    char quote = *r->at++;
    while (!accept(r, quote)) {
        if (has_carets && r->at[0] == '^' && (r->at[1] == quote || r->at[1] == '^'))
            r->at++;
        if (!read_character(r))
            return false;
    }
    return true;
}

static bool read_placeholder(reader *r)
{
    for (r->at++; !accept(r, '}');) {
        if (is_at(r, "{"))
            return stop(r, LKS_XAML_IRREGULAR);
        if (!read_character(r))
            return false;
    }
    return true;
}

static bool read_group(reader *r)
{
    for (size_t depth = 0;;) {
        if (is_at(r, "([,")) {
            depth += *r->at++ != ',' ? 1 : 0;
            skip_spaces(r);
            if (is_at(r, "'\"") && !read_string(r, true))
                return false;
        } else if (accept(r, ')') || accept(r, ']')) {
            if (--depth == 0)
                return true;
        } else if (is_at(r, "{}'\"\\")) {
            return stop(r, *r->at == '}' ? LKS_XAML_BROKEN : LKS_XAML_IRREGULAR);
        } else if (!read_character(r)) {
            return false;
        }
    }
}

static bool read_run(reader *r, bool is_path, const char **end)
{
    for (*end = r->at; !is_at(r, ",}"); skip_spaces(r)) {
        if (is_at(r, is_path ? "={)]" : "="))
            return stop(r, LKS_XAML_IRREGULAR);
        bool is_sound = is_path && is_at(r, "([") ? read_group(r)
                        : is_at(r, "{")           ? read_placeholder(r)
                                                  : read_character(r);
        if (!is_sound)
            return false;
        *end = r->at;
    }
    return true;
}

static bool read_extension(reader *r, size_t depth);

static bool read_value(reader *r, lks_xaml_argument *argument)
{
    skip_spaces(r);
    argument->value.at = r->at;
    bool is_named = !lks_scan_done(&argument->name);
    if (is_at(r, ",}"))
        return stop(r, is_named ? LKS_XAML_IRREGULAR : LKS_XAML_BROKEN);
    bool is_string = is_at(r, "'\"");
    if (is_string || (lks_xaml_opens_with_brace(r->at) && !lks_is_digit(r->at[1]))) {
        bool is_sound = is_string ? read_string(r, false) : read_extension(r, argument->depth + 1);
        argument->value.end = r->at;
        return is_sound;
    }
    bool is_path = lks_scan_find(argument->extension, "Bind") != NULL &&
                   (!is_named || lks_scan_equals(argument->name, "Path"));
    return read_run(r, is_path, &argument->value.end);
}

static bool read_arguments(reader *r, lks_scan extension, size_t depth)
{
    const char *previous_end = extension.end;
    bool has_named = false;
    do {
        skip_spaces(r);
        lks_xaml_argument argument = {.extension = extension, depth, {previous_end, r->at}};
        argument.name = read_name(r);
        skip_spaces(r);
        if (lks_scan_done(&argument.name) || !accept(r, '='))
            r->at = argument.name.end = argument.name.at;
        if (!read_value(r, &argument))
            return false;
        if (has_named && lks_scan_done(&argument.name))
            return stop(r, LKS_XAML_BROKEN);
        has_named |= !lks_scan_done(&argument.name);
        LKS_ADD(&r->extension->arguments, argument);
        previous_end = argument.value.end;
        skip_spaces(r);
    } while (accept(r, ','));
    return true;
}

static bool read_extension(reader *r, size_t depth)
{
    enum {
        DEEPEST = 16
    };
    if (!accept(r, '{') || lks_is_digit(*r->at))
        return stop(r, LKS_XAML_BROKEN);
    lks_scan name = read_name(r);
    if (depth > DEEPEST || lks_scan_done(&name) || !is_at(r, " \t\r\n}"))
        return stop(r, LKS_XAML_IRREGULAR);
    if (depth == 0)
        r->extension->name = name;
    skip_spaces(r);
    if (!is_at(r, "}") && !read_arguments(r, name, depth))
        return false;
    return accept(r, '}') || stop(r, LKS_XAML_BROKEN);
}

lks_xaml_syntax lks_xaml_read_extension(const char *text, lks_xaml_extension *extension)
{
    *extension = (lks_xaml_extension){0};
    reader r = {text, extension, LKS_XAML_SOUND};
    return read_extension(&r, 0) && !lks_xaml_is_blank(r.at) ? LKS_XAML_BROKEN : r.syntax;
}

lks_xaml_syntax lks_xaml_syntax_of(const char *text)
{
    if (!lks_xaml_opens_with_brace(text))
        return LKS_XAML_BROKEN;
    lks_xaml_extension extension;
    lks_xaml_syntax syntax = lks_xaml_read_extension(text, &extension);
    free(extension.arguments.items);
    return syntax;
}

bool lks_xaml_opens_with_brace(const char *text)
{
    return text[0] == '{' && text[1] != '}';
}

bool lks_xaml_reads_as(lks_scan value, const char *text)
{
    if (*value.at == '\'' || *value.at == '"')
        value = (lks_scan){value.at + 1, value.end - 1};
    lks_scan_literal(&value, "{}");
    lks_buffer read = LKS_BUFFER;
    for (const char *at = value.at; at < value.end; at++) {
        at += *at == '\\' ? 1 : 0;
        lks_buffer_append_byte(&read, *at);
    }
    bool is_same =
        strcmp(lks_buffer_string(&read), text + (strncmp(text, "{}", 2) == 0 ? 2 : 0)) == 0;
    lks_buffer_free(&read);
    return is_same;
}
