/* From a failure to its group, a shrunk script, a bundle, and a description for the user. */
#ifndef LKS_CLI_FAILURES_H
#define LKS_CLI_FAILURES_H

#include "campaign/triage/exemplars.h"
#include "cli/cli.h"

typedef struct lks_filing {
    /* Set these. The bundle needs only its original script, and where that was found. */
    lks_bundle *bundle;
    const char *folder;       /* The one that is wanted; the bundle says which it got. */
    lks_exemplars *exemplars; /* NULL if every new failure is to get a bundle. */
    lks_buffer *description;
    lks_buffer *problem;

    /* Results, with the signature and the key in the bundle's provenance. */
    lks_failure_status status;
    bool has_bundle;
} lks_filing;

void lks_file_failure(const lks_arguments *arguments, const lks_finding *finding,
                      lks_filing *filing);

#endif
