/* An action that does nothing breaks no invariant, so the checks cannot see it. Nor is one idle
 * step evidence: there may have been nothing to undo, or nothing under the pointer.
 *
 * So each step is asked two questions. Did it work, that is, have the effect that the action is
 * for? If not, did it have a chance, that is, would nearly any editor have acted in that state?
 * Whatever the target does not show counts as no chance. The campaign's verdict draws the
 * conclusion, from many chances and no success. */
#include "check/action_evidence.h"

#include "base/hash.h"
#include "check/step_record.h"

enum {
    /* Editors take a shorter drag for a click, or snap it back. */
    LEAST_DRAG_PIXELS = 8
};

#define KIND(name) LKS_KIND_BIT(LKS_DO_##name)

static const struct {
    const char *name;
    uint64_t kinds;
} actions[LKS_DECLARED_ACTION_COUNT] = {
    [LKS_DECLARED_EDIT] = {"edit", KIND(TYPE) | KIND(BACKSPACE) | KIND(REPLACE)},
    [LKS_DECLARED_POINTER] = {"pointer",
                              KIND(CLICK) | KIND(DRAG) | KIND(PRESS) | KIND(MOVE) | KIND(RELEASE)},
    [LKS_DECLARED_VIEW] = {"view", KIND(ZOOM) | KIND(PAN)},
    [LKS_DECLARED_SELECT] = {"select", KIND(SELECT)},
    [LKS_DECLARED_UNDO] = {"undo", KIND(UNDO)},
    [LKS_DECLARED_REDO] = {"redo", KIND(REDO)},
    [LKS_DECLARED_DELETE] = {"delete", KIND(DELETE)},
    [LKS_DECLARED_COPY] = {"copy", KIND(COPY)},
    [LKS_DECLARED_CUT] = {"cut", KIND(CUT)},
    [LKS_DECLARED_PASTE] = {"paste", KIND(PASTE)},
    [LKS_DECLARED_DUPLICATE] = {"duplicate", KIND(DUPLICATE)},
    [LKS_DECLARED_GROUP] = {"group", KIND(GROUP)},
    [LKS_DECLARED_UNGROUP] = {"ungroup", KIND(UNGROUP)},
    [LKS_DECLARED_NUDGE] = {"nudge", KIND(NUDGE)},
    [LKS_DECLARED_REORDER] = {"reorder", KIND(REORDER)},
};

/* What a step did. After a crash, nothing. */
typedef struct effects {
    bool is_accepted;
    bool changed_source;
    bool changed_selection;
    bool changed_view;
} effects;

const char *lks_declared_action_name(lks_declared_action action)
{
    return actions[action].name;
}

static bool is_among(const lks_input *input, uint64_t kinds)
{
    return (kinds & LKS_KIND_BIT(input->kind)) != 0;
}

static uint64_t hash_source(const lks_step_snapshot *snapshot)
{
    return lks_hash_bytes(0, lks_buffer_string(&snapshot->source), snapshot->source.size);
}

static effects effects_of(const lks_checker *checker)
{
    if (checker->failure.is_fatal)
        return (effects){0};
    const lks_step_snapshot *before = &checker->before;
    const lks_step_snapshot *now = &checker->after;
    return (effects){.is_accepted = checker->outcome.refusal == LKS_OK,
                     .changed_source = !lks_buffer_equals(&before->source, &now->source),
                     .changed_selection =
                         !lks_is_same_selection(&before->selection, &now->selection),
                     .changed_view = !lks_is_same_view(before->view, now->view)};
}

static bool had_selection(const lks_checker *checker)
{
    return lks_has(checker, LKS_SHOWS_SELECTION) ? checker->before.selection.count > 0
                                                 : checker->action_context.has_selected;
}

static bool has_worked(const lks_checker *checker, lks_declared_action action, effects step)
{
    switch (action) {
    case LKS_DECLARED_POINTER:
        return step.changed_source || step.changed_selection || step.changed_view;
    case LKS_DECLARED_VIEW:
        return step.changed_view;
    case LKS_DECLARED_SELECT:
        return lks_has(checker, LKS_SHOWS_SELECTION) ? step.changed_selection : step.is_accepted;
    case LKS_DECLARED_COPY:
        /* Only a paste can show more. */
        return step.is_accepted && had_selection(checker);
    default:
        return step.changed_source;
    }
}

static bool would_change_source(const lks_checker *checker)
{
    const lks_edit *edit = &checker->input->edit;
    lks_scan replaced = lks_buffer_part(&checker->before.source, edit->span);
    return lks_scan_length(replaced) != edit->byte_count ||
           (edit->byte_count > 0 && memcmp(replaced.at, edit->bytes, edit->byte_count) != 0);
}

/* The drag changed nothing, so what is under its start now was there before. An editor that
 * promises exact gestures is not asked: a check has already predicted what the drag does. */
static bool has_dragged_an_element(const lks_checker *checker)
{
    const lks_input *input = checker->input;
    return input->kind == LKS_DO_DRAG && checker->failure.invariant == NULL &&
           !lks_has(checker, LKS_PROMISES_GESTURES) &&
           abs(input->by.x) + abs(input->by.y) >= LEAST_DRAG_PIXELS &&
           lks_hit_test(checker->target, checker->editor, input->at) != 0;
}

/* The node of the nth selected element; LKS_NOWHERE if there is none. */
static size_t selected_node(const lks_step_snapshot *snapshot, size_t n)
{
    if (n >= snapshot->selection.count)
        return LKS_NOWHERE;
    size_t ordinal = lks_snapshot_ordinal(&snapshot->live, snapshot->selection.items[n]);
    return ordinal != LKS_NOWHERE ? snapshot->live.elements.items[ordinal] : LKS_NOWHERE;
}

