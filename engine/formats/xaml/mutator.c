/* Applies an envelope: parse it, drop it if it is a duplicate, check its guards, run its operations
 * on a draft, and commit. The report, the telemetry and the batch log's entries are all prepared
 * before the commit, so that nothing can fail once the document has changed. */
#include "base/fault.h"
#include "base/mark.h"
#include "formats/xaml/batch_log.h"

struct lks_mutator {
    lks_document *document;
    lks_mutator_options options;
    lks_batch_log batch_log;
    lks_buffer report;
    lks_buffer telemetry;
};

lks_status lks_mutator_create(lks_document *document, const lks_mutator_options *options,
                              lks_mutator **mutator)
{
    lks_mutator *created = LKS_NEW(document->allocator, lks_mutator);
    if (created == NULL)
        return LKS_ERROR_MEMORY;
    created->document = document;
    if (options != NULL)
        created->options = *options;
    created->batch_log.seen.allocator = document->allocator;
    *mutator = created;
    return LKS_OK;
}

void lks_mutator_destroy(lks_mutator *mutator)
{
    if (mutator == NULL)
        return;
    lks_map_free(&mutator->batch_log.seen);
    lks_buffer_free(&mutator->report);
    lks_buffer_free(&mutator->telemetry);
    lks_free(mutator->document->allocator, mutator);
}

static lks_status read_envelope(lks_attempt *attempt, lks_scan json)
{
    lks_batch *batch = &attempt->batch;
    attempt->receipt.outcome = LKS_ENVELOPE_SERIALIZATION_ERROR;
    size_t most_bytes = attempt->document->limits.source_bytes;
    if (lks_scan_length(json) > most_bytes)
        return LKS_REFUSE(attempt, LKS_ERROR_LIMIT,
                          "over the limit of %zu bytes in an envelope (source_bytes)", most_bytes);
    bool is_request_to_blame = false;
    lks_status status = lks_batch_read(attempt->allocator, json, batch, &is_request_to_blame,
                                       &attempt->receipt.error);
    if (is_request_to_blame)
        attempt->request = &batch->requests.items[batch->requests.count - 1];
    LKS_TRY(status);

    attempt->receipt.outcome = LKS_ENVELOPE_UNSUPPORTED_GESTURE;
    if (batch->gesture != NULL && !lks_is_known_gesture(batch->gesture))
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "\"gesture\" is not one that is known");
    return LKS_OK;
}

static lks_status make_draft(lks_attempt *attempt)
{
    LKS_TRY(lks_catalog_make(attempt->document, &attempt->catalog));
    LKS_TRY(lks_check_paths(attempt));
    LKS_TRY(lks_check_guards(attempt));
    if (lks_member_says(attempt->batch.document, "mode", "ReadOnly"))
        return LKS_REFUSE(attempt, LKS_ERROR_READ_ONLY,
                          "the envelope calls the document read-only");
    if (attempt->catalog.elements.count == 0)
        return LKS_REFUSE(attempt, LKS_ERROR_DIRTY, "the document is not well-formed XML");
    return lks_run_operations(attempt);
}

/* All that can be done without touching the document. */
static lks_status prepare(const lks_batch_log *batch_log, lks_attempt *attempt, lks_scan json,
                          lks_batch_identity *identity)
{
    LKS_TRY(read_envelope(attempt, json));
    LKS_TRY(lks_identify_batch(attempt, identity));
    /* Checked before the guards, which the batch's first delivery has made stale. */
    attempt->receipt.outcome = LKS_ENVELOPE_DUPLICATE;
    if (lks_batch_log_has_batch(batch_log, *identity)) {
        LKS_MARK(XAML_DUPLICATE_IGNORED);
        return LKS_OK;
    }

    attempt->receipt.outcome = LKS_ENVELOPE_MUTATION_VALIDATION_ERROR;
    bool joins = lks_batch_log_lets_join(batch_log, attempt, *identity);
    if (lks_batch_log_has_id(batch_log, *identity) &&
        !(joins && identity->id == batch_log->latest.id))
        return LKS_REFUSE(attempt, LKS_ERROR_ARGUMENT, "\"batchId\" was used for other changes");
    lks_status status = make_draft(attempt);
    if (attempt->guard.type != NULL)
        attempt->receipt.outcome = LKS_ENVELOPE_GUARD_FAILURE;
    LKS_TRY(status);
    attempt->receipt.outcome = LKS_ENVELOPE_APPLIED;
    attempt->receipt.joined_latest = joins && lks_draft_has_changes(&attempt->draft);
    return LKS_OK;
}

