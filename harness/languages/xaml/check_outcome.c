/* patch: an envelope is applied, ignored or refused as predicted, for the predicted reason, and
 * joins the undo step before it exactly when it should. */
#include "check/history.h"
#include "languages/xaml/account.h"
#include "languages/xml/checks/checks.h"

static const char *const outcome_names[] = {"Applied",
                                            "Duplicate",
                                            "GuardFailure",
                                            "MutationValidationError",
                                            "SerializationError",
                                            "UnsupportedGesture"};

static const char *or_nothing(const char *text)
{
    return text != NULL ? text : "nothing";
}

static const char *gesture_of(const cJSON *envelope)
{
    return lks_xaml_word(lks_json_member(envelope, "source"), "gesture");
}

static lks_xaml_batch batch_of(const cJSON *envelope)
{
    const cJSON *changes = lks_json_member(envelope, "changes");
    lks_buffer merge_key = LKS_BUFFER;
    lks_buffer_append_string(&merge_key, or_nothing(gesture_of(envelope)));
    for (const cJSON *item = changes != NULL ? changes->child : NULL; item != NULL;
         item = item->next)
        lks_buffer_printf(
            &merge_key, "\n%s\n%s",
            or_nothing(lks_xaml_word(lks_json_member(item, "target"), "descriptorId")),
            or_nothing(lks_xaml_word(lks_json_member(item, "payload"), "name")));
    return (lks_xaml_batch){
        lks_xstrdup(lks_xaml_word(envelope, "batchId")),
        changes != NULL ? cJSON_PrintUnformatted(changes) : NULL, merge_key.bytes,
        lks_are_same_strings(lks_xaml_word(envelope, "mergeBehavior"), "Append")};
}

static const lks_xaml_batch *latest_batch(const lks_checker *checker)
{
    const lks_xaml_account *account = checker->language_state;
    bool is_latest_step = account->latest_change != LKS_NOWHERE && lks_redoable_count(checker) == 0;
    return is_latest_step ? &account->batches.items[account->latest_change] : NULL;
}

static bool may_join(const lks_checker *checker, const cJSON *envelope, const lks_xaml_batch *batch)
{
    const lks_xaml_batch *latest = latest_batch(checker);
    if (latest == NULL || !batch->appends)
        return latest != NULL && lks_are_same_strings(lks_xaml_word(envelope, "mergeBehavior"),
                                                      "MergeWithExistingBatch");
    return lks_are_same_strings(latest->id, batch->id) ||
           (latest->appends && lks_are_same_strings(latest->merge_key, batch->merge_key));
}

/* What the envelope's head decides, before the document is looked at. */
static bool reaches_document(lks_checker *checker, const cJSON *envelope,
                             const lks_xaml_batch *batch)
{
    lks_xaml_account *account = checker->language_state;
    lks_xaml_prediction *p = &account->prediction;
    const char *merge = lks_xaml_word(envelope, "mergeBehavior");
    if (merge != NULL && !batch->appends && !lks_are_same_strings(merge, "Replace") &&
        !lks_are_same_strings(merge, "MergeWithExistingBatch"))
        return lks_xaml_give_up(p);
    /* The contract's gestures all start with a capital. */
    if (gesture_of(envelope)[0] == lks_to_lower(gesture_of(envelope)[0])) {
        p->outcome = LKS_ENVELOPE_UNSUPPORTED_GESTURE;
        return false;
    }
    if (!lks_xaml_is_gesture_name(gesture_of(envelope)))
        return lks_xaml_give_up(p);

    bool is_id_taken = false;
    for (size_t i = 0; i < account->batches.count; i++) {
        const lks_xaml_batch *earlier = &account->batches.items[i];
        is_id_taken |= lks_are_same_strings(earlier->id, batch->id);
        if (lks_are_same_strings(earlier->id, batch->id) &&
            lks_are_same_strings(earlier->changes, batch->changes)) {
            p->outcome = LKS_ENVELOPE_DUPLICATE;
            return false;
        }
    }
    return !is_id_taken ||
           (may_join(checker, envelope, batch) &&
            lks_are_same_strings(latest_batch(checker)->id, batch->id)) ||
           lks_xaml_refuse(p);
}

static void predict(lks_checker *checker, const lks_xaml_tool *tool, const lks_xaml_batch *batch)
{
    lks_xaml_prediction *p = &((lks_xaml_account *)checker->language_state)->prediction;
    lks_xaml_begin_prediction(p, &checker->before.expected, lks_buffer_scan(&checker->before.good));
    char *version = lks_xaml_version_at(checker, &checker->before);
    if (version != NULL)
        lks_xaml_own(&p->tree, version);
    if (tool->was_handwritten || version == NULL)
        lks_xaml_give_up(p);
    else if (reaches_document(checker, tool->sent, batch))
        lks_xaml_predict(p, tool->sent, version);
}

/* Whether malformed source stands in a tag that would change, or among nodes that would. */
static bool meets_gap(const lks_checker *checker, const lks_xaml_prediction *p)
{
    const lks_step_snapshot *before = &checker->before;
    for (size_t i = 0; i < p->allowances.count; i++) {
        const lks_xaml_allowance *allowance = &p->allowances.items[i];
        lks_span reach = lks_span_length(allowance->tag) > 0
                             ? allowance->tag
                             : lks_run_around(&before->expected, allowance->span);
        for (size_t g = 0; g < before->gaps.count; g++) {
            if (lks_span_touches(before->gaps.items[g].good, reach))
                return true;
        }
    }
    return false;
}

