/* One checked step: perform the input, observe the editor, and run the checks in their order until
 * one fails. */
#include "check/language_checks.h"
#include "check/step_record.h"

lks_node_id lks_element_id(const lks_snapshot *tree, size_t ordinal)
{
    return ordinal < tree->elements.count ? tree->nodes.items[tree->elements.items[ordinal]].id : 0;
}

static void observe(lks_checker *checker)
{
    const lks_target *target = checker->target;
    lks_step_snapshot *now = &checker->after;
    const lks_frames_table *frames = target->frames;
    checker->is_settled = !checker->is_render_held &&
                          (frames == NULL || frames->settle(checker->editor, frames->budget));
    checker->digest.has_picture = false;
    checker->state = target->editing->read_state(checker->editor);
    checker->canvas = checker->state.canvas;
    now->view = checker->state.view;
    now->selection.count = 0;
    for (size_t i = 0; i < checker->state.selection_count; i++)
        LKS_ADD(&now->selection, checker->state.selection[i]);
    if (lks_has(checker, LKS_SHOWS_TREE))
        target->tree->read(checker->editor, &now->live);
    lks_buffer_truncate(&now->source, 0);
    target->editing->read_source(checker->editor, &now->source);
}

bool lks_checker_has_malfunctioned(lks_checker *checker)
{
    const lks_malfunction *malfunction = lks_target_malfunction(checker->target);
    if (malfunction == NULL)
        return false;
    lks_failure *failure = &checker->failure;
    failure->invariant = malfunction->invariant;
    failure->cause = malfunction->cause;
    failure->is_fatal = true;
    failure->is_tree_difference = failure->is_in_view = false;
    lks_buffer_set(&failure->message, lks_scan_string(malfunction->message));
    lks_buffer_truncate(&failure->expected, 0);
    lks_buffer_truncate(&failure->actual, 0);
    return true;
}

static bool has_flaw_finder(const lks_checker *checker)
{
    return checker->language_state != NULL && checker->language->checks->flaw != NULL;
}

const char *lks_checker_flaw(const lks_checker *checker)
{
    return has_flaw_finder(checker) ? checker->language->checks->flaw(checker) : NULL;
}

static void run_checks(lks_checker *checker, lks_verdict *verdicts)
{
    for (size_t i = 0; i < checker->checks.count && !lks_checker_has_malfunctioned(checker); i++) {
        const lks_check *check = checker->checks.items[i].check;
        lks_verdict verdict = check->run(checker);
        if (verdict > verdicts[check->invariant])
            verdicts[check->invariant] = verdict;
        if (verdict == LKS_FAILED) {
            checker->failure.invariant = lks_invariant_name(check->invariant);
            break;
        }
    }
}

static bool check_state(lks_checker *checker, bool was_pressed)
{
    lks_verdict verdicts[LKS_INVARIANT_COUNT] = {LKS_NOT_APPLICABLE};
    observe(checker);
    run_checks(checker, verdicts);
    if (checker->failure.invariant == NULL) {
        if (has_flaw_finder(checker))
            lks_set_validity(checker, lks_checker_flaw(checker) == NULL);
        lks_extend_digest(checker);
        const char *tags = checker->outcome.tags;
        if (tags != NULL && tags[0] != '\0' && checker->target->marks.count == 0)
            lks_marks_add(&checker->tally.marks, lks_mark_of_tags(tags, checker->after.is_valid));
    }
    if (checker->target->marks.take != NULL)
        checker->target->marks.take(&checker->tally.marks);
    lks_count_action_evidence(checker, was_pressed);
    bool has_held = !lks_checker_has_malfunctioned(checker) && checker->failure.invariant == NULL;
    lks_count_state(checker, verdicts);
    return has_held;
}

static void release_fresh(const lks_checker *checker, lks_step_snapshot *snapshot,
                          const lks_step_snapshot *other)
{
    if (snapshot->fresh != NULL && snapshot->fresh != other->fresh)
        checker->target->editing->close(snapshot->fresh);
    snapshot->fresh = NULL;
}

