/* How one play of a script went, as plain data that outlives the process that played it. */
#ifndef LKS_RUN_FINDING_H
#define LKS_RUN_FINDING_H

#include <limits.h>

#include "check/checker.h"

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
    char message[1024]; /* Of a failure or a mistake. */
    char expected[512];
    char actual[512];
    char errors[16384]; /* The end of what the editor wrote on standard error. */
} lks_finding;

/* "invariant/cause/action": what failures of one bug have in common. */
void lks_finding_signature(const lks_finding *finding, char signature[LKS_SIGNATURE_BYTES]);

#endif
