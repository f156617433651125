/* A run on an editor that has the language's tool. The tool's actions are mixed with typing,
 * repairs, undo, redo and saving, and nothing touches the canvas. */
#include "generate/language_moves.h"

static bool make_text_move(lks_generator *generator, lks_action *action)
{
    enum {
        HISTORY_PERCENT = 25,
        XML_PERCENT = 70
    };
    const uint64_t history =
        LKS_KIND_BIT(LKS_DO_UNDO) | LKS_KIND_BIT(LKS_DO_REDO) | LKS_KIND_BIT(LKS_DO_SAVE);
    if (lks_random_percent(generator->random, HISTORY_PERCENT))
        return lks_make_move_among(generator, &generator->mix, history, action);
    if (generator->now->language->is_xml && lks_random_percent(generator->random, XML_PERCENT))
        return lks_make_move_among(generator, &generator->mix, LKS_KIND_BIT(LKS_DO_REPLACE),
                                   action);
    return lks_make_plain_edit(generator, action);
}

bool lks_make_move_with_tool(lks_generator *generator, lks_action *action)
{
    enum {
        LEAST_PERCENT = 45,
        PERCENT_RANGE = 50
    };
    if (generator->tool_percent == 0)
        generator->tool_percent =
            LEAST_PERCENT + (unsigned)lks_random_below(generator->random, PERCENT_RANGE);
    *action = (lks_action){.kind = LKS_DO_LANGUAGE};
    if (lks_random_percent(generator->random, generator->tool_percent) &&
        generator->now->language->moves->make_tool_move(generator, action))
        return true;
    return make_text_move(generator, action) || lks_make_plain_edit(generator, action);
}
