/* What a play sends the process that reports on it. It is sent as it happens, since the play may
 * not live to its end. */
#ifndef LKS_REPORT_BUNDLE_MESSAGE_H
#define LKS_REPORT_BUNDLE_MESSAGE_H

#include "run/isolation.h"
#include "support/json.h"

typedef enum lks_message_kind {
    LKS_MESSAGE_CAPTION, /* Of the action with that index. */
    LKS_MESSAGE_STEP,    /* This and the next: members of the page's step with that number. */
    LKS_MESSAGE_CANVAS,
    LKS_MESSAGE_PICTURE,    /* A PNG file, by the hash of its pixels. */
    LKS_MESSAGE_COMPARISON, /* This and the next: as the page has it. */
    LKS_MESSAGE_TREES,
    LKS_MESSAGE_SOURCE,
    LKS_MESSAGE_PROBLEM
} lks_message_kind;

typedef struct lks_message {
    lks_message_kind kind;
    uint64_t number;
    lks_scan bytes;
} lks_message;

void lks_message_send(lks_channel *channel, lks_message message);

/* Deletes `value`. */
void lks_message_send_json(lks_channel *channel, lks_message_kind kind, uint64_t number,
                           cJSON *value);

/* Take the next whole message of that kind. It borrows from `received`. */
bool lks_message_take(lks_scan *received, lks_message_kind kind, lks_message *message);

#endif
