/* XML tokens, each with its enclosing element, attribute or style sheet. */
#ifndef LKS_ASSIST_WALK_H
#define LKS_ASSIST_WALK_H

#include "assist/css_lexer.h"
#include "xml/tokenizer.h"

/* All that a token which starts with "<" inherits from the text before it. */
typedef struct lks_walk_state {
    unsigned missing_terminators; /* The tokenizer's. */
    bool is_in_sheet;
    lks_css_lexer sheet; /* For the caller to advance over the sheet. */
} lks_walk_state;

typedef struct lks_walk {
    lks_tokenizer tokenizer;
    lks_walk_state state;
    lks_token token;
    lks_scan text; /* Of the token. */
    /* These describe the latest tag. */
    bool is_end_tag;
    lks_scan tag_name;
    lks_svg_tag tag;
    lks_scan attribute; /* The name whose value this token is or may precede; else empty. */
} lks_walk;

lks_walk lks_walk_start(const char *text, size_t byte_count);

/* Go on from the start of a token that began with "<" in `state`. */
lks_walk lks_walk_resume(const char *text, size_t byte_count, size_t offset, lks_walk_state state);

bool lks_walk_next(lks_walk *walk);
bool lks_walk_state_equals(const lks_walk_state *a, const lks_walk_state *b);

/* The token without its quotes or CDATA brackets. */
lks_scan lks_walk_content(const lks_walk *walk);

/* Whether the token's content is part of a <style> element's sheet. */
bool lks_walk_is_sheet(const lks_walk *walk);

#endif
