/* The adapter's output is read as a sequence of lines, and the next line is the next answer. When a
 * line arrives never matters, so a stray one gives the same failure on every replay:
 *
 * - A line that is not a JSON object is `not-json` as soon as its turn comes.
 * - A stray object puts the answers out of step, which shows when a question gets a line without
 *   its member. We then read on. If the real answer follows, the failure is `unasked`.
 * - A stray line after the last answer of one session would be the first line of the next, whose
 *   script could not reproduce it. So a session that meets one at its start begins again in a new
 *   process.
 *
 * An adapter that behaves is never waited for, and is sent nothing more. */
#include "targets/adapter/conversation.h"

#include "support/interruption.h"

#define ADVICE "(standard output is for answers alone: log to standard error)"

enum {
    SHOWN_BYTES = 120
};

static bool has_malfunctioned(const lks_conversation *conversation)
{
    return lks_malfunction_is_raised(conversation->child.malfunction);
}

/* The member by which the answer to a question is recognized; NULL for an action. */
static const char *awaited_member(const char *op, const cJSON *reply)
{
    static const char *const members[][2] = {
        {"source", "source"},       {"tree", "tree"}, {"diagnostics", "diagnostics"},
        {"selection", "selection"}, {"hit", "node"},  {"hello", "lockstep"}};
    if (strcmp(op, "pixels") == 0)
        return lks_json_member(reply, "png") != NULL ? "png" : "rgba";
    for (size_t i = 0; i < LKS_COUNT(members); i++) {
        if (strcmp(op, members[i][0]) == 0)
            return members[i][1];
    }
    return NULL;
}

static bool could_answer(const char *op, const cJSON *reply)
{
    const char *member = awaited_member(op, reply);
    return member == NULL || lks_json_member(reply, member) != NULL;
}

