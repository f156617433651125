#ifndef LKS_XML_TOKENIZER_H
#define LKS_XML_TOKENIZER_H

#include <lockstep/tokens.h>

#include "xml/plain_scan.h"

static inline lks_scan lks_token_text(const lks_tokenizer *tokenizer, const lks_token *token)
{
    return (lks_scan){tokenizer->start + token->span.start_byte,
                      tokenizer->start + token->span.end_byte};
}

/* After a tag's name or a value: pass the four tokens of a plain attribute at once, if one comes
 * next. They are the spaces before `name`, `name`, "=" and `quoted`. */
static inline bool lks_tokenizer_pass_attribute(lks_tokenizer *tokenizer, lks_scan *name,
                                                lks_scan *quoted)
{
    lks_scan rest = {tokenizer->cursor, tokenizer->end};
    bool is_plain = lks_xml_scan_plain_attribute(&rest, name, quoted);
    tokenizer->cursor = rest.at;
    return is_plain;
}

/* Go on after a tag that was read without the tokenizer. */
void lks_tokenizer_pass_tag(lks_tokenizer *tokenizer, const char *tag_end);

/* Whether a token so far might have come out otherwise had the input gone on. */
bool lks_tokenizer_saw_end(const lks_tokenizer *tokenizer);

#endif
