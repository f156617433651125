#include "generate/moves.h"

// clang-format off
const lks_move lks_moves[] = {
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

    {LKS_ATTRIBUTE_EDITS, 100, LKS_DO_REPLACE, lks_make_new_value},
    {LKS_ATTRIBUTE_EDITS, 50, LKS_DO_REPLACE, lks_make_new_number},
    {LKS_ATTRIBUTE_EDITS, 65, LKS_DO_REPLACE, lks_make_new_attribute},
    {LKS_ATTRIBUTE_EDITS, 35, LKS_DO_REPLACE, lks_make_attribute_removal},
    {LKS_ATTRIBUTE_EDITS, 10, LKS_DO_REPLACE, lks_make_attribute_swap},
    {LKS_ATTRIBUTE_EDITS, 10, LKS_DO_REPLACE, lks_make_attribute_rename},
    {LKS_ATTRIBUTE_EDITS, 10, LKS_DO_REPLACE, lks_make_respelling},
    {LKS_ATTRIBUTE_EDITS, 50, LKS_DO_REPLACE, lks_make_unfinished_value},
    {LKS_ATTRIBUTE_EDITS, 45, LKS_DO_REPLACE, lks_make_class_edit},
    {LKS_ATTRIBUTE_EDITS, 40, LKS_DO_COMPLETE, lks_make_completion},

    {LKS_CONTENT_EDITS, 45, LKS_DO_REPLACE, lks_make_new_element},
    {LKS_CONTENT_EDITS, 18, LKS_DO_REPLACE, lks_make_element_removal},
    {LKS_CONTENT_EDITS, 12, LKS_DO_REPLACE, lks_make_element_copy},
    {LKS_CONTENT_EDITS, 10, LKS_DO_REPLACE, lks_make_element_move},
    {LKS_CONTENT_EDITS, 12, LKS_DO_REPLACE, lks_make_element_rename},
    {LKS_CONTENT_EDITS, 18, LKS_DO_REPLACE, lks_make_new_content},
    {LKS_CONTENT_EDITS, 25, LKS_DO_REPLACE, lks_make_text_edit},
    {LKS_CONTENT_EDITS, 35, LKS_DO_REPLACE, lks_make_sheet_edit},
    {LKS_CONTENT_EDITS, 1, LKS_DO_REPLACE, lks_make_new_source},

    {LKS_ROUGH_EDITS, 40, LKS_DO_REPLACE, lks_make_scrap},
    {LKS_ROUGH_EDITS, 15, LKS_DO_REPLACE, lks_make_typo},
    {LKS_ROUGH_EDITS, 20, LKS_DO_REPLACE, lks_make_value_paste},
    {LKS_ROUGH_EDITS, 45, LKS_DO_REPLACE, lks_make_paste},
    {LKS_ROUGH_EDITS, 22, LKS_DO_REPLACE, lks_make_cut},
    {LKS_ROUGH_EDITS, 60, LKS_DO_REPLACE, lks_make_break},
    {LKS_ROUGH_EDITS, 22, LKS_DO_REPLACE, lks_make_wrap},
    {LKS_ROUGH_EDITS, 5, LKS_DO_REPLACE, lks_make_prolog_edit},
};
// clang-format on

const size_t lks_move_count = LKS_COUNT(lks_moves);

_Static_assert(LKS_COUNT(lks_moves) <= LKS_MOST_MOVES, "a mix has a weight for each move");

bool lks_make_move_among(lks_generator *generator, const lks_mix *mix, uint64_t kinds,
                         lks_action *action)
{
    unsigned weights[LKS_COUNT(lks_moves)];
    size_t total = 0;
    for (size_t i = 0; i < LKS_COUNT(lks_moves); i++) {
        lks_action_kind kind = lks_moves[i].kind;
        bool is_wanted = (kinds & LKS_KIND_BIT(kind)) != 0 && lks_can_do(generator, kind);
        weights[i] = is_wanted ? mix->weights[i] : 0;
        total += weights[i];
    }
    while (total > 0) {
        size_t chosen = 0;
        for (size_t draw = lks_random_below(generator->random, total); draw >= weights[chosen];)
            draw -= weights[chosen++];
        const lks_move *move = &lks_moves[chosen];
        *action = (lks_action){.kind = move->kind};
        if (move->make == NULL || move->make(generator, action))
            return true;
        /* It may only have aimed badly, so it gets a few more chances, but not endless ones. */
        total -= weights[chosen] - weights[chosen] / 2;
        weights[chosen] /= 2;
    }
    return false;
}
