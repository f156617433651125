/* Plays one trial behind a guard, and brings back what the probes need to know of it. */
#include "base/hash.h"
#include "base/utf8.h"
#include "cli/doctor/doctor.h"
#include "run/session.h"
#include "run/transport.h"

typedef struct job_context {
    const lks_doctor *doctor;
    const lks_trial *trial;
    const lks_script *script;
} job_context;

static uint64_t hash_string(uint64_t hash, const lks_snapshot *tree, size_t offset)
{
    const char *string = lks_snapshot_string(tree, offset);
    return lks_hash_bytes(hash, string, strlen(string));
}

static uint64_t hash_tree(const lks_snapshot *tree)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < tree->nodes.count; i++) {
        const lks_snapshot_node *node = &tree->nodes.items[i];
        hash = lks_hash_number(hash, node->parent);
        hash = hash_string(hash_string(hash, tree, node->name), tree, node->value);
    }
    for (size_t i = 0; i < tree->attributes.count; i++) {
        const lks_snapshot_attribute *attribute = &tree->attributes.items[i];
        hash = hash_string(hash_string(hash, tree, attribute->name), tree, attribute->value);
    }
    return hash;
}

static uint64_t hash_spans(const lks_snapshot *tree, const lks_buffer *source)
{
    size_t *characters = lks_xcalloc(source->size + 1, sizeof *characters);
    for (size_t i = 0; i < source->size; i++)
        characters[i + 1] = characters[i] + (lks_utf8_is_continuation(source->bytes[i]) ? 0 : 1);
    uint64_t hash = 0;
    for (size_t i = 0; i < tree->nodes.count; i++) {
        const lks_snapshot_node *node = &tree->nodes.items[i];
        const size_t ends[] = {node->spans.whole.start_byte, node->spans.whole.end_byte};
        for (size_t k = 0; node->has_spans && k < LKS_COUNT(ends); k++) {
            size_t within = lks_min(ends[k], source->size);
            hash = lks_hash_number(hash, characters[within] + (ends[k] - within));
        }
    }
    free(characters);
    return hash;
}

static bool has_rectangle(const lks_snapshot *tree)
{
    for (size_t i = 0; i < tree->elements.count; i++) {
        if (lks_has_local_name(tree, tree->nodes.items[tree->elements.items[i]].name, "rect"))
            return true;
    }
    return false;
}

/* It leaves the editor's tree in `scratch_tree`. */
static lks_rejection rejection_by(lks_checker *checker, lks_editor *editor)
{
    if (editor == NULL)
        return LKS_REJECTION_REFUSED;
    checker->target->tree->read(editor, &checker->scratch_tree);
    if (lks_has(checker, LKS_SHOWS_TREE) && checker->scratch_tree.elements.count == 0)
        return LKS_REJECTION_NO_TREE;
    return checker->target->editing->read_state(editor).dirty_count > 0 ? LKS_REJECTION_DIAGNOSTIC
                                                                        : LKS_REJECTION_NONE;
}

static void observe_load(lks_checker *checker, lks_observations *seen)
{
    const lks_step_snapshot *now = &checker->after;
    seen->is_valid = now->is_valid;
    seen->is_rewritten = !lks_buffer_equals(&now->source, &checker->script->document);
    seen->has_rectangle = has_rectangle(&now->live);
    seen->node_count = now->live.elements.count;
    seen->span_hash = hash_spans(&now->live, &now->source);
    seen->tree_hash = lks_hash_number(hash_tree(&now->live), seen->span_hash);
}

const char *lks_judge_change(lks_checker *checker)
{
    if (checker->outcome.refusal != LKS_OK)
        return "it was refused";
    return checker->outcome.change.delta_count == 0 ? "the source did not change" : NULL;
}

/* Without the promise of formatting, the checks accept whatever source an edit leaves. An editor
 * may reformat that, but must then have the tree of the source that was meant. */
static const char *judge_landing(lks_checker *checker, const lks_edit *edit)
{
    const char *problem_text = lks_judge_change(checker);
    char *meant = lks_edited(lks_buffer_scan(&checker->before.source), *edit);
    if (problem_text == NULL && !lks_scan_equals(lks_buffer_scan(&checker->after.source), meant) &&
        lks_has(checker, LKS_SHOWS_TREE)) {
        const lks_editing_table *editing = checker->target->editing;
        lks_step_snapshot *now = &checker->after;
        editing->close(now->fresh);
        now->fresh = NULL;
        lks_editor *fresh = editing->load_fresh(checker->editor, lks_scan_string(meant));
        if (!now->is_valid || rejection_by(checker, fresh) != LKS_REJECTION_NONE ||
            lks_snapshot_first_difference(&checker->scratch_tree, &now->live) != LKS_NOWHERE)
            problem_text = "the source that it shows is not the one that the edit makes";
        editing->close(fresh);
    }
    free(meant);
    return problem_text;
}