static bool are_siblings_selected(const lks_step_snapshot *snapshot)
{
    const lks_snapshot_node *nodes = snapshot->live.nodes.items;
    size_t first = selected_node(snapshot, 0);
    for (size_t i = 0; i < snapshot->selection.count; i++) {
        size_t node = selected_node(snapshot, i);
        if (node == LKS_NOWHERE || nodes[node].parent != nodes[first].parent)
            return false;
    }
    return snapshot->selection.count > 1;
}

static bool has_sibling_to_pass(const lks_step_snapshot *snapshot, lks_order order)
{
    const lks_snapshot *tree = &snapshot->live;
    size_t node = selected_node(snapshot, 0);
    if (node == LKS_NOWHERE || snapshot->selection.count > 1)
        return false;
    bool goes_back = order == LKS_ORDER_BACK || order == LKS_ORDER_BACKWARD;
    for (size_t i = 0; i < tree->elements.count; i++) {
        size_t other = tree->elements.items[i];
        if (tree->nodes.items[other].parent == tree->nodes.items[node].parent &&
            (goes_back ? other < node : other > node))
            return true;
    }
    return false;
}

/* No command applies to the root element. */
static bool is_root_selected(const lks_step_snapshot *snapshot)
{
    for (size_t i = 0; i < snapshot->selection.count; i++) {
        if (snapshot->selection.items[i] == lks_element_id(&snapshot->live, 0))
            return true;
    }
    return false;
}

static bool command_had_chance(const lks_checker *checker, lks_declared_action action)
{
    const lks_action_context *context = &checker->action_context;
    const lks_step_snapshot *before = &checker->before;
    /* To be refused the same thing again is no new evidence. */
    if (!before->is_valid || (context->tried_commands & (1U << action)) != 0)
        return false;
    switch (action) {
    case LKS_DECLARED_PASTE:
        return context->has_copied;
    case LKS_DECLARED_GROUP:
        return are_siblings_selected(before);
    case LKS_DECLARED_UNGROUP:
        return context->has_grouped && had_selection(checker);
    case LKS_DECLARED_REORDER:
        return has_sibling_to_pass(before, (lks_order)checker->input->choice);
    default:
        return had_selection(checker) && !is_root_selected(before);
    }
}

static bool had_chance(const lks_checker *checker, lks_declared_action action)
{
    const lks_input *input = checker->input;
    const lks_step_snapshot *before = &checker->before;
    switch (action) {
    case LKS_DECLARED_EDIT:
        return would_change_source(checker);
    case LKS_DECLARED_POINTER:
        return before->is_valid && has_dragged_an_element(checker);
    case LKS_DECLARED_VIEW:
        return input->kind == LKS_DO_PAN ? input->by.x != 0 || input->by.y != 0
                                         : input->factor != 1;
    case LKS_DECLARED_SELECT:
        return before->is_valid && input->nodes.count > 0 &&
               !lks_is_same_selection(&input->nodes, &before->selection);
    case LKS_DECLARED_UNDO:
        /* However an editor coalesces its steps, some lie between here and the load. */
        return hash_source(before) != checker->action_context.loaded_hash;
    case LKS_DECLARED_REDO:
        return checker->action_context.undone_count > 0;
    default:
        return command_had_chance(checker, action);
    }
}

static void follow_history(lks_action_context *context, const lks_input *input, effects step)
{
    /* Any other action may be an undo step in some editor, and so empty its redo stack. */
    const uint64_t keeps_redo = KIND(UNDO) | KIND(REDO) | KIND(ZOOM) | KIND(PAN) | KIND(SAVE) |
                                KIND(HOLD_RENDER) | KIND(SETTLE);
    if (!is_among(input, keeps_redo))
        context->undone_count = 0;
    else if (input->kind == LKS_DO_UNDO && step.changed_source)
        context->undone_count++;
    else if (input->kind == LKS_DO_REDO && step.changed_source && context->undone_count > 0)
        context->undone_count--;
}

static void follow_selection(lks_action_context *context, const lks_input *input, effects step)
{
    bool may_reselect = is_among(input, KIND(SELECT) | actions[LKS_DECLARED_POINTER].kinds);
    bool keeps_selection = is_among(input, KIND(NUDGE) | KIND(RESIZE) | KIND(ROTATE) | KIND(STYLE));
    if (input->kind == LKS_DO_GROUP && step.changed_source) {
        context->has_grouped = true;
    } else if (may_reselect || step.changed_selection ||
               (step.changed_source && !keeps_selection)) {
        context->has_grouped = false;
        context->has_selected =
            input->kind == LKS_DO_SELECT && step.is_accepted && input->nodes.count > 0;
    }
    if (input->kind == LKS_DO_SELECT || step.changed_selection || step.changed_source)
        context->tried_commands = 0;
}

void lks_count_action_evidence(lks_checker *checker, bool was_pressed)
{
    lks_action_context *context = &checker->action_context;
    const lks_input *input = checker->input;
    if (input == NULL) {
        context->loaded_hash = hash_source(&checker->after);
        return;
    }
    effects step = effects_of(checker);
    for (lks_declared_action action = 0; action < LKS_DECLARED_ACTION_COUNT; action++) {
        if (!is_among(input, actions[action].kinds))
            continue;
        bool worked = has_worked(checker, action, step);
        /* An editor may ignore everything else during a drag. */
        if (worked || (!was_pressed && had_chance(checker, action))) {
            checker->tally.chances[action]++;
            context->tried_commands |= 1U << action;
        }
        checker->tally.worked[action] += worked ? 1 : 0;
        if (worked && (action == LKS_DECLARED_COPY || action == LKS_DECLARED_CUT))
            context->has_copied = true;
    }
    follow_history(context, input, step);
    follow_selection(context, input, step);
}
