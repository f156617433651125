/* Moves that work on the selection, and completions. */
#include "generate/moves.h"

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

static void choose_property(lks_generator *generator, lks_action *action)
{
    static const char *const properties[] = {"fill",    "fill",      "stroke",     "stroke-width",
                                             "opacity", "font-size", "paint-order"};
    action->property = lks_sure_string(LKS_PICK(generator->random, properties));
    char *pattern = lks_sure_format("{@%s}", action->property);
    lks_buffer value = LKS_BUFFER;
    lks_phrase(&generator->phraser, pattern, &value);
    action->text = value.bytes;
    free(pattern);
}

bool lks_make_command(lks_generator *generator, lks_action *action)
{
    static const lks_action_kind kinds[] = {
        LKS_DO_NUDGE,  LKS_DO_RESIZE,    LKS_DO_RESIZE,  LKS_DO_ROTATE,
        LKS_DO_ROTATE, LKS_DO_STYLE,     LKS_DO_STYLE,   LKS_DO_COPY,
        LKS_DO_CUT,    LKS_DO_DUPLICATE, LKS_DO_REORDER, LKS_DO_REORDER,
        LKS_DO_GROUP,  LKS_DO_GROUP,     LKS_DO_UNGROUP, LKS_DO_UNGROUP};
    static const double angles[] = {90, -90, 180, 45, 15, -7.5, 1};
    lks_random *random = generator->random;
    if (!generator->now->has_selection && lks_random_percent(random, 95))
        return false;
    *action = (lks_action){.kind = LKS_PICK(random, kinds)};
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
    const lks_span places[] = {element->name, attribute->name, attribute->value, attribute->value};
    lks_span place = LKS_PICK(random, places);
    size_t offset = place.start_byte + lks_random_below(random, lks_span_length(place) + 1);
    if (lks_random_percent(random, 40))
        offset = place.start_byte;
    *action = (lks_action){.kind = LKS_DO_COMPLETE,
                           .offset = {true, lks_character_start(generator, offset)}};
    action->count = (lks_count){true, lks_random_below(random, 100)};
    return true;
}
