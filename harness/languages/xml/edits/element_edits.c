/* Edits to whole elements that need no vocabulary. */
#include "languages/xml/edits/markup.h"

bool lks_pick_place_for_element(lks_generator *generator, lks_span *place, size_t *parent)
{
    const lks_outline_element *element = lks_pick_element(generator, true);
    if (element == NULL)
        return false;
    bool is_root = element->parent == SIZE_MAX;
    bool has_content = lks_span_length(element->closing_name) > 0;
    bool goes_inside = has_content && (is_root || lks_random_percent(generator->random, 40));
    *parent = goes_inside ? (size_t)(element - lks_outline_of(generator)->elements.items)
                          : element->parent;
    if (goes_inside)
        *place = lks_point_at(element->content_start);
    else if (lks_random_percent(generator->random, 50))
        *place = lks_point_at(element->whole.start_byte);
    else
        *place = lks_point_at(element->whole.end_byte);
    return has_content || !is_root;
}

bool lks_make_element_removal(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, false);
    return element != NULL && lks_make_edit(generator, element->whole, lks_xstrdup(""), action);
}

bool lks_make_element_copy(lks_generator *generator, lks_action *action)
{
    enum {
        LARGEST_COPY = 4000
    };
    const lks_outline_element *element = lks_pick_element(generator, false);
    lks_span place;
    size_t parent;
    if (element == NULL || lks_span_length(element->whole) > LARGEST_COPY ||
        !lks_pick_place_for_element(generator, &place, &parent))
        return false;
    return lks_make_edit(generator, place,
                         lks_xstrdup_scan(lks_source_part(generator, element->whole)), action);
}

/* As one edit, which rewrites all that lies between the two places. */
bool lks_make_element_move(lks_generator *generator, lks_action *action)
{
    const lks_outline_element *element = lks_pick_element(generator, false);
    lks_span place;
    size_t parent;
    if (element == NULL || !lks_pick_place_for_element(generator, &place, &parent) ||
        lks_span_contains(element->whole, place))
        return false;
    lks_span changed = lks_span_hull(element->whole, place);
    bool goes_back = place.start_byte < element->whole.start_byte;
    size_t middle = goes_back ? element->whole.start_byte : element->whole.end_byte;
    lks_buffer text = LKS_BUFFER;
    lks_buffer_add(&text, lks_source_part(generator, (lks_span){middle, changed.end_byte}));
    lks_buffer_add(&text, lks_source_part(generator, (lks_span){changed.start_byte, middle}));
    return lks_make_edit(generator, changed, text.bytes, action);
}
