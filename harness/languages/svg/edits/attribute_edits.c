/* Attributes and values from the grammar. */
#include "languages/svg/edits/svg_moves.h"

/* Append `pattern` as it would be drawn inside the start tag of `element`. */
static void phrase_in_tag(lks_generator *generator, const lks_outline_element *element,
                          const char *pattern, lks_buffer *text)
{
    lks_span tag = {element->name.start_byte, element->attributes_end};
    lks_phraser_of(generator)->edited_tag = lks_source_part(generator, tag);
    lks_phrase(lks_phraser_of(generator), pattern, text);
    lks_phraser_of(generator)->edited_tag = lks_scan_string("");
}

static const lks_outline_element *owner_of(const lks_generator *generator,
                                           const lks_outline_attribute *attribute)
{
    return &lks_outline_of(generator)->elements.items[attribute->element];
}

/* Narrow a style attribute to one of its declarations. */
static void pick_declaration(lks_generator *generator, lks_span *name, lks_span *value)
{
    const char *source = generator->now->source.at;
    size_t start = value->start_byte + lks_random_below(generator->random, lks_span_length(*value));
    while (start > value->start_byte && source[start - 1] != ';')
        start--;
    lks_scan rest = lks_source_part(generator, (lks_span){start, value->end_byte});
    lks_scan_spaces(&rest);
    const char *semicolon = lks_scan_find(rest, ";");
    rest.end = semicolon != NULL ? semicolon : rest.end;
    const char *colon = lks_scan_find(rest, ":");
    if (colon != NULL) {
        *name = (lks_span){(size_t)(rest.at - source), (size_t)(colon - source)};
        *value = (lks_span){name->end_byte + 1, (size_t)(rest.end - source)};
    }
}

bool lks_make_new_value(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    if (attribute == NULL)
        return false;
    lks_span name = attribute->name;
    lks_span value = attribute->value;
    if (lks_scan_equals(lks_source_part(generator, name), "style") && lks_span_length(value) > 0 &&
        lks_random_percent(generator->random, 80))
        pick_declaration(generator, &name, &value);

    char *pattern =
        lks_xformat("{@%.*s}", (int)lks_span_length(name), lks_source_part(generator, name).at);
    bool is_plain_name = strcspn(pattern + 1, "{}") == strlen(pattern) - 2;
    lks_buffer text = LKS_BUFFER;
    phrase_in_tag(generator, owner_of(generator, attribute), is_plain_name ? pattern : "{number}",
                  &text);
    free(pattern);
    return lks_make_edit(generator, value, text.bytes, action);
}

bool lks_make_new_number(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    if (attribute == NULL || lks_span_length(attribute->value) == 0)
        return false;
    const char *source = generator->now->source.at;
    lks_span value = attribute->value;
    size_t start = value.start_byte + lks_random_below(generator->random, lks_span_length(value));
    while (start < value.end_byte && !lks_is_digit(source[start]))
        start++;
    lks_span digits = lks_point_at(start);
    while (digits.end_byte < value.end_byte && lks_is_digit(source[digits.end_byte]))
        digits.end_byte++;
    if (lks_span_length(digits) == 0)
        return false;
    if (lks_random_percent(generator->random, 30))
        return lks_make_phrase_edit(generator, lks_point_at(digits.end_byte), "{0..9}", action);
    return lks_make_phrase_edit(generator, digits, "{number}", action);
}

bool lks_make_new_attribute(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, true);
    if (element == NULL)
        return false;
    lks_buffer text = LKS_BUFFER;
    phrase_in_tag(generator, element, "{attribute}", &text);
    if (text.size == 0) {
        lks_buffer_free(&text);
        return false;
    }
    size_t offset = lks_random_percent(generator->random, 70) ? element->attributes_end
                                                              : element->name.end_byte;
    return lks_make_edit(generator, lks_point_at(offset), text.bytes, action);
}

bool lks_make_attribute_rename(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    if (attribute == NULL)
        return false;
    lks_buffer text = LKS_BUFFER;
    phrase_in_tag(generator, owner_of(generator, attribute), "{attribute}", &text);
    lks_scan name = {text.bytes + strspn(text.bytes, " \t\r\n"), NULL};
    name.end = name.at + strcspn(name.at, " =");
    bool is_made = !lks_scan_done(&name) &&
                   lks_make_edit(generator, attribute->name, lks_xstrdup_scan(name), action);
    lks_buffer_free(&text);
    return is_made;
}
