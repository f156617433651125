/* mutations: the patch stream is made from the mutations alone, and a strict renderer that is fed
 * only by that stream shows the live tree. */
#include "check/patches/mutations.h"

static const char *first_diagnostic(const lks_checker *checker)
{
    return checker->state.dirty_count > 0 ? checker->state.dirty_regions[0].message : NULL;
}

static void open_state(lks_checker *checker, void *state)
{
    (void)checker;
    ((lks_mutation_state *)state)->mirror = lks_mirror_create();
}

static void close_state(lks_checker *checker, void *state)
{
    (void)checker;
    lks_mutation_state *mutations = state;
    lks_mirror_destroy(mutations->mirror);
    free(mutations->remappings.items);
    free(mutations->diagnostic);
}

lks_verdict lks_patch_violation(lks_checker *checker, const char *cause, const char *message,
                                const lks_patch *patch)
{
    enum {
        SHOWN_BYTES = 200
    };
    lks_buffer *json = &checker->scratch;
    lks_buffer_truncate(json, 0);
    lks_patch_cycle_write(&lks_xallocator, (lks_patch_cycle){patch, 1}, lks_buffer_write, json);
    lks_violation(checker, cause, "%s: ", message);
    lks_buffer_append_visible(&checker->failure.message, json->bytes + 1, json->size - 2,
                              SHOWN_BYTES);
    return LKS_FAILED;
}

/* Patches have nothing to say of diagnostics. */
static lks_verdict check_diagnostic(lks_checker *checker)
{
    lks_mutation_state *mutations = lks_mutation_state_of(checker);
    const lks_change *change = &checker->outcome.change;
    for (size_t i = 0; i < change->mutation_count; i++) {
        if (change->mutations[i].kind != LKS_MUTATION_DIAGNOSTIC_CHANGED)
            continue;
        free(mutations->diagnostic);
        mutations->diagnostic = lks_xstrdup(change->mutations[i].value);
    }
    const char *live = first_diagnostic(checker);
    const char *reported = mutations->diagnostic != NULL ? mutations->diagnostic : "no diagnostic";
    live = live != NULL ? live : "no diagnostic";
    if (strcmp(live, reported) == 0)
        return LKS_HELD;
    lks_buffer_append_string(&checker->failure.expected, live);
    lks_buffer_append_string(&checker->failure.actual, reported);
    return lks_violation(checker, "diagnostic-untold",
                         "no mutation announced the change of diagnostic");
}

static lks_verdict compare_trees(lks_checker *checker, lks_patch_cycle cycle)
{
    lks_mutation_state *mutations = lks_mutation_state_of(checker);
    size_t bad_index = 0;
    const char *problem = lks_mirror_follow(mutations->mirror, cycle, &bad_index);
    if (problem != NULL)
        return lks_patch_violation(checker, "bad-patch", problem, &cycle.patches[bad_index]);
    const lks_snapshot *live = &checker->after.live;
    if (lks_mirror_equals(mutations->mirror, live, &mutations->remappings))
        return LKS_HELD;
    lks_snapshot *mirrored = &checker->scratch_tree;
    lks_mirror_read(mutations->mirror, mirrored);
    return lks_tree_violation(checker, "mirror-differs", "the mirror differs from the live tree",
                              live, mirrored, lks_snapshot_first_difference(live, mirrored));
}

static lks_verdict check_mutations(lks_checker *checker)
{
    if (checker->input == NULL)
        lks_mutation_state_of(checker)->diagnostic = lks_xstrdup(first_diagnostic(checker));
    const lks_patch_report *report = checker->target->patches->read(checker->editor);
    if (report->refusal.message[0] != '\0')
        return lks_violation(checker, "bad-mutation", "%s", report->refusal.message);
    if (lks_check_removals(checker, report->cycle) == LKS_FAILED ||
        compare_trees(checker, report->cycle) == LKS_FAILED ||
        lks_check_patch_ids(checker) == LKS_FAILED || check_diagnostic(checker) == LKS_FAILED ||
        lks_check_minimality(checker, report->cycle) == LKS_FAILED)
        return LKS_FAILED;
    return checker->target->patches->renderer != NULL ? lks_check_renderer(checker, report->cycle)
                                                      : LKS_HELD;
}

const lks_check lks_mutations_check = {
    .invariant = LKS_INVARIANT_MUTATIONS,
    .needs = LKS_BIT(HAS_PATCHES) | LKS_BIT(SHOWS_TREE),
    .state_bytes = sizeof(lks_mutation_state),
    .open = open_state,
    .close = close_state,
    .run = check_mutations,
};
