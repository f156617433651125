#include "report/summary/counters.h"

#include "script/schema.h"

static const char *scope_name(size_t index)
{
    return lks_scope_name((lks_scope)index);
}

static const char *invariant_name(size_t index)
{
    return lks_invariant_name((lks_invariant)index);
}

static const char *action_name(size_t index)
{
    return lks_schemas[index].name;
}

static const char *declared_action_name(size_t index)
{
    return lks_declared_action_name((lks_declared_action)index);
}

static const struct table {
    const char *member;
    size_t offset;
    size_t first;
    size_t end;
    const char *(*name_of)(size_t index);
} tables[] = {
    {"scopes", offsetof(lks_tally, scopes), LKS_SCOPE_ATTRIBUTE_VALUE, LKS_SCOPE_DOCUMENT + 1,
     scope_name},
    {"checked", offsetof(lks_tally, checked), 0, LKS_INVARIANT_COUNT, invariant_name},
    {"skipped", offsetof(lks_tally, skipped), 0, LKS_INVARIANT_COUNT, invariant_name},
    {"performed", offsetof(lks_tally, inputs), 0, LKS_INPUT_KIND_COUNT, action_name},
    {"no_effect", offsetof(lks_tally, idle_inputs), 0, LKS_INPUT_KIND_COUNT, action_name},
};

static const struct table coverage_tables[] = {
    {"chances", offsetof(lks_tally, chances), 0, LKS_DECLARED_ACTION_COUNT, declared_action_name},
    {"worked", offsetof(lks_tally, worked), 0, LKS_DECLARED_ACTION_COUNT, declared_action_name},
};

static const struct {
    const char *member;
    size_t offset;
} coverage_counters[] = {
    {"compared", offsetof(lks_campaign_summary, tally.compared)},
    {"failed_comparisons", offsetof(lks_campaign_summary, tally.failed_comparisons)},
    {"known_failed_steps", offsetof(lks_campaign_summary, known_failed_steps)},
    {"known_untaken_steps", offsetof(lks_campaign_summary, known_untaken_steps)},
    {"uncounted_steps", offsetof(lks_campaign_summary, uncounted_steps)},
    {"trees_asked", offsetof(lks_campaign_summary, tally.trees_asked)},
    {"trees_shown", offsetof(lks_campaign_summary, tally.trees_shown)},
    {"changes", offsetof(lks_campaign_summary, tally.changes)},
    {"edits", offsetof(lks_campaign_summary, tally.edits)},
    {"valid_edits", offsetof(lks_campaign_summary, tally.valid_edits)},
};

static void add_table(cJSON *object, const struct table *table, const lks_tally *tally)
{
    const uint64_t *counts = (const void *)((const char *)tally + table->offset);
    cJSON *members = cJSON_AddObjectToObject(object, table->member);
    for (size_t i = table->first; i < table->end; i++)
        lks_json_add_count(members, table->name_of(i), counts[i]);
}

void lks_counters_to_json(cJSON *object, const lks_tally *tally)
{
    lks_json_add_count(object, "steps", tally->steps);
    lks_json_add_count(object, "refusals", tally->refusals);
    for (size_t i = 0; i < LKS_COUNT(tables); i++)
        add_table(object, &tables[i], tally);
}

void lks_coverage_to_json(cJSON *object, const lks_campaign_summary *summary)
{
    for (size_t i = 0; i < LKS_COUNT(coverage_counters); i++) {
        const uint64_t *count = (const void *)((const char *)summary + coverage_counters[i].offset);
        lks_json_add_count(object, coverage_counters[i].member, *count);
    }
    for (size_t i = 0; i < LKS_COUNT(coverage_tables); i++)
        add_table(object, &coverage_tables[i], &summary->tally);
}

bool lks_counter_from_json(const cJSON *value, uint64_t *count)
{
    double number = cJSON_GetNumberValue(value);
    bool is_in_range = number >= 0 && number <= 0x1p53;
    *count = is_in_range ? (uint64_t)number : 0;
    return is_in_range && (double)*count == number;
}

/* A name that an earlier release lacked counts 0, and one that this release lacks is wrong. */
static bool read_table(const struct table *table, const cJSON *members, lks_tally *tally)
{
    uint64_t *counts = (void *)((char *)tally + table->offset);
    int found = 0;
    for (size_t i = table->first; i < table->end; i++) {
        if (lks_counter_from_json(lks_json_member(members, table->name_of(i)), &counts[i]))
            found++;
    }
    return cJSON_IsObject(members) && found == cJSON_GetArraySize(members);
}

const char *lks_counters_from_json(const cJSON *object, lks_tally *tally)
{
    if (!lks_counter_from_json(lks_json_member(object, "steps"), &tally->steps))
        return "steps";
    if (!lks_counter_from_json(lks_json_member(object, "refusals"), &tally->refusals))
        return "refusals";
    for (const struct table *table = tables; table < tables + LKS_COUNT(tables); table++) {
        if (!read_table(table, lks_json_member(object, table->member), tally))
            return table->member;
    }
    uint64_t edits = 0;
    for (int scope = LKS_SCOPE_ATTRIBUTE_VALUE; scope <= LKS_SCOPE_DOCUMENT; scope++)
        edits += tally->scopes[scope];
    tally->scopes[LKS_SCOPE_NONE] = tally->steps - edits;
    return edits <= tally->steps ? NULL : "scopes";
}

const char *lks_coverage_from_json(const cJSON *object, lks_campaign_summary *summary)
{
    lks_tally *tally = &summary->tally;
    if (lks_json_member(object, "compared") == NULL) {
        summary->uncounted_steps = tally->steps;
        return NULL;
    }
    for (size_t i = 0; i < LKS_COUNT(coverage_counters); i++) {
        uint64_t *count = (void *)((char *)summary + coverage_counters[i].offset);
        if (!lks_counter_from_json(lks_json_member(object, coverage_counters[i].member), count))
            return coverage_counters[i].member;
    }
    for (size_t i = 0; i < LKS_COUNT(coverage_tables); i++) {
        const struct table *table = &coverage_tables[i];
        if (!read_table(table, lks_json_member(object, table->member), tally))
            return table->member;
    }
    bool is_consistent = tally->compared + summary->uncounted_steps <= tally->steps &&
                         tally->failed_comparisons <= tally->compared;
    if (!is_consistent)
        return "compared";
    return tally->valid_edits <= tally->edits ? NULL : "valid_edits";
}
