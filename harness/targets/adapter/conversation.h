/* Requests to an adapter's process and its replies, as JSON objects. */
#ifndef LKS_TARGETS_ADAPTER_CONVERSATION_H
#define LKS_TARGETS_ADAPTER_CONVERSATION_H

#include "targets/adapter/bridge.h"
#include "targets/adapter/child.h"
#include "targets/adapter/replies.h"
#include "targets/adapter/stray_lines.h"

typedef struct lks_conversation {
    const char *command;
    lks_message_tap *tap;
    double start_seconds;
    lks_child child;

    char previous_op[16]; /* Of the latest request that was answered. */
    lks_stray_lines lines;
    bool has_had_session;    /* With the process that runs now. */
    bool may_have_leftovers; /* Of an earlier session: this one has had no question answered yet. */
    lks_strings opening;     /* The requests that were sent meanwhile. */
} lks_conversation;

/* No process runs yet. What goes wrong later is raised in `malfunction`. */
lks_conversation lks_conversation_make(const char *command, const lks_script_settings *limits,
                                       lks_message_tap *tap, lks_malfunction *malfunction);
void lks_conversation_free(lks_conversation *conversation);

/* Start the process, and say `hello`. */
void lks_conversation_start(lks_conversation *conversation, lks_greeting *greeting);

/* Before a live editor is loaded. Starts the process if none runs. */
void lks_conversation_begin_session(lks_conversation *conversation,
                                    const lks_script_settings *settings);

/* Takes the request. NULL if the adapter has malfunctioned. */
cJSON *lks_conversation_ask(lks_conversation *conversation, cJSON *request);

/* Whether a reply has the member, as something other than null or false. */
bool lks_reply_says(const cJSON *reply, const char *name);

#endif
