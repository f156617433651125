/* The steps of a bug report, for a person and for a test. */
#ifndef LKS_REPORT_EXPORT_STEPS_H
#define LKS_REPORT_EXPORT_STEPS_H

#include "report/export/reproduction.h"

/* A numbered list, and how to read its places. */
void lks_export_steps(const lks_reproduction *reproduction, lks_buffer *report);

/* The document and its edits as JSON. False, with nothing appended, if any step is another kind of
 * action. */
bool lks_export_test_case(const lks_reproduction *reproduction, lks_scan document,
                          lks_buffer *json);

#endif
