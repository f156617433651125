/* The key that failures are grouped by, which is finer than their signature. It is written
 * INVARIANT:KIND, then +TRAIT for each trait that the bug needs, and then @TAGS if there are any:
 * "tree:stale-extra-node+deletion@subtree". */
#ifndef LKS_CAMPAIGN_TRIAGE_KEY_H
#define LKS_CAMPAIGN_TRIAGE_KEY_H

#include "run/finding.h"

/* The kind of every failure that does not repeat. */
#define LKS_FLAKY_KIND "flaky"

typedef struct lks_key {
    char invariant[LKS_INVARIANT_BYTES];
    char kind[LKS_KIND_BYTES]; /* Or "*", where the tags alone tell the bug. */
    lks_traits traits;
    char tags[LKS_TAGS_BYTES];
} lks_key;

static inline bool lks_key_is_flaky(const lks_key *key)
{
    return strcmp(key->kind, LKS_FLAKY_KIND) == 0;
}

/* With every trait that the failure has, needed or not. */
lks_key lks_key_of(const lks_finding *finding);

void lks_key_print(const lks_key *key, char text[LKS_KEY_BYTES]);

/* False, with the reason in `problem`, if it is no key. Any part but a trait may hold a "*". */
bool lks_key_parse(lks_scan text, lks_key *key, lks_buffer *problem);

/* Whether `specific` has the invariant, kind and tags of `general`. */
bool lks_key_is_alike(const lks_key *general, const lks_key *specific);

/* Whether a failure with the key `specific` is one of `general`. It must have that one's traits,
 * and may have more, though no other action. */
bool lks_key_covers(const lks_key *general, const lks_key *specific);

/* 0 for equal keys, and more the less likely two are to be of one bug. */
unsigned lks_key_distance(const lks_key *a, const lks_key *b);

#endif
