/* What a patch should do. It is played on the oracle's tree, and then the rules that all patches
 * share apply: every reference must keep its meaning, and the patch must be idempotent, which is
 * checked by playing it again. */
#include "languages/sruja/tree_edits.h"

static lks_sruja_operation *operation_for(const cJSON *patch)
{
    static const struct {
        lks_sruja_operation *play;
        const char *type;
    } operations[] = {
        {lks_sruja_play_add, "add"},         {lks_sruja_play_remove, "remove"},
        {lks_sruja_play_move, "move"},       {lks_sruja_play_rename, "rename"},
        {lks_sruja_play_connect, "connect"}, {lks_sruja_play_disconnect, "disconnect"},
        {lks_sruja_play_replace, "replace"}};
    if (lks_sruja_has_type(patch, "update"))
        return lks_json_member(patch, "from") != NULL ? lks_sruja_play_relation_update
                                                      : lks_sruja_play_update;
    size_t i = 0;
    while (!lks_sruja_has_type(patch, operations[i].type))
        i++;
    return operations[i].play;
}

/* Whether every reference that had a meaning keeps it. */
static bool keeps_meanings(const lks_sruja_oracle *oracle, const char *redirect)
{
    for (size_t i = 0; i < oracle->all.count; i++) {
        const lks_sruja_node *node = oracle->all.items[i];
        for (size_t j = 0; j < node->links.count; j++) {
            const lks_sruja_link *link = &node->links.items[j];
            if (link->target == NULL)
                continue;
            const char *wanted = link->target->name;
            if (link->target->is_dead && lks_sruja_count_named(oracle, wanted) == 0)
                wanted = redirect;
            const lks_sruja_node *found = lks_sruja_meaning(oracle, link->written);
            if (found == NULL || !lks_are_same_strings(found->name, wanted))
                return false;
        }
    }
    return true;
}

/* No relation at the top could start with that name. */
static bool has_top_view(const lks_sruja_oracle *oracle)
{
    return lks_sruja_first_named(oracle, "view") != NULL;
}

bool lks_sruja_is_strict_removal(const cJSON *patch)
{
    return (lks_sruja_has_type(patch, "remove") || lks_sruja_has_type(patch, "disconnect")) &&
           !lks_sruja_has_flag(patch, "if_present");
}

lks_sruja_prediction lks_sruja_play(lks_sruja_oracle *oracle, const cJSON *patch)
{
    if (lks_sruja_has_type(patch, "batch")) {
        lks_sruja_prediction whole = LKS_SRUJA_CHANGES_NOTHING;
        for (const cJSON *next = lks_json_member(patch, "patches")->child;
             next != NULL && whole != LKS_SRUJA_IS_REFUSED; next = next->next) {
            lks_sruja_prediction part = lks_sruja_play(oracle, next);
            whole = part != LKS_SRUJA_CHANGES_NOTHING ? part : whole;
        }
        return whole;
    }
    bool had_view = has_top_view(oracle);
    lks_sruja_prediction prediction = operation_for(patch)(oracle, patch);
    if (prediction != LKS_SRUJA_CHANGES)
        return prediction;
    lks_sruja_name_all(oracle);
    if ((has_top_view(oracle) && !had_view) ||
        !keeps_meanings(oracle, lks_json_string(patch, "redirect")))
        return LKS_SRUJA_IS_REFUSED;
    lks_sruja_link_all(oracle);
    lks_sruja_prediction settled =
        lks_sruja_is_strict_removal(patch) ? LKS_SRUJA_IS_REFUSED : LKS_SRUJA_CHANGES_NOTHING;
    return operation_for(patch)(oracle, patch) == settled ? LKS_SRUJA_CHANGES
                                                          : LKS_SRUJA_IS_REFUSED;
}

static bool sets_order(const cJSON *patch)
{
    bool does = lks_json_member(patch, "after") != NULL;
    const cJSON *part;
    cJSON_ArrayForEach(part, lks_json_member(patch, "patches")) does |= sets_order(part);
    return does;
}

static bool changes_again(const lks_sruja_oracle *once, const cJSON *batch)
{
    lks_sruja_text *texts = lks_xcalloc(once->files.count, sizeof *texts);
    for (size_t i = 0; i < once->files.count; i++)
        texts[i] = (lks_sruja_text){once->files.items[i].name,
                                    lks_buffer_scan(&once->files.items[i].source->text)};
    lks_sruja_oracle twice = lks_sruja_oracle_read(texts, once->files.count);
    lks_sruja_play(&twice, batch);
    bool does =
        lks_sruja_play(&twice, batch) == LKS_SRUJA_CHANGES &&
        lks_sruja_summary(&twice, sets_order(batch)) != lks_sruja_summary(once, sets_order(batch));
    lks_sruja_oracle_free(&twice);
    free(texts);
    return does;
}

lks_sruja_prediction lks_sruja_predict(lks_sruja_oracle *oracle, const cJSON *patch)
{
    if (oracle->is_malformed)
        return LKS_SRUJA_IS_REFUSED;
    if (!lks_sruja_has_type(patch, "batch"))
        return lks_sruja_play(oracle, patch);
    uint64_t before = lks_sruja_summary(oracle, sets_order(patch));
    lks_sruja_prediction prediction = lks_sruja_play(oracle, patch);
    if (prediction != LKS_SRUJA_CHANGES)
        return prediction;
    if (lks_sruja_summary(oracle, sets_order(patch)) == before)
        return LKS_SRUJA_CHANGES_NOTHING;
    return changes_again(oracle, patch) ? LKS_SRUJA_IS_REFUSED : LKS_SRUJA_CHANGES;
}
