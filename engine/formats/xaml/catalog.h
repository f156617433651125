/* A document as envelopes see it: elements by descriptor id, span hashes and the version.
 *
 * Ids, spans and hashes go by the good text (see xml/tree.h), as the tree does. The version goes by
 * the file, so it also notices malformed typing. */
#ifndef LKS_FORMATS_XAML_CATALOG_H
#define LKS_FORMATS_XAML_CATALOG_H

#include "formats/xaml/dialect.h"

#define LKS_ORDINAL_ID "xaml://doc/"

typedef struct lks_catalog {
    const lks_document *document;
    lks_buffer text;
    LKS_VECTOR(const lks_xml_node *) elements; /* In document order. */
} lks_catalog;

/* Free it even if this fails. */
lks_status lks_catalog_make(const lks_document *document, lks_catalog *catalog);
void lks_catalog_free(lks_catalog *catalog);

lks_scan lks_catalog_text(const lks_catalog *catalog, lks_span span);

typedef struct lks_descriptor {
    const lks_xml_node *element; /* NULL if the id names none. */
    const char *attribute;       /* After "/attr:", or NULL. */
    const char *member;          /* After "/elt:", or NULL. */
    size_t maker;   /* In place of `element`: the number of the operation that made it, or 0. */
    const char *id; /* Or NULL. */
} lks_descriptor;

lks_descriptor lks_catalog_find(const lks_catalog *catalog, const char *id);

/* The end of an id in the Name@0/1 shape: "#n:" and a name, "#k:" and a key, or two empty strings.
 */
typedef struct lks_id_suffix {
    const char *mark;
    const char *text;
} lks_id_suffix;

lks_id_suffix lks_suffix_of(const lks_document *document, const lks_xml_node *element);

/* False for an element that comes from an entity. */
bool lks_has_source(const lks_xml_node *node);

/* How many elements come before this one. */
size_t lks_ordinal_of(const lks_document *document, const lks_xml_node *element);

typedef struct lks_fingerprint {
    char text[72];
} lks_fingerprint;

lks_fingerprint lks_span_hash(const lks_catalog *catalog, lks_span span);

/* Of the file that `document` would save if its source were `text`; of the text itself if the
 * file's encoding cannot hold it. */
lks_status lks_version_of(const lks_document *document, const lks_text *text,
                          lks_fingerprint *version);

#endif
