/* From how an editor's process ended, and what it wrote, to a failure. */
#ifndef LKS_RUN_EXIT_STATUS_H
#define LKS_RUN_EXIT_STATUS_H

#include "run/finding.h"

/* Why we killed it. */
typedef enum lks_stop {
    LKS_STOP_NONE,
    LKS_STOP_HANG,
    LKS_STOP_MEMORY,
    LKS_STOP_INTERRUPTED
} lks_stop;

/* Make a crash of this process write its stack to standard error, unless a sanitizer will. */
void lks_trace_crashes(void);

/* A sanitizer may be built to report and go on. */
bool lks_has_sanitizer_report(const char *errors);

/* `status` is from waitpid(), and the finding has the process's errors. */
void lks_classify_exit(lks_stop stop, int status, const lks_script_settings *settings,
                       lks_finding *finding);

#endif
