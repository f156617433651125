/* Where a move lands. Stale state hides behind references and beside the last change, so those
 * places get more than their share. */
#include "languages/xml/edits/markup.h"

size_t lks_find_target(const lks_generator *generator, const lks_outline_link *link)
{
    const lks_outline *outline = lks_outline_of(generator);
    lks_scan name = lks_source_part(generator, link->name);
    for (size_t i = 0; i < outline->elements.count; i++) {
        if (lks_scan_same(lks_source_part(generator, outline->elements.items[i].id), name))
            return i;
    }
    return SIZE_MAX;
}

/* The element that a link names, or one inside it. */
static size_t pick_in_target(lks_generator *generator, const lks_outline_link *link)
{
    size_t target = lks_find_target(generator, link);
    if (target == SIZE_MAX)
        return target;
    size_t inside_count = lks_outline_of(generator)->elements.items[target].descendant_count;
    return target + lks_random_below(generator->random, inside_count + 1);
}

/* Each kind of link gets its turn, however many a document has of the others. */
static const lks_outline_link *pick_link(lks_generator *generator)
{
    const lks_markup_style *style = lks_markup_of(generator)->style;
    size_t kind_count = style->link_attribute_count;
    const lks_outline *outline = lks_outline_of(generator);
    const char *kind = kind_count > 0
                           ? style->link_attributes[lks_random_below(generator->random, kind_count)]
                           : "";
    size_t start = lks_random_below(generator->random, outline->links.count);
    for (size_t i = 0; i < outline->links.count; i++) {
        const lks_outline_link *link = &outline->links.items[(start + i) % outline->links.count];
        if (lks_scan_find(lks_source_part(generator, link->attribute), kind) != NULL)
            return link;
    }
    return &outline->links.items[start];
}

static size_t pick_linked(lks_generator *generator)
{
    const lks_outline *outline = lks_outline_of(generator);
    if (outline->links.count == 0)
        return SIZE_MAX;
    const lks_outline_link *link = pick_link(generator);
    return lks_random_percent(generator->random, 50) ? link->element
                                                     : pick_in_target(generator, link);
}

/* What was last touched, a neighbour of it, or something that it refers to. */
static size_t pick_near(lks_generator *generator)
{
    const lks_outline *outline = lks_outline_of(generator);
    size_t touched = lks_outline_element_at(outline, generator->touched_offset);
    if (touched == SIZE_MAX)
        return SIZE_MAX;
    for (size_t i = 0; i < outline->links.count; i++) {
        if (outline->links.items[i].element == touched && lks_random_percent(generator->random, 25))
            return pick_in_target(generator, &outline->links.items[i]);
    }
    const size_t places[] = {touched,
                             touched,
                             touched,
                             touched,
                             touched + 1,
                             touched - 1,
                             outline->elements.items[touched].parent};
    return LKS_PICK(generator->random, places);
}

static size_t pick_any(lks_generator *generator)
{
    /* Where real files are mostly metadata, look a few times for something else. */
    enum {
        ATTEMPTS = 3
    };
    const lks_outline *outline = lks_outline_of(generator);
    size_t index = 0;
    for (int i = 0; i < ATTEMPTS; i++) {
        index = lks_random_below(generator->random, outline->elements.count);
        lks_scan name = lks_source_part(generator, outline->elements.items[index].name);
        if (!lks_markup_of(generator)->style->has_prefixed_metadata ||
            lks_scan_find(name, ":") == NULL)
            break;
    }
    return index;
}

const lks_outline_element *lks_pick_element(lks_generator *generator, bool may_be_root)
{
    const lks_outline *outline = lks_outline_of(generator);
    size_t first = may_be_root ? 0 : 1;
    if (outline->elements.count <= first)
        return NULL;
    size_t index = SIZE_MAX;
    if (lks_tends(generator, LKS_STAYS_NEAR))
        index = pick_near(generator);
    else if (lks_tends(generator, LKS_FOLLOWS_LINKS))
        index = pick_linked(generator);
    if (index < first || index >= outline->elements.count)
        index = lks_max(pick_any(generator), first);
    return &outline->elements.items[index];
}

const lks_outline_attribute *lks_pick_attribute(lks_generator *generator)
{
    const lks_outline_element *element = lks_pick_element(generator, true);
    if (element == NULL || element->attribute_count == 0)
        return NULL;
    /* Most attributes are plain numbers, which are all handled alike, so those are drawn again.
     */
    const lks_outline_attribute *attribute = NULL;
    for (int i = 0; i < 3; i++) {
        size_t index = lks_random_below(generator->random, element->attribute_count);
        attribute = &lks_outline_of(generator)->attributes.items[element->first_attribute + index];
        if (!lks_is_digit(generator->now->source.at[attribute->value.start_byte]))
            break;
    }
    return attribute;
}

const lks_token *lks_pick_body_token(lks_generator *generator)
{
    const lks_outline *outline = lks_outline_of(generator);
    if (outline->body_token_count == 0)
        return NULL;
    size_t first = outline->first_body_token;
    size_t count = outline->body_token_count;
    const lks_outline_element *element =
        lks_random_percent(generator->random, 60) ? lks_pick_element(generator, true) : NULL;
    if (element != NULL) {
        first = element->first_token;
        for (count = 1;
             first + count < outline->first_body_token + outline->body_token_count &&
             outline->tokens.items[first + count].span.start_byte < element->whole.end_byte;)
            count++;
    }
    return &outline->tokens.items[first + lks_random_below(generator->random, count)];
}

/* The outline's order is the tree's, unless markup is broken or an entity holds elements. */
size_t lks_markup_pick_ordinal(lks_generator *generator)
{
    const lks_outline_element *element =
        lks_pick_element(generator, lks_random_percent(generator->random, 20));
    return element != NULL ? (size_t)(element - lks_outline_of(generator)->elements.items)
                           : SIZE_MAX;
}

size_t lks_markup_ordinal_at(const lks_generator *generator, size_t offset)
{
    return lks_outline_element_at(lks_outline_of(generator), offset);
}

size_t lks_markup_offset_of(const lks_generator *generator, size_t ordinal)
{
    const lks_outline *outline = lks_outline_of(generator);
    return ordinal < outline->elements.count ? outline->elements.items[ordinal].name.start_byte
                                             : SIZE_MAX;
}