static size_t depth_of(const lks_xaml_node *node)
{
    size_t deepest = 0;
    for (size_t i = 0; i < node->children.count; i++)
        deepest = lks_max(deepest, depth_of(node->children.items[i]));
    return deepest + 1;
}

/* Refusals that are right for reasons that the prediction leaves out. */
static bool may_be_refused(const lks_checker *checker, const lks_xaml_prediction *p)
{
    enum {
        MOST_MODELLED_DEPTH = 200
    };
    lks_limits limits = checker->script->settings.limits;
    limits.undo_steps = 0;
    if (checker->outcome.refusal == LKS_ERROR_LIMIT)
        return memcmp(&limits, &(lks_limits){0}, sizeof limits) != 0 ||
               depth_of(p->tree.top) > MOST_MODELLED_DEPTH;
    const char *encoding = checker->encoding.name;
    return checker->outcome.refusal == LKS_ERROR_ENCODING && encoding[0] != '\0' &&
           strncmp(encoding, "UTF-", strlen("UTF-")) != 0;
}

static lks_verdict require_member(lks_checker *checker, const char *name, const char *expected)
{
    const lks_xaml_account *account = checker->language_state;
    const char *actual = lks_json_string(account->report, name);
    if (lks_are_same_strings(expected, actual))
        return LKS_HELD;
    lks_buffer_append_string(&checker->failure.expected, or_nothing(expected));
    lks_buffer_printf(&checker->failure.actual, "%s (%s)", or_nothing(actual),
                      or_nothing(lks_xaml_word(account->report, "message")));
    bool is_outcome = strcmp(name, "outcome") == 0;
    return lks_violation(checker, is_outcome ? "outcome" : "diagnostic",
                         "the report's \"%s\" is not as predicted", name);
}

/* Whether a string anywhere in the JSON is `text`. */
static bool mentions(const cJSON *json, const char *text)
{
    bool is_there = lks_are_same_strings(cJSON_GetStringValue(json), text);
    for (const cJSON *item = json->child; item != NULL; item = item->next)
        is_there |= mentions(item, text);
    return is_there;
}

static lks_verdict check_blamed_id(lks_checker *checker, const lks_xaml_prediction *p)
{
    enum {
        SURELY_SHOWN_BYTES = 30
    };
    const cJSON *report = ((lks_xaml_account *)checker->language_state)->report;
    const char *id = lks_xaml_word(report, "descriptorId");
    if (p->operation == NULL)
        return LKS_HELD;
    const char *message = or_nothing(lks_xaml_word(report, "message"));
    if (id != NULL && mentions(p->operation, id) &&
        memmem(message, strlen(message), id, lks_min(strlen(id), SURELY_SHOWN_BYTES)) != NULL)
        return LKS_HELD;
    lks_buffer_append_string(&checker->failure.actual, message);
    return lks_violation(checker, "diagnostic", "the refusal does not name an id of its operation");
}

static lks_verdict check_warnings(lks_checker *checker, const lks_xaml_prediction *p)
{
    const cJSON *report = ((lks_xaml_account *)checker->language_state)->report;
    const cJSON *warnings = lks_json_member(report, "warnings");
    bool holds = (size_t)cJSON_GetArraySize(warnings) == p->mislabelled.count;
    for (size_t i = 0; holds && i < p->mislabelled.count; i++)
        holds =
            lks_are_same_strings(lks_xaml_word(cJSON_GetArrayItem(warnings, (int)i), "operationId"),
                                 lks_xaml_word(p->mislabelled.items[i], "id"));
    return holds
               ? LKS_HELD
               : lks_violation(checker, "warning",
                               "the warnings are not those of the paths that contradict their ids");
}

static lks_verdict compare(lks_checker *checker, const lks_xaml_prediction *p, bool joins)
{
    if (checker->outcome.refusal == LKS_ERROR_DIRTY && meets_gap(checker, p))
        return LKS_HELD;
    if (p->is_inconclusive || may_be_refused(checker, p))
        return LKS_SKIPPED;
    if (require_member(checker, "outcome", outcome_names[p->outcome]) == LKS_FAILED ||
        require_member(checker, "operationId", lks_xaml_word(p->operation, "id")) == LKS_FAILED ||
        require_member(checker, "guardType", p->guard_type) == LKS_FAILED ||
        require_member(checker, "current", p->current) == LKS_FAILED ||
        check_blamed_id(checker, p) == LKS_FAILED || check_warnings(checker, p) == LKS_FAILED)
        return LKS_FAILED;
    if (lks_xaml_sender(checker)->receipt.joined_latest !=
        (joins && checker->outcome.change.delta_count > 0))
        return lks_violation(checker, "coalescing", "the batch %s the undo step before it",
                             joins ? "did not join" : "wrongly joined");
    return LKS_HELD;
}

lks_verdict lks_xaml_check_outcome(lks_checker *checker)
{
    lks_xaml_account *account = checker->language_state;
    const lks_xaml_tool *tool = lks_xaml_sender(checker);
    lks_xaml_batch batch = batch_of(tool->sent);
    predict(checker, tool, &batch);
    if (tool->receipt.joined_latest)
        lks_join_latest_undo_step(checker);
    lks_verdict verdict =
        compare(checker, &account->prediction, may_join(checker, tool->sent, &batch));

    if (checker->outcome.change.delta_count > 0)
        account->latest_change = account->batches.count;
    if (tool->receipt.outcome == LKS_ENVELOPE_APPLIED) {
        LKS_ADD(&account->batches, batch);
    } else {
        free(batch.id);
        free(batch.changes);
        free(batch.merge_key);
    }
    return verdict;
}
