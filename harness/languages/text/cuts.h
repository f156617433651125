#ifndef LKS_LANGUAGES_TEXT_CUTS_H
#define LKS_LANGUAGES_TEXT_CUTS_H

#include "shrink/cuts.h"

/* The shrinker tries these in every language, after that language's own. */
extern const lks_language_cuts lks_text_cuts;

#endif
