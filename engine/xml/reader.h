/* What every parse carries along: limits, the open entities and the first error. It also turns raw
 * character data into the values that the tree holds. */
#ifndef LKS_XML_READER_H
#define LKS_XML_READER_H

#include <lockstep/document.h>

#include "base/buffer.h"
#include "xml/characters.h"
#include "xml/dtd.h"

enum {
    LKS_MAX_ENTITY_DEPTH = 64,
    LKS_XML_MESSAGE_BYTES = 160
};

typedef struct lks_xml_problem {
    size_t offset;
    char message[LKS_XML_MESSAGE_BYTES];
} lks_xml_problem;

/* Set the first four fields and zero the rest. */
typedef struct lks_reader {
    const lks_allocator *allocator;
    const lks_limits *limits;
    const lks_dtd *dtd;
    const char *origin; /* Problem offsets count from here. */

    const lks_entity *open_entities[LKS_MAX_ENTITY_DEPTH];
    size_t entity_depth;
    const char *outer_reference; /* Problems inside an entity are reported at this place. */
    size_t expanded_bytes;
    lks_xml_problem problem;
} lks_reader;

/* Record a problem and return LKS_ERROR_MALFORMED. */
lks_status lks_reader_reject(lks_reader *reader, const char *at, const char *format, ...)
    LKS_PRINTF(3);

/* Record which limit was passed and return LKS_ERROR_LIMIT. `unit` ends with the field of
 * lks_limits, in brackets, if there is one. */
lks_status lks_reader_exceed(lks_reader *reader, const char *at, size_t limit, const char *unit);

/* For "%.*s": a name, cut short at a character boundary. */
int lks_shown_length(lks_scan name);
#define LKS_SHOWN(name) lks_shown_length(name), (name).at

lks_status lks_reader_require_characters(lks_reader *reader, lks_scan text);

/* Open the entity that a reference names. `*entity` is NULL, and nothing is opened, when XML lets
 * the reference be skipped. */
lks_status lks_reader_enter(lks_reader *reader, lks_scan name, bool in_attribute,
                            const lks_entity **entity);
void lks_reader_leave(lks_reader *reader);

/* Each appends to `value`. The first two take text without references, and turn line ends into LF.
 */
lks_status lks_reader_decode_literal(lks_reader *reader, lks_scan raw, lks_buffer *value);
lks_status lks_reader_decode_text(lks_reader *reader, lks_scan raw, lks_buffer *value);
lks_status lks_reader_decode_character(lks_reader *reader, const lks_reference *reference,
                                       lks_buffer *value);
lks_status lks_reader_decode_attribute(lks_reader *reader, lks_scan raw, lks_buffer *value);

/* The same, and then what the DTD asks of this attribute. */
lks_status lks_reader_decode_attribute_of(lks_reader *reader, lks_scan element, lks_scan attribute,
                                          lks_scan raw, lks_buffer *value);

#endif
