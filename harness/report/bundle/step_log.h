/* steps.json: what each step did to the source, so that it can be followed without the editor. */
#ifndef LKS_REPORT_BUNDLE_STEP_LOG_H
#define LKS_REPORT_BUNDLE_STEP_LOG_H

#include "run/session.h"

/* Whether the source is known to be invalid after the latest step. */
bool lks_is_source_malformed(const lks_checker *checker);

/* Add the latest step to an array. Call it from an observer, for every step. */
void lks_log_step(cJSON *steps, const lks_session *session);

/* With a line for each step. */
void lks_print_step_log(const cJSON *steps, lks_buffer *text);

#endif
