/* The step loop: one editor, driven by actions, checked after every input. */
#ifndef LKS_RUN_SESSION_H
#define LKS_RUN_SESSION_H

#include "check/checker.h"

typedef enum lks_session_state {
    LKS_SESSION_RUNNING,
    LKS_SESSION_OUT_OF_STEPS,
    LKS_SESSION_FAILED, /* The checker has the failure. */
    LKS_SESSION_MISTAKE /* The script is at fault, not the editor. */
} lks_session_state;

typedef struct lks_session lks_session;

/* Called after the load and after every step, the failing one included. */
typedef void lks_step_observer(void *context, const lks_session *session);

struct lks_session {
    /* Set these, zero the rest, and open. */
    const lks_target *target;
    const lks_script *script;
    uint64_t most_steps; /* 0 for no limit. */
    lks_step_observer *observer;
    void *context;

    lks_session_state state;
    lks_checker *checker;         /* NULL if the document did not open. */
    lks_script_settings settings; /* The script's, with nothing left to defaults. */
    size_t action_count;          /* Begun so far. */
    const lks_action *action;     /* While it runs. */
    lks_error mistake;            /* Its line is the script's, or the document's if none opened. */

    size_t caret;
    lks_scope scope; /* The widest of the latest action. */
    bool was_refused;
    char *save_folder;
    char *save_path;
};

/* Each returns true while the session is still running. */
bool lks_session_open(lks_session *session);
bool lks_session_act(lks_session *session, const lks_action *action);

/* Let a render that is still held finish, so that its picture is checked too. */
bool lks_session_finish(lks_session *session);

/* All of the above, over the script's own actions, up to `most_steps`. */
bool lks_session_play(lks_session *session);

void lks_session_close(lks_session *session);

/* Append "path:line: cause" for a session that ended in a mistake. */
void lks_session_describe_mistake(const lks_session *session, const char *script_path,
                                  lks_buffer *text);

#endif
