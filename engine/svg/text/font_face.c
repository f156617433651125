#include "svg/text/font_face.h"

#include FT_OUTLINE_H
#include <hb-ot.h>

#include "svg/scene/shared.h"

static double metric(const lks_font *font, hb_ot_metrics_tag_t tag, double fallback)
{
    hb_position_t value = 0;
    return hb_ot_metrics_get_position(font->shaper, tag, &value) && value != 0
               ? value / font->units_per_em
               : fallback;
}

static double zero_width(const lks_font *font)
{
    hb_codepoint_t glyph;
    return hb_font_get_nominal_glyph(font->shaper, '0', &glyph)
               ? hb_font_get_glyph_h_advance(font->shaper, glyph) / font->units_per_em
               : 0.5;
}

static lks_font_metrics read_metrics(const lks_font *font)
{
    lks_font_metrics metrics = {
        .ascent = metric(font, HB_OT_METRICS_TAG_HORIZONTAL_ASCENDER, 0.8),
        .descent = metric(font, HB_OT_METRICS_TAG_HORIZONTAL_DESCENDER, -0.2),
        .x_height = metric(font, HB_OT_METRICS_TAG_X_HEIGHT, 0.5),
        .cap_height = metric(font, HB_OT_METRICS_TAG_CAP_HEIGHT, 0.7),
        .zero_width = zero_width(font),
        .underline_position = metric(font, HB_OT_METRICS_TAG_UNDERLINE_OFFSET, -0.11),
        .strikeout_position = metric(font, HB_OT_METRICS_TAG_STRIKEOUT_OFFSET, 0.25),
        .line_thickness = metric(font, HB_OT_METRICS_TAG_UNDERLINE_SIZE, 0.08),
        .subscript_offset = metric(font, HB_OT_METRICS_TAG_SUBSCRIPT_EM_Y_OFFSET, 0.2),
        .superscript_offset = metric(font, HB_OT_METRICS_TAG_SUPERSCRIPT_EM_Y_OFFSET, 0.4)};
    metrics.line_height =
        metrics.ascent - metrics.descent + metric(font, HB_OT_METRICS_TAG_HORIZONTAL_LINE_GAP, 0);
    return metrics;
}

lks_font_face *lks_font_face_open(const lks_allocator *allocator, FT_Library library,
                                  const char *file, int index)
{
    lks_font_face *opened = LKS_NEW(allocator, lks_font_face);
    if (opened == NULL)
        return NULL;
    *opened = (lks_font_face){.allocator = allocator,
                              .file = lks_copy_string(allocator, file, strlen(file)),
                              .index = index};
    bool is_usable =
        FT_New_Face(library, file, index, &opened->face) == 0 && FT_IS_SCALABLE(opened->face);
    opened->outlines = lks_allocate_zeroed(
        allocator, is_usable ? (size_t)opened->face->num_glyphs : 0, sizeof(lks_path *));
    if (opened->file == NULL || opened->outlines == NULL) {
        lks_font_face_close(opened);
        return NULL;
    }
    if (is_usable) {
        hb_blob_t *blob = hb_blob_create_from_file(file);
        hb_face_t *face = hb_face_create(blob, (unsigned)index & UINT16_MAX);
        opened->font.shaper = hb_font_create(face);
        opened->font.units_per_em = opened->face->units_per_EM;
        opened->font.metrics = read_metrics(&opened->font);
        hb_face_destroy(face);
        hb_blob_destroy(blob);
    }
    return opened;
}

void lks_font_face_close(lks_font_face *face)
{
    bool has_outlines = face->font.shaper != NULL && face->outlines != NULL;
    for (long i = 0; has_outlines && i < face->face->num_glyphs; i++)
        lks_release(face->outlines[i]);
    hb_font_destroy(face->font.shaper);
    FT_Done_Face(face->face);
    lks_free(face->allocator, face->outlines);
    lks_free(face->allocator, face->file);
    lks_free(face->allocator, face);
}

typedef struct tracing {
    lks_path_builder builder;
    double units_per_em;
} tracing;

static lks_point in_ems(const tracing *state, const FT_Vector *point)
{
    return (lks_point){(double)point->x / state->units_per_em,
                       (double)-point->y / state->units_per_em};
}

static int trace_move(const FT_Vector *to, void *context)
{
    tracing *state = context;
    if (state->builder.steps.count > 0)
        lks_path_close(&state->builder);
    lks_path_move(&state->builder, in_ems(state, to));
    return 0;
}

static int trace_line(const FT_Vector *to, void *context)
{
    tracing *state = context;
    lks_path_line(&state->builder, in_ems(state, to));
    return 0;
}

static int trace_quadratic(const FT_Vector *control, const FT_Vector *to, void *context)
{
    tracing *state = context;
    lks_path_quadratic(&state->builder, in_ems(state, control), in_ems(state, to));
    return 0;
}

static int trace_curve(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                       void *context)
{
    tracing *state = context;
    lks_path_curve(&state->builder, in_ems(state, first), in_ems(state, second), in_ems(state, to));
    return 0;
}

lks_status lks_font_outline(const lks_font *font, uint32_t glyph, const lks_path **outline)
{
    static const FT_Outline_Funcs tracers = {trace_move,  trace_line, trace_quadratic,
                                             trace_curve, 0,          0};
    const lks_font_face *face = (const lks_font_face *)font;
    glyph = glyph < face->face->num_glyphs ? glyph : 0;
    if (face->outlines[glyph] == NULL) {
        /* Unscaled and so unhinted: the same outline serves every size and zoom. */
        tracing state = {{.allocator = face->allocator}, font->units_per_em};
        if (FT_Load_Glyph(face->face, glyph, FT_LOAD_NO_SCALE) == 0)
            FT_Outline_Decompose(&face->face->glyph->outline, &tracers, &state);
        if (state.builder.steps.count > 0)
            lks_path_close(&state.builder);
        face->outlines[glyph] = lks_path_finish(&state.builder);
    }
    *outline = face->outlines[glyph];
    return *outline != NULL ? LKS_OK : LKS_ERROR_MEMORY;
}
