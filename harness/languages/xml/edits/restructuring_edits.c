/* Edits that give elements other places or parents, and must leave them their ids. */
#include "languages/xml/edits/markup.h"

/* Any two that are apart, as one edit. */
bool lks_make_element_swap(lks_generator *generator, lks_action *action)
{
    enum {
        FARTHEST_AHEAD = 4
    };
    const lks_outline *outline = lks_outline_of(generator);
    const lks_outline_element *first = lks_pick_element(generator, false);
    if (first == NULL)
        return false;
    size_t index = (size_t)(first - outline->elements.items) + first->descendant_count + 1 +
                   lks_random_below(generator->random, FARTHEST_AHEAD);
    if (index >= outline->elements.count)
        return false;
    lks_span second = outline->elements.items[index].whole;
    if (second.start_byte < first->whole.end_byte)
        return false;
    lks_buffer text = LKS_BUFFER;
    lks_buffer_add(&text, lks_source_part(generator, second));
    lks_buffer_add(
        &text, lks_source_part(generator, (lks_span){first->whole.end_byte, second.start_byte}));
    lks_buffer_add(&text, lks_source_part(generator, first->whole));
    return lks_make_edit(generator, lks_span_hull(first->whole, second), text.bytes, action);
}

/* In a bare element named like its parent, which is the easiest to mistake for an old one. */
bool lks_make_nested_element(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, false);
    if (element == NULL || element->parent == SIZE_MAX)
        return false;
    lks_scan name =
        lks_source_part(generator, lks_outline_of(generator)->elements.items[element->parent].name);
    int length = (int)lks_scan_length(name);
    lks_pending_repair start_tag = {lks_point_at(element->whole.start_byte),
                                    lks_xformat("<%.*s>", length, name.at)};
    lks_pending_repair end_tag = {lks_point_at(element->whole.end_byte),
                                  lks_xformat("</%.*s>", length, name.at)};
    return lks_make_edit_pair(generator, start_tag, end_tag, action);
}
