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
    bool is_valid;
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

typedef struct lks_deltas {
    const lks_traced_delta *items;
    size_t count;
} lks_deltas;

/* Those of one action. */
lks_deltas lks_deltas_of(const lks_trace *trace, size_t action);

/* Set `source` to what it was after that many deltas, or before the action with that index. */
void lks_trace_source_at(const lks_trace *trace, size_t delta_count, lks_buffer *source);
void lks_trace_source_before(const lks_trace *trace, size_t action, lks_buffer *source);

/* How one play of the script goes, in isolation. */
lks_finding lks_try_once(const lks_target *target, const lks_script *script);

/* The same on an earlier build, up to the action at which the script gave `failure`. */
lks_finding lks_try_on_baseline(const lks_target *baseline, const lks_script *script,
                                const lks_finding *failure);

#endif
