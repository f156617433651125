#include "report/bundle/narration.h"

#include "report/bundle/words.h"

static void send_words(lks_channel *channel, const lks_session *session, size_t index)
{
    lks_buffer words = LKS_BUFFER;
    lks_word_action(&session->script->actions.items[index], &session->checker->after, &words);
    lks_message_send(channel, (lks_message){LKS_MESSAGE_WORDS, index, lks_buffer_scan(&words)});
    lks_buffer_free(&words);
}

void lks_narrate_step(void *channel, const lks_session *session)
{
    if (session->action != NULL && lks_picks_its_subject(session->action))
        send_words(channel, session, session->action_count - 1);

    /* The next action is told in advance, in case it is the editor's last. */
    const lks_action *actions = session->script->actions.items;
    size_t count = session->script->actions.count;
    size_t next = session->action_count;
    while (next < count && lks_is_expectation(actions[next].kind))
        next++;
    if (next < count && !lks_picks_its_subject(&actions[next]))
        send_words(channel, session, next);
}

lks_strings lks_read_narration(lks_scan received, const lks_script *script)
{
    lks_strings narration = {0};
    for (size_t i = 0; i < script->actions.count; i++) {
        lks_buffer words = LKS_BUFFER;
        lks_word_action(&script->actions.items[i], NULL, &words);
        LKS_ADD(&narration, words.bytes);
    }
    for (lks_message told;
         lks_message_take(&received, LKS_MESSAGE_WORDS, &told) && told.number < narration.count;) {
        free(narration.items[told.number]);
        narration.items[told.number] = lks_xstrdup_scan(told.bytes);
    }
    return narration;
}
