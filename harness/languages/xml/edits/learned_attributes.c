/* Edits inside a start tag, in the vocabulary of the user's own files. */
#include "languages/xml/edits/markup.h"

static bool has_attribute(const lks_generator *generator, const lks_outline_element *element,
                          lks_scan name)
{
    const lks_outline *outline = lks_outline_of(generator);
    for (size_t i = 0; i < element->attribute_count; i++) {
        lks_span other = outline->attributes.items[element->first_attribute + i].name;
        if (lks_scan_same(lks_source_part(generator, other), name))
            return true;
    }
    return false;
}

bool lks_make_borrowed_value(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    if (attribute == NULL)
        return false;
    bool keeps_meaning = lks_random_percent(generator->random, 70);
    lks_scan name =
        keeps_meaning ? lks_source_part(generator, attribute->name) : lks_scan_string("");
    lks_scan value = lks_borrow_attribute(generator, name).quoted_value;
    lks_span span = attribute->value;
    /* A value may hold the quote that its own are not. */
    if (*value.at == generator->now->source.at[span.end_byte])
        value = (lks_scan){value.at + 1, value.end - 1};
    else
        span = (lks_span){span.start_byte - 1, span.end_byte + 1};
    return lks_make_change(generator, span, lks_xstrdup_scan(value), action);
}

bool lks_make_empty_value(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    return attribute != NULL &&
           lks_make_change(generator, attribute->value, lks_xstrdup(""), action);
}

bool lks_make_value_typing(lks_generator *generator, lks_action *action)
{
    static const char *const specials[] = {"&amp;", "&quot;", "&#10;", "&#x1F600;", ">",
                                           "\t",    "\n",     "\r\n",  "\r"};
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    if (attribute == NULL)
        return false;
    size_t offset = lks_pick_offset_in(generator, attribute->value);
    if (lks_random_percent(generator->random, 75))
        return lks_make_typing(generator, offset, lks_draw_keys(generator->random), action);
    char *text = lks_xstrdup(LKS_PICK(generator->random, specials));
    return lks_make_edit(generator, lks_point_at(offset), text, action);
}

bool lks_make_borrowed_attribute(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, true);
    lks_borrowed_attribute added = lks_borrow_attribute(generator, lks_scan_string(""));
    if (element == NULL || has_attribute(generator, element, added.name))
        return false;
    size_t offset = lks_random_percent(generator->random, 70) ? element->attributes_end
                                                              : element->name.end_byte;
    char *text = lks_xformat(" %.*s=%.*s", (int)lks_scan_length(added.name), added.name.at,
                             (int)lks_scan_length(added.quoted_value), added.quoted_value.at);
    return lks_make_edit(generator, lks_point_at(offset), text, action);
}

bool lks_make_borrowed_attribute_name(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    if (attribute == NULL)
        return false;
    lks_scan name = lks_borrow_attribute(generator, lks_scan_string("")).name;
    if (has_attribute(generator, &lks_outline_of(generator)->elements.items[attribute->element],
                      name))
        return lks_make_typing(generator, attribute->name.end_byte, lks_xstrdup("s"), action);
    return lks_make_edit(generator, attribute->name, lks_xstrdup_scan(name), action);
}

bool lks_make_space_in_tag(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, true);
    if (element == NULL)
        return false;
    const size_t places[] = {element->name.end_byte, element->attributes_end,
                             lks_max(element->closing_name.end_byte, element->name.end_byte)};
    size_t offset = LKS_PICK(generator->random, places);
    const char *space =
        lks_random_percent(generator->random, 30) ? " " : lks_pick_line_end(generator->random);
    return lks_make_typing(generator, offset, lks_xstrdup(space), action);
}
