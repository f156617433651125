#include "targets/adapter/conversation.h"

enum {
    SHOWN_BYTES = 120
};

static bool has_malfunctioned(const lks_conversation *conversation)
{
    return lks_malfunction_is_raised(conversation->child.malfunction);
}

static void raise_not_json(lks_conversation *conversation, const char *op, lks_scan text)
{
    bool seems_whole = lks_scan_length(text) > 1 && text.at[0] == '{' && text.end[-1] == '}';
    lks_buffer shown = LKS_BUFFER;
    lks_buffer_append_visible(&shown, text.at, lks_scan_length(text), SHOWN_BYTES);
    lks_malfunction_raise(
        conversation->child.malfunction, "protocol", "not-json",
        "the answer to %s is not one JSON object on a line%s: %s", op,
        seems_whole ? ", or holds U+0000 or half a surrogate pair, or is nested over 1,000 deep"
                    : "",
        shown.size > 0 ? shown.bytes : "an empty line");
    lks_buffer_free(&shown);
}

static void raise_error(lks_conversation *conversation, const char *op, const cJSON *error)
{
    char *text = cJSON_IsString(error) ? lks_xstrdup_scan(lks_scan_string(error->valuestring))
                                       : lks_xnonnull(cJSON_PrintUnformatted(error));
    char *cause = lks_xformat("error-in-%s", op);
    lks_buffer shown = LKS_BUFFER;
    lks_buffer_append_visible(&shown, text, strcspn(text, "\n"), (size_t)2 * SHOWN_BYTES);
    lks_malfunction_raise(conversation->child.malfunction, "crash", cause,
                          "the target answered %s with an error: %s", op,
                          lks_buffer_string(&shown));
    /* The rest may be a stack trace. */
    lks_buffer_printf(&conversation->child.errors, "%.4000s\n", text);
    lks_buffer_free(&shown);
    free(cause);
    free(text);
}

/* Many languages write null or false for what is not there. */
bool lks_reply_says(const cJSON *reply, const char *name)
{
    const cJSON *member = lks_json_member(reply, name);
    return member != NULL && !cJSON_IsNull(member) && !cJSON_IsFalse(member);
}

static cJSON *parse_reply(lks_conversation *conversation, const char *op, const lks_buffer *line)
{
    lks_scan text = lks_scan_trimmed(lks_buffer_scan(line));
    const char *stop = NULL;
    cJSON *reply = lks_json_parse_start(text, &stop);
    if (!cJSON_IsObject(reply) || stop != text.end || lks_json_find_nul(text) != NULL)
        raise_not_json(conversation, op, text);
    else if (lks_reply_says(reply, "error"))
        raise_error(conversation, op, lks_json_member(reply, "error"));
    return reply;
}

/* An adapter may be older than tags, and mean something else by a member of another shape. */
static void pass_tags_on(const cJSON *reply)
{
    const cJSON *tags = lks_json_member(reply, "tags");
    for (const cJSON *tag = lks_is_tag_list(tags) ? tags->child : NULL; tag != NULL;
         tag = tag->next)
        lks_harness_tag(tag->valuestring);
}

/* After a malfunction the adapter is stopped, unless it has itself
 * reported an error: it is still in step, and starting a browser again for each trial takes long.
 */
cJSON *lks_conversation_ask(lks_conversation *conversation, cJSON *request)
{
    char *op = lks_xstrdup(lks_json_member(request, "op")->valuestring);
    lks_buffer line = LKS_BUFFER;
    lks_buffer answer = LKS_BUFFER;
    lks_json_finish(request, false, &line);
    cJSON *reply = NULL;
    if (!has_malfunctioned(conversation) && conversation->tap != NULL)
        conversation->tap(true, lks_buffer_scan(&line));
    if (!has_malfunctioned(conversation) &&
        lks_child_ask(&conversation->child, op, lks_buffer_scan(&line), &answer)) {
        if (conversation->tap != NULL)
            conversation->tap(false, lks_buffer_scan(&answer));
        reply = parse_reply(conversation, op, &answer);
        pass_tags_on(reply);
    }
    if (has_malfunctioned(conversation)) {
        if (!lks_reply_says(reply, "error") || conversation->child.is_starting)
            lks_child_stop(&conversation->child, 0);
        cJSON_Delete(reply);
        reply = NULL;
    }
    lks_buffer_free(&answer);
    lks_buffer_free(&line);
    free(op);
    return reply;
}

void lks_conversation_start(lks_conversation *conversation, lks_greeting *greeting)
{
    if (!lks_child_start(&conversation->child, conversation->command))
        return;
    cJSON *request = cJSON_CreateObject();
    cJSON_AddStringToObject(request, "op", "hello");
    cJSON_AddNumberToObject(request, "lockstep", LKS_PROTOCOL_VERSION);
    conversation->child.seconds = conversation->start_seconds;
    conversation->child.is_starting = true;
    cJSON *reply = lks_conversation_ask(conversation, request);
    conversation->child.is_starting = false;
    lks_buffer problem = LKS_BUFFER;
    if (reply != NULL && !lks_read_greeting(reply, greeting, &problem)) {
        lks_malfunction_raise(conversation->child.malfunction, "protocol", "bad-answer",
                              "the answer to hello is wrong: %s", problem.bytes);
        lks_child_stop(&conversation->child, 0);
    }
    lks_buffer_free(&problem);
    cJSON_Delete(reply);
}

void lks_conversation_begin_session(lks_conversation *conversation,
                                    const lks_script_settings *settings)
{
    lks_child *child = &conversation->child;
    lks_buffer_truncate(&child->errors, 0);
    child->megabytes = lks_memory_limit(settings);
    lks_greeting same;
    if (child->process == 0)
        lks_conversation_start(conversation, &same);
    child->seconds = lks_step_limit(settings);
}

lks_conversation lks_conversation_make(const char *command, const lks_script_settings *limits,
                                       lks_bridge_tap *tap, lks_malfunction *malfunction)
{
    return (lks_conversation){.command = command,
                              .tap = tap,
                              .start_seconds = lks_step_limit(limits),
                              .child = {.unread = LKS_BUFFER,
                                        .errors = LKS_BUFFER,
                                        .malfunction = malfunction,
                                        .megabytes = lks_memory_limit(limits)}};
}

void lks_conversation_free(lks_conversation *conversation)
{
    lks_buffer_free(&conversation->child.unread);
    lks_buffer_free(&conversation->child.errors);
}
