/* What a DOCTYPE's internal subset says about the rest of the document. */
#ifndef LKS_XML_DTD_H
#define LKS_XML_DTD_H

#include "base/map.h"

typedef enum lks_entity_kind {
    LKS_ENTITY_INTERNAL,
    LKS_ENTITY_EXTERNAL, /* Never loaded. */
    LKS_ENTITY_UNPARSED
} lks_entity_kind;

typedef struct lks_entity {
    lks_map_entry entry;
    lks_entity_kind kind;
    lks_scan replacement;
} lks_entity;

typedef struct lks_dtd {
    lks_map entities;
    lks_map attribute_types; /* Keyed by "element attribute". */
    bool is_standalone;
    bool has_unread_parts; /* An external subset or a parameter entity might declare more. */
} lks_dtd;

lks_dtd lks_dtd_make(const lks_allocator *allocator);
void lks_dtd_free(lks_dtd *dtd);

/* Both keep the first declaration of a name, as XML requires. */
lks_status lks_dtd_declare_entity(lks_dtd *dtd, lks_scan name, lks_entity_kind kind,
                                  lks_scan replacement);
lks_status lks_dtd_declare_attribute(lks_dtd *dtd, lks_scan element, lks_scan attribute,
                                     bool is_tokenized);

const lks_entity *lks_dtd_entity(const lks_dtd *dtd, lks_scan name);

/* A tokenized attribute (any type but CDATA) has its spaces collapsed. */
lks_status lks_dtd_is_tokenized(const lks_dtd *dtd, lks_scan element, lks_scan attribute,
                                bool *is_tokenized);

#endif
