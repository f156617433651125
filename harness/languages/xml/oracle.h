/* The tree that Expat reads, with spans. It shares no code with the engine's parser. */
#ifndef LKS_LANGUAGES_XML_ORACLE_H
#define LKS_LANGUAGES_XML_ORACLE_H

#include "check/language_checks.h"

/* `text` is UTF-8, whatever it declares. False if it is malformed or too large, with `error` (which
 * may be NULL) set. A NULL `tree` only asks for the verdict. */
bool lks_oracle_parse(lks_scan text, lks_snapshot *tree, lks_error *error);

typedef enum lks_xml_verdict {
    LKS_XML_WELL_FORMED,
    LKS_XML_MALFORMED,
    LKS_XML_TOO_LARGE /* Its entities expand too far to find out. */
} lks_xml_verdict;

/* The same for an editor with its own `entity_bytes` limit, or 0 for the default. */
lks_xml_verdict lks_oracle_judge(lks_scan text, size_t entity_bytes, lks_snapshot *tree,
                                 lks_error *error);

/* Whether a well-formed document might start so. */
bool lks_oracle_accepts_start(lks_scan text);

/* dialects.c: whether some conforming parser would not share that verdict of lks_oracle_parse(). */
bool lks_do_dialects_differ(lks_scan source, bool is_well_formed);

extern const lks_syntax_oracle lks_xml_oracle;

#endif
