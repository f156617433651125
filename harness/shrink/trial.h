/* One play of a script for the shrinker, which learns what each action did. */
#ifndef LKS_SHRINK_TRIAL_H
#define LKS_SHRINK_TRIAL_H

#include "run/session.h"

typedef struct lks_traced_delta {
    size_t action;
    lks_span span;
    char *bytes;
    size_t byte_count;
} lks_traced_delta;

typedef struct lks_traced_state {
    lks_view view;
    bool is_well_formed;
} lks_traced_state;

/* As far as the script got. */
typedef struct lks_trace {
    lks_buffer loaded; /* The source before any action. */
    LKS_VECTOR(lks_traced_delta) deltas;
    LKS_VECTOR(lks_traced_state) states; /* Before each action. */
} lks_trace;

/* Free the trace. */
lks_trace lks_try_script(const lks_target *target, const lks_script *script, bool is_isolated,
                         lks_finding *finding);
void lks_trace_free(lks_trace *trace);

#endif
