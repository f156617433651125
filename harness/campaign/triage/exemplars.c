/* Shrinking costs hundreds of plays, and one bug may fail thousands of times in a night.
 *
 * Failures fall into buckets by what shrinking cannot change: invariant, kind, tags and action.
 * Each diagnosis adds a rule to its bucket: "with these traits, it is this group". A later failure
 * that has a rule's traits is counted in that group; one that no rule explains is always diagnosed.
 *
 * A second bug could hide behind a rule. So a group's next few failures are diagnosed too, and so
 * is any that is unlike every exemplar of its bucket, in its edit or what surrounds that. These
 * wait while diagnoses have taken more than their share of the campaign's steps. */
#include "campaign/triage/exemplars.h"

#include <errno.h>
#include <pthread.h>

#include "base/hash.h"
#include "support/process.h"

enum {
    MOST_RULES = 4096,
    /* What diagnoses may take before only the first of each group gets one. */
    FREE_DIAGNOSIS_STEPS = 3000,
    RUN_STEPS_PER_DIAGNOSIS_STEP = 4,
    /* Of a bucket's failures that a flaky rule would explain, one in so many is diagnosed anyway,
     * in case a bug that does repeat is among them. */
    FLAKY_SAMPLE_PERIOD = 16,
    /* Likewise where a rule needs traits, which another bug's failures may have by chance. These
     * get half of the budget at most. */
    TRAIT_SAMPLE_PERIOD = 8
};

/* What sets failures of one bucket apart. A side is a set of character classes, folded to a word.
 */
typedef struct features {
    lks_traits traits;
    unsigned effects;
    uint64_t left;
    uint64_t right;
} features;

typedef struct rule {
    uint64_t bucket;
    lks_traits needed_traits;
    lks_key key;
    uint64_t exemplar_count;
    uint64_t explained_count;
    features seen;
} rule;

struct lks_exemplars {
    pthread_mutex_t lock;
    uint64_t run_steps; /* Up to each failure. */
    uint64_t diagnosis_steps;
    size_t rule_count;
    rule rules[MOST_RULES];
};

lks_exemplars *lks_exemplars_create(void)
{
    lks_exemplars *exemplars = lks_share(sizeof *exemplars);
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
    pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
    pthread_mutex_init(&exemplars->lock, &attributes);
    pthread_mutexattr_destroy(&attributes);
    return exemplars;
}

void lks_exemplars_destroy(lks_exemplars *exemplars)
{
    lks_unshare(exemplars, sizeof *exemplars);
}

/* A rule is counted only once it is whole, so a worker that dies here leaves the table usable. */
static void lock(lks_exemplars *exemplars)
{
    if (pthread_mutex_lock(&exemplars->lock) == EOWNERDEAD)
        pthread_mutex_consistent(&exemplars->lock);
}

static uint64_t bucket_of(const lks_finding *failure)
{
    lks_key key = lks_key_of(failure);
    key.traits &= LKS_ACTION_TRAITS;
    char text[LKS_KEY_BYTES];
    lks_key_print(&key, text);
    return lks_hash_bytes(0, text, strlen(text));
}

static features features_of(const lks_finding *failure)
{
    const lks_identity *identity = &failure->identity;
    const lks_traits of_place = LKS_TRAIT_BIT(DEEP) | LKS_TRAIT_BIT(AFTER_INVALID);
    return (features){identity->traits_of_edit | (identity->traits & of_place),
                      1U << (unsigned)identity->effect,
                      UINT64_C(1) << (unsigned char)identity->left % 63U,
                      UINT64_C(1) << (unsigned char)identity->right % 63U};
}

static void join_features(features *all, features more)
{
    all->traits |= more.traits;
    all->effects |= more.effects;
    all->left |= more.left;
    all->right |= more.right;
}

