#include "report/bundle/message.h"

typedef struct head {
    uint64_t kind;
    uint64_t number;
    uint64_t byte_count; /* That follow. */
} head;

void lks_message_send(lks_channel *channel, lks_message message)
{
    head sent = {message.kind, message.number, lks_scan_length(message.bytes)};
    lks_channel_send(channel, &sent, sizeof sent);
    lks_channel_send(channel, message.bytes.at, sent.byte_count);
}

void lks_message_send_json(lks_channel *channel, lks_message_kind kind, uint64_t number,
                           cJSON *value)
{
    lks_buffer text = LKS_BUFFER;
    lks_json_finish(value, false, &text);
    lks_message_send(channel, (lks_message){kind, number, lks_buffer_scan(&text)});
    lks_buffer_free(&text);
}

bool lks_message_take(lks_scan *received, lks_message_kind kind, lks_message *message)
{
    for (head next; lks_channel_take(received, &next, sizeof next) &&
                    lks_scan_length(*received) >= next.byte_count;) {
        *message = (lks_message){kind, next.number, {received->at, received->at + next.byte_count}};
        received->at = message->bytes.end;
        if (next.kind == kind)
            return true;
    }
    return false;
}
