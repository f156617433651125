/* The styled spans of one token. */
#ifndef LKS_ASSIST_TOKEN_STYLES_H
#define LKS_ASSIST_TOKEN_STYLES_H

#include "assist/walk.h"
#include "base/memory.h"

typedef LKS_VECTOR(lks_styled_span) lks_styled_spans;

/* Append spans that cover the walk's token, and advance its sheet. Plain attributes that follow the
 * token are covered and passed too. */
lks_status lks_style_token(const lks_allocator *allocator, lks_walk *walk, lks_styled_spans *spans);

#endif
