/* Which move comes next. */
#include "generate/moves.h"

typedef struct choice {
    unsigned weight;
    lks_move_maker *make; /* NULL for an action that has no fields. */
    lks_action_kind kind;
} choice;

// clang-format off
static const choice choices[] = {
    {.weight = 60, .make = lks_make_click},
    {.weight = 30, .make = lks_make_select},
    {.weight = 110, .make = lks_make_drag},
    {.weight = 25, .make = lks_make_press},
    {.weight = 2, .make = lks_make_move},
    {.weight = 2, .kind = LKS_DO_RELEASE},
    {.weight = 2, .kind = LKS_DO_CANCEL},
    {.weight = 25, .make = lks_make_zoom},
    {.weight = 20, .make = lks_make_pan},
    {.weight = 25, .kind = LKS_DO_DELETE},
    {.weight = 60, .kind = LKS_DO_UNDO},
    {.weight = 10, .kind = LKS_DO_REDO},
    {.weight = 8, .kind = LKS_DO_SAVE},
    {.weight = 20, .kind = LKS_DO_HOLD_RENDER},
    {.weight = 2, .kind = LKS_DO_SETTLE},
    {.weight = 25, .make = lks_make_marquee},
    {.weight = 15, .make = lks_make_insert},
    {.weight = 130, .make = lks_make_command},
    {.weight = 10, .kind = LKS_DO_PASTE},

    {.weight = 100, .make = lks_make_new_value},
    {.weight = 60, .make = lks_make_new_number},
    {.weight = 55, .make = lks_make_new_attribute},
    {.weight = 30, .make = lks_make_attribute_removal},
    {.weight = 10, .make = lks_make_attribute_swap},
    {.weight = 45, .make = lks_make_new_element},
    {.weight = 15, .make = lks_make_element_removal},
    {.weight = 15, .make = lks_make_element_copy},
    {.weight = 12, .make = lks_make_element_rename},
    {.weight = 20, .make = lks_make_text_edit},
    {.weight = 55, .make = lks_make_sheet_edit},
    {.weight = 30, .make = lks_make_completion},

    {.weight = 45, .make = lks_make_scrap},
    {.weight = 50, .make = lks_make_paste},
    {.weight = 25, .make = lks_make_cut},
    {.weight = 70, .make = lks_make_break},
    {.weight = 25, .make = lks_make_wrap},
    {.weight = 1, .make = lks_make_prolog_edit},
};
// clang-format on

lks_generator lks_generator_make(lks_random *random, lks_pixel canvas, double zoom)
{
    enum {
        LARGEST_PAGE = 100000
    };
    double longest = (canvas.x > canvas.y ? canvas.x : canvas.y) / zoom;
    double scale = longest < LARGEST_PAGE ? 1 / zoom : 1;
    return (lks_generator){
        .random = random,
        .phraser = lks_phraser_make(random, (int)(canvas.x * scale), (int)(canvas.y * scale)),
        .first_zoom = zoom,
        .pointer = {canvas.x / 2, canvas.y / 2},
        .previous_kind = LKS_DO_SETTLE,
    };
}

void lks_generator_free(lks_generator *generator)
{
    for (size_t i = 0; i < generator->debts.count; i++)
        free(generator->debts.items[i].text);
    free(generator->debts.items);
    free(generator->next_debt.text);
    lks_phraser_free(&generator->phraser);
    lks_outline_free(&generator->outline);
}

static size_t follow(size_t offset, const lks_edit *delta)
{
    if (offset <= delta->span.start_byte)
        return offset;
    size_t past_end = offset > delta->span.end_byte ? offset - delta->span.end_byte : 0;
    return delta->span.start_byte + delta->byte_count + past_end;
}

void lks_generator_observe(lks_generator *generator, const lks_edit *delta)
{
    for (size_t i = 0; i < generator->debts.count; i++) {
        lks_span *span = &generator->debts.items[i].span;
        *span = (lks_span){follow(span->start_byte, delta), follow(span->end_byte, delta)};
    }
}

static bool make_plain(lks_action_kind kind, lks_action *action)
{
    *action = (lks_action){.kind = kind};
    return true;
}

