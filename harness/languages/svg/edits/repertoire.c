/* The moves of SVG. A seed's runs depend on the order of the rows. */
#include "languages/parts.h"
#include "languages/svg/edits/svg_moves.h"

// clang-format off
static const lks_move edits[] = {
    {LKS_DETAIL_EDITS, 100, LKS_DO_REPLACE, lks_make_new_value},
    {LKS_DETAIL_EDITS, 50, LKS_DO_REPLACE, lks_make_new_number},
    {LKS_DETAIL_EDITS, 65, LKS_DO_REPLACE, lks_make_new_attribute},
    {LKS_DETAIL_EDITS, 35, LKS_DO_REPLACE, lks_make_attribute_removal},
    {LKS_DETAIL_EDITS, 10, LKS_DO_REPLACE, lks_make_attribute_swap},
    {LKS_DETAIL_EDITS, 10, LKS_DO_REPLACE, lks_make_attribute_rename},
    {LKS_DETAIL_EDITS, 10, LKS_DO_REPLACE, lks_make_respelling},
    {LKS_DETAIL_EDITS, 50, LKS_DO_REPLACE, lks_make_unfinished_value},
    {LKS_DETAIL_EDITS, 25, LKS_DO_REPLACE, lks_make_unfinished_declaration},
    {LKS_DETAIL_EDITS, 45, LKS_DO_REPLACE, lks_make_class_edit},
    {LKS_DETAIL_EDITS, 40, LKS_DO_COMPLETE, lks_make_completion},

    {LKS_STRUCTURE_EDITS, 45, LKS_DO_REPLACE, lks_make_new_element},
    {LKS_STRUCTURE_EDITS, 18, LKS_DO_REPLACE, lks_make_element_removal},
    {LKS_STRUCTURE_EDITS, 12, LKS_DO_REPLACE, lks_make_element_copy},
    {LKS_STRUCTURE_EDITS, 10, LKS_DO_REPLACE, lks_make_element_move},
    {LKS_STRUCTURE_EDITS, 10, LKS_DO_REPLACE, lks_make_element_swap},
    {LKS_STRUCTURE_EDITS, 8, LKS_DO_REPLACE, lks_make_nested_element},
    {LKS_STRUCTURE_EDITS, 8, LKS_DO_REPLACE, lks_make_unwrapped_element},
    {LKS_STRUCTURE_EDITS, 12, LKS_DO_REPLACE, lks_make_element_rename},
    {LKS_STRUCTURE_EDITS, 18, LKS_DO_REPLACE, lks_make_new_content},
    {LKS_STRUCTURE_EDITS, 25, LKS_DO_REPLACE, lks_make_text_edit},
    {LKS_STRUCTURE_EDITS, 35, LKS_DO_REPLACE, lks_make_sheet_edit},
    {LKS_STRUCTURE_EDITS, 1, LKS_DO_REPLACE, lks_make_new_source},

    {LKS_ROUGH_EDITS, 40, LKS_DO_REPLACE, lks_make_stray_token},
    {LKS_ROUGH_EDITS, 15, LKS_DO_REPLACE, lks_make_typo},
    {LKS_ROUGH_EDITS, 20, LKS_DO_REPLACE, lks_make_value_paste},
    {LKS_ROUGH_EDITS, 45, LKS_DO_REPLACE, lks_make_paste},
    {LKS_ROUGH_EDITS, 22, LKS_DO_REPLACE, lks_make_cut},
    {LKS_ROUGH_EDITS, 60, LKS_DO_REPLACE, lks_make_break},
    {LKS_ROUGH_EDITS, 22, LKS_DO_REPLACE, lks_make_wrap},
    {LKS_ROUGH_EDITS, 5, LKS_DO_REPLACE, lks_make_prolog_edit},
    {LKS_ROUGH_EDITS, 2, LKS_DO_REPLACE, lks_make_version_edit},
};
// clang-format on

static char *draw_fragment(lks_generator *generator, lks_fragment_kind kind)
{
    static const char *const patterns[] = {[LKS_FRAGMENT_TOKEN] = "{token}",
                                           [LKS_FRAGMENT_KEY] = "{key}",
                                           [LKS_FRAGMENT_IN_VALUE] = "{value-paste}",
                                           [LKS_FRAGMENT_PASTE] = "{paste}",
                                           [LKS_FRAGMENT_IN_PROLOG] = "{prolog-token}"};
    lks_buffer text = LKS_BUFFER;
    lks_phrase(lks_phraser_of(generator), patterns[kind], &text);
    return text.bytes;
}

static const char *const link_attributes[] = {"filter", "filter", "clip-path", "mask",
                                              "marker", "href",   "fill"};

static const lks_markup_style style = {
    .draw_fragment = draw_fragment,
    .link_attributes = link_attributes,
    .link_attribute_count = LKS_COUNT(link_attributes),
    .has_prefixed_metadata = true,
};

static void *open_state(lks_generator *generator)
{
    enum {
        LARGEST_PAGE = 100000,
        FIRST_NEW_ID = 8 /* Some then duplicate a generated document's, and most do not. */
    };
    lks_pixel canvas = generator->now->canvas;
    double zoom = generator->now->zoom;
    double longest = (canvas.x > canvas.y ? canvas.x : canvas.y) / zoom;
    double scale = longest < LARGEST_PAGE ? 1 / zoom : 1;
    lks_svg_state *state = lks_xcalloc(1, sizeof *state);
    state->markup.style = &style;
    state->phraser =
        lks_phraser_make(generator->random, (int)(canvas.x * scale), (int)(canvas.y * scale));
    state->phraser.next_id = FIRST_NEW_ID;
    if (generator->pace.is_on)
        lks_learn_markup(generator, &state->markup);
    return state;
}

/* New references should mostly name things that exist. */
static void learn_ids(lks_generator *generator)
{
    enum {
        SAMPLES = 6
    };
    const lks_situation *now = generator->now;
    lks_strings_free(&lks_phraser_of(generator)->ids);
    for (int i = 0; i < SAMPLES && now->element_count > 0; i++) {
        const char *id =
            now->element_id(now->context, lks_random_below(generator->random, now->element_count));
        if (id != NULL)
            LKS_ADD(&lks_phraser_of(generator)->ids, lks_xstrdup(id));
    }
}

static void look(lks_generator *generator)
{
    lks_svg_state *state = lks_svg_state_of(generator);
    const lks_situation *now = generator->now;
    if (!state->has_features)
        state->phraser.features = lks_draw_edit_features(generator->random, now->source);
    state->has_features = true;
    if (now->language->is_xml)
        lks_outline_scan(&state->markup.outline, now->source);
    learn_ids(generator);
}

static void close_state(void *opened)
{
    lks_svg_state *state = opened;
    lks_phraser_free(&state->phraser);
    lks_markup_free(&state->markup);
    free(state);
}

static const lks_move_list edit_list = {edits, LKS_COUNT(edits)};

static const lks_canvas_aim aim = {
    .pick_ordinal = lks_markup_pick_ordinal,
    .ordinal_at = lks_markup_ordinal_at,
    .offset_of = lks_markup_offset_of,
    .select_group = lks_select_svg_group,
    .select_siblings = lks_select_svg_siblings,
    .select_linked = lks_select_svg_linked,
    .select_styled = lks_select_svg_styled,
    .choose_style = lks_choose_svg_style,
};

const lks_repertoire lks_svg_repertoire = {
    .edits = &edit_list,
    .paced_edits = &lks_learned_markup_edits,
    .open = open_state,
    .look = look,
    .close = close_state,
    .grow = lks_grow_markup,
    .aim = &aim,
};
