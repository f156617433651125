#include "check/language_checks.h"
#include "check/outside/outside.h"
#include "languages/xml/oracle.h"

static const struct {
    const char *name;
    lks_check *check;
    lks_check *plain_check; /* For a document that is not XML. */
} invariants[LKS_INVARIANT_COUNT] = {
    [LKS_INVARIANT_SOURCE] = {"source", lks_check_source, lks_check_source},
    [LKS_INVARIANT_TREE] = {"tree", lks_check_tree, NULL},
    [LKS_INVARIANT_ANCHORS] = {"anchors", lks_check_anchors, lks_check_carets},
    [LKS_INVARIANT_SCOPE] = {"scope", lks_check_scope, NULL},
    [LKS_INVARIANT_IDENTITY] = {"identity", lks_check_identity, NULL},
    [LKS_INVARIANT_MUTATIONS] = {"mutations", lks_check_mutations, NULL},
    [LKS_INVARIANT_MODEL] = {"model", NULL, NULL},
    [LKS_INVARIANT_PATCH] = {"patch", NULL, NULL},
    [LKS_INVARIANT_FORMATTING] = {"formatting", lks_check_formatting, NULL},
    [LKS_INVARIANT_INVERSE] = {"inverse", NULL, NULL},
    [LKS_INVARIANT_ROUND_TRIP] = {"round-trip", NULL, NULL},
    [LKS_INVARIANT_GESTURE] = {"gesture", lks_check_gesture, NULL},
    [LKS_INVARIANT_SELECTION] = {"selection", lks_check_selection, NULL},
    [LKS_INVARIANT_HIT_TEST] = {"hit-test", lks_check_hit_test, NULL},
    [LKS_INVARIANT_RENDER] = {"render", lks_check_render, NULL},
    [LKS_INVARIANT_IDLE] = {"idle", lks_check_idle, NULL},
    [LKS_INVARIANT_HISTORY] = {"history", lks_check_history, lks_check_history},
    [LKS_INVARIANT_SAVE] = {"save", lks_check_save, lks_check_save},
    [LKS_INVARIANT_HIGHLIGHT] = {"highlight", lks_check_highlight, NULL},
};

const char *lks_invariant_name(lks_invariant invariant)
{
    return invariants[invariant].name;
}

bool lks_invariant_applies(const lks_target *target, lks_invariant invariant)
{
    return target->outside == NULL || lks_outside_check(target->outside, invariant) != NULL;
}

static lks_check *general_check(const lks_checker *checker, lks_invariant invariant)
{
    if (checker->target->outside != NULL)
        return lks_outside_check(checker->target->outside, invariant);
    return checker->language->is_xml ? invariants[invariant].check
                                     : invariants[invariant].plain_check;
}

static lks_verdict judge(lks_checker *checker, lks_invariant invariant)
{
    lks_check *check = general_check(checker, invariant);
    lks_verdict verdict = check != NULL ? check(checker) : LKS_NOT_APPLICABLE;
    const lks_format_checks *own = checker->language->checks;
    if (verdict == LKS_FAILED || own == NULL || own->checks[invariant] == NULL)
        return verdict;
    lks_verdict own_verdict = own->checks[invariant](checker);
    return own_verdict != LKS_NOT_APPLICABLE ? own_verdict : verdict;
}

/* The good text of a plain format is the last that was sound. */
static void follow_plain_text(lks_checker *checker)
{
    lks_step_snapshot *now = &checker->after;
    bool is_sound = checker->language->checks->flaw(checker) == NULL;
    bool has_earlier = checker->input != NULL;
    lks_buffer_set(&now->good, lks_buffer_scan(is_sound || !has_earlier ? &now->source
                                                                        : &checker->before.good));
    now->gaps.count = 0;
    if (!is_sound)
        lks_add_sole_gap(now);
}

lks_node_id lks_element_id(const lks_snapshot *tree, size_t ordinal)
{
    return ordinal < tree->elements.count ? tree->nodes.items[tree->elements.items[ordinal]].id : 0;
}

static void observe(lks_checker *checker)
{
    const lks_target *target = checker->target;
    lks_step_snapshot *now = &checker->after;
    checker->is_settled =
        !checker->is_render_held && target->settle(checker->editor, target->frame_budget);
    checker->has_picture_hash = false;
    checker->state = target->read_state(checker->editor);
    checker->canvas = checker->state.canvas;
    now->view = checker->state.view;
    now->selection.count = 0;
    for (size_t i = 0; i < checker->state.selection_count; i++)
        LKS_ADD(&now->selection, checker->state.selection[i]);
    target->read_tree(checker->editor, &now->live);
}

bool lks_checker_is_in_trouble(lks_checker *checker)
{
    const lks_trouble *trouble =
        checker->target->trouble != NULL ? checker->target->trouble() : NULL;
    if (trouble == NULL)
        return false;
    lks_failure *failure = &checker->failure;
    failure->invariant = trouble->invariant;
    failure->cause = trouble->cause;
    failure->is_fatal = true;
    lks_buffer_set(&failure->message, lks_scan_string(trouble->message));
    lks_buffer_truncate(&failure->expected, 0);
    lks_buffer_truncate(&failure->actual, 0);
    return true;
}

