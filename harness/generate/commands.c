/* Moves that work on the selection. */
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
    else if ((command == LKS_DO_STYLE || command == LKS_DO_DUPLICATE || command == LKS_DO_COPY) &&
             lks_random_percent(generator->random, command == LKS_DO_STYLE ? 60 : 40))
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
        generator->nudge_direction = (lks_direction)action->choice;
        generator->was_nudge_long = action->flag;
    } else if (action->kind == LKS_DO_RESIZE) {
        action->by.x = lks_random_between(random, -30, 40);
        action->by.y = lks_random_between(random, -30, 40);
    } else if (action->kind == LKS_DO_ROTATE) {
        action->degrees = LKS_PICK(random, angles);
    } else if (action->kind == LKS_DO_REORDER) {
        action->choice = lks_random_between(random, LKS_ORDER_BACK, LKS_ORDER_FRONT);
    } else if (action->kind == LKS_DO_STYLE) {
        return lks_choose_style(generator, action);
    }
    return true;
}
