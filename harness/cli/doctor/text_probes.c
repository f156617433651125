/* The probes that any editor of text can take, on the user's own document.
 *
 * An adapter that always gives the same answer would pass every invariant, so each probe also looks
 * for the effect that it must have. */
#include "cli/doctor/doctor.h"
#include "targets/adapter/bridge.h"

#define DO(name) "{\"do\":\"" name "\"}\n"

static const char *judge_valid(lks_checker *checker)
{
    if (checker->after.fresh == NULL)
        return "the fresh editor refuses the source of the live one";
    if (lks_has(checker, LKS_SHOWS_TREE) && checker->after.live.elements.count == 0)
        return "the document has no tree";
    if (checker->state.dirty_count > 0)
        return "the document has a diagnostic";
    return checker->after.is_valid ? NULL : "the document is malformed";
}

/* Gives the source as the editor shows it. */
static bool probe_load(lks_doctor *doctor, lks_buffer *source)
{
    lks_trial_result *result = lks_trial_run(
        doctor, &(lks_trial){.document = lks_buffer_scan(&doctor->document), .judge = judge_valid});
    const lks_finding *finding = &result->finding;
    const char *hint =
        doctor->path == NULL
            ? "the editor finds the sample, an SVG drawing, invalid; if it is for another "
              "language, pass a file of its own: doctor FILE --target COMMAND"
            : "the probes need a file that the editor finds valid; if this is one, look at the "
              "answers to load and tree";
    if (finding->state == LKS_SESSION_FAILED)
        hint = finding->is_fatal ? NULL : "two loads of one source must give the same answers";
    if (strcmp(finding->invariant, "crash") == 0 && doctor->path == NULL &&
        lks_bridge_is_greeted(doctor->target))
        hint = "the sample is an SVG drawing; if the editor is for another language, pass a file "
               "of its own: doctor FILE --target COMMAND. Invalid source must not be an error";

    /* What the editor makes of other characters is for the probes of offsets to judge. */
    bool takes_shown = lks_is_ascii(lks_buffer_scan(&result->source));
    lks_buffer_set(source, lks_buffer_scan(takes_shown ? &result->source : &doctor->document));
    return lks_doctor_report(doctor, "load", result, hint);
}

static const char *judge_undisturbed(lks_checker *checker)
{
    /* Any input makes the live editor be asked again. */
    const lks_target *target = checker->target;
    lks_outcome outcome =
        target->editing->perform(checker->editor, &(lks_input){.kind = LKS_DO_SETTLE});
    target->tree->read(checker->editor, &checker->scratch_tree);
    bool is_same =
        outcome.change.delta_count == 0 &&
        lks_snapshot_first_difference(&checker->scratch_tree, &checker->after.live) == LKS_NOWHERE;
    return is_same ? NULL : "loading the fresh editor changed the live one";
}

static void probe_independence(lks_doctor *doctor, const lks_survey *survey)
{
    const char *title = "live and fresh are two editors";
    if (survey->edit_count == 0) {
        lks_doctor_skip(doctor, title, "no source with another tree was found");
        return;
    }
    lks_scan base = lks_buffer_scan(&survey->base);
    char *other = lks_edited(base, survey->edits[survey->edit_count - 1]);
    lks_doctor_probe(
        doctor, title,
        &(lks_trial){.document = base, .other_source = other, .judge = judge_undisturbed},
        "keep one editor for each value of \"editor\"");
    free(other);
}

static const char *judge_spans(lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    bool has_span = false;
    for (size_t i = 0; i < now->live.nodes.count; i++) {
        const lks_snapshot_node *node = &now->live.nodes.items[i];
        lks_span span = node->spans.whole;
        if (node->has_spans &&
            (span.start_byte > span.end_byte || span.end_byte > now->source.size))
            return "a span does not lie within the source";
        has_span = has_span || node->has_spans;
    }
    return has_span ? NULL : "no node has a span";
}

static const char *judge_inert(lks_checker *checker)
{
    (void)checker;
    return "no change to the document gave a load with another tree";
}

static bool probe_edit(lks_doctor *doctor, const char *title, const lks_trial *trial,
                       const char *hint_if_stale)
{
    lks_trial_result *result = lks_trial_run(doctor, trial);
    const char *hint = "the edit leaves the document valid; it replaces the source from \"start\" "
                       "up to, but not including, \"end\"";
    if (result->finding.state == LKS_SESSION_FAILED)
        hint = result->finding.is_fatal ? NULL : hint_if_stale;
    return lks_doctor_report(doctor, title, result, hint);
}