static bool check_all(lks_checker *checker)
{
    const lks_target *target = checker->target;
    observe(checker);
    if (target->outside != NULL)
        lks_outside_observe(checker);
    for (int i = 0; i < LKS_INVARIANT_COUNT && !lks_checker_is_in_trouble(checker); i++) {
        lks_verdict verdict = judge(checker, (lks_invariant)i);
        checker->tally.checked[i] += verdict == LKS_HELD || verdict == LKS_FAILED ? 1 : 0;
        checker->tally.skipped[i] += verdict == LKS_SKIPPED ? 1 : 0;
        if (verdict == LKS_FAILED) {
            checker->failure.invariant = invariants[i].name;
            break;
        }
        /* The rest need the good text, which stands only once the tree has been found right. */
        if (i == LKS_INVARIANT_TREE && target->outside == NULL && checker->language->is_xml) {
            lks_predict_pointer(checker);
            lks_update_reference(checker);
        }
    }
    if (checker->failure.invariant == NULL && !checker->language->is_xml)
        follow_plain_text(checker);
    if (checker->failure.invariant == NULL)
        lks_extend_digest(checker);
    if (target->take_marks != NULL)
        target->take_marks(&checker->tally.marks);
    return !lks_checker_is_in_trouble(checker) && checker->failure.invariant == NULL;
}

static void release_fresh(const lks_checker *checker, lks_step_snapshot *snapshot,
                          const lks_step_snapshot *other)
{
    if (snapshot->fresh != NULL && snapshot->fresh != other->fresh)
        checker->target->close(snapshot->fresh);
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
    checker->joins_latest_step = false;
    if (checker->target->outside != NULL)
        lks_outside_anticipate(checker, input);
    checker->outcome = checker->target->perform(checker->editor, input);
    checker->tally.steps++;
    checker->tally.refusals += checker->outcome.refusal != LKS_OK ? 1 : 0;
    checker->tally.scopes[checker->outcome.change.scope]++;
    checker->tally.inputs[input->kind]++;
    if (!check_all(checker))
        return false;
    checker->tally.idle_inputs[input->kind] += lks_had_effect(checker, &earlier) ? 0 : 1;
    return true;
}

static lks_step_snapshot empty_snapshot(void)
{
    lks_step_snapshot snapshot = {.source = LKS_BUFFER, .good = LKS_BUFFER};
    lks_oracle_empty(&snapshot.expected);
    return snapshot;
}

lks_checker *lks_checker_open(const lks_target *target, const lks_script *script, lks_error *error)
{
    if (target->take_marks != NULL)
        target->take_marks(&(lks_marks){{0}});
    lks_editor *editor = target->open(script, error);
    if (editor == NULL)
        return NULL;
    lks_checker *checker = lks_xcalloc(1, sizeof *checker);
    *checker = (lks_checker){
        .target = target,
        .script = script,
        .editor = editor,
        .language =
            target->outside == NULL ? lks_language_of(&script->settings) : &lks_svg_language,
        .before = empty_snapshot(),
        .after = empty_snapshot(),
        .dead_ids.allocator = &lks_xallocator,
        .still_text = LKS_BUFFER,
        .saved_source = LKS_BUFFER,
        .line = {.before_latest_undo = LKS_BUFFER, .before_latest_change = LKS_BUFFER},
        .scratch = LKS_BUFFER,
        .failure = {.message = LKS_BUFFER, .expected = LKS_BUFFER, .actual = LKS_BUFFER}};
    if (checker->language->checks != NULL)
        checker->format_account = checker->language->checks->open();
    const lks_tolerance *given = &script->settings.tolerance;
    if (target->outside != NULL)
        checker->tolerance = given->is_given ? *given : target->outside->tolerance;
    lks_scan document = lks_buffer_scan(&script->document);
    if (script->is_text) {
        lks_buffer_add(&checker->after.source, document);
    } else if (lks_decode_file(document, &checker->encoding, &checker->after.source, error)) {
        lks_checker_close(checker);
        return NULL;
    }
    check_all(checker);
    return checker;
}

static void free_snapshot(lks_step_snapshot *snapshot)
{
    lks_buffer_free(&snapshot->source);
    lks_buffer_free(&snapshot->good);
    lks_snapshot_free(&snapshot->expected);
    lks_snapshot_free(&snapshot->live);
    lks_snapshot_free(&snapshot->fresh_tree);
    lks_kept_values_free(&snapshot->invalid_values);
    free(snapshot->gaps.items);
    free(snapshot->carets.items);
    free(snapshot->selection.items);
}

void lks_checker_close(lks_checker *checker)
{
    if (checker == NULL)
        return;
    if (checker->still != NULL)
        checker->target->close(checker->still);
    lks_buffer_free(&checker->still_text);
    lks_kept_values_free(&checker->still_values);
    release_fresh(checker, &checker->before, &checker->after);
    release_fresh(checker, &checker->after, &checker->before);
    if (checker->language->checks != NULL)
        checker->language->checks->close(checker->format_account);
    checker->target->close(checker->editor);
    free_snapshot(&checker->before);
    free_snapshot(&checker->after);
    for (size_t i = 0; i < checker->history.count; i++) {
        lks_buffer_free(&checker->history.items[i].before);
        lks_buffer_free(&checker->history.items[i].after);
    }
    free(checker->history.items);
    free(checker->line.states.items);
    free(checker->line.dragged_through.items);
    lks_buffer_free(&checker->line.before_latest_undo);
    lks_buffer_free(&checker->line.before_latest_change);
    free(checker->earlier_boxes.items);
    free(checker->units.items);
    free(checker->grab.nodes.items);
    free(checker->expected_selection.items);
    lks_strings_free(&checker->clipboard);
    lks_buffer_free(&checker->saved_source);
    lks_mutation_account_close(checker->mutations);
    lks_map_free(&checker->dead_ids);
    lks_buffer_free(&checker->scratch);
    lks_snapshot_free(&checker->scratch_tree);
    lks_buffer_free(&checker->failure.message);
    lks_buffer_free(&checker->failure.expected);
    lks_buffer_free(&checker->failure.actual);
    free(checker);
}
