/* The step loop: one editor, driven by actions, checked after every input. */
#ifndef LKS_RUN_SESSION_H
#define LKS_RUN_SESSION_H

#include "run/determinism.h"
#include "run/finding.h"

typedef struct lks_session lks_session;

/* Called after the load and after every step, the failing one included. */
typedef void lks_step_observer(void *context, const lks_session *session);

/* Called with each generated action, before it is performed. */
typedef void lks_announcer(void *context, const lks_session *session, const lks_action *action);

struct lks_session {
    /* Set these, zero the rest, and open. */
    const lks_target *target;
    const lks_script *script;
    uint64_t most_steps; /* 0 for no limit. */
    lks_step_observer *observer;
    void *context;
    lks_announcer *announcer;
    void *announcer_context;

    /* For a script that is to be played twice. With neither set, opening makes the first play. */
    lks_step_states *states_to_record;
    const lks_step_states *states_to_match;

    lks_session_state state;
    lks_checker *checker;         /* NULL if the document did not open. */
    lks_script_settings settings; /* The script's, with nothing left to defaults. */
    size_t action_count;          /* Begun so far. */
    const lks_action *action;     /* While it runs. */
    lks_error mistake;            /* Its line is the script's, or the document's if none opened. */

    bool is_out_of_reach;
    lks_identity identity; /* Of the step that failed. */
    lks_step_states first_play;
    lks_action_kind latest_kind;
    lks_action_kind latest_change; /* Of the source, but for undo and redo. */
    size_t caret;
    lks_scope scope;   /* The widest of the latest action. */
    lks_error refusal; /* Why the action was refused. Its message is empty if it was not. */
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

/* The same, stopping after `last_step`, where 0 is the load. */
void lks_session_play_until(lks_session *session, uint64_t last_step);

void lks_session_close(lks_session *session);

/* session_finding.c: how it went. `script_path` is for the message about a mistake. */
void lks_session_conclude(const lks_session *session, const char *script_path,
                          lks_finding *finding);

#endif
