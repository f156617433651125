#include "shrink/trial.h"

#include "run/isolation.h"

/* The trace is sent piece by piece, since the play may not live to its end. */
typedef struct piece {
    enum {
        LOADED,
        DELTA,
        STATE
    } kind;
    size_t action;
    lks_span span;
    lks_traced_state state;
    size_t byte_count; /* That follow. */
} piece;

static void send_piece(lks_channel *channel, piece head, const char *bytes)
{
    lks_channel_send(channel, &head, sizeof head);
    lks_channel_send(channel, bytes, head.byte_count);
}

static void send_step(void *channel, const lks_session *session)
{
    const lks_checker *checker = session->checker;
    const lks_buffer *source = &checker->after.source;
    if (checker->input == NULL)
        send_piece(channel, (piece){.kind = LOADED, .byte_count = source->size},
                   lks_buffer_string(source));
    const lks_change *change = &checker->outcome.change;
    for (size_t i = 0; i < change->delta_count; i++) {
        const lks_edit *delta = &change->deltas[i];
        piece head = {.kind = DELTA,
                      .action = session->action_count - 1,
                      .span = delta->span,
                      .byte_count = delta->byte_count};
        send_piece(channel, head, delta->bytes);
    }
}

static void play(void *context, lks_channel *channel, lks_finding *finding)
{
    lks_session *session = context;
    session->observer = send_step;
    session->context = channel;
    bool goes_on = lks_session_open(session);
    for (size_t i = 0; goes_on && i < session->script->actions.count; i++) {
        const lks_step_snapshot *now = &session->checker->after;
        send_piece(channel, (piece){.kind = STATE, .state = {now->view, now->is_valid}}, "");
        goes_on = lks_session_act(session, &session->script->actions.items[i]);
    }
    if (goes_on)
        lks_session_finish(session);
    lks_session_conclude(session, "", finding);
    lks_session_close(session);
}

static lks_trace read_trace(lks_scan received)
{
    lks_trace trace = {.loaded = LKS_BUFFER};
    piece head;
    while (lks_channel_take(&received, &head, sizeof head) &&
           lks_scan_length(received) >= head.byte_count) {
        lks_scan bytes = {received.at, received.at + head.byte_count};
        received.at = bytes.end;
        if (head.kind == LOADED)
            lks_buffer_set(&trace.loaded, bytes);
        else if (head.kind == STATE)
            LKS_ADD(&trace.states, head.state);
        else
            LKS_ADD(&trace.deltas, ((lks_traced_delta){head.action, head.span,
                                                       lks_xstrdup_scan(bytes), head.byte_count}));
    }
    return trace;
}

lks_trace lks_try_script(const lks_target *target, const lks_script *script, bool is_isolated,
                         lks_finding *finding)
{
    lks_session session = {.target = target, .script = script};
    lks_buffer received = LKS_BUFFER;
    lks_isolate(&(lks_isolation){.job = play,
                                 .context = &session,
                                 .settings = &script->settings,
                                 .is_in_process = !is_isolated},
                finding, &received);
    lks_trace trace = read_trace(lks_buffer_scan(&received));
    lks_buffer_free(&received);
    return trace;
}

void lks_trace_free(lks_trace *trace)
{
    for (size_t i = 0; i < trace->deltas.count; i++)
        free(trace->deltas.items[i].bytes);
    free(trace->deltas.items);
    free(trace->states.items);
    lks_buffer_free(&trace->loaded);
}
