/* mutations, as to ids: the mutations named the nodes that the live tree has, and a node keeps its
 * patch id for as long as it lives. */
#include "check/mutations.h"

static bool has_restructured(const lks_change *change)
{
    for (size_t i = 0; i < change->mutation_count; i++) {
        lks_mutation_kind kind = change->mutations[i].kind;
        if (kind == LKS_MUTATION_NODE_INSERTED || kind == LKS_MUTATION_NODE_REMOVED)
            return true;
    }
    return false;
}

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

/* The keys of `ids` are node ids. */
static lks_verdict require_all_new(lks_checker *checker, const lks_map *ids)
{
    const lks_snapshot *before = &checker->before.live;
    for (size_t i = 0; i < before->nodes.count; i++) {
        if (lks_map_find(ids, lks_id_key(&before->nodes.items[i].id)) != NULL)
            return fail_at(checker, "patch-id-changed", "a node that stayed has another patch id",
                           before->nodes.items[i].id);
    }
    return LKS_HELD;
}

lks_verdict lks_check_patch_ids(lks_checker *checker)
{
    const lks_snapshot *live = &checker->after.live;
    bool may_have_changed = has_restructured(&checker->outcome.change);
    lks_map newly_shown = {.allocator = &lks_sure};
    lks_verdict verdict = LKS_HELD;
    for (size_t i = 1; i < live->nodes.count && verdict == LKS_HELD; i++) {
        lks_mirror_node *node = checker->mutations->counterparts.items[i];
        lks_node_id id = live->nodes.items[i].id;
        if (node->shown == id && !may_have_changed)
            continue;
        if (checker->target->patch_id(checker->editor, id) != node->id)
            verdict = fail_at(checker, "mirror-id", "the mirror has a node under another id", id);
        if (node->shown != id && !is_blank(node) && checker->input != NULL) {
            lks_map_entry *entry = lks_sure_zeroed(1, sizeof *entry);
            entry->key = lks_id_key(&live->nodes.items[i].id);
            lks_map_add(&newly_shown, entry);
        }
        node->shown = id;
    }
    if (verdict == LKS_HELD && newly_shown.count > 0)
        verdict = require_all_new(checker, &newly_shown);
    lks_map_free(&newly_shown);
    return verdict;
}
