#include "run/determinism.h"

#include <inttypes.h>

#include "base/hash.h"
#include "check/check.h"

/* In the order in which one leads to the next, so that the first to differ is nearest the cause. */
typedef enum state_part {
    ACTION,
    VERDICT,
    SOURCE,
    DIAGNOSTICS,
    TREE,
    SCOPE,
    SELECTION,
    VIEW,
    PICTURE
} state_part;

static const char *const part_names[LKS_STATE_PARTS] = {
    "action", "verdict", "source", "diagnostics", "tree", "scope", "selection", "view", "picture"};

static uint64_t hash_text(const lks_buffer *text)
{
    return lks_hash_bytes(0, lks_buffer_string(text), text->size);
}

static uint64_t hash_diagnostics(const lks_editor_state *state)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < state->dirty_count; i++) {
        const lks_dirty_region *region = &state->dirty_regions[i];
        hash = lks_hash_bytes(hash, &region->span, sizeof region->span);
        hash = lks_hash_bytes(hash, region->message, strlen(region->message));
    }
    return hash;
}

lks_step_state lks_step_state_of(const lks_checker *checker, const lks_action *action)
{
    const lks_step_snapshot *now = &checker->after;
    lks_step_state state = {{0}};
    lks_buffer text = LKS_BUFFER;
    if (action != NULL)
        lks_action_print(action, &text);
    state.parts[ACTION] = hash_text(&text);
    state.parts[VERDICT] = checker->failure.invariant != NULL ? 1 : 0;
    if (checker->failure.invariant == NULL) {
        /* Ids are left out: an editor may count on from one load to the next. */
        lks_buffer_truncate(&text, 0);
        lks_snapshot_write_xml(&now->live, &text);
        state.parts[TREE] = hash_text(&text);
        state.parts[SOURCE] = hash_text(&now->source);
        state.parts[DIAGNOSTICS] = hash_diagnostics(&checker->state);
        state.parts[SCOPE] = checker->outcome.change.scope;
        state.parts[SELECTION] = lks_hash_selection(0, now);
        state.parts[VIEW] = lks_hash_bytes(0, &now->view, sizeof now->view);
        state.parts[PICTURE] = lks_hash_picture(0, checker);
    }
    lks_buffer_free(&text);
    return state;
}

void lks_check_determinism(lks_checker *checker, const lks_action *action,
                           const lks_step_states *first_play)
{
    uint64_t step = checker->tally.steps;
    if (step >= first_play->count)
        return;
    const lks_step_state *first = &first_play->items[step];
    lks_step_state second = lks_step_state_of(checker, action);
    for (size_t i = 0; i < LKS_STATE_PARTS; i++) {
        if (first->parts[i] == second.parts[i])
            continue;
        checker->failure.invariant = "determinism";
        lks_buffer_printf(&checker->failure.expected, "the hash %016" PRIx64, first->parts[i]);
        lks_buffer_printf(&checker->failure.actual, "the hash %016" PRIx64, second.parts[i]);
        lks_violation(checker, part_names[i],
                      "two plays first differ at step %" PRIu64 ", in the %s", step, part_names[i]);
        return;
    }
}
