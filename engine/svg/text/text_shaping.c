/* Each chunk (a stretch that starts at an absolute position) is put in visual order by FriBidi, cut
 * into runs of one font, size, direction and script, and shaped run by run. Spans that differ only
 * in paint share a run, so kerning and ligatures cross them. */
#include <fribidi.h>

#include "base/mark.h"
#include "base/span.h"
#include "svg/text/text_layout.h"

/* One entry for each character of the text. */
typedef struct shaping {
    lks_text_layout *layout;
    uint32_t *codes;
    const lks_font **fonts;
    hb_script_t *scripts;
    FriBidiLevel *levels;
    FriBidiStrIndex *logical_of_visual; /* Counted from the chunk's start. */
    hb_buffer_t *buffer;
} shaping;

static bool is_weak(hb_script_t script)
{
    return script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED;
}

static lks_status classify(shaping *state)
{
    const lks_text_layout *layout = state->layout;
    for (size_t i = 0; i < layout->characters.count; i++) {
        const lks_text_character *character = &layout->characters.items[i];
        hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character->code);
        state->codes[i] = character->code;
        state->scripts[i] = is_weak(script) && i > 0 ? state->scripts[i - 1] : script;
        /* A mark or a joiner must be shaped with its base. */
        if (script == HB_SCRIPT_INHERITED && i > 0)
            state->fonts[i] = state->fonts[i - 1];
        else
            LKS_TRY(lks_text_choose_font(layout->fonts, &lks_text_span_of(layout, i)->context,
                                         character->code, &state->fonts[i]));
    }
    return LKS_OK;
}

static bool has_letter_spacing(const lks_context *context)
{
    return lks_context_value(context, LKS_KEY_LETTER_SPACING)->length.number != 0;
}

static unsigned features_of(const lks_context *context, hb_feature_t features[3])
{
    enum {
        KERNING_NONE = 2
    };
    unsigned count = 0;
    if (lks_context_keyword(context, LKS_KEY_FONT_KERNING) == KERNING_NONE)
        features[count++] = (hb_feature_t){HB_TAG('k', 'e', 'r', 'n'), 0, 0, HB_FEATURE_GLOBAL_END};
    if (lks_context_keyword(context, LKS_KEY_FONT_VARIANT) != 0)
        features[count++] = (hb_feature_t){HB_TAG('s', 'm', 'c', 'p'), 1, 0, HB_FEATURE_GLOBAL_END};
    if (has_letter_spacing(context))
        features[count++] = (hb_feature_t){HB_TAG('l', 'i', 'g', 'a'), 0, 0, HB_FEATURE_GLOBAL_END};
    return count;
}

static bool share_a_run(const shaping *state, size_t a, size_t b)
{
    const lks_context *left = &lks_text_span_of(state->layout, a)->context;
    const lks_context *right = &lks_text_span_of(state->layout, b)->context;
    return state->fonts[a] == state->fonts[b] && state->levels[a] == state->levels[b] &&
           state->scripts[a] == state->scripts[b] &&
           lks_text_span_of(state->layout, a)->glyph_size ==
               lks_text_span_of(state->layout, b)->glyph_size &&
           has_letter_spacing(left) == has_letter_spacing(right) &&
           lks_context_keyword(left, LKS_KEY_FONT_KERNING) ==
               lks_context_keyword(right, LKS_KEY_FONT_KERNING) &&
           lks_context_keyword(left, LKS_KEY_FONT_VARIANT) ==
               lks_context_keyword(right, LKS_KEY_FONT_VARIANT);
}

static double spacing(const lks_context *context, lks_key key)
{
    return lks_context_resolve(context, lks_context_value(context, key)->length, LKS_AXIS_DIAGONAL);
}

static bool stands_upright(hb_script_t script)
{
    return script == HB_SCRIPT_HAN || script == HB_SCRIPT_HIRAGANA ||
           script == HB_SCRIPT_KATAKANA || script == HB_SCRIPT_HANGUL ||
           script == HB_SCRIPT_BOPOMOFO;
}

static lks_status add_cluster(shaping *state, size_t character)
{
    lks_text_layout *layout = state->layout;
    const lks_context *context = &lks_text_span_of(layout, character)->context;
    lks_text_cluster cluster = {.character = character,
                                .glyphs = {layout->glyphs.count, layout->glyphs.count},
                                .stretch = 1};
    hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), state->codes[character]);
    cluster.is_upright = lks_text_is_vertical(layout) && stands_upright(script);
    /* Letter spacing would break the joins of a cursive script. */
    if (script != HB_SCRIPT_ARABIC)
        cluster.advance = spacing(context, LKS_KEY_LETTER_SPACING);
    if (state->codes[character] == ' ' || state->codes[character] == 0xA0)
        cluster.advance += spacing(context, LKS_KEY_WORD_SPACING);
    return LKS_PUSH(layout->allocator, &layout->clusters, cluster);
}