static void raise_not_json(lks_conversation *conversation, const char *op, lks_scan text)
{
    bool seems_whole = lks_scan_length(text) > 1 && text.at[0] == '{' && text.end[-1] == '}';
    const char *previous = conversation->previous_op;
    char *place = previous[0] != '\0'
                      ? lks_xformat("after its answer to %s, with %s to answer next,", previous, op)
                      : lks_xformat("with %s to answer", op);
    lks_buffer shown = LKS_BUFFER;
    lks_buffer_append_visible(&shown, text.at, lks_scan_length(text), SHOWN_BYTES);
    lks_malfunction_raise(
        conversation->child.malfunction, "protocol", "not-json",
        "what the target wrote %s is not one JSON object on a line%s: %s " ADVICE, place,
        seems_whole ? ", or holds U+0000 or half a surrogate pair, or is nested over 1,000 deep"
                    : "",
        shown.size > 0 ? shown.bytes : "an empty line");
    lks_buffer_free(&shown);
    free(place);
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

/* NULL unless it is one JSON object. */
static cJSON *parse_line(lks_scan text)
{
    const char *stop = NULL;
    cJSON *reply = lks_json_parse_start(text, &stop);
    if (cJSON_IsObject(reply) && stop == text.end && lks_json_find_nul(text) == NULL)
        return reply;
    cJSON_Delete(reply);
    return NULL;
}

/* Whether the real answer follows the line that was taken for it. Stops the adapter. */
static bool is_answer_still_to_come(lks_conversation *conversation, const char *op)
{
    lks_buffer line = LKS_BUFFER;
    double start_time = lks_now_in_seconds();
    bool has_come = false;
    while (!has_come && lks_child_drain_line(&conversation->child, start_time, &line)) {
        if (conversation->tap != NULL)
            conversation->tap(false, lks_buffer_scan(&line));
        lks_scan text = lks_scan_trimmed(lks_buffer_scan(&line));
        cJSON *reply = parse_line(text);
        has_come = reply != NULL && (could_answer(op, reply) || lks_reply_says(reply, "error"));
        if (reply != NULL && !has_come)
            lks_stray_lines_add(&conversation->lines, reply, text, false);
        cJSON_Delete(reply);
    }
    lks_child_stop(&conversation->child, 0);
    lks_buffer_free(&line);
    return has_come;
}

/* `text` is quoted if no line is more suspect. */
static void raise_stray_object(lks_conversation *conversation, const char *op, lks_scan text)
{
    const char *suspect = lks_stray_lines_suspect(&conversation->lines);
    lks_buffer shown = LKS_BUFFER;
    lks_buffer_append_visible(&shown, text.at, lks_scan_length(text), SHOWN_BYTES);
    lks_malfunction_raise(conversation->child.malfunction, "protocol",
                          strcmp(op, "hello") == 0 ? "bad-answer" : "unasked",
                          "the target wrote more than its answers: %s " ADVICE,
                          suspect != NULL ? suspect : shown.bytes);
    lks_buffer_free(&shown);
}

/* Loggers have a member "error" too. */
static bool looks_logged(const cJSON *reply)
{
    return lks_reply_says(reply, "level") || lks_reply_says(reply, "severity") ||
           lks_reply_says(reply, "msg");
}

/* A reply that is merely of the wrong shape is returned, for its reader to say what it lacks. */
static cJSON *read_reply(lks_conversation *conversation, const char *op, const lks_buffer *line)
{
    lks_scan text = lks_scan_trimmed(lks_buffer_scan(line));
    cJSON *reply = parse_line(text);
    if (reply == NULL) {
        raise_not_json(conversation, op, text);
        return NULL;
    }
    bool is_error = lks_reply_says(reply, "error");
    bool is_doubtful = is_error ? looks_logged(reply) : !could_answer(op, reply);
    bool confirms = !is_error && !is_doubtful && awaited_member(op, reply) != NULL;
    lks_stray_lines_add(&conversation->lines, reply, text, confirms);
    if (is_doubtful && is_answer_still_to_come(conversation, op))
        raise_stray_object(conversation, op, text);
    else if (is_error)
        raise_error(conversation, op, lks_json_member(reply, "error"));
    if (confirms)
        conversation->may_have_leftovers = false;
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

/* After a malfunction the adapter is stopped, unless it has itself reported an error: it is still
 * in step then, and starting a browser again for each trial takes long. */
static cJSON *exchange(lks_conversation *conversation, const char *op, lks_scan line)
{
    if (has_malfunctioned(conversation))
        return NULL;
    lks_buffer answer = LKS_BUFFER;
    cJSON *reply = NULL;
    if (conversation->tap != NULL)
        conversation->tap(true, line);
    if (lks_child_ask(&conversation->child, op, line, &answer)) {
        if (conversation->tap != NULL)
            conversation->tap(false, lks_buffer_scan(&answer));
        reply = read_reply(conversation, op, &answer);
        pass_tags_on(reply);
    }
    lks_buffer_free(&answer);
    LKS_COPY_TEXT(conversation->previous_op, op);
    if (!has_malfunctioned(conversation))
        return reply;
    if (!lks_reply_says(reply, "error") || conversation->child.is_starting)
        lks_child_stop(&conversation->child, 0);
    cJSON_Delete(reply);
    return NULL;
}

static bool has_met_stray_line(const lks_conversation *conversation)
{
    const char *cause = conversation->child.malfunction->cause;
    return has_malfunctioned(conversation) &&
           (strcmp(cause, "not-json") == 0 || strcmp(cause, "unasked") == 0);
}

/* Send the session's requests so far to a new process. Returns the last reply. */
static cJSON *begin_again(lks_conversation *conversation)
{
    lks_child *child = &conversation->child;
    lks_malfunction_clear(child->malfunction);
    lks_buffer_truncate(&child->errors, 0);
    double seconds = child->seconds;
    lks_greeting same;
    lks_conversation_start(conversation, &same);
    child->seconds = seconds;
    conversation->has_had_session = true;
    cJSON *reply = NULL;
    for (size_t i = 0; i < conversation->opening.count; i++) {
        lks_scan line = lks_scan_string(conversation->opening.items[i]);
        cJSON *request = parse_line(lks_scan_trimmed(line));
        cJSON_Delete(reply);
        reply = exchange(conversation, lks_json_string(request, "op"), line);
        cJSON_Delete(request);
    }
    return reply;
}

/* Takes the request. */
static cJSON *send_request(lks_conversation *conversation, cJSON *request)
{
    char *op = lks_xstrdup(lks_json_string(request, "op"));
    lks_buffer line = LKS_BUFFER;
    lks_json_finish(request, false, &line);
    if (conversation->may_have_leftovers)
        LKS_ADD(&conversation->opening, lks_xstrdup(line.bytes));
    cJSON *reply = exchange(conversation, op, lks_buffer_scan(&line));
    lks_buffer_free(&line);
    free(op);
    return reply;
}

cJSON *lks_conversation_ask(lks_conversation *conversation, cJSON *request)
{
    cJSON *reply = send_request(conversation, request);
    return conversation->may_have_leftovers && has_met_stray_line(conversation)
               ? begin_again(conversation)
               : reply;
}

void lks_conversation_start(lks_conversation *conversation, lks_greeting *greeting)
{
    conversation->previous_op[0] = '\0';
    conversation->has_had_session = false;
    conversation->may_have_leftovers = false;
    lks_stray_lines_free(&conversation->lines);
    if (!lks_child_start(&conversation->child, conversation->command))
        return;
    cJSON *request = cJSON_CreateObject();
    cJSON_AddStringToObject(request, "op", "hello");
    cJSON_AddNumberToObject(request, "lockstep", LKS_PROTOCOL_VERSION);
    conversation->child.seconds = conversation->start_seconds;
    conversation->child.is_starting = true;
    cJSON *reply = send_request(conversation, request);
    conversation->child.is_starting = false;
    lks_stray_lines_free(&conversation->lines);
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
    conversation->may_have_leftovers = conversation->has_had_session;
    conversation->has_had_session = true;
    lks_strings_free(&conversation->opening);
    lks_stray_lines_free(&conversation->lines);
}

lks_conversation lks_conversation_make(const char *command, const lks_script_settings *limits,
                                       lks_message_tap *tap, lks_malfunction *malfunction)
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
    lks_strings_free(&conversation->opening);
    lks_stray_lines_free(&conversation->lines);
    lks_buffer_free(&conversation->child.unread);
    lks_buffer_free(&conversation->child.errors);
}
