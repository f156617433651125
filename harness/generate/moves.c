/* The moves of any language, and the draw among a run's moves. */
#include <assert.h>

#include "generate/moves.h"

// clang-format off
static const lks_move common_moves[] = {
    {LKS_POINTER_MOVES, 50, LKS_DO_CLICK, lks_make_click},
    {LKS_POINTER_MOVES, 35, LKS_DO_SELECT, lks_make_select},
    {LKS_POINTER_MOVES, 10, LKS_DO_SELECT, lks_make_group_selection},
    {LKS_POINTER_MOVES, 8, LKS_DO_SELECT, lks_make_sibling_selection},
    {LKS_POINTER_MOVES, 25, LKS_DO_SELECT, lks_make_linked_selection},
    {LKS_POINTER_MOVES, 110, LKS_DO_DRAG, lks_make_drag},
    {LKS_POINTER_MOVES, 30, LKS_DO_PRESS, lks_make_press},
    {LKS_POINTER_MOVES, 2, LKS_DO_MOVE, lks_make_move},
    {LKS_POINTER_MOVES, 3, LKS_DO_RELEASE, NULL},
    {LKS_POINTER_MOVES, 2, LKS_DO_CANCEL, NULL},
    {LKS_POINTER_MOVES, 20, LKS_DO_MARQUEE, lks_make_marquee},

    {LKS_VIEW_MOVES, 22, LKS_DO_ZOOM, lks_make_zoom},
    {LKS_VIEW_MOVES, 18, LKS_DO_PAN, lks_make_pan},
    {LKS_VIEW_MOVES, 20, LKS_DO_HOLD_RENDER, NULL},
    {LKS_VIEW_MOVES, 2, LKS_DO_SETTLE, NULL},

    {LKS_HISTORY_MOVES, 50, LKS_DO_UNDO, NULL},
    {LKS_HISTORY_MOVES, 8, LKS_DO_REDO, NULL},
    {LKS_HISTORY_MOVES, 12, LKS_DO_SAVE, NULL},

    {LKS_COMMAND_MOVES, 15, LKS_DO_DELETE, lks_make_command},
    {LKS_COMMAND_MOVES, 10, LKS_DO_NUDGE, lks_make_command},
    {LKS_COMMAND_MOVES, 14, LKS_DO_RESIZE, lks_make_command},
    {LKS_COMMAND_MOVES, 14, LKS_DO_ROTATE, lks_make_command},
    {LKS_COMMAND_MOVES, 36, LKS_DO_STYLE, lks_make_command},
    {LKS_COMMAND_MOVES, 7, LKS_DO_COPY, lks_make_command},
    {LKS_COMMAND_MOVES, 6, LKS_DO_CUT, lks_make_command},
    {LKS_COMMAND_MOVES, 10, LKS_DO_DUPLICATE, lks_make_command},
    {LKS_COMMAND_MOVES, 16, LKS_DO_REORDER, lks_make_command},
    {LKS_COMMAND_MOVES, 14, LKS_DO_GROUP, lks_make_command},
    {LKS_COMMAND_MOVES, 18, LKS_DO_UNGROUP, lks_make_command},
    {LKS_COMMAND_MOVES, 6, LKS_DO_PASTE, NULL},
    {LKS_COMMAND_MOVES, 12, LKS_DO_INSERT, lks_make_insert},
};
// clang-format on

const lks_move_list lks_common_moves = {common_moves, LKS_COUNT(common_moves)};

void lks_add_moves(lks_move_table *table, const lks_move_list *list)
{
    assert(table->count + list->count <= LKS_MOST_MOVES);
    for (size_t i = 0; i < list->count; i++)
        table->moves[table->count++] = list->moves[i];
}

bool lks_make_move_among(lks_generator *generator, const lks_mix *mix, uint64_t kinds,
                         lks_action *action)
{
    const lks_move_table *table = &generator->table;
    unsigned weights[LKS_MOST_MOVES] = {0};
    size_t total = 0;
    for (size_t i = 0; i < table->count; i++) {
        lks_action_kind kind = table->moves[i].kind;
        bool is_wanted = (kinds & LKS_KIND_BIT(kind)) != 0 && lks_can_do(generator, kind);
        weights[i] = is_wanted ? lks_pace_weight(&generator->pace, table, i, mix->weights[i]) : 0;
        total += weights[i];
    }
    while (total > 0) {
        size_t chosen = 0;
        for (size_t draw = lks_random_below(generator->random, total); draw >= weights[chosen];)
            draw -= weights[chosen++];
        const lks_move *move = &table->moves[chosen];
        *action = (lks_action){.kind = move->kind};
        if (move->make == NULL || move->make(generator, action)) {
            if (move->kind == LKS_DO_REPLACE)
                generator->pace.judged_move = generator->now->is_valid ? chosen : SIZE_MAX;
            return true;
        }
        /* It may only have aimed badly, so it gets a few more chances, but not endless ones. */
        total -= weights[chosen] - weights[chosen] / 2;
        weights[chosen] /= 2;
    }
    return false;
}
