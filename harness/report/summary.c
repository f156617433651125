#include "report/summary.h"

#include <inttypes.h>
#include <math.h>

#include "script/schema.h"
#include "support/json.h"

enum {
    MOST_TOLD_IDLE_KINDS = 6,
    MOST_TOLD_MARKS = 8
};

static void tell_scopes(const lks_tally *tally, lks_buffer *text)
{
    uint64_t edits = tally->steps - tally->scopes[LKS_SCOPE_NONE];
    lks_buffer_printf(text, "%" PRIu64 " edits", edits);
    for (int scope = LKS_SCOPE_ATTRIBUTE_VALUE; edits > 0 && scope <= LKS_SCOPE_DOCUMENT; scope++)
        lks_buffer_printf(text, "%s %s %.1f%%", scope == LKS_SCOPE_ATTRIBUTE_VALUE ? ":" : ",",
                          lks_scope_name((lks_scope)scope),
                          100.0 * (double)tally->scopes[scope] / (double)edits);
    lks_buffer_append_byte(text, '\n');
}

static void tell_skips(const lks_tally *tally, lks_buffer *text)
{
    lks_buffer_printf(text, "%" PRIu64 " refusals; checks skipped:", tally->refusals);
    const char *separator = " ";
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        if (tally->skipped[i] == 0)
            continue;
        lks_buffer_printf(text, "%s%s %" PRIu64, separator, lks_invariant_name((lks_invariant)i),
                          tally->skipped[i]);
        separator = ", ";
    }
    lks_buffer_append_string(text, separator[0] == ' ' ? " none\n" : "\n");
}

static void list_inapplicable(const lks_target *target, bool needs_abilities, const char *lead,
                              lks_buffer *text)
{
    lks_abilities all = {0};
    for (size_t i = 0; i < LKS_ABILITY_COUNT; i++)
        all.has[i] = true;
    const lks_target ablest = {.outside = &all};
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        if (lks_invariant_applies(target, (lks_invariant)i) ||
            lks_invariant_applies(&ablest, (lks_invariant)i) != needs_abilities)
            continue;
        lks_buffer_printf(text, "%s%s", lead, lks_invariant_name((lks_invariant)i));
        lead = ", ";
    }
}

static void tell_inapplicable(const lks_target *target, lks_buffer *text)
{
    lks_buffer_append_string(text, "Could not apply");
    list_inapplicable(target, false, " to an adapter: ", text);
    list_inapplicable(target, true, "; nor to what this one declares: ", text);
    lks_buffer_append_byte(text, '\n');
}

/* The kinds with the most idle steps first. */
static void tell_idle_steps(const lks_target *target, const lks_tally *tally, lks_buffer *text)
{
    uint64_t left[LKS_INPUT_KIND_COUNT];
    uint64_t total = 0;
    /* An adapter is never asked to settle. */
    for (size_t i = 0; i < LKS_INPUT_KIND_COUNT; i++) {
        left[i] = i == LKS_DO_SETTLE && target->outside != NULL ? 0 : tally->idle_inputs[i];
        total += left[i];
    }
    lks_buffer_printf(text, "%" PRIu64 " steps had no effect", total);
    for (int told = 0; total > 0 && told < MOST_TOLD_IDLE_KINDS; told++) {
        size_t most = 0;
        for (size_t i = 1; i < LKS_INPUT_KIND_COUNT; i++)
            most = left[i] > left[most] ? i : most;
        lks_buffer_printf(text, "%s %s %" PRIu64 " of %" PRIu64, told == 0 ? ":" : ",",
                          lks_schemas[most].name, left[most], tally->inputs[most]);
        total -= left[most];
        left[most] = 0;
    }
    if (total > 0)
        lks_buffer_printf(text, ", others %" PRIu64, total);
    lks_buffer_append_byte(text, '\n');
}

