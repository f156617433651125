/* Expat, set up as the harness uses it. */
#ifndef LKS_LANGUAGES_XML_EXPAT_PARSER_H
#define LKS_LANGUAGES_XML_EXPAT_PARSER_H

/* Without this, expat.h hides the calls that set its limit on entities. */
#ifndef XML_DTD
#define XML_DTD 1
#endif

#include <expat.h>
#include <stdbool.h>

/* A parser of UTF-8 that expands whatever an editor with that `entity_bytes` limit (0: the default)
 * can, and still stops at a "billion laughs". */
XML_Parser lks_expat_create(bool knows_namespaces, size_t entity_bytes);

#endif
