/* A <text> element on its way to a drawing:
 *
 *   text_content.c   the characters, and the spans that style and position them
 *   text_shaping.c   characters to clusters of glyphs, in visual order
 *   text_placing.c   where each cluster goes
 *   text.c           outlines and decorations, painted span by span */
#ifndef LKS_SVG_TEXT_TEXT_LAYOUT_H
#define LKS_SVG_TEXT_TEXT_LAYOUT_H

#include "svg/scene/compile.h"
#include "svg/text/fonts.h"

/* The text element, or a tspan, tref, textPath or link in it. Parents come before children. */
typedef struct lks_text_span {
    const lks_element *element;
    size_t parent; /* Its own index for the text element. */
    lks_context context;
    lks_span characters;
    const lks_font *font;  /* The first choice, whose metrics count. */
    double glyph_size;     /* The font size, after font-size-adjust. */
    double baseline_shift; /* Downwards. */
    size_t path_span;      /* The textPath that it is in, or 0. */
    lks_path *path;        /* Of a textPath; owned. */
} lks_text_span;

typedef struct lks_text_character {
    uint32_t code;
    size_t span;
    lks_point position; /* NaN where none is given. */
    lks_point nudge;
    double rotation;
} lks_text_character;

typedef struct lks_text_glyph {
    const lks_font *font;
    uint32_t id;
    lks_point offset; /* From its cluster's origin. */
} lks_text_glyph;

/* A glyph cluster, which is positioned as a unit. It is styled as its first character is. */
typedef struct lks_text_cluster {
    size_t character;
    lks_span glyphs;
    double width;
    double advance; /* With spacing. */
    double stretch;
    bool starts_chunk;
    bool is_upright; /* Not turned with a vertical line. */
    bool is_hidden;  /* Off the end of its path. */
    lks_matrix matrix;
} lks_text_cluster;

typedef struct lks_text_layout {
    const lks_compiler *compiler;
    const lks_allocator *allocator;
    lks_fonts *fonts;
    LKS_VECTOR(lks_text_span) spans;
    LKS_VECTOR(lks_text_character) characters;
    LKS_VECTOR(lks_text_glyph) glyphs;
    LKS_VECTOR(lks_text_cluster) clusters;
} lks_text_layout;

lks_status lks_text_gather(lks_text_layout *layout, const lks_element *text,
                           const lks_context *context);
lks_status lks_text_shape(lks_text_layout *layout);
lks_status lks_text_place(lks_text_layout *layout);

lks_status lks_text_choose_font(lks_fonts *fonts, const lks_context *context, uint32_t character,
                                const lks_font **font);

static inline const lks_text_span *lks_text_span_of(const lks_text_layout *layout, size_t character)
{
    return &layout->spans.items[layout->characters.items[character].span];
}

static inline bool lks_text_is_in_span(const lks_text_cluster *cluster, const lks_text_span *span)
{
    return cluster->character >= span->characters.start_byte &&
           cluster->character < span->characters.end_byte;
}

static inline bool lks_text_is_vertical(const lks_text_layout *layout)
{
    return lks_context_keyword(&layout->spans.items[0].context, LKS_KEY_WRITING_MODE) >=
           LKS_FIRST_VERTICAL_WRITING_MODE;
}

#endif
