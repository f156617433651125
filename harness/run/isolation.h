/* Work that touches the editor runs in a child process, so that a crash, a sanitizer's report, a
 * hang or runaway memory is a finding like any other. */
#ifndef LKS_RUN_ISOLATION_H
#define LKS_RUN_ISOLATION_H

#include "run/finding.h"

/* What a job sends arrives even if the job dies. */
typedef struct lks_channel {
    int file; /* Negative within one process. */
    lks_buffer *received;
} lks_channel;

void lks_channel_send(lks_channel *channel, const void *bytes, size_t byte_count);

/* Take the next bytes of what was received. False if there are not that many. */
bool lks_channel_take(lks_scan *received, void *bytes, size_t byte_count);

/* Nothing that a job changes reaches its caller, except through these two. */
typedef void lks_job(void *context, lks_channel *channel, lks_finding *finding);

typedef struct lks_isolation {
    lks_job *job;
    void *context;
    const lks_script_settings *settings; /* For their limits on time and memory. */
    bool is_in_process;                  /* The editor is behind a guard already. */
    bool passes_errors_on;               /* To our standard error, unless it failed. */
} lks_isolation;

/* Appends to `received`. False if the job did not return; the finding then says why, unless the job
 * had already put a failure there. */
bool lks_isolate(const lks_isolation *isolation, lks_finding *finding, lks_buffer *received);

/* Called before each step, to show that the job is alive. Returns where the job's progress is to be
 * noted, or NULL if nobody is watching. */
lks_finding *lks_heartbeat(void);

#endif
