/* The tree that Expat reads, with spans. It shares no code with the engine's parser. */
#ifndef LKS_LANGUAGES_XML_ORACLE_H
#define LKS_LANGUAGES_XML_ORACLE_H

#include "target/snapshot.h"

/* `text` is UTF-8, whatever it declares. False if it is malformed, with `error` (which may be NULL)
 * set. A NULL `tree` only asks for the verdict. */
bool lks_oracle_parse(lks_scan text, lks_snapshot *tree, lks_error *error);

/* Whether a well-formed document might start so. */
bool lks_oracle_accepts_start(lks_scan text);

/* The tree of a source that has never been well-formed. */
void lks_oracle_empty(lks_snapshot *tree);

#endif
