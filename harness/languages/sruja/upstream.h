/* How Sruja's own parser reads a text, after its grammar of January 2026.
 *
 * upstream_lexer.c and upstream_parser.c use none of the engine's code for Sruja. misreadings.c
 * compares their reading with the engine's, for `check` and for the invariant `patch`. */
#ifndef LKS_LANGUAGES_SRUJA_UPSTREAM_H
#define LKS_LANGUAGES_SRUJA_UPSTREAM_H

#include "base/scan.h"

typedef enum lks_upstream_token_kind {
    LKS_UPSTREAM_END,
    LKS_UPSTREAM_IDENTIFIER,
    LKS_UPSTREAM_KEYWORD,
    LKS_UPSTREAM_STRING,
    LKS_UPSTREAM_NUMBER,
    LKS_UPSTREAM_TAG,
    LKS_UPSTREAM_SIGN,
    LKS_UPSTREAM_BAD /* Sruja's lexer stops here, or splits it up. */
} lks_upstream_token_kind;

typedef struct lks_upstream_token {
    lks_upstream_token_kind kind;
    lks_scan text;
    const char *flaw; /* Why it is bad or a keyword, as the rest of a sentence about it. */
} lks_upstream_token;

/* The first token of `rest`. Comments are skipped whether or not Sruja can read them. */
lks_upstream_token lks_upstream_lex(lks_scan rest);

/* The first comment that Sruja reads otherwise, in text between tokens; or else the end. */
lks_upstream_token lks_upstream_find_bad_comment(lks_scan gap);

typedef enum lks_upstream_block {
    LKS_UPSTREAM_NO_BLOCK,
    LKS_UPSTREAM_FILE,
    LKS_UPSTREAM_ELEMENT,
    LKS_UPSTREAM_METADATA,
    LKS_UPSTREAM_VIEW,
    LKS_UPSTREAM_DEPLOYMENT
} lks_upstream_block;

typedef struct lks_upstream_statement {
    const char *end;             /* NULL if no rule matches. */
    lks_upstream_block opens;    /* If it opens a block of statements, it ends after the brace. */
    lks_upstream_token farthest; /* The last token that any rule looked at. */
} lks_upstream_statement;

/* The statement at the start of `rest`, which runs to the end of the file. */
lks_upstream_statement lks_upstream_parse(lks_scan rest, lks_upstream_block block);

#endif
