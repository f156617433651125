#include "report/bundle/captions.h"

#include "report/bundle/words.h"

static void send_caption(lks_channel *channel, const lks_session *session, size_t index)
{
    lks_buffer words = LKS_BUFFER;
    lks_describe_action(&session->script->actions.items[index], &session->checker->after, &words);
    lks_message_send(channel, (lks_message){LKS_MESSAGE_CAPTION, index, lks_buffer_scan(&words)});
    lks_buffer_free(&words);
}

void lks_send_captions(void *channel, const lks_session *session)
{
    if (session->action != NULL && lks_picks_its_subject(session->action))
        send_caption(channel, session, session->action_count - 1);

    /* The next action is described in advance, in case it is the editor's last. */
    const lks_action *actions = session->script->actions.items;
    size_t count = session->script->actions.count;
    size_t next = session->action_count;
    while (next < count && lks_is_expectation(actions[next].kind))
        next++;
    if (next < count && !lks_picks_its_subject(&actions[next]))
        send_caption(channel, session, next);
}

lks_strings lks_read_captions(lks_scan received, const lks_script *script)
{
    lks_strings captions = {0};
    for (size_t i = 0; i < script->actions.count; i++) {
        lks_buffer words = LKS_BUFFER;
        lks_describe_action(&script->actions.items[i], NULL, &words);
        LKS_ADD(&captions, words.bytes);
    }
    for (lks_message sent;
         lks_message_take(&received, LKS_MESSAGE_CAPTION, &sent) && sent.number < captions.count;) {
        free(captions.items[sent.number]);
        captions.items[sent.number] = lks_xstrdup_scan(sent.bytes);
    }
    return captions;
}
