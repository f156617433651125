#ifndef LKS_FUZZ_VERDICT_H
#define LKS_FUZZ_VERDICT_H

#include "run/session.h"

/* If a check has failed or an action made no sense, print the session's script and abort. */
void fuzz_require_held(const lks_session *session);

#endif
