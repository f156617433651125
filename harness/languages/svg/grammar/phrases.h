/* Random pieces of SVG, drawn from the grammar. */
#ifndef LKS_LANGUAGES_SVG_GRAMMAR_PHRASES_H
#define LKS_LANGUAGES_SVG_GRAMMAR_PHRASES_H

#include "languages/svg/grammar/feature_set.h"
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
    lks_feature_set features;
    lks_habits habits;
    int width; /* Of the page. */
    int height;
    lks_strings ids;     /* Those that {id} may name. */
    lks_scan edited_tag; /* From its name on: the start tag that a phrase without one goes into. */
    unsigned next_id;
    unsigned group_depth;
} lks_phraser;

/* It has every feature. */
lks_phraser lks_phraser_make(lks_random *random, int width, int height);
void lks_phraser_free(lks_phraser *phraser);

/* Append `pattern`, with everything in braces drawn. */
void lks_phrase(lks_phraser *phraser, const char *pattern, lks_buffer *text);
void lks_phrase_part(lks_phraser *phraser, lks_scan pattern, lks_buffer *text);

/* Append a draw from the rule whose name is `prefix` and then `name`. False if there is none. */
bool lks_phrase_rule(lks_phraser *phraser, const char *prefix, lks_scan name, lks_buffer *text);

/* Append something that belongs inside an element of this name. */
void lks_phrase_child(lks_phraser *phraser, lks_scan parent_name, lks_buffer *text);

/* Append a whole document, with features of its own. */
void lks_generate_document(lks_random *random, lks_buffer *text);

#endif
