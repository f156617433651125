/* A failure in a few lines, for a terminal. */
#ifndef LKS_REPORT_BUNDLE_DESCRIPTION_H
#define LKS_REPORT_BUNDLE_DESCRIPTION_H

#include "run/finding.h"

/* The invariant, what differed, the document if it is short, the last actions of the captions, and
 * the signature. */
void lks_describe_failure(const lks_finding *finding, const lks_script *script,
                          const lks_strings *captions, lks_buffer *description);

/* The last lines that the editor wrote on standard error. */
void lks_describe_stderr(const lks_finding *finding, size_t most_lines, lks_buffer *description);

/* Why a process with a window ended, where the script does not account for it. What it wrote on
 * standard error is passed on at once. */
void lks_report_lost_window(const lks_finding *finding, lks_buffer *problem);

#endif