static lks_status write_receipt(lks_mutator *mutator, const lks_attempt *attempt)
{
    lks_buffer_free(&mutator->report);
    lks_buffer_free(&mutator->telemetry);
    mutator->report = mutator->telemetry = (lks_buffer){.allocator = attempt->allocator};
    LKS_TRY(lks_write_batch_report(attempt, &mutator->report));
    return lks_begin_telemetry(attempt, &mutator->telemetry);
}

static lks_status commit(lks_mutator *mutator, lks_attempt *attempt, lks_batch_identity identity,
                         lks_change *change)
{
    lks_batch_log *batch_log = &mutator->batch_log;
    lks_batch_log_entries entries = {{NULL}};
    bool has_changes = lks_draft_has_changes(&attempt->draft);
    lks_status status = write_receipt(mutator, attempt);
    if (status == LKS_OK && !LKS_FAULT("replayed-batch"))
        status = lks_batch_log_add(batch_log, identity, &entries);
    if (status == LKS_OK && has_changes)
        status = lks_draft_commit(&attempt->draft, mutator->document,
                                  attempt->receipt.joined_latest, change);
    if (status != LKS_OK) {
        lks_batch_log_retract(batch_log, &entries);
        attempt->receipt.outcome = LKS_ENVELOPE_MUTATION_VALIDATION_ERROR;
        attempt->receipt.joined_latest = false;
    } else if (has_changes) {
        LKS_MARK_IF(attempt->receipt.joined_latest, XAML_BATCHES_MERGED);
        LKS_MARK_IF(mutator->document->regions.count > 0, XAML_APPLIED_WHILE_DIRTY);
        batch_log->text_version = change->version;
        batch_log->latest = identity;
        batch_log->latest_merge = attempt->batch.merge;
    }
    return status;
}

static uint64_t now(const lks_mutator_options *host)
{
    return host->microseconds != NULL ? host->microseconds(host->context) : 0;
}

static void free_attempt(lks_attempt *attempt)
{
    lks_draft_free(&attempt->draft);
    lks_catalog_free(&attempt->catalog);
    lks_batch_free(attempt->allocator, &attempt->batch);
    lks_free(attempt->allocator, attempt->made.items);
    lks_buffer_free(&attempt->guard.current);
    lks_buffer_free(&attempt->overwritten);
    lks_buffer_free(&attempt->plain_inverse);
    lks_buffer_free(&attempt->impact);
    lks_buffer_free(&attempt->warnings);
}

lks_status lks_mutator_apply(lks_mutator *mutator, const char *json, size_t byte_count,
                             lks_receipt *receipt, lks_change *change)
{
    uint64_t start = now(&mutator->options);
    lks_document *document = mutator->document;
    lks_buffer empty = {.allocator = document->allocator};
    lks_attempt attempt = {.allocator = document->allocator,
                           .host = &mutator->options,
                           .document = document,
                           .guard.current = empty,
                           .overwritten = empty,
                           .plain_inverse = empty,
                           .impact = empty,
                           .warnings = empty};
    json = byte_count > 0 ? json : "";
    lks_change made = {.version = lks_text_version(document->text)};
    lks_batch_identity identity = {0};
    lks_status status =
        prepare(&mutator->batch_log, &attempt, (lks_scan){json, json + byte_count}, &identity);
    if (attempt.receipt.outcome == LKS_ENVELOPE_APPLIED)
        status = commit(mutator, &attempt, identity, &made);
    if (status != LKS_OK && attempt.receipt.error.message[0] == '\0')
        lks_set_error(&attempt.receipt.error, "%s", lks_status_describe(status));
    if (status != LKS_OK)
        lks_name_blamed_id(&attempt);
    if (attempt.receipt.outcome != LKS_ENVELOPE_SERIALIZATION_ERROR)
        attempt.receipt.error.position = (lks_position){0};
    if (status != LKS_ERROR_MEMORY && attempt.receipt.outcome != LKS_ENVELOPE_APPLIED &&
        write_receipt(mutator, &attempt) != LKS_OK)
        status = LKS_ERROR_MEMORY;

    if (status != LKS_ERROR_MEMORY) {
        lks_end_telemetry(now(&mutator->options) - start, &mutator->telemetry);
        *receipt = attempt.receipt;
        receipt->report = mutator->report.bytes;
        receipt->telemetry = mutator->telemetry.bytes;
    }
    if (status == LKS_OK)
        *change = made;
    free_attempt(&attempt);
    return status;
}
