/* The property and value of a `style` action. */
#include "languages/svg/edits/svg_moves.h"
#include "languages/svg/grammar/attributes.h"

/* The grammar writes for a document, but a person types the characters themselves. */
static void spell_out_references(lks_buffer *value)
{
    static const struct {
        const char *reference;
        const char *character;
    } spellings[] = {{"&quot;", "\""}, {"&apos;", "'"}, {"&lt;", "<"}};
    for (size_t i = 0; i < LKS_COUNT(spellings); i++) {
        for (const char *at; (at = strstr(value->bytes, spellings[i].reference)) != NULL;) {
            size_t start = (size_t)(at - value->bytes);
            lks_span span = {start, start + strlen(spellings[i].reference)};
            lks_buffer_splice(value, (lks_edit){span, spellings[i].character, 1});
        }
    }
}

/* The first one in the style of the element that was last aimed at; NULL if there is none. */
static char *find_declared_property(const lks_generator *generator)
{
    const lks_outline *outline = lks_outline_of(generator);
    for (size_t i = 0; i < outline->attributes.count; i++) {
        const lks_outline_attribute *attribute = &outline->attributes.items[i];
        const lks_outline_element *element = &outline->elements.items[attribute->element];
        if (element->name.start_byte != generator->touched_offset ||
            !lks_scan_equals(lks_source_part(generator, attribute->name), "style"))
            continue;
        lks_scan rest = lks_source_part(generator, attribute->value);
        const char *start = rest.at;
        while (lks_is_letter(lks_scan_peek(&rest)) || lks_scan_peek(&rest) == '-')
            rest.at++;
        if (rest.at > start && lks_scan_peek(&rest) == ':')
            return lks_xstrdup_scan((lks_scan){start, rest.at});
    }
    return NULL;
}

bool lks_choose_svg_style(lks_generator *generator, lks_action *action)
{
    static const char *const properties[] = {
        "fill",      "fill",        "stroke",      "stroke-width", "opacity",
        "font-size", "paint-order", "font-family", "font-family",  "stroke-dasharray"};
    lks_random *random = generator->random;
    action->property = lks_random_percent(random, 60) ? find_declared_property(generator) : NULL;
    if (action->property == NULL)
        action->property =
            lks_xstrdup(lks_random_percent(random, 25) ? lks_pick_property(random)
                                                       : LKS_PICK(random, properties));
    lks_buffer value = LKS_BUFFER;
    lks_buffer_extend(&value, 0);
    lks_phrase_value(lks_phraser_of(generator), lks_scan_string(action->property), &value);
    if (lks_random_percent(random, 90))
        spell_out_references(&value);
    action->text = value.bytes;
    return true;
}
