/* One font file, opened for shaping and for outlines. */
#ifndef LKS_SVG_TEXT_FONT_FACE_H
#define LKS_SVG_TEXT_FONT_FACE_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "svg/text/fonts.h"

typedef struct lks_font_face {
    lks_font font; /* Its shaper is NULL if the file could not be used. */
    const lks_allocator *allocator;
    char *file;
    int index;
    FT_Face face;
    const lks_path **outlines; /* By glyph, as they are asked for. */
} lks_font_face;

/* NULL when out of memory. */
lks_font_face *lks_font_face_open(const lks_allocator *allocator, FT_Library library,
                                  const char *file, int index);
void lks_font_face_close(lks_font_face *face);

#endif
