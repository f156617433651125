/* Edits to a style sheet, and to the attributes that its rules look at. */
#include "languages/svg/edits/svg_moves.h"

/* The content of a style element. */
static bool pick_sheet(lks_generator *generator, lks_scan *sheet)
{
    const lks_outline *outline = lks_outline_of(generator);
    size_t found_count = 0;
    for (size_t i = 0; i < outline->elements.count; i++) {
        const lks_outline_element *element = &outline->elements.items[i];
        if (lks_scan_equals(lks_source_part(generator, element->name), "style") &&
            element->closing_name.start_byte > element->content_start &&
            lks_random_below(generator->random, ++found_count) == 0)
            *sheet = lks_source_part(
                generator, (lks_span){element->content_start, element->closing_name.start_byte});
    }
    return found_count > 0;
}

/* A name that follows `mark` somewhere in the sheet. */
static bool pick_name_after(lks_generator *generator, lks_scan sheet, char mark, lks_scan *name)
{
    size_t found_count = 0;
    while (!lks_scan_done(&sheet)) {
        if (*sheet.at++ != mark || !lks_is_letter(lks_scan_peek(&sheet)))
            continue;
        const char *start = sheet.at;
        while (lks_is_letter(lks_scan_peek(&sheet)) || lks_is_digit(lks_scan_peek(&sheet)) ||
               lks_scan_peek(&sheet) == '-')
            sheet.at++;
        if (lks_random_below(generator->random, ++found_count) == 0)
            *name = (lks_scan){start, sheet.at};
    }
    return found_count > 0;
}

/* Give an element a class or an id that some rule names. */
bool lks_make_class_edit(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, false);
    bool is_id = lks_random_percent(generator->random, 15);
    lks_scan sheet = generator->now->source;
    lks_scan value = sheet;
    if (element == NULL || !pick_sheet(generator, &sheet) ||
        !pick_name_after(generator, sheet, is_id ? '#' : '.', &value))
        return false;
    const char *name = is_id ? "id" : "class";
    for (size_t i = 0; i < element->attribute_count; i++) {
        const lks_outline_attribute *old =
            &lks_outline_of(generator)->attributes.items[element->first_attribute + i];
        if (!lks_scan_equals(lks_source_part(generator, old->name), name))
            continue;
        if (lks_scan_same(lks_source_part(generator, old->value), value))
            value.end = value.at;
        return lks_make_edit(generator, old->value, lks_xstrdup_scan(value), action);
    }
    return lks_make_edit(generator, lks_point_at(element->attributes_end),
                         lks_xformat(" %s=\"%.*s\"", name, (int)lks_scan_length(value), value.at),
                         action);
}

/* At a brace: add a declaration or a rule, or rewrite what is on one side of it. Or start the sheet
 * with something, perhaps unfinished, that changes how the rest is read. */
bool lks_make_sheet_edit(lks_generator *generator, lks_action *action)
{
    lks_scan source = generator->now->source;
    lks_scan rest = source;
    if (!pick_sheet(generator, &rest))
        return false;
    size_t sheet_start = (size_t)(rest.at - source.at);
    rest.at += lks_random_below(generator->random, lks_scan_length(rest));
    const char *open = lks_scan_find(rest, "{");
    const char *close = open != NULL ? lks_scan_find((lks_scan){open, rest.end}, "}") : NULL;
    if (close == NULL)
        return false;
    lks_span body = {(size_t)(open + 1 - source.at), (size_t)(close - source.at)};
    const struct {
        lks_span span;
        const char *pattern;
    } edits[] = {{body, "{declaration}"},
                 {lks_point_at(body.start_byte), "{declaration};"},
                 {lks_point_at(body.start_byte - 1), ",{compound}"},
                 {lks_point_at(body.end_byte + 1), "^{rule}"},
                 {lks_point_at(body.end_byte + 1), "<![CDATA[{rule}]]>"},
                 {lks_point_at(sheet_start), "{sheet-opening}"}};
    size_t choice = lks_random_below(generator->random, LKS_COUNT(edits));
    return lks_make_phrase_edit(generator, edits[choice].span, edits[choice].pattern, action);
}

/* Cut a declaration's value short, as if it were still being typed. The rest is usually owed. */
bool lks_make_unfinished_declaration(lks_generator *generator, lks_action *action)
{
    lks_scan source = generator->now->source;
    lks_scan rest = source;
    if (!pick_sheet(generator, &rest))
        return false;
    lks_span value = {0};
    size_t found_count = 0;
    for (const char *colon = NULL; !lks_scan_done(&rest); rest.at++) {
        bool ends_value = *rest.at == ';' || *rest.at == '}';
        if (ends_value && colon != NULL && lks_random_below(generator->random, ++found_count) == 0)
            value = (lks_span){(size_t)(colon - source.at), (size_t)(rest.at - source.at)};
        if (ends_value || *rest.at == '{')
            colon = NULL;
        else if (*rest.at == ':' && colon == NULL)
            colon = rest.at;
    }
    if (found_count == 0)
        return false;
    value.start_byte = lks_character_start(
        generator, value.start_byte + lks_random_below(generator->random, lks_span_length(value)));
    return lks_make_undoable_edit(generator, value, lks_xstrdup(""), action);
}
