/* Tracks the oracle of differential testing: a second editor that has only ever loaded the current
 * source.
 *
 * That load also says whether the source is valid, so that Lockstep needs no grammar, and cannot
 * disagree with the editor about a dialect. The source is invalid if the load is refused, has no
 * tree, or has a diagnostic. The live editor may then show what it likes, such as its last good
 * tree, unless it promises recovery.
 *
 * Some editors never say so, and load malformed source as a blank or partial document. In a
 * language with an oracle of its own, they are found out by an example that is malformed in every
 * dialect, and the oracle then speaks for them. */
#include "check/language_checks.h"

typedef struct fresh_load_state {
    bool has_probed;
    bool rejects_malformed;
} fresh_load_state;

/* Fills in the snapshot's fresh load and its tree, and returns the editor's verdict. */
static bool load(lks_checker *checker, lks_scan source)
{
    const lks_target *target = checker->target;
    lks_step_snapshot *now = &checker->after;
    if (now->fresh == NULL)
        now->fresh = target->editing->load_fresh(checker->editor, source);
    if (now->fresh == NULL)
        return false;
    if (lks_has(checker, LKS_SHOWS_TREE)) {
        target->tree->read(now->fresh, &now->fresh_tree);
        if (now->fresh_tree.elements.count == 0)
            return false;
    }
    return !lks_has(checker, LKS_SHOWS_DIAGNOSTICS) ||
           target->editing->read_state(now->fresh).dirty_count == 0;
}

static void unload(const lks_checker *checker, lks_step_snapshot *snapshot)
{
    checker->target->editing->close(snapshot->fresh);
    snapshot->fresh = NULL;
}

static bool rejects_malformed(lks_checker *checker)
{
    fresh_load_state *state = lks_state_of(checker, &lks_fresh_load_tracker);
    if (state->has_probed)
        return state->rejects_malformed;
    state->has_probed = true;
    unload(checker, &checker->after);
    state->rejects_malformed =
        !load(checker, lks_scan_string(checker->language->oracle->malformed_example));
    unload(checker, &checker->after);
    load(checker, lks_buffer_scan(&checker->after.source));
    return state->rejects_malformed;
}

static bool load_and_judge(lks_checker *checker)
{
    const lks_syntax_oracle *oracle = checker->language->oracle;
    lks_scan source = lks_buffer_scan(&checker->after.source);
    return load(checker, source) &&
           (oracle == NULL || oracle->accepts(source) || rejects_malformed(checker));
}

static lks_verdict track_fresh_load(lks_checker *checker)
{
    lks_step_snapshot *before = &checker->before;
    lks_step_snapshot *now = &checker->after;
    /* No load shows a drag that is under way. */
    bool is_dragging = checker->grab.has_moved;

    /* A target may keep only one fresh load at a time, so the snapshot before gives up its own. */
    if (!is_dragging && lks_buffer_equals(&before->source, &now->source) &&
        lks_is_same_view(before->view, now->view)) {
        now->fresh = before->fresh;
        before->fresh = NULL;
    }
    unload(checker, before);

    lks_set_validity(checker, is_dragging ? before->is_valid : load_and_judge(checker));
    now->is_comparable =
        now->fresh != NULL && (now->is_valid || lks_has(checker, LKS_PROMISES_RECOVERY));
    return LKS_NOT_APPLICABLE;
}

const lks_check lks_fresh_load_tracker = {
    .invariant = LKS_INVARIANT_SOURCE,
    .stage = LKS_STAGE_TRACKER,
    .needs_one_of = LKS_BIT(SHOWS_TREE) | LKS_BIT(SHOWS_DIAGNOSTICS) | LKS_BIT(SHOWS_PIXELS),
    .unless = LKS_BIT(PROMISES_DIRTY_REGIONS),
    .state_bytes = sizeof(fresh_load_state),
    .run = track_fresh_load,
};

const lks_snapshot *lks_reference_tree(const lks_checker *checker)
{
    const lks_step_snapshot *now = &checker->after;
    return lks_has(checker, LKS_PROMISES_DIRTY_REGIONS) ? &now->expected : &now->fresh_tree;
}

lks_node_id lks_fresh_hit(const lks_checker *checker, const lks_step_snapshot *snapshot,
                          lks_pixel at)
{
    if (snapshot->fresh == NULL)
        return 0;
    lks_node_id leaf = lks_hit_test(checker->target, snapshot->fresh, at);
    size_t ordinal = lks_snapshot_ordinal(&snapshot->fresh_tree, leaf);
    return ordinal != LKS_NOWHERE ? lks_element_id(&snapshot->live, ordinal) : leaf;
}
