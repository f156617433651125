/* mutations, as to ids: the mutations named the nodes that the live tree has, and a node keeps its
 * patch id for as long as it lives. */
#include "check/patches/mutations.h"

/* Such text has no identity in the stream. */
static bool is_blank(const lks_mirror_node *node)
{
    return node->kind == LKS_NODE_TEXT && node->text != NULL &&
           node->text[strspn(node->text, " \t\r\n")] == '\0';
}

static lks_verdict fail_at(lks_checker *checker, const char *cause, const char *message,
                           lks_node_id id)
{
    lks_violation(checker, cause, "%s: ", message);
    lks_describe_id(&checker->after.live, id, &checker->failure.message);
    return LKS_FAILED;
}

static lks_verdict fail_for_id(lks_checker *checker, lks_node_id id)
{
    return fail_at(checker, "mirror-id", "the mirror has a node under another id", id);
}

static lks_verdict check_named_nodes(lks_checker *checker)
{
    const lks_mutation_state *mutations = lks_mutation_state_of(checker);
    for (size_t i = 0; i < mutations->remappings.count; i++) {
        const lks_mirror_remapping *remapping = &mutations->remappings.items[i];
        remapping->node->shown = remapping->shown;
        if (checker->target->patches->id_of(checker->editor, remapping->shown) !=
            remapping->node->id)
            return fail_for_id(checker, remapping->shown);
    }

    /* A node may have been said to give way to an identical node, which takes no patch. */
    const lks_change *change = &checker->outcome.change;
    for (size_t i = 0; i < change->mutation_count; i++) {
        if (change->mutations[i].kind != LKS_MUTATION_NODE_INSERTED)
            continue;
        lks_node_id id = change->mutations[i].node;
        const lks_mirror_node *node = lks_mirror_find(
            mutations->mirror, checker->target->patches->id_of(checker->editor, id));
        if (node != NULL && node->shown != id)
            return fail_for_id(checker, node->shown);
    }
    return LKS_HELD;
}

static int compare_remappings(const void *a, const void *b)
{
    lks_node_id left = ((const lks_mirror_remapping *)a)->shown;
    lks_node_id right = ((const lks_mirror_remapping *)b)->shown;
    return (left > right) - (left < right);
}

static lks_verdict check_survivors(lks_checker *checker)
{
    lks_mirror_remappings *remappings = &lks_mutation_state_of(checker)->remappings;
    const lks_snapshot *before = &checker->before.live;
    if (remappings->count == 0 || checker->input == NULL)
        return LKS_HELD;
    qsort(remappings->items, remappings->count, sizeof *remappings->items, compare_remappings);
    for (size_t i = 0; i < before->nodes.count; i++) {
        lks_mirror_remapping wanted = {.shown = before->nodes.items[i].id};
        const lks_mirror_remapping *found = bsearch(&wanted, remappings->items, remappings->count,
                                                    sizeof wanted, compare_remappings);
        if (found != NULL && !is_blank(found->node))
            return fail_at(checker, "patch-id-changed", "a node that stayed has another patch id",
                           wanted.shown);
    }
    return LKS_HELD;
}

lks_verdict lks_check_patch_ids(lks_checker *checker)
{
    return check_named_nodes(checker) == LKS_FAILED ? LKS_FAILED : check_survivors(checker);
}