bool lks_checker_step(lks_checker *checker, const lks_input *input)
{
    lks_step_snapshot reused = checker->before;
    checker->before = checker->after;
    checker->after = reused;
    release_fresh(checker, &checker->after, &checker->before);

    lks_side_state earlier = {checker->grab, checker->is_render_held};
    if (input->kind == LKS_DO_HOLD_RENDER || input->kind == LKS_DO_SETTLE)
        checker->is_render_held = input->kind == LKS_DO_HOLD_RENDER;
    checker->input = input;
    for (size_t i = 0; i < checker->checks.count; i++) {
        if (checker->checks.items[i].check->anticipate != NULL)
            checker->checks.items[i].check->anticipate(checker, input);
    }
    checker->outcome = checker->target->editing->perform(checker->editor, input);
    checker->tally.steps++;
    checker->tally.refusals += checker->outcome.refusal != LKS_OK ? 1 : 0;
    checker->tally.scopes[checker->outcome.change.scope]++;
    checker->tally.inputs[input->kind]++;
    if (!check_state(checker, earlier.grab.is_pressed))
        return false;
    checker->tally.idle_inputs[input->kind] += lks_had_effect(checker, &earlier) ? 0 : 1;
    return true;
}

static lks_step_snapshot empty_snapshot(void)
{
    lks_step_snapshot snapshot = {.source = LKS_BUFFER, .good = LKS_BUFFER, .is_valid = true};
    lks_snapshot_set_empty(&snapshot.live);
    lks_snapshot_set_empty(&snapshot.fresh_tree);
    lks_snapshot_set_empty(&snapshot.expected);
    return snapshot;
}

static void open_checks(lks_checker *checker)
{
    if (lks_has(checker, LKS_HAS_TOOL))
        checker->language_state = checker->language->checks->open();
    lks_choose_checks(checker);
    for (size_t i = 0; i < checker->checks.count; i++) {
        const lks_active_check *active = &checker->checks.items[i];
        if (active->check->open != NULL)
            active->check->open(checker, active->state);
    }
}

/* The load counts as a step from the document to what the editor makes of it. */
static bool decode_document(lks_checker *checker, lks_error *error)
{
    lks_scan document = lks_buffer_scan(&checker->script->document);
    if (!checker->script->is_text)
        return lks_decode_file(document, &checker->encoding, &checker->before.source, error) ==
               LKS_OK;
    lks_buffer_add(&checker->before.source, document);
    return true;
}

lks_checker *lks_checker_open(const lks_target *target, const lks_script *script, lks_error *error)
{
    if (target->marks.take != NULL)
        target->marks.take(&(lks_marks){{0}});
    lks_editor *editor = target->editing->open(target, script, error);
    if (editor == NULL)
        return NULL;
    const lks_script_settings *settings = &script->settings;
    const lks_language *language =
        settings->language != NULL ? settings->language : target->default_language;
    /* A retained scene must repaint exactly, whatever a script from another editor allows. */
    bool takes_tolerance = settings->tolerance.is_given && target->scene == NULL;
    lks_checker *checker = lks_xcalloc(1, sizeof *checker);
    *checker = (lks_checker){
        .target = target,
        .script = script,
        .language = language,
        .capabilities = lks_capabilities_in(target, language),
        .editor = editor,
        .tolerance = takes_tolerance ? settings->tolerance : target->tolerance,
        .before = empty_snapshot(),
        .after = empty_snapshot(),
        .scratch = LKS_BUFFER,
        .failure = {.message = LKS_BUFFER, .expected = LKS_BUFFER, .actual = LKS_BUFFER}};
    if (!decode_document(checker, error)) {
        lks_checker_close(checker);
        return NULL;
    }
    open_checks(checker);
    check_state(checker, false);
    return checker;
}

static void free_snapshot(lks_step_snapshot *snapshot)
{
    lks_buffer_free(&snapshot->source);
    lks_buffer_free(&snapshot->good);
    lks_snapshot_free(&snapshot->expected);
    lks_snapshot_free(&snapshot->live);
    lks_snapshot_free(&snapshot->fresh_tree);
    free(snapshot->gaps.items);
    free(snapshot->selection.items);
}

void lks_checker_close(lks_checker *checker)
{
    if (checker == NULL)
        return;
    for (size_t i = 0; i < checker->checks.count; i++) {
        const lks_active_check *active = &checker->checks.items[i];
        if (active->check->close != NULL)
            active->check->close(checker, active->state);
        free(active->state);
    }
    free(checker->checks.items);
    if (checker->language_state != NULL)
        checker->language->checks->close(checker->language_state);
    release_fresh(checker, &checker->before, &checker->after);
    release_fresh(checker, &checker->after, &checker->before);
    checker->target->editing->close(checker->editor);
    free_snapshot(&checker->before);
    free_snapshot(&checker->after);
    free(checker->grab.nodes.items);
    lks_buffer_free(&checker->scratch);
    lks_snapshot_free(&checker->scratch_tree);
    lks_buffer_free(&checker->failure.message);
    lks_buffer_free(&checker->failure.expected);
    lks_buffer_free(&checker->failure.actual);
    free(checker);
}
