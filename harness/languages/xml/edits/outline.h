/* Where things are in a source, well-formed or not: the places that edits aim at. */
#ifndef LKS_LANGUAGES_XML_EDITS_OUTLINE_H
#define LKS_LANGUAGES_XML_EDITS_OUTLINE_H

#include <lockstep/tokens.h>

#include "support/xalloc.h"

typedef struct lks_outline_attribute {
    lks_span name;
    lks_span value; /* Between the quotes. */
    size_t element;
} lks_outline_attribute;

typedef struct lks_outline_element {
    lks_span whole;
    lks_span name;
    lks_span closing_name; /* Empty without an end tag. */
    lks_span id;           /* The value of that attribute, or empty. */
    size_t first_token;
    size_t first_attribute;
    size_t attribute_count;
    size_t descendant_count;
    size_t attributes_end;
    size_t content_start; /* Just after the start tag. */
    size_t parent;        /* SIZE_MAX for none. */
} lks_outline_element;

/* A reference to an id, from an attribute. */
typedef struct lks_outline_link {
    lks_span name;
    size_t element;
    lks_span attribute; /* Its name. */
} lks_outline_link;

typedef struct lks_outline {
    LKS_VECTOR(lks_token) tokens;
    LKS_VECTOR(lks_outline_attribute) attributes;
    LKS_VECTOR(lks_outline_element) elements;
    LKS_VECTOR(lks_outline_link) links;
    size_t first_body_token; /* The body runs from the first tag to the last. */
    size_t body_token_count;
    lks_buffer scanned; /* The source that all this is of. */
} lks_outline;

/* Replaces what the outline held. */
void lks_outline_scan(lks_outline *outline, lks_scan source);
void lks_outline_free(lks_outline *outline);

/* The innermost element that holds the offset, or SIZE_MAX. */
size_t lks_outline_element_at(const lks_outline *outline, size_t offset);

#endif
