/* A bundle as a bug report in Markdown, for a maintainer who has never heard of Lockstep. */
#ifndef LKS_REPORT_EXPORT_EXPORT_H
#define LKS_REPORT_EXPORT_EXPORT_H

#include "report/bundle/bundle.h"

/* For a bundle that was read from `folder`. It needs no editor, and leaves out whatever the folder
 * has no file for. */
void lks_export_bundle(const lks_bundle *bundle, const char *folder, lks_buffer *report);

#endif