/* An editor with many bugs may fail one edit and take the next, which later probes can then use. */
static const lks_edit *find_working_edit(const lks_doctor *doctor, const lks_survey *survey)
{
    for (size_t i = 1; i < survey->edit_count; i++) {
        lks_trial_result *result =
            lks_trial_run(doctor, &(lks_trial){.document = lks_buffer_scan(&survey->base),
                                               .edit = &survey->edits[i]});
        bool has_passed = lks_trial_has_passed(result);
        lks_trial_free(result);
        if (has_passed)
            return &survey->edits[i];
    }
    return NULL;
}

/* Returns an edit that passes; NULL if none does. */
static const lks_edit *probe_edits(lks_doctor *doctor, const lks_survey *survey)
{
    lks_trial trial = {.document = lks_buffer_scan(&survey->base)};
    if (survey->edit_count == 0) {
        trial.judge = judge_inert;
        if (survey->has_inert_edit)
            lks_doctor_probe(doctor, "edit", &trial,
                             "the tree must show what is in the source; if it does, pass a file "
                             "with more in it");
        else
            lks_doctor_skip(
                doctor, "edit",
                "no edit was found that leaves the document valid; pass a file with more in it");
        return NULL;
    }
    trial.edit = &survey->edits[0];
    const lks_edit *working =
        probe_edit(doctor, "edit", &trial,
                   "the editor's state after an edit must be that of a load of the new source")
            ? trial.edit
            : find_working_edit(doctor, survey);

    /* Without an edit within a word, the first edit was already of the other kind. */
    if (survey->word_edit_count == 0)
        return working;
    const char *title = "edit that adds a part";
    trial.edit = &survey->edits[survey->word_edit_count];
    if (survey->edit_count == survey->word_edit_count)
        lks_doctor_skip(doctor, title, "no part was found that can be repeated");
    else if (working == NULL)
        lks_doctor_skip(doctor, title, "no edit has passed");
    else
        probe_edit(
            doctor, title, &trial,
            "another edit passes, so look at how the editor updates the structure of its tree");
    return working;
}

static void probe_typing(lks_doctor *doctor, const lks_survey *survey, const char *obstacle)
{
    const char *title = "typing through invalid source";
    if (obstacle != NULL) {
        lks_doctor_skip(doctor, title, obstacle);
        return;
    }
    char *actions = lks_xformat("{\"do\":\"type\",\"offset\":%zu,\"text\":\"<(\\\"\"}\n{\"do\":"
                                "\"backspace\",\"count\":3}\n",
                                survey->ascii_bytes);
    lks_trial_result *result = lks_trial_run(
        doctor, &(lks_trial){.document = lks_buffer_scan(&survey->base), .actions = actions});
    lks_doctor_report(
        doctor, title, result,
        result->finding.is_fatal
            ? "invalid source is no error: keep the text, or answer with \"refused\" and change "
              "nothing"
            : "whenever a load finds the source valid, the editor must agree with that load");
    free(actions);
}

static void probe_history(lks_doctor *doctor, const lks_survey *survey, const lks_edit *edit)
{
    lks_trial trial = {.document = lks_buffer_scan(&survey->base),
                       .edit = edit,
                       .actions = DO("undo"),
                       .judge = lks_judge_change};
    if (edit == NULL)
        lks_doctor_skip(doctor, "undo of an edit", "no edit has passed");
    if (edit == NULL || !lks_doctor_probe(doctor, "undo of an edit", &trial, NULL)) {
        lks_doctor_skip(doctor, "redo of an edit", "undo has not passed");
        return;
    }
    trial.actions = DO("undo") DO("redo");
    lks_doctor_probe(doctor, "redo of an edit", &trial, NULL);
}

bool lks_probe_text(lks_doctor *doctor)
{
    const lks_target *target = doctor->target;
    lks_buffer source = LKS_BUFFER;
    if (!probe_load(doctor, &source)) {
        lks_buffer_free(&source);
        return false;
    }
    lks_survey survey = lks_survey_make(doctor, lks_buffer_scan(&source));
    if (lks_target_has(target, LKS_SHOWS_TREE))
        probe_independence(doctor, &survey);
    if (lks_target_has(target, LKS_SHOWS_SPANS))
        lks_doctor_probe(
            doctor, "spans",
            &(lks_trial){.document = lks_buffer_scan(&survey.base), .judge = judge_spans},
            "a span is [start, end]");
    const lks_edit *edit =
        lks_target_has(target, LKS_CAN_EDIT) ? probe_edits(doctor, &survey) : NULL;
    lks_probe_offsets(doctor, &survey);
    bool takes_invalid_source = lks_probe_invalid_source(doctor, &survey);
    if (lks_target_has(target, LKS_CAN_EDIT)) {
        const char *obstacle = takes_invalid_source ? NULL : "loading invalid source failed";
        probe_typing(doctor, &survey, edit == NULL ? "no edit has passed" : obstacle);
        if (lks_target_has(target, LKS_CAN_UNDO))
            probe_history(doctor, &survey, edit);
    }
    lks_survey_free(&survey);
    lks_buffer_free(&source);
    return true;
}
