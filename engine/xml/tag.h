/* The grammar of one tag, over the tokenizer. Values are located but not decoded. */
#ifndef LKS_XML_TAG_H
#define LKS_XML_TAG_H

#include "base/memory.h"
#include "xml/reader.h"
#include "xml/tokenizer.h"

typedef enum lks_tag_kind {
    LKS_TAG_START,
    LKS_TAG_END,
    LKS_TAG_EMPTY
} lks_tag_kind;

typedef struct lks_raw_attribute {
    lks_scan name;
    lks_scan value;
    size_t decoded_offset; /* For the parser's use. */
    size_t expanded_bytes; /* Of entities, once the value is decoded. */
} lks_raw_attribute;

/* Zero it, reuse it from tag to tag, and free `attributes.items` at the end. */
typedef struct lks_tag {
    lks_tag_kind kind;
    lks_scan text;
    lks_scan name;
    LKS_VECTOR(lks_raw_attribute) attributes;
    bool is_literal; /* Its values are known to hold nothing that decoding changes or rejects. */
} lks_tag;

/* Read on from `open`, the LKS_TOKEN_TAG_OPEN that the tokenizer has just given. */
lks_status lks_xml_read_tag(lks_reader *reader, lks_tokenizer *tokenizer, const lks_token *open,
                            lks_tag *tag);

lks_status lks_xml_reject_end_tag(lks_reader *reader, const lks_tag *tag, lks_scan open_name);

#endif
