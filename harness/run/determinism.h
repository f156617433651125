/* determinism: a second play goes through the same states as the first. */
#ifndef LKS_RUN_DETERMINISM_H
#define LKS_RUN_DETERMINISM_H

#include "check/checker.h"

enum {
    LKS_STATE_PARTS = 9
};

/* A hash of each part of the state after a step. */
typedef struct lks_step_state {
    uint64_t parts[LKS_STATE_PARTS];
} lks_step_state;

typedef LKS_VECTOR(lks_step_state) lks_step_states;

/* `action` is NULL at the load. */
lks_step_state lks_step_state_of(const lks_checker *checker, const lks_action *action);

/* Sets the checker's failure if its latest step differs from that step of the first play. */
void lks_check_determinism(lks_checker *checker, const lks_action *action,
                           const lks_step_states *first_play);

#endif
