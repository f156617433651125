/* What is under way tends to go on, but anything may interrupt it: that is where the bugs are. */
#include "generate/moves.h"

#define KIND(name) LKS_KIND_BIT(LKS_DO_##name)
#define MOTIONS (KIND(DRAG) | KIND(NUDGE) | KIND(RESIZE) | KIND(ROTATE))
#define USES_OF_SELECTION                                                                          \
    (MOTIONS | KIND(DELETE) | KIND(STYLE) | KIND(COPY) | KIND(CUT) | KIND(DUPLICATE) |             \
     KIND(REORDER) | KIND(GROUP) | KIND(UNGROUP))
#define CHANGES                                                                                    \
    ((USES_OF_SELECTION & ~KIND(COPY)) | KIND(RELEASE) | KIND(PASTE) | KIND(INSERT) | KIND(TYPE) | \
     KIND(BACKSPACE) | KIND(REPLACE) | KIND(COMPLETE) | KIND(LANGUAGE))

static bool has_just_done(const lks_generator *generator, uint64_t kinds)
{
    return (kinds & LKS_KIND_BIT(generator->previous_kind)) != 0;
}

static bool make_from_mix(lks_generator *generator, uint64_t kinds, lks_action *action)
{
    return lks_make_move_among(generator, &generator->mix, kinds, action);
}

/* What has been begun can be ended, whatever the mix leaves out. */
static bool make_ending(lks_generator *generator, uint64_t kinds, lks_action *action)
{
    lks_mix everything = lks_default_mix(&generator->table);
    return lks_make_move_among(generator, &everything, kinds, action);
}

static bool continue_press(lks_generator *generator, lks_action *action)
{
    if (!generator->now->is_pressed || !lks_tends(generator, LKS_FINISHES_PRESS))
        return false;
    bool moves = has_just_done(generator, KIND(PRESS)) || lks_random_percent(generator->random, 35);
    return (moves && make_ending(generator, KIND(MOVE), action)) ||
           make_ending(generator, KIND(RELEASE) | KIND(CANCEL), action);
}

static bool continue_render(lks_generator *generator, lks_action *action)
{
    return generator->now->is_render_held && lks_tends(generator, LKS_SETTLES_RENDER) &&
           make_ending(generator, KIND(SETTLE), action);
}

static bool continue_command(lks_generator *generator, lks_action *action)
{
    bool is_made = generator->now->has_selection &&
                   make_from_mix(generator, generator->awaited_commands, action);
    generator->awaited_commands = 0;
    return is_made;
}

/* The next property must leave alone what the last one wrote. */
static bool continue_styling(lks_generator *generator, lks_action *action)
{
    if (!has_just_done(generator, KIND(STYLE)) || generator->has_fresh_group ||
        !lks_random_percent(generator->random, 50))
        return false;
    generator->awaited_commands = KIND(STYLE);
    return continue_command(generator, action);
}

/* A group is worth dissolving once something has been done to it. */
static bool continue_group(lks_generator *generator, lks_action *action)
{
    if (has_just_done(generator, KIND(GROUP))) {
        generator->has_fresh_group =
            generator->now->has_selection && lks_tends(generator, LKS_DISSOLVES_GROUP);
        return generator->has_fresh_group &&
               make_ending(generator, KIND(NUDGE) | KIND(RESIZE) | KIND(ROTATE) | KIND(STYLE),
                           action);
    }
    if (!generator->has_fresh_group)
        return false;
    generator->has_fresh_group = false;
    *action = (lks_action){.kind = LKS_DO_UNGROUP};
    return lks_can_do(generator, LKS_DO_UNGROUP);
}

static bool continue_selection(lks_generator *generator, lks_action *action)
{
    return has_just_done(generator, KIND(SELECT) | KIND(MARQUEE) | KIND(GROUP)) &&
           generator->now->has_selection && lks_tends(generator, LKS_USES_SELECTION) &&
           make_from_mix(generator, USES_OF_SELECTION, action);
}

static bool continue_copy(lks_generator *generator, lks_action *action)
{
    return has_just_done(generator, KIND(COPY) | KIND(CUT)) &&
           lks_tends(generator, LKS_PASTES_COPY) && make_ending(generator, KIND(PASTE), action);
}

