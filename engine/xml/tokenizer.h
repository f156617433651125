#ifndef LKS_XML_TOKENIZER_H
#define LKS_XML_TOKENIZER_H

#include <lockstep/tokens.h>

#include "base/scan.h"

static inline lks_scan lks_token_text(const lks_tokenizer *tokenizer, const lks_token *token)
{
    return (lks_scan){tokenizer->start + token->span.start_byte,
                      tokenizer->start + token->span.end_byte};
}

/* Go on after a tag that was read without the tokenizer. */
void lks_tokenizer_pass_tag(lks_tokenizer *tokenizer, const char *tag_end);

/* Whether a token so far might have come out otherwise had the input gone on. */
bool lks_tokenizer_saw_end(const lks_tokenizer *tokenizer);

#endif
