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
    /* The deltas of a failing step may themselves be what is wrong. */
    size_t limit = checker->before.source.size;
    for (size_t i = 0; i < change->delta_count; i++) {
        const lks_edit *delta = &change->deltas[i];
        if (delta->span.start_byte > delta->span.end_byte || delta->span.end_byte > limit)
            break;
        limit = delta->span.start_byte;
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

lks_deltas lks_deltas_of(const lks_trace *trace, size_t action)
{
    size_t first = 0;
    while (first < trace->deltas.count && trace->deltas.items[first].action < action)
        first++;
    size_t end = first;
    while (end < trace->deltas.count && trace->deltas.items[end].action == action)
        end++;
    return (lks_deltas){first < end ? trace->deltas.items + first : NULL, end - first};
}

void lks_trace_source_at(const lks_trace *trace, size_t delta_count, lks_buffer *source)
{
    lks_buffer_set(source, lks_buffer_scan(&trace->loaded));
    for (size_t i = 0; i < delta_count; i++) {
        const lks_traced_delta *delta = &trace->deltas.items[i];
        lks_buffer_splice(source, (lks_edit){delta->span, delta->bytes, delta->byte_count});
    }
}

void lks_trace_source_before(const lks_trace *trace, size_t action, lks_buffer *source)
{
    size_t count = 0;
    while (count < trace->deltas.count && trace->deltas.items[count].action < action)
        count++;
    lks_trace_source_at(trace, count, source);
}

lks_finding lks_try_once(const lks_target *target, const lks_script *script)
{
    lks_finding finding;
    lks_trace trace = lks_try_script(target, script, !target->process.is_guarded, &finding);
    lks_trace_free(&trace);
    return finding;
}

lks_finding lks_try_on_baseline(const lks_target *baseline, const lks_script *script,
                                const lks_finding *failure)
{
    lks_script played =
        lks_script_copy(script, lks_min(failure->action_count, script->actions.count));
    played.settings.fault[0] = '\0';
    lks_finding finding = lks_try_once(baseline, &played);
    lks_script_free(&played);
    return finding;
}
