#include "report/bundle/recording.h"

#include "report/bundle/captions.h"
#include "report/bundle/step_log.h"
#include "report/bundle/trees.h"
#include "script/schema.h"

enum {
    SHOWN_BYTES = 60,
    MOST_TRACED_NODES = 12
};

static const char *step_name(const lks_checker *checker)
{
    const lks_input *input = checker->input;
    if (input == NULL)
        return "load";
    return input->kind == LKS_DO_LANGUAGE ? input->verb : lks_schemas[input->kind].name;
}

static void log_scope(lks_buffer *log, const lks_session *session)
{
    const lks_checker *checker = session->checker;
    const lks_change *change = &checker->outcome.change;
    lks_status refusal = checker->outcome.refusal;
    lks_buffer_printf(
        log, "%llu\t%zu\t%s\t%s\t%s\t%zu\t%zu\t%s\n", (unsigned long long)checker->tally.steps,
        session->action_count, step_name(checker), lks_scope_name(change->scope),
        change->scope == LKS_SCOPE_DOCUMENT ? "yes" : "no", change->mutation_count,
        checker->state.dirty_count, refusal != LKS_OK ? lks_status_describe(refusal) : "");
}

static void trace_node(lks_buffer *trace, const lks_snapshot *tree, size_t index)
{
    const lks_snapshot_node *node = &tree->nodes.items[index];
    size_t start = node->spans.whole.start_byte;
    lks_buffer_printf(trace, "node %llx [%zu, %zu) ", (unsigned long long)node->id, start,
                      node->spans.whole.end_byte);
    lks_snapshot_describe(tree, index, trace);
    lks_buffer_append_byte(trace, '\n');
    for (size_t i = 0; i < node->attribute_count; i++) {
        const lks_snapshot_attribute *attribute =
            &tree->attributes.items[node->first_attribute + i];
        lks_buffer_printf(
            trace, "  %s [%zu, %zu) value [%zu, %zu)\n", lks_snapshot_string(tree, attribute->name),
            start + attribute->span.start_byte, start + attribute->span.end_byte,
            start + attribute->value_span.start_byte, start + attribute->value_span.end_byte);
    }
}

/* The deltas, the spans that the editor now gives the nodes at the first of them, and its anchors.
 */
static void trace_step(lks_buffer *trace, const lks_checker *checker)
{
    const lks_change *change = &checker->outcome.change;
    lks_buffer_printf(trace, "== step %llu: %s\n", (unsigned long long)checker->tally.steps,
                      step_name(checker));
    for (const lks_edit *d = change->deltas; d < change->deltas + change->delta_count; d++) {
        lks_buffer_printf(trace, "delta [%zu, %zu) -> \"", d->span.start_byte, d->span.end_byte);
        lks_buffer_append_visible(trace, d->bytes, d->byte_count, SHOWN_BYTES);
        lks_buffer_append_string(trace, "\"\n");
    }
    const lks_snapshot *tree = &checker->after.live;
    size_t traced = 0;
    for (size_t i = 1; change->delta_count > 0 && i < tree->nodes.count; i++) {
        const lks_edit *first = &change->deltas[change->delta_count - 1];
        lks_span written = lks_span_shift((lks_span){0, first->byte_count}, first->span.start_byte);
        const lks_snapshot_node *node = &tree->nodes.items[i];
        if (node->has_spans && lks_span_touches(node->spans.opening, written) &&
            traced++ < MOST_TRACED_NODES)
            trace_node(trace, tree, i);
    }
    for (size_t i = 0; i < checker->state.dirty_count; i++) {
        const lks_dirty_region *region = &checker->state.dirty_regions[i];
        lks_buffer_printf(trace, "dirty [%zu, %zu) %s\n", region->span.start_byte,
                          region->span.end_byte, region->message);
    }
    if (lks_has(checker, LKS_HAS_PANE))
        checker->target->pane->trace_anchors(checker->editor, trace);
}

static void take_pictures(lks_frame_pair *frames, const lks_checker *checker)
{
    const lks_target *target = checker->target;
    if (!lks_has_picture(checker))
        return;
    /* A failure of `source` or `tree` comes before there is a reference, so load what was typed. */
    lks_editor *loaded = NULL;
    if (checker->after.fresh == NULL)
        loaded =
            target->editing->load_fresh(checker->editor, lks_buffer_scan(&checker->after.source));
    if (loaded != NULL && lks_has(checker, LKS_HAS_SCENE))
        target->scene->show_drag(loaded);
    lks_editor *reference = loaded != NULL ? loaded : checker->after.fresh;
    lks_picture_set(&frames->live, checker->canvas, target->canvas->pixels(checker->editor));
    lks_picture_set(&frames->reference, checker->canvas,
                    reference ? target->canvas->pixels(reference) : NULL);
    if (loaded != NULL)
        target->editing->close(loaded);
}

static void record_step(void *context, const lks_session *session)
{
    lks_recording *recording = context;
    const lks_checker *checker = session->checker;
    lks_send_captions(recording->timeline.channel, session);
    lks_timeline_add_step(&recording->timeline, session);
    log_scope(&recording->scope_log, session);
    lks_log_step(recording->step_log, session);
    trace_step(&recording->anchor_trace, checker);
    if (checker->input == NULL || (checker->is_settled && session->state != LKS_SESSION_FAILED))
        take_pictures(&recording->last_settled, checker);
}

void lks_recording_play(const lks_target *target, const lks_script *script, uint64_t last_step,
                        lks_timeline timeline, lks_recording *recording)
{
    *recording = (lks_recording){.session = {.target = target,
                                             .script = script,
                                             .observer = record_step,
                                             .context = recording},
                                 .timeline = timeline,
                                 .anchor_trace = LKS_BUFFER,
                                 .scope_log = LKS_BUFFER,
                                 .step_log = cJSON_CreateArray()};
    lks_buffer_append_string(&recording->scope_log,
                             "step\taction\tdo\tscope\tfallback\tmutations\tdirty\trefused\n");
    lks_session_play_until(&recording->session, last_step);
}

void lks_recording_add_failing_state(lks_recording *recording)
{
    const lks_checker *checker = recording->session.checker;
    recording->trees = lks_diff_failing_trees(checker);
    if (recording->trees.rows.count > 0)
        lks_message_send_json(recording->timeline.channel, LKS_MESSAGE_TREES, 0,
                              lks_trees_for_page(&recording->trees));
    lks_frame_pair *frames = &recording->failing;
    take_pictures(frames, checker);
    lks_timeline_add_failing_state(&recording->timeline, checker, &frames->live,
                                   &frames->reference);
}

void lks_recording_free(lks_recording *recording)
{
    lks_session_close(&recording->session);
    lks_timeline_free(&recording->timeline);
    lks_buffer_free(&recording->anchor_trace);
    lks_buffer_free(&recording->scope_log);
    cJSON_Delete(recording->step_log);
    lks_tree_diff_free(&recording->trees);
    free(recording->last_settled.live.pixels);
    free(recording->last_settled.reference.pixels);
    free(recording->failing.live.pixels);
    free(recording->failing.reference.pixels);
}
