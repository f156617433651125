/* An option: a checkbox, its label and its #id. */
#include "formats/markform/attributes.h"
#include "formats/markform/parse.h"

/* Leaves `option` alone unless `text` is `<!-- #id -->` or `{% #id %}` to its end. */
static lks_status read_annotation(lks_form *form, lks_scan text, lks_form_option *option)
{
    lks_scan id;
    bool uses_braces = lks_scan_literal(&text, "{%");
    if (!uses_braces && !lks_scan_literal(&text, "<!--"))
        return LKS_OK;
    lks_scan_spaces(&text);
    if (!lks_scan_byte(&text, '#') || !lks_form_scan_name(&text, &id))
        return LKS_OK;
    LKS_TRY(lks_form_read_attributes(form, &text, &option->attributes));
    if (!lks_scan_equals(text, uses_braces ? "%}" : "-->"))
        return LKS_FORM_REFUSE(form, text.at, "an option's line must end with its #id");
    option->id = lks_form_copy(form, id);
    return option->id != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}

static lks_status join_lines(lks_form *form, lks_scan text, const char **copy)
{
    lks_buffer joined = {.allocator = form->allocator};
    for (lks_scan line; lks_scan_line(&text, &line);) {
        line = lks_scan_trimmed(line);
        lks_buffer_append_string(&joined, joined.size > 0 ? " " : "");
        lks_buffer_append(&joined, line.at, lks_scan_length(line));
    }
    return lks_form_keep(form, &joined, copy);
}

lks_status lks_form_read_option(lks_form *form, lks_scan line, lks_form_option *option)
{
    *option = (lks_form_option){0};
    line = lks_scan_trimmed(line);
    if (!lks_scan_list_marker(&line) || !lks_scan_byte(&line, '[') || lks_scan_done(&line))
        return LKS_OK;
    const char *mark = line.at++;
    if (!lks_scan_byte(&line, ']') || !lks_scan_spaces(&line))
        return LKS_OK;
    lks_scan label = {line.at, line.at};
    for (; label.end < line.end; label.end++) {
        LKS_TRY(read_annotation(form, (lks_scan){label.end, line.end}, option));
        if (option->id != NULL)
            break;
    }
    if (strchr(" x/*-yn", lks_to_lower(*mark)) != NULL)
        option->mark = lks_to_lower(*mark);
    if (option->id == NULL)
        return LKS_OK;
    if (option->mark == '\0')
        return LKS_FORM_REFUSE(form, mark, "an option's mark is a space, x, /, *, -, y or n");
    return join_lines(form, lks_scan_trimmed(label), &option->label);
}

/* Take the next line, if it is text that goes on from an option, or else give an empty `line`. */
static lks_status take_continuation(lks_form_scanner *scanner, lks_scan *line)
{
    lks_form_scanner ahead = *scanner;
    lks_scan rest = scanner->rest, text;
    *line = lks_scan_string("");
    if (scanner->is_mid_line || !lks_scan_line(&rest, &text))
        return LKS_OK;
    text = lks_scan_trimmed(text);
    bool may_be_option = lks_scan_list_marker(&text) && lks_scan_peek(&text) == '[';
    if (may_be_option || lks_form_is_at_tag(scanner))
        return LKS_OK;
    lks_form_token token;
    LKS_TRY(lks_form_next_token(&ahead, &token));
    if (token.kind == LKS_FORM_TOKEN_TEXT && !lks_scan_is_blank(token.text)) {
        *scanner = ahead;
        *line = token.text;
    }
    return LKS_OK;
}

/* A formatter may have wrapped a long label, and left the #id on a later line. */
static lks_status read_wrapped(lks_form_scanner *scanner, lks_scan text, lks_form_option *option)
{
    lks_scan line;
    do {
        LKS_TRY(take_continuation(scanner, &line));
        line = lks_scan_trimmed(line);
        if (lks_scan_done(&line) || lks_scan_list_marker(&line))
            break;
        text.end = line.end;
    } while (lks_scan_find(line, "<!--") == NULL && lks_scan_find(line, "{%") == NULL);
    LKS_TRY(lks_form_read_option(scanner->form, text, option));
    if (option->id == NULL)
        return LKS_FORM_REFUSE(scanner->form, text.at, "the option needs an #id at its end");
    return LKS_OK;
}

static lks_status read_remarks(lks_form_scanner *scanner, lks_form_option *option)
{
    lks_scan remarks = {scanner->rest.at, scanner->rest.at}, line;
    LKS_TRY(take_continuation(scanner, &line));
    if (lks_scan_done(&line))
        return LKS_OK;
    while (!lks_scan_done(&line)) {
        remarks.end = line.end;
        LKS_TRY(take_continuation(scanner, &line));
    }
    return lks_form_copy_lines(scanner->form, remarks, &option->remarks);
}

lks_status lks_form_read_field_option(lks_form_scanner *scanner, lks_scan line,
                                      lks_form_option *option)
{
    LKS_TRY(lks_form_read_option(scanner->form, line, option));
    if (option->mark == '\0')
        return LKS_OK;
    if (option->id == NULL)
        LKS_TRY(read_wrapped(scanner, line, option));
    return read_remarks(scanner, option);
}