/* What is under way tends to go on, but anything may interrupt it: that is where the bugs are. */
static bool make_follow_up(lks_generator *generator, lks_action *action)
{
    lks_random *random = generator->random;
    const lks_situation *now = generator->now;
    if (now->is_pressed && lks_random_percent(random, 70)) {
        if (generator->previous_kind == LKS_DO_PRESS || lks_random_percent(random, 35))
            return lks_make_move(generator, action);
        return make_plain(lks_random_percent(random, 70) ? LKS_DO_RELEASE : LKS_DO_CANCEL, action);
    }
    if (now->is_render_held && lks_random_percent(random, 35))
        return make_plain(LKS_DO_SETTLE, action);
    if (generator->previous_kind == LKS_DO_SELECT && now->has_selection &&
        lks_random_percent(random, 50))
        return lks_make_drag(generator, action);
    /* A group is worth dissolving once something has been done to it. */
    if (generator->has_fresh_group && generator->previous_kind != LKS_DO_GROUP) {
        generator->has_fresh_group = false;
        if (lks_random_percent(random, 60))
            return make_plain(LKS_DO_UNGROUP, action);
    }
    bool has_just_selected = generator->previous_kind == LKS_DO_SELECT ||
                             generator->previous_kind == LKS_DO_MARQUEE ||
                             generator->previous_kind == LKS_DO_GROUP;
    if (has_just_selected && now->has_selection && lks_random_percent(random, 60))
        return lks_make_command(generator, action);
    if ((generator->previous_kind == LKS_DO_COPY || generator->previous_kind == LKS_DO_CUT) &&
        lks_random_percent(random, 50))
        return make_plain(LKS_DO_PASTE, action);
    bool is_travelling = generator->previous_kind == LKS_DO_UNDO ||
                         generator->previous_kind == LKS_DO_REDO ||
                         generator->previous_kind == LKS_DO_CANCEL;
    if (is_travelling && lks_random_percent(random, 50))
        return make_plain(lks_random_percent(random, 50) ? LKS_DO_REDO : LKS_DO_UNDO, action);

    /* The longer markup has been broken, the likelier its repair. */
    unsigned urge = 30 + 12 * generator->dirty_streak;
    return (now->dirty_count > 0 || generator->debts.count > 0) &&
           lks_random_percent(random, urge) && lks_make_repair(generator, action);
}

static bool make_any(lks_generator *generator, lks_action *action)
{
    size_t total = 0;
    for (size_t i = 0; i < LKS_COUNT(choices); i++)
        total += choices[i].weight;
    const choice *chosen = choices;
    for (size_t draw = lks_random_below(generator->random, total); draw >= chosen->weight; chosen++)
        draw -= chosen->weight;
    return chosen->make != NULL ? chosen->make(generator, action)
                                : make_plain(chosen->kind, action);
}

/* New references should mostly name things that exist. */
static void learn_ids(lks_generator *generator)
{
    enum {
        SAMPLES = 6
    };
    const lks_situation *now = generator->now;
    lks_strings_free(&generator->phraser.ids);
    for (int i = 0; i < SAMPLES && now->element_count > 0; i++) {
        const char *id =
            now->element_id(now->context, lks_random_below(generator->random, now->element_count));
        if (id != NULL)
            LKS_ADD(&generator->phraser.ids, lks_sure_string(id));
    }
}

lks_action lks_generator_next(lks_generator *generator, const lks_situation *situation)
{
    generator->now = situation;
    generator->dirty_streak = situation->dirty_count > 0 ? generator->dirty_streak + 1 : 0;
    if (generator->next_debt.text != NULL)
        LKS_ADD(&generator->debts, generator->next_debt);
    generator->next_debt.text = NULL;
    lks_outline_scan(&generator->outline, situation->source);
    learn_ids(generator);

    lks_action action;
    bool is_made = make_follow_up(generator, &action);
    while (!is_made)
        is_made = make_any(generator, &action);
    generator->has_fresh_group = generator->has_fresh_group || action.kind == LKS_DO_GROUP;
    generator->previous_kind = action.kind;
    generator->now = NULL;
    return action;
}
