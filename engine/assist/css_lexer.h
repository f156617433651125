/* Splits CSS into styled pieces. XML cuts a sheet up with references, comments and CDATA sections,
 * so all that carries over from one part to the next is in a small value. */
#ifndef LKS_ASSIST_CSS_LEXER_H
#define LKS_ASSIST_CSS_LEXER_H

#include <lockstep/assist.h>

#include "svg/values/registry.h"

typedef enum lks_css_place {
    LKS_CSS_IN_SELECTOR,
    LKS_CSS_IN_GROUP_PRELUDE, /* Of a rule such as @media, whose block holds more rules. */
    LKS_CSS_IN_PROPERTY,
    LKS_CSS_IN_VALUE
} lks_css_place;

typedef struct lks_css_lexer {
    lks_css_place place;
    lks_key property; /* Of the current declaration, or LKS_KEY_COUNT. */
    char closer;      /* The quote or ")" that is awaited, or NUL. */
    bool is_in_comment;
    bool is_inline; /* A style attribute, which has no rules. */
} lks_css_lexer;

lks_css_lexer lks_css_lexer_start(bool is_inline);
bool lks_css_lexer_equals(const lks_css_lexer *a, const lks_css_lexer *b);

/* Take one piece, of at least a byte, from a scan that is not done. */
lks_style lks_css_lexer_next(lks_css_lexer *lexer, lks_scan *scan);

bool lks_css_is_word_byte(char byte);

#endif
