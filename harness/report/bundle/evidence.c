#include "report/bundle/evidence.h"

#include <unistd.h>

#include "report/bundle/recording.h"
#include "report/bundle/step_log.h"
#include "report/bundle/trees.h"
#include "run/source_name.h"

typedef struct gathering {
    const lks_target *target;
    const lks_script *script;
    lks_folder folder;
    uint64_t fatal_step; /* 0 if there is none. */
    uint64_t first_shown_step;
    lks_buffer *problem;
} gathering;

static bool write_text(gathering *out, const char *name, lks_scan text)
{
    return lks_write_file(lks_path_in(&out->folder, name), text, out->problem);
}

static bool write_read_out(gathering *out, const char *name, const lks_checker *checker,
                           void (*read)(lks_editor *, lks_buffer *))
{
    lks_buffer text = LKS_BUFFER;
    read(checker->editor, &text);
    bool is_ok = write_text(out, name, lks_buffer_scan(&text));
    lks_buffer_free(&text);
    return is_ok;
}

static bool write_frames(gathering *out, const char *name, const lks_frame_pair *frames)
{
    return frames->live.pixels == NULL ||
           lks_write_comparison(lks_path_in(&out->folder, name), &frames->live, &frames->reference,
                                out->problem);
}

static bool write_step_log(gathering *out, const cJSON *steps)
{
    lks_buffer text = LKS_BUFFER;
    lks_print_step_log(steps, &text);
    bool is_ok = write_text(out, "steps.json", lks_buffer_scan(&text));
    lks_buffer_free(&text);
    return is_ok;
}

static bool write_recording(gathering *out, const lks_recording *recording, bool has_failing_state)
{
    const lks_checker *checker = recording->session.checker;
    bool stopped_short = out->fatal_step > 0 || checker->input == NULL;
    const lks_step_snapshot *before = stopped_short ? &checker->after : &checker->before;
    bool is_ok = write_text(out, lks_source_name("source-before", out->script).text,
                            lks_buffer_scan(&before->source)) &&
                 write_step_log(out, recording->step_log) &&
                 write_text(out, "anchors.txt", lks_buffer_scan(&recording->anchor_trace)) &&
                 write_text(out, "scopes.tsv", lks_buffer_scan(&recording->scope_log)) &&
                 write_frames(out, "settled", &recording->last_settled);
    if (!is_ok || !has_failing_state)
        return is_ok;
    return write_read_out(out, lks_source_name("source-after", out->script).text, checker,
                          checker->target->editing->read_source) &&
           (recording->trees.rows.count == 0 ||
            lks_write_trees(&recording->trees, &out->folder, out->problem)) &&
           (!lks_has(checker, LKS_HAS_PANE) ||
            write_read_out(out, "pane.txt", checker, checker->target->pane->read)) &&
           write_frames(out, "failing", &recording->failing);
}

static void gather(void *context, lks_channel *channel, lks_finding *finding)
{
    lks_buffer problem = LKS_BUFFER;
    gathering out = *(const gathering *)context;
    out.problem = &problem;
    out.folder.last_path = NULL;
    lks_recording recording;
    lks_recording_play(out.target, out.script, out.fatal_step > 0 ? out.fatal_step - 1 : UINT64_MAX,
                       (lks_timeline){.channel = channel, .first_step = out.first_shown_step},
                       &recording);
    lks_session_conclude(&recording.session, "script.jsonl", finding);
    bool has_failing_state = out.fatal_step == 0 && !finding->is_fatal;
    if (finding->has_opened && has_failing_state)
        lks_recording_add_failing_state(&recording);
    if (finding->has_opened && !finding->is_fatal && out.folder.path != NULL)
        write_recording(&out, &recording, has_failing_state);
    lks_message_send(channel, (lks_message){LKS_MESSAGE_PROBLEM, 0, lks_buffer_scan(&problem)});
    lks_recording_free(&recording);
    lks_buffer_free(&problem);
    free(out.folder.last_path);
}

/* What an earlier failure left in the folder, and this one may have nothing to put in place of. */
static void remove_failing_state(gathering *out)
{
    static const char *const names[] = {"pane.txt",          "tree.diff",
                                        "tree-expected.txt", "tree-actual.txt",
                                        "failing-live.png",  "failing-reference.png",
                                        "failing-diff.png",  "failing-side-by-side.png"};
    unlink(lks_path_in(&out->folder, lks_source_name("source-after", out->script).text));
    for (size_t i = 0; i < LKS_COUNT(names); i++)
        unlink(lks_path_in(&out->folder, names[i]));
    free(out->folder.last_path);
    out->folder.last_path = NULL;
}

static void play(const lks_isolation *isolation, lks_finding *finding, lks_buffer *messages,
                 lks_buffer *problem)
{
    lks_buffer_truncate(messages, 0);
    lks_isolate(isolation, finding, messages);
    lks_message message;
    lks_scan received = lks_buffer_scan(messages);
    if (lks_message_take(&received, LKS_MESSAGE_PROBLEM, &message))
        lks_buffer_add(problem, message.bytes);
}

bool lks_write_evidence(const lks_target *target, const lks_script *script, const char *folder,
                        lks_finding *finding, lks_buffer *messages, lks_buffer *problem)
{
    gathering out = {
        .target = target, .script = script, .folder = {.path = folder}, .problem = problem};
    lks_isolation isolation = {.job = gather,
                               .context = &out,
                               .settings = &script->settings,
                               .is_in_process = target->process.is_guarded};
    size_t size_before = problem->size;
    if (folder != NULL)
        remove_failing_state(&out);
    /* In a new process, as it will be wherever the bundle is replayed. */
    lks_target_release(target);
    play(&isolation, finding, messages, problem);

    /* Only now is it known where the evidence has to stop, and where the timeline has to start. */
    out.fatal_step = finding->is_fatal ? finding->step : 0;
    out.first_shown_step = finding->step - lks_min(finding->step, LKS_MOST_TIMELINE_STEPS);
    bool is_wanted = problem->size == size_before && finding->state != LKS_SESSION_INTERRUPTED;
    if (is_wanted && (out.fatal_step > 0 || out.first_shown_step > 0))
        play(&isolation, &(lks_finding){0}, messages, problem);
    return problem->size == size_before;
}
