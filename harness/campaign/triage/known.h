/* Known failures: the signatures and keys of open bugs, which are counted but fail nothing. */
#ifndef LKS_CAMPAIGN_TRIAGE_KNOWN_H
#define LKS_CAMPAIGN_TRIAGE_KNOWN_H

#include "campaign/triage/key.h"
#include "support/files.h"

/* False, with the reason, if it is neither a signature nor a key. */
bool lks_validate_pattern(lks_scan pattern, lks_buffer *problem);

/* From a file with one pattern a line, where `#` starts a comment. */
bool lks_read_known(const char *path, lks_strings *patterns, lks_buffer *problem);

/* From a folder: the key of each seed that still fails on the target. A bug that has been fixed is
 * thus no longer known, and is reported if it comes back. Those seeds' paths go in `fixed`. */
bool lks_play_known_seeds(const lks_target *target, const char *folder, lks_strings *patterns,
                          lks_strings *fixed, lks_buffer *problem);

/* Or else it is a key. */
static inline bool lks_is_signature(const char *pattern)
{
    return strchr(pattern, '/') != NULL;
}

bool lks_pattern_matches(const char *pattern, const char *signature, const lks_key *key);

/* The first pattern that matches, or NULL. */
const char *lks_find_known(const lks_strings *patterns, const char *signature, const lks_key *key);

#endif