/* The rule that asks least is the likeliest: the other traits may well be there by chance. */
static bool explains_better(const rule *candidate, const rule *best)
{
    if (best == NULL || lks_key_is_flaky(&candidate->key) != lks_key_is_flaky(&best->key))
        return best == NULL || lks_key_is_flaky(&best->key);
    return __builtin_popcount(candidate->needed_traits) < __builtin_popcount(best->needed_traits);
}

static uint64_t count_exemplars(const lks_exemplars *exemplars, const lks_key *key)
{
    uint64_t count = 0;
    for (size_t i = 0; i < exemplars->rule_count; i++) {
        if (lks_key_distance(&exemplars->rules[i].key, key) == 0)
            count += exemplars->rules[i].exemplar_count;
    }
    return count;
}

static const rule *find_explanation(lks_exemplars *exemplars, const lks_finding *failure)
{
    uint64_t bucket = bucket_of(failure);
    features seen = {0};
    rule *best = NULL;
    for (rule *known = exemplars->rules; known < exemplars->rules + exemplars->rule_count;
         known++) {
        if (known->bucket != bucket)
            continue;
        join_features(&seen, known->seen);
        if ((known->needed_traits & ~failure->identity.traits) == 0 && explains_better(known, best))
            best = known;
    }
    if (best == NULL)
        return NULL;
    best->explained_count++;
    if (lks_key_is_flaky(&best->key) && best->explained_count % FLAKY_SAMPLE_PERIOD == 0)
        return NULL;
    features own = features_of(failure);
    bool is_novel = (own.traits & ~seen.traits) != 0 || (own.effects & ~seen.effects) != 0 ||
                    (own.left & ~seen.left) != 0 || (own.right & ~seen.right) != 0;
    bool is_wanted = is_novel || count_exemplars(exemplars, &best->key) < LKS_EXEMPLARS_PER_GROUP;
    bool is_sampled = best->needed_traits != 0 && best->explained_count % TRAIT_SAMPLE_PERIOD == 0;
    uint64_t budget = FREE_DIAGNOSIS_STEPS + exemplars->run_steps / RUN_STEPS_PER_DIAGNOSIS_STEP;
    bool can_afford = exemplars->diagnosis_steps <= (is_wanted ? budget : budget / 2);
    return (is_wanted || is_sampled) && can_afford ? NULL : best;
}

bool lks_exemplars_explain(lks_exemplars *exemplars, const lks_finding *failure, lks_key *key)
{
    lock(exemplars);
    exemplars->run_steps += failure->step + 1;
    const rule *explanation = find_explanation(exemplars, failure);
    if (explanation != NULL)
        *key = explanation->key;
    pthread_mutex_unlock(&exemplars->lock);
    return explanation != NULL;
}

bool lks_exemplars_add(lks_exemplars *exemplars, const lks_finding *failure,
                       const lks_diagnosis *diagnosis)
{
    lock(exemplars);
    exemplars->diagnosis_steps += diagnosis->steps;
    bool is_early = count_exemplars(exemplars, &diagnosis->key) < LKS_EXEMPLARS_PER_GROUP;
    rule added = {.bucket = bucket_of(failure),
                  .needed_traits = diagnosis->needed_traits & failure->identity.traits,
                  .key = diagnosis->key};
    size_t index = 0;
    for (; index < exemplars->rule_count; index++) {
        const rule *known = &exemplars->rules[index];
        if (known->bucket == added.bucket && known->needed_traits == added.needed_traits &&
            lks_key_distance(&known->key, &added.key) == 0)
            break;
    }
    /* With the table full, failures that it cannot explain go on being diagnosed. */
    if (index == exemplars->rule_count && index < MOST_RULES) {
        exemplars->rules[index] = added;
        exemplars->rule_count++;
    }
    if (index < exemplars->rule_count) {
        exemplars->rules[index].exemplar_count++;
        join_features(&exemplars->rules[index].seen, features_of(failure));
    }
    pthread_mutex_unlock(&exemplars->lock);
    return is_early;
}