/* Going back by hand, and not by undo, should leave no trace either. */
static bool continue_nudge(lks_generator *generator, lks_action *action)
{
    static const lks_direction opposites[] = {
        [LKS_LEFT] = LKS_RIGHT, [LKS_RIGHT] = LKS_LEFT, [LKS_UP] = LKS_DOWN, [LKS_DOWN] = LKS_UP};
    if (!has_just_done(generator, KIND(NUDGE)) || !lks_random_percent(generator->random, 25))
        return false;
    generator->nudge_direction = opposites[generator->nudge_direction];
    *action = (lks_action){.kind = LKS_DO_NUDGE,
                           .choice = (int)generator->nudge_direction,
                           .flag = generator->was_nudge_long};
    return true;
}

/* Most offers are harmless, so it takes many to meet one that is not. */
static bool continue_completion(lks_generator *generator, lks_action *action)
{
    return has_just_done(generator, KIND(COMPLETE)) && lks_random_percent(generator->random, 55) &&
           make_ending(generator, KIND(COMPLETE), action);
}

static bool continue_history(lks_generator *generator, lks_action *action)
{
    if (has_just_done(generator, CHANGES))
        return lks_tends(generator, LKS_REGRETS_CHANGE) &&
               make_from_mix(generator, KIND(UNDO), action);
    /* What changes nothing must leave the way forward open. */
    if (!has_just_done(generator, KIND(UNDO) | KIND(REDO)))
        return generator->undone_count > 0 && lks_random_percent(generator->random, 60) &&
               make_ending(generator, KIND(REDO), action);
    if (generator->undone_count > 0 && lks_random_percent(generator->random, 20))
        return make_from_mix(generator, ~(CHANGES | KIND(UNDO) | KIND(REDO)), action);
    if (!lks_tends(generator, LKS_KEEPS_TRAVELLING))
        return false;
    unsigned redo_percent = has_just_done(generator, KIND(UNDO)) ? 35 : 65;
    bool redoes =
        lks_random_percent(generator->random, generator->undone_count > 0 ? redo_percent : 10);
    return make_ending(generator, redoes ? KIND(REDO) : KIND(UNDO), action);
}

static bool continue_on_canvas(lks_generator *generator, lks_action *action)
{
    if (!lks_is_text_action(generator->previous_kind) || !lks_can_do(generator, LKS_DO_DRAG))
        return false;
    /* An edit that is still unfinished is the likeliest to trip a gesture. */
    unsigned urge =
        generator->mix.percents[LKS_SWITCHES_VIEW] * (generator->pending_repairs.count > 0 ? 3 : 1);
    return lks_random_percent(generator->random, urge) &&
           lks_make_drag_of_touched(generator, action);
}

/* The longer markup has been broken, the likelier its repair. */
static bool continue_edit(lks_generator *generator, lks_action *action)
{
    if (generator->pace.is_on)
        return lks_can_do(generator, LKS_DO_REPLACE) && lks_make_paced_follow_up(generator, action);
    unsigned percent = generator->mix.percents[LKS_REPAIRS_MARKUP];
    unsigned urge = percent + (4 + percent / 4) * generator->dirty_streak;
    return (generator->now->dirty_count > 0 || generator->pending_repairs.count > 0) &&
           lks_can_do(generator, LKS_DO_REPLACE) && lks_random_percent(generator->random, urge) &&
           lks_make_repair(generator, action);
}

static void count_undone_steps(lks_generator *generator)
{
    if (has_just_done(generator, CHANGES))
        generator->undone_count = 0;
    else if (has_just_done(generator, KIND(UNDO)))
        generator->undone_count++;
    else if (has_just_done(generator, KIND(REDO)) && generator->undone_count > 0)
        generator->undone_count--;
}

bool lks_make_follow_up(lks_generator *generator, lks_action *action)
{
    static lks_move_maker *const follow_ups[] = {
        continue_command,    continue_styling,   continue_press,     continue_render,
        continue_group,      continue_selection, continue_copy,      continue_nudge,
        continue_completion, continue_history,   continue_on_canvas, continue_edit};
    count_undone_steps(generator);
    for (size_t i = 0; i < LKS_COUNT(follow_ups); i++) {
        if (follow_ups[i](generator, action))
            return true;
    }
    return false;
}
