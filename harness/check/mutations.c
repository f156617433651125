/* mutations: a mirror tree fed only by mutations equals the live tree. */
#include "check/invariants.h"

static const char *first_diagnostic(const lks_checker *checker)
{
    return checker->state.dirty_count > 0 ? checker->state.dirty_regions[0].message : NULL;
}

static void start_mirror(lks_checker *checker)
{
    checker->mirror = lks_mirror_create(&checker->after.live);
    lks_mutation as_loaded = {.kind = LKS_MUTATION_DIAGNOSTIC_CHANGED,
                              .node = checker->after.live.nodes.items[0].id,
                              .value = first_diagnostic(checker)};
    lks_mirror_apply(checker->mirror, &as_loaded);
}

static lks_verdict check_diagnostic(lks_checker *checker)
{
    const char *live = first_diagnostic(checker);
    const char *told = lks_mirror_diagnostic(checker->mirror);
    live = live != NULL ? live : "no diagnostic";
    told = told != NULL ? told : "no diagnostic";
    if (strcmp(live, told) == 0)
        return LKS_HELD;
    lks_buffer_append_string(&checker->failure.expected, live);
    lks_buffer_append_string(&checker->failure.actual, told);
    return lks_violation(checker, "diagnostic-untold",
                         "no mutation announced the change of diagnostic");
}

lks_verdict lks_check_mutations(lks_checker *checker)
{
    if (checker->input == NULL) {
        start_mirror(checker);
        return LKS_NOT_APPLICABLE;
    }
    const lks_change *change = &checker->outcome.change;
    for (size_t i = 0; i < change->mutation_count; i++) {
        const char *problem = lks_mirror_apply(checker->mirror, &change->mutations[i]);
        if (problem != NULL)
            return lks_violation(checker, "bad-mutation", "mutation %zu: %s", i, problem);
    }

    const lks_snapshot *live = &checker->after.live;
    if (lks_mirror_equals(checker->mirror, live))
        return check_diagnostic(checker);
    lks_snapshot *mirrored = &checker->scratch_tree;
    lks_mirror_read(checker->mirror, mirrored);
    size_t node = lks_snapshot_first_difference(live, mirrored);
    if (node != LKS_NOWHERE)
        return lks_tree_violation(checker, "mirror-differs",
                                  "the mirror differs from the live tree", live, mirrored, node);
    for (size_t i = 0; i < live->nodes.count; i++) {
        if (live->nodes.items[i].id != mirrored->nodes.items[i].id)
            return lks_tree_violation(checker, "mirror-id",
                                      "the mirror has a node under another id", live, mirrored, i);
    }
    return check_diagnostic(checker);
}
