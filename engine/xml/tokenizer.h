#ifndef LKS_XML_TOKENIZER_H
#define LKS_XML_TOKENIZER_H

#include <lockstep/tokens.h>

#include "xml/plain_scan.h"

static inline lks_scan lks_token_text(const lks_tokenizer *tokenizer, const lks_token *token)
{
    return (lks_scan){tokenizer->start + token->span.start_byte,
                      tokenizer->start + token->span.end_byte};
}

/* The tokens of an attribute such as ` x="1"`. */
typedef struct lks_plain_attribute {
    lks_span gap;
    lks_span name;
    lks_span equals;
    lks_span value; /* With its quotes. */
} lks_plain_attribute;

enum {
    LKS_TOKENS_IN_PLAIN_ATTRIBUTE = 4
};

/* After a tag's name or a value: pass a plain attribute at once, if one comes next. */
static inline bool lks_tokenizer_pass_attribute(lks_tokenizer *tokenizer,
                                                lks_plain_attribute *passed)
{
    lks_scan rest = {tokenizer->cursor, tokenizer->end};
    lks_scan name;
    lks_scan quoted;
    if (!lks_xml_scan_plain_attribute(&rest, &name, &quoted))
        return false;
    const char *text = tokenizer->start;
    passed->gap = (lks_span){(size_t)(tokenizer->cursor - text), (size_t)(name.at - text)};
    passed->name = (lks_span){passed->gap.end_byte, (size_t)(name.end - text)};
    passed->equals = (lks_span){passed->name.end_byte, (size_t)(quoted.at - text)};
    passed->value = (lks_span){passed->equals.end_byte, (size_t)(quoted.end - text)};
    tokenizer->cursor = rest.at;
    return true;
}

/* Resume after a tag that was read without the tokenizer. */
void lks_tokenizer_pass_tag(lks_tokenizer *tokenizer, const char *tag_end);

/* Whether more input could have changed any of the tokens so far. */
bool lks_tokenizer_saw_end(const lks_tokenizer *tokenizer);

#endif