static void tell_marks(const lks_target *target, const lks_marks *reached, lks_buffer *text)
{
    if (target->mark_count == 0)
        return;
    lks_buffer names = LKS_BUFFER;
    size_t missed = 0;
    for (size_t i = 0; i < target->mark_count; i++) {
        if (!lks_marks_have(reached, i) && missed++ < MOST_TOLD_MARKS)
            lks_buffer_printf(&names, "%s %s", missed == 1 ? "; never:" : ",",
                              target->mark_names[i]);
    }
    if (missed > MOST_TOLD_MARKS)
        lks_buffer_printf(&names, " and %zu more, which --json lists", missed - MOST_TOLD_MARKS);
    lks_buffer_printf(text, "%zu of %zu marks reached%s\n", target->mark_count - missed,
                      target->mark_count, lks_buffer_string(&names));
    lks_buffer_free(&names);
}

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static void tell_groups(const lks_campaign_summary *summary, lks_buffer *text)
{
    for (size_t i = 0; i < summary->known_groups.count; i++) {
        const lks_failure_group *group = &summary->known_groups.items[i];
        lks_buffer_printf(text, "Known: %s, in %zu run%s\n", group->smallest.signature,
                          group->count, plural(group->count));
    }
    size_t failures = summary->failures.count;
    if (failures > 0)
        lks_buffer_printf(text, "%zu failure%s in %zu group%s\n", failures, plural(failures),
                          summary->groups.count, plural(summary->groups.count));
    for (size_t i = 0; i < summary->groups.count; i++) {
        const lks_failure_group *group = &summary->groups.items[i];
        const lks_run_result *smallest = &group->smallest;
        lks_buffer_printf(text, "%6zu  %s", group->count, smallest->signature);
        if (smallest->bundle[0] != '\0')
            lks_buffer_printf(text, ": %" PRIu64 " action%s in %s", smallest->shrunk_action_count,
                              plural(smallest->shrunk_action_count), smallest->bundle);
        lks_buffer_append_byte(text, '\n');
    }
}

void lks_summary_as_text(const lks_campaign *campaign, const lks_campaign_summary *summary,
                         lks_buffer *text)
{
    lks_buffer_printf(text,
                      "%" PRIu64 " run%s, %" PRIu64 " checked steps in %.1f s (seed %" PRIu64
                      ", digest %016" PRIx64 ")\n",
                      summary->runs, plural(summary->runs), summary->tally.steps, summary->seconds,
                      campaign->seed, summary->digest);
    if (campaign->target->outside != NULL)
        tell_inapplicable(campaign->target, text);
    else
        tell_scopes(&summary->tally, text);
    tell_skips(&summary->tally, text);
    if (campaign->target->outside != NULL &&
        !campaign->target->outside->has[LKS_PROMISES_RECOVERY] &&
        summary->tally.skipped[LKS_INVARIANT_TREE] > 0)
        lks_buffer_append_string(
            text, "Malformed source is compared only if the adapter promises \"recovery\".\n");
    tell_idle_steps(campaign->target, &summary->tally, text);
    tell_marks(campaign->target, &summary->tally.marks, text);
    if (summary->kept_count > 0)
        lks_buffer_printf(text, "%zu run%s kept for reaching new marks\n", summary->kept_count,
                          plural(summary->kept_count));
    if (summary->declined_count > 0)
        lks_buffer_printf(text, "The target refused to load %zu of the documents\n",
                          summary->declined_count);
    if (summary->unusable_count > 0)
        lks_buffer_printf(text, "%zu runs could not be made or reported\n",
                          summary->unusable_count);
    if (summary->was_interrupted)
        lks_buffer_append_string(text, "Interrupted; runs that were under way are not counted.\n");
    tell_groups(summary, text);
    if (summary->failures.count == 0 && summary->tally.steps > 0 &&
        lks_has_compared(&summary->tally))
        lks_buffer_append_string(text, summary->known_groups.count > 0 ? "No new failure.\n"
                                                                       : "All invariants held.\n");
}

static void add_failures(cJSON *object, const lks_campaign *campaign,
                         const lks_campaign_summary *summary)
{
    cJSON *failures = cJSON_AddArrayToObject(object, "failures");
    for (size_t i = 0; i < summary->failures.count; i++) {
        const lks_run_result *result = &summary->failures.items[i];
        cJSON *failure = cJSON_CreateObject();
        cJSON_AddStringToObject(failure, "invariant", result->invariant);
        cJSON_AddStringToObject(failure, "signature", result->signature);
        lks_json_add_uint64(failure, "seed", campaign->seed);
        lks_json_add_count(failure, "run", result->run);
        cJSON_AddStringToObject(failure, "document",
                                lks_campaign_document_of(campaign, result->run)->name);
        lks_json_add_count(failure, "step", result->failing_step);
        cJSON_AddStringToObject(failure, "bundle", result->bundle);
        lks_json_add_count(failure, "actions", result->shrunk_action_count);
        cJSON_AddItemToArray(failures, failure);
    }
}

