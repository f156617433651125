/* A script's actions in words that know the document: what was replaced, and what was dragged. */
#ifndef LKS_REPORT_BUNDLE_NARRATION_H
#define LKS_REPORT_BUNDLE_NARRATION_H

#include "report/bundle/message.h"
#include "run/session.h"

/* An lks_step_observer whose context is a channel. It asks the editor nothing. */
void lks_narrate_step(void *channel, const lks_session *session);

/* One string for each action. Those that the play did not reach are told without their document. */
lks_strings lks_read_narration(lks_scan received, const lks_script *script);

#endif
