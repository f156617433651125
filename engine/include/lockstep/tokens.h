/* An XML tokenizer that never stops: tokens cover the input without gaps, and after an error token
 * it resumes at the next "<". It allocates nothing and expands nothing. */
#ifndef LOCKSTEP_TOKENS_H
#define LOCKSTEP_TOKENS_H

#include <lockstep/base.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum lks_token_kind {
    LKS_TOKEN_TAG_OPEN, /* "<" or "</" */
    LKS_TOKEN_TAG_NAME,
    LKS_TOKEN_TAG_CLOSE,
    LKS_TOKEN_TAG_SELF_CLOSE,
    LKS_TOKEN_ATTRIBUTE_NAME,
    LKS_TOKEN_ATTRIBUTE_VALUE, /* With its quotes. */
    LKS_TOKEN_WHITESPACE,      /* Inside a tag, "=" included. */
    LKS_TOKEN_TEXT,
    LKS_TOKEN_REFERENCE,
    LKS_TOKEN_COMMENT,
    LKS_TOKEN_CDATA,
    LKS_TOKEN_INSTRUCTION,
    LKS_TOKEN_DECLARATION,
    LKS_TOKEN_DOCTYPE,
    LKS_TOKEN_ERROR
} lks_token_kind;

typedef struct lks_token {
    lks_token_kind kind;
    lks_span span;
    const char *problem; /* Of an error token; a static string. */
} lks_token;

/* The fields are private. */
typedef struct lks_tokenizer {
    const char *start;
    const char *cursor;
    const char *end;
    unsigned state;
    unsigned missing_terminators;
} lks_tokenizer;

/* `bytes` is borrowed. */
lks_tokenizer lks_tokenizer_start(const char *bytes, size_t byte_count);

/* False at the end of the input. */
bool lks_tokenizer_next(lks_tokenizer *tokenizer, lks_token *token);

#ifdef __cplusplus
}
#endif

#endif