static lks_status shape_run(shaping *state, lks_span run)
{
    lks_text_layout *layout = state->layout;
    size_t first = run.start_byte;
    const lks_font *font = state->fonts[first];
    const lks_context *context = &lks_text_span_of(layout, first)->context;
    if (font == NULL)
        return LKS_OK;
    hb_buffer_t *buffer = state->buffer;
    hb_feature_t features[3];
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_codepoints(buffer, state->codes, (int)layout->characters.count, (unsigned)first,
                             (int)lks_span_length(run));
    hb_buffer_set_direction(buffer,
                            state->levels[first] % 2 == 0 ? HB_DIRECTION_LTR : HB_DIRECTION_RTL);
    LKS_MARK_IF(state->levels[first] % 2 != 0, DRAW_RIGHT_TO_LEFT);
    hb_buffer_set_script(buffer, state->scripts[first]);
    hb_shape(font->shaper, buffer, features, features_of(context, features));
    if (!hb_buffer_allocation_successful(buffer))
        return LKS_ERROR_MEMORY;

    unsigned count;
    const hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(buffer, NULL);
    double scale = lks_text_span_of(layout, first)->glyph_size / font->units_per_em;
    for (unsigned i = 0; i < count; i++) {
        if (i == 0 || infos[i].cluster != infos[i - 1].cluster)
            LKS_TRY(add_cluster(state, infos[i].cluster));
        lks_text_cluster *cluster = &layout->clusters.items[layout->clusters.count - 1];
        lks_text_glyph glyph = {
            font,
            infos[i].codepoint,
            {cluster->width + positions[i].x_offset * scale, -positions[i].y_offset * scale}};
        LKS_TRY(LKS_PUSH(layout->allocator, &layout->glyphs, glyph));
        cluster->glyphs.end_byte++;
        cluster->width += positions[i].x_advance * scale;
        cluster->advance += positions[i].x_advance * scale;
    }
    return LKS_OK;
}

/* Fills in the chunk's levels and visual order. */
static lks_status reorder(shaping *state, lks_span chunk)
{
    size_t start = chunk.start_byte;
    size_t length = lks_span_length(chunk);
    const lks_context *context = &lks_text_span_of(state->layout, start)->context;
    bool is_right_to_left = lks_context_keyword(context, LKS_KEY_DIRECTION) != 0;
    if (lks_context_keyword(context, LKS_KEY_UNICODE_BIDI) >= LKS_FIRST_BIDI_OVERRIDE) {
        for (size_t i = 0; i < length; i++) {
            state->levels[start + i] = is_right_to_left ? 1 : 0;
            state->logical_of_visual[i] = (FriBidiStrIndex)(is_right_to_left ? length - 1 - i : i);
        }
        return LKS_OK;
    }
    FriBidiParType direction = is_right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
    if (fribidi_log2vis(state->codes + start, (FriBidiStrIndex)length, &direction, NULL, NULL,
                        state->logical_of_visual, state->levels + start) == 0)
        return LKS_ERROR_MEMORY;
    return LKS_OK;
}

static lks_status shape_chunk(shaping *state, lks_span chunk)
{
    lks_text_layout *layout = state->layout;
    size_t start = chunk.start_byte;
    size_t length = lks_span_length(chunk);
    LKS_TRY(reorder(state, chunk));

    size_t first_cluster = layout->clusters.count;
    for (size_t visual = 0; visual < length;) {
        size_t first = start + (size_t)state->logical_of_visual[visual];
        lks_span run = {first, first + 1};
        while (++visual < length) {
            size_t next = start + (size_t)state->logical_of_visual[visual];
            if (!share_a_run(state, first, next) ||
                (next != run.end_byte && next + 1 != run.start_byte))
                break;
            run = lks_span_hull(run, (lks_span){next, next + 1});
        }
        LKS_TRY(shape_run(state, run));
    }
    if (layout->clusters.count > first_cluster)
        layout->clusters.items[first_cluster].starts_chunk = true;
    return LKS_OK;
}

static bool starts_chunk(const lks_text_layout *layout, size_t index)
{
    lks_point position = layout->characters.items[index].position;
    return !isnan(position.x) || !isnan(position.y) ||
           lks_text_span_of(layout, index)->path_span !=
               lks_text_span_of(layout, index - 1)->path_span;
}

static lks_status shape_chunks(shaping *state)
{
    size_t count = state->layout->characters.count;
    LKS_TRY(classify(state));
    for (size_t start = 0, end = 1; start < count; start = end++) {
        while (end < count && !starts_chunk(state->layout, end))
            end++;
        LKS_TRY(shape_chunk(state, (lks_span){start, end}));
    }
    return LKS_OK;
}

lks_status lks_text_shape(lks_text_layout *layout)
{
    const lks_allocator *allocator = layout->allocator;
    size_t count = layout->characters.count;
    shaping state = {layout,
                     lks_allocate_zeroed(allocator, count, sizeof *state.codes),
                     lks_allocate_zeroed(allocator, count, sizeof(lks_font *)),
                     lks_allocate_zeroed(allocator, count, sizeof *state.scripts),
                     lks_allocate_zeroed(allocator, count, sizeof *state.levels),
                     lks_allocate_zeroed(allocator, count, sizeof *state.logical_of_visual),
                     hb_buffer_create()};
    bool has_room =
        state.codes && state.fonts && state.scripts && state.levels && state.logical_of_visual;
    lks_status status = has_room ? shape_chunks(&state) : LKS_ERROR_MEMORY;
    lks_free(allocator, state.codes);
    lks_free(allocator, state.fonts);
    lks_free(allocator, state.scripts);
    lks_free(allocator, state.levels);
    lks_free(allocator, state.logical_of_visual);
    hb_buffer_destroy(state.buffer);
    return status;
}
