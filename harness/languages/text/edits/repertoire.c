/* The moves of text that Lockstep has no grammar for. */
#include "languages/parts.h"
#include "languages/text/edits/text_moves.h"

// clang-format off
static const lks_move edits[] = {
    {LKS_DETAIL_EDITS, 90, LKS_DO_REPLACE, lks_make_borrowed_term},
    {LKS_DETAIL_EDITS, 60, LKS_DO_REPLACE, lks_make_string_edit},
    {LKS_DETAIL_EDITS, 40, LKS_DO_REPLACE, lks_make_word_edit},
    {LKS_DETAIL_EDITS, 30, LKS_DO_REPLACE, lks_make_number_edit},
    {LKS_DETAIL_EDITS, 35, LKS_DO_REPLACE, lks_make_spacing_edit},
    {LKS_DETAIL_EDITS, 15, LKS_DO_REPLACE, lks_make_line_end_change},
    {LKS_DETAIL_EDITS, 12, LKS_DO_REPLACE, lks_make_blank_line},

    {LKS_STRUCTURE_EDITS, 70, LKS_DO_REPLACE, lks_make_borrowed_item},
    {LKS_STRUCTURE_EDITS, 45, LKS_DO_REPLACE, lks_make_item_removal},
    {LKS_STRUCTURE_EDITS, 15, LKS_DO_REPLACE, lks_make_item_swap},
    {LKS_STRUCTURE_EDITS, 18, LKS_DO_REPLACE, lks_make_item_move},
    {LKS_STRUCTURE_EDITS, 50, LKS_DO_REPLACE, lks_make_filled_brackets},
    {LKS_STRUCTURE_EDITS, 20, LKS_DO_REPLACE, lks_make_emptied_brackets},
    {LKS_STRUCTURE_EDITS, 20, LKS_DO_REPLACE, lks_make_added_brackets},
    {LKS_STRUCTURE_EDITS, 12, LKS_DO_REPLACE, lks_make_removed_brackets},
    {LKS_STRUCTURE_EDITS, 60, LKS_DO_REPLACE, lks_make_borrowed_block},
    {LKS_STRUCTURE_EDITS, 30, LKS_DO_REPLACE, lks_make_block_removal},
    {LKS_STRUCTURE_EDITS, 15, LKS_DO_REPLACE, lks_make_block_swap},
    {LKS_STRUCTURE_EDITS, 18, LKS_DO_REPLACE, lks_make_block_move},
    {LKS_STRUCTURE_EDITS, 25, LKS_DO_REPLACE, lks_make_indentation_change},
    {LKS_STRUCTURE_EDITS, 80, LKS_DO_REPLACE, lks_make_first_text},
    {LKS_STRUCTURE_EDITS, 2, LKS_DO_REPLACE, lks_make_donor_paste},

    {LKS_ROUGH_EDITS, 45, LKS_DO_REPLACE, lks_make_stray_text},
    {LKS_ROUGH_EDITS, 45, LKS_DO_REPLACE, lks_make_lost_mark},
    {LKS_ROUGH_EDITS, 15, LKS_DO_REPLACE, lks_make_borrowed_mark},
    {LKS_ROUGH_EDITS, 25, LKS_DO_REPLACE, lks_make_text_cut},
    {LKS_ROUGH_EDITS, 30, LKS_DO_REPLACE, lks_make_unfinished_line},
};
// clang-format on

static void *open_state(lks_generator *generator)
{
    lks_text_state *state = lks_xcalloc(1, sizeof *state);
    lks_sample_donors(generator);
    for (size_t i = 0; i < generator->donor_texts.count; i++) {
        lks_layout layout = {0};
        lks_layout_scan(&layout, lks_scan_string(generator->donor_texts.items[i]));
        LKS_ADD(&state->donors, layout);
    }
    return state;
}

static void look(lks_generator *generator)
{
    lks_text_state *state = generator->state;
    lks_layout_scan(&state->layout, generator->now->source);
}

static void close_state(void *opened)
{
    lks_text_state *state = opened;
    for (size_t i = 0; i < state->donors.count; i++)
        lks_layout_free(&state->donors.items[i]);
    free(state->donors.items);
    lks_layout_free(&state->layout);
    free(state);
}

static const lks_move_list edit_list = {edits, LKS_COUNT(edits)};

const lks_repertoire lks_text_repertoire = {
    .edits = &edit_list,
    .open = open_state,
    .look = look,
    .close = close_state,
    .grow = lks_grow_text,
};
