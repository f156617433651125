/* How one play of a script went, as plain data that outlives the process that played it. */
#ifndef LKS_RUN_FINDING_H
#define LKS_RUN_FINDING_H

#include <limits.h>

#include "run/identity.h"

enum {
    LKS_INVARIANT_BYTES = 16,
    LKS_CAUSE_BYTES = 64,
    LKS_SIGNATURE_BYTES = 128
};

typedef enum lks_session_state {
    LKS_SESSION_RUNNING,
    LKS_SESSION_OUT_OF_STEPS,
    LKS_SESSION_FAILED,     /* The checker has the failure. */
    LKS_SESSION_MISTAKE,    /* The script is at fault, not the editor. */
    LKS_SESSION_INTERRUPTED /* By the user, so there is no verdict. */
} lks_session_state;

typedef struct lks_finding {
    /* These are kept up to date before every step, in case it is the last. */
    bool has_opened;
    uint64_t step;        /* 0 is the load. */
    size_t action_count;  /* Begun so far. */
    lks_action_kind kind; /* Of the step's input. */
    lks_tally tally;
    lks_script_settings settings;
    char save_folder[PATH_MAX];

    lks_session_state state;
    uint64_t digest;
    bool is_out_of_reach; /* The mistake is an action that this target does not offer. */
    bool is_fatal;        /* The step never ended, so there is no state after it. */
    char invariant[LKS_INVARIANT_BYTES];
    char cause[LKS_CAUSE_BYTES];
    lks_identity identity;
    char message[1024]; /* Of a failure or a mistake. */
    char expected[512];
    char actual[512];
    char errors[16384]; /* The end of what the editor wrote on standard error. */
} lks_finding;

/* How often a failure came back when its script was played again. */
typedef struct lks_repetition {
    unsigned plays;
    unsigned failures;
} lks_repetition;

static inline bool lks_is_flaky(lks_repetition repetition)
{
    return repetition.failures < repetition.plays;
}

/* "invariant/cause/action": what failures of one bug have in common. */
void lks_finding_signature(const lks_finding *finding, char signature[LKS_SIGNATURE_BYTES]);

/* It ran into the limit on time or memory. */
bool lks_is_overrun(const lks_finding *finding);

/* The identity's kind, or for want of one the cause. */
const char *lks_finding_kind(const lks_finding *finding);

/* The identity's traits, with that of the failing action. */
lks_traits lks_finding_traits(const lks_finding *finding);

/* Whether a play of another script shows what is, by all appearances, the same bug as `failure`. */
bool lks_has_same_identity(const lks_finding *finding, const lks_finding *failure);

/* The same, whatever its tags and circumstances. */
bool lks_has_same_kind(const lks_finding *finding, const lks_finding *failure);

/* Whether a play of the same script on another build failed where `failure` did, and as it did. */
bool lks_is_shared_failure(const lks_finding *failure, const lks_finding *other);

#endif
