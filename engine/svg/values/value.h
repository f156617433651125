/* The parsed value of an attribute or a property. */
#ifndef LKS_SVG_VALUES_VALUE_H
#define LKS_SVG_VALUES_VALUE_H

#include "svg/values/color.h"
#include "svg/values/number.h"

/* What may be written, besides an attribute's own keywords, and the form that it is parsed to. */
typedef enum lks_syntax {
    LKS_SYNTAX_KEYWORD,
    LKS_SYNTAX_STRING,      /* DATA: char[] */
    LKS_SYNTAX_NUMBER,      /* LENGTH, without a unit */
    LKS_SYNTAX_FRACTION,    /* LENGTH, without a unit; 50% is 0.5 */
    LKS_SYNTAX_LENGTH,      /* LENGTH */
    LKS_SYNTAX_SIZE,        /* LENGTH, not negative */
    LKS_SYNTAX_COLOR,       /* COLOR or CURRENT_COLOR */
    LKS_SYNTAX_PAINT,       /* NONE, COLOR, CURRENT_COLOR or LINK */
    LKS_SYNTAX_LINK,        /* NONE or LINK */
    LKS_SYNTAX_NUMBER_PAIR, /* DATA: lks_point; one number stands for both */
    LKS_SYNTAX_DASHES,      /* NONE or DATA: lks_length[] */
    LKS_SYNTAX_ANGLE,       /* LENGTH, in degrees */
    LKS_SYNTAX_NUMBERS,     /* DATA: lks_length[], without units */
    LKS_SYNTAX_LENGTHS,     /* DATA: lks_length[] */
    LKS_SYNTAX_ORIGIN,      /* DATA: lks_length[2] */
    LKS_SYNTAX_PAINT_ORDER, /* DATA: three lks_paint_part, a byte each */
    LKS_SYNTAX_DECORATION,  /* KEYWORD: a set of lks_decoration bits */
    LKS_SYNTAX_FILTERS,     /* NONE or DATA: char[], for lks_scan_filter_function */
    LKS_SYNTAX_VIEW_BOX,    /* DATA: lks_box */
    LKS_SYNTAX_ASPECT,      /* DATA: lks_aspect */
    LKS_SYNTAX_TRANSFORM,   /* DATA: lks_matrix */
    LKS_SYNTAX_PATH,        /* DATA: lks_path */
    LKS_SYNTAX_POINTS,      /* DATA: lks_path, left open */
    LKS_SYNTAX_CLIP,        /* NONE, LINK or DATA: lks_clip_shape */
    LKS_SYNTAX_FONT         /* DATA: lks_longhand[] */
} lks_syntax;

typedef enum lks_form {
    LKS_FORM_UNSET,
    LKS_FORM_INHERIT,
    LKS_FORM_NONE,
    LKS_FORM_KEYWORD,
    LKS_FORM_LENGTH,
    LKS_FORM_COLOR,
    LKS_FORM_CURRENT_COLOR,
    LKS_FORM_LINK, /* `data` is the text inside url(). */
    LKS_FORM_DATA
} lks_form;

typedef struct lks_value {
    lks_form form;
    lks_form fallback; /* Of a paint's link: UNSET, NONE, COLOR or CURRENT_COLOR. */
    int keyword;       /* Its place in the attribute's list. */
    lks_color color;
    lks_length length;
    const void *data; /* A shared block, or NULL. */
} lks_value;

typedef enum lks_paint_part {
    LKS_PART_FILL,
    LKS_PART_STROKE,
    LKS_PART_MARKERS,
    LKS_PART_COUNT
} lks_paint_part;

typedef enum lks_decoration {
    LKS_UNDERLINE,
    LKS_OVERLINE,
    LKS_LINE_THROUGH
} lks_decoration;

typedef struct lks_aspect {
    double align_x; /* 0, 0.5 or 1 of the spare room goes before the content. */
    double align_y;
    bool is_uniform;
    bool slices;
} lks_aspect;

/* "url(", an address with or without quotes, and ")". */
bool lks_scan_url(lks_scan *scan, lks_scan *address);

/* `keywords` is a list with spaces between, or NULL. Invalid text is not a failure: it clears
 * `*is_valid` and leaves the value UNSET, but for the part of a path that precedes its error. */
lks_status lks_value_parse(const lks_allocator *allocator, lks_syntax syntax, const char *keywords,
                           lks_scan text, lks_value *value, bool *is_valid);

#endif