static void add_groups(cJSON *list, const lks_failure_groups *groups)
{
    for (size_t i = 0; i < groups->count; i++) {
        const lks_run_result *smallest = &groups->items[i].smallest;
        cJSON *group = cJSON_CreateObject();
        cJSON_AddStringToObject(group, "signature", smallest->signature);
        lks_json_add_count(group, "count", groups->items[i].count);
        if (!smallest->is_known) {
            cJSON_AddStringToObject(group, "bundle", smallest->bundle);
            lks_json_add_count(group, "actions", smallest->shrunk_action_count);
        }
        cJSON_AddItemToArray(list, group);
    }
}

static void add_reach(cJSON *object, const lks_target *target, const lks_tally *tally)
{
    cJSON *performed = cJSON_AddObjectToObject(object, "performed");
    cJSON *idle = cJSON_AddObjectToObject(object, "no_effect");
    for (size_t i = 0; i < LKS_INPUT_KIND_COUNT; i++) {
        lks_json_add_count(performed, lks_schemas[i].name, tally->inputs[i]);
        lks_json_add_count(idle, lks_schemas[i].name, tally->idle_inputs[i]);
    }
    cJSON *marks = cJSON_AddObjectToObject(object, "marks");
    cJSON *reached = cJSON_AddArrayToObject(marks, "reached");
    cJSON *never = cJSON_AddArrayToObject(marks, "never");
    for (size_t i = 0; i < target->mark_count; i++)
        cJSON_AddItemToArray(lks_marks_have(&tally->marks, i) ? reached : never,
                             cJSON_CreateString(target->mark_names[i]));
}

void lks_summary_as_json(const lks_campaign *campaign, const lks_campaign_summary *summary,
                         lks_buffer *text)
{
    const lks_tally *tally = &summary->tally;
    char *digest = lks_sure_format("%016" PRIx64, summary->digest);
    cJSON *object = cJSON_CreateObject();
    lks_json_add_uint64(object, "seed", campaign->seed);
    cJSON_AddStringToObject(object, "target", campaign->target->name);
    lks_json_add_count(object, "runs", summary->runs);
    lks_json_add_count(object, "steps", tally->steps);
    cJSON_AddNumberToObject(object, "seconds", ceil(summary->seconds * 1000) / 1000);
    cJSON_AddStringToObject(object, "digest", digest);
    free(digest);

    cJSON *scopes = cJSON_AddObjectToObject(object, "scopes");
    for (int scope = LKS_SCOPE_ATTRIBUTE_VALUE; scope <= LKS_SCOPE_DOCUMENT; scope++)
        lks_json_add_count(scopes, lks_scope_name((lks_scope)scope), tally->scopes[scope]);
    cJSON *checked = cJSON_AddObjectToObject(object, "checked");
    cJSON *skipped = cJSON_AddObjectToObject(object, "skipped");
    cJSON *inapplicable = cJSON_AddArrayToObject(object, "inapplicable");
    for (int i = 0; i < LKS_INVARIANT_COUNT; i++) {
        if (!lks_invariant_applies(campaign->target, (lks_invariant)i))
            cJSON_AddItemToArray(inapplicable,
                                 cJSON_CreateString(lks_invariant_name((lks_invariant)i)));
        lks_json_add_count(checked, lks_invariant_name((lks_invariant)i), tally->checked[i]);
        lks_json_add_count(skipped, lks_invariant_name((lks_invariant)i), tally->skipped[i]);
    }
    lks_json_add_count(object, "refusals", tally->refusals);
    lks_json_add_count(object, "declined", summary->declined_count);
    lks_json_add_count(object, "unusable", summary->unusable_count);
    add_reach(object, campaign->target, tally);
    lks_json_add_count(object, "kept", summary->kept_count);
    cJSON_AddBoolToObject(object, "interrupted", summary->was_interrupted);
    add_failures(object, campaign, summary);
    add_groups(cJSON_AddArrayToObject(object, "groups"), &summary->groups);
    add_groups(cJSON_AddArrayToObject(object, "known"), &summary->known_groups);
    lks_json_finish(object, false, text);
}
