/* A script's actions in words that know the document: what was replaced, and what was dragged. */
#ifndef LKS_REPORT_BUNDLE_CAPTIONS_H
#define LKS_REPORT_BUNDLE_CAPTIONS_H

#include "report/bundle/message.h"
#include "run/session.h"

/* An lks_step_observer whose context is a channel. It asks the editor nothing. */
void lks_send_captions(void *channel, const lks_session *session);

/* One string for each action. Those that the play did not reach are described without their
 * document. */
lks_strings lks_read_captions(lks_scan received, const lks_script *script);

#endif
