/* Idempotency and undo coalescing. Applied batches are remembered by hashes of their id and
 * content, so that a redelivery is ignored and an id that is reused for other content is detected.
 * A batch may join the latest undo step only if it asks to, and nothing else has changed the
 * document since the previous batch. */
#include "formats/xaml/batch_log.h"

#include "base/fault.h"
#include "base/hash.h"
#include "formats/xaml/json_text.h"

/* A batch is remembered twice: by its id and content, and by its id alone. */
typedef struct entry {
    lks_map_entry link;
    uint64_t hashes[2];
} entry;

static lks_scan key_of(const uint64_t *hashes, size_t count)
{
    return (lks_scan){(const char *)hashes, (const char *)(hashes + count)};
}

static uint64_t hash_text(uint64_t hash, const char *text)
{
    return lks_hash_bytes(hash, text != NULL ? text : "", text != NULL ? strlen(text) + 1 : 0);
}

lks_status lks_identify_batch(const lks_attempt *attempt, lks_batch_identity *identity)
{
    const lks_batch *batch = &attempt->batch;
    identity->id = batch->id != NULL ? hash_text(0, batch->id) : 0;
    identity->subject = hash_text(0, batch->gesture);
    for (size_t i = 0; i < batch->requests.count; i++) {
        const lks_change_request *request = &batch->requests.items[i];
        identity->subject = hash_text(identity->subject, lks_subject_id(request));
        identity->subject = hash_text(identity->subject, lks_member_text(request->payload, "name"));
    }
    lks_buffer content = {.allocator = attempt->allocator};
    lks_json_put_value(&content, lks_json_member(batch->json, "changes"));
    identity->content = hash_text(0, lks_buffer_string(&content));
    lks_status status = lks_buffer_status(&content);
    lks_buffer_free(&content);
    return status;
}

static bool has(const lks_batch_log *batch_log, lks_batch_identity identity, size_t hash_count)
{
    uint64_t hashes[] = {identity.id, identity.content};
    return lks_map_find(&batch_log->seen, key_of(hashes, hash_count)) != NULL;
}

bool lks_batch_log_has_batch(const lks_batch_log *batch_log, lks_batch_identity identity)
{
    return has(batch_log, identity, 2);
}

bool lks_batch_log_has_id(const lks_batch_log *batch_log, lks_batch_identity identity)
{
    return has(batch_log, identity, 1);
}

bool lks_batch_log_lets_join(const lks_batch_log *batch_log, const lks_attempt *attempt,
                             lks_batch_identity identity)
{
    /* Undoing a step with no net effect leaves the version unchanged, so check for a redo step
     * too. */
    if (batch_log->text_version != lks_text_version(attempt->document->text) ||
        lks_history_next(&attempt->document->history) != NULL)
        return false;
    if (attempt->batch.merge == LKS_MERGE_WITH_EXISTING_BATCH)
        return true;
    bool is_same_batch = identity.id != 0 && identity.id == batch_log->latest.id;
    bool is_same_drag =
        batch_log->latest_merge == LKS_MERGE_APPEND &&
        (identity.subject == batch_log->latest.subject || LKS_FAULT("greedy-merge"));
    return attempt->batch.merge == LKS_MERGE_APPEND && (is_same_batch || is_same_drag);
}

lks_status lks_batch_log_add(lks_batch_log *batch_log, lks_batch_identity identity,
                             lks_batch_log_entries *entries)
{
    for (size_t i = 0; identity.id != 0 && i < LKS_COUNT(entries->added); i++) {
        if (has(batch_log, identity, i + 1))
            continue;
        entry *added = LKS_NEW(batch_log->seen.allocator, entry);
        if (added == NULL)
            return LKS_ERROR_MEMORY;
        *added = (entry){.hashes = {identity.id, identity.content}};
        added->link.key = key_of(added->hashes, i + 1);
        if (lks_map_add(&batch_log->seen, &added->link) != LKS_OK) {
            lks_free(batch_log->seen.allocator, added);
            return LKS_ERROR_MEMORY;
        }
        entries->added[i] = &added->link;
    }
    return LKS_OK;
}

void lks_batch_log_retract(lks_batch_log *batch_log, const lks_batch_log_entries *entries)
{
    for (size_t i = 0; i < LKS_COUNT(entries->added); i++) {
        if (entries->added[i] != NULL)
            lks_map_remove(&batch_log->seen, entries->added[i]);
        lks_free(batch_log->seen.allocator, entries->added[i]);
    }
}
