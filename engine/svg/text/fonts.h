/* Fontconfig chooses a font, HarfBuzz shapes with it, and FreeType gives its outlines. Nothing is
 * loaded until the first text is drawn. */
#ifndef LKS_SVG_TEXT_FONTS_H
#define LKS_SVG_TEXT_FONTS_H

#include <hb.h>

#include "svg/scene/drawing.h"

typedef struct lks_fonts lks_fonts;

/* In ems, with y upwards from the baseline. */
typedef struct lks_font_metrics {
    double ascent;
    double descent; /* Negative. */
    double x_height;
    double cap_height;
    double line_height;
    double zero_width;
    double underline_position;
    double strikeout_position;
    double line_thickness;
    double subscript_offset; /* Downwards. */
    double superscript_offset;
} lks_font_metrics;

typedef struct lks_font {
    hb_font_t *shaper;
    double units_per_em;
    lks_font_metrics metrics;
} lks_font;

typedef struct lks_font_request {
    const char *families; /* As in font-family. */
    int weight;
    int width_percent;
    int slant; /* Its place in the list of font-style. */
} lks_font_request;

/* With no files, the system's fonts. NULL when out of memory. */
lks_fonts *lks_fonts_create(const lks_allocator *allocator, const char *const *files, size_t count);
void lks_fonts_destroy(lks_fonts *fonts);

/* The best font that has `character`, or else the best of all; NULL if there are no fonts. */
lks_status lks_fonts_choose(lks_fonts *fonts, const lks_font_request *request, uint32_t character,
                            const lks_font **font);

/* In ems, with y downwards. Borrowed. */
lks_status lks_font_outline(const lks_font *font, uint32_t glyph, const lks_path **outline);

#endif
