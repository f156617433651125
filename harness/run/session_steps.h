/* What the parts of a session share. Each returns whether the session goes on. */
#ifndef LKS_RUN_SESSION_STEPS_H
#define LKS_RUN_SESSION_STEPS_H

#include "run/session.h"

/* session.c */
bool lks_session_is_running(const lks_session *session);
bool lks_session_mistake(lks_session *session, const char *field, const char *cause);
bool lks_session_step(lks_session *session, const lks_input *input);

/* session_finding.c: tell whoever watches this process which step comes next. */
void lks_session_expect_step(const lks_session *session);

/* session_text.c: these and the next perform the session's current action. */
bool lks_session_type(lks_session *session);
bool lks_session_backspace(lks_session *session);
bool lks_session_replace(lks_session *session);
bool lks_session_complete(lks_session *session);

/* session_save.c */
bool lks_session_make_save_path(lks_session *session);

/* After a save: if it failed for want of room or rights in its folder, the run cannot be made. */
bool lks_session_require_room(lks_session *session);

/* session_ids.c */
bool lks_session_select(lks_session *session);
bool lks_session_point_at_id(lks_session *session, lks_input *input);

#endif
