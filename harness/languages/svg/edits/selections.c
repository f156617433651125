/* Selections by id, which reach what a click cannot: containers, and elements that belong together.
 */
#include "languages/svg/edits/svg_moves.h"

static void add_id(lks_action *action, char *id)
{
    if (id != NULL)
        LKS_ADD(&action->ids, id);
}

static bool has_id(const lks_outline_element *element)
{
    return lks_span_length(element->id) > 0;
}

static bool select_alone(lks_generator *generator, size_t element, lks_action *action)
{
    *action = (lks_action){.kind = LKS_DO_SELECT};
    add_id(action, lks_take_id(generator, element));
    return action->ids.count > 0;
}

bool lks_select_svg_group(lks_generator *generator, lks_action *action)
{
    const lks_outline *outline = lks_outline_of(generator);
    size_t chosen = SIZE_MAX;
    size_t found_count = 0;
    for (size_t i = 0; i < outline->elements.count; i++) {
        const lks_outline_element *element = &outline->elements.items[i];
        if (!has_id(element) || !lks_scan_equals(lks_source_part(generator, element->name), "g"))
            continue;
        /* Whether one with opacity can be dissolved depends on what it holds. */
        lks_scan tag = {lks_source_part(generator, element->name).end, generator->now->source.end};
        const char *tag_end = lks_scan_find(tag, ">");
        tag.end = tag_end != NULL ? tag_end : tag.end;
        size_t weight = lks_scan_find(tag, " opacity") != NULL ? 6 : 1;
        found_count += weight;
        if (lks_random_below(generator->random, found_count) < weight)
            chosen = i;
    }
    return select_alone(generator, chosen, action);
}

bool lks_select_svg_siblings(lks_generator *generator, lks_action *action)
{
    const lks_outline *outline = lks_outline_of(generator);
    const lks_outline_element *one = lks_pick_element(generator, false);
    *action = (lks_action){.kind = LKS_DO_SELECT};
    for (size_t i = 0; one != NULL && i < outline->elements.count; i++) {
        const lks_outline_element *other = &outline->elements.items[i];
        if (other->parent == one->parent && has_id(other) &&
            (other == one || lks_random_percent(generator->random, 50)))
            add_id(action, lks_take_id(generator, i));
    }
    return action->ids.count > 0;
}

/* By an id that ends a selector, as in "#a {". */
static bool select_named_by_rule(lks_generator *generator, lks_action *action)
{
    lks_scan chosen = {0};
    size_t found_count = 0;
    for (lks_scan rest = generator->now->source; (rest.at = lks_scan_find(rest, "#")) != NULL;) {
        lks_scan id = {rest.at + 1, rest.at + 1};
        while (id.end < rest.end && (lks_is_letter(*id.end) || lks_is_digit(*id.end)))
            id.end++;
        rest.at = id.end;
        lks_scan_spaces(&rest);
        if (!lks_scan_done(&id) && lks_scan_peek(&rest) == '{' &&
            lks_random_below(generator->random, ++found_count) == 0)
            chosen = id;
    }
    const lks_outline *outline = lks_outline_of(generator);
    for (size_t i = 0; found_count > 0 && i < outline->elements.count; i++) {
        if (lks_scan_same(lks_source_part(generator, outline->elements.items[i].id), chosen))
            return select_alone(generator, i, action);
    }
    return false;
}

bool lks_select_svg_styled(lks_generator *generator, lks_action *action)
{
    if (lks_random_percent(generator->random, 50) && select_named_by_rule(generator, action))
        return true;
    const lks_outline *outline = lks_outline_of(generator);
    size_t chosen = SIZE_MAX;
    size_t found_count = 0;
    for (size_t i = 0; i < outline->attributes.count; i++) {
        const lks_outline_attribute *attribute = &outline->attributes.items[i];
        if (!has_id(&outline->elements.items[attribute->element]) ||
            !lks_scan_equals(lks_source_part(generator, attribute->name), "style"))
            continue;
        /* One with references is rare, and harder to rewrite. */
        size_t weight =
            lks_scan_find(lks_source_part(generator, attribute->value), "&") != NULL ? 6 : 1;
        found_count += weight;
        if (lks_random_below(generator->random, found_count) < weight)
            chosen = attribute->element;
    }
    return select_alone(generator, chosen, action);
}

/* An element together with a drawn one that it refers to. */
bool lks_select_svg_linked(lks_generator *generator, lks_action *action)
{
    const lks_outline *outline = lks_outline_of(generator);
    size_t user = SIZE_MAX;
    size_t target = SIZE_MAX;
    size_t found_count = 0;
    for (size_t i = 0; i < outline->links.count; i++) {
        const lks_outline_link *link = &outline->links.items[i];
        size_t found = has_id(&outline->elements.items[link->element])
                           ? lks_find_target(generator, link)
                           : SIZE_MAX;
        lks_box box;
        if (lks_find_box(generator, found, &box) &&
            lks_random_below(generator->random, ++found_count) == 0) {
            user = link->element;
            target = found;
        }
    }
    *action = (lks_action){.kind = LKS_DO_SELECT};
    add_id(action, lks_take_id(generator, user));
    add_id(action, lks_take_id(generator, target));
    return action->ids.count > 0;
}
