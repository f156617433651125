/* The files of a bundle that show the editor's state: sources, logs and pictures. */
#ifndef LKS_REPORT_BUNDLE_EVIDENCE_H
#define LKS_REPORT_BUNDLE_EVIDENCE_H

#include "run/finding.h"

/* Play the script in isolation, say how it went, and write what it showed into `folder`, unless
 * that is NULL. Where a step is fatal, the evidence stops before it. `messages` is set to those of
 * the captions, and of a timeline that ends where the play did. */
bool lks_write_evidence(const lks_target *target, const lks_script *script, const char *folder,
                        lks_finding *finding, lks_buffer *messages, lks_buffer *problem);

#endif
