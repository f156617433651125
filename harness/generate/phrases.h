/* Random pieces of SVG, drawn from the grammar. */
#ifndef LKS_GENERATE_PHRASES_H
#define LKS_GENERATE_PHRASES_H

#include "generate/pcg32.h"
#include "support/files.h"

/* Documents differ in these, so that writeback has many kinds to respect. */
typedef struct lks_habits {
    const char *quote;
    const char *equals;
    const char *line_break;
    const char *before_tag_end;
} lks_habits;

typedef struct lks_phraser {
    lks_random *random;
    lks_habits habits;
    int width; /* Of the page. */
    int height;
    lks_strings ids; /* Those that {id} may name. */
    unsigned next_id;
    unsigned group_depth;
} lks_phraser;

lks_phraser lks_phraser_make(lks_random *random, int width, int height);
void lks_phraser_free(lks_phraser *phraser);

/* Append `pattern`, with everything in braces drawn. */
void lks_phrase(lks_phraser *phraser, const char *pattern, lks_buffer *text);

/* Append a whole document. */
void lks_generate_document(lks_random *random, lks_buffer *text);

#endif
