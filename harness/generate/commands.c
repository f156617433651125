/* Moves that work on the selection, and completions. */
#include "generate/moves.h"
#include "languages/svg/grammar/attributes.h"

bool lks_make_marquee(lks_generator *generator, lks_action *action)
{
    lks_random *random = generator->random;
    lks_pixel canvas = generator->now->canvas;
    *action = (lks_action){.kind = LKS_DO_MARQUEE, .flag = lks_random_percent(random, 25)};
    action->at.x = lks_random_between(random, -10, canvas.x / 2);
    action->at.y = lks_random_between(random, -10, canvas.y / 2);
    action->by.x = lks_random_between(random, -20, canvas.x);
    action->by.y = lks_random_between(random, -20, canvas.y);
    return true;
}

bool lks_make_insert(lks_generator *generator, lks_action *action)
{
    lks_random *random = generator->random;
    *action = (lks_action){.kind = LKS_DO_INSERT, .at = generator->pointer};
    action->choice = lks_random_between(random, LKS_SHAPE_RECT, LKS_SHAPE_LINE);
    action->by.x = lks_random_between(random, -40, 60);
    action->by.y = lks_random_between(random, -40, 60);
    return true;
}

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
    const lks_outline *outline = &generator->outline;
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

static void choose_property(lks_generator *generator, lks_action *action)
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
    lks_phrase_value(&generator->phraser, lks_scan_string(action->property), &value);
    if (lks_random_percent(random, 90))
        spell_out_references(&value);
    action->text = value.bytes;
}

/* Select something that suits the command, which then follows. */
static bool prepare_command(lks_generator *generator, lks_action *action)
{
    static lks_move_maker *const selectors[] = {lks_make_click,
                                                lks_make_click,
                                                lks_make_click,
                                                lks_make_select,
                                                lks_make_select,
                                                lks_make_group_selection,
                                                lks_make_sibling_selection,
                                                lks_make_linked_selection};
    lks_action_kind command = action->kind;
    lks_move_maker *select = LKS_PICK(generator->random, selectors);
    if (command == LKS_DO_UNGROUP)
        select = lks_make_group_selection;
    else if (command == LKS_DO_STYLE && lks_random_percent(generator->random, 60))
        select = lks_make_styled_selection;
    else if (command == LKS_DO_GROUP && lks_random_percent(generator->random, 50))
        select = lks_make_sibling_selection;
    if (!lks_can_do(generator, select == lks_make_click ? LKS_DO_CLICK : LKS_DO_SELECT) ||
        !select(generator, action))
        return false;
    generator->awaited_commands = LKS_KIND_BIT(command);
    return true;
}

bool lks_make_command(lks_generator *generator, lks_action *action)
{
    static const double angles[] = {90, -90, 180, 45, 15, -7.5, 1};
    lks_random *random = generator->random;
    bool needs_selection = !generator->now->has_selection || action->kind == LKS_DO_UNGROUP ||
                           action->kind == LKS_DO_STYLE;
    if (generator->awaited_commands == 0 && lks_random_percent(random, needs_selection ? 97 : 15))
        return prepare_command(generator, action);
    if (action->kind == LKS_DO_NUDGE) {
        action->choice = lks_random_between(random, LKS_LEFT, LKS_DOWN);
        action->flag = lks_random_percent(random, 50);
    } else if (action->kind == LKS_DO_RESIZE) {
        action->by.x = lks_random_between(random, -30, 40);
        action->by.y = lks_random_between(random, -30, 40);
    } else if (action->kind == LKS_DO_ROTATE) {
        action->degrees = LKS_PICK(random, angles);
    } else if (action->kind == LKS_DO_REORDER) {
        action->choice = lks_random_between(random, LKS_ORDER_BACK, LKS_ORDER_FRONT);
    } else if (action->kind == LKS_DO_STYLE) {
        choose_property(generator, action);
    }
    return true;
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
