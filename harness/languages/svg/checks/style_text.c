#include "languages/svg/checks/style_text.h"

static bool skip_comment(lks_scan *style)
{
    if (!lks_scan_literal(style, "/*"))
        return false;
    const char *close = lks_scan_find(*style, "*/");
    style->at = close != NULL ? close + 2 : style->end;
    return true;
}

void lks_skip_css_blanks(lks_scan *css)
{
    do {
        lks_scan_spaces(css);
    } while (skip_comment(css));
}

/* Copy one declaration without its comments. False if a string or a bracket is left open. */
static bool take_declaration(lks_scan *style, lks_buffer *declaration)
{
    char quote = '\0';
    size_t depth = 0;
    lks_buffer_truncate(declaration, 0);
    while (!lks_scan_done(style)) {
        if (quote == '\0' && skip_comment(style)) {
            lks_buffer_append_byte(declaration, ' ');
            continue;
        }
        char byte = *style->at++;
        if (quote == '\0' && depth == 0 && byte == ';')
            break;
        lks_buffer_append_byte(declaration, byte);
        if (byte == quote)
            quote = '\0';
        else if (quote == '\0' && (byte == '"' || byte == '\''))
            quote = byte;
        else if (quote == '\0' && byte == '(')
            depth++;
        else if (quote == '\0' && byte == ')' && depth > 0)
            depth--;
    }
    return quote == '\0' && depth == 0;
}

static bool declares(const lks_buffer *declaration, const char *property)
{
    lks_scan name = lks_buffer_scan(declaration);
    name.end = lks_scan_find(name, ":");
    return name.end != NULL && lks_scan_equals_any_case(lks_scan_trimmed(name), property);
}

bool lks_is_one_value(const char *text)
{
    char *followed = lks_xformat("%s;next", text);
    lks_scan rest = lks_scan_string(followed);
    lks_buffer declaration = LKS_BUFFER;
    bool is_one = take_declaration(&rest, &declaration) && lks_scan_equals(rest, "next");
    lks_buffer_free(&declaration);
    free(followed);
    return is_one;
}

lks_strings lks_list_declarations(const char *style, const char *property)
{
    lks_strings found = {0};
    lks_buffer declaration = LKS_BUFFER;
    for (lks_scan rest = lks_scan_string(style); !lks_scan_done(&rest);) {
        bool is_closed = take_declaration(&rest, &declaration);
        if (is_closed && declares(&declaration, property))
            LKS_ADD(&found, lks_xstrdup(declaration.bytes));
    }
    lks_buffer_free(&declaration);
    return found;
}

char *lks_declarations_of(const char *style, const char *property)
{
    lks_buffer joined = LKS_BUFFER;
    lks_strings declarations = lks_list_declarations(style, property);
    for (size_t i = 0; i < declarations.count; i++)
        lks_buffer_printf(&joined, "%s;", declarations.items[i]);
    lks_strings_free(&declarations);
    return joined.bytes;
}

/* The next declaration as it is written, without its semicolon. */
static lks_scan take_raw(lks_scan *style, const char *property, bool *is_of_property)
{
    lks_buffer declaration = LKS_BUFFER;
    lks_scan raw = *style;
    take_declaration(style, &declaration);
    *is_of_property = declares(&declaration, property);
    lks_buffer_free(&declaration);
    raw.end = style->at > raw.at && style->at[-1] == ';' ? style->at - 1 : style->at;
    return raw;
}

static lks_scan value_of(lks_scan declaration)
{
    while (!lks_scan_done(&declaration) && !lks_scan_byte(&declaration, ':')) {
        if (!skip_comment(&declaration))
            declaration.at++;
    }
    lks_skip_css_blanks(&declaration);
    return declaration;
}

bool lks_differ_in_one_declaration(const char *old, const char *now, const char *property,
                                   lks_rewritten_value *value)
{
    lks_scan before = lks_scan_string(old);
    lks_scan after = lks_scan_string(now);
    bool was_of_property = false;
    bool is_of_property = false;
    lks_scan unchanged = before;
    lks_scan left = before;
    lks_scan right = after;
    while (!lks_scan_done(&after)) {
        unchanged = before;
        left = take_raw(&before, property, &was_of_property);
        right = take_raw(&after, property, &is_of_property);
        if (!lks_scan_same(left, right))
            break;
    }
    if (strcmp(old, now) == 0)
        return true;
    bool was_rewritten = was_of_property && lks_scan_same(before, after);
    if (was_rewritten && is_of_property)
        *value = (lks_rewritten_value){value_of(left), value_of(right)};
    return is_of_property &&
           (was_rewritten || lks_scan_same(lks_scan_trimmed(unchanged), lks_scan_trimmed(after)));
}
