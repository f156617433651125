/* The part of the grammar that follows the engine's registry. Each appends to `text`, for the start
 * tag that is open at its end, or else for the phraser's edited tag. */
#ifndef LKS_LANGUAGES_SVG_GRAMMAR_ATTRIBUTES_H
#define LKS_LANGUAGES_SVG_GRAMMAR_ATTRIBUTES_H

#include "languages/svg/grammar/phrases.h"

/* A number, if the name means nothing to grammar or registry. */
void lks_phrase_value(lks_phraser *phraser, lks_scan name, lks_buffer *text);

/* Nothing, if the tag has it already. `request` is "name" or "name=pattern". */
void lks_phrase_attribute(lks_phraser *phraser, lks_scan request, lks_buffer *text);

void lks_phrase_own_attribute(lks_phraser *phraser, lks_buffer *text);
void lks_phrase_any_property(lks_phraser *phraser, lks_buffer *text);
void lks_phrase_any_declaration(lks_phraser *phraser, lks_buffer *text);

/* The name of a registered property that CSS can set. */
const char *lks_pick_property(lks_random *random);

#endif
