#include "run/stress.h"

#include "base/utf8.h"
#include "check/language_checks.h"
#include "generate/generator.h"
#include "support/interruption.h"

static const char *element_id(void *context, size_t ordinal)
{
    const lks_snapshot *tree = &((const lks_checker *)context)->after.live;
    return lks_snapshot_value_of(tree, tree->elements.items[ordinal], "id");
}

static lks_box element_box(void *context, size_t ordinal)
{
    const lks_checker *checker = context;
    return lks_bounds(checker->target, checker->editor,
                      lks_element_id(&checker->after.live, ordinal));
}

static bool is_painted(void *context, lks_pixel at)
{
    const lks_checker *checker = context;
    return lks_hit_test(checker->target, checker->editor, at) != 0;
}

static lks_situation situation_of(lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    bool has_tool = lks_has(checker, LKS_HAS_TOOL);
    uint64_t left_out = has_tool ? ~LKS_TEXT_KINDS : 0;
    lks_situation situation = {
        .language = checker->language,
        .language_state = checker->language_state,
        .has_tool = has_tool,
        .needs_valid_source = !has_tool && !lks_has(checker, LKS_PROMISES_DIRTY_REGIONS),
        .source = lks_buffer_scan(&now->source),
        .is_valid = now->is_valid,
        .canvas = checker->canvas,
        .zoom = now->view.zoom,
        .is_pressed = checker->grab.is_pressed,
        .is_render_held = checker->is_render_held,
        .has_selection = now->selection.count > 0,
        .dirty_count = now->gaps.count,
        .unusable_actions = ~lks_usable_actions(checker->capabilities) | left_out,
        .element_count = now->live.elements.count,
        .context = checker,
        .element_id = element_id,
        .element_box = element_box,
        .is_painted = is_painted};
    /* A region may have its good bytes back and yet wait for another to be repaired. */
    for (size_t i = 0; i < now->gaps.count && situation.revert.bytes == NULL; i++) {
        const lks_gap *gap = &now->gaps.items[i];
        lks_scan good = lks_buffer_part(&now->good, gap->good);
        if (!lks_scan_same(good, lks_buffer_part(&now->source, gap->source)))
            situation.revert = (lks_edit){gap->source, good.at, lks_scan_length(good)};
    }
    return situation;
}

typedef struct relay {
    lks_generator *generator;
    const lks_syntax_oracle *oracle; /* A second opinion for the pace, or NULL. */
    bool is_valid;
    lks_step_observer *observer;
    void *context;
} relay;

/* A lenient editor accepts some malformed source, and a run that took its word would stay there
 * for good. A document that starts out in a dialect of the editor's own is left to the editor. */
static const lks_syntax_oracle *choose_oracle(const lks_situation *first)
{
    const lks_syntax_oracle *oracle = first->language->oracle;
    bool is_useful = first->needs_valid_source && oracle != NULL &&
                     (!first->is_valid || oracle->accepts(first->source));
    return is_useful ? oracle : NULL;
}

static void relay_step(void *context, const lks_session *session)
{
    relay *to = context;
    const lks_step_snapshot *now = &session->checker->after;
    to->is_valid =
        now->is_valid && (to->oracle == NULL || to->oracle->accepts(lks_buffer_scan(&now->source)));
    const lks_change *change = &session->checker->outcome.change;
    for (size_t i = 0; i < change->delta_count; i++)
        lks_generator_observe(to->generator, &change->deltas[i]);
    if (lks_is_text_action(session->latest_kind))
        lks_pace_count_edit(&to->generator->pace, to->is_valid);
    if (to->observer != NULL)
        to->observer(to->context, session);
}

/* Cut an action down to the steps that are left, so that the script replays this very run. */
static void fit_action(lks_action *action, uint64_t steps_left)
{
    if (action->kind == LKS_DO_BACKSPACE && action->count.value > steps_left) {
        action->count.value = steps_left;
    } else if (action->kind == LKS_DO_TYPE) {
        char *end = action->text;
        for (size_t i = 0; i < steps_left && *end != '\0'; i++) {
            do
                end++;
            while (lks_utf8_is_continuation(*end));
        }
        *end = '\0';
    } else if (action->kind == LKS_DO_DRAG && action->id != NULL && steps_left == 1) {
        /* It may need a step to select first, and a click at the same element never does. */
        action->kind = LKS_DO_CLICK;
    } else if (action->kind == LKS_DO_HOLD_RENDER && steps_left == 1) {
        action->kind = LKS_DO_SETTLE;
    }
}

/* A pointer that is aimed by id may fall back on selecting, which not every editor can do. */
static void aim_at_point(const lks_checker *checker, lks_action *action)
{
    const lks_snapshot *tree = &checker->after.live;
    size_t node = lks_snapshot_find_named(tree, action->id);
    action->at = (lks_pixel){checker->canvas.x / 2, checker->canvas.y / 2};
    if (node != LKS_NOWHERE)
        lks_middle_on_canvas(
            lks_bounds(checker->target, checker->editor, tree->nodes.items[node].id),
            checker->canvas, &action->at);
    free(action->id);
    action->id = NULL;
}

/* The last step is kept for a render that is still held. */
static uint64_t count_steps_left(const lks_session *session)
{
    const lks_checker *checker = session->checker;
    uint64_t spoken_for = checker->tally.steps + (checker->is_render_held ? 1 : 0);
    return session->most_steps - lks_min(spoken_for, session->most_steps);
}

void lks_stress(lks_session *session, lks_script *script, lks_random *random)
{
    lks_stress_with_donors(session, script, random, NULL, NULL);
}

void lks_stress_with_donors(lks_session *session, lks_script *script, lks_random *random,
                            const lks_random *pace_random, const lks_donors *donors)
{
    if (session->checker == NULL && !lks_session_open(session))
        return;
    lks_checker *checker = session->checker;
    lks_situation first = situation_of(checker);
    lks_generator generator = lks_generator_make(random, &first, donors);
    if (pace_random != NULL) {
        lks_random aside = *pace_random;
        generator.pace = lks_pace_make(&aside, first.needs_valid_source);
    }
    relay to = {&generator, choose_oracle(&first), first.is_valid, session->observer,
                session->context};
    session->observer = relay_step;
    session->context = &to;

    while (session->state == LKS_SESSION_RUNNING && count_steps_left(session) > 0) {
        lks_situation situation = situation_of(checker);
        situation.is_valid = to.is_valid;
        lks_action action = lks_generator_next(&generator, &situation);
        if (action.id != NULL && !lks_has(checker, LKS_PROMISES_GESTURES))
            aim_at_point(checker, &action);
        fit_action(&action, count_steps_left(session));
        LKS_ADD(&script->actions, action);
        if (session->announcer != NULL)
            session->announcer(session->announcer_context, session, &action);
        if (lks_session_act(session, &script->actions.items[script->actions.count - 1]) &&
            lks_interruption() != 0)
            session->state = LKS_SESSION_INTERRUPTED;
    }
    if (session->state == LKS_SESSION_RUNNING)
        lks_session_finish(session);
    session->observer = to.observer;
    session->context = to.context;
    lks_generator_free(&generator);
}