static void load_other(lks_checker *checker, const char *source, lks_observations *seen)
{
    const lks_target *target = checker->target;
    lks_editor *other = target->editing->load_fresh(checker->editor, lks_scan_string(source));
    seen->other_rejection = rejection_by(checker, other);
    target->editing->close(other);
}

static bool make_edit(lks_session *session, const lks_edit *edit)
{
    lks_action action = {
        .kind = LKS_DO_REPLACE,
        .range = edit->span,
        .text = lks_xstrdup_scan((lks_scan){edit->bytes, edit->bytes + edit->byte_count})};
    bool goes_on = lks_session_act(session, &action);
    lks_action_free(&action);
    return goes_on;
}

/* Returns the problem, if any. */
static const char *play(lks_session *session, const lks_trial *trial, lks_observations *seen)
{
    if (trial->edit != NULL) {
        if (seen->is_rewritten)
            return "the editor rewrites the source as it loads it";
        const char *problem_text =
            make_edit(session, trial->edit) ? judge_landing(session->checker, trial->edit) : NULL;
        if (problem_text != NULL)
            return problem_text;
    }
    const lks_script *script = session->script;
    for (size_t i = 0; session->state == LKS_SESSION_RUNNING && i < script->actions.count; i++)
        lks_session_act(session, &script->actions.items[i]);
    if (session->state != LKS_SESSION_RUNNING)
        return NULL;
    if (trial->other_source != NULL)
        load_other(session->checker, trial->other_source, seen);
    return trial->judge != NULL ? trial->judge(session->checker) : NULL;
}

static void trial_job(void *opaque, lks_channel *channel, lks_finding *finding)
{
    const job_context *context = opaque;
    lks_session session = {.target = context->doctor->target, .script = context->script};
    lks_observations seen = {0};
    lks_buffer source = LKS_BUFFER;
    if (lks_session_open(&session)) {
        lks_buffer_set(&source, lks_buffer_scan(&session.checker->after.source));
        observe_load(session.checker, &seen);
        const char *problem_text = play(&session, context->trial, &seen);
        LKS_COPY_TEXT(seen.problem_text, problem_text != NULL ? problem_text : "");
    }
    /* The judge's own questions may have made the adapter fail. */
    if (session.state == LKS_SESSION_RUNNING && lks_checker_has_malfunctioned(session.checker))
        session.state = LKS_SESSION_FAILED;
    lks_session_conclude(&session, "the probe", finding);
    if (session.checker == NULL)
        LKS_COPY_TEXT(finding->message, session.mistake.message);
    lks_channel_send(channel, &seen, sizeof seen);
    lks_channel_send(channel, lks_buffer_string(&source), source.size);
    lks_buffer_free(&source);
    lks_session_close(&session);
}

lks_trial_result *lks_trial_run(const lks_doctor *doctor, const lks_trial *trial)
{
    lks_script script = lks_script_make();
    script.is_text = true;
    script.settings = doctor->settings;
    if (trial->language != NULL)
        script.settings.language = trial->language;
    lks_buffer_set(&script.document, trial->document);
    if (trial->actions != NULL)
        lks_receive_actions(lks_scan_string(trial->actions), &script);

    lks_trial_result *result = lks_xcalloc(1, sizeof *result);
    lks_buffer received = LKS_BUFFER;
    lks_isolate(&(lks_isolation){.job = trial_job,
                                 .context = &(job_context){doctor, trial, &script},
                                 .settings = &script.settings,
                                 .is_in_process = doctor->target->process.is_guarded},
                &result->finding, &received);
    lks_scan rest = lks_buffer_scan(&received);
    result->source = LKS_BUFFER;
    if (lks_channel_take(&rest, &result->seen, sizeof result->seen))
        lks_buffer_set(&result->source, rest);
    result->transcript = lks_transcript_take();
    lks_buffer_free(&received);
    lks_script_free(&script);
    return result;
}

bool lks_trial_has_passed(const lks_trial_result *result)
{
    return result->finding.state == LKS_SESSION_RUNNING && result->seen.problem_text[0] == '\0';
}

void lks_trial_free(lks_trial_result *result)
{
    if (result == NULL)
        return;
    lks_buffer_free(&result->source);
    lks_strings_free(&result->transcript);
    free(result);
}
