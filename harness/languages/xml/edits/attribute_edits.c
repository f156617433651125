/* Edits inside a start tag that an author means: each ends in well-formed markup. */
#include "languages/xml/edits/markup.h"

static lks_span whole_of(const lks_outline_attribute *attribute)
{
    return (lks_span){attribute->name.start_byte, attribute->value.end_byte + 1};
}

bool lks_make_attribute_removal(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    if (attribute == NULL)
        return false;
    lks_span span = whole_of(attribute);
    if (lks_is_space(generator->now->source.at[span.start_byte - 1]))
        span.start_byte--;
    return lks_make_edit(generator, span, lks_xstrdup(""), action);
}

bool lks_make_attribute_swap(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *second = lks_pick_attribute(generator);
    if (second == NULL || second == lks_outline_of(generator)->attributes.items)
        return false;
    lks_span left = whole_of(second - 1);
    lks_span right = whole_of(second);
    lks_scan gap = lks_source_part(generator, (lks_span){left.end_byte, right.start_byte});
    if (lks_scan_find(gap, "<") != NULL)
        return false;
    lks_buffer text = LKS_BUFFER;
    lks_buffer_add(&text, lks_source_part(generator, right));
    lks_buffer_add(&text, gap);
    lks_buffer_add(&text, lks_source_part(generator, left));
    return lks_make_edit(generator, lks_span_hull(left, right), text.bytes, action);
}

/* Other bytes for the same value: the other quotes, or a reference for its first character. */
bool lks_make_respelling(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    if (attribute == NULL)
        return false;
    lks_scan value = lks_source_part(generator, attribute->value);
    char first = lks_scan_peek(&value);
    size_t start = attribute->value.start_byte;
    if ((lks_is_letter(first) || lks_is_digit(first)) && lks_random_percent(generator->random, 50))
        return lks_make_edit(generator, (lks_span){start, start + 1}, lks_xformat("&#%d;", first),
                             action);
    char quote = value.at[-1] == '"' ? '\'' : '"';
    return lks_make_edit(
        generator, (lks_span){start - 1, attribute->value.end_byte + 1},
        lks_xformat("%c%.*s%c", quote, (int)lks_scan_length(value), value.at, quote), action);
}

/* As if it were still being typed. The rest is owed. */
bool lks_make_unfinished_value(lks_generator *generator, lks_action *action)
{
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    if (attribute == NULL || lks_span_length(attribute->value) == 0)
        return false;
    size_t cut_count =
        1 + lks_random_below(generator->random, lks_min(lks_span_length(attribute->value), 4));
    lks_span rest = attribute->value;
    rest.start_byte = lks_character_start(generator, rest.end_byte - cut_count);
    generator->next_repair = (lks_pending_repair){
        lks_point_at(rest.start_byte), lks_xstrdup_scan(lks_source_part(generator, rest))};
    return lks_make_edit(generator, rest, lks_xstrdup(""), action);
}

/* Where a name or a value is, or is about to be. */
bool lks_make_completion(lks_generator *generator, lks_action *action)
{
    lks_random *random = generator->random;
    const lks_outline_attribute *attribute = lks_pick_attribute(generator);
    const lks_outline_element *element = lks_pick_element(generator, false);
    if (attribute == NULL || element == NULL)
        return false;
    const lks_span places[] = {element->name,
                               attribute->name,
                               attribute->name,
                               attribute->name,
                               attribute->value,
                               attribute->value,
                               lks_span_length(element->closing_name) > 0 ? element->closing_name
                                                                          : element->name};
    lks_span place = LKS_PICK(random, places);
    size_t offset = place.start_byte + lks_random_below(random, lks_span_length(place) + 1);
    if (lks_random_percent(random, 60))
        offset = place.start_byte;
    *action = (lks_action){.kind = LKS_DO_COMPLETE,
                           .offset = {true, lks_character_start(generator, offset)}};
    action->count = (lks_count){true, lks_random_below(random, 100)};
    return true;
}
